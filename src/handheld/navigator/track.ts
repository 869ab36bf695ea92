/**
 * The track log, 50 points to a record. It stays in storage, and each point is written as it is taken.
 *
 * Records are numbered as they are begun, and each covers a span of those numbers, which gives their order. Every change
 * is one write. A later generation clears the track. The oldest record, begun anew, wraps it. A record that takes over
 * its neighbour's span and half the points of both thins it, and leaves the neighbour free.
 */
import type { Place } from "../../core/navigation/geodesic.js";
import { CONTENT, TOO_NEW, type Records } from "../../core/storage/records.js";
import { FIRST_TRACK_KEY } from "./keys.js";
import { isOnEarth, PER_DEGREE, toStored } from "./places.js";
import { FIRST_POINT, LONGITUDE, offsetOf, PER_RECORD, POINT_SIZE, STARTS, TIME } from "./track-points.js";
import { Thinner } from "./track-thinner.js";

export const MOST_POINTS = 6400;

/** After the points, unless the span is just the record's own place among the keys: the span's first and last number. */
const SPAN_SIZE = 8;
export const TRACK_CONTENT = FIRST_POINT - CONTENT + PER_RECORD * POINT_SIZE + SPAN_SIZE;

/** The columns of the table of records. */
const PLACE = 0;
const FIRST = 1;
const LAST = 2;
const COLUMNS = 3;
const NONE = -1;

function pointsIn(length: number): number {
  return Math.max(0, Math.min(PER_RECORD, Math.floor((CONTENT + length - FIRST_POINT) / POINT_SIZE)));
}

export class Track {
  /** The one asked for, rounded up to whole records. */
  readonly capacity: number;
  count = 0;
  /** Goes up whenever points are taken away. */
  changes = 0;
  tooNew = false;
  /** Some of it could not be read, or not as it last was. Its bytes have been set aside in storage. */
  damaged = false;
  private readonly records: Records;
  private generation = 0;
  /** A row for each record in use, oldest first. */
  private readonly table: Int32Array;
  private rows = 0;
  private readonly thinner = new Thinner();
  /** The first of the two rows that the thinner has. */
  private thinning = NONE;
  /** The place of the record that was in the buffer at that count of reads, and the points in it. */
  private loaded = NONE;
  private reads = 0;
  private held = 0;

  /** @internal */
  constructor(records: Records, capacity: number) {
    if (!(capacity >= 1 && capacity <= MOST_POINTS)) throw new Error("trackPoints is from 1 to 6400");
    const places = Math.ceil(capacity / PER_RECORD);
    this.capacity = PER_RECORD * places;
    this.records = records;
    this.table = new Int32Array(COLUMNS * places);
    for (let place = 0; place < places; place++) this.adopt(place);
    this.recount();
  }

  /** Says whether the point starts a segment. One that can no longer be read is NaN. */
  get(out: Place, index: number): boolean {
    const view = this.records.view;
    const at = this.find(index);
    const latitude = at === NONE ? STARTS : view.getInt32(at);
    const longitude = at === NONE ? NaN : view.getInt32(at + LONGITUDE);
    const sound = isOnEarth(latitude, longitude);
    out.latitude = sound ? (latitude & ~STARTS) / PER_DEGREE : NaN;
    out.longitude = sound ? longitude / PER_DEGREE : NaN;
    return (latitude & STARTS) !== 0;
  }

  /** UTC in milliseconds, or NaN. */
  timeOf(index: number): number {
    const at = this.find(index);
    return (at !== NONE && 1000 * this.records.view.getUint32(at + TIME)) || NaN;
  }

  /** False, with nothing changed, if the track is full or the point could not be stored. */
  add(place: Place, time: number, starts: boolean): boolean {
    const view = this.records.view;
    if (this.count === this.capacity) return false;
    const row = Math.floor(this.count / PER_RECORD);
    if (row === this.rows) this.begin(row);
    this.load(row);
    const point = Math.min(this.held, this.count % PER_RECORD);
    const at = offsetOf(point);
    view.setInt32(at, (toStored(place.latitude) & ~STARTS) | (starts ? STARTS : 0));
    view.setInt32(at + LONGITUDE, toStored(place.longitude));
    view.setUint32(at + TIME, Math.floor(time / 1000) || 0);
    if (!this.write(row, point + 1, this.cell(row, LAST))) return false;
    this.rows = row + 1;
    this.count = PER_RECORD * row + point + 1;
    return true;
  }

  /** Makes room by forgetting the oldest 50 points. They leave storage when the next point is added. */
  wrap(): boolean {
    if (this.rows < 2) return this.thin();
    this.remove(0);
    return true;
  }

  /** Makes room by halving the stretch that is still most detailed, the oldest first. Its shape and its ends are kept. */
  thin(): boolean {
    const changes = this.changes;
    while (this.changes === changes) if (!this.thinFurther()) return false;
    return true;
  }

  /** @internal Does one step of `thin`. False if it has failed. */
  thinFurther(): boolean {
    if (this.rows === 0) return false;
    if (this.thinning === NONE) this.beginThinning();
    else if (this.thinner.isDone()) return this.endThinning();
    else this.thinner.step();
    return true;
  }

  clear(): boolean {
    const records = this.records;
    const next = (this.generation + 1) | 0;
    records.read(FIRST_TRACK_KEY);
    records.view.setInt32(CONTENT, next);
    if (!records.write(FIRST_POINT - CONTENT)) return false;
    this.generation = next;
    this.rows = 0;
    this.recount();
    return true;
  }

