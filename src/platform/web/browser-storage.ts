/**
 * The handheld's slots, in the browser's local storage. A handheld counts on being the only writer of its store, so the
 * store belongs to the tab that opened it last, and every write of any other is refused.
 */
import type { Storage } from "../../core/storage/records.js";
import { bytesOf, textOf } from "../../formats/logs/bytes.js";
import { keep, recall } from "./local-storage.js";

const OWNER = "owner";

export class BrowserStorage implements Storage {
  private constructor(private readonly tab: string) {}

  /** Takes the store from any other tab. Undefined if the browser keeps nothing for this site. */
  static claim(onTaken: () => void): BrowserStorage | undefined {
    const storage = new BrowserStorage(crypto.getRandomValues(new Uint32Array(2)).join("-"));
    if (!keep(OWNER, storage.tab)) return undefined;
    // A page that comes back from the browser's history has missed what happened meanwhile.
    for (const type of ["storage", "pageshow"]) addEventListener(type, () => storage.isOwner() || onTaken());
    return storage;
  }

  read(slot: number, target: Uint8Array): number {
    const bytes = bytesOf(recall(`slot-${slot}`) ?? "");
    target.set(bytes.subarray(0, target.length));
    return bytes.length;
  }

  write(slot: number, source: Uint8Array, length: number): boolean {
    return this.isOwner() && keep(`slot-${slot}`, textOf(source.subarray(0, length)));
  }

  private isOwner(): boolean {
    return recall(OWNER) === this.tab;
  }
}
