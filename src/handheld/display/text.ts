/** A line of text that is being put together, without strings. */
import * as Char from "../../core/characters.js";
import { writeDigits } from "./digits.js";
import { BLANK, checkLabel, countOf, isPrintable, letterOf, numberOf, type Label } from "./label.js";
import { POWERS_OF_TEN } from "./powers.js";

/** Labels that take the place of the English ones, by their numbers. `catalogue` makes one. */
export type Catalogue = readonly (Label | undefined)[];

/** The letters in a line. */
export const TEXT_ROOM = 48;
const MOST_DIGITS = 14;
const LARGEST = 0x7fffffff;
const NOT_FOUND = -1;

/** Each method appends, and gives the line back. What does not fit is dropped. */
export class Text {
  readonly bytes: Uint8Array;
  length = 0;
  /** @internal */
  catalogue: Catalogue | undefined = undefined;

  /** A typed array's length is a call on XS, so it is kept. */
  private readonly room: number;

  /** @internal */
  constructor(bytes: Uint8Array = new Uint8Array(TEXT_ROOM)) {
    this.bytes = bytes;
    this.room = bytes.length;
  }

  letter(code: number): this {
    if (this.length === this.room) return this;
    this.bytes[this.length] = isPrintable(code) ? code : Char.QUESTION;
    this.length++;
    return this;
  }

  space(): this {
    return this.letter(Char.SPACE);
  }

  /** One of a label's texts, in the product's language. A word that has a blank is given as far as that. */
  label(texts: Label, which = 0): this {
    const source = this.translated(texts);
    const start = 1 + which * source[0];
    return this.append(source, start, start + source[0]);
  }

  /** What follows the blank in a word, once the value has been put in. */
  afterBlank(texts: Label, which = 0): this {
    const source = this.translated(texts);
    const blank = this.blankIn(source, which);
    return blank === NOT_FOUND ? this : this.append(source, blank + 1, 1 + (which + 1) * source[0]);
  }

  /** A word with a whole number in its blank. */
  counted(texts: Label, count: number, which = 0): this {
    return this.label(texts, which).number(count).afterBlank(texts, which);
  }

  /** Up to `most` bytes, or to a zero. */
  copy(source: Uint8Array, from: number, most: number): this {
    for (let i = from; i < from + most && source[i]; i++) this.letter(source[i]);
    return this;
  }

  /** Rounded to at most nine `decimals`, with zeros in front to make so many `digits`. NaN shows as dashes. */
  number(value: number, decimals = 0, digits = 1): this {
    const scaled = (value < 0 ? -value : value) * POWERS_OF_TEN[decimals] + 0.5;
    if (!(scaled < LARGEST) || this.length > this.room - MOST_DIGITS - 2)
      return this.letter(Char.MINUS).letter(Char.MINUS);
    if (value < 0 && scaled >= 1) this.letter(Char.MINUS);
    const places = digits > 0 ? (digits | 0) + decimals : decimals;
    const fewest = places < MOST_DIGITS ? places : MOST_DIGITS;
    this.length = writeDigits(this.bytes, this.length, scaled | 0, fewest, decimals);
    return this;
  }

  /** @internal The label that is shown in place of this one. */
  translated(texts: Label): Label {
    checkLabel(texts);
    return (this.catalogue && this.catalogue[numberOf(texts)]) || texts;
  }

  /** @internal */
  countOf(texts: Label): number {
    return countOf(this.translated(texts));
  }

  /** @internal */
  hasBlank(texts: Label, which: number): boolean {
    return this.blankIn(this.translated(texts), which) !== NOT_FOUND;
  }

  private blankIn(source: Label, which: number): number {
    const start = 1 + which * source[0];
    const end = Math.min(start + source[0], source.length - 2);
    for (let at = start; at < end; at++) if (source[at] === BLANK) return at;
    return NOT_FOUND;
  }

  private append(source: Label, start: number, limit: number): this {
    const bytes = this.bytes;
    let length = this.length;
    const end = Math.min(limit, source.length - 2, start + this.room - length);
    for (let at = start; at < end; at++, length++) {
      const letter = source[at];
      if (letter <= BLANK) break;
      bytes[length] = letter;
    }
    this.length = length;
    return this;
  }
}

/** What a line says. This allocates. */
export function stringOf(text: Text): string {
  let letters = "";
  for (let i = 0; i < text.length; i++) letters += letterOf(text.bytes[i]);
  return letters;
}
