import { NO_ROOM, only, OUT_OF_RANGE, rounded, SENT, whole, type SendResult } from "../range-check.js";
import type { TransmitRing } from "../transmit-ring.js";
import { MOST_WORDS, PREAMBLE, RTCM, unsigned, type RtcmMessage } from "./frame.js";
import { encodeWord, reverseSix, TAG } from "./parity.js";

const ALTERNATING_BITS = 0xaa;

/** Builds the messages of one stream, since each word's parity depends on the last. The header fields keep their values. */
export class RtcmWriter implements RtcmMessage {
  readonly protocol: string = RTCM;
  id = 0;
  station = 0;
  zCount = 0;
  /** Moves on after each message. */
  sequence = 0;
  health = 0;
  count = 0;
  readonly bytes: Uint8Array = new Uint8Array(3 * MOST_WORDS);
  outOfRange = false;
  private previous = 0;

  /** Starts a message of `bits` data bits, which are 0. The rest of its last word is the byte `fill`. */
  begin(type: number, bits = 0, fill: number = ALTERNATING_BITS): void {
    this.outOfRange = false;
    this.id = whole(this, type, 1, 64);
    this.count = whole(this, Math.ceil(bits / 24), 0, MOST_WORDS);
    this.bytes.fill(fill);
    this.bytes.fill(0, 0, Math.ceil(bits / 8));
  }

  send(ring: TransmitRing): SendResult {
    const first = (PREAMBLE << 16) | ((this.id & 63) << 10) | whole(this, this.station, 0, 1023);
    const time = (rounded(this, this.zCount / 0.6, 0, 5999) << 3) | whole(this, this.sequence, 0, 7);
    const second = (time << 8) | (this.count << 3) | whole(this, this.health, 0, 7);
    if (this.outOfRange) return OUT_OF_RANGE;
    if (!ring.reserve(5 * (this.count + 2))) return NO_ROOM;
    this.sendWord(ring, first);
    this.sendWord(ring, second);
    for (let i = 0; i < this.count; i++) this.sendWord(ring, unsigned(this, 24 * i, 24));
    this.sequence = (this.sequence + 1) & 7;
    return SENT;
  }

  private sendWord(ring: TransmitRing, data: number): void {
    const word = encodeWord(data, this.previous);
    this.previous = word & 3;
    for (let shift = 24; shift >= 0; shift -= 6) ring.put(TAG | reverseSix(word >> shift));
  }
}

export function put(writer: RtcmWriter, at: number, width: number, value: number): void {
  if (!only(writer, 1, at + width <= 24 * writer.count)) return;
  for (let bit = at + width - 1; bit >= at; bit--, value >>= 1) {
    const mask = 128 >> (bit & 7);
    writer.bytes[bit >> 3] = value & 1 ? writer.bytes[bit >> 3] | mask : writer.bytes[bit >> 3] & ~mask;
  }
}
