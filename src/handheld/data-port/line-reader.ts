/** Gathers the sentences that come in on the data port, and reads their fields. */
import * as Char from "../../core/characters.js";
import { label, type Label } from "../display/label.js";
import { NAME_LENGTH } from "../navigator/names.js";
import { checksumOf } from "./checksum.js";

/** Others are not as strict as we are about 82 letters. */
const ROOM = 128;
/** "*" and two digits. */
const CHECKSUM = 3;
const OUTSIDE = -1;
const HEX_LETTER = 10;
/** A name that cannot be kept as it is ends in # and two of these, which are worked out from the whole of it. */
const TAG_LETTERS = label("0123456789ABCDEFGHJKLMNPQRSTUVWXYZ");
const TAG_LENGTH = 3;
const TAG_MULTIPLIER = 263;

function hexValue(letter: number): number {
  if (letter >= Char.ZERO && letter <= Char.NINE) return letter - Char.ZERO;
  const capital = letter & ~Char.LOWER_CASE;
  return capital >= Char.A && capital <= Char.F ? capital - Char.A + HEX_LETTER : NaN;
}

function tag(name: Uint8Array, length: number, hash: number): void {
  const at = Math.min(length, NAME_LENGTH - TAG_LENGTH);
  name[at] = Char.HASH;
  name[at + 1] = TAG_LETTERS[1 + Math.floor(hash / TAG_LETTERS[0])];
  name[at + 2] = TAG_LETTERS[1 + (hash % TAG_LETTERS[0])];
}

export class LineReader {
  /** Lines that were cut, too long, or had a wrong checksum or none. */
  rejected = 0;
  /** From after the $. */
  private readonly bytes = new Uint8Array(ROOM);
  private length = OUTSIDE;
  /** The end of the last whole sentence's fields, and where the next to be read starts. */
  private end = 0;
  private at = 0;

  /** Says whether a whole sentence has now come. Its fields can be read until the next byte. */
  take(byte: number): boolean {
    const length = this.length;
    if (byte === Char.DOLLAR) {
      if (length > 0) this.rejected++;
      this.length = 0;
    } else if (length !== OUTSIDE && (byte === Char.CR || byte === Char.LF || length === ROOM)) {
      this.length = OUTSIDE;
      if (this.check(length)) return true;
      this.rejected++;
    } else if (length !== OUTSIDE) {
      this.bytes[length] = byte;
      this.length = length + 1;
    }
    return false;
  }

  /** The line has a gap in it, so one that is begun can never be whole. */
  abandon(): void {
    if (this.length > 0) this.rejected++;
    this.length = OUTSIDE;
  }

  /** Whether the sentence's name, after so many letters, is this. If so, the next field is the first. */
  is(name: Label, talker: number): boolean {
    for (let i = 0; i < name[0]; i++) if (this.bytes[talker + i] !== name[1 + i]) return false;
    this.at = talker + name[0] + 1;
    return this.bytes[this.at - 1] === Char.COMMA;
  }

  hasMore(): boolean {
    return this.at < this.end;
  }

  /** The first letter of the next field, or 0. */
  letter(): number {
    const start = this.at;
    return this.skip() > start ? this.bytes[start] : 0;
  }

  /** NaN if the next field is empty or no number. */
  number(): number {
    const start = this.at;
    const end = this.skip();
    const isNegative = this.bytes[start] === Char.MINUS;
    let value = NaN;
    let scale = 0;
    for (let i = isNegative ? start + 1 : start; i < end; i++) {
      const letter = this.bytes[i];
      if (letter === Char.POINT && scale === 0) scale = 1;
      else if (letter < Char.ZERO || letter > Char.NINE) return NaN;
      else {
        value = 10 * (value || 0) + letter - Char.ZERO;
        scale *= 10;
      }
    }
    return (isNegative ? -value : value) / (scale || 1);
  }

  /** Two fields: degrees and minutes, and the letter of a hemisphere. */
  coordinate(positive: number, negative: number): number {
    const value = this.number();
    const letter = this.letter();
    const minutes = value % 100;
    // GPSBabel, for one, may round the minutes up to 60.
    if (!(value >= 0 && minutes <= 60) || (letter !== positive && letter !== negative)) return NaN;
    const degrees = Math.floor(value / 100) + minutes / 60;
    return letter === negative ? -degrees : degrees;
  }

  /**
   * The next field, without blanks at either end. A name that is too long or not ASCII gets a tag, lest two that differ
   * only in what was lost should be taken for one.
   */
  name(out: Uint8Array): void {
    const bytes = this.bytes;
    let at = this.at;
    let end = this.skip();
    let length = 0;
    let hash = 0;
    let isExact = true;
    out.fill(0);
    while (at < end && bytes[at] === Char.SPACE) at++;
    while (at < end && bytes[end - 1] === Char.SPACE) end--;
    for (; at < end; at++) {
      const escaped = bytes[at] === Char.CARET && at + 2 < end ? this.byteAt(at + 1) : NaN;
      const letter = isNaN(escaped) ? bytes[at] : escaped;
      if (!isNaN(escaped)) at += 2;
      const isAscii = letter >= Char.SPACE && letter < Char.DELETE;
      hash = (TAG_MULTIPLIER * hash + letter) % (TAG_LETTERS[0] * TAG_LETTERS[0]);
      if (!isAscii || length === NAME_LENGTH) isExact = false;
      if (length === NAME_LENGTH) continue;
      out[length] = isAscii ? letter : Char.QUESTION;
      length++;
    }
    if (!isExact) tag(out, length, hash);
  }

  /** Moves past the next field, and gives its end. */
  private skip(): number {
    let end = this.at;
    while (end < this.end && this.bytes[end] !== Char.COMMA) end++;
    this.at = end + 1;
    return end;
  }

  private byteAt(at: number): number {
    return 16 * hexValue(this.bytes[at]) + hexValue(this.bytes[at + 1]);
  }

  /** What arrives here is stored, so it must have a checksum. */
  private check(length: number): boolean {
    this.end = length - CHECKSUM;
    if (this.end < 0 || this.bytes[this.end] !== Char.STAR) return false;
    return checksumOf(this.bytes, 0, this.end) === this.byteAt(this.end + 1);
  }
}
