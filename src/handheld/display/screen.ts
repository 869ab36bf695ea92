/**
 * Draws only what has changed, a little at a time. A page describes its whole screen on every pass, as cells and regions
 * in a fixed order. Each is drawn only if its content differs from the last pass, and only while the step has work to
 * spare; what is left over waits for the next pass.
 */
import * as Char from "../../core/characters.js";
import { constant } from "../constant.js";
import { Changes, type DisplayHooks } from "./changes.js";
import { Framebuffer, LETTER_HEIGHT } from "./framebuffer.js";
import { isDigit } from "./label.js";
import {
  CENTRE,
  DIGIT_BITS,
  digitsIn,
  dotsOf,
  INVERSE,
  NO_CURSOR,
  paint,
  PLAIN,
  RIGHT,
  scaleFor,
  SMALL,
  widthAt,
  type Box,
} from "./lettering.js";
import type { Painter } from "./painter.js";
import { Text } from "./text.js";

export interface ScreenHooks extends DisplayHooks {
  /** Memory for the framebuffer, where the display needs a special kind. */
  pixels?: Uint8Array;
  /** @internal */
  painter?: Painter;
  /** Hears of every cell on every pass, for tests and screen readers. `fits` is false if it had to be cut. */
  onText?(text: Text, x: number, y: number, width: number, height: number, fits: boolean): void;
}

/** The height of a line in the small font. */
export const SMALL_ROW = 9;

/** Work is counted in XS bytecodes, roughly. */
interface Costs {
  /** What a step may spend. */
  readonly budget: number;
  readonly dot: number;
  /** The most rows of a cell's pixels that are counted. */
  readonly rows: number;
}

/** This leaves a step well inside 3.2 million instructions. */
const INTERPRETED: Costs = constant({ budget: 15000, dot: 60, rows: 32 });
/** With a `Painter` pixels cost little, and a step on the Pico stays within 30 ms. */
const PAINTED: Costs = constant({ budget: 3400, dot: 20, rows: 3 });
/** For each row of pixels: of a letter, and of the cell round it. */
const COST_OF_LETTER = 45;
const COST_OF_CELL = 70;
/** Of putting a cell's text together, and comparing it. */
const COST_OF_WRITING = 300;
/** The cells of the title's line, of the buttons' hints, and of a page on the smallest screen; then more for each further line. */
export const TITLE_CELLS = 3;
const HINT_CELLS = 4;
const PAGE_CELLS = 30;
const CELLS_PER_LINE = 3;
const FEWEST_LINES = 7;
const LARGEST_SCALE = 6;
/** The hash of a cell that is blank on the screen. */
const WIPED = 0;
/** NaN equals nothing, so this stands for it as a signature. */
const UNKNOWN = -Infinity;
const NO_GROUP = -1;
const SCATTERER = 40503;

/** Folds a number into the signature of a region. @inline */
export function mix(signature: number, value: number): number {
  return (signature << 7) ^ (signature >>> 25) ^ ((value | 0) * SCATTERER);
}

export class Screen {
  readonly frame: Framebuffer;
  /** The content of the next cell. */
  readonly text: Text = new Text();
  readonly width: number;
  readonly height: number;
  /** 1, or 2 on a screen with room for everything at twice the size. */
  readonly unit: number;
  /** The height of a line. The title takes the first, and at least six more follow. */
  readonly row: number;
  /** What the page has left to lay out. Each pass starts with all that is below the title, and `strip` takes from it. */
  readonly rest: Box = { x: 0, y: 0, width: 0, height: 0 };
  /** The letter of the next cell that is to stand out, or -1. */
  cursor: number = NO_CURSOR;
  /** @internal Another pass is needed. */
  unfinished = true;
  /** @internal */
  readonly changes: Changes;
  /** @internal It hears of each cell, as `onText` does. */
  reader: ScreenHooks | undefined;

