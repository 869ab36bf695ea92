/**
 * Thins the points of two records of the track. Those go that matter least to its shape, so a stretch that has been
 * thinned before gives way only when its neighbour has become as coarse.
 */
import { FIRST_POINT, PER_RECORD, STARTS } from "./track-points.js";

const ROOM = 2 * PER_RECORD;
/** A point is three words, of which the first two are its latitude and longitude. */
const WORDS = 3;
const WORD = 4;
/** The weight of the points at a break in the track, which is more than any shape gives. */
const AT_BREAK = 1e30;
/** On a straight line a point still has this part of the weight that it would have at a right angle. */
const STRAIGHT = 1 / 16;
/** Each pass takes points up to so many times as heavy as the last did. That is much quicker than one at a time. */
const GROWTH = 3;
/** Work, counted in looks at a point: of weighing one, and of a step. */
const WEIGHING = 3;
const STEP = 90;

export class Thinner {
  /** The points that are left. */
  count = 0;
  private readonly words = new Int32Array(WORDS * ROOM);
  private readonly weights = new Float32Array(ROOM);
  /** Each point's neighbours among those that are left. */
  private readonly before = new Uint8Array(ROOM);
  private readonly after = new Uint8Array(ROOM);
  private last = 0;
  private most = 0;
  private weighed = 0;
  /** Of the present pass: the last point that it kept, the most that one may weigh and go, and the lightest that stayed. */
  private point = 0;
  private limit = 0;
  private lightest = Infinity;

  /** Adds so many points from the records' buffer. */
  take(view: DataView, count: number): void {
    const words = this.words;
    const end = WORDS * (this.count + count);
    for (let to = WORDS * this.count, at = FIRST_POINT; to < end; to++, at += WORD) words[to] = view.getInt32(at);
    this.count += count;
  }

  /** Once all are taken. It will keep the first, the last, and no more than `most` in all. */
  start(most: number): void {
    this.most = most;
    this.last = this.count - 1;
    this.weighed = 0;
    this.limit = 0;
    this.startPass();
  }

  isDone(): boolean {
    return this.weighed > this.last && this.count <= this.most;
  }

  /** Does a step's worth of the work. */
  step(): void {
    for (let work = 0; work < STEP && !this.isDone();) work += this.weighed > this.last ? this.sift() : this.link();
  }

  /** Puts those that are left in the records' buffer. */
  put(view: DataView): void {
    let at = FIRST_POINT;
    for (let i = 0, point = 0; i < this.count; i++, point = this.after[point])
      for (let word = 0; word < WORDS; word++, at += WORD) view.setInt32(at, this.words[WORDS * point + word]);
  }

  /** Prepares the next point. This and `sift` give the work that they did. */
  private link(): number {
    const point = this.weighed;
    this.before[point] = point - 1;
    this.after[point] = point + 1;
    this.weigh(point);
    this.weighed++;
    return WEIGHING;
  }

  private startPass(): void {
    this.point = 0;
    this.lightest = Infinity;
  }

  /** Looks at the next point of the pass, and removes it if it is light enough. */
  private sift(): number {
    const point = this.after[this.point];
    const weight = this.weights[point];
    if (point === this.last) {
      this.limit = GROWTH * Math.max(this.limit, this.lightest === Infinity ? 1 : this.lightest);
      this.startPass();
    } else if (weight <= this.limit) {
      this.remove(point);
      return 2 * WEIGHING;
    } else {
      if (weight < this.lightest) this.lightest = weight;
      this.point = point;
    }
    return 1;
  }

  private remove(point: number): void {
    const before = this.before[point];
    const after = this.after[point];
    // A break in the track outlives the point that marked it.
    this.words[WORDS * after] |= this.words[WORDS * point] & STARTS;
    this.after[before] = after;
    this.before[after] = before;
    this.count--;
    this.weigh(before);
    this.weigh(after);
  }

  /** Twice the area of the triangle that it makes with its neighbours, and more where the track doubles back. */
  private weigh(point: number): void {
    if (point === 0 || point === this.last) return;
    const words = this.words;
    const at = WORDS * point;
    const before = WORDS * this.before[point];
    const after = WORDS * this.after[point];
    const northBefore = words[before] - words[at];
    const eastBefore = words[before + 1] - words[at + 1];
    const northAfter = words[after] - words[at];
    const eastAfter = words[after + 1] - words[at + 1];
    const area = Math.abs(northBefore * eastAfter - northAfter * eastBefore);
    const back = northBefore * northAfter + eastBefore * eastAfter;
    const reversal = back > 0 ? back : -STRAIGHT * back;
    const isAtBreak = (words[at] | words[after]) & STARTS;
    this.weights[point] = isAtBreak ? AT_BREAK : area + reversal;
  }
}
