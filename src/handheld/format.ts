/** Quantities and places as text, in the user's units, format and datum. */
import { loadDatum } from "../core/datums.js";
import { Datum } from "../core/navigation/datum.js";
import type { Place } from "../core/navigation/geodesic.js";
import { utmBand, writeMaidenhead, writeMgrs } from "../core/navigation/grid-names.js";
import { KNOT } from "../core/navigation/units.js";
import { toUtm } from "../core/navigation/utm.js";
import { COLON, DEGREE, label, MINUS, type Text } from "./display/text.js";
import { DATUM, FORMAT, UNITS, UTC_ZONE, ZONE } from "./state/preferences.js";

export const DEGREES_FORMAT = 0;
export const MINUTES_FORMAT = 1;
export const UTM_FORMAT = 3;
const MGRS_FORMAT = 4;

const SPEED_UNITS = label("km/h|kn|mph");
const LONG_UNITS = label("km|NM|mi");
const SHORT_UNITS = label("m|m|ft");
const HEMISPHERES = label("N|S|E|W");
const FOOT = 0.3048;
const LONG_UNIT = /*#__PURE__*/ new Float64Array([1000, 1852, 1609.344]);
const STATUTE = 2;
const PLUS = 43;

/** Each method appends to the screen's text, and gives it back. */
export class Format {
  /** @internal The place last given to `locate`, in the user's datum and on the grid. */
  readonly local = { latitude: 0, longitude: 0, height: 0, zone: 0, south: false, easting: 0, northing: 0 };
  private readonly values: Int32Array;
  private readonly text: Text;
  private readonly shift = new Datum();
  private readonly letters = new Uint8Array(16);
  private shiftIndex = 0;

  /** @internal */
  constructor(values: Int32Array, text: Text) {
    this.values = values;
    this.text = text;
  }

  /** With its unit, which is the short one when near. */
  distance(metres: number): Text {
    const units = this.values[UNITS];
    if (!(metres >= (units ? LONG_UNIT[units] / 10 : 999.5))) return this.length(metres);
    return this.longDistance(metres).label(LONG_UNITS, units);
  }

  /** In the long unit, which is not named. */
  longDistance(metres: number): Text {
    const value = metres / LONG_UNIT[this.values[UNITS]];
    return this.text.number(value, value < 9.995 ? 2 : value < 99.95 ? 1 : 0);
  }

  /** In metres or feet, with the unit. */
  length(metres: number): Text {
    if (isNaN(metres)) return this.text.number(metres);
    return this.text
      .number(this.values[UNITS] === STATUTE ? metres / FOOT : metres)
      .label(SHORT_UNITS, this.values[UNITS]);
  }

  /** Without its unit. */
  speed(metresPerSecond: number): Text {
    const value =
      this.values[UNITS] === 1 ? metresPerSecond / KNOT : (3600 * metresPerSecond) / LONG_UNIT[this.values[UNITS]];
    return this.text.number(value, value < 99.95 ? 1 : 0);
  }

  speedUnit(): Text {
    return this.text.label(SPEED_UNITS, this.values[UNITS]);
  }

  longUnit(): Text {
    return this.text.label(LONG_UNITS, this.values[UNITS]);
  }

  bearing(degrees: number): Text {
    return this.text.number(Math.floor(degrees + 0.5) % 360, 0, 3).letter(DEGREE);
  }

  /** Minutes and seconds under an hour; then hours and minutes, with an h between. */
  duration(seconds: number): Text {
    const { text } = this;
    if (!(seconds < 36000000)) return text.number(NaN);
    const parts = Math.floor(seconds < 3600 ? seconds : seconds / 60);
    text.number(Math.floor(parts / 60));
    if (seconds >= 360000) return text.letter(104);
    return text.letter(seconds < 3600 ? COLON : 104).number(parts % 60, 0, 2);
  }

  /** Local time less UTC, in milliseconds. */
  zoneOffset(): number {
    return (this.values[ZONE] - UTC_ZONE) * 900000;
  }

  zone(): Text {
    const minutes = Math.abs(this.zoneOffset()) / 60000;
    return this.text
      .letter(this.zoneOffset() < 0 ? MINUS : PLUS)
      .number(Math.floor(minutes / 60))
      .letter(COLON)
      .number(minutes % 60, 0, 2);
  }

  /** @internal The user's datum, or undefined for WGS 84. */
  datum(): Datum | undefined {
    const index = this.values[DATUM];
    if (index !== this.shiftIndex) loadDatum(this.shift, (this.shiftIndex = index));
    return index ? this.shift : undefined;
  }

  /** Takes a place in WGS 84 for `coordinate`. */
  locate(place: Place, height = 0): void {
    const { local } = this;
    const datum = this.datum();
    local.latitude = place.latitude;
    local.longitude = place.longitude;
    local.height = height;
    if (datum) datum.fromWgs84(local, local);
    if (this.values[FORMAT] >= UTM_FORMAT) toUtm(local, local, datum);
  }

  /** Line 0 or 1 of the place last located. */
  coordinate(line: number): Text {
    const { local, text, letters } = this;
    const format = this.values[FORMAT];
    if (format < UTM_FORMAT) return this.angle(line, format);
    if (format === UTM_FORMAT) {
      if (line) return text.letter(78).space().number(Math.floor(local.northing), 0, 7);
      if (local.zone) text.number(local.zone);
      return text.letter(utmBand(local, local.latitude)).space().number(Math.floor(local.easting), 0, 6);
    }
    if (format !== MGRS_FORMAT) return line ? text : text.copy(letters, 0, writeMaidenhead(letters, local, 4));
    const square = writeMgrs(letters, local, local.latitude) - 12;
    if (line)
      return text
        .copy(letters, square + 2, 5)
        .space()
        .copy(letters, square + 7, 5);
    return text.copy(letters, 0, square).space().copy(letters, square, 2);
  }

  /** @internal The latitude for line 0 and the longitude for 1. The last place is rounded first, so 60 never shows. */
  angle(line: number, format: number): Text {
    const degrees = line ? this.local.longitude : this.local.latitude;
    const perDegree = format === DEGREES_FORMAT ? 100000 : format === MINUTES_FORMAT ? 60000 : 36000;
    const units = Math.floor(Math.abs(degrees) * perDegree + 0.5);
    const rest = units % perDegree;
    const text = this.text.label(HEMISPHERES, 2 * line + (degrees < 0 && units ? 1 : 0));
    if (format === DEGREES_FORMAT) return text.number(units / perDegree, 5, 2 + line).letter(DEGREE);
    text.number((units - rest) / perDegree, 0, 2 + line).letter(DEGREE);
    if (format === MINUTES_FORMAT) return text.number(rest / 1000, 3, 2).letter(39);
    return text
      .number(Math.floor(rest / 600), 0, 2)
      .letter(39)
      .number((rest % 600) / 10, 1, 2)
      .letter(34);
  }
}
