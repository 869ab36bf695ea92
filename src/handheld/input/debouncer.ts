/** Turns samples of a keypad into presses. Arrows repeat; PAGE and MARK act on release, or when held. */
import { LONG, MARK, PAGE, RIGHT } from "./key.js";

export const NO_KEY = -1;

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

  /** Gives a key, or NO_KEY. */
  next(sample: number, now: number): number {
    const held = this.held;
    if (now - this.changedAt < SETTLE) return NO_KEY;
    if (sample !== this.down) this.changedAt = now;
    const fresh = sample & ~this.down;
    this.down &= sample;
    if (held !== NO_KEY && !((sample >> held) & 1)) {
      this.held = NO_KEY;
      if (held > RIGHT) return held;
    } else if (held !== NO_KEY && now >= this.dueAt) {
      this.dueAt = now + REPEAT;
      if (held <= RIGHT) return held;
      this.held = NO_KEY;
      return held + LONG;
    }
    if (!fresh) return NO_KEY;
    let key = 0;
    while (!((fresh >> key) & 1)) key++;
    const holds = key === PAGE || key === MARK;
    this.down |= 1 << key;
    // A hand that is holding MARK may well touch another key.
    if (this.held === MARK) return NO_KEY;
    this.held = holds || key <= RIGHT ? key : NO_KEY;
    this.dueAt = now + (holds ? HOLD : FIRST_REPEAT);
    return holds ? NO_KEY : key;
  }
}
