/** MGRS references and Maidenhead locators, written as ASCII into an array. Each gives the length. */
import type { Place } from "./geodesic.js";
import { compass } from "./units.js";
import type { Utm } from "./utm.js";

const SQUARE = 100000;

/** MGRS leaves out I and O. */
function letter(index: number): number {
  return 65 + index + (index > 12 ? 2 : index > 7 ? 1 : 0);
}

/** The letter of a latitude band: C to X, or A, B, Y and Z at the poles. */
export function utmBand(grid: Utm, latitude: number): number {
  if (grid.zone === 0) return letter((grid.south ? 0 : 22) + (grid.easting < 20 * SQUARE ? 0 : 1));
  return letter(Math.min(21, Math.floor(latitude / 8) + 12));
}

/** The polar columns also leave out D, E, M, N, V and W. */
function polarColumn(column: number): number {
  const index = (column + 16) % 18;
  return letter(index + (index > 14 ? 6 : index > 8 ? 4 : index > 2 ? 2 : 0));
}

function putDigits(out: Uint8Array, at: number, count: number, value: number): number {
  for (let i = count; i-- > 0; value /= 10) out[at + i] = 48 + (Math.floor(value) % 10);
  return at + count;
}

/** As in 31UFT4659070208, with 0 to 5 `digits` for each axis. They are cut off, not rounded. `out` needs 15 bytes. */
export function writeMgrs(out: Uint8Array, grid: Utm, latitude: number, digits = 5): number {
  const column = Math.floor(grid.easting / SQUARE);
  const row = Math.floor(grid.northing / SQUARE);
  const polar = grid.zone === 0;
  const unit = Math.pow(10, 5 - digits);
  let at = putDigits(out, 0, polar ? 0 : 2, grid.zone);
  out[at++] = utmBand(grid, latitude);
  out[at++] = polar ? polarColumn(column) : letter(((grid.zone - 1) % 3) * 8 + column - 1);
  out[at++] = letter(polar ? row - (grid.south ? 8 : 13) : (row + (grid.zone % 2 ? 0 : 5)) % 20);
  at = putDigits(out, at, digits, Math.floor(grid.easting / unit));
  return putDigits(out, at, digits, Math.floor(grid.northing / unit));
}

/** As in JO22nb, with 1 to 5 `pairs`. */
export function writeMaidenhead(out: Uint8Array, place: Place, pairs = 3): number {
  let cells = 1;
  for (let pair = 0; pair < pairs; pair++) {
    const base = pair === 0 ? 18 : pair % 2 ? 10 : 24;
    const first = pair === 0 ? 65 : pair % 2 ? 48 : 97;
    cells *= base;
    out[2 * pair] = first + (Math.floor((compass(place.longitude + 180) * cells) / 360) % base);
    out[2 * pair + 1] = first + (Math.min(cells - 1, Math.floor(((place.latitude + 90) * cells) / 180)) % base);
  }
  return 2 * pairs;
}
