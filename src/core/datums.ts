/** The entry point `jupiter-gps/datums`: named datums, numbered as a Trimble receiver does. 0 is WGS 84. */
import { inverseFlatteningOf, type Datum } from "./navigation/datum.js";
import { COUNT, ELLIPSOIDS, NAMES, ROWS } from "./navigation/generated/datums.js";

export const DATUM_COUNT: number = COUNT;

/** False, with `datum` untouched, if there is no such index. */
export function loadDatum(datum: Datum, index: number): boolean {
  if (!(index >= 0 && index < COUNT && index % 1 === 0)) return false;
  const ellipsoid = 2 * ROWS[4 * index];
  datum.axis = ELLIPSOIDS[ellipsoid];
  datum.inverseFlattening = inverseFlatteningOf(ELLIPSOIDS[ellipsoid + 1] / 1e14);
  datum.dx = Math.floor(ROWS[4 * index + 1] * 100 + 0.5) / 100;
  datum.dy = Math.floor(ROWS[4 * index + 2] * 100 + 0.5) / 100;
  datum.dz = Math.floor(ROWS[4 * index + 3] * 100 + 0.5) / 100;
  return true;
}

/** By index. This allocates. */
export function datumNames(): string[] {
  return NAMES.split("|");
}
