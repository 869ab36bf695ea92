/**
 * Finds sentences. One pass sums the checksum, splits the fields and reads their numbers, and resumes where the bytes
 * ran out. A sentence ends at its checksum or, lacking one, at the line's end or the next sentence.
 */
import * as Char from "../characters.js";
import { FILLER, NO_FRAME, NO_PROTOCOL, SAME_PROTOCOL, WAIT, type Counters, type Framer } from "../protocol.js";
import type { ReceiveRing } from "../receive-ring.js";
import { readAddress, readStandardAddress, STANDARD_LENGTH } from "./address.js";
import { hexDigit, MOST_FIELDS, NMEA, type NmeaSentence } from "./frame.js";
import { fewestFields } from "./generated/lengths.js";

/** The standard says 82, but high-precision and proprietary sentences are longer. */
const LONGEST = 512;
/** The star and two digits. */
const CHECKSUM_LENGTH = 3;
/** As `id`, until the address has been read. */
const UNREAD = 0;
/** Frames for which a sentence without a checksum shows that the talker sends such. */
const UNCHECKED_MEMORY = 8;

/** A byte's code is the byte XOR "0", which for a digit is its value. */
const COMMA_CODE = Char.COMMA ^ Char.ZERO;
const POINT_CODE = Char.POINT ^ Char.ZERO;
/** The top three bits of a capital's code. */
const CAPITAL_CODES = (Char.A ^ Char.ZERO) >> 5;
/** The printable characters that end a field, as bits counted from the space. */
const ENDERS =
  (1 << (Char.EXCLAMATION - Char.SPACE)) |
  (1 << (Char.DOLLAR - Char.SPACE)) |
  (1 << (Char.STAR - Char.SPACE)) |
  (1 << (Char.COMMA - Char.SPACE));
// prettier-ignore
const HEX = /*#__PURE__*/ new Uint8Array([
  Char.ZERO, Char.ONE, Char.TWO, Char.THREE, Char.FOUR, Char.FIVE, Char.SIX, Char.SEVEN,
  Char.EIGHT, Char.NINE, Char.A, Char.B, Char.C, Char.D, Char.E, Char.F,
]);
/** By the distance from a point to the end of its field. */
const POWERS = /*#__PURE__*/ new Uint32Array([0, 1, 10, 100, 1000, 10000, 100000, 1000000, 10000000]);

/** @inline */
function endsLine(byte: number): boolean {
  return byte === Char.CR || byte === Char.LF;
}

/** @inline */
function staysInField(byte: number): boolean {
  return byte > Char.COMMA ? byte < Char.DELETE : byte >= Char.SPACE && !((ENDERS >> (byte - Char.SPACE)) & 1);
}

/** A number that starts with a sign, a space or its point. */
function signedNumber(bytes: Uint8Array, from: number, to: number): number {
  const first = bytes[from];
  const hasSign = first === Char.MINUS || first === Char.PLUS || first === Char.SPACE;
  let value = 0;
  let scale = 0;
  for (let i = hasSign ? from + 1 : from; i < to; i++) {
    const code = bytes[i] ^ Char.ZERO;
    if (code < 10) {
      value = value * 10 + code;
      scale *= 10;
    } else if (code === POINT_CODE && !scale) scale = 1;
    else return NaN;
  }
  // A sign or a point alone has no digit.
  if (bytes[to - 1] < Char.ZERO && bytes[to - 2] < Char.ZERO) return NaN;
  return (first === Char.MINUS ? 0 - value : value) / (scale || 1);
}

export class NmeaFramer implements Framer {
  readonly message: NmeaSentence;
  readonly shortest = 1;
  private readonly ring: ReceiveRing;
  private readonly counters: Counters;
  /** Where to resume, from the sentence's start. */
  private resume = 0;
  /** The XOR of the codes read so far, less those of the commas between fields. */
  private sum = 0;
  /** The values after this one are NaN. */
  private filled = MOST_FIELDS;
  /** The count of frames when a sentence last came without a checksum. */
  private uncheckedAt = -Infinity;

  constructor(ring: ReceiveRing, counters: Counters) {
    this.ring = ring;
    this.counters = counters;
    this.message = {
      protocol: NMEA,
      id: UNREAD,
      talker: 0,
      count: 0,
      bytes: ring.bytes,
      start: 0,
      length: 0,
      values: new Float64Array(MOST_FIELDS + 1),
      ends: new Uint16Array(MOST_FIELDS + 1),
    };
  }

  frame(last: boolean, previous: number): number {
    const ring = this.ring;
    const bytes = ring.bytes;
    const start = ring.head;
    const first = bytes[start];
    if (first !== Char.DOLLAR && first !== Char.EXCLAMATION) {
      return previous === SAME_PROTOCOL && endsLine(first) ? FILLER : NO_FRAME;
    }
    const sentence = this.message;
    const limit = ring.tail - start > LONGEST ? start + LONGEST : ring.tail;
    const end = this.readFields(sentence, bytes, start, limit);
    const length = end - start;
    const count = sentence.count;
    const checked = end < limit && bytes[end] === Char.STAR;
    const unfinished = checked ? end + CHECKSUM_LENGTH > ring.tail : end === limit;
    if (unfinished && length < LONGEST && !last) return this.suspend(end, checked);

    if (this.filled > count) sentence.values.fill(NaN, count + 1, this.filled + 1);
    this.filled = count;
    sentence.start = start;
    sentence.length = length;
    sentence.ends[count] = length;
    if (sentence.id === UNREAD && !readAddress(sentence, bytes, start, sentence.ends[0] - 1)) return NO_FRAME;
    if (length === LONGEST || length === ring.capacity) {
      this.counters.overruns++;
      return NO_FRAME;
    }
    if (!checked) return this.judgeUnchecked(end === limit, previous);

    // Codes become characters again once the commas are in, and the "0" that an odd number of them leaves is out.
    const sum = this.sum ^ (count & 1 ? COMMA_CODE : 0) ^ (length & 1 ? 0 : Char.ZERO);
    const inCapitals = bytes[end + 1] === HEX[sum >> 4] && bytes[end + 2] === HEX[sum & 15];
    if (unfinished || (!inCapitals && hexDigit(bytes[end + 1]) * 16 + hexDigit(bytes[end + 2]) !== sum)) {
      this.counters.checksumFailures++;
      return NO_FRAME;
    }
    // Taking the line end along saves a round for each of its bytes.
    let next = end + CHECKSUM_LENGTH;
    if (bytes[next] === Char.CR && next < ring.tail) next++;
    if (bytes[next] === Char.LF && next < ring.tail) next++;
    return next - start;
  }

