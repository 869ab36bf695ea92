/** Waypoints in fixed slots, 25 to a record, so that any change is one write. */
import { CONTENT, TOO_NEW, type Records } from "../../core/storage/records.js";
import { isOnEarth, PER_DEGREE, toStored } from "./places.js";

export const NAME_LENGTH = 10;
export const MOST_WAYPOINTS = 1600;

const FIRST_KEY = 32;
const PER_RECORD = 25;
/** The name, padded with zeros and empty in a free slot; latitude; longitude; whole metres of altitude. */
const SIZE = 20;
const NO_ALTITUDE = -32768;
/** In place of a name's first letter: a slot of a record that this version may not touch. */
const LOCKED = 1;

export class Waypoint {
  /** ASCII, padded with zeros. */
  readonly name: Uint8Array = new Uint8Array(NAME_LENGTH);
  /** In WGS 84. */
  latitude = 0;
  longitude = 0;
  /** Above sea level, or NaN. */
  altitude = NaN;
}

export class Waypoints {
  /** The one asked for, rounded up to whole records. */
  readonly capacity: number;
  count = 0;
  /** Goes up with each change. */
  changes = 0;
  tooNew = false;
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  private readonly records: Records;

  /** @internal */
  constructor(records: Records, capacity: number) {
    if (!(capacity >= 1 && capacity <= MOST_WAYPOINTS)) throw new Error("waypoints is from 1 to 1600");
    this.capacity = PER_RECORD * Math.ceil(capacity / PER_RECORD);
    this.bytes = new Uint8Array(SIZE * this.capacity);
    this.view = new DataView(this.bytes.buffer);
    this.records = records;
    for (let slot = 0, length = 0; slot < this.capacity; slot++) {
      const from = SIZE * (slot % PER_RECORD);
      if (from === 0) length = records.read(FIRST_KEY + slot / PER_RECORD);
      if (length === TOO_NEW) {
        this.bytes[SIZE * slot] = LOCKED;
        this.tooNew = true;
      }
      if (
        from + SIZE > length ||
        !isOnEarth(records.view.getInt32(CONTENT + from + 10), records.view.getInt32(CONTENT + from + 14))
      )
        continue;
      for (let i = 0; i < SIZE && records.bytes[CONTENT + from]; i++)
        this.bytes[SIZE * slot + i] = records.bytes[CONTENT + from + i];
      if (this.has(slot)) this.count++;
    }
  }

  has(slot: number): boolean {
    return slot >= 0 && this.bytes[SIZE * slot] > LOCKED;
  }

  /** The next slot in use after `slot`, or with a `direction` of -1 before it; -1 if there is none. */
  next(slot: number, direction = 1): number {
    const { bytes, capacity } = this;
    for (slot += direction; slot >= 0 && slot < capacity; slot += direction)
      if (bytes[SIZE * slot] > LOCKED) return slot;
    return -1;
  }

  /** A slot to `put` a new one in, or -1 if the store is full. */
  freeSlot(): number {
    for (let at = 0, bytes = this.bytes, end = bytes.length; at < end; at += SIZE) if (!bytes[at]) return at / SIZE;
    return -1;
  }

  /** The slot with this name, or -1. */
  find(name: Uint8Array): number {
    const { bytes, view } = this;
    // Numbered names differ here, so one comparison rules most out.
    const middle = (name[2] << 24) | (name[3] << 16) | (name[4] << 8) | name[5];
    for (let at = 0, end = bytes.length; at < end; at += SIZE) {
      if (view.getInt32(at + 2) !== middle) continue;
      let i = 0;
      while (i < NAME_LENGTH && bytes[at + i] === name[i]) i++;
      if (i === NAME_LENGTH) return at / SIZE;
    }
    return -1;
  }

  get(out: Waypoint, slot: number): void {
    const at = SIZE * slot;
    const altitude = this.view.getInt16(at + 18);
    for (let i = 0; i < NAME_LENGTH; i++) out.name[i] = this.bytes[at + i];
    out.latitude = this.view.getInt32(at + 10) / PER_DEGREE;
    out.longitude = this.view.getInt32(at + 14) / PER_DEGREE;
    out.altitude = altitude === NO_ALTITUDE ? NaN : altitude;
  }

  /** Stores a waypoint, or with none empties the slot. False, with nothing changed, if it could not be stored. */
  put(slot: number, waypoint?: Waypoint): boolean {
    const { bytes, view } = this.records;
    const at = CONTENT + SIZE * (slot % PER_RECORD);
    const sound =
      !waypoint || (waypoint.name[0] > LOCKED && isOnEarth(toStored(waypoint.latitude), toStored(waypoint.longitude)));
    if (!(slot >= 0 && slot < this.capacity && sound)) return false;
    const first = SIZE * (slot - (slot % PER_RECORD));
    // The copy in memory is the truth, should the stored one have been damaged since it was read.
    const length = this.records.read(FIRST_KEY + Math.floor(slot / PER_RECORD));
    for (let i = 0; i < SIZE * PER_RECORD && length !== SIZE * PER_RECORD; i += 4)
      view.setInt32(CONTENT + i, this.view.getInt32(first + i));
    bytes.fill(0, at, at + SIZE);
    if (waypoint) {
      bytes.set(waypoint.name, at);
      view.setInt32(at + 10, toStored(waypoint.latitude));
      view.setInt32(at + 14, toStored(waypoint.longitude));
      view.setInt16(at + 18, Math.abs(waypoint.altitude) < 32767 ? Math.floor(waypoint.altitude + 0.5) : NO_ALTITUDE);
    }
    if (!this.records.write(SIZE * PER_RECORD)) return false;
    this.count += (waypoint ? 1 : 0) - (this.has(slot) ? 1 : 0);
    this.changes++;
    for (let i = 0; i < SIZE; i++) this.bytes[SIZE * slot + i] = bytes[at + i];
    return true;
  }
}
