/** Builds one NMEA sentence at a time, in the ring that it leaves from. */
import * as Char from "../../core/characters.js";
import { DAY } from "../../core/navigation/calendar.js";
import type { Place } from "../../core/navigation/geodesic.js";
import { compass } from "../../core/navigation/units.js";
import { TransmitRing } from "../../core/transmit-ring.js";
import { label, type Label } from "../display/label.js";
import { POWERS_OF_TEN, Text } from "../display/text.js";
import { NAME_LENGTH } from "../navigator/names.js";

/** With its line end. The ring has more, since `Text` wants room to spare for a number. */
export const LONGEST_SENTENCE = 82;
const RING = 112;
/** "*", two digits, CR and LF. */
export const ENDING = 5;
/** A letter that NMEA reserves goes as ^ and its code in two digits. */
const ESCAPE_LENGTH = 3;

const HEX = label("0123456789ABCDEF");
const RESERVED = label("!$*,\\^~");
const WORD = 4;

/** For each code, the letters that it takes in a sentence. */
/*#__NO_SIDE_EFFECTS__*/
function lengthsOfCodes(): Uint8Array {
  const lengths = new Uint8Array(256).fill(ESCAPE_LENGTH).fill(1, Char.SPACE, Char.DELETE);
  for (let i = 1; i <= RESERVED[0]; i++) lengths[RESERVED[i]] = ESCAPE_LENGTH;
  return lengths;
}

const LENGTHS = lengthsOfCodes();

/** The letters that a name takes in a sentence. */
export function escapedLength(name: Uint8Array): number {
  let length = 0;
  for (let i = 0; i < NAME_LENGTH && name[i]; i++) length += LENGTHS[name[i]];
  return length;
}

function writeHex(bytes: Uint8Array, at: number, byte: number): void {
  bytes[at] = HEX[1 + (byte >> 4)];
  bytes[at + 1] = HEX[1 + (byte & 0xf)];
}

/** Each method for a field adds its comma first, and leaves the field empty for NaN. */
export class Sentence {
  readonly output: TransmitRing = new TransmitRing(RING);
  private readonly text = new Text(this.output.bytes);
  private readonly words = new Int32Array(this.output.bytes.buffer);

  /** The letters so far. */
  get length(): number {
    return this.text.length;
  }

  /** The ring must be empty. `start` is all that is constant at the start, from the $ on. */
  begin(start: Label, which = 0): this {
    this.text.length = 0;
    this.text.label(start, which);
    return this;
  }

  /** So many empty fields. */
  empty(count = 1): this {
    const text = this.text;
    text.bytes.fill(Char.COMMA, text.length, text.length + count);
    text.length += count;
    return this;
  }

  letter(code: number): this {
    const text = this.text;
    text.bytes[text.length] = Char.COMMA;
    text.bytes[text.length + 1] = code;
    text.length += 2;
    return this;
  }

  number(value: number, decimals = 0, digits = 1): this {
    const text = this.text;
    text.bytes[text.length] = Char.COMMA;
    text.length++;
    if (!isNaN(value)) text.number(value, decimals, digits);
    return this;
  }

  /** A bearing to a tenth of a degree, and then the letter for its north. */
  bearing(degrees: number, north: number): this {
    return this.angle(degrees).letter(north);
  }

  angle(degrees: number): this {
    return this.number(compass(Math.floor(10 * degrees + 0.5) / 10), 1);
  }

  /** Four fields, with so many decimals of a minute. */
  place(place: Place, decimals: number): this {
    this.coordinate(place.latitude, 2, decimals).letter(place.latitude < 0 ? Char.S : Char.N);
    return this.coordinate(place.longitude, 3, decimals).letter(place.longitude < 0 ? Char.W : Char.E);
  }

  /** Of UTC in milliseconds, as hhmmss. */
  time(time: number): this {
    const seconds = Math.floor((time % DAY) / 1000);
    const minutes = Math.floor(seconds / 60);
    return this.number(10000 * Math.floor(minutes / 60) + 100 * (minutes % 60) + (seconds % 60), 0, 6);
  }

  /** As much of it as goes into `room` letters. */
  name(name: Uint8Array, room: number = LONGEST_SENTENCE): this {
    const text = this.text;
    const bytes = text.bytes;
    bytes[text.length] = Char.COMMA;
    let at = text.length + 1;
    for (let i = 0, end = at + room; i < NAME_LENGTH; i++) {
      const letter = name[i];
      const length = LENGTHS[letter];
      if (letter === 0 || at + length > end) break;
      bytes[at] = length === 1 ? letter : Char.CARET;
      if (length > 1) writeHex(bytes, at + 1, letter);
      at += length;
    }
    text.length = at;
    return this;
  }

  /** Ends it with its checksum, and lets it go. */
  send(): void {
    const { bytes, length } = this.text;
    writeHex(bytes, length + 1, this.checksum());
    bytes[length] = Char.STAR;
    bytes[length + ENDING - 2] = Char.CR;
    bytes[length + ENDING - 1] = Char.LF;
    this.output.fill(length + ENDING);
  }

  /** Of all but the $. It is taken four letters at a time, with zeros after the last. */
  private checksum(): number {
    const { bytes, length } = this.text;
    const words = this.words;
    let sum = Char.DOLLAR;
    bytes.fill(0, length, length + WORD);
    for (let i = length >> 2; i >= 0; i--) sum ^= words[i];
    sum ^= sum >> 16;
    return (sum ^ (sum >> 8)) & 0xff;
  }

  /** The minutes are rounded first, so that 60 never shows. */
  private coordinate(degrees: number, wholeDigits: number, decimals: number): this {
    const perDegree = 60 * POWERS_OF_TEN[decimals];
    const parts = Math.floor(Math.abs(degrees) * perDegree + 0.5);
    const minutes = parts % perDegree;
    this.number((parts - minutes) / perDegree, 0, wholeDigits);
    this.text.number(minutes / POWERS_OF_TEN[decimals], decimals, 2);
    return this;
  }
}
