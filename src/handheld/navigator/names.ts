/** Names of waypoints and routes: ten bytes, padded with zeros. */
import * as Char from "../../core/characters.js";

export const NAME_LENGTH = 10;

const DIGITS = 3;

/** A prefix, and then a number of three digits. */
export function writeNumberedName(name: Uint8Array, prefix: Uint8Array, number: number): void {
  let length = 0;
  name.fill(0);
  for (; length < prefix.length; length++) name[length] = prefix[length];
  let rest = number;
  for (let i = DIGITS - 1; i >= 0; i--) {
    name[length + i] = Char.ZERO + (rest % 10);
    rest = Math.floor(rest / 10);
  }
}

export function isSameName(one: Uint8Array, other: Uint8Array): boolean {
  for (let i = 0; i < NAME_LENGTH; i++) if (one[i] !== other[i]) return false;
  return true;
}
