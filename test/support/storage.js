import { crc32 } from "node:zlib";
import { memoryStorage } from "./rig.js";

/** A record built from the documented format, without the code that writes them. */
export function record(key, content, { version = 1, sequence = 1 } = {}) {
  const bytes = Buffer.concat([
    Buffer.of(0, 0, 0, 0, version, key, sequence >> 8, sequence, content.length >> 8, content.length),
    Buffer.from(content),
  ]);
  bytes.writeUInt32BE(crc32(bytes.subarray(4)));
  return Uint8Array.from(bytes);
}

/** Runs `save`, and gives the storage as a power cut at each byte of each write would have left it. */
export function* tornWrites(storage, save) {
  const { write } = storage;
  const writes = [];
  storage.write = (slot, source, length) => {
    writes.push({ before: new Map(storage.slots), slot, bytes: source.slice(0, length) });
    return write.call(storage, slot, source, length);
  };
  save();
  storage.write = write;
  for (const { before, slot, bytes } of writes) {
    for (let cut = 0; cut <= bytes.length; cut++) {
      // A file that is cut short, erased flash, and what was there before.
      for (const rest of [[], Array(bytes.length - cut).fill(255), before.get(slot)?.subarray(cut) ?? []]) {
        yield memoryStorage(new Map(before).set(slot, Uint8Array.from([...bytes.subarray(0, cut), ...rest])));
      }
    }
  }
}
