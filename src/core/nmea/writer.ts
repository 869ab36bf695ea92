/** Writes NMEA sentences to a transmit ring. */
import * as Char from "../characters.js";
import { only, OUT_OF_RANGE, whole, type SendResult } from "../range-check.js";
import type { TransmitRing } from "../transmit-ring.js";
import { GP } from "./frame.js";

/** How a field is written. */
export const NUMBER = 1;
export const HEX = 2;
export const LETTERS = 3;
export const TIME = 4;
export const DATE = 5;
export const SLASHED_DATE = 6;
export const LATITUDE = 7;
export const LONGITUDE = 8;
export const EAST = 9;
/** A letter that is left out when the field before it is empty. */
export const UNIT = 10;
/** A hex digit after GSV's last satellite. */
export const TRAILER = 11;

export const MOST_FIELDS = 24;
/** The bit that makes a capital of the six bits that an id keeps of it. */
const CAPITAL = 0x40;
const THREE_CAPITALS = (CAPITAL << 16) | (CAPITAL << 8) | CAPITAL;
/** Letters are packed eight bits each, but six in a proprietary id. */
const EIGHT_BITS = 256;
const SIX_BITS = 64;

/** A character that means something to NMEA is refused, so text cannot break out of its field. */
function isPlain(letter: number): boolean {
  const reserved = letter === Char.BACKSLASH || letter === Char.CARET;
  return letter > Char.COMMA && letter <= Char.z && !reserved && letter % 1 === 0;
}

/** Builds one sentence at a time: its `begin`, its setters, then `send`. Fields that are not set, or NaN, are empty. */
export class NmeaWriter {
  /** Two letters, the first in the high byte: GP by default. */
  talker: number = GP;
  /** Decimals allowed beyond a Jupiter's own, where they are not zeros. At most 4. */
  extraDecimals = 0;
  outOfRange = false;
  /** @internal */
  count = 0;
  /** @internal */
  readonly values: Float64Array = new Float64Array(MOST_FIELDS + 1);
  /** @internal Four bits each of form, width and decimals. */
  readonly formats: Uint16Array = new Uint16Array(MOST_FIELDS + 1);
  /** @internal A proprietary address, in place of an id that may not hold all of it. */
  address: Uint8Array | undefined = undefined;
  private readonly text = new Uint8Array(192);
  private length = 0;
  private id = 0;

  /** @internal */
  begin(id: number, count: number): void {
    this.id = id;
    this.address = undefined;
    this.count = count;
    this.outOfRange = false;
    this.values.fill(NaN);
  }

  /** Queues the sentence with its checksum and CR LF. */
  send(ring: TransmitRing): SendResult {
    whole(this, this.extraDecimals, 0, 4);
    this.length = 0;
    this.add(Char.DOLLAR);
    if (this.address) for (let i = 0; i < this.address.length; i++) this.add(this.address[i]);
    else if (this.id < 0) this.addLetters(-this.id, SIX_BITS);
    else this.addLetters(this.talker * 0x1000000 + (this.id | THREE_CAPITALS), EIGHT_BITS);
    for (let field = 1; field <= this.count; field++) {
      this.add(Char.COMMA);
      if (!isNaN(this.values[field])) this.addField(field);
    }
    let sum = 0;
    for (let i = 1; i < this.length; i++) sum ^= this.text[i];
    this.add(Char.STAR);
    this.addDigits(sum, 2, 16);
    this.add(Char.CR);
    this.add(Char.LF);
    if (this.outOfRange) return OUT_OF_RANGE;
    return ring.write(this.text, this.length);
  }

  private add(byte: number): void {
    if (!only(this, 1, this.length < this.text.length)) return;
    this.text[this.length] = byte;
    this.length++;
  }

  private addLetters(code: number, base: number): void {
    if (code >= base) this.addLetters(Math.floor(code / base), base);
    let letter = code % base;
    if (base === SIX_BITS && letter < Char.SPACE) letter += CAPITAL;
    this.add(only(this, letter, isPlain(letter)));
  }

