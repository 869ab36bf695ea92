import type { Storage } from "../../core/storage/records.js";
import type { StorageModule } from "./globals.js";

declare function require(name: "Storage"): StorageModule;

/** A Storage file for each slot, called gps.0, gps.1 and so on. */
export function fileStorage(): Storage {
  const files = require("Storage");
  return {
    read(slot, target) {
      const buffer = files.readArrayBuffer("gps." + slot);
      const length = buffer ? new Uint8Array(buffer).length : 0;
      if (buffer && length) target.set(new Uint8Array(buffer, 0, Math.min(length, target.length)));
      return length;
    },
    write(slot, source, length) {
      try {
        return files.write("gps." + slot, new Uint8Array(source.buffer, 0, length));
      } catch {
        return false;
      }
    },
    discard: (slot) => files.erase("gps." + slot),
  };
}
