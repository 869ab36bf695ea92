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

function isReserved(letter: number): boolean {
  // Digits and capitals are most of any name, and are none of them.
  if (letter >= Char.ZERO && letter <= Char.Z) return false;
  return letter < Char.SPACE || letter >= Char.DELETE || RESERVED.indexOf(letter, 1) > 0;
}

/** The letters that a name takes in a sentence. */
export function escapedLength(name: Uint8Array): number {
  let length = 0;
  for (let i = 0; i < NAME_LENGTH && name[i]; i++) length += isReserved(name[i]) ? ESCAPE_LENGTH : 1;
  return length;
}

/** Each method for a field adds its comma first, and leaves the field empty for NaN. */
export class Sentence {
  readonly output: TransmitRing = new TransmitRing(RING);
  private readonly text = new Text(this.output.bytes);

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
    const text = this.empty().text;
    const end = text.length + room;
    for (let i = 0; i < NAME_LENGTH && name[i]; i++) {
      const escapes = isReserved(name[i]);
      if (text.length + (escapes ? ESCAPE_LENGTH : 1) > end) break;
      text.letter(escapes ? Char.CARET : name[i]);
      if (escapes) this.hex(name[i]);
    }
    return this;
  }

  /** Ends it with its checksum, and lets it go. */
  send(): void {
    const text = this.text;
    const bytes = text.bytes;
    let sum = 0;
    for (let i = text.length - 1; i > 0; i--) sum ^= bytes[i];
    text.letter(Char.STAR);
    this.hex(sum);
    bytes[text.length] = Char.CR;
    bytes[text.length + 1] = Char.LF;
    this.output.fill(text.length + 2);
  }

  private hex(byte: number): void {
    this.text.letter(HEX[1 + (byte >> 4)]).letter(HEX[1 + (byte & 0xf)]);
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
