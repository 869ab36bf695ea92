/** MGRS references and Maidenhead locators, written as ASCII into an array. Each gives the length. */
import * as Char from "../characters.js";
import type { Place } from "./geodesic.js";
import { compass } from "./units.js";
import { POLAR_ZONE, type Utm } from "./utm.js";

const SQUARE = 100000;
/** For each pair of a Maidenhead locator, how many characters it chooses from, and the first of them. */
const PAIR_BASES = /*#__PURE__*/ new Uint8Array([18, 10, 24, 10, 24]);
const PAIR_FIRSTS = /*#__PURE__*/ new Uint8Array([Char.A, Char.ZERO, Char.a, Char.ZERO, Char.a]);

/** MGRS leaves out I and O. */
function letter(index: number): number {
  let code = Char.A + index;
  if (code >= Char.I) code++;
  if (code >= Char.O) code++;
  return code;
}

/** The letter of a latitude band: C to X, or A, B, Y and Z at the poles. */
export function utmBand(grid: Utm, latitude: number): number {
  if (grid.zone === POLAR_ZONE) return letter((grid.south ? 0 : 22) + (grid.easting < 20 * SQUARE ? 0 : 1));
  return letter(Math.min(21, Math.floor(latitude / 8) + 12));
}

/** The polar columns also leave out D, E, M, N, V and W. */
function polarColumn(column: number): number {
  let code = Char.A + ((column + 16) % 18);
  if (code >= Char.D) code += 2;
  if (code >= Char.I) code++;
  if (code >= Char.M) code += 3;
  if (code >= Char.V) code += 2;
  return code;
}

function columnLetter(grid: Utm): number {
  const column = Math.floor(grid.easting / SQUARE);
  return grid.zone === POLAR_ZONE ? polarColumn(column) : letter(((grid.zone - 1) % 3) * 8 + column - 1);
}

function rowLetter(grid: Utm): number {
  const row = Math.floor(grid.northing / SQUARE);
  if (grid.zone === POLAR_ZONE) return letter(row - (grid.south ? 8 : 13));
  return letter((row + (grid.zone % 2 ? 0 : 5)) % 20);
}

function putDigits(out: Uint8Array, at: number, count: number, value: number): number {
  for (let i = count - 1; i >= 0; i--, value /= 10) out[at + i] = Char.ZERO + (Math.floor(value) % 10);
  return at + count;
}

/** As in 31UFT4659070208, with 0 to 5 `digits` for each axis. They are cut off, not rounded. `out` needs 15 bytes. */
export function writeMgrs(out: Uint8Array, grid: Utm, latitude: number, digits = 5): number {
  const unit = Math.pow(10, 5 - digits);
  let at = putDigits(out, 0, grid.zone === POLAR_ZONE ? 0 : 2, grid.zone);
  out[at] = utmBand(grid, latitude);
  out[at + 1] = columnLetter(grid);
  out[at + 2] = rowLetter(grid);
  at = putDigits(out, at + 3, digits, Math.floor(grid.easting / unit));
  return putDigits(out, at, digits, Math.floor(grid.northing / unit));
}

/** As in JO22nb, with 1 to 5 `pairs`. */
export function writeMaidenhead(out: Uint8Array, place: Place, pairs = 3): number {
  let cells = 1;
  for (let pair = 0; pair < pairs; pair++) {
    const base = PAIR_BASES[pair];
    const first = PAIR_FIRSTS[pair];
    cells *= base;
    out[2 * pair] = first + (Math.floor((compass(place.longitude + 180) * cells) / 360) % base);
    out[2 * pair + 1] = first + (Math.min(cells - 1, Math.floor(((place.latitude + 90) * cells) / 180)) % base);
  }
  return 2 * pairs;
}
