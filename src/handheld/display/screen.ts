/**
 * Draws only what has changed, a little at a time. A page describes its whole screen on every pass, as cells and regions
 * in a fixed order. Each is drawn only if its content differs from the last pass, and only while the step has work to
 * spare; what is left over waits for the next pass.
 */
import { Framebuffer } from "./framebuffer.js";
import { WIDTHS } from "./generated/font.js";
import { Text } from "./text.js";

/** The style of a cell is any sum of these; it is aligned left without them. */
export const CENTRE = 1;
export const RIGHT = 2;
export const INVERSE = 4;
/** The small font, even where a larger one would fit. */
export const SMALL = 8;

/** Work is counted in XS bytecodes, roughly. This much leaves a step well inside 3.2 million instructions. */
const BUDGET = 15000;
const MOST_CELLS = 32;
/** Mostly only the last letters of a cell change, and then only they are drawn. */
const TAIL = 3;
/** Rows in a band. Changes are kept, and sent, by the band. */
const BAND = 8;

export interface ScreenHooks {
  /** Memory for the framebuffer, where the display needs a special kind. */
  pixels?: Uint8Array;
  /** Sends a part of the framebuffer to the display. `x` and `width` are multiples of 8. */
  onDraw?(x: number, y: number, width: number, height: number): void;
  /** The most rows that one call sends: 32 by default. For a display that takes only whole frames, its height. */
  rowsPerStep?: number;
  /** Hears of every cell on every pass, for tests and screen readers. `fits` is false if it had to be cut. */
  onText?(text: Text, x: number, y: number, width: number, height: number, fits: boolean): void;
}

function gapAt(scale: number): number {
  return scale > 2 ? 2 : 1;
}

export class Screen {
  readonly frame: Framebuffer;
  /** The content of the next cell. */
  readonly text: Text = new Text();
  readonly width: number;
  readonly height: number;
  /** 1, or 2 on a screen with room for everything at twice the size. */
  readonly unit: number;
  /** The height of a line. The title takes the first, and six more follow. */
  readonly row: number;
  /** The letter of the next cell that is to stand out, or -1. */
  cursor = -1;
  /** @internal Another pass is needed. */
  unfinished = true;
  /** @internal Something is drawn and not sent. */
  unsent = false;

  private readonly hooks: ScreenHooks;
  /** For each cell a hash of its content, and then one of all but its tail. */
  private readonly shown = new Int32Array(2 * MOST_CELLS);
  /** For each band, the first changed byte and the one after the last. */
  private readonly changed: Uint8Array;
  private index = 0;
  private spent = 0;
  private variant = 0;

  constructor(width: number, height: number, hooks: ScreenHooks) {
    if (!(width >= 128 && width <= 1024 && width % 8 === 0 && height >= 64 && height % BAND === 0)) {
      throw new Error("a screen is at least 128 by 64, in multiples of 8");
    }
    this.frame = new Framebuffer(width, height, hooks.pixels);
    this.width = width;
    this.height = height;
    this.unit = width >= 240 && height >= 128 ? 2 : 1;
    this.row = 9 * this.unit;
    this.hooks = hooks;
    this.changed = new Uint8Array((2 * height) / BAND);
  }

  /** A page that has several arrangements names the one that follows. A change clears the screen below the title. */
  layout(variant: number): void {
    if (variant !== this.variant) this.wipe(variant);
  }

  /** Shows `text` in the largest font that fits, and empties it. */
  cell(x: number, y: number, width: number, height: number, style = 0): void {
    const text = this.text;
    const cursor = this.cursor;
    const bytes = text.bytes;
    const length = text.length;
    const index = this.index;
    const kept = length > TAIL ? length - TAIL : 0;
    let head = style + 16 * cursor + 1024 * length;
    let i = 0;
    while (i < kept) head = (head << 7) ^ (head >> 25) ^ (bytes[i++] * 40503);
    let hash = head;
    // The head stays where it is only if the tail keeps its width.
    for (; i < length; head += WIDTHS[bytes[i++] - 32]) hash = (hash << 7) ^ (hash >> 25) ^ (bytes[i] * 40503);
    if (this.hooks.onText)
      this.hooks.onText(text, x, y, width, height, this.widthOf(0, length, 1) <= width && height >= 8);
    const from = this.shown[index] && this.shown[MOST_CELLS + index] === (head | 0) && cursor < 0 ? kept : 0;
    if (this.claim(hash, (45 * (length - from) + 70) * (height < 32 ? height : 32))) {
      this.shown[MOST_CELLS + index] = head;
      this.paint(x, y, width, height, style, from);
    }
    text.length = 0;
    this.cursor = -1;
  }

  /** A cell as wide as the screen, on a line from 1 to 6, and `lines` high. */
  line(line: number, style = 0, lines = 1): void {
    this.cell(0, line * this.row + 1, this.width, lines * this.row, style);
  }

