/** How warm-start data lie in records. The format is in docs/storage.md. */
import { ALMANAC, EPHEMERIS } from "./memory.js";
import { CONTENT } from "./records.js";

export const LARGEST_CONTENT = 1014;

export const MAKE_AT = CONTENT;
export const FIRMWARE_AT = CONTENT + 2;
export const UNIT_AT = CONTENT + 4;
/** UTC seconds since 1970. */
export const SAVED_AT = CONTENT + 8;
/** Blocks follow, each after its length in two bytes. */
export const BLOCKS = CONTENT + 12;

/** The almanac and the ephemerides may take three records each. */
export function recordsOf(section: number): number {
  return section === ALMANAC || section === EPHEMERIS ? 3 : 1;
}

export function keyOf(section: number, record: number): number {
  return section + record + (section > ALMANAC ? 2 : 0);
}

/** The position is the only block of its record: three 32-bit integers. */
export const PLACE_BYTES = 12;
export const PER_DEGREE = 1e7;
