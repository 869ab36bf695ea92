/** A bar on standard error, if that is a terminal. */
import { statSync } from "node:fs";

/** Smaller files are done before a bar could be read. */
const LARGE = 4 << 20;
const WIDTH = 30;

export class ProgressBar {
  private shown = -1;

  show(done: number, total: number): void {
    const percent = total > 0 ? Math.min(100, Math.floor((100 * done) / total)) : 0;
    if (percent === this.shown || !process.stderr.isTTY) return;
    this.shown = percent;
    process.stderr.write(`\r[${"#".repeat((WIDTH * percent) / 100).padEnd(WIDTH)}] ${percent}%\x1b[K`);
  }

  clear(): void {
    if (this.shown >= 0) process.stderr.write("\r\x1b[K");
  }
}

/** Passes a file's chunks on, with a bar unless the output goes to the terminal too. */
export async function* withProgress(path: string, chunks: AsyncIterable<Buffer>): AsyncIterable<Buffer> {
  const visible = process.stderr.isTTY && !process.stdout.isTTY;
  const size = (visible && statSync(path, { throwIfNoEntry: false })?.size) || 0;
  if (size < LARGE) return yield* chunks;
  const bar = new ProgressBar();
  let done = 0;
  try {
    for await (const chunk of chunks) {
      done += chunk.length;
      bar.show(done, size);
      yield chunk;
    }
  } finally {
    bar.clear();
  }
}
