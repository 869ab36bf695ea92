/** Writes numbers in decimal. On Moddable its twin, native/digits.c, does that. */
import * as Char from "../../core/characters.js";
import { POWERS_OF_TEN } from "./powers.js";

const NO_POINT = -1;

/**
 * Writes `units`, a whole number of at most 31 bits, in at least `fewest` digits, with a point before the last `decimals`
 * of them. `fewest` is no less than `decimals`. Gives where they end, which the caller has made room for.
 */
export function writeDigits(bytes: Uint8Array, start: number, units: number, fewest: number, decimals: number): number {
  let count = fewest;
  while (units >= POWERS_OF_TEN[count]) count++;
  const end = decimals > 0 ? start + count + 1 : start + count;
  const point = decimals > 0 ? end - decimals - 1 : NO_POINT;
  for (let at = end - 1, rest = units; at >= start; at--) {
    if (at === point) bytes[at] = Char.POINT;
    else {
      bytes[at] = Char.ZERO + (rest % 10);
      rest = (rest / 10) | 0;
    }
  }
  return end;
}
