/**
 * Stands in for the core's own in the Espruino modules, with a native search for each opening. It goes by first bytes
 * alone, so it may stop early, at a place that a framer then turns down.
 */
import { OPENING_SIZE } from "../../core/openings.js";

export function findOpening(bytes: Uint8Array, from: number, to: number, openings: Uint8Array): number {
  const hidden = bytes[to];
  let first = to;
  for (let row = 0; row < openings.length; row += OPENING_SIZE) {
    // A search that finds nothing is made again in a far slower way, so a sentinel ends it.
    bytes[to] = openings[row];
    first = Math.min(first, bytes.indexOf(openings[row], from));
  }
  bytes[to] = hidden;
  return first;
}
