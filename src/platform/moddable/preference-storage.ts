import Preference from "preference";
import type { Storage } from "../../core/storage/records.js";

export const DOMAIN = "jupiter-gps";
/** The most that every board reads back. Some accept 63 bytes, and then spoil the last two. */
const PORTABLE = 61;

/** Copies a slot from its run of values named "slot.piece", which ends at the first that is short or missing. */
export function readPieces(
  valueOf: (name: string) => unknown,
  pieceBytes: number,
  slot: number,
  target: Uint8Array,
): number {
  let length = 0;
  for (let piece = 0; ; piece++) {
    const value = valueOf(`${slot}.${piece}`);
    if (!(value instanceof ArrayBuffer)) return length;
    if (length < target.length)
      target.set(new Uint8Array(value, 0, Math.min(value.byteLength, target.length - length)), length);
    length += value.byteLength;
    if (value.byteLength < pieceBytes) return length;
  }
}

/** Slots in the SDK's Preference. Only an ESP32's survives every power cut. */
export class PreferenceStorage implements Storage {
  /** `pieceBytes` may be raised to 1024 on an ESP32, which then stores far less overhead. Keep it for good. */
  constructor(
    private readonly domain: string = DOMAIN,
    private readonly pieceBytes: number = PORTABLE,
  ) {}

  read(slot: number, target: Uint8Array): number {
    return readPieces((name) => Preference.get(this.domain, name), this.pieceBytes, slot, target);
  }

  write(slot: number, source: Uint8Array, length: number): boolean {
    let piece = 0;
    try {
      for (let at = 0; at < length; at += this.pieceBytes, piece++) {
        Preference.set(
          this.domain,
          `${slot}.${piece}`,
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