  private readonly hooks: ScreenHooks;
  private readonly costs: Costs;
  /** For each cell, a hash of its shape, and then its last eight digits. Mostly only those change, and only they are drawn. */
  private readonly hashes: Int32Array;
  /** For each cell, what `differs` was told when it was last drawn. */
  private readonly signatures: Float64Array;
  /** The first of the cells that `differs` last asked for. Its signature is withdrawn if one of them has to wait. */
  private group = NO_GROUP;
  private readonly box: Box = { x: 0, y: 0, width: 0, height: 0 };
  private index = 0;
  private spent = 0;
  /** The cells that `differs` has asked for in this pass. */
  private written = 0;
  private variant = 0;

  constructor(width: number, height: number, hooks: ScreenHooks) {
    if (!(width >= 128 && width <= 1024 && height >= 64 && width % 1 === 0 && height % 1 === 0))
      throw new Error("a screen is 128 to 1024 pixels wide, and at least 64 high");
    this.frame = new Framebuffer(width, height, hooks.pixels);
    this.frame.painter = hooks.painter;
    this.costs = hooks.painter ? PAINTED : INTERPRETED;
    this.width = width;
    this.height = height;
    this.unit = width >= 240 && height >= 128 ? 2 : 1;
    this.row = SMALL_ROW * this.unit;
    this.hooks = hooks;
    this.reader = hooks.onText ? hooks : undefined;
    this.changes = new Changes(height);
    const cells =
      TITLE_CELLS + HINT_CELLS + PAGE_CELLS + CELLS_PER_LINE * (Math.floor(height / SMALL_ROW) - FEWEST_LINES);
    this.hashes = new Int32Array(2 * cells);
    this.signatures = new Float64Array(cells);
    this.forget();
  }

  /** A page that has several arrangements names the one that follows. A change clears the screen. */
  layout(variant: number): void {
    if (variant !== this.variant) this.wipe(variant);
  }

  /**
   * Spares the work of writing a cell that has not changed. `signature` is any number that decides its text. After true,
   * write and show the next `cells`, of which a `pair` is two. After false they have been passed over.
   */
  differs(signature: number, cells = 1): boolean {
    const { index, signatures } = this;
    const known = isNaN(signature) ? UNKNOWN : signature;
    if (this.reader || (known !== signatures[index] && this.mayWrite(cells))) {
      signatures[index] = known;
      this.group = index;
      return true;
    }
    this.index += cells;
    return false;
  }

  /** Shows `text` in the largest font that fits, and empties it. */
  cell(x: number, y: number, width: number, height: number, style = 0): void {
    this.put(0, this.text.length, x, y, width, height, style);
    this.finishCell();
  }

  /** Two cells in one box: the letters of `text` before `split` on the left, and the others on the right. */
  pair(split: number, x: number, y: number, width: number, height: number, style = 0): void {
    const { text, unit } = this;
    const isRoomy = height >= unit * LETTER_HEIGHT && this.widthOf(0, text.length, unit) + 4 * unit <= width;
    const scale = isRoomy && !(style & SMALL) ? unit : 1;
    const font = scale > 1 ? style | PLAIN : style | SMALL;
    const right = Math.min(width, this.widthOf(split, text.length, scale) + 2);
    this.put(0, split, x, y, width - right, height, font);
    this.put(split, text.length, x + width - right, y, right, height, font | RIGHT);
    this.finishCell();
  }

  /** A cell as wide as the screen, on a line from 1 to 6, and `lines` high. */
  line(line: number, style = 0, lines = 1): void {
    this.cell(0, line * this.row + 1, this.width, lines * this.row, style);
  }

  /** Takes so many pixels from the top of `rest`, and gives where they start. */
  take(height: number): number {
    this.rest.y += height;
    this.rest.height -= height;
    return this.rest.y - height;
  }

  /** The same, from the bottom. */
  takeBottom(height: number): number {
    this.rest.height -= height;
    return this.rest.y + this.rest.height;
  }

  /** A cell that is taken from the top of `rest`. */
  strip(height: number, style = 0): void {
    this.cell(this.rest.x, this.take(height), this.rest.width, height, style);
  }

