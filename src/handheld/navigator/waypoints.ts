/** Waypoints in fixed slots, 25 to a record, so that any change is one write. */
import type { Place } from "../../core/navigation/geodesic.js";
import { CONTENT, TOO_NEW, type Records } from "../../core/storage/records.js";
import type { Reporter } from "./alarms.js";
import { WAYPOINTS_CHANGED } from "./event.js";
import { FIRST_WAYPOINT_KEY } from "./keys.js";
import { NAME_LENGTH } from "./names.js";
import { isOnEarth, PER_DEGREE, toStored } from "./places.js";

export const MOST_WAYPOINTS = 1600;
export const NO_SLOT = -1;
export const WAYPOINTS_PER_RECORD = 25;

/** A waypoint is its name, which is empty in a free slot, and then these. The altitude is in whole metres. */
const LATITUDE = 10;
const LONGITUDE = 14;
const ALTITUDE = 18;
const SIZE = 20;
const RECORD_SIZE = SIZE * WAYPOINTS_PER_RECORD;
const WORD = 4;
const NO_ALTITUDE = -32768;
/** In place of a name's first letter: a free slot, and one of a record that this version may not touch. */
const FREE = 0;
const LOCKED = 1;
/** Clears the bit that sets a small letter apart from its capital. */
const CAPITALS = 0xdf;
const FIRST_SMALL_LETTER = 0x61;

export class Waypoint {
  /** ASCII, padded with zeros. */
  readonly name: Uint8Array = new Uint8Array(NAME_LENGTH);
  /** In WGS 84. */
  latitude = 0;
  longitude = 0;
  /** Above sea level, or NaN. */
  altitude = NaN;
}

function isWaypointAt(view: DataView, at: number): boolean {
  return view.getUint8(at) > LOCKED && isOnEarth(view.getInt32(at + LATITUDE), view.getInt32(at + LONGITUDE));
}

function copyWords(to: DataView, at: number, from: DataView, start: number, length: number): void {
  for (let i = 0; i < length; i += WORD) to.setInt32(at + i, from.getInt32(start + i));
}

function capital(code: number): number {
  return code >= FIRST_SMALL_LETTER ? code & CAPITALS : code;
}

export class Waypoints {
  /** The one asked for, rounded up to whole records. */
  readonly capacity: number;
  count = 0;
  /** Goes up with each change. */
  changes = 0;
  tooNew = false;
  /** Some could not be read, or not as they last were. Their bytes have been set aside in storage. */
  damaged = false;
  /** How many more are stored, beyond the capacity. They are left as they are. */
  hidden = 0;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly records: Records;
  private readonly reporter: Reporter;

  /** @internal */
  constructor(records: Records, capacity: number, reporter: Reporter) {
    if (!(capacity >= 1 && capacity <= MOST_WAYPOINTS)) throw new Error("waypoints is from 1 to 1600");
    this.capacity = WAYPOINTS_PER_RECORD * Math.ceil(capacity / WAYPOINTS_PER_RECORD);
    this.bytes = new Uint8Array(SIZE * this.capacity);
    this.view = new DataView(this.bytes.buffer);
    this.records = records;
    this.reporter = reporter;
    for (let first = 0; first < MOST_WAYPOINTS; first += WAYPOINTS_PER_RECORD) this.load(first);
  }

  has(slot: number): boolean {
    return slot >= 0 && this.bytes[SIZE * slot] > LOCKED;
  }

  /** The next slot in use after `slot`, or with a `direction` of -1 before it; -1 if there is none. */
  next(slot: number, direction = 1): number {
    const { bytes, capacity } = this;
    for (let other = slot + direction; other >= 0 && other < capacity; other += direction)
      if (bytes[SIZE * other] > LOCKED) return other;
    return NO_SLOT;
  }

  /** A slot to `put` a new one in, or -1 if the store is full. */
  freeSlot(): number {
    const { bytes, capacity } = this;
    for (let slot = 0; slot < capacity; slot++) if (bytes[SIZE * slot] === FREE) return slot;
    return NO_SLOT;
  }

