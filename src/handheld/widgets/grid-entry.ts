/**
 * Reads the grids' references, as display/coordinates.ts writes them. Each function leaves the middle of the named square
 * in `out`, or gives the reason why there is none.
 */
import * as Char from "../../core/characters.js";
import { utmBand, writeMgrs } from "../../core/navigation/grid-names.js";
import { fromUtm } from "../../core/navigation/utm.js";
import { LOCATOR_PAIRS, MGRS_DIGITS, type Coordinates } from "../display/coordinates.js";
import { isDigit, type Label } from "../display/label.js";
import { words } from "../words/english.js";
import type { Entry } from "./editor.js";

const ZONES = 60;
const ZONE_DIGITS = 2;
/** In metres: the side of an MGRS square, and the middle of a zone's eastings and of the polar grids. */
const SQUARE = 100000;
const CENTRAL_EASTING = 500000;
const POLE = 2000000;
/** How many squares from those a place may lie. */
const ZONE_REACH = 4;
const POLAR_REACH = 12;
const NORTH_POLAR_REACH = 7;
/** The letters of the rows come round again after so many squares, and so many reach from the equator to a pole. */
const ROW_CYCLE = 20;
const ROWS = 100;
/** Degrees by which a place may be outside its band: the digits are rounded, and a datum moves it too. */
const BAND_SLACK = 0.02;

/** Reads the zone, and gives the band's letter. The polar grids have no zone. */
function readZone(entry: Entry, out: Coordinates): number {
  const isPolar = !isDigit(entry.letter(0, 0));
  const band = entry.letter(0, isPolar ? 0 : ZONE_DIGITS);
  out.zone = isPolar ? 0 : entry.figure(0, 0, ZONE_DIGITS) || NaN;
  out.south = band < Char.N;
  return band;
}

/** Works out the place, and says whether it is in the band. */
function liesIn(band: number, out: Coordinates): boolean {
  fromUtm(out, out, out.datum());
  const latitude = out.latitude;
  const onGrid = out.zone === 0 || (latitude >= -80 - BAND_SLACK && latitude <= 84 + BAND_SLACK);
  return onGrid && (utmBand(out, latitude - BAND_SLACK) === band || utmBand(out, latitude + BAND_SLACK) === band);
}

export function readUtm(entry: Entry, out: Coordinates): Label | undefined {
  const band = readZone(entry, out);
  const isPolar = out.zone === 0;
  out.easting = entry.figure(0, isPolar ? 0 : ZONE_DIGITS, 7) + 0.5;
  out.northing = entry.figure(1, 0, 7) + 0.5;
  const reach = isPolar
    ? Math.max(Math.abs(out.easting - POLE), Math.abs(out.northing - POLE)) / POLAR_REACH
    : Math.abs(out.easting - CENTRAL_EASTING) / ZONE_REACH;
  if (!(out.zone <= ZONES && reach <= SQUARE)) return words.noSuchPlace;
  return liesIn(band, out) ? undefined : words.wrongBand;
}

/** Whether the square that `out` is in has the entered letter: 0 is that of its column, and 1 of its row. */
function hasSquareLetter(entry: Entry, out: Coordinates, which: number): boolean {
  const bandAt = out.zone === 0 ? 0 : ZONE_DIGITS;
  writeMgrs(out.letters, out, 0, 0);
  // A polar band's letter tells which side of the pole the column is on.
  const sameSide = out.zone > 0 || out.letters[0] === entry.letter(0, 0);
  return sameSide && out.letters[bandAt + 1 + which] === entry.letter(0, bandAt + 2 + which);
}

/** The squares are tried in turn, so that the rules of their letters stand only where they are written. */
export function readMgrs(entry: Entry, out: Coordinates): Label | undefined {
  const band = readZone(entry, out);
  if (!(out.zone <= ZONES)) return words.noSuchPlace;
  const isPolar = out.zone === 0;
  const polarReach = SQUARE * (out.south ? POLAR_REACH : NORTH_POLAR_REACH);
  const west = isPolar ? POLE - polarReach : CENTRAL_EASTING - ZONE_REACH * SQUARE;
  const east = isPolar ? POLE + polarReach : CENTRAL_EASTING + ZONE_REACH * SQUARE;
  const firstRowsEnd = isPolar ? east : ROW_CYCLE * SQUARE;
  out.easting = west + entry.figure(1, 0, MGRS_DIGITS) + 0.5;
  out.northing = (isPolar ? west : 0) + entry.figure(1, MGRS_DIGITS, MGRS_DIGITS) + 0.5;
  while (out.easting < east && !hasSquareLetter(entry, out, 0)) out.easting += SQUARE;
  while (out.easting < east && out.northing < firstRowsEnd && !hasSquareLetter(entry, out, 1)) out.northing += SQUARE;
  if (out.easting >= east || out.northing >= firstRowsEnd) return words.noSuchPlace;
  for (; out.northing < ROWS * SQUARE; out.northing += ROW_CYCLE * SQUARE) if (liesIn(band, out)) return undefined;
  return words.wrongBand;
}

/** Each pair of a Maidenhead locator divides its cell so many times each way, and counts from this letter. */
const DIVISIONS = /*#__PURE__*/ new Uint8Array([18, 10, 24, 10]);
const FIRST_LETTERS = /*#__PURE__*/ new Uint8Array([Char.A, Char.ZERO, Char.a, Char.ZERO]);

export function readLocator(entry: Entry, out: Coordinates): undefined {
  let column = 0;
  let row = 0;
  let cells = 1;
  for (let pair = 0; pair < LOCATOR_PAIRS; pair++) {
    cells *= DIVISIONS[pair];
    column = column * DIVISIONS[pair] + entry.letter(0, 2 * pair) - FIRST_LETTERS[pair];
    row = row * DIVISIONS[pair] + entry.letter(0, 2 * pair + 1) - FIRST_LETTERS[pair];
  }
  out.longitude = (360 * (column + 0.5)) / cells - 180;
  out.latitude = (180 * (row + 0.5)) / cells - 90;
  return undefined;
}