  private addDigits(value: number, width: number, base: number): void {
    if (value >= base || width > 1) this.addDigits(Math.floor(value / base), width - 1, base);
    const digit = value % base;
    this.add(digit < 10 ? Char.ZERO + digit : Char.A + digit - 10);
  }

  /** `units` counts the last of `most` decimals; zeros are trimmed down to `fewest`. */
  private addDecimal(units: number, width: number, fewest: number, most: number): void {
    for (; most > fewest && units % 10 === 0; most--) units /= 10;
    const scale = Math.pow(10, most);
    this.addDigits(Math.floor(units / scale), width, 10);
    if (most === 0) return;
    this.add(Char.POINT);
    this.addDigits(units % scale, most, 10);
  }

  private addField(field: number): void {
    const value = this.values[field];
    const form = this.formats[field] >> 8;
    const width = (this.formats[field] >> 4) & 15;
    const decimals = this.formats[field] & 15;
    if (form === LETTERS) this.addLetters(value, EIGHT_BITS);
    else if (form === HEX) this.addDigits(whole(this, value, 0, 0xffffffff), width, 16);
    else if (form === TIME) this.addTime(value);
    else if (form === DATE || form === SLASHED_DATE) this.addDate(value, form === SLASHED_DATE);
    else if (form !== UNIT) this.addNumber(value, form, width, decimals);
    else if (!isNaN(this.values[field - 1])) this.add(value);
  }

  private addTime(timeOfDay: number): void {
    const milliseconds = Math.floor(timeOfDay * 1000 + 0.5);
    // A leap second belongs to the day's last minute.
    const minutes = Math.min(24 * 60 - 1, Math.floor(milliseconds / 60000));
    this.addDigits(Math.floor(minutes / 60), 2, 10);
    this.addDigits(minutes % 60, 2, 10);
    this.addDecimal(milliseconds - minutes * 60000, 2, 0, 3);
  }

  /** yyyymmdd as ddmmyy, or as mm/dd/yy. */
  private addDate(date: number, slashed: boolean): void {
    const day = whole(this, date % 100, 1, 31);
    const month = whole(this, Math.floor(date / 100) % 100, 1, 12);
    this.addDigits(slashed ? month : day, 2, 10);
    if (slashed) this.add(Char.SLASH);
    this.addDigits(slashed ? day : month, 2, 10);
    if (slashed) this.add(Char.SLASH);
    this.addDigits(Math.floor(date / 10000) % 100, 2, 10);
  }

  private addNumber(value: number, form: number, width: number, decimals: number): void {
    const most = decimals && decimals + this.extraDecimals;
    const scale = Math.pow(10, most);
    // Rounding whole minutes first keeps 59.99999 from printing as 60.
    const sexagesimal = form === LATITUDE || form === LONGITUDE;
    const units = Math.floor(Math.abs(value) * (sexagesimal ? 60 : 1) * scale + 0.5);
    const degrees = sexagesimal ? Math.floor(units / (60 * scale)) : 0;
    if (form === NUMBER && value < 0 && units > 0) this.add(Char.MINUS);
    this.addDecimal(units + (100 - 60) * scale * degrees, width, decimals, most);
  }
}

export function put(
  writer: NmeaWriter,
  field: number,
  value: number,
  form: number,
  width: number,
  decimals: number,
): void {
  if (form === TRAILER) return put(writer, writer.count + (writer.count % 4 ? 1 : 0), value, HEX, width, 0);
  writer.values[field] = value;
  writer.formats[field] = (form << 8) | (width << 4) | decimals;
  if (!isNaN(value) && field > writer.count) writer.count = field;
  if (form === LATITUDE) put(writer, field + 1, value < 0 ? Char.S : Char.N, UNIT, 0, 0);
  if (form === LONGITUDE || form === EAST) put(writer, field + 1, value < 0 ? Char.W : Char.E, UNIT, 0, 0);
}