  /** The slot with this name, or -1. */
  find(name: Uint8Array): number {
    const { bytes, view } = this;
    if (name[0] <= LOCKED) return NO_SLOT;
    // Numbered names differ in their third to sixth letters, so one comparison rules most out.
    const middle = (name[2] << 24) | (name[3] << 16) | (name[4] << 8) | name[5];
    for (let at = 0, end = bytes.length; at < end; at += SIZE) {
      if (view.getInt32(at + 2) !== middle) continue;
      let i = 0;
      while (i < NAME_LENGTH && bytes[at + i] === name[i]) i++;
      if (i === NAME_LENGTH) return at / SIZE;
    }
    return NO_SLOT;
  }

  /** Negative if the first slot's name comes before the second's, whatever the case of their letters. */
  compareNames(slot: number, other: number): number {
    const bytes = this.bytes;
    for (let i = 0; i < NAME_LENGTH; i++) {
      const one = bytes[SIZE * slot + i];
      const two = bytes[SIZE * other + i];
      if (one !== two && capital(one) !== capital(two)) return capital(one) - capital(two);
    }
    return 0;
  }

  get(out: Waypoint, slot: number): void {
    const at = SIZE * slot;
    const altitude = this.view.getInt16(at + ALTITUDE);
    for (let i = 0; i < NAME_LENGTH; i++) out.name[i] = this.bytes[at + i];
    out.altitude = altitude === NO_ALTITUDE ? NaN : altitude;
    this.getPlace(out, slot);
  }

  /** Quicker than `get`. */
  getPlace(out: Place, slot: number): void {
    out.latitude = this.view.getInt32(SIZE * slot + LATITUDE) / PER_DEGREE;
    out.longitude = this.view.getInt32(SIZE * slot + LONGITUDE) / PER_DEGREE;
  }

  /** Stores a waypoint, or with none empties the slot. False, with nothing changed, if it could not be stored. */
  put(slot: number, waypoint?: Waypoint): boolean {
    const records = this.records;
    if (!(slot >= 0 && slot < this.capacity) || (waypoint && !isStorable(waypoint))) return false;
    const index = slot % WAYPOINTS_PER_RECORD;
    const at = CONTENT + SIZE * index;
    const length = records.read(FIRST_WAYPOINT_KEY + Math.floor(slot / WAYPOINTS_PER_RECORD));
    // The copy in memory is the truth, should the stored one have been damaged since it was read.
    if (length !== RECORD_SIZE || records.damaged)
      copyWords(records.view, CONTENT, this.view, SIZE * (slot - index), RECORD_SIZE);
    records.bytes.fill(FREE, at, at + SIZE);
    if (waypoint) this.encode(at, waypoint);
    if (!records.write(RECORD_SIZE)) return false;
    if (this.has(slot)) this.count--;
    if (waypoint) this.count++;
    copyWords(this.view, SIZE * slot, records.view, at, SIZE);
    this.changes++;
    this.reporter.report(WAYPOINTS_CHANGED);
    return true;
  }

  /** @internal Whether all that was stored is here. */
  isComplete(): boolean {
    return !this.tooNew && !this.damaged && this.hidden === 0;
  }

  private encode(at: number, waypoint: Waypoint): void {
    const { bytes, view } = this.records;
    const hasAltitude = Math.abs(waypoint.altitude) < -NO_ALTITUDE - 1;
    bytes.set(waypoint.name, at);
    view.setInt32(at + LATITUDE, toStored(waypoint.latitude));
    view.setInt32(at + LONGITUDE, toStored(waypoint.longitude));
    view.setInt16(at + ALTITUDE, hasAltitude ? Math.floor(waypoint.altitude + 0.5) : NO_ALTITUDE);
  }

  private load(first: number): void {
    const records = this.records;
    const length = records.open(FIRST_WAYPOINT_KEY + first / WAYPOINTS_PER_RECORD);
    const isOurs = first < this.capacity;
    if (records.damaged) this.damaged = true;
    if (length === TOO_NEW && isOurs) {
      this.tooNew = true;
      this.bytes.fill(LOCKED, SIZE * first, SIZE * first + RECORD_SIZE);
    }
    for (let from = 0; from + SIZE <= Math.min(length, RECORD_SIZE); from += SIZE) {
      if (!isWaypointAt(records.view, CONTENT + from)) continue;
      if (isOurs) {
        copyWords(this.view, SIZE * first + from, records.view, CONTENT + from, SIZE);
        this.count++;
      } else this.hidden++;
    }
  }
}

function isStorable(waypoint: Waypoint): boolean {
  return waypoint.name[0] > LOCKED && isOnEarth(toStored(waypoint.latitude), toStored(waypoint.longitude));
}
