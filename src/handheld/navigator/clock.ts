/** UTC between fixes, and after them. */
import { JUPITER } from "../../core/jupiter/frame.js";
import type { Fix } from "../../core/navigation/fix.js";

/** Milliseconds from the time of a fix to its arrival. A Jupiter is the slower by a whole second. */
const LATENCY = 150;
const JUPITER_LATENCY = 1150;
/** Fixes arrive with some jitter, which would make the seconds stumble if it were followed. */
const JITTER = 300;

/** UTC less `now`, in milliseconds, given what it was thought to be before this fix. */
export function clockOffset(before: number, fix: Fix, now: number): number {
  const offset = fix.time + (fix.protocol === JUPITER ? JUPITER_LATENCY : LATENCY) - now;
  return isNaN(offset) || Math.abs(offset - before) < JITTER ? before : offset;
}
