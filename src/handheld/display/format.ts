/** Quantities, times and places as text, in the owner's units, format, datum and language. */
import * as Char from "../../core/characters.js";
import { dateOf, DAY } from "../../core/navigation/calendar.js";
import { NAMES } from "../../core/navigation/generated/datums.js";
import type { Place } from "../../core/navigation/geodesic.js";
import { compass, KNOT } from "../../core/navigation/units.js";
import { NAME_LENGTH } from "../navigator/names.js";
import * as preference from "../navigator/preference.js";
import type { Settings } from "../navigator/settings.js";
import { words } from "../words/english.js";
import { Coordinates } from "./coordinates.js";
import { DEGREE, label, LEFT_ARROW, RIGHT_ARROW } from "./label.js";
import type { Text } from "./text.js";

const FOOT = 0.3048;
/** In metres, by `preference.units`. */
const LONG_UNITS = /*#__PURE__*/ new Float64Array([1000, 1852, 1609.344]);
const MINUTE = 60000;
const HOUR_SECONDS = 3600;
const QUARTER_HOUR = 15 * MINUTE;
/** A duration drops its minutes from the first, and is not shown from the second. */
const MANY_HOURS = 100;
const TOO_MANY_HOURS = 10000;
/** The first day of 1970 was a Thursday. */
const FIRST_WEEKDAY = 3;

const DATUM_NAMES = label(NAMES);

/** What the owner's bearings and times depend on. */
export interface Locale {
  readonly settings: Settings;
  readonly variation: number;
  readonly summerOffset: number;
}

/** Each method that gives a `Text` appends to the screen's, and gives that back. */
export class Format {
  /** @internal */
  readonly coordinates: Coordinates;
  private readonly locale: Locale;
  private readonly text: Text;

  /** @internal */
  constructor(locale: Locale, text: Text) {
    this.locale = locale;
    this.text = text;
    this.coordinates = new Coordinates(locale.settings, text);
  }

  /** With its unit, which is the short one when near. */
  distance(metres: number): Text {
    const units = this.units();
    const near = units === preference.METRIC ? 999.5 : LONG_UNITS[units] / 10;
    if (!(metres >= near)) return this.length(metres);
    return this.longDistance(metres).label(words.longUnits, units);
  }

  /** In the long unit, which is not named. */
  longDistance(metres: number): Text {
    const value = metres / this.metresInLongUnit();
    if (value < 9.995) return this.text.number(value, 2);
    return this.text.number(value, value < 99.95 ? 1 : 0);
  }

  /** In metres or feet, with the unit. */
  length(metres: number): Text {
    this.text.number(metres / this.metresInShortUnit());
    return isNaN(metres) ? this.text : this.shortUnit();
  }

  /** A cross-track error, after an arrow that points the way back to the line. */
  crossTrack(metres: number): Text {
    if (Math.abs(metres) >= 1) this.text.letter(metres > 0 ? LEFT_ARROW : RIGHT_ARROW);
    return this.distance(Math.abs(metres));
  }

  /** Without its unit. */
  speed(metresPerSecond: number): Text {
    const isKnots = this.units() === preference.NAUTICAL;
    const value = isKnots ? metresPerSecond / KNOT : (HOUR_SECONDS * metresPerSecond) / this.metresInLongUnit();
    return this.text.number(value, value < 99.95 ? 1 : 0);
  }

  speedUnit(): Text {
    return this.text.label(words.speedUnits, this.units());
  }

  longUnit(): Text {
    return this.text.label(words.longUnits, this.units());
  }

  shortUnit(): Text {
    return this.text.label(words.shortUnits, this.units());
  }

  metresInLongUnit(): number {
    return LONG_UNITS[this.units()];
  }

  metresInShortUnit(): number {
    return this.units() === preference.STATUTE ? FOOT : 1;
  }

  /** Takes a true bearing, and shows it from the owner's north, with T or M. */
  bearing(degrees: number): Text {
    if (isNaN(degrees)) return this.text.number(degrees);
    return this.degrees(degrees - this.north());
  }

  /** A bearing that is from the owner's north already. */
  degrees(degrees: number): Text {
    this.text.number(compass(Math.floor(degrees + 0.5)), 0, 3).letter(DEGREE);
    return this.text.label(words.norths, this.isMagnetic() ? 1 : 0);
  }

  /** The true bearing of the owner's north. That is true north too while the variation is not known. */
  north(): number {
    return this.isMagnetic() ? this.locale.variation : 0;
  }

  isMagnetic(): boolean {
    return !isNaN(this.locale.variation) && this.locale.settings.get(preference.north) === preference.MAGNETIC_NORTH;
  }

  /** Minutes and seconds under an hour; then hours and minutes, with an h between. */
  duration(seconds: number): Text {
    const text = this.text;
    if (!(seconds >= 0 && seconds < TOO_MANY_HOURS * HOUR_SECONDS)) return text.number(NaN);
    if (seconds < HOUR_SECONDS) return this.sixtieths(Math.floor(seconds), 1);
    text.number(Math.floor(seconds / HOUR_SECONDS)).label(words.hours);
    return seconds < MANY_HOURS * HOUR_SECONDS ? text.number(Math.floor(seconds / 60) % 60, 0, 2) : text;
  }

  /** Local time less UTC, in milliseconds. */
  zoneOffset(): number {
    return this.locale.settings.get(preference.timeZone) * QUARTER_HOUR + this.locale.summerOffset;
  }

  /** As in +5:30. By default that of local time. */
  zone(offset: number = this.zoneOffset()): Text {
    this.text.letter(offset < 0 ? Char.MINUS : Char.PLUS);
    return this.sixtieths(Math.abs(offset) / MINUTE, 1);
  }

  /** The local hours and minutes of UTC in milliseconds. */
  timeOfDay(time: number, withSeconds = false): Text {
    const seconds = Math.floor(((time + this.zoneOffset()) % DAY) / 1000);
    this.sixtieths(Math.floor(seconds / 60), 2);
    return withSeconds ? this.text.letter(Char.COLON).number(seconds % 60, 0, 2) : this.text;
  }

  /** Its local date, as in 1 Jan 2027. */
  date(time: number): Text {
    const text = this.text;
    if (isNaN(time)) return text.number(time);
    const date = dateOf(time + this.zoneOffset());
    text.number(date % 100).space();
    text.label(words.months, (Math.floor(date / 100) % 100) - 1).space();
    return text.number(Math.floor(date / 10000));
  }

  weekday(time: number): Text {
    if (isNaN(time)) return this.text.number(time);
    return this.text.label(words.weekdays, (Math.floor((time + this.zoneOffset()) / DAY) + FIRST_WEEKDAY) % 7);
  }

  /** That of a waypoint or a route. */
  name(letters: Uint8Array): Text {
    return this.text.copy(letters, 0, NAME_LENGTH);
  }

  /** By default the owner's. */
  datumName(index: number = this.locale.settings.get(preference.datum)): Text {
    return this.text.label(DATUM_NAMES, index);
  }

  /** Takes a place in WGS 84 for `coordinate`. */
  locate(place: Place, height = 0): void {
    this.coordinates.locate(place, height);
  }

  /** Line 0 or 1 of the place last located. */
  coordinate(line: number): Text {
    this.coordinates.write(line, false);
    return this.text;
  }

  private units(): number {
    return this.locale.settings.get(preference.units);
  }

  private sixtieths(count: number, digits: number): Text {
    return this.text
      .number(Math.floor(count / 60), 0, digits)
      .letter(Char.COLON)
      .number(count % 60, 0, 2);
  }
}
