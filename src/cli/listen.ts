/** A TCP server that stands in for a serial line: every client hears all that is sent. */
import { once } from "node:events";
import { createServer, type AddressInfo, type Socket } from "node:net";
import { explain } from "../platform/node/errors.js";

export interface Listening {
  /** The one that the system chose, if 0 was asked for. */
  port: number;
  /** A client that is behind misses these bytes, since they would be old when it read them. */
  send(bytes: Uint8Array): void;
  close(): void;
}

export async function listen(
  host: string,
  port: number,
  receive: (bytes: Uint8Array, from: Socket) => void,
): Promise<Listening> {
  const clients = new Set<Socket>();
  const server = createServer((socket) => {
    clients.add(socket.setNoDelay());
    socket.on("data", (bytes) => receive(bytes, socket));
    socket.on("error", () => {}).on("close", () => clients.delete(socket));
  });
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    throw explain(`cannot listen on port ${port}`, error);
  }
  return {
    port: (server.address() as AddressInfo).port,
    send(bytes) {
      for (const socket of clients) if (bytes.length > 0 && !socket.writableNeedDrain) socket.write(bytes);
    },
    close() {
      server.close();
      for (const socket of clients) socket.destroy();
    },
  };
}
