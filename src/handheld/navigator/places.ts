/** Places as they are stored: WGS 84, in ten-millionths of a degree. */
import type { Place } from "../../core/navigation/geodesic.js";

export const PER_DEGREE = 1e7;

/** @inline */
export function toStored(degrees: number): number {
  return Math.floor(degrees * PER_DEGREE + 0.5);
}

/** @inline */
export function isOnEarth(latitude: number, longitude: number): boolean {
  return Math.abs(latitude) <= 90 * PER_DEGREE + 1 && Math.abs(longitude) <= 180 * PER_DEGREE;
}

export function copyPlace(out: Place, from: Place): void {
  out.latitude = from.latitude;
  out.longitude = from.longitude;
}

/** As far as storage can tell. */
export function isSamePlace(one: Place, other: Place): boolean {
  return toStored(one.latitude) === toStored(other.latitude) && toStored(one.longitude) === toStored(other.longitude);
}
