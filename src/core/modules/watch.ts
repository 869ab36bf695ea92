/** Measures a receiver's output over a few epochs: the time between fixes, and how often and how long each kind is. */
import type { Fix } from "../kit.js";
import { KINDS } from "./kinds.js";

/** So many whole epochs, and so many seconds of them, show the interval by the fixes' own times. */
const FEWEST_EPOCHS = 2;
const SHORTEST_WATCH = 1;
/**
 * A receiver that does not know the time yet is timed by the host's clock. That takes longer, and leaves out the first
 * epochs, which the decoder reports late.
 */
const LATE_EPOCHS = 2;
const FEWEST_TIMED_EPOCHS = 3;
const SHORTEST_TIMED_WATCH = 3000;
/** In seconds. A gap above this is whole seconds, and one below it a second's whole fraction. */
const ABOUT_A_SECOND = 0.75;
/** Fixes nearer than this are of one moment. */
const SAME_TIME = 0.02;
/** Epochs lag if they take so many times their own time, and so many milliseconds more. */
const LAG = 1.25;
const JITTER = 300;
/** As `epochs`: the epoch that is open was joined half-way. */
const JOINING = -1;

function rounded(seconds: number): number {
  return seconds > ABOUT_A_SECOND ? Math.floor(seconds + 0.5) : 1 / Math.floor(1 / seconds + 0.5);
}

export class Watch {
  /** Whole ones so far. */
  epochs = JOINING;
  /** In seconds, once it is known. */
  interval = NaN;
  /** The fixes have come far more slowly than their times say, as on a line that is overfull. */
  isLagging = false;
  /** For each kind: the epochs that had it, and the fewest from one of those to the next, or 0. */
  readonly times: Uint16Array = new Uint16Array(KINDS);
  readonly gaps: Uint16Array = new Uint16Array(KINDS);
  /** In all, of each kind and of OTHER. */
  readonly bytes: Uint32Array = new Uint32Array(KINDS + 1);
  private readonly lastEpochs = new Uint16Array(KINDS);
  private timeOfDay = NaN;
  private shortestGap = Infinity;
  private beganAt = 0;
  private timedFrom = 0;

  begin(): void {
    this.epochs = JOINING;
    this.interval = NaN;
    this.isLagging = false;
    this.shortestGap = Infinity;
    this.timeOfDay = NaN;
    this.times.fill(0);
    this.gaps.fill(0);
    this.bytes.fill(0);
  }

  note(kind: number, length: number): void {
    const { epochs, gaps, lastEpochs, times } = this;
    if (epochs === JOINING) return;
    this.bytes[kind] += length;
    const gap = epochs - lastEpochs[kind];
    if (kind === KINDS || (times[kind] > 0 && gap === 0)) return;
    if (times[kind] > 0 && (gaps[kind] === 0 || gap < gaps[kind])) gaps[kind] = gap;
    times[kind]++;
    lastEpochs[kind] = epochs;
  }

  /** Lost epochs only lengthen a gap, so the shortest is the true one. */
  endEpoch(fix: Fix, now: number): void {
    const gap = fix.timeOfDay - this.timeOfDay;
    this.timeOfDay = fix.timeOfDay;
    this.epochs++;
    if (gap > SAME_TIME) this.shortestGap = Math.min(this.shortestGap, gap);
    if (this.epochs === 0) this.beganAt = now;
    if (this.epochs === LATE_EPOCHS) this.timedFrom = now;
    const { epochs, shortestGap } = this;
    const timedEpochs = epochs - LATE_EPOCHS;
    if (shortestGap < Infinity) {
      const interval = rounded(shortestGap);
      if (epochs >= FEWEST_EPOCHS && epochs * interval >= SHORTEST_WATCH) this.interval = interval;
      this.isLagging = now - this.beganAt > LAG * 1000 * epochs * interval + JITTER;
    } else if (timedEpochs >= FEWEST_TIMED_EPOCHS && now - this.timedFrom >= SHORTEST_TIMED_WATCH) {
      this.interval = rounded((now - this.timedFrom) / 1000 / timedEpochs);
    }
  }
}
