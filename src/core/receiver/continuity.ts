/** TSIP has no checksum and NMEA a weak one, so some damage shows only as a fix that cannot follow from the one before. */
import { NO_FIX, type Fix } from "../navigation/fix.js";
import { roughDistance } from "../navigation/rough.js";

/** Metres by which a fix may jump as satellites come and go. Heights jump twice as far. */
const SCATTER = 25;
/** In metres a second squared: 2 g. */
const ACCELERATION = 20;
/** In milliseconds: the longest gap across which places are compared. */
const MEMORY = 10000;
/** Milliseconds by which a fix's delay may vary, and the fraction by which the host's clock may run wrong. */
const JITTER = 2500;
const DRIFT = 0.01;
/** After so many doubts in a row, it is the earlier fix that was wrong. */
const DOUBTS = 3;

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

  /** What is unknown, in either fix, is no ground for doubt. */
  follows(fix: Fix, now: number): boolean {
    if (fix.mode === NO_FIX) return true;
    const offset = fix.time - now;
    const height = isNaN(fix.height) ? fix.altitude : fix.height;
    if (Math.abs(offset - this.offset) > JITTER + DRIFT * (now - this.offsetAt)) {
      this.votes = Math.abs(offset - this.rival) < JITTER ? this.votes + 1 : 0;
      this.rival = offset;
      if (this.votes < DOUBTS) return false;
    } else if (now - this.at < MEMORY && fix.mode === this.mode && fix.datum === this.datum) {
      const seconds = Math.max(now - this.at + (offset - this.offset || 0), now - this.at, 500) / 1000;
      if (this.jumps(fix, height, seconds) && this.doubts++ < DOUBTS) return false;
    }
    if (!isNaN(offset)) {
      this.offset = offset;
      this.offsetAt = now;
    }
    this.rival = NaN;
    this.doubts = 0;
    this.at = now;
    this.mode = fix.mode;
    this.datum = fix.datum;
    this.latitude = fix.latitude;
    this.longitude = fix.longitude;
    this.height = height;
    this.speed = fix.speed;
    return true;
  }

  private jumps(fix: Fix, height: number, seconds: number): boolean {
    const change = ACCELERATION * seconds;
    const travel = seconds * (isNaN(fix.speed) ? this.speed : fix.speed);
    const reach = SCATTER + travel + (seconds * change) / 2;
    return (
      roughDistance(this, fix) > reach ||
      Math.abs(height - this.height) > 2 * SCATTER + travel + seconds * (Math.abs(fix.climb) || 0) ||
      Math.abs(fix.speed - this.speed) > change
    );
  }
}
