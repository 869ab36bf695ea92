/** The far end of the handheld's data port on the desktop: a serial port, a socket, or a file that records it. */
import { closeSync, openSync, writeSync } from "node:fs";
import { TransmitRing } from "../../core/index.js";
import { DATA_PORT_BAUD } from "../../handheld/index.js";
import { explain, type InputError } from "../../platform/node/errors.js";
import { Link } from "../../platform/node/link.js";
import { isTcp } from "../../platform/node/source.js";
import { listen } from "../listen.js";
import { say } from "../terminal.js";

export interface DataLine {
  send(bytes: Uint8Array): void;
  close(): Promise<void> | void;
}

type Receive = (bytes: Uint8Array) => void;

const LOOPBACK = /^tcp:\/\/(localhost|127\.0\.0\.1|\[::1\]):(\d+)\/?$/;

/** To a serial port or a server. One that fails is opened again. */
export async function connectLine(address: string, receive: Receive): Promise<DataLine> {
  const link = await Link.open(isTcp(address) ? address : { path: address, baudRate: DATA_PORT_BAUD });
  const output = new TransmitRing();
  link.start({ output, push: receive, tick() {} });
  return { send: (bytes) => output.write(bytes), close: () => link.close() };
}

async function listenLine(host: string, port: number, receive: Receive): Promise<DataLine> {
  const line = await listen(host.replace(/[[\]]/g, "").replace("localhost", "127.0.0.1"), port, receive);
  say(`the data port is listening on tcp://${host}:${line.port}`);
  return line;
}

/** Where the address is on this machine and nothing listens there, the handheld listens itself. */
export async function openDataLine(address: string, receive: Receive): Promise<DataLine> {
  const [, host, port] = LOOPBACK.exec(address) ?? [];
  if (host && Number(port) === 0) return listenLine(host, 0, receive);
  return connectLine(address, receive).catch((error: InputError) => {
    const isRefused = (error.cause as NodeJS.ErrnoException | undefined)?.code === "ECONNREFUSED";
    if (!host || !isRefused) throw error;
    return listenLine(host, Number(port), receive);
  });
}

/** A failure to write is reported at the end, so that the handheld goes on. */
export function openDataLog(path: string): DataLine {
  const complaint = `cannot write ${path}`;
  let failure: InputError | undefined;
  let file: number;
  try {
    file = openSync(path, "w");
  } catch (error) {
    throw explain(complaint, error);
  }
  return {
    send(bytes) {
      try {
        writeSync(file, bytes);
      } catch (error) {
        failure ??= explain(complaint, error);
      }
    },
    close() {
      closeSync(file);
      if (failure) throw failure;
    },
  };
}
