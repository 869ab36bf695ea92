/**
 * Finds sentences. One pass sums the checksum, splits the fields and reads their numbers, and resumes where the bytes
 * ran out. A sentence ends at its checksum or, lacking one, at the line's end or the next sentence.
 */
import type { Decoder } from "../decoder.js";
import { FILLER, NO_FRAME, WAIT, type Framer } from "../protocol.js";
import { hexDigit, MOST_FIELDS, NMEA, type NmeaSentence } from "./frame.js";
import { fewestFields } from "./generated/lengths.js";

/** The standard says 82, but high-precision and proprietary sentences are longer. */
const LONGEST = 512;
const DOLLAR = 36;
const BANG = 33;
const STAR = 42;
const CR = 13;
const LF = 10;
/** As the loop sees them. */
const COMMA_CODE = 44 ^ 48;
const POINT_CODE = 46 ^ 48;
const DELETE_CODE = 127 ^ 48;
const HEX = /*#__PURE__*/ new Uint8Array([48, 49, 50, 51, 52, 53, 54, 55, 56, 57, 65, 66, 67, 68, 69, 70]);
/** By the distance from a point to the end of its field. */
const POWERS = /*#__PURE__*/ new Uint32Array([0, 1, 10, 100, 1000, 10000, 100000, 1000000, 10000000]);

export class NmeaFramer implements Framer {
  readonly message: NmeaSentence;
  readonly shortest = 1;
  private readonly decoder: Decoder;
  /** Where to resume, from the sentence's start, and the checksum up to there. */
  private resume = 0;
  private sum = 0;

  constructor(decoder: Decoder) {
    this.decoder = decoder;
    this.message = {
      protocol: NMEA,
      id: 0,
      talker: 0,
      count: 0,
      bytes: decoder.ring.bytes,
      start: 0,
      length: 0,
      values: new Float64Array(MOST_FIELDS + 1),
      ends: new Uint16Array(MOST_FIELDS + 1),
    };
  }

  frame(last: boolean, current: boolean): number {
    const ring = this.decoder.ring;
    const bytes = ring.bytes;
    const start = ring.head;
    let c = bytes[start];
    if (c !== DOLLAR && c !== BANG) return current && (c === CR || c === LF) ? FILLER : NO_FRAME;
    const sentence = this.message;
    const values = sentence.values;
    const ends = sentence.ends;
    const limit = ring.tail - start > LONGEST ? start + LONGEST : ring.tail;
    const hidden = bytes[limit];
    // `i` is the last byte read and `field` the comma before this field. `point` is its point, or -1 for a sign alone.
    let i = start + this.resume;
    let field = i;
    let count = 0;
    let sum = 0;
    let value = 0;
    let point = 0;
    if (i > start) {
      count = sentence.count;
      sum = this.sum;
      this.resume = 0;
    }
    // A sentinel saves testing for the end at each byte. Bytes are XORed with "0", which leaves a digit's value.
    bytes[limit] = 0;
    for (;;) {
      while ((c = bytes[++i] ^ 48) < 10) {
        sum ^= c;
        value = value * 10 + c;
      }
      if (c !== COMMA_CODE) {
        if (c > 63 && c < 128 && c !== DELETE_CODE) value = NaN;
        else if (c === POINT_CODE && point <= 0) point = i;
        else if ((c ^= 48) === STAR || c < 32 || c > 126 || c === DOLLAR || c === BANG) break;
        else {
          if (i === field + 1 && (c === 45 || c === 43 || c === 32)) point = -1;
          else value = NaN;
          c ^= 48;
        }
      } else {
        if (point) {
          value = decimal(bytes, field, i, point, value);
          point = 0;
        }
        values[count] = i > field + 1 ? value : NaN;
        ends[count] = (field = i) - start;
        value = 0;
        if (count < MOST_FIELDS) count++;
      }
      sum ^= c;
    }
    bytes[limit] = hidden;
    const end = i;
    const checked = c === STAR;
    sentence.count = count;
    if (end < start + LONGEST && (checked ? end + 3 > ring.tail : end === limit) && !last) {
      for (i = field + 1; i < end; i++) sum ^= bytes[i] ^ 48;
      this.resume = field - start;
      this.sum = sum;
      ring.wake = 0;
      if (!checked) ring.lastEnder = STAR;
      return WAIT;
    }
    values[count] = end > field + 1 ? (point ? decimal(bytes, field, end, point, value) : value) : NaN;
    sentence.start = start;
    sentence.length = ends[count] = end - start;
    if (!readAddress(sentence, bytes, start + 1, ends[0] - 1)) return NO_FRAME;
    const counters = this.decoder.counters;
    if (end === start + LONGEST || end - start === ring.capacity) {
      counters.overruns++;
      return NO_FRAME;
    }
    if (checked) {
      if (!((end - start) & 1)) sum ^= 48;
      const high = bytes[end + 1];
      const low = bytes[end + 2];
      const upperCase = high === HEX[sum >> 4] && low === HEX[sum & 15];
      if (end + 3 > ring.tail || (!upperCase && hexDigit(high) * 16 + hexDigit(low) !== sum)) {
        counters.checksumFailures++;
        return NO_FRAME;
      }
      // Taking the line end along saves two more rounds.
      return sentence.length + (end + 5 <= ring.tail && bytes[end + 3] === CR && bytes[end + 4] === LF ? 5 : 3);
    }
    // With no checksum to vouch for it, a sentence must be whole, and cannot interrupt another protocol.
    const fewest = fewestFields(sentence.id);
    const lineEnd = c === CR || c === LF;
    const whole = fewest < 0 ? lineEnd && count > 0 : count >= fewest && (lineEnd || c === DOLLAR || end === limit);
    if (whole && (current || (!this.decoder.current && (fewest >= 0 || !this.decoder.gap)))) return sentence.length;
    if (current) counters.malformed++;
    return NO_FRAME;
  }
}

/** Applies the point and the sign of the field between `from` and `to` to its digits. */
function decimal(bytes: Uint8Array, from: number, to: number, point: number, digits: number): number {
  if (point > 0) digits /= POWERS[to - point] || Math.pow(10, to - point - 1);
  if (bytes[from + 1] > 47) return digits;
  // A sign and a point with no digit make no number.
  if (bytes[to - 1] < 48 && bytes[to - 2] < 48) return NaN;
  return bytes[from + 1] === 45 ? 0 - digits : digits;
}

/** An address is a talker and three letters, or else proprietary. */
function readAddress(sentence: NmeaSentence, bytes: Uint8Array, from: number, length: number): boolean {
  let id = 0;
  if (length === 5 && bytes[from] !== 80) {
    sentence.talker = bytes[from] * 256 + bytes[from + 1];
    // Capitals are 64 to 95, so anything else leaves one of the top three bits set.
    id = ((bytes[from + 2] ^ 64) << 16) | ((bytes[from + 3] ^ 64) << 8) | (bytes[from + 4] ^ 64);
    sentence.id = id;
    return (id & 0xe0e0e0) === 0 && sentence.talker >> 13 === 2;
  }
  for (let i = from; i < from + length; i++) {
    if (bytes[i] > 90 || bytes[i] < 48) return false;
    id = id * 64 + (bytes[i] & 63);
  }
  sentence.id = -id;
  sentence.talker = 0;
  return length >= 3 && length <= 12 && bytes[from] >= 65;
}
