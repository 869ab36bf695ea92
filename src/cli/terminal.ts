import { explain } from "../platform/node/errors.js";
import { printable } from "./formats/format.js";

export function say(line: string): void {
  process.stderr.write(`jupiter: ${printable(line)}\n`);
}

// Failures reach `emit` through the write's callback; without a listener they would also crash the process.
process.stdout.on("error", () => {});

/** Writes to standard output at its reader's pace. False once the reader has gone. */
export function emit(text: string): Promise<boolean> {
  return new Promise((resolve, reject) =>
    process.stdout.write(text, (error?: NodeJS.ErrnoException | null) => {
      if (!error || error.code === "EPIPE") resolve(!error);
      else reject(explain("cannot write the output", error));
    }),
  );
}
