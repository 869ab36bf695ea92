/** Places as they are stored: WGS 84, in ten-millionths of a degree. */
import type { Place } from "../../core/navigation/geodesic.js";
import { DEGREES } from "../../core/navigation/units.js";

export const PER_DEGREE = 1e7;
/** In a degree of latitude, near enough for a map or a few hundred metres. */
export const METRES_PER_DEGREE = 111200;

export function toStored(degrees: number): number {
  return Math.floor(degrees * PER_DEGREE + 0.5);
}

export function isOnEarth(latitude: number, longitude: number): boolean {
  return Math.abs(latitude) <= 90 * PER_DEGREE + 1 && Math.abs(longitude) <= 180 * PER_DEGREE;
}

/** The shorter way round, in degrees. */
export function eastOf(from: number, to: number): number {
  const east = to - from;
  return east > 180 ? east - 360 : east < -180 ? east + 360 : east;
}

/** In metres, as if the Earth were flat. It is cheap, and serves to ask whether two places are close. */
export function roughDistance(from: Place, to: Place): number {
  const north = to.latitude - from.latitude;
  const east = eastOf(from.longitude, to.longitude) * Math.cos(from.latitude / DEGREES);
  return METRES_PER_DEGREE * Math.sqrt(north * north + east * east);
}

export function copyPlace(out: Place, from: Place): void {
  out.latitude = from.latitude;
  out.longitude = from.longitude;
}
