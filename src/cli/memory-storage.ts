/** A `Storage` over the slots in a backup file. */
import type { Storage } from "../core/index.js";

/** Slots in an object, in base64. */
export function storageIn(slots: Record<number, unknown>): Storage {
  return {
    read(slot, target) {
      const bytes = Buffer.from(typeof slots[slot] === "string" ? slots[slot] : "", "base64");
      target.set(bytes.subarray(0, target.length));
      return bytes.length;
    },
    write: (slot, source, length) =>
      Boolean((slots[slot] = Buffer.from(source.subarray(0, length)).toString("base64"))),
  };
}