  private beginThinning(): void {
    const { thinner, records } = this;
    const row = this.mostDetailedPair();
    const last = Math.min(row + 1, this.rows - 1);
    thinner.count = 0;
    for (let source = row; source <= last; source++) {
      this.load(source);
      thinner.take(records.view, this.held);
    }
    thinner.start(last > row ? PER_RECORD : PER_RECORD / 2);
    this.thinning = row;
  }

  private endThinning(): boolean {
    const { thinner, thinning: row } = this;
    const last = Math.min(row + 1, this.rows - 1);
    this.thinning = NONE;
    this.load(row);
    thinner.put(this.records.view);
    if (!this.write(row, thinner.count, this.cell(last, LAST))) return false;
    this.table[COLUMNS * row + LAST] = this.cell(last, LAST);
    if (last > row) this.remove(last);
    else this.recount();
    return true;
  }

  private cell(row: number, column: number): number {
    return this.table[COLUMNS * row + column];
  }

  private setRow(row: number, place: number, first: number, last: number): void {
    this.table[COLUMNS * row + PLACE] = place;
    this.table[COLUMNS * row + FIRST] = first;
    this.table[COLUMNS * row + LAST] = last;
  }

  private copyRow(to: number, from: number): void {
    this.setRow(to, this.cell(from, PLACE), this.cell(from, FIRST), this.cell(from, LAST));
  }

  /** Takes a stored record into the table, unless it is of an earlier generation or another has taken its span over. */
  private adopt(place: number): void {
    const { view } = this.records;
    const length = this.records.open(FIRST_TRACK_KEY + place);
    if (this.records.damaged) this.damaged = true;
    if (length === TOO_NEW) this.tooNew = true;
    if (CONTENT + length < FIRST_POINT || view.getInt32(CONTENT) < this.generation) return;
    if (view.getInt32(CONTENT) > this.generation) this.rows = 0;
    this.generation = view.getInt32(CONTENT);
    if (pointsIn(length) === 0) return;
    const end = offsetOf(pointsIn(length));
    const hasSpan = CONTENT + length === end + SPAN_SIZE;
    const first = hasSpan ? view.getInt32(end) : place;
    const last = hasSpan ? view.getInt32(end + SPAN_SIZE / 2) : place;
    for (let row = this.rows - 1; row >= 0; row--) {
      if (this.cell(row, FIRST) <= first && last <= this.cell(row, LAST)) return;
      if (first <= this.cell(row, FIRST) && this.cell(row, LAST) <= last) this.closeUp(row);
    }
    let row = this.rows;
    for (; row > 0 && this.cell(row - 1, FIRST) > first; row--) this.copyRow(row, row - 1);
    this.setRow(row, place, first, last);
    this.rows++;
  }

  /** Prepares the row after the last, in a place that no other has. */
  private begin(row: number): void {
    const number = row > 0 ? this.cell(row - 1, LAST) + 1 : 0;
    let place = 0;
    while (this.isUsed(place)) place++;
    this.setRow(row, place, number, number);
  }

  private isUsed(place: number): boolean {
    for (let row = 0; row < this.rows; row++) if (this.cell(row, PLACE) === place) return true;
    return false;
  }

  private closeUp(row: number): void {
    this.rows--;
    for (let later = row; later < this.rows; later++) this.copyRow(later, later + 1);
  }

  private remove(row: number): void {
    this.closeUp(row);
    this.recount();
  }

  private recount(): void {
    if (this.rows > 0) this.load(this.rows - 1);
    this.count = this.rows > 0 ? PER_RECORD * (this.rows - 1) + this.held : 0;
    this.changes++;
    this.thinning = NONE;
  }

  /** The first of the two neighbours whose spans together are shortest. The last row is left to be added to. */
  private mostDetailedPair(): number {
    let best = 0;
    for (let row = 1; row < this.rows - 2; row++) if (this.pairSpan(row) < this.pairSpan(best)) best = row;
    return best;
  }

  private pairSpan(row: number): number {
    return this.cell(row + 1, LAST) - this.cell(row, FIRST);
  }

  /** Writes the points that are in the buffer as a row's record, which was the last to be loaded. */
  private write(row: number, count: number, last: number): boolean {
    const { view } = this.records;
    const first = this.cell(row, FIRST);
    const end = offsetOf(count);
    const hasSpan = first !== this.cell(row, PLACE) || last !== first;
    view.setInt32(CONTENT, this.generation);
    view.setInt32(end, first);
    view.setInt32(end + SPAN_SIZE / 2, last);
    const written = this.records.write(end - CONTENT + (hasSpan ? SPAN_SIZE : 0));
    this.held = count;
    if (!written) this.loaded = NONE;
    return written;
  }

  /** Brings a point's record into the buffer, and gives the point's offset there, or NONE. */
  private find(index: number): number {
    if (!(index >= 0 && index < this.count)) return NONE;
    this.load(Math.floor(index / PER_RECORD));
    return index % PER_RECORD < this.held ? offsetOf(index % PER_RECORD) : NONE;
  }

  private load(row: number): void {
    const records = this.records;
    const place = this.cell(row, PLACE);
    if (place === this.loaded && records.reads === this.reads) return;
    const length = records.read(FIRST_TRACK_KEY + place);
    this.held = records.view.getInt32(CONTENT) === this.generation ? pointsIn(length) : 0;
    this.loaded = place;
    this.reads = records.reads;
  }
}