  /**
   * Says whether to draw in `frame` now, which is when `signature` has changed. The area is then blank, and dots, lines
   * and circles are kept inside it. `dots` is about how many will be drawn.
   */
  region(x: number, y: number, width: number, height: number, signature: number, dots = 100): boolean {
    const index = this.nextIndex();
    const hash = signature | 0 || ~WIPED;
    if (this.hashes[2 * index] === hash || !this.afford(this.costs.dot * (dots + height))) return false;
    this.hashes[2 * index] = hash;
    this.signatures[index] = NaN;
    this.frame.fill(x, y, width, height, false);
    this.frame.clip(x, y, width, height);
    this.touch(x, y, width, height);
    return true;
  }

  /** For a page that adds to a region by itself: notes the work, and says whether the step has room for more. */
  spend(dots: number): boolean {
    const { budget, dot } = this.costs;
    this.spent += dot * dots;
    if (this.spent >= budget) this.unfinished = true;
    return this.spent < budget;
  }

  /** Whether some of what this pass has described is still to be drawn. */
  isBehind(): boolean {
    return this.unfinished;
  }

  /** Notes that an area was drawn in, outside `cell` and `region`. */
  touch(x: number, y: number, width: number, height: number): void {
    this.changes.note(x, y, width, height);
  }

  /** Writes `text` in the small font, centred on a point of a region, and empties it. One that does not fit is left out. */
  tag(x: number, y: number, inverse: boolean): void {
    if (this.placeTag(x, y)) this.paintTag(inverse);
    this.text.length = 0;
  }

  /** The same, unless there is ink in the way. Says whether it was written. */
  tagIfClear(x: number, y: number, inverse: boolean): boolean {
    const box = this.box;
    const isClear = this.placeTag(x, y) && this.frame.isClear(box.x, box.y, box.width, box.height);
    if (isClear) this.paintTag(inverse);
    this.text.length = 0;
    return isClear;
  }

  /** The height of a cell that holds `text` as large as this box can, and no other text any larger. It empties `text`. */
  heightToFit(width: number, height: number): number {
    const text = this.text;
    const scale = scaleFor(dotsOf(text.bytes, 0, text.length), text.length, width, height, LARGEST_SCALE);
    text.length = 0;
    return Math.min(height, LETTER_HEIGHT * (scale + 1) - 1);
  }

  /** The pixels that `text` takes, at a scale of 1 or 2. */
  textWidth(scale: number = this.unit): number {
    return this.widthOf(0, this.text.length, scale);
  }

  /** @internal Starts a pass. */
  begin(): void {
    const rest = this.rest;
    this.index = 0;
    this.group = NO_GROUP;
    this.spent = 0;
    this.written = 0;
    this.unfinished = false;
    rest.x = 0;
    rest.y = 0;
    rest.width = this.width;
    rest.height = this.height;
  }

  /** @internal Has every cell written again, though not painted unless it differs. */
  forget(): void {
    this.signatures.fill(NaN);
    this.unfinished = true;
  }

  /** @internal Clears all but the title's line. */
  wipe(variant = 0): void {
    this.variant = variant;
    this.hashes.fill(WIPED, 2 * TITLE_CELLS);
    this.frame.fill(0, this.row, this.width, this.height - this.row, false);
    this.touch(0, this.row, this.width, this.height - this.row);
    this.forget();
  }

  /** @internal A page has broken off, perhaps in the middle of a cell. */
  abandonCell(): void {
    this.finishCell();
  }

  /** @internal The pass has finished, and was light. */
  hasRoomToSend(): boolean {
    return !this.unfinished && this.spent < this.costs.budget >> 1;
  }

  /** @internal */
  send(): void {
    this.changes.send(this.hooks, this.width, this.height);
  }

