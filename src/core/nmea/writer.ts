import { only, OUT_OF_RANGE, whole, type SendResult } from "../range-check.js";
import type { TransmitRing } from "../transmit-ring.js";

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

const MOST_FIELDS = 24;

/** Builds one sentence at a time: its `begin`, its setters, then `send`. Fields that are not set, or NaN, are empty. */
export class NmeaWriter {
  /** Two letters, the first in the high byte: GP by default. */
  talker = 0x4750;
  /** Decimals allowed beyond a Jupiter's own, where they are not zeros. At most 4. */
  extraDecimals = 0;
  outOfRange = false;
  /** @internal */
  count = 0;
  /** @internal */
  readonly values: Float64Array = new Float64Array(MOST_FIELDS + 1);
  /** @internal Four bits each of form, width and decimals. */
  readonly formats: Uint16Array = new Uint16Array(MOST_FIELDS + 1);
  private readonly text = new Uint8Array(192);
  private length = 0;
  private id = 0;

  /** @internal */
  begin(id: number, count: number): void {
    this.id = id;
    this.count = count;
    this.outOfRange = false;
    this.values.fill(NaN);
  }

  /** Queues the sentence with its checksum and CR LF. */
  send(ring: TransmitRing): SendResult {
    whole(this, this.extraDecimals, 0, 4);
    this.length = 0;
    this.add(36);
    if (this.id < 0) this.addLetters(-this.id, 64);
    else this.addLetters(this.talker * 0x1000000 + (this.id | 0x404040), 256);
    for (let field = 1; field <= this.count; field++) {
      this.add(44);
      if (!isNaN(this.values[field])) this.addField(field);
    }
    let sum = 0;
    for (let i = 1; i < this.length; i++) sum ^= this.text[i];
    this.add(42);
    this.addDigits(sum, 2, 16);
    this.add(13);
    this.add(10);
    if (this.outOfRange) return OUT_OF_RANGE;
    return ring.write(this.text, this.length);
  }

  private add(byte: number): void {
    if (only(this, 1, this.length < this.text.length)) this.text[this.length++] = byte;
  }

  /** A character that means something to NMEA is refused, so text cannot break out of its field. */
  private addLetters(code: number, base: number): void {
    if (code >= base) this.addLetters(Math.floor(code / base), base);
    const c = (code % base) + (base === 64 && code % base < 32 ? 64 : 0);
    this.add(only(this, c, c > 44 && c < 123 && c !== 92 && c !== 94 && c % 1 === 0));
  }

  private addDigits(value: number, width: number, base: number): void {
    if (value >= base || width > 1) this.addDigits(Math.floor(value / base), width - 1, base);
    this.add((value % base) + (value % base < 10 ? 48 : 55));
  }

  /** `units` counts the last of `most` decimals; zeros are trimmed down to `fewest`. */
  private addDecimal(units: number, width: number, fewest: number, most: number): void {
    for (; most > fewest && units % 10 === 0; most--) units /= 10;
    const scale = Math.pow(10, most);
    this.addDigits(Math.floor(units / scale), width, 10);
    if (most === 0) return;
    this.add(46);
    this.addDigits(units % scale, most, 10);
  }

  private addField(field: number): void {
    const value = this.values[field];
    const form = this.formats[field] >> 8;
    const width = (this.formats[field] >> 4) & 15;
    const decimals = this.formats[field] & 15;
    const most = decimals && decimals + this.extraDecimals;
    const scale = Math.pow(10, most);
    if (form === LETTERS) this.addLetters(value, 256);
    else if (form === UNIT) {
      if (!isNaN(this.values[field - 1])) this.add(value);
    } else if (form === HEX) this.addDigits(whole(this, value, 0, 0xffffff), width, 16);
    else if (form === TIME) {
      const milliseconds = Math.floor(value * 1000 + 0.5);
      const minutes = Math.min(1439, Math.floor(milliseconds / 60000));
      this.addDigits(minutes + 40 * Math.floor(minutes / 60), 4, 10);
      this.addDecimal(milliseconds - minutes * 60000, 2, 0, 3);
    } else if (form === DATE || form === SLASHED_DATE) {
      const day = whole(this, value % 100, 1, 31);
      const month = whole(this, Math.floor(value / 100) % 100, 1, 12);
      this.addDigits(form === DATE ? day : month, 2, 10);
      if (form !== DATE) this.add(47);
      this.addDigits(form === DATE ? month : day, 2, 10);
      if (form !== DATE) this.add(47);
      this.addDigits(Math.floor(value / 10000) % 100, 2, 10);
    } else {
      // Rounding whole minutes first keeps 59.99999 from printing as 60.
      const sexagesimal = form === LATITUDE || form === LONGITUDE;
      const units = Math.floor(Math.abs(value) * (sexagesimal ? 60 : 1) * scale + 0.5);
      if (form === NUMBER && value < 0 && units > 0) this.add(45);
      this.addDecimal(units + (sexagesimal ? 40 * scale * Math.floor(units / (60 * scale)) : 0), width, decimals, most);
    }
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
  if (form === LATITUDE) put(writer, field + 1, value < 0 ? 83 : 78, UNIT, 0, 0);
  if (form === LONGITUDE || form === EAST) put(writer, field + 1, value < 0 ? 87 : 69, UNIT, 0, 0);
}
