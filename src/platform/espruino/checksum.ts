/** Stands in for the core's own in the Espruino modules, since one native call is far quicker than any loop. */
import type { Natives } from "./globals.js";

declare const E: Natives;

export function sumWords(words: Uint16Array, from: number, to: number): number {
  // A length of 0 would mean "the rest".
  return to > from ? E.sum(new Uint16Array(words.buffer, 2 * from, to - from)) & 0xffff : 0;
}
