/** All that `jupiter web` gives out, by address. It is listed at the start, so no request ever names a path on the disk. */
import { readdir, readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { dirname, extname, join, sep } from "node:path";
import { explain } from "../platform/node/errors.js";

interface SiteFile {
  type: string;
  read(): Promise<string | Buffer>;
}

export type Site = ReadonlyMap<string, SiteFile>;

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
};

const FOLDER = join(dirname(createRequire(import.meta.url).resolve("jupiter-gps/package.json")), "dist", "web");

/** The mark tells the page to reload when the product changes. */
async function readPage(isWatched: boolean): Promise<string> {
  const page = await readFile(join(FOLDER, "index.html"), "utf8");
  return isWatched ? page.replace("<html", "<html data-watch") : page;
}

export async function loadSite(product: string | undefined): Promise<Site> {
  const site = new Map<string, SiteFile>();
  for (const name of await readdir(FOLDER, { recursive: true })) {
    const type = TYPES[extname(name)];
    if (type) site.set(`/${name.replaceAll(sep, "/")}`, { type, read: () => readFile(join(FOLDER, name)) });
  }
  const page = { type: TYPES[".html"], read: () => readPage(product !== undefined) };
  site.set("/", page).set("/index.html", page);
  if (product === undefined) return site;
  await readFile(product).catch((error) => Promise.reject(explain(`cannot read ${product}`, error)));
  return site.set("/product.js", { type: TYPES[".js"], read: () => readFile(product) });
}
