/**
 * The contacts under the keys. The handheld reads them as it does a board's, so holding and repeating are its own work.
 * A click may be over between two ticks, so each change waits its turn and lasts long enough to be believed.
 */
import type { Keypad } from "../../../handheld/index.js";

/** In milliseconds: a little longer than the handheld lets contacts settle. */
const SHORTEST_CHANGE = 30;

export class Contacts implements Keypad {
  /** Bit k is for key k: what the user has down, and what the handheld is being told. */
  private down = 0;
  private told = 0;
  private toldAt = -Infinity;
  private readonly waiting: number[] = [];

  /** `now` is the handheld's time. */
  constructor(private readonly now: () => number) {}

  get isInUse(): boolean {
    return this.told !== 0 || this.waiting.length > 0;
  }

  set(code: number, isDown: boolean): void {
    const down = isDown ? this.down | (1 << code) : this.down & ~(1 << code);
    if (down !== this.down) this.waiting.push(down);
    this.down = down;
  }

  read(): number {
    const now = this.now();
    // A new handheld's time starts again from nothing.
    const hasSettled = now < this.toldAt || now - this.toldAt >= SHORTEST_CHANGE;
    if (hasSettled && this.waiting.length > 0) {
      this.told = this.waiting.shift() ?? 0;
      this.toldAt = now;
    }
    return this.told;
  }
}
