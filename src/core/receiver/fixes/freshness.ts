/**
 * Judges whether a fix is of the present. The decoder may hold an unfinished epoch through a gap and report it
 * afterwards; such a fix shows itself by having advanced less than the host's clock.
 */
import { NO_FIX, type Fix } from "../../navigation/fix.js";

/** Milliseconds by which a fix may be later than its interval, and by which the fixes may fall behind. */
export const GRACE = 1500;
/** Dropped bytes can leave an epoch unfinished on either side of them, so the next two fixes get less grace. */
const GRACE_AFTER_DROP = 400;
const FIXES_AFTER_DROP = 2;
/** After so many late fixes in a row, it is the receiver's clock that has moved. */
const DOUBTS = 3;
/** Milliseconds of lag that each fix puts down to the clock of the host. */
const FORGIVEN = 100;
const DAY_SECONDS = 86400;

export class Freshness {
  /** When the latest good report came. */
  at = 0;
  private timeOfDay = NaN;
  private reportedAt = 0;
  private doubts = 0;
  /** How far the fixes have fallen behind, so that small delays cannot add up. */
  private lag = 0;
  /** The fixes that are still to be judged as after a drop. */
  private suspects = 0;

  reset(now: number): void {
    this.at = now;
    this.reportedAt = now;
    this.timeOfDay = NaN;
    this.doubts = 0;
  }

  noteDrop(): void {
    this.suspects = FIXES_AFTER_DROP;
  }

  /** `life` is the milliseconds for which a fix stays fresh. */
  accepts(fix: Fix, now: number, life: number): boolean {
    let advance = fix.timeOfDay - this.timeOfDay;
    if (advance < -DAY_SECONDS / 2) advance += DAY_SECONDS;
    else if (advance >= DAY_SECONDS / 2) advance -= DAY_SECONDS;
    const lag = this.lag + now - this.at - 1000 * advance;
    const grace = this.suspects > 0 ? GRACE_AFTER_DROP : GRACE;
    const late = isNaN(advance) ? now - this.reportedAt > life : lag > grace;
    if (this.suspects > 0) this.suspects--;
    this.reportedAt = now;
    if (late && this.doubts < DOUBTS) {
      this.doubts++;
      return fix.mode === NO_FIX;
    }
    this.lag = !late && lag > FORGIVEN ? lag - FORGIVEN : 0;
    this.doubts = 0;
    this.at = now;
    this.timeOfDay = fix.timeOfDay;
    return true;
  }
}
