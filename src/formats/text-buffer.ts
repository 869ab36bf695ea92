/**
 * Gathers text as UTF-8. JSON is mostly short names and small numbers, and storing those here several bytes at a time
 * is many times faster than joining strings and then encoding them.
 */
import * as Char from "../core/characters.js";
import { DAY, DAY_SECONDS } from "../core/navigation/calendar.js";

const SCALES = Float64Array.from({ length: 11 }, (_, places) => 10 ** places);
const BILLION = 1e9;
const FIRST_SIZE = 1 << 18;
/** Room for a label with the longest number or time, and for what a store of several bytes puts beyond them. */
const MARGIN = 64;
const LONGEST_LABEL = 16;
const MOST_BYTES_PER_LETTER = 3;
const LITTLE_ENDIAN = true;
const encoder = new TextEncoder();

/** The three digits of each number below 1000, the first in the lowest byte. */
const TRIPLES = Uint32Array.from({ length: 1000 }, (_, number) => {
  const [hundreds, tens, units] = [100, 10, 1].map((unit) => Char.ZERO + (Math.floor(number / unit) % 10));
  return hundreds | (tens << 8) | (units << 16);
});

/** Up to 16 ASCII characters, held as two 8-byte numbers so that two stores write them. No ASCII reads as NaN. */
export class Label {
  readonly length: number;
  readonly front: number;
  readonly back: number;

  constructor(text: string) {
    if (text.length > LONGEST_LABEL) throw new Error(`the label ${text} is too long`);
    const bytes = new DataView(encoder.encode(text.padEnd(LONGEST_LABEL)).buffer);
    this.length = text.length;
    this.front = bytes.getFloat64(0, LITTLE_ENDIAN);
    this.back = bytes.getFloat64(8, LITTLE_ENDIAN);
  }
}

/** A label, and a number to write after it with at most `places` decimals. */
export class Field extends Label {
  value = NaN;

  constructor(
    text: string,
    readonly places: number,
  ) {
    super(text);
  }
}

// Each of these stores at `at`, may spoil the bytes that follow, and gives the place where the text goes on.

function putLabel(view: DataView, at: number, label: Label): number {
  view.setFloat64(at, label.front, LITTLE_ENDIAN);
  view.setFloat64(at + 8, label.back, LITTLE_ENDIAN);
  return at + label.length;
}

function putChar(view: DataView, at: number, char: number): number {
  view.setUint8(at, char);
  return at + 1;
}

/** The last one, two or three digits of a number below 1000. */
function putTriple(view: DataView, at: number, value: number, width: number): number {
  view.setUint32(at, TRIPLES[value] >> (8 * (3 - width)), LITTLE_ENDIAN);
  return at + width;
}

/** A number below 1000, with no leading zeros. */
function putSmall(view: DataView, at: number, value: number): number {
  const width = 1 + Number(value >= 10) + Number(value >= 100);
  return putTriple(view, at, value, width);
}

function putWhole(view: DataView, at: number, value: number): number {
  if (value < 1000) return putSmall(view, at, value);
  return putTriple(view, putWhole(view, at, (value / 1000) | 0), value % 1000, 3);
}

/** With leading zeros. */
function putDigits(view: DataView, at: number, value: number, width: number): number {
  if (width <= 3) return putTriple(view, at, value, width);
  return putTriple(view, putDigits(view, at, (value / 1000) | 0, width - 3), value % 1000, 3);
}

export class TextBuffer {
  length = 0;
  private bytes = new Uint8Array(FIRST_SIZE);
  private view = new DataView(this.bytes.buffer);
  /** Beyond this length, the margin is gone. */
  private limit = FIRST_SIZE - MARGIN;
  private midnight = NaN;
  private date = new Label("");

  text(text: string): void {
    this.room(MOST_BYTES_PER_LETTER * text.length);
    this.length += encoder.encodeInto(text, this.bytes.subarray(this.length)).written;
  }

  label(label: Label): void {
    this.length = putLabel(this.room(), this.length, label);
  }

  /** Those whose values are known. One loop for all is quicker to run, and for V8 to compile, than a call for each. */
  fields(fields: readonly Field[]): void {
    const view = this.room(MARGIN * fields.length);
    let at = this.length;
    for (let i = 0; i < fields.length; i++) {
      const field = fields[i];
      const { value } = field;
      if (!Number.isFinite(value)) continue;
      const whole = value | 0;
      const isSmall = whole === value && whole >= 0 && whole < 1000;
      at = putLabel(view, at, field);
      at = isSmall ? putSmall(view, at, whole) : this.putDecimal(at, field);
    }
    this.length = at;
  }

  /** ISO 8601, with 23:59:60 in a leap second. */
  time(time: number, timeOfDay = 0): void {
    if (!(time >= this.midnight && time < this.midnight + DAY)) {
      this.midnight = DAY * Math.floor(time / DAY);
      this.date = new Label(new Date(time).toISOString().slice(0, -"00:00:00.000Z".length));
    }
    const ofDay = (time - this.midnight) | 0;
    const seconds = (ofDay / 1000) | 0;
    const view = this.room();
    let at = putLabel(view, this.length, this.date);
    at = putTriple(view, at, (seconds / 3600) | 0, 2);
    at = putChar(view, at, Char.COLON);
    at = putTriple(view, at, ((seconds / 60) | 0) % 60, 2);
    at = putChar(view, at, Char.COLON);
    at = putTriple(view, at, timeOfDay >= DAY_SECONDS ? 60 : seconds % 60, 2);
    at = putChar(view, at, Char.POINT);
    at = putTriple(view, at, ofDay % 1000, 3);
    this.length = putChar(view, at, Char.Z);
  }

  /** Empties the buffer. The bytes hold until it is next written to. */
  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  private putDecimal(at: number, { value, places }: Field): number {
    const view = this.view;
    const scale = SCALES[places];
    const scaled = Math.round(value * scale);
    const size = Math.abs(scaled);
    const whole = Math.floor(size / scale);
    const part = size - whole * scale;
    const mayNeedExponent = whole >= BILLION || part >= BILLION || size > 1e15 || (size > 0 && size * 1e6 < scale);
    if (mayNeedExponent) {
      const text = `${scaled / scale}`;
      for (let i = 0; i < text.length; i++) at = putChar(view, at, text.charCodeAt(i));
      return at;
    }
    if (scaled < 0) at = putChar(view, at, Char.MINUS);
    at = putWhole(view, at, whole | 0);
    if (part === 0) return at;
    at = putChar(view, at, Char.POINT);
    at = putDigits(view, at, part | 0, places);
    while (view.getUint8(at - 1) === Char.ZERO) at--;
    return at;
  }

  /** The margin is kept free beyond so many more bytes. */
  private room(bytes = 0): DataView {
    if (this.length + bytes > this.limit) this.grow(this.length + bytes);
    return this.view;
  }

  private grow(needed: number): void {
    const bytes = new Uint8Array(2 * needed);
    bytes.set(this.bytes);
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer);
    this.limit = bytes.length - MARGIN;
  }
}
