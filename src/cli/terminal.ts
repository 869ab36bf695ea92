/** Standard output and standard error, interrupts, and the full screen. */
import { emitKeypressEvents, type Key } from "node:readline";
import { explain } from "../platform/node/errors.js";
import { printable } from "../formats/format.js";

export function say(line: string): void {
  process.stderr.write(`jupiter: ${printable(line)}\n`);
}

// Failures reach `emit` through the write's callback; without a listener they would also crash the process.
process.stdout.on("error", () => {});

/** Writes to standard output at its reader's pace. False once the reader has gone. */
export function emit(text: string | Uint8Array): Promise<boolean> {
  return new Promise((resolve, reject) =>
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === "EPIPE") resolve(!error);
      else reject(explain("cannot write the output", error));
    }),
  );
}

/** Ctrl-C, a kill or a closed terminal. A second one ends the process at once. */
export function onInterrupt(stop: () => void): void {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.once(signal, stop);
}

/** Takes over the terminal until `close`, or until the process ends in any way that it can see. */
export class FullScreen {
  private shown = "";

  constructor(onKey: (name: string) => void, onQuit: () => void) {
    process.stdout.write("\x1b[?1049h\x1b[?25l\x1b[?7l");
    process.once("exit", this.close);
    if (!process.stdin.isTTY) return;
    emitKeypressEvents(process.stdin);
    process.stdin.setRawMode(true).on("keypress", (text: string | undefined, key: Key) => {
      if (key.ctrl && key.name === "c") onQuit();
      else onKey(text && /^[!-~]$/.test(text) ? text : (key.name ?? ""));
    });
  }

  draw(lines: readonly string[]): void {
    const { rows, columns } = process.stdout;
    const text = lines
      .slice(0, rows || undefined)
      .map(printable)
      .join("\x1b[K\n");
    if (this.shown !== (this.shown = `${columns} ${text}`)) process.stdout.write(`\x1b[H${text}\x1b[J`);
  }

  readonly close = (): void => {
    process.off("exit", this.close);
    if (process.stdin.isTTY)
      process.stdin
        .on("error", () => {})
        .setRawMode(false)
        .pause();
    process.stdout.write("\x1b[?7h\x1b[?25h\x1b[?1049l");
  };
}