  private put(start: number, end: number, x: number, y: number, width: number, height: number, style: number): void {
    const { hashes, cursor, box } = this;
    const letters = this.text.bytes;
    const index = this.nextIndex();
    let shape = mix(x ^ (width << 10) ^ (y << 20) ^ (height << 26), style + 32 * cursor);
    let digits = 0;
    for (let i = start; i < end; i++) {
      let letter = letters[i];
      if (isDigit(letter)) {
        // Only so many digits are kept, and one that makes way becomes part of the shape.
        const oldest = digits >>> (32 - DIGIT_BITS);
        digits = (digits << DIGIT_BITS) | (letter - Char.ZERO);
        letter = Char.ZERO + oldest;
      }
      shape = (shape << 7) ^ (shape >>> 25) ^ (letter * SCATTERER);
    }
    if (shape === WIPED) shape = ~WIPED;
    if (index !== this.group) this.signatures[index] = NaN;
    if (this.reader) this.read(start, end, x, y, width, height);
    const keepsShape = hashes[2 * index] === shape;
    const changes = keepsShape ? hashes[2 * index + 1] ^ digits : 0;
    if (keepsShape && changes === 0) return;
    const painted = keepsShape ? digitsIn(changes) : end - start;
    if (!this.afford((COST_OF_LETTER * painted + COST_OF_CELL) * Math.min(height, this.costs.rows))) {
      if (this.group !== NO_GROUP) this.signatures[this.group] = NaN;
      return;
    }
    hashes[2 * index] = shape;
    hashes[2 * index + 1] = digits;
    this.setBox(x, y, width, height);
    paint(this.frame, box, letters, start, end, changes, style, this.mostScale(style), cursor);
    this.changes.note(box.x, box.y, box.width, box.height);
  }

  /** Says whether it fits. */
  private placeTag(x: number, y: number): boolean {
    const width = this.textWidth(1) + 2;
    const left = x - (width >> 1);
    this.setBox(left, y - (SMALL_ROW >> 1), width, SMALL_ROW);
    return this.frame.holds(left, y, 0, SMALL_ROW >> 1) && this.frame.holds(left + width - 1, y, 0, 0);
  }

  private paintTag(inverse: boolean): void {
    const { text, box } = this;
    paint(this.frame, box, text.bytes, 0, text.length, 0, inverse ? CENTRE | INVERSE : CENTRE, 1, NO_CURSOR);
    this.touch(box.x, box.y, box.width, box.height);
  }

  private mostScale(style: number): number {
    if (style & SMALL) return 1;
    return style & PLAIN ? this.unit : LARGEST_SCALE;
  }

  private finishCell(): void {
    this.text.length = 0;
    this.cursor = NO_CURSOR;
  }

  /** The reader is to see just this cell's letters, so they are brought to the front for the while. */
  private read(start: number, end: number, x: number, y: number, width: number, height: number): void {
    const text = this.text;
    const length = text.length;
    const fits = this.widthOf(start, end, 1) <= width && height >= LETTER_HEIGHT;
    for (let i = start; i < end; i++) swap(text.bytes, i, i - start);
    text.length = end - start;
    this.reader?.onText?.(text, x, y, width, height, fits);
    text.length = length;
    for (let i = end - 1; i >= start; i--) swap(text.bytes, i, i - start);
  }

  private nextIndex(): number {
    if (this.index >= this.signatures.length) throw new Error("a page has too many cells and regions for this screen");
    this.index++;
    return this.index - 1;
  }

  /** Writing a cell is work even if it need not then be painted. It is counted apart, so as never to keep one from that. */
  private mayWrite(cells: number): boolean {
    const hasRoom = this.spent + COST_OF_WRITING * this.written < this.costs.budget;
    this.written += cells;
    if (!hasRoom) this.unfinished = true;
    return hasRoom;
  }

  /** The first thing of a step is always afforded. After one that is not, nothing more is even written. */
  private afford(cost: number): boolean {
    const affordable = this.spent === 0 || this.spent + cost <= this.costs.budget;
    this.spent += cost;
    if (!affordable) this.unfinished = true;
    return affordable;
  }

  private widthOf(from: number, to: number, scale: number): number {
    return widthAt(scale, dotsOf(this.text.bytes, from, to), to - from);
  }

  private setBox(x: number, y: number, width: number, height: number): void {
    const box = this.box;
    box.x = x;
    box.y = y;
    box.width = width;
    box.height = height;
  }
}

function swap(bytes: Uint8Array, one: number, other: number): void {
  const held = bytes[one];
  bytes[one] = bytes[other];
  bytes[other] = held;
}
