/** Set-up, the trip's totals and the destination: one record of 32-bit integers. New ones go at the end. */
import { DATUM_COUNT } from "../../core/datums.js";
import type { Place } from "../../core/navigation/geodesic.js";
import { dgps, elevationMask, platform, powerSaving } from "../../core/receiver/setting.js";
import { CONTENT, TOO_NEW, type Records } from "../../core/storage/records.js";
import { PER_DEGREE, toStored } from "./places.js";

export const UNITS = 0;
export const FORMAT = 1;
export const DATUM = 2;
/** In quarters of an hour from UTC-12. */
export const ZONE = 3;
/** Indices of `RADII`. */
export const ARRIVAL = 4;
export const ANCHOR = 5;
export const TRACK_OFF = 6;
export const ZOOM = 7;
/** The receiver's settings, plus 1; 0 leaves one as it is. */
export const MASK = 8;
export const PLATFORM = 9;
export const DGPS = 10;
export const POWER = 11;
export const MARKS = 12;
/** 0 for none, 1 for a waypoint, 2 for a man overboard. */
export const GUIDING = 13;
/** In metres, seconds, and centimetres a second. */
export const TRIP = 14;
export const ODOMETER = 15;
export const MOVING = 16;
export const STOPPED = 17;
export const FASTEST = 18;
/** Each is a latitude and a longitude. */
export const TARGET = 19;
export const ORIGIN = 21;
export const ANCHORAGE = 23;
/** Four letters to an integer. */
export const TARGET_NAME = 25;
const COUNT = 28;

export const UTC_ZONE = 48;
/** In metres; 0 is off. */
export const RADII = /*#__PURE__*/ new Uint16Array([0, 10, 20, 30, 50, 100, 200, 500]);
/** How many values each of the first has. */
export const CHOICES = /*#__PURE__*/ new Uint16Array([3, 6, DATUM_COUNT, 105, 8, 8, 2, 16, 47, 8, 3, 6, 1000, 3]);

/** The settings that the preferences from MASK on stand for. */
export const RECEIVER_SETTINGS = /*#__PURE__*/ new Uint8Array([elevationMask, platform, dgps, powerSaving]);

const KEY = 16;

export class Preferences {
  readonly values: Int32Array = new Int32Array(COUNT);
  /** They were stored by a later version, and are left as they are. */
  tooNew = false;
  private readonly records: Records;

  constructor(records: Records) {
    const values = this.values;
    const length = records.read(KEY);
    this.records = records;
    this.tooNew = length === TOO_NEW;
    values[FORMAT] = 1;
    values[ZONE] = UTC_ZONE;
    values[ARRIVAL] = values[ZOOM] = 3;
    for (let i = 0; i < COUNT && 4 * i + 4 <= length; i++) {
      const value = records.view.getInt32(CONTENT + 4 * i);
      if (i >= TARGET || (value >= 0 && !(value >= CHOICES[i]))) values[i] = value;
    }
  }

  /** Writes only if something differs. What a later version has added after ours is kept. */
  save(): boolean {
    const { view } = this.records;
    const length = this.records.read(KEY);
    let same = length >= 4 * COUNT;
    for (let i = 0; i < COUNT; i++) {
      same &&= view.getInt32(CONTENT + 4 * i) === this.values[i];
      view.setInt32(CONTENT + 4 * i, this.values[i]);
    }
    return same || this.records.write(Math.max(length, 4 * COUNT));
  }

  getPlace(out: Place, at: number): void {
    out.latitude = this.values[at] / PER_DEGREE;
    out.longitude = this.values[at + 1] / PER_DEGREE;
  }

  setPlace(at: number, place: Place): void {
    this.values[at] = toStored(place.latitude);
    this.values[at + 1] = toStored(place.longitude);
  }
}
