/**
 * The search for the next place where something may begin, such as a frame. An opening is a row of three bytes: the first
 * byte, and the least and the greatest that may follow it. Moddable and Espruino each have a twin of this file.
 */

export const OPENING_SIZE = 3;

/** Where the first of the `openings` is, or else `to`. The last byte counts whatever may follow it. */
export function findOpening(bytes: Uint8Array, from: number, to: number, openings: Uint8Array): number {
  const size = openings.length;
  // A shift goes by the low five bits, so one test of this sieve rules out most bytes.
  let sieve = 0;
  for (let row = 0; row < size; row += OPENING_SIZE) sieve |= 1 << openings[row];
  for (let at = from; at < to; at++) {
    if (!(sieve & (1 << bytes[at]))) continue;
    for (let row = 0, byte = bytes[at]; row < size; row += OPENING_SIZE) {
      if (byte !== openings[row]) continue;
      if (at + 1 === to || (bytes[at + 1] >= openings[row + 1] && bytes[at + 1] <= openings[row + 2])) return at;
    }
  }
  return to;
}
