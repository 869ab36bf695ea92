/**
 * Judges whether a fix is of the present, and measures how often reports come. The decoder may hold an unfinished epoch
 * through a gap and report it afterwards; such a fix shows itself by having advanced less than the host's clock.
 */
import { NO_FIX, type Fix } from "../navigation/fix.js";
import type { Receiver } from "./receiver.js";
import { fixInterval } from "./setting.js";

/** Milliseconds by which a fix may be later than its interval. */
const GRACE = 1500;
/** After so many late fixes in a row, it is the receiver's clock that has moved. */
const DOUBTS = 3;
/** Milliseconds of lag that each fix puts down to the clock of the host. */
const FORGIVEN = 100;
/** So many equal intervals with damage in them weigh as much as two without. */
const PROOF = 6;

export class Freshness {
  /** When the latest good report came. */
  at = 0;
  private timeOfDay = NaN;
  private reportedAt = 0;
  private doubts = 0;
  /** How far the fixes have fallen behind, so that small delays cannot add up. */
  private lag = 0;
  /** For fixes, then skies: the last arrival, the interval before it, its weight, and the bytes skipped by then. */
  private readonly arrivals = new Float64Array(8);
  private readonly receiver: Receiver;

  constructor(receiver: Receiver) {
    this.receiver = receiver;
  }

  /** Milliseconds for which a fix stays fresh. */
  life(): number {
    const settings = this.receiver.settings;
    return 1000 * (settings.wanted[fixInterval] || settings.actual[fixInterval] || 1) + GRACE;
  }

  reset(): void {
    this.at = this.reportedAt = this.receiver.now;
    this.timeOfDay = NaN;
    this.doubts = 0;
    this.restartMeasuring();
  }

  restartMeasuring(): void {
    this.arrivals.fill(NaN);
  }

  expiry(): number {
    return this.at + this.life();
  }

  accepts(fix: Fix): boolean {
    const now = this.receiver.now;
    const step = fix.timeOfDay - this.timeOfDay;
    const advance = step < -43200 ? step + 86400 : step >= 43200 ? step - 86400 : step;
    const lag = this.lag + now - this.at - 1000 * advance;
    const late = isNaN(advance) ? now - this.reportedAt > this.life() : lag > GRACE + 500;
    this.reportedAt = now;
    this.measure(fixInterval, fix.timeOfDay * 1000 || now);
    if (late && this.doubts++ < DOUBTS) return fix.mode === NO_FIX;
    this.lag = !late && lag > FORGIVEN ? lag - FORGIVEN : 0;
    this.doubts = 0;
    this.at = now;
    this.timeOfDay = fix.timeOfDay;
    return true;
  }

  /** Lost reports can only lengthen an interval, so the shortest that comes twice running is the true one. */
  measure(setting: number, time: number): void {
    const at = setting === fixInterval ? 0 : 4;
    const gap = time - this.arrivals[at];
    const seconds = gap > 750 ? Math.floor(gap / 1000 + 0.5) : gap > 0 ? 0.5 : NaN;
    if (gap < 250) return;
    if (!(seconds >= this.receiver.settings.actual[setting])) this.consider(setting, at, seconds);
    this.arrivals[at] = time;
    this.arrivals[at + 1] = seconds;
  }

  /** A first interval that noise may have stretched would keep old fixes fresh, so it must come more often. */
  private consider(setting: number, at: number, seconds: number): void {
    const { arrivals } = this;
    const { settings, decoder } = this.receiver;
    const damage = decoder.counters.skippedBytes;
    const again = seconds === arrivals[at + 1];
    arrivals[at + 2] = (again ? arrivals[at + 2] : 0) + (damage === arrivals[at + 3] ? PROOF / 2 : 1);
    arrivals[at + 3] = damage;
    if (again && (arrivals[at + 2] >= PROOF || seconds <= 1 || settings.actual[setting] > 0))
      settings.saw(setting, seconds);
  }
}
