/** Finds sentences. A sentence ends at its checksum or, lacking one, at the line's end or the next sentence. */
import * as Char from "../characters.js";
import { FILLER, NO_FRAME, NO_PROTOCOL, SAME_PROTOCOL, WAIT, type Counters, type Framer } from "../protocol.js";
import { ANY_BYTE, type ReceiveRing } from "../receive-ring.js";
import { MOST_FIELDS, NMEA, type NmeaSentence } from "./frame.js";
import { fewestFields } from "./generated/lengths.js";
import { IN_CHECKSUM, IN_FIELDS, LONGEST, NO_ADDRESS, UNCHECKED } from "./results.js";
import { readSentence, type Progress } from "./sentence.js";

/** Frames for which a sentence without a checksum shows that the talker sends such. */
const UNCHECKED_MEMORY = 8;
/** An address starts with a digit or a capital. */
const OPENINGS = /*#__PURE__*/ new Uint8Array([Char.DOLLAR, Char.ZERO, Char.Z, Char.EXCLAMATION, Char.ZERO, Char.Z]);
const LINE_ENDS = /*#__PURE__*/ new Uint8Array([Char.CR, Char.NUL, ANY_BYTE, Char.LF, Char.NUL, ANY_BYTE]);

/** @inline */
function endsLine(byte: number): boolean {
  return byte === Char.CR || byte === Char.LF;
}

export class NmeaFramer implements Framer, Progress {
  readonly message: NmeaSentence;
  readonly shortest = 1;
  readonly openings: Uint8Array = OPENINGS;
  readonly fillers: Uint8Array = LINE_ENDS;
  resume = 0;
  sum = 0;
  filled: number = MOST_FIELDS;
  private readonly ring: ReceiveRing;
  private readonly counters: Counters;
  /** The count of frames when a sentence last came without a checksum. */
  private uncheckedAt = -Infinity;

  constructor(ring: ReceiveRing, counters: Counters) {
    this.ring = ring;
    this.counters = counters;
    this.message = {
      protocol: NMEA,
      id: 0,
      talker: 0,
      count: 0,
      bytes: ring.bytes,
      start: 0,
      length: 0,
      values: new Float64Array(MOST_FIELDS + 1),
      ends: new Uint16Array(MOST_FIELDS + 1),
    };
  }

  frame(last: boolean, previous?: number): number {
    const ring = this.ring;
    const first = ring.bytes[ring.head];
    if (first !== Char.DOLLAR && first !== Char.EXCLAMATION) {
      return previous === SAME_PROTOCOL && endsLine(first) ? FILLER : NO_FRAME;
    }
    const result = readSentence(this, this.message, ring.head, ring.tail, last);
    if (result > 0) return result;
    if (result === IN_FIELDS || result === IN_CHECKSUM) {
      ring.wake = 0;
      if (result === IN_FIELDS) ring.lastEnder = Char.STAR;
      return WAIT;
    }
    if (result === NO_ADDRESS) return NO_FRAME;
    const length = this.message.length;
    if (length >= LONGEST || length === ring.capacity) this.counters.overruns++;
    else if (result === UNCHECKED) return this.judgeUnchecked(ring.head + length === ring.tail, previous);
    else this.counters.checksumFailures++;
    return NO_FRAME;
  }

  /** With no checksum to vouch for it, a sentence must be whole, and cannot interrupt another protocol. */
  private judgeUnchecked(endsInput: boolean, previous?: number): number {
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
