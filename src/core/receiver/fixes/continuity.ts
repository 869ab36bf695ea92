/** TSIP has no checksum, and in the others two errors can cancel. Such damage shows only as a fix that cannot follow from the one before. */
import type { Counters } from "../../decoder.js";
import { NO_FIX, type Fix } from "../../navigation/fix.js";
import { roughDistance } from "../../navigation/rough.js";

/** Metres by which a fix may jump as satellites come and go. Heights jump twice as far. */
const SCATTER = 25;
/** In metres a second squared: 2 g. */
const ACCELERATION = 20;
/** In milliseconds: the longest gap across which places are compared. */
const MEMORY = 10000;
/** Milliseconds by which a fix's delay may vary, and the fraction by which the host's clock may run wrong. */
const JITTER = 2500;
const DRIFT = 0.002;
/** Milliseconds by which each fix may lengthen the usual delay, so that late ones cannot add up. */
const CREEP = 20;
/** And by which it may shorten it, so that one early time does not put the true ones in doubt. */
const LEAP = 500;
/** After so many doubts in a row, it is the earlier fix that was wrong. */
const DOUBTS = 3;
/** One damaged time report can misdate many fixes, so on a noisy line each counts for this little. */
const NOISY_VOTE = 1 / 32;

/** In milliseconds: how long a checksum failure keeps the fixes under watch, and how often one is noted otherwise. */
const WARINESS = 60000;
const NOTE_INTERVAL = 5000;

export class Continuity {
  /** Of the last fix that was believed. */
  private at = -Infinity;
  private mode = NO_FIX;
  private datum = 0;
  latitude = 0;
  longitude = 0;
  private height = 0;
  private speed = 0;
  private doubts = 0;
  /** The receiver's time less the host's, and when that was seen; then a rival to it, and how often that has come. */
  private offset = NaN;
  private offsetAt = 0;
  private rival = NaN;
  private votes = 0;
  /** Disputed fixes in a row with no damage between them. */
  private cleanRun = 0;
  private damage = 0;
  private failures = 0;
  private waryUntil = 0;

  /** For a protocol with a checksum. Errors cancel only where many more are caught, so a clean line is believed. */
  vouchesFor(fix: Fix, now: number, counters: Counters): boolean {
    if (counters.checksumFailures !== this.failures) {
      this.failures = counters.checksumFailures;
      this.waryUntil = now + WARINESS;
    }
    if (now < this.waryUntil) return this.follows(fix, now, counters);
    if (now - this.at >= NOTE_INTERVAL && fix.mode !== NO_FIX) this.believe(fix, now);
    return true;
  }

  /** Whether the receiver's time is what is in doubt. */
  get disputesTime(): boolean {
    return this.votes > 0;
  }

  /** The next fix comes by another protocol, and need not follow from the last. */
  forget(): void {
    this.at = -Infinity;
    this.offset = NaN;
    this.votes = 0;
  }

  /** What is unknown, in either fix, is no ground for doubt. */
  follows(fix: Fix, now: number, counters: Counters): boolean {
    if (fix.mode === NO_FIX) return true;
    const offset = fix.time - now;
    // While the time is in dispute, a fix without one waits a little for the answer.
    if (this.votes > 0 && isNaN(offset) && this.mayDoubt()) return false;
    if (Math.abs(offset - this.offset) > JITTER + DRIFT * (now - this.offsetAt)) {
      this.vote(offset, counters.checksumFailures + counters.skippedBytes);
      if (this.votes < DOUBTS) return false;
    } else if (now - this.at < MEMORY && fix.mode === this.mode && fix.datum === this.datum) {
      const seconds = Math.max(now - this.at + (offset - this.offset || 0), now - this.at, 500) / 1000;
      if (this.jumps(fix, seconds) && this.mayDoubt()) return false;
    }
    this.believe(fix, now);
    return true;
  }

  private mayDoubt(): boolean {
    this.doubts++;
    return this.doubts <= DOUBTS;
  }

  private vote(offset: number, damage: number): void {
    this.cleanRun = damage === this.damage && !isNaN(this.rival) ? this.cleanRun + 1 : 0;
    // Votes for one rival do not pass to another, unless the line was clean: then it is the clock that is erratic.
    if (Math.abs(offset - this.rival) < JITTER) this.votes += this.cleanRun ? 1 : NOISY_VOTE;
    else this.votes = this.cleanRun;
    this.damage = damage;
    this.rival = offset;
  }

  private believe(fix: Fix, now: number): void {
    if (fix.time > 0) {
      const offset = fix.time - now;
      const lowest = this.offset - CREEP - DRIFT * (now - this.offsetAt);
      const near = offset > lowest - JITTER && offset < this.offset + JITTER;
      this.offset = near ? Math.max(lowest, Math.min(offset, this.offset + LEAP)) : offset;
      this.offsetAt = now;
      this.rival = NaN;
      this.votes = 0;
    }
    this.doubts = 0;
    this.at = now;
    this.mode = fix.mode;
    this.datum = fix.datum;
    this.latitude = fix.latitude;
    this.longitude = fix.longitude;
    this.height = fix.height || fix.altitude;
    this.speed = fix.speed;
  }

  private jumps(fix: Fix, seconds: number): boolean {
    const change = ACCELERATION * seconds;
    const travel = seconds * (isNaN(fix.speed) ? this.speed : fix.speed);
    const reach = SCATTER + travel + (seconds * change) / 2;
    return (
      roughDistance(this, fix) > reach ||
      Math.abs((fix.height || fix.altitude) - this.height) >
        2 * SCATTER + travel + seconds * (Math.abs(fix.climb) || 0) ||
      Math.abs(fix.speed - this.speed) > change
    );
  }
}
