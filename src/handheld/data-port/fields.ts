/** Writes the fields of NMEA sentences. */
import * as Char from "../../core/characters.js";
import { DAY } from "../../core/navigation/calendar.js";
import { compass } from "../../core/navigation/units.js";
import { label } from "../display/label.js";
import { POWERS_OF_TEN } from "../display/powers.js";
import { Text } from "../display/text.js";
import { NAME_LENGTH } from "../navigator/names.js";

/** A letter that NMEA reserves goes as ^ and its code in two digits. */
const ESCAPE_LENGTH = 3;

const HEX = label("0123456789ABCDEF");
const RESERVED = label("!$*,\\^~");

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

export function writeHex(bytes: Uint8Array, at: number, byte: number): void {
  bytes[at] = HEX[1 + (byte >> 4)];
  bytes[at + 1] = HEX[1 + (byte & 0xf)];
}

/** Each method for a field adds its comma first, and leaves the field empty for NaN. */
export class Fields {
  protected readonly text: Text;

  constructor(bytes: Uint8Array) {
    this.text = new Text(bytes);
  }

  /** The letters so far. */
  get length(): number {
    return this.text.length;
  }

  clear(): this {
    this.text.length = 0;
    return this;
  }

  /** Fields that have been written already. There must be room for the whole of their array. */
  add(other: Fields): this {
    const { text } = this;
    const source = other.text;
    text.bytes.set(source.bytes, text.length);
    text.length += source.length;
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
    const { text } = this;
    const { bytes, length } = text;
    bytes[length] = Char.COMMA;
    bytes[length + 1] = code;
    text.length = length + 2;
    return this;
  }

  number(value: number, decimals = 0, digits = 1): this {
    const text = this.text;
    text.bytes[text.length] = Char.COMMA;
    text.length++;
    if (!isNaN(value)) text.number(value, decimals, digits);
    return this;
  }

  /** To a tenth of a degree. */
  angle(degrees: number): this {
    return this.number(compass(Math.floor(10 * degrees + 0.5) / 10), 1);
  }

  /** Four fields, with so many decimals of a minute. */
  place(latitude: number, longitude: number, decimals: number): this {
    this.coordinate(latitude, 2, decimals).letter(latitude < 0 ? Char.S : Char.N);
    return this.coordinate(longitude, 3, decimals).letter(longitude < 0 ? Char.W : Char.E);
  }

  /** Of UTC in milliseconds, as hhmmss. */
  time(time: number): this {
    const seconds = Math.floor((time % DAY) / 1000);
    const minutes = Math.floor(seconds / 60);
    return this.number(10000 * Math.floor(minutes / 60) + 100 * (minutes % 60) + (seconds % 60), 0, 6);
  }

  /** As much of it as goes into `room` letters. */
  name(name: Uint8Array, room: number = ESCAPE_LENGTH * NAME_LENGTH): this {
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
