/** Stands in for the core's own in the Espruino modules, with a native search for each opening. */
import { OPENING_SIZE } from "../../core/openings.js";

export function findOpening(bytes: Uint8Array, from: number, to: number, openings: Uint8Array): number {
  const hidden = bytes[to];
  let first = to;
  for (let row = 0; row < openings.length; row += OPENING_SIZE) {
    // A search that finds nothing is made again in a far slower way, so a sentinel ends it.
    bytes[to] = openings[row];
    let at = from - 1;
    do at = bytes.indexOf(openings[row], at + 1);
    while (at < first && at + 1 < to && (bytes[at + 1] < openings[row + 1] || bytes[at + 1] > openings[row + 2]));
    if (at < first) first = at;
  }
  bytes[to] = hidden;
  return first;
}
