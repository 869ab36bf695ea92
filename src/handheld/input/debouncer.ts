/** Turns samples of a keypad into presses. Some keys repeat. Some act on release, or else when they have been held. */
import * as key from "./key.js";

export const NO_KEY = -1;

/** Bit k is for key k. */
const REPEATING =
  (1 << key.UP) | (1 << key.DOWN) | (1 << key.LEFT) | (1 << key.RIGHT) | (1 << key.BUTTON_A) | (1 << key.BUTTON_B);
const HOLDING = (1 << key.PAGE) | (1 << key.MARK) | (1 << key.BUTTON_X) | (1 << key.BUTTON_Y);
/** Holding one of these is man overboard. */
export const URGENT = (1 << key.MARK) | (1 << key.BUTTON_X);

/** In milliseconds. A change counts at once, and the contacts are then left alone while they settle. */
const SETTLE = 25;
const FIRST_REPEAT = 450;
const REPEAT = 120;
const HOLD = 1000;

export class Debouncer {
  /** The keys that are down. While there are none, a sample of 0 can be skipped. */
  down = 0;
  private changedAt = -SETTLE;
  /** The key that went down last and has more to do, and when. */
  private held = NO_KEY;
  private dueAt = 0;
  /** The held key was meant for a screen that has gone. */
  private stale = false;

  /** Gives a key, or NO_KEY. */
  next(sample: number, now: number): number {
    if (now - this.changedAt < SETTLE) return NO_KEY;
    if (sample !== this.down) this.changedAt = now;
    this.down &= sample;
    const fromHeld = this.held === NO_KEY ? NO_KEY : this.followHeld(now);
    return fromHeld === NO_KEY ? this.takeFresh(sample & ~this.down, now) : fromHeld;
  }

  /** The milliseconds until a key that is held repeats, or has been held long enough. */
  timeLeft(now: number): number {
    return this.held !== NO_KEY && this.dueAt > now ? this.dueAt - now : Infinity;
  }

  /** A key that is down now does nothing more until it is released, unless it is being held for man overboard. */
  interrupt(): void {
    this.stale = true;
  }

  private followHeld(now: number): number {
    const held = this.held;
    const bit = 1 << held;
    if (!(this.down & bit)) {
      this.held = NO_KEY;
      return HOLDING & bit && !this.stale ? held : NO_KEY;
    }
    if (now < this.dueAt || (this.stale && !(URGENT & bit))) return NO_KEY;
    this.dueAt = now + REPEAT;
    if (REPEATING & bit) return held;
    this.held = NO_KEY;
    return held + key.LONG;
  }

  private takeFresh(fresh: number, now: number): number {
    if (fresh === 0) return NO_KEY;
    let code = 0;
    while (!(fresh & (1 << code))) code++;
    const bit = 1 << code;
    this.down |= bit;
    // A hand that is holding for man overboard may well touch another key.
    if (this.held !== NO_KEY && URGENT & (1 << this.held)) return NO_KEY;
    this.held = (HOLDING | REPEATING) & bit ? code : NO_KEY;
    this.dueAt = now + (HOLDING & bit ? HOLD : FIRST_REPEAT);
    this.stale = false;
    return HOLDING & bit ? NO_KEY : code;
  }
}
