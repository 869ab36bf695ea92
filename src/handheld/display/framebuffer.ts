/** One bit a pixel, row by row, with the leftmost in the top bit and 1 for ink. Each row is padded to whole bytes. */
import * as Char from "../../core/characters.js";
import { LARGE, SMALL } from "./generated/font.js";
import type { Painter } from "./painter.js";

/** A letter is at most so many dots wide, and this high, at a scale of 1. */
const LETTER_WIDTH = 5;
export const LETTER_HEIGHT = 8;
const ALL_DOTS = 0xff;
const LEFTMOST_DOT = 0x80;
/** Lines are stepped in 65536ths of a pixel, since a small processor has no floating point. */
const FRACTION_BITS = 16;
const ONE = 1 << FRACTION_BITS;
/** A line is cut this far outside the middle of the last pixel, so that it still rounds to that. */
const NEARLY_HALF = 0.4;

/** For each run of five dots, that run with every dot twice as wide; then the same, three times. */
/*#__NO_SIDE_EFFECTS__*/
function widenedRuns(): Uint16Array {
  const runs = 1 << LETTER_WIDTH;
  const table = new Uint16Array(2 * runs);
  for (let at = 0; at < table.length; at++) {
    const times = at < runs ? 2 : 3;
    for (let dot = 0; dot < LETTER_WIDTH; dot++) if ((at >> dot) & 1) table[at] |= ((1 << times) - 1) << (times * dot);
  }
  return table;
}

const WIDENED = widenedRuns();

export class Framebuffer {
  readonly width: number;
  readonly height: number;
  readonly bytes: Uint8Array;
  /** The bytes in a row. */
  readonly stride: number;
  /** @internal */
  painter: Painter | undefined = undefined;
  /** Dots, lines and circles are drawn only in here. */
  private left = 0;
  private top = 0;
  private right = 0;
  private bottom = 0;

  constructor(width: number, height: number, bytes?: Uint8Array) {
    this.width = width;
    this.height = height;
    this.stride = (width + 7) >> 3;
    this.bytes = bytes ?? new Uint8Array(this.stride * height);
    if (this.bytes.length !== this.stride * height) throw new Error("pixels has the wrong length for the screen");
  }

  /** Keeps dots, lines and circles inside an area. `Screen.region` does this by itself. */
  clip(x: number, y: number, width: number, height: number): void {
    this.left = Math.max(0, x);
    this.top = Math.max(0, y);
    this.right = Math.min(this.width, x + width) - 1;
    this.bottom = Math.min(this.height, y + height) - 1;
  }

  /** Whether a box, given by its middle and half of its sides, lies wholly inside the clip. */
  holds(x: number, y: number, across: number, down: number): boolean {
    return x - across >= this.left && x + across <= this.right && y - down >= this.top && y + down <= this.bottom;
  }

  /** In whole pixels, which must lie on the screen. */
  fill(x: number, y: number, width: number, height: number, ink: boolean): void {
    if (!(width > 0 && height > 0)) return;
    const { bytes, stride } = this;
    const value = ink ? ALL_DOTS : 0;
    const first = y * stride + (x >> 3);
    const end = first + height * stride;
    if (width === this.width) return void bytes.fill(value, first, end);
    if (this.painter) return this.painter.fill(bytes, stride, x, y, width, height, ink);
    const last = x + width - 1;
    const span = (last >> 3) - (x >> 3);
    const head = ALL_DOTS >> (x & 7);
    const tail = (ALL_DOTS << (7 - (last & 7))) & ALL_DOTS;
    if (span === 0) return this.fillColumn(first, end, head & tail, ink);
    this.fillColumn(first, end, head, ink);
    this.fillColumn(first + span, end, tail, ink);
    if (span > 1) for (let at = first; at < end; at += stride) bytes.fill(value, at + 1, at + span);
  }

  /** Whether an area, which must lie on the screen, has no ink. */
  isClear(x: number, y: number, width: number, height: number): boolean {
    const { bytes, stride } = this;
    for (let column = x; column < x + width; column = (column | 7) + 1) {
      const mask = (ALL_DOTS >> (column & 7)) & ~(ALL_DOTS >> Math.min(8, x + width - (column & ~7)));
      const first = y * stride + (column >> 3);
      for (let at = first; at < first + height * stride; at += stride) if (bytes[at] & mask) return false;
    }
    return true;
  }

  /** An outline. */
  box(x: number, y: number, width: number, height: number): void {
    this.fill(x, y, width, height, true);
    this.fill(x + 1, y + 1, width - 2, height - 2, false);
  }

  dot(x: number, y: number): void {
    if (x >= this.left && x <= this.right && y >= this.top && y <= this.bottom)
      this.bytes[y * this.stride + (x >> 3)] |= LEFTMOST_DOT >> (x & 7);
  }

  /** The ends may be fractions, and far off the screen. Gives the number of dots. */
  line(x0: number, y0: number, x1: number, y1: number): number {
    return this.trace(x0, y0, x1, y1, 1, false);
  }

  /** Inverts one dot in every `spacing` along a line. Doing so again restores what was there. */
  flipLine(x0: number, y0: number, x1: number, y1: number, spacing: number): number {
    return this.trace(x0, y0, x1, y1, spacing, true);
  }

  /** In whole pixels. Of one that does not fit, the part inside the clip is drawn. */
  circle(x: number, y: number, radius: number): void {
    const whole = this.holds(x, y, radius, radius);
    if (whole && this.painter) return this.painter.circle(this.bytes, this.stride, x, y, radius);
    let across = radius;
    let error = 1 - radius;
    for (let up = 0; up <= across; up++) {
      this.mirror(x, y, across, up, whole);
      this.mirror(x, y, up, across, whole);
      if (error >= 0) {
        across--;
        error -= 2 * across;
      }
      error += 2 * up + 3;
    }
  }

