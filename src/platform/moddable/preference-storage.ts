import Preference from "preference";
import type { Storage } from "../../core/storage/records.js";

/** The most that a value may hold on every board. */
const PORTABLE = 63;

/** Each slot as a run of values named "slot.piece", which ends at the first that is short or missing. */
export class PreferenceStorage implements Storage {
  /** `pieceBytes` may be raised to 1024 on an ESP32, which then stores far less overhead. Keep it for good. */
  constructor(
    private readonly domain = "jupiter-gps",
    private readonly pieceBytes = PORTABLE,
  ) {}

  read(slot: number, target: Uint8Array): number {
    for (let piece = 0, length = 0; ; piece++) {
      const value = Preference.get(this.domain, `${slot}.${piece}`);
      if (!(value instanceof ArrayBuffer)) return length;
      if (length < target.length)
        target.set(new Uint8Array(value, 0, Math.min(value.byteLength, target.length - length)), length);
      length += value.byteLength;
      if (value.byteLength < this.pieceBytes) return length;
    }
  }

  write(slot: number, source: Uint8Array, length: number): boolean {
    let piece = 0;
    try {
      for (let at = 0; at < length; at += this.pieceBytes) {
        Preference.set(
          this.domain,
          `${slot}.${piece++}`,
          source.slice(at, Math.min(length, at + this.pieceBytes)).buffer as ArrayBuffer,
        );
      }
      this.deleteFrom(slot, piece);
      return true;
    } catch {
      // What did fit would only take room from other records.
      this.discard(slot);
      return false;
    }
  }

  discard(slot: number): void {
    try {
      this.deleteFrom(slot, 0);
    } catch {
      // It stays, and does no harm.
    }
  }

  private deleteFrom(slot: number, piece: number): void {
    for (; Preference.get(this.domain, `${slot}.${piece}`) !== undefined; piece++)
      Preference.delete(this.domain, `${slot}.${piece}`);
  }
}
