/**
 * The track log, 50 points to a record. It stays in storage, and each point is written as it is taken. The first
 * record's generation marks the others as its own, so that one write clears the whole track.
 */
import type { Place } from "../../core/navigation/geodesic.js";
import { CONTENT, TOO_NEW, type Records } from "../../core/storage/records.js";
import { FIRST_TRACK_KEY } from "./keys.js";
import { isOnEarth, PER_DEGREE, toStored } from "./places.js";

export const MOST_POINTS = 6400;
export const PER_RECORD = 50;

/** After the generation: latitude, whose lowest bit marks the start of a segment; longitude; UTC seconds, or 0. */
const POINTS = CONTENT + 4;
const SIZE = 12;
export const TRACK_CONTENT = 4 + PER_RECORD * SIZE;

export class Track {
  /** The one asked for, rounded up to whole records. */
  readonly capacity: number;
  count = 0;
  /** Goes up whenever points are taken away. */
  changes = 0;
  private generation = 0;
  tooNew = false;
  /** Some of it could not be read, or not as it last was. Its bytes have been set aside in storage. */
  damaged = false;
  private readonly records: Records;
  /** The record that was in the buffer at that count of reads, and the points in it. */
  private loaded = -1;
  private reads = 0;
  private held = 0;

  /** @internal */
  constructor(records: Records, capacity: number) {
    if (!(capacity >= 1 && capacity <= MOST_POINTS)) throw new Error("trackPoints is from 1 to 6400");
    this.capacity = PER_RECORD * Math.ceil(capacity / PER_RECORD);
    this.records = records;
    if (records.read(FIRST_TRACK_KEY) >= 4) this.generation = records.view.getInt32(CONTENT);
    // A record that is damaged leaves a gap, and what follows it is kept.
    for (let first = 0; first < this.capacity; first += PER_RECORD) {
      records.open(FIRST_TRACK_KEY + first / PER_RECORD);
      if (records.damaged) this.damaged = true;
      this.load(first);
      if (this.held > 0) this.count = first + this.held;
    }
  }

  /** Says whether the point starts a segment. One that can no longer be read is NaN. */
  get(out: Place, index: number): boolean {
    const { view } = this.records;
    const at = this.load(index);
    const latitude = at < 0 ? 1 : view.getInt32(at);
    const sound = at >= 0 && isOnEarth(latitude, view.getInt32(at + 4));
    out.latitude = sound ? (latitude & ~1) / PER_DEGREE : NaN;
    out.longitude = sound ? view.getInt32(at + 4) / PER_DEGREE : NaN;
    return (latitude & 1) === 1;
  }

  /** UTC in milliseconds, or NaN. */
  timeOf(index: number): number {
    const at = this.load(index);
    return (at >= 0 && 1000 * this.records.view.getUint32(at + 8)) || NaN;
  }

  /** False, with nothing changed, if the track is full or the point could not be stored. */
  add(place: Place, time: number, starts: boolean): boolean {
    const { view } = this.records;
    const first = this.count - (this.count % PER_RECORD);
    if (this.count === this.capacity) return false;
    this.load(first);
    const held = Math.min(this.held, this.count - first);
    const at = POINTS + SIZE * held;
    view.setInt32(CONTENT, this.generation);
    view.setInt32(at, (toStored(place.latitude) & ~1) | +starts);
    view.setInt32(at + 4, toStored(place.longitude));
    view.setUint32(at + 8, Math.floor(time / 1000) || 0);
    this.loaded = -1;
    if (!this.records.write(at + SIZE - CONTENT)) return false;
    this.count = first + held + 1;
    return true;
  }

  clear(): boolean {
    const { records } = this;
    const next = (this.generation + 1) | 0;
    records.read(FIRST_TRACK_KEY);
    records.view.setInt32(CONTENT, next);
    if (!records.write(4)) return false;
    this.generation = next;
    this.count = 0;
    this.changes++;
    return true;
  }

  /** Brings a point's record into the buffer, and gives the point's place there, or -1. */
  private load(index: number): number {
    const { records } = this;
    const record = Math.floor(index / PER_RECORD);
    if (record !== this.loaded || records.reads !== this.reads) {
      const length = records.read(FIRST_TRACK_KEY + record);
      const ours = length >= 4 && records.view.getInt32(CONTENT) === this.generation;
      this.tooNew ||= length === TOO_NEW;
      this.held = ours ? Math.min(PER_RECORD, Math.floor((length - 4) / SIZE)) : 0;
      this.loaded = record;
      this.reads = records.reads;
    }
    return index % PER_RECORD < this.held ? POINTS + SIZE * (index % PER_RECORD) : -1;
  }
}
