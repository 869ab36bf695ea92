/** Whole files that the user names. */
import { createWriteStream, renameSync, rmSync, writeFileSync, type WriteStream } from "node:fs";
import { once } from "node:events";
import { explain, InputError } from "../platform/node/errors.js";
import { unwrap } from "../platform/node/logs/index.js";
import { openSource } from "../platform/node/source.js";

/** In bytes, after decompression. */
const LARGEST_IMPORT = 16 << 20;

export const nameOf = (path: string): string => (path === "-" ? "standard input" : path);

export async function readWhole(
  path: string,
  undo: (chunks: AsyncIterable<Buffer>) => AsyncIterable<Buffer> = unwrap,
): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of undo(await openSource(path))) {
      if ((size += chunk.length) > LARGEST_IMPORT)
        throw new InputError(`${nameOf(path)}: larger than the limit of 16 MB`);
      chunks.push(chunk);
    }
  } catch (error) {
    throw explain(`cannot read ${nameOf(path)}`, error);
  }
  return Buffer.concat(chunks);
}

/** UTF-8 or UTF-16, perhaps gzipped. */
export const readText = async (path: string): Promise<string> => (await readWhole(path)).toString();

/** A failure leaves an earlier file as it was. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const partial = `${path}.partial`;
  try {
    writeFileSync(partial, content, { flush: true });
    renameSync(partial, path);
  } catch (error) {
    rmSync(partial, { force: true });
    throw explain(`cannot write ${path}`, error);
  }
}

export async function createFile(path: string, flags = "w"): Promise<WriteStream> {
  const stream = createWriteStream(path, { flags });
  await once(stream, "ready").catch((error) => Promise.reject(explain(`cannot write ${path}`, error)));
  return stream;
}
