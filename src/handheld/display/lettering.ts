/** Measures a run of letters, and paints it into a box in the largest font that fits. */
import { LETTER_HEIGHT, type Framebuffer } from "./framebuffer.js";
import { WIDTHS } from "./generated/font.js";
import { isDigit } from "./label.js";

/** The style of a cell is any sum of these; it is aligned left without them. */
export const CENTRE = 1;
export const RIGHT = 2;
export const INVERSE = 4;
/** The small font, even where a larger one would fit. */
export const SMALL = 8;
/** No larger than the font of a line, which is the large one if the screen's `unit` is 2. */
export const PLAIN = 16;

export const NO_CURSOR = -1;
/** A run of digits is kept in one number, the last digit lowest. */
export const DIGIT_BITS = 4;
const DIGIT_MASK = (1 << DIGIT_BITS) - 1;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** By the scale that there is room for, the largest that the fonts have. */
const SCALES = /*#__PURE__*/ new Uint8Array([1, 1, 2, 3, 4, 4, 6]);

/** @inline */
function gapAt(scale: number): number {
  return scale > 2 ? 2 : 1;
}

/** The letters' own dots at a scale of 1. */
export function dotsOf(letters: Uint8Array, from: number, to: number): number {
  let dots = 0;
  for (let i = from; i < to; i++) dots += WIDTHS[letters[i]];
  return dots;
}

/** @inline */
export function widthAt(scale: number, dots: number, count: number): number {
  return dots * scale + (count - 1) * gapAt(scale);
}

/** The largest scale, up to `most`, at which so many letters of so many dots fit in a box; or else 1. */
export function scaleFor(dots: number, count: number, width: number, height: number, most: number): number {
  let scale = SCALES[Math.min(most, SCALES.length - 1, height >> 3)];
  while (scale > 1 && widthAt(scale, dots, count) > width) scale = SCALES[scale - 1];
  return scale;
}

/** How many digits differ, given the exclusive or of two runs of them. */
export function digitsIn(changes: number): number {
  let count = 0;
  for (let rest = changes; rest !== 0; rest >>>= DIGIT_BITS) if (rest & DIGIT_MASK) count++;
  return count;
}

/**
 * Paints the letters from `start` to `end` into a box. Unless `changes` is 0 they are there already, but for some digits:
 * it is the exclusive or of the old digits and the new. `box` is left as the part that has changed.
 */
export function paint(
  frame: Framebuffer,
  box: Box,
  letters: Uint8Array,
  start: number,
  end: number,
  changes: number,
  style: number,
  mostScale: number,
  cursor: number,
): void {
  let dots = dotsOf(letters, start, end);
  const scale = scaleFor(dots, end - start, box.width, box.height, mostScale);
  let last = end;
  for (; widthAt(scale, dots, last - start) > box.width && last > start; last--) dots -= WIDTHS[letters[last - 1]];
  const wide = widthAt(scale, dots, last - start);
  const spare = box.width - wide;
  // The row for descenders is left out of the centring, as far as there is room for it below.
  const top = box.y + Math.min(box.height - LETTER_HEIGHT * scale, (box.height - (LETTER_HEIGHT - 1) * scale) >> 1);
  let left = box.x + Math.min(1, spare);
  if (style & CENTRE) left = box.x + (spare >> 1);
  else if (style & RIGHT) left = box.x + Math.max(0, spare - 1);
  if (changes !== 0 && last === end) {
    box.x = left + wide;
    box.y = top;
    return changeDigits(frame, box, letters, end, changes, scale);
  }
  frame.fill(box.x, box.y, box.width, box.height, (style & INVERSE) !== 0);
  for (let i = start; i < last; i++) {
    const across = WIDTHS[letters[i]] * scale;
    if (i === cursor) highlight(frame, box, left, top, across, LETTER_HEIGHT * scale);
    frame.letter(letters[i], left, top, scale);
    left += across + gapAt(scale);
  }
}

/** Works leftward from the top right corner of the text, at which `box` starts. */
function changeDigits(
  frame: Framebuffer,
  box: Box,
  letters: Uint8Array,
  end: number,
  changes: number,
  scale: number,
): void {
  const gap = gapAt(scale);
  let left = box.x + gap;
  let right = 0;
  for (let i = end - 1, rest = changes; rest !== 0; i--) {
    const letter = letters[i];
    const across = WIDTHS[letter] * scale;
    left -= across + gap;
    if (!isDigit(letter)) continue;
    const change = rest & DIGIT_MASK;
    rest >>>= DIGIT_BITS;
    if (change === 0) continue;
    frame.letter(letter, left, box.y, scale, letter ^ change);
    if (right === 0) right = left + across;
  }
  box.x = left;
  box.width = right - left;
  box.height = LETTER_HEIGHT * scale;
}

/** A block one dot larger than a letter, as far as the box allows. */
function highlight(frame: Framebuffer, box: Box, x: number, y: number, width: number, height: number): void {
  const left = Math.max(box.x, x - 1);
  const top = Math.max(box.y, y - 1);
  frame.fill(left, top, Math.min(box.x + box.width, x + width + 1) - left, y + height - top, true);
}
