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
/** The printable characters that end a field, as bits counted from the space. */
const ENDERS = (1 << (BANG - 32)) | (1 << (DOLLAR - 32)) | (1 << (STAR - 32)) | (1 << (44 - 32));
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
  /** The values after this one are NaN. */
  private filled = MOST_FIELDS;
  /** The count of frames when a sentence last came without a checksum. */
  private uncheckedAt = -Infinity;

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
    const tail = ring.tail;
    const limit = tail - start > LONGEST ? start + LONGEST : tail;
    const hidden = bytes[limit];
    // `i` is the last byte read. Bytes are XORed with "0", which leaves a digit's value; `sum` leaves out the commas.
    let i = start + this.resume;
    let count = 0;
    let sum = 0;
    let value = 0;
    let point = 0;
    if (i > start) {
      count = sentence.count;
      sum = this.sum;
      this.resume = 0;
    } else if (i + 6 < limit && bytes[i + 6] === 44 && readStandardAddress(sentence, bytes, i)) {
      sum = 48 ^ bytes[++i] ^ bytes[++i] ^ bytes[++i] ^ bytes[++i] ^ bytes[++i];
      ends[count++] = ++i - start;
    } else sentence.id = 0;
    // A sentinel saves testing for the end at each byte.
    bytes[limit] = 0;
    for (;;) {
      if ((c = bytes[++i] ^ 48) < 10) {
        sum ^= value = c;
        while ((c = bytes[++i] ^ 48) < 10) {
          sum ^= c;
          value = value * 10 + c;
        }
      } else value = NaN;
      if (c !== COMMA_CODE) {
        if (c === POINT_CODE && value >= 0) {
          sum ^= c;
          point = i;
          while ((c = bytes[++i] ^ 48) < 10) {
            sum ^= c;
            value = value * 10 + c;
          }
          value /= POWERS[i - point] || Math.pow(10, i - point - 1);
        } else if (c >> 5 === 3 && bytes[i + 1] === 44) {
          // One capital, as most text fields are.
          sum ^= c;
          c = COMMA_CODE;
          value = NaN;
          i++;
        }
        if (c !== COMMA_CODE) {
          // Not a plain number: text, a number with a sign or no whole part, or the sentence's end.
          point = i;
          for (c ^= 48; c > 44 ? c < 127 : c > 31 && ((ENDERS >> (c - 32)) & 1) ^ 1; c = bytes[++i]) sum ^= c ^ 48;
          if (i > point) value = bytes[point] < 47 && !(value >= 0) ? signedNumber(bytes, point, i) : NaN;
          if (c !== 44) break;
        }
      }
      values[count] = value;
      ends[count] = i - start;
      if (count < MOST_FIELDS) count++;
      else sum ^= COMMA_CODE;
    }
    bytes[limit] = hidden;
    const end = i;
    const checked = c === STAR;
    if (count > this.filled) this.filled = count;
    sentence.count = count;
    if ((checked ? end + 3 > tail : end === limit) && end < start + LONGEST && !last) {
      this.resume = count && ends[count - 1];
      for (i = start + this.resume + 1; i < end; i++) sum ^= bytes[i] ^ 48;
      this.sum = sum;
      ring.wake = 0;
      if (!checked) ring.lastEnder = STAR;
      return WAIT;
    }
    values[count] = value;
    if (this.filled > count) values.fill(NaN, count + 1, this.filled + 1);
    this.filled = count;
    sentence.start = start;
    sentence.length = ends[count] = end - start;
    if (!sentence.id && !readAddress(sentence, bytes, start, ends[0] - 1)) return NO_FRAME;
    if (end === start + LONGEST || end - start === ring.capacity) {
      this.decoder.counters.overruns++;
      return NO_FRAME;
    }
    if (checked) {
      if (count & 1) sum ^= COMMA_CODE;
      if (!((end - start) & 1)) sum ^= 48;
      i = end + 3;
      const upperCase = bytes[end + 1] === HEX[sum >> 4] && bytes[end + 2] === HEX[sum & 15];
      if (i > tail || (!upperCase && hexDigit(bytes[end + 1]) * 16 + hexDigit(bytes[end + 2]) !== sum)) {
        this.decoder.counters.checksumFailures++;
        return NO_FRAME;
      }
      // Taking the line end along saves a round for each of its bytes.
      if (bytes[i] === CR && i < tail) i++;
      return (bytes[i] === LF && i < tail ? i + 1 : i) - start;
    }
    // With no checksum to vouch for it, a sentence must be whole, and cannot interrupt another protocol.
    const fewest = fewestFields(sentence.id);
    const lineEnd = c === CR || c === LF;
    // Among sentences that have checksums, a "$" before the checksum is a damaged character.
    const joined = c === DOLLAR && (!current || this.decoder.counters.frames - this.uncheckedAt < 8);
    const whole = fewest < 0 ? lineEnd && count > 0 : count >= fewest && (lineEnd || joined || end === limit);
    if (whole) this.uncheckedAt = this.decoder.counters.frames;
    if (whole && (current || (!this.decoder.current && (fewest >= 0 || !this.decoder.gap)))) return sentence.length;
    if (current) this.decoder.counters.malformed++;
    return NO_FRAME;
  }
}

/** A number that starts with a sign, a space or its point. */
function signedNumber(bytes: Uint8Array, from: number, to: number): number {
  const first = bytes[from];
  let value = 0;
  let scale = 0;
  for (let i = first === 45 || first === 43 || first === 32 ? from + 1 : from; i < to; i++) {
    const digit = bytes[i] ^ 48;
    if (digit < 10) {
      value = value * 10 + digit;
      scale *= 10;
    } else if (digit === POINT_CODE && !scale) scale = 1;
    else return NaN;
  }
  if (bytes[to - 1] < 48 && bytes[to - 2] < 48) return NaN;
  return (first === 45 ? 0 - value : value) / (scale || 1);
}

/** A talker and three letters after `start`. Capitals are 64 to 95, so anything else leaves a top bit set here. */
function readStandardAddress(sentence: NmeaSentence, bytes: Uint8Array, start: number): boolean {
  const talker = (bytes[++start] << 8) | bytes[++start];
  if ((sentence.id = ((bytes[++start] << 16) | (bytes[++start] << 8) | bytes[++start]) ^ 0x404040) & 0xe0e0e0)
    return false;
  sentence.talker = talker;
  // The second may be a digit too. P starts a proprietary address.
  return talker >> 13 === 2 && talker >> 8 !== 80 && ((talker & 255) - 48) >>> 0 < 43;
}

/** Anything but a standard address is proprietary. */
function readAddress(sentence: NmeaSentence, bytes: Uint8Array, start: number, length: number): boolean {
  if (length === 5 && readStandardAddress(sentence, bytes, start)) return true;
  let id = 0;
  for (let i = start + 1; i <= start + length; i++) {
    if (bytes[i] > 90 || bytes[i] < 48) return false;
    id = id * 64 + (bytes[i] & 63);
  }
  sentence.id = -id;
  sentence.talker = 0;
  return length >= 3 && length <= 12 && bytes[start + 1] >= 65;
}
