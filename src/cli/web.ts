/** `jupiter web`: serves the page to this computer alone, until it is interrupted. */
import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { explain } from "../platform/node/errors.js";
import { emit, onInterrupt } from "./terminal.js";
import { loadSite, type Site } from "./web-site.js";

export interface WebFlags {
  listen: number;
  product?: string;
}

interface Reply {
  status: number;
  type: string;
  body: string | Buffer;
}

const LOOPBACK = "127.0.0.1";
/** Another site can point a name of its own at this computer. Its requests then carry that name. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

const HEADERS = {
  Allow: "GET, HEAD",
  "Cache-Control": "no-store",
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Resource-Policy": "same-origin",
};

const refusal = (status: number, reason: string): Reply => ({ status, type: "text/plain", body: `${reason}\n` });

async function replyTo({ method, url = "", headers }: IncomingMessage, site: Site): Promise<Reply> {
  if (!OWN_HOST.test(headers.host ?? "")) return refusal(403, `Ask for this page as ${LOOPBACK} or localhost.`);
  if (method !== "GET" && method !== "HEAD") return refusal(405, "Files here can only be read.");
  const file = site.get(url.split("?")[0]);
  const body = await file?.read().catch(() => undefined);
  return file && body !== undefined ? { status: 200, type: file.type, body } : refusal(404, "There is no such file.");
}

export async function serveWeb({ listen, product }: WebFlags): Promise<void> {
  const site = await loadSite(product);
  const server = createServer(async (request, response) => {
    const { status, type, body } = await replyTo(request, site);
    response.writeHead(status, { ...HEADERS, "Content-Type": `${type}; charset=utf-8` }).end(body);
  });
  try {
    await once(server.listen(listen, LOOPBACK), "listening");
  } catch (error) {
    throw explain(`cannot listen on port ${listen} (--listen chooses another)`, error);
  }
  onInterrupt(() => server.close().closeAllConnections());
  await emit(`http://${LOOPBACK}:${(server.address() as AddressInfo).port}/\n`);
}
