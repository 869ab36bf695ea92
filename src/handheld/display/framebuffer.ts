/** One bit a pixel, row by row, with the leftmost in the top bit and 1 for ink: as both Poco and Espruino take it. */
import { LARGE, SMALL } from "./generated/font.js";

/** Five bits, each twice. */
// prettier-ignore
const DOUBLED = /*#__PURE__*/ new Uint16Array([
  0, 3, 12, 15, 48, 51, 60, 63, 192, 195, 204, 207, 240, 243, 252, 255,
  768, 771, 780, 783, 816, 819, 828, 831, 960, 963, 972, 975, 1008, 1011, 1020, 1023,
]);

export class Framebuffer {
  readonly width: number;
  readonly height: number;
  readonly bytes: Uint8Array;
  private readonly stride: number;
  /** Dots, lines and circles are drawn only in here. */
  private left = 0;
  private top = 0;
  private right = 0;
  private bottom = 0;

  constructor(width: number, height: number, bytes?: Uint8Array) {
    this.width = width;
    this.height = height;
    this.stride = width >> 3;
    this.bytes = bytes ?? new Uint8Array(this.stride * height);
    if (this.bytes.length !== this.stride * height) throw new Error("pixels has the wrong length for the screen");
  }

  /** @internal */
  clip(x: number, y: number, width: number, height: number): void {
    this.left = x;
    this.top = y;
    this.right = x + width - 1;
    this.bottom = y + height - 1;
  }

  /** In whole pixels, which must lie on the screen. */
  fill(x: number, y: number, width: number, height: number, ink: boolean): void {
    if (!(width > 0 && height > 0)) return;
    const { bytes, stride } = this;
    const value = ink ? 255 : 0;
    const span = ((x + width - 1) >> 3) - (x >> 3);
    const tail = (0xff80 >> ((x + width - 1) & 7)) & 255;
    const head = (255 >> (x & 7)) & (span ? 255 : tail);
    const first = y * stride + (x >> 3);
    const end = first + height * stride;
    if (width === this.width) return void bytes.fill(value, first, end);
    for (let column = 0; column <= span; column += span || 1) {
      const mask = column ? tail : head;
      if (ink) for (let at = first + column; at < end; at += stride) bytes[at] |= mask;
      else for (let at = first + column, kept = ~mask; at < end; at += stride) bytes[at] &= kept;
    }
    if (span > 1) for (let at = first; at < end; at += stride) bytes.fill(value, at + 1, at + span);
  }

  /** An outline. */
  box(x: number, y: number, width: number, height: number): void {
    this.fill(x, y, width, height, true);
    this.fill(x + 1, y + 1, width - 2, height - 2, false);
  }

  dot(x: number, y: number): void {
    if (x >= this.left && x <= this.right && y >= this.top && y <= this.bottom)
      this.bytes[y * this.stride + (x >> 3)] |= 128 >> (x & 7);
  }

  /** The ends may be fractions, and far off the screen. Gives the number of dots. */
  line(x0: number, y0: number, x1: number, y1: number): number {
    const { bytes, stride, left, top, right, bottom } = this;
    const dx = x1 - x0;
    const dy = y1 - y0;
    const inside =
      x0 >= left && x0 <= right && x1 >= left && x1 <= right && y0 >= top && y0 <= bottom && y1 >= top && y1 <= bottom;
    let from = 0;
    let to = 1;
    if (
      (x0 < left && x1 < left) ||
      (x0 > right && x1 > right) ||
      (y0 < top && y1 < top) ||
      (y0 > bottom && y1 > bottom)
    )
      return 0;
    for (let axis = 0; axis < 2 && !inside; axis++) {
      const run = axis ? dy : dx;
      const low = (axis ? top - y0 : left - x0) - 0.4;
      const high = (axis ? bottom - y0 : right - x0) + 0.4;
      if (run === 0) continue;
      from = Math.max(from, (run > 0 ? low : high) / run);
      to = Math.min(to, (run > 0 ? high : low) / run);
    }
    if (!(from <= to)) return 0;
    const steps = Math.ceil(Math.max(dx, -dx, dy, -dy) * (to - from)) || 1;
    // In 65536ths of a pixel: a small processor has no floating point.
    const stepX = ((65536 * dx * (to - from)) / steps) | 0;
    const stepY = ((65536 * dy * (to - from)) / steps) | 0;
    let x = (65536 * (x0 + dx * from + 0.5)) | 0;
    let y = (65536 * (y0 + dy * from + 0.5)) | 0;
    for (let i = 0; i <= steps; i++, x += stepX, y += stepY)
      bytes[(y >> 16) * stride + (x >> 19)] |= 128 >> ((x >> 16) & 7);
    return steps + 1;
  }

  /** In whole pixels. One that does not fit is left out. */
  circle(x: number, y: number, radius: number): void {
    const { bytes, stride } = this;
    if (x - radius < this.left || x + radius > this.right || y - radius < this.top || y + radius > this.bottom) return;
    for (let across = radius, up = 0, error = 1 - radius; up <= across;) {
      for (let turn = 0; turn < 4; turn++) {
        const column = x + (turn < 2 ? across : up) * (turn & 1 ? -1 : 1);
        const at = y * stride + (column >> 3);
        const rise = (turn < 2 ? up : across) * stride;
        bytes[at + rise] |= 128 >> (column & 7);
        bytes[at - rise] |= 128 >> (column & 7);
      }
      error += 2 * ++up + 1 - (error < 0 ? 0 : 2 * --across);
    }
  }

  /** @internal Inverts the dots of a letter, at a scale of 1, 2 or 4. It must lie on the screen. */
  letter(code: number, x: number, y: number, scale: number): void {
    const { bytes, stride } = this;
    const rows = scale > 1 ? LARGE : SMALL;
    const shift = (scale === 1 ? 24 : scale === 2 ? 16 : 12) - (x & 7);
    let row = (code - 32) * (scale > 1 ? 16 : 8);
    let line = y * stride + (x >> 3);
    const end = row + (scale > 1 ? 16 : 8);
    for (let bits = 0, at = 0; scale < 4 && row < end; line += stride) {
      for (bits = rows[row++] << shift, at = line; bits; bits <<= 8) bytes[at++] ^= bits >> 24;
    }
    for (let bits = 0, at = 0; row < end; row++, line += 2 * stride) {
      bits = ((DOUBLED[rows[row] >> 11] << 10) | DOUBLED[(rows[row] >> 6) & 31]) << shift;
      for (at = line; bits; bits <<= 8) {
        bytes[at + stride] ^= bits >> 24;
        bytes[at++] ^= bits >> 24;
      }
    }
  }
}
