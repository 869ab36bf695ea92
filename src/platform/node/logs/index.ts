/** The unwrapping of logs, with Node's gzip and its buffers. */
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import * as logs from "../../../formats/logs/index.js";

type Chunks = AsyncIterable<Buffer>;

/** A failure destroys the last stream with the error, which reading it then throws. */
const gunzip: logs.Gunzip = (compressed) => pipeline(compressed, createGunzip(), () => {});

async function* asBuffers(source: AsyncIterable<Uint8Array>): AsyncGenerator<Buffer, void> {
  for await (const chunk of source) yield Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
}

/** Without gzip or a byte-order mark, and UTF-16 as UTF-8. */
export function unwrap(source: Chunks): AsyncGenerator<Buffer, void> {
  return asBuffers(logs.unwrap(source, gunzip));
}

/** The receiver's bytes in a log, however it was saved. */
export function readLog(source: Chunks): AsyncGenerator<Buffer, void> {
  return asBuffers(logs.readLog(source, gunzip));
}
