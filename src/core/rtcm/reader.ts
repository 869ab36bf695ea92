/**
 * Finds RTCM messages in the bytes that no other protocol wants. Words start at any bit, so the bits are kept until
 * they are accounted for: after a parity failure the hunt resumes one bit after the false start.
 */
import * as Char from "../characters.js";
import { NO_FRAME, type Counters, type DecoderParts, type Framer, type Leftovers, type Reader } from "../protocol.js";
import type { ReceiveRing } from "../receive-ring.js";
import { newRtcmMessage, PREAMBLE, setHeader, setWord, type RtcmMessage } from "./frame.js";
import { decodeWord, reverseSix, TAG, TAG_BITS } from "./parity.js";

/** Six bits each; the longest message takes 165. */
const GROUPS = 256;
const BITS = 6 * GROUPS;
const WORD_BITS = 30;
const HEADER_WORDS = 2;
const INVERTED_PREAMBLE = PREAMBLE ^ 0xff;

class RtcmReader implements Reader, Framer {
  readonly framer: Framer = this;
  readonly message: RtcmMessage = newRtcmMessage();
  readonly satellites = 0;
  readonly shortest = 1;
  readonly openings = new Uint8Array(0);
  private readonly leftovers: Leftovers;
  private readonly counters: Counters;
  private readonly groups = new Uint8Array(GROUPS);
  /** The candidate's first bit, and the bits held from there. */
  private start = 0;
  private held = 0;
  /** The candidate's good words, and the data of its first. */
  private words = 0;
  private first = 0;
  /** Bits dropped since the last message or the start of input, and those not yet counted as a byte. */
  private gap = 0;
  private uncounted = 0;
  private started = false;

  constructor(leftovers: Leftovers, counters: Counters) {
    this.leftovers = leftovers;
    this.counters = counters;
    leftovers.spare = this;
  }

  frame(): number {
    return NO_FRAME;
  }

  interpret(): void {}

  take(ring: ReceiveRing, end: number): void {
    // A callback may flush the decoder, which takes the rest and empties the ring.
    while (ring.head < end && ring.tail > 0) {
      const byte = ring.bytes[ring.head];
      ring.head++;
      if ((byte & TAG_BITS) === TAG) {
        this.groups[((this.start + this.held) % BITS) / 6] = reverseSix(byte);
        this.held += 6;
        this.hunt(false);
      } else {
        const endsMessage = this.started && this.gap === 0 && (byte === Char.LF || byte === Char.CR);
        if (!endsMessage) this.counters.skippedBytes++;
      }
    }
  }

  flush(): void {
    this.hunt(true);
    this.drop(this.held);
    this.start = 0;
    this.gap = 0;
    this.uncounted = 0;
    this.started = false;
  }

  /** `count` bits, at most 30, from `offset` bits into the candidate. */
  private bits(offset: number, count: number): number {
    const at = (this.start + offset + BITS) % BITS;
    let group = Math.floor(at / 6);
    let have = 6 - (at % 6);
    let value = this.groups[group] & ((1 << have) - 1);
    while (have < count) {
      const take = Math.min(6, count - have);
      group++;
      value = (value << take) | (this.groups[group % GROUPS] >> (6 - take));
      have += take;
    }
    return value >> (have - count);
  }

  private word(index: number): number {
    return decodeWord(this.bits(WORD_BITS * index, WORD_BITS), this.bits(WORD_BITS * index - 2, 2));
  }

  private firstWord(): number {
    const preamble = this.bits(0, 8);
    if (preamble !== PREAMBLE && preamble !== INVERTED_PREAMBLE) return -1;
    if (this.started || this.gap > 1) return this.word(0);
    // At the start of input the two bits before are unknown, but the preamble's polarity gives the later one.
    const inverted = preamble === PREAMBLE ? 0 : 1;
    return Math.max(decodeWord(this.bits(0, WORD_BITS), inverted), decodeWord(this.bits(0, WORD_BITS), 2 + inverted));
  }

  private hunt(last: boolean): void {
    const message = this.message;
    while (this.held >= WORD_BITS) {
      const index = this.words;
      const available = this.held >= WORD_BITS * (index + 1);
      if (index >= HEADER_WORDS && index === message.count + HEADER_WORDS) {
        // Noise passes for a very short message too often, so after noise the next header must follow it.
        const doubtful = message.count < 2 && this.gap > 0;
        if (doubtful && !available && !last) return;
        if (!doubtful || (available ? this.word(index) >> 16 === PREAMBLE : !this.leftovers.current)) this.deliver();
        else this.drop(1);
      } else if (!available) {
        if (!last) return;
        if (index >= HEADER_WORDS && this.gap === 0) this.counters.malformed++;
        this.drop(1);
      } else if (this.readWord(index)) this.words++;
      else {
        if (this.started && this.gap === 0) this.counters.checksumFailures++;
        this.drop(1);
      }
    }
  }

  private readWord(index: number): boolean {
    if (index === 0) {
      this.first = this.firstWord();
      return this.first >> 16 === PREAMBLE;
    }
    const data = this.word(index);
    if (data < 0) return false;
    if (index === 1) return setHeader(this.message, this.first, data);
    setWord(this.message, index - HEADER_WORDS, data);
    return true;
  }

  private deliver(): void {
    this.advance(WORD_BITS * this.words);
    this.gap = 0;
    this.started = true;
    this.leftovers.accept(this);
  }

  private drop(bits: number): void {
    this.advance(bits);
    this.gap = Math.min(2, this.gap + bits);
    for (this.uncounted += bits; this.uncounted >= 6; this.uncounted -= 6) this.counters.skippedBytes++;
  }

  private advance(bits: number): void {
    this.start = (this.start + bits) % BITS;
    this.held -= bits;
    this.words = 0;
  }
}

/** RTCM SC-104 version 2. It gives messages and no fix. */
export function rtcm(parts: DecoderParts): Reader {
  return new RtcmReader(parts, parts.counters);
}
