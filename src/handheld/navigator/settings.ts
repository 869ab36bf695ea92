/** Set-up, the trip's totals, the destination and the watches: one record of 32-bit integers. See docs/storage.md. */
import type { Place } from "../../core/navigation/geodesic.js";
import { CONTENT, TOO_NEW, type Records } from "../../core/storage/records.js";
import { constant } from "../constant.js";
import type { Reporter } from "./alarms.js";
import { SETTINGS_CHANGED, STORAGE_FAILED } from "./event.js";
import * as field from "./field.js";
import { SETTINGS_KEY } from "./keys.js";
import { isOnEarth, PER_DEGREE, toStored } from "./places.js";

/** A whole number that is kept through a power cut. */
export interface Preference {
  readonly least: number;
  readonly most: number;
  /** Its value until another is set. */
  readonly initial: number;
  /** @internal */
  readonly field: number;
  /** @internal What is added to it in the record. */
  readonly bias: number;
}

/** In a field: nothing was ever put there. It is in no preference's range, and is no latitude. */
export const UNSET = -0x80000000;

const FIELD_BYTES = 4;
/** The first release stored each radius as an index of these metres. */
const FIRST_RADII = /*#__PURE__*/ new Uint16Array([0, 10, 20, 30, 50, 100, 200, 500]);

/*#__NO_SIDE_EFFECTS__*/
export function declare(at: number, least: number, most: number, initial: number, bias = 0): Preference {
  return constant({ field: at, least, most, initial, bias });
}

/** A preference of a product's own. Its `number`, from 0 to 15, names its place in storage, and must never change. */
/*#__NO_SIDE_EFFECTS__*/
export function productPreference(number: number, range: { least: number; most: number; initial: number }): Preference {
  const { least, most, initial } = range;
  if (!(number >= 0 && number < field.PRODUCT_FIELDS && number % 1 === 0))
    throw new Error("a product's preference has a number from 0 to 15");
  if (!(least > UNSET && least <= initial && initial <= most && most < -UNSET))
    throw new Error("a preference needs least <= initial <= most, within 32 bits");
  return declare(field.PRODUCT + number, least, most, initial);
}

export class Settings {
  /** They were stored by a later version, and are left as they are. */
  readonly tooNew: boolean;
  /** The stored record, or its latest change, could not be read. */
  readonly damaged: boolean;
  /** The last attempt to store them failed. */
  failed = false;
  /** @internal By `field`. */
  readonly values: Int32Array = new Int32Array(field.COUNT);
  private readonly records: Records;
  private readonly reporter: Reporter;

  /** @internal */
  constructor(records: Records, reporter: Reporter) {
    const values = this.values;
    const length = records.open(SETTINGS_KEY);
    this.records = records;
    this.reporter = reporter;
    this.tooNew = length === TOO_NEW;
    this.damaged = records.damaged;
    values.fill(UNSET);
    for (let i = 0; i < field.COUNT && FIELD_BYTES * (i + 1) <= length; i++)
      values[i] = records.view.getInt32(CONTENT + FIELD_BYTES * i);
    this.convertRadius(field.FIRST_ARRIVAL_RADIUS, field.ARRIVAL_RADIUS);
    this.convertRadius(field.FIRST_ANCHOR_RADIUS, field.ANCHOR_RADIUS);
  }

  get(preference: Preference): number {
    const value = this.values[preference.field] - preference.bias;
    return value >= preference.least && value <= preference.most ? value : preference.initial;
  }

  /** It is stored a second later. False, with nothing changed, unless the value is a whole number in its range. */
  set(preference: Preference, value: number): boolean {
    if (!(value >= preference.least && value <= preference.most && value % 1 === 0)) return false;
    this.values[preference.field] = value + preference.bias;
    this.reporter.report(SETTINGS_CHANGED);
    return true;
  }

  /** @internal Writes now, if anything differs. What a later version has added after ours is kept. */
  save(): boolean {
    const { records, values } = this;
    const length = records.read(SETTINGS_KEY);
    let same = length >= FIELD_BYTES * field.COUNT;
    for (let i = 0; i < field.COUNT; i++) {
      if (records.view.getInt32(CONTENT + FIELD_BYTES * i) === values[i]) continue;
      records.view.setInt32(CONTENT + FIELD_BYTES * i, values[i]);
      same = false;
    }
    const failedBefore = this.failed;
    this.failed = !same && !records.write(Math.max(length, FIELD_BYTES * field.COUNT));
    if (this.failed && !failedBefore && !this.tooNew) this.reporter.report(STORAGE_FAILED);
    return !this.failed;
  }

  /** @internal Says whether the two fields from `at` hold a place. If not, `out` becomes NaN. */
  getPlace(out: Place, at: number): boolean {
    const known = isOnEarth(this.values[at], this.values[at + 1]);
    out.latitude = known ? this.values[at] / PER_DEGREE : NaN;
    out.longitude = known ? this.values[at + 1] / PER_DEGREE : NaN;
    return known;
  }

  /** @internal */
  setPlace(at: number, place: Place): void {
    const known = !isNaN(place.latitude);
    this.values[at] = known ? toStored(place.latitude) : UNSET;
    this.values[at + 1] = known ? toStored(place.longitude) : UNSET;
  }

  private convertRadius(from: number, to: number): void {
    const index = this.values[from];
    if (this.values[to] === UNSET && index >= 0 && index < FIRST_RADII.length) this.values[to] = FIRST_RADII[index];
  }
}
