import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Storage } from "../../core/index.js";
import { explain, type InputError } from "./errors.js";

/** A file for each slot, in a folder that is made at the first write. */
export class FileStorage implements Storage {
  /** Why the last write failed. */
  failure: InputError | undefined;

  constructor(readonly folder: string) {}

  /** A file that exists and cannot be read throws, since taking it for empty would let it be overwritten. */
  read(slot: number, target: Uint8Array): number {
    try {
      const bytes = readFileSync(this.pathOf(slot));
      target.set(bytes.subarray(0, target.length));
      return bytes.length;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "ENOENT") return 0;
      throw explain(`cannot read ${this.pathOf(slot)}`, error);
    }
  }

  write(slot: number, source: Uint8Array, length: number): boolean {
    try {
      mkdirSync(this.folder, { recursive: true });
      writeFileSync(this.pathOf(slot), source.subarray(0, length), { flush: true });
      return true;
    } catch (error) {
      this.failure = explain(`cannot write ${this.pathOf(slot)}`, error);
      return false;
    }
  }

  private pathOf(slot: number): string {
    return join(this.folder, `slot-${slot}`);
  }
}
