/**
 * The track log, 50 points to a record. Each point is stored as it is taken. The first record's generation marks the
 * others as its own, so that one write clears the whole track. Times stay in storage.
 */
import type { Place } from "../../core/navigation/geodesic.js";
import { CONTENT, TOO_NEW, type Records } from "../../core/storage/records.js";
import { isOnEarth, PER_DEGREE, toStored } from "./places.js";

export const MOST_POINTS = 6400;

const FIRST_KEY = 128;
const PER_RECORD = 50;
/** After the generation: latitude, whose lowest bit marks the start of a segment; longitude; UTC seconds, or 0. */
const POINTS = CONTENT + 4;
const SIZE = 12;
export const TRACK_CONTENT = 4 + PER_RECORD * SIZE;

export class Track {
  /** The one asked for, rounded up to whole records. */
  readonly capacity: number;
  count = 0;
  generation = 0;
  tooNew = false;
  /** Latitude and longitude of each point, as stored. */
  readonly points: Int32Array;
  private readonly records: Records;

  constructor(records: Records, capacity: number) {
    if (!(capacity >= 1 && capacity <= MOST_POINTS)) throw new Error("trackPoints is from 1 to 6400");
    const { view } = records;
    this.capacity = PER_RECORD * Math.ceil(capacity / PER_RECORD);
    this.points = new Int32Array(2 * this.capacity);
    this.records = records;
    for (let record = 0; this.count === record * PER_RECORD && this.count < this.capacity; record++) {
      const length = records.read(FIRST_KEY + record);
      this.tooNew = length === TOO_NEW;
      if (record === 0 && length >= 4) this.generation = view.getInt32(CONTENT);
      for (
        let at = POINTS;
        at + SIZE <= CONTENT + Math.min(length, TRACK_CONTENT) && view.getInt32(CONTENT) === this.generation;
        at += SIZE
      ) {
        if (!isOnEarth(view.getInt32(at), view.getInt32(at + 4))) break;
        this.points[2 * this.count] = view.getInt32(at);
        this.points[2 * this.count++ + 1] = view.getInt32(at + 4);
      }
    }
  }

  /** Says whether the point starts a segment. */
  get(out: Place, index: number): boolean {
    out.latitude = (this.points[2 * index] & ~1) / PER_DEGREE;
    out.longitude = this.points[2 * index + 1] / PER_DEGREE;
    return (this.points[2 * index] & 1) === 1;
  }

  /** UTC in milliseconds, or NaN. It reads the storage. */
  timeOf(index: number): number {
    const at = POINTS + SIZE * (index % PER_RECORD);
    const length = this.records.read(FIRST_KEY + Math.floor(index / PER_RECORD));
    return (at + SIZE <= CONTENT + length && 1000 * this.records.view.getUint32(at + 8)) || NaN;
  }

  /** False, with nothing changed, if the track is full or the point could not be stored. */
  add(place: Place, time: number, starts: boolean): boolean {
    const { view } = this.records;
    const { points, count } = this;
    const held = count % PER_RECORD;
    if (count === this.capacity) return false;
    const whole = this.records.read(FIRST_KEY + (count - held) / PER_RECORD) >= 4 + SIZE * held;
    points[2 * count] = (toStored(place.latitude) & ~1) | +starts;
    points[2 * count + 1] = toStored(place.longitude);
    view.setInt32(CONTENT, this.generation);
    // Should the stored points have been damaged, they are written again without their times.
    for (let i = whole ? held : 0; i <= held; i++) {
      view.setInt32(POINTS + SIZE * i, points[2 * (count - held + i)]);
      view.setInt32(POINTS + SIZE * i + 4, points[2 * (count - held + i) + 1]);
      view.setUint32(POINTS + SIZE * i + 8, (i === held && Math.floor(time / 1000)) || 0);
    }
    if (!this.records.write(4 + SIZE * (held + 1))) return false;
    this.count++;
    return true;
  }

  clear(): boolean {
    this.records.read(FIRST_KEY);
    this.records.view.setInt32(CONTENT, this.generation + 1);
    if (!this.records.write(4)) return false;
    this.generation = (this.generation + 1) | 0;
    this.count = 0;
    return true;
  }
}
