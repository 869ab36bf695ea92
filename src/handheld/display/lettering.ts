/** Measures a run of letters, and paints it into a box in the largest font that fits. */
import { LETTER_HEIGHT, type Framebuffer } from "./framebuffer.js";
import { WIDTHS } from "./generated/font.js";

/** The style of a cell is any sum of these; it is aligned left without them. */
export const CENTRE = 1;
export const RIGHT = 2;
export const INVERSE = 4;
/** The small font, even where a larger one would fit. */
export const SMALL = 8;
/** No larger than the font of a line, which is the large one if the screen's `unit` is 2. */
export const PLAIN = 16;

export const NO_CURSOR = -1;

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** By the scale that there is room for, the largest that the fonts have. */
const SCALES = /*#__PURE__*/ new Uint8Array([1, 1, 2, 3, 4, 4, 6]);

function gapAt(scale: number): number {
  return scale > 2 ? 2 : 1;
}

/** The letters' own dots at a scale of 1. */
export function dotsOf(letters: Uint8Array, from: number, to: number): number {
  let dots = 0;
  for (let i = from; i < to; i++) dots += WIDTHS[letters[i]];
  return dots;
}

export function widthAt(scale: number, dots: number, count: number): number {
  return dots * scale + (count - 1) * gapAt(scale);
}

/** The largest scale, up to `most`, at which so many letters of so many dots fit in a box; or else 1. */
export function scaleFor(dots: number, count: number, width: number, height: number, most: number): number {
  let scale = SCALES[Math.min(most, SCALES.length - 1, height >> 3)];
  while (scale > 1 && widthAt(scale, dots, count) > width) scale = SCALES[scale - 1];
  return scale;
}

/**
 * Paints the letters from `start` to `end` into a box. Those before `first` are there already, and then only the rest
 * are painted. `box` is left as the part that has changed.
 */
export function paint(
  frame: Framebuffer,
  box: Box,
  letters: Uint8Array,
  start: number,
  first: number,
  end: number,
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
  const from = last === end ? first : start;
  if (from > start) {
    box.width = widthAt(scale, dotsOf(letters, from, end), end - from);
    box.x = left + wide - box.width;
    box.y = top;
    box.height = LETTER_HEIGHT * scale;
    left = box.x;
  }
  frame.fill(box.x, box.y, box.width, box.height, (style & INVERSE) !== 0);
  for (let i = from; i < last; i++) {
    const across = WIDTHS[letters[i]] * scale;
    if (i === cursor) highlight(frame, box, left, top, across, LETTER_HEIGHT * scale);
    frame.letter(letters[i], left, top, scale);
    left += across + gapAt(scale);
  }
}

/** A block one dot larger than a letter, as far as the box allows. */
function highlight(frame: Framebuffer, box: Box, x: number, y: number, width: number, height: number): void {
  const left = Math.max(box.x, x - 1);
  const top = Math.max(box.y, y - 1);
  frame.fill(left, top, Math.min(box.x + box.width, x + width + 1) - left, y + height - top, true);
}
