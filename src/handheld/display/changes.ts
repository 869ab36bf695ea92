/** Which parts of the framebuffer the display has not had yet. They are kept, and sent, in bands of eight rows. */

export interface DisplayHooks {
  /** Sends a part of the framebuffer to the display. It starts on a whole byte, and ends on one or at the edge. */
  onDraw?(x: number, y: number, width: number, height: number): void;
  /** The most rows that one call sends: 32 by default. For a display that takes only whole frames, its height. */
  rowsPerStep?: number;
}

const BAND = 8;
const ROWS_PER_STEP = 32;

export class Changes {
  /** Something is drawn and not sent. */
  pending = false;
  /** For each band, the first changed byte of a row and the one after the last, which is 0 if none has changed. */
  private readonly spans: Uint8Array;

  constructor(height: number) {
    this.spans = new Uint8Array(2 * Math.ceil(height / BAND));
  }

  note(x: number, y: number, width: number, height: number): void {
    const spans = this.spans;
    const left = x > 0 ? x >> 3 : 0;
    const right = (x + width + 7) >> 3;
    const end = Math.min(spans.length, 2 * ((y + height + BAND - 1) >> 3));
    if (right <= left) return;
    for (let at = y > 0 ? 2 * (y >> 3) : 0; at < end; at += 2) {
      const before = spans[at + 1];
      if (before === 0 || left < spans[at]) spans[at] = left;
      if (right > before) spans[at + 1] = right;
    }
    this.pending = true;
  }

  /** Sends the first run of changed bands of a screen of this size. */
  send(hooks: DisplayHooks, width: number, height: number): void {
    const spans = this.spans;
    const rows = hooks.rowsPerStep ?? ROWS_PER_STEP;
    if (rows >= height) this.note(0, 0, width, height);
    const first = this.nextChanged(0);
    const mostBands = rows >= height ? spans.length : Math.max(1, rows >> 3);
    let end = first;
    let left = width;
    let right = 0;
    for (; end < first + mostBands && spans[2 * end + 1] > 0; end++) {
      left = Math.min(left, 8 * spans[2 * end]);
      right = Math.max(right, Math.min(width, 8 * spans[2 * end + 1]));
      spans[2 * end + 1] = 0;
    }
    this.pending = 2 * this.nextChanged(end) < spans.length;
    if (right > left) hooks.onDraw?.(left, BAND * first, right - left, Math.min(height, BAND * end) - BAND * first);
  }

  private nextChanged(from: number): number {
    let band = from;
    while (this.spans[2 * band + 1] === 0) band++;
    return band;
  }
}
