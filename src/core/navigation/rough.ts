/** Cheap geometry, for places that are close together. */
import type { Place } from "./geodesic.js";
import { DEGREES } from "./units.js";

/** In a degree of latitude, near enough for a map or a few hundred metres. */
export const METRES_PER_DEGREE = 111200;

/** The shorter way round, in degrees. */
export function eastOf(from: number, to: number): number {
  const east = to - from;
  if (east > 180) return east - 360;
  return east < -180 ? east + 360 : east;
}

/** In metres, as if the Earth were flat. It is cheap, and serves to ask whether two places are close. */
export function roughDistance(from: Place, to: Place): number {
  const north = to.latitude - from.latitude;
  const east = eastOf(from.longitude, to.longitude) * Math.cos(from.latitude / DEGREES);
  return METRES_PER_DEGREE * Math.sqrt(north * north + east * east);
}
