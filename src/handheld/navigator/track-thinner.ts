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
const POINTS_IN_STEP = 20;

export class Thinner {
  /** The points that are left. */
  count = 0;
  private readonly words = new Int32Array(WORDS * ROOM);
  private most = 0;
  /** A pass closes the points up as it goes. These are the last that it has kept, and the next that it will weigh. */
  private kept = 0;
  private next = 1;
  /** The most that a point may weigh and go in this pass, and the lightest that has stayed. */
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
    this.startPass(0);
  }

  isDone(): boolean {
    return this.count <= this.most && this.next === 1;
  }

  /** Does a step's worth of the work. */
  step(): void {
    for (let i = 0; i < POINTS_IN_STEP && !this.isDone(); i++) this.sift();
  }

  /** Puts those that are left in the records' buffer. */
  put(view: DataView): void {
    const { words } = this;
    for (let from = 0, at = FIRST_POINT, end = WORDS * this.count; from < end; from++, at += WORD)
      view.setInt32(at, words[from]);
  }

  private startPass(limit: number): void {
    this.kept = 0;
    this.next = 1;
    this.limit = limit;
    this.lightest = Infinity;
  }

  /** Keeps the next point of the pass, unless it is light enough to go. */
  private sift(): void {
    const { words, next } = this;
    const isLast = this.kept + 2 === this.count;
    const weight = isLast || this.count <= this.most ? Infinity : this.weigh(WORDS * this.kept, WORDS * next);
    this.next++;
    if (weight <= this.limit) {
      // A break in the track outlives the point that marked it.
      words[WORDS * (next + 1)] |= words[WORDS * next] & STARTS;
      this.count--;
      return;
    }
    this.kept++;
    for (let word = 0; word < WORDS; word++) words[WORDS * this.kept + word] = words[WORDS * next + word];
    if (weight < this.lightest) this.lightest = weight;
    if (isLast) this.startPass(GROWTH * Math.max(this.limit, this.lightest === Infinity ? 1 : this.lightest));
  }

  /**
   * Twice the area of the triangle that a point makes with its neighbours, and more where the track doubles back. `before`
   * and `at` are offsets in the words.
   */
  private weigh(before: number, at: number): number {
    const { words } = this;
    const after = at + WORDS;
    const northBefore = words[before] - words[at];
    const eastBefore = words[before + 1] - words[at + 1];
    const northAfter = words[after] - words[at];
    const eastAfter = words[after + 1] - words[at + 1];
    const area = Math.abs(northBefore * eastAfter - northAfter * eastBefore);
    const back = northBefore * northAfter + eastBefore * eastAfter;
    const reversal = back > 0 ? back : -STRAIGHT * back;
    const isAtBreak = (words[at] | words[after]) & STARTS;
    return isAtBreak ? AT_BREAK : area + reversal;
  }
}
