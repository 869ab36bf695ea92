/**
 * Erasing a sector of flash stops the processor for 45 ms, which is longer than a UART's own buffer lasts at 9600 baud.
 * A receiver sends at the same points of every second, so the last second tells when the line will be quiet.
 */

/** The history has one bit for each 64 ms, the newest lowest, set if bytes may have arrived. */
const BIN_BITS = 6;
/** After more than so many between two calls, nobody has been watching. */
const LONGEST_GAP = 3;
/** The present bin, and the three that end about 900 ms ago: what was then to come is to come now. */
const MUST_BE_CLEAR = 1 | (0b111 << 14);

/** A reply to what was sent follows no pattern, and comes within so many. */
const REPLY_BINS = 8;

export class QuietSpells {
  /** Bytes have arrived, and have left, since the last call of `begins`. */
  heard = false;
  sent = false;
  private history = -1;
  private bin = 0;
  /** The bins for which a reply may still come. */
  private awaiting = 0;

  /** True, at most once in a bin, if no bytes are expected soon. */
  begins(now: number): boolean {
    const { heard, sent } = this;
    this.heard = false;
    this.sent = false;
    const bin = now >> BIN_BITS;
    const passed = bin - this.bin;
    this.bin = bin;
    // Nothing is known of the time before the counter wrapped, or before a gap.
    let history = passed >= 0 && passed <= LONGEST_GAP ? this.history << passed : -1;
    if (heard) history |= ((1 << passed) - 1) | 1;
    this.history = history;
    if (sent) this.awaiting = REPLY_BINS;
    else if (this.awaiting > 0 && passed > 0) this.awaiting -= passed;
    return passed > 0 && this.awaiting <= 0 && (history & MUST_BE_CLEAR) === 0;
  }
}
