/**
 * Reads one sentence. One pass sums the checksum, splits the fields and reads their numbers, and resumes where the bytes
 * ran out. Moddable has a twin of this file in C.
 */
import * as Char from "../characters.js";
import { readAddress, readStandardAddress, STANDARD_LENGTH } from "./address.js";
import { hexDigit, MOST_FIELDS, type NmeaSentence } from "./frame.js";
import * as result from "./results.js";

/** What is kept between the pieces of a sentence, only to save reading them again. */
export interface Progress {
  /** Where to resume, from the sentence's start. */
  resume: number;
  /** The XOR of the codes read so far, less those of the commas between fields. */
  sum: number;
  /** The values after this one are NaN. */
  filled: number;
}

/** The star and two digits. */
const CHECKSUM_LENGTH = 3;
/** As `id`, until the address has been read. */
const UNREAD = 0;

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

/** By multiplying, since `Math.pow` is not exact everywhere. */
function tenTo(exponent: number): number {
  let power = 1;
  for (let i = 0; i < exponent; i++) power *= 10;
  return power;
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

/**
 * Measured inner loop: each pass reads one field, and the result is where the fields end. `i` is the last byte read
 * and `c` its code, so one test both finds a digit and gives its value. Digits come first, then a fraction or a lone
 * capital, and anything else takes the slow way at the end. A NUL put at `tail` stops every loop with no test of `i`.
 */
function readFields(
  progress: Progress,
  sentence: NmeaSentence,
  bytes: Uint8Array,
  start: number,
  tail: number,
): number {
  const values = sentence.values;
  const ends = sentence.ends;
  let i = start + progress.resume;
  let count = 0;
  let sum = 0;
  let value = 0;
  let from = i + (STANDARD_LENGTH + 1);
  let c = 0;
  if (i > start) {
    count = sentence.count;
    sum = progress.sum;
    progress.resume = 0;
  } else if (from < tail && bytes[from] === Char.COMMA && readStandardAddress(sentence, bytes, i)) {
    sum = Char.ZERO ^ bytes[++i] ^ bytes[++i] ^ bytes[++i] ^ bytes[++i] ^ bytes[++i];
    ends[count++] = ++i - start;
  } else sentence.id = UNREAD;
  bytes[tail] = Char.NUL;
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
        value /= POWERS[i - from] || tenTo(i - from - 1);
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
        if (i > from)
          value = bytes[from] <= Char.POINT && bytes[from - 1] === Char.COMMA ? signedNumber(bytes, from, i) : NaN;
        if (c !== Char.COMMA) break;
      }
    }
    values[count] = value;
    ends[count] = i - start;
    if (++count > MOST_FIELDS) {
      count = MOST_FIELDS;
      sum ^= COMMA_CODE;
    }
  }
  values[count] = value;
  sentence.count = count;
  progress.sum = sum;
  return i;
}

/** The last field will be read again, so it is taken out of the sum. */
function suspend(progress: Progress, sentence: NmeaSentence, start: number, end: number): void {
  const bytes = sentence.bytes;
  const count = sentence.count;
  let sum = progress.sum;
  progress.resume = count && sentence.ends[count - 1];
  for (let i = start + progress.resume + 1; i < end; i++) sum ^= bytes[i] ^ Char.ZERO;
  progress.sum = sum;
  if (count > progress.filled) progress.filled = count;
}

/**
 * Reads the sentence whose `$` is at `start`, from the bytes before `tail`. With `last` no more can come. If its checksum
 * is right, gives its length with any line end; otherwise one of results.ts.
 */
export function readSentence(
  progress: Progress,
  sentence: NmeaSentence,
  start: number,
  tail: number,
  last: boolean,
): number {
  const bytes = sentence.bytes;
  const end = readFields(progress, sentence, bytes, start, tail);
  const length = end - start;
  const checked = bytes[end] === Char.STAR;
  const unfinished = checked ? end + CHECKSUM_LENGTH > tail : end === tail;
  if (unfinished && length < result.LONGEST && !last) {
    suspend(progress, sentence, start, end);
    return checked ? result.IN_CHECKSUM : result.IN_FIELDS;
  }

  const count = sentence.count;
  if (progress.filled > count) sentence.values.fill(NaN, count + 1, progress.filled + 1);
  progress.filled = count;
  sentence.start = start;
  sentence.length = length;
  sentence.ends[count] = length;
  if (sentence.id === UNREAD && !readAddress(sentence, bytes, start, sentence.ends[0] - 1)) return result.NO_ADDRESS;
  if (!checked || length >= result.LONGEST) return result.UNCHECKED;

  // Codes become characters again once the commas are in, and the "0" that an odd number of them leaves is out.
  const sum = progress.sum ^ (count & 1 ? COMMA_CODE : 0) ^ (length & 1 ? 0 : Char.ZERO);
  const inCapitals = bytes[end + 1] === HEX[sum >> 4] && bytes[end + 2] === HEX[sum & 15];
  if (unfinished || (!inCapitals && hexDigit(bytes[end + 1]) * 16 + hexDigit(bytes[end + 2]) !== sum)) {
    return result.WRONG_CHECKSUM;
  }
  // Taking the line end along saves a round for each of its bytes.
  let next = end + CHECKSUM_LENGTH;
  if (bytes[next] === Char.CR && next < tail) next++;
  if (bytes[next] === Char.LF && next < tail) next++;
  return next - start;
}