  /**
   * @internal Inverts the dots in which a letter differs from the `old` one, which by default is a blank. The scale is 1,
   * 2, 3, 4 or 6, and it must lie on the screen.
   */
  letter(code: number, x: number, y: number, scale: number, old: number = Char.SPACE): void {
    const smooth = scale % 2 === 0;
    const font = smooth ? LARGE : SMALL;
    const rows = smooth ? 2 * LETTER_HEIGHT : LETTER_HEIGHT;
    const first = (code - Char.SPACE) * rows;
    const toOld = (old - code) * rows;
    const times = smooth ? scale >> 1 : scale;
    const { bytes, stride, painter } = this;
    if (painter) return painter.letter(bytes, stride, x, y, font.buffer, first, toOld, rows, times);
    if (times > 1) return this.enlarge(font, first, toOld, rows, x, y, times);
    // Each row is shifted to its place in three bytes. A font's rows are as wide as it is high.
    const shift = 24 - rows - (x & 7);
    for (let row = first, end = first + rows, at = y * stride + (x >> 3); row < end; row++, at += stride) {
      const dots = (font[row] ^ font[row + toOld]) << shift;
      if (dots === 0) continue;
      bytes[at] ^= dots >> 16;
      if (dots & (ALL_DOTS << 8)) bytes[at + 1] ^= dots >> 8;
      if (dots & ALL_DOTS) bytes[at + 2] ^= dots;
    }
  }

  /** Each of the font's dots becomes a square of `times` dots each way. */
  private enlarge(
    font: ArrayLike<number>,
    first: number,
    toOld: number,
    rows: number,
    x: number,
    y: number,
    times: number,
  ): void {
    const { bytes, stride } = this;
    const table = (times - 2) << LETTER_WIDTH;
    const runMask = (1 << LETTER_WIDTH) - 1;
    for (let run = 0; run < rows / LETTER_HEIGHT; run++) {
      const left = x + run * LETTER_WIDTH * times;
      const fromRow = rows - (run + 1) * LETTER_WIDTH;
      const shift = 32 - LETTER_WIDTH * times - (left & 7);
      for (let row = first, line = y * stride + (left >> 3); row < first + rows; row++, line += times * stride) {
        let dots = WIDENED[table + (((font[row] ^ font[row + toOld]) >> fromRow) & runMask)] << shift;
        for (let at = line; dots; at++, dots <<= 8) {
          const byte = dots >>> 24;
          bytes[at] ^= byte;
          bytes[at + stride] ^= byte;
          if (times > 2) bytes[at + 2 * stride] ^= byte;
        }
      }
    }
  }

  private fillColumn(first: number, end: number, mask: number, ink: boolean): void {
    const { bytes, stride } = this;
    if (ink) for (let at = first; at < end; at += stride) bytes[at] |= mask;
    else for (let at = first, kept = ~mask; at < end; at += stride) bytes[at] &= kept;
  }

  /** A dot in each quarter round a centre. */
  private mirror(x: number, y: number, across: number, up: number, inside: boolean): void {
    const { bytes, stride } = this;
    for (let side = -1; side <= 1; side += 2) {
      const column = x + side * across;
      if (inside) {
        const dot = LEFTMOST_DOT >> (column & 7);
        bytes[(y + up) * stride + (column >> 3)] |= dot;
        bytes[(y - up) * stride + (column >> 3)] |= dot;
      } else {
        this.dot(column, y + up);
        this.dot(column, y - up);
      }
    }
  }

  private trace(x0: number, y0: number, x1: number, y1: number, spacing: number, flips: boolean): number {
    const { bytes, stride, left, top, right, bottom } = this;
    const dx = x1 - x0;
    const dy = y1 - y0;
    // The part of the line that is inside the clip, as fractions of its length.
    let from = 0;
    let to = 1;
    if (!this.holds(x0, y0, 0, 0) || !this.holds(x1, y1, 0, 0)) {
      from = Math.max(0, entry(x0, dx, left, right), entry(y0, dy, top, bottom));
      to = 1 - Math.max(0, entry(x1, -dx, left, right), entry(y1, -dy, top, bottom));
      if (!(from <= to)) return 0;
    }
    const steps = Math.ceil(Math.max(dx, -dx, dy, -dy) * (to - from)) || 1;
    const stepX = spacing * (((ONE * dx * (to - from)) / steps) | 0);
    const stepY = spacing * (((ONE * dy * (to - from)) / steps) | 0);
    let x = (ONE * (x0 + dx * from + 0.5)) | 0;
    let y = (ONE * (y0 + dy * from + 0.5)) | 0;
    const count = Math.floor(steps / spacing) + 1;
    if (this.painter) {
      this.painter.dots(bytes, stride, x, y, stepX, stepY, count, flips);
      return count;
    }
    for (let dot = 0; dot < count; dot++, x += stepX, y += stepY) {
      const column = x >> FRACTION_BITS;
      const at = (y >> FRACTION_BITS) * stride + (column >> 3);
      if (flips) bytes[at] ^= LEFTMOST_DOT >> (column & 7);
      else bytes[at] |= LEFTMOST_DOT >> (column & 7);
    }
    return count;
  }
}

/** The fraction of a run from `start` at which it comes between two bounds. Above 1 if it never does. */
function entry(start: number, run: number, low: number, high: number): number {
  if (start >= low - NEARLY_HALF && start <= high + NEARLY_HALF) return 0;
  const gap = start < low ? low - NEARLY_HALF - start : high + NEARLY_HALF - start;
  return gap * run > 0 ? gap / run : 2;
}
