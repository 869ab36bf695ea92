/** The points of one record of the track, where they lie in the records' buffer. */
import { CONTENT } from "../../core/storage/records.js";

export const PER_RECORD = 50;
/** A record starts with its generation. */
export const FIRST_POINT = CONTENT + 4;
/** A point is its latitude, whose lowest bit marks the start of a segment; its longitude; and UTC seconds, or 0. */
export const LONGITUDE = 4;
export const TIME = 8;
export const POINT_SIZE = 12;
export const STARTS = 1;

/** @inline */
export function offsetOf(point: number): number {
  return FIRST_POINT + POINT_SIZE * point;
}
