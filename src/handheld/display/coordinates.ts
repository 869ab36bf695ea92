/** Writes a place as two lines, in the owner's format and datum. widgets/place-form.ts reads the same lines back. */
import * as Char from "../../core/characters.js";
import { loadDatum } from "../../core/datums.js";
import { Datum } from "../../core/navigation/datum.js";
import type { Place } from "../../core/navigation/geodesic.js";
import { utmBand, writeMaidenhead, writeMgrs } from "../../core/navigation/grid-names.js";
import { toUtm } from "../../core/navigation/utm.js";
import { copyPlace } from "../navigator/places.js";
import * as preference from "../navigator/preference.js";
import type { Settings } from "../navigator/settings.js";
import { words } from "../words/english.js";
import { DEGREE } from "./label.js";
import type { Text } from "./text.js";

/** The last digit's parts of a degree, by `preference.coordinates`. */
const PER_DEGREE = /*#__PURE__*/ new Int32Array([100000, 60000, 36000]);
export const TENTHS_IN_MINUTE = 600;
export const MGRS_DIGITS = 5;
export const MGRS_SQUARE_LETTERS = 2;
export const LOCATOR_PAIRS = 4;

/** Scratch for the names of the grids. */
const LONGEST_NAME = 15;

export class Coordinates {
  /** The place last located, in the owner's datum and on the grid. */
  latitude = 0;
  longitude = 0;
  height = 0;
  zone = 0;
  south = false;
  easting = 0;
  northing = 0;
  readonly letters: Uint8Array = new Uint8Array(LONGEST_NAME);
  private readonly settings: Settings;
  private readonly text: Text;
  private readonly shift = new Datum();
  private shiftIndex = 0;

  constructor(settings: Settings, text: Text) {
    this.settings = settings;
    this.text = text;
  }

  /** One of those of `preference.coordinates`. */
  form(): number {
    return this.settings.get(preference.coordinates);
  }

  /** The owner's datum, or undefined for WGS 84. */
  datum(): Datum | undefined {
    const index = this.settings.get(preference.datum);
    if (index !== this.shiftIndex) loadDatum(this.shift, index);
    this.shiftIndex = index;
    return index > 0 ? this.shift : undefined;
  }

  locate(place: Place, height: number): void {
    const datum = this.datum();
    const form = this.form();
    copyPlace(this, place);
    this.height = height;
    if (datum) datum.fromWgs84(this, this);
    if (form === preference.UTM || form === preference.MGRS) toUtm(this, this, datum);
  }

  /** For an editor, a UTM zone has two digits, so that any other can be typed over it. */
  write(line: number, editing: boolean): void {
    const form = this.form();
    if (form === preference.UTM) this.writeUtm(line, editing);
    else if (form === preference.MGRS) this.writeMgrs(line);
    else if (form !== preference.LOCATOR) this.writeAngle(line, form);
    else if (line === 0) this.text.copy(this.letters, 0, writeMaidenhead(this.letters, this, LOCATOR_PAIRS));
  }

  private writeUtm(line: number, editing: boolean): void {
    const text = this.text;
    if (line > 0) return void text.label(words.northing).number(Math.floor(this.northing), 0, 7);
    if (this.zone > 0) text.number(this.zone, 0, editing ? 2 : 1);
    text.letter(utmBand(this, this.latitude)).space().number(Math.floor(this.easting), 0, 6);
  }

  private writeMgrs(line: number): void {
    const { text, letters } = this;
    const digits = writeMgrs(letters, this, this.latitude) - 2 * MGRS_DIGITS;
    const square = digits - MGRS_SQUARE_LETTERS;
    if (line === 0) text.copy(letters, 0, square).space().copy(letters, square, MGRS_SQUARE_LETTERS);
    else
      text
        .copy(letters, digits, MGRS_DIGITS)
        .space()
        .copy(letters, digits + MGRS_DIGITS, MGRS_DIGITS);
  }

  /** The latitude on line 0 and the longitude on 1. The last digit is rounded first, so 60 never shows. */
  private writeAngle(line: number, form: number): void {
    const text = this.text;
    const degrees = line > 0 ? this.longitude : this.latitude;
    const wholeDigits = line > 0 ? 3 : 2;
    const perDegree = PER_DEGREE[form];
    const parts = Math.floor(Math.abs(degrees) * perDegree + 0.5);
    const fraction = parts % perDegree;
    text.label(line > 0 ? words.eastWest : words.northSouth, degrees < 0 && parts > 0 ? 1 : 0);
    if (form === preference.DEGREES) return void text.number(parts / perDegree, 5, wholeDigits).letter(DEGREE);
    text.number((parts - fraction) / perDegree, 0, wholeDigits).letter(DEGREE);
    if (form === preference.MINUTES) return void text.number(fraction / 1000, 3, 2).letter(Char.APOSTROPHE);
    text.number(Math.floor(fraction / TENTHS_IN_MINUTE), 0, 2).letter(Char.APOSTROPHE);
    text.number((fraction % TENTHS_IN_MINUTE) / 10, 1, 2).letter(Char.QUOTE);
  }
}
