import type { Storage } from "./records.js";

/** Slots in memory, for tests. A second handheld that is given the same one is the first, switched on again. */
export class MemoryStorage implements Storage {
  /** By their numbers. They may be looked at, and spoiled. */
  readonly slots: Record<number, Uint8Array | undefined> = {};

  read(slot: number, target: Uint8Array): number {
    const bytes = this.slots[slot];
    if (!bytes) return 0;
    for (let i = Math.min(bytes.length, target.length) - 1; i >= 0; i--) target[i] = bytes[i];
    return bytes.length;
  }

  /** Unlike the rest of the core, it allocates. */
  write(slot: number, source: Uint8Array, length: number): boolean {
    const bytes = new Uint8Array(length);
    for (let i = 0; i < length; i++) bytes[i] = source[i];
    this.slots[slot] = bytes;
    return true;
  }
}