  /**
   * Says whether to draw in `frame` now, which is when `signature` has changed. The area is then blank, and dots, lines
   * and circles are kept inside it. `dots` is about how many will be drawn.
   */
  region(x: number, y: number, width: number, height: number, signature: number, dots = 100): boolean {
    if (!this.claim(signature, 60 * (dots + height))) return false;
    this.shown[MOST_CELLS + this.index - 1] = 0;
    this.frame.fill(x, y, width, height, false);
    this.frame.clip(x, y, width, height);
    this.touch(x, y, width, height);
    return true;
  }

  /** For a page that adds to a region by itself: notes the work, and says whether the step has room for more. */
  spend(dots: number): boolean {
    if ((this.spent += 60 * dots) < BUDGET) return true;
    this.unfinished = true;
    return false;
  }

  /** Notes that an area was drawn in, outside `cell` and `region`. */
  touch(x: number, y: number, width: number, height: number): void {
    const changed = this.changed;
    const left = x >> 3;
    const right = (x + width + 7) >> 3;
    for (let at = 2 * (y >> 3), end = 2 * ((y + height - 1) >> 3); at <= end; at += 2) {
      const before = changed[at + 1];
      if (!before || left < changed[at]) changed[at] = left;
      if (right > before) changed[at + 1] = right;
    }
    this.unsent = true;
  }

  /** Writes `text` in the small font, centred on a point of a region, and empties it. */
  tag(x: number, y: number, inverse: boolean): void {
    const width = this.widthOf(0, this.text.length, 1) + 2;
    this.paint(x - (width >> 1), y - 4, width, 9, CENTRE + (inverse ? INVERSE : 0), 0);
    this.text.length = 0;
  }

  /** @internal */
  begin(): void {
    this.index = this.spent = 0;
    this.unfinished = false;
  }

  /** @internal Forgets what the page has drawn. The title's two cells come first. */
  wipe(variant = 0): void {
    this.variant = variant;
    this.shown.fill(0, 2, MOST_CELLS);
    this.frame.fill(0, this.row, this.width, this.height - this.row, false);
    this.touch(0, this.row, this.width, this.height - this.row);
  }

  /** @internal Sends the first run of changed bands. */
  send(): void {
    const { changed, hooks } = this;
    const rows = hooks.rowsPerStep ?? 32;
    const whole = rows >= this.height;
    let first = 0;
    while (!whole && first < changed.length && !changed[first + 1]) first += 2;
    let end = first;
    let left = whole ? 0 : 255;
    let right = whole ? this.width >> 3 : 0;
    for (
      ;
      end < changed.length && (whole || changed[end + 1]) && (end === first || (end - first) * 4 + BAND <= rows);
      end += 2
    ) {
      left = Math.min(left, changed[end]);
      right = Math.max(right, changed[end + 1]);
      changed[end + 1] = 0;
    }
    let next = end;
    while (next < changed.length && !changed[next + 1]) next += 2;
    this.unsent = next < changed.length;
    if (end > first && hooks.onDraw) hooks.onDraw(8 * left, 4 * first, 8 * (right - left), 4 * (end - first));
  }

  private claim(content: number, cost: number): boolean {
    const index = this.index++;
    if (index >= MOST_CELLS) throw new Error("a page has more than 30 cells and regions");
    // 0 stands for a blank.
    if (this.shown[index] === (content || -1)) return false;
    if (this.spent && this.spent + cost > BUDGET) return !(this.unfinished = true);
    this.spent += cost;
    this.shown[index] = content || -1;
    return true;
  }

  private widthOf(from: number, to: number, scale: number): number {
    const bytes = this.text.bytes;
    let dots = 0;
    for (let i = from; i < to; i++) dots += WIDTHS[bytes[i] - 32];
    return dots * scale + (to - from - 1) * gapAt(scale);
  }

  /** Draws the letters from `from` on, and with 0 the whole cell. */
  private paint(x: number, y: number, width: number, height: number, style: number, from: number): void {
    const { frame, cursor } = this;
    const { bytes } = this.text;
    let length = this.text.length;
    let scale = style & SMALL || height < 16 ? 1 : height < 32 ? 2 : 4;
    let wide = this.widthOf(0, length, scale);
    while (wide > width && scale > 1) wide = this.widthOf(0, length, (scale >>= 1));
    for (; wide > width; from = 0) wide = this.widthOf(0, --length, scale);
    const margin = Math.min(1, width - wide);
    const top = y + Math.min(height - 8 * scale, (height - 7 * scale) >> 1);
    let left = x + (style & CENTRE ? (width - wide) >> 1 : style & RIGHT ? width - wide - margin : margin);
    if (from) {
      width = this.widthOf(from, length, scale);
      x = left += wide - width;
    }
    frame.fill(x, y, width, height, (style & INVERSE) !== 0);
    this.touch(x, y, width, height);
    for (let i = from; i < length; i++) {
      const dots = WIDTHS[bytes[i] - 32] * scale;
      if (i === cursor) frame.fill(Math.max(0, left - 1), top - 1, dots + 2, 8 * scale + 1, true);
      frame.letter(bytes[i], left, top, scale);
      left += dots + gapAt(scale);
    }
  }
}

/** Folds a number into the signature of a region. */
export function mix(signature: number, value: number): number {
  return (signature << 7) ^ (signature >> 25) ^ ((value | 0) * 40503);
}
