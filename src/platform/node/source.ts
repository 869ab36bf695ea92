/** Opens a file, standard input, a socket or a serial port as one kind of stream. */
import { once } from "node:events";
import { createReadStream } from "node:fs";
import { connect, type Socket } from "node:net";
import type { Readable } from "node:stream";
import { buildDate } from "./build-facts.js";
import { explain, InputError } from "./errors.js";
import type { SerialOptions } from "./serial.js";

/** A file's path, "-" for standard input, "tcp://host:port", or a serial port. */
export type Source = string | SerialOptions;

export const isTcp = (source: string): boolean => source.startsWith("tcp://");

/** Files and standard input may have been through an editor; ports and sockets carry the bytes themselves. */
export const isLog = (source: Source): source is string => typeof source === "string" && !isTcp(source);

function openTcp(address: string): Socket {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (!url?.hostname || !url.port) throw new InputError(`${address} is not of the form tcp://HOST:PORT`);
  return connect(Number(url.port), url.hostname.replace(/^\[|\]$/g, "")).setNoDelay();
}

/** Resolves once the source is open, or rejects with an `InputError`. */
export async function openSource(source: Source): Promise<Readable> {
  if (typeof source !== "string") return (await import("./serial.js")).openSerial(source);
  if (source === "-") return process.stdin;
  const stream = isTcp(source) ? openTcp(source) : createReadStream(source);
  try {
    await once(stream, "ready");
  } catch (error) {
    throw explain(`cannot open ${source}`, error);
  }
  return stream;
}

/** A live receiver cannot be reporting a day before this software was built. A file keeps its dates. */
export const defaultNotBefore = (source: Source): number | undefined =>
  typeof source === "string" ? undefined : buildDate;