  /**
   * Measured inner loop: each pass reads one field, and the result is where the fields end. `i` is the last byte read
   * and `c` its code, so one test both finds a digit and gives its value. Digits come first, then a fraction or a lone
   * capital, and anything else takes the slow way at the end. A NUL put at `limit` stops every loop with no test of `i`.
   */
  private readFields(sentence: NmeaSentence, bytes: Uint8Array, start: number, limit: number): number {
    const values = sentence.values;
    const ends = sentence.ends;
    const hidden = bytes[limit];
    let i = start + this.resume;
    let count = 0;
    let sum = 0;
    let value = 0;
    let from = i + (STANDARD_LENGTH + 1);
    let c = 0;
    if (i > start) {
      count = sentence.count;
      sum = this.sum;
      this.resume = 0;
    } else if (from < limit && bytes[from] === Char.COMMA && readStandardAddress(sentence, bytes, i)) {
      sum = Char.ZERO ^ bytes[++i] ^ bytes[++i] ^ bytes[++i] ^ bytes[++i] ^ bytes[++i];
      ends[count++] = ++i - start;
    } else sentence.id = UNREAD;
    bytes[limit] = Char.NUL;
    for (;;) {
      if ((c = bytes[++i] ^ Char.ZERO) < 10) {
        sum ^= value = c;
        while ((c = bytes[++i] ^ Char.ZERO) < 10) {
          sum ^= c;
          value = value * 10 + c;
        }
      } else value = NaN;
      if (c !== COMMA_CODE) {
        if (c === POINT_CODE && value >= 0) {
          sum ^= c;
          from = i;
          while ((c = bytes[++i] ^ Char.ZERO) < 10) {
            sum ^= c;
            value = value * 10 + c;
          }
          value /= POWERS[i - from] || Math.pow(10, i - from - 1);
        } else if (c >> 5 === CAPITAL_CODES && bytes[i + 1] === Char.COMMA) {
          sum ^= c;
          c = COMMA_CODE;
          value = NaN;
          i++;
        }
        if (c !== COMMA_CODE) {
          // Text, a number with a sign or no whole part, or the sentence's end. Here `c` is the byte itself.
          from = i;
          for (c ^= Char.ZERO; staysInField(c); c = bytes[++i]) sum ^= c ^ Char.ZERO;
          if (i > from) value = bytes[from] <= Char.POINT && !(value >= 0) ? signedNumber(bytes, from, i) : NaN;
          if (c !== Char.COMMA) break;
        }
      }
      values[count] = value;
      ends[count] = i - start;
      if (count < MOST_FIELDS) count++;
      else sum ^= COMMA_CODE;
    }
    bytes[limit] = hidden;
    values[count] = value;
    sentence.count = count;
    this.sum = sum;
    return i;
  }

  /** Waits for more bytes. The last field will be read again, so it is taken out of the sum. */
  private suspend(end: number, checked: boolean): number {
    const ring = this.ring;
    const bytes = ring.bytes;
    const count = this.message.count;
    let sum = this.sum;
    this.resume = count && this.message.ends[count - 1];
    for (let i = ring.head + this.resume + 1; i < end; i++) sum ^= bytes[i] ^ Char.ZERO;
    this.sum = sum;
    if (count > this.filled) this.filled = count;
    ring.wake = 0;
    if (!checked) ring.lastEnder = Char.STAR;
    return WAIT;
  }

  /** With no checksum to vouch for it, a sentence must be whole, and cannot interrupt another protocol. */
  private judgeUnchecked(endsInput: boolean, previous: number): number {
    const sentence = this.message;
    const ender = endsInput ? Char.NUL : sentence.bytes[sentence.start + sentence.length];
    const fewest = fewestFields(sentence.id);
    const known = fewest >= 0;
    const inStream = previous === SAME_PROTOCOL;
    // Among sentences that have checksums, a "$" before the checksum is a damaged character.
    const joined = ender === Char.DOLLAR && (!inStream || this.counters.frames - this.uncheckedAt < UNCHECKED_MEMORY);
    const whole = known
      ? sentence.count >= fewest && (endsLine(ender) || joined || endsInput)
      : sentence.count > 0 && endsLine(ender);
    if (whole) this.uncheckedAt = this.counters.frames;
    const opensStream = previous === NO_PROTOCOL && (known || !this.ring.gap);
    if (whole && (inStream || opensStream)) return sentence.length;
    if (inStream) this.counters.malformed++;
    return NO_FRAME;
  }
}
