/** The files that the user chooses or drops. */
import { decodeGpx, fromGpx, type Gpx } from "../../formats/gpx-reader.js";
import { joined, type Chunks } from "../../formats/logs/bytes.js";
import { readLog, unwrap, type Gunzip } from "../../formats/logs/index.js";
import { InputError } from "../../messages/input-error.js";
import { messageOf } from "./notices.js";

/** In bytes, after decompression. */
const LARGEST_FILE = 16 << 20;

/** Not every browser can iterate over a stream. */
async function* chunksOf(stream: ReadableStream<Uint8Array>): Chunks {
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
}

async function gather(source: Chunks): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of source) {
    size += chunk.length;
    if (size > LARGEST_FILE) throw new InputError("it is larger than the limit of 16 MB");
    chunks.push(chunk);
  }
  return joined(chunks);
}

async function* gunzip(compressed: Chunks): Chunks {
  const whole = new Blob([(await gather(compressed)).slice()]);
  try {
    yield* chunksOf(whole.stream().pipeThrough(new DecompressionStream("gzip")));
  } catch {
    throw new InputError("the gzip data is cut short or damaged");
  }
}

async function readWhole(file: File, undo: (source: Chunks, gunzip: Gunzip) => Chunks): Promise<Uint8Array> {
  try {
    return await gather(undo(chunksOf(file.stream()), gunzip));
  } catch (error) {
    throw new InputError(`Cannot read ${file.name}: ${messageOf(error)}`);
  }
}

export const readLogFile = (file: File): Promise<Uint8Array> => readWhole(file, readLog);

export async function readGpxFile(file: File): Promise<Gpx> {
  return fromGpx(decodeGpx(await readWhole(file, unwrap), file.name), file.name);
}

export const isGpx = (file: File): boolean => /\.gpx(\.gz)?$/i.test(file.name);

/** A file may be dropped anywhere on the page. */
export function onDrop(take: (file: File) => void): void {
  const highlight = (on: boolean): unknown => document.body.classList.toggle("dropping", on);
  addEventListener("dragover", (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    highlight(true);
  });
  addEventListener("dragleave", () => highlight(false));
  addEventListener("drop", (event) => {
    event.preventDefault();
    highlight(false);
    for (const file of event.dataTransfer?.files ?? []) take(file);
  });
}
