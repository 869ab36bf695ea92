import { statSync } from "node:fs";

/** Smaller files are done before a bar could be read. */
const LARGE = 4 << 20;
const WIDTH = 30;

/** Passes a file's chunks on, with a bar on standard error if that is a terminal and the output is not. */
export async function* withProgress(path: string, chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  const visible = process.stderr.isTTY && !process.stdout.isTTY;
  const size = (visible && statSync(path, { throwIfNoEntry: false })?.size) || 0;
  if (size < LARGE) return yield* chunks;
  let done = 0;
  let shown = -1;
  try {
    for await (const chunk of chunks) {
      const percent = Math.min(100, Math.floor((100 * (done += chunk.length)) / size));
      if (percent > shown) process.stderr.write(`\r[${"#".repeat((WIDTH * percent) / 100).padEnd(WIDTH)}] ${percent}%`);
      shown = percent;
      yield chunk;
    }
  } finally {
    process.stderr.write("\r\x1b[K");
  }
}
