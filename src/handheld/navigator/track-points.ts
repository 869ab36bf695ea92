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

export const WORDS_IN_POINT = 3;
const WORD = 4;

export function offsetOf(point: number): number {
  return FIRST_POINT + POINT_SIZE * point;
}

/** Twice the area of the triangle that a point makes with its neighbours: how much of the shape would go with it. */
function weightOf(view: DataView, point: number, count: number): number {
  const at = offsetOf(point);
  const latitude = view.getInt32(at);
  if (point === 0 || point === count - 1 || latitude & STARTS) return Infinity;
  const longitude = view.getInt32(at + LONGITUDE);
  const northBefore = view.getInt32(at - POINT_SIZE) - latitude;
  const eastBefore = view.getInt32(at - POINT_SIZE + LONGITUDE) - longitude;
  const northAfter = view.getInt32(at + POINT_SIZE) - latitude;
  const eastAfter = view.getInt32(at + POINT_SIZE + LONGITUDE) - longitude;
  return Math.abs(northBefore * eastAfter - northAfter * eastBefore);
}

/** Copies into `kept`, from the point `first` on, the one of each two that matters more. Gives the new number there. */
export function keepHalf(view: DataView, count: number, kept: Int32Array, first: number): number {
  let total = first;
  for (let point = 0; point < count; point += 2, total++) {
    const hasPair = point + 1 < count;
    const takesSecond = hasPair && weightOf(view, point + 1, count) > weightOf(view, point, count);
    const at = offsetOf(takesSecond ? point + 1 : point);
    for (let word = 0; word < WORDS_IN_POINT; word++)
      kept[WORDS_IN_POINT * total + word] = view.getInt32(at + WORD * word);
    // A break in the track outlives the point that marked it.
    if (hasPair && !takesSecond && point + 2 < count && view.getInt32(at + POINT_SIZE) & STARTS)
      view.setInt32(at + 2 * POINT_SIZE, view.getInt32(at + 2 * POINT_SIZE) | STARTS);
  }
  return total;
}

export function putPoints(view: DataView, kept: Int32Array, count: number): void {
  for (let word = 0; word < WORDS_IN_POINT * count; word++) view.setInt32(FIRST_POINT + WORD * word, kept[word]);
}
