import * as Char from "../core/characters.js";
import { DAY, DAY_SECONDS } from "../core/navigation/calendar.js";
import { isoTime } from "./format.js";

const SCALES = Array.from({ length: 11 }, (_, places) => 10 ** places);
const BILLION = 1e9;
const ascii = new TextDecoder();

/** Builds a line of ASCII in place, which is several times faster than joining strings. */
export class LineWriter {
  /** Room for the fullest sky, with the longest numbers. */
  private readonly bytes = new Uint8Array(1 << 15);
  private length = 0;
  private midnight = NaN;
  private date = "";

  text(text: string): this {
    const { bytes, length } = this;
    for (let i = 0; i < text.length; i++) bytes[length + i] = text.charCodeAt(i);
    this.length += text.length;
    return this;
  }

  /** The name, and the value to at most `places` decimals. Nothing if the value is unknown. */
  field(name: string, value: number, places: number): this {
    if (!Number.isFinite(value)) return this;
    this.text(name);
    const scale = SCALES[places];
    const scaled = Math.round(value * scale);
    const size = Math.abs(scaled);
    const whole = Math.floor(size / scale);
    let part = size - whole * scale;
    // These are rare, and may need an exponent.
    if (whole >= BILLION || part >= BILLION || size > 1e15 || (size > 0 && size * 1e6 < scale))
      return this.text(`${scaled / scale}`);
    if (scaled < 0) this.text("-");
    let width = 1;
    while (whole >= SCALES[width]) width++;
    this.digits(whole | 0, width);
    if (part === 0) return this;
    for (part |= 0; part % 10 === 0; places--) part = (part / 10) | 0;
    return this.text(".").digits(part, places);
  }

  /** As `isoTime`. */
  time(stamp: { time: number; timeOfDay?: number }): this {
    const { time, timeOfDay = 0 } = stamp;
    if (!(time >= this.midnight && time < this.midnight + DAY)) {
      this.midnight = DAY * Math.floor(time / DAY);
      this.date = isoTime(stamp).slice(0, -13);
    }
    const ofDay = (time - this.midnight) | 0;
    const seconds = (ofDay / 1000) | 0;
    this.text(this.date).digits((seconds / 3600) | 0, 2);
    this.text(":").digits(((seconds / 60) | 0) % 60, 2);
    this.text(":").digits(timeOfDay >= DAY_SECONDS ? 60 : seconds % 60, 2);
    return this.text(".")
      .digits(ofDay % 1000, 3)
      .text("Z");
  }

  take(): string {
    const line = ascii.decode(this.bytes.subarray(0, this.length));
    this.length = 0;
    return line;
  }

  private digits(value: number, width: number): this {
    const { bytes, length } = this;
    for (let i = length + width; i > length; value = (value / 10) | 0) bytes[--i] = Char.ZERO + (value % 10);
    this.length += width;
    return this;
  }
}
