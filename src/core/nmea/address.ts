/** Reads a sentence's first field into its `id` and `talker`. `start` is where the `$` is. */
import * as Char from "../characters.js";
import type { NmeaSentence } from "./frame.js";

/** A talker and three letters. */
export const STANDARD_LENGTH = 5;
const SHORTEST = 3;
export const LONGEST_ADDRESS = 20;
/** Capitals are 0x40 to 0x5f. With the first taken off three at once, anything else leaves one of the high bits. */
const THREE_CAPITALS = 0x404040;
const HIGH_BITS = 0xe0e0e0;

/** @inline */
function fitsAddress(character: number): boolean {
  return character >= Char.ZERO && character <= Char.Z;
}

/** Gateways number their talkers, so those may be digits. P starts a proprietary address. */
export function readStandardAddress(sentence: NmeaSentence, bytes: Uint8Array, start: number): boolean {
  const first = bytes[start + 1];
  const second = bytes[start + 2];
  sentence.talker = (first << 8) | second;
  sentence.id = ((bytes[start + 3] << 16) | (bytes[start + 4] << 8) | bytes[start + 5]) ^ THREE_CAPITALS;
  return !(sentence.id & HIGH_BITS) && first !== Char.P && fitsAddress(first) && fitsAddress(second);
}

/** Anything but a standard address is proprietary. Its id is negative, with six bits a character. */
export function readAddress(sentence: NmeaSentence, bytes: Uint8Array, start: number, length: number): boolean {
  if (length === STANDARD_LENGTH && readStandardAddress(sentence, bytes, start)) return true;
  if (length < SHORTEST || length > LONGEST_ADDRESS || bytes[start + 1] < Char.A) return false;
  let id = 0;
  for (let i = start + 1; i <= start + length; i++) {
    const character = bytes[i];
    if (!fitsAddress(character)) return false;
    id = id * 64 + (character & 63);
  }
  sentence.id = -id;
  sentence.talker = 0;
  return true;
}
