/** Finds frames: a header of five words that sum to 0, and then any data words with a checksum of their own. */
import { NO_FRAME, WAIT, type Counters, type Framer } from "../protocol.js";
import type { ReceiveRing } from "../receive-ring.js";
import { sumWords } from "./checksum.js";
import { HEADER_WORDS, JUPITER, MOST_DATA_WORDS, SYNC, type JupiterFrame } from "./frame.js";

const HEADER_BYTES = 2 * HEADER_WORDS;
const CHECKSUM_BYTES = 2;
const SYNC_BYTES = 2;
const SYNC_LOW = SYNC & 0xff;
const SYNC_HIGH = SYNC >> 8;
const OPENINGS = /*#__PURE__*/ new Uint8Array([SYNC_LOW, SYNC_HIGH, SYNC_HIGH]);

export class JupiterFramer implements Framer {
  readonly message: JupiterFrame;
  readonly shortest: number = HEADER_BYTES;
  readonly openings: Uint8Array = OPENINGS;
  private readonly ring: ReceiveRing;
  private readonly counters: Counters;
  /** The length of the frame at the head, while its header has passed and its data are awaited. */
  private awaited = 0;

  constructor(ring: ReceiveRing, counters: Counters) {
    const { unsigned, signed } = ring;
    this.ring = ring;
    this.counters = counters;
    this.message = { protocol: JUPITER, id: 0, flags: 0, count: 0, origin: 0, unsigned, signed };
  }

  frame(last: boolean): number {
    const ring = this.ring;
    const length = this.awaited || this.readHeader(ring, last);
    if (length <= WAIT) return length;
    if (ring.tail - ring.head < length) {
      this.awaited = last ? 0 : length;
      return this.wait(length, last);
    }
    this.awaited = 0;
    const at = ring.head >> 1;
    if (sumWords(ring.unsigned, at + HEADER_WORDS, at + (length >> 1))) {
      this.counters.checksumFailures++;
      return NO_FRAME;
    }
    this.message.origin = at - 1;
    return length;
  }

  /** Gives the length of the whole frame, WAIT or NO_FRAME. */
  private readHeader(ring: ReceiveRing, last: boolean): number {
    if (ring.bytes[ring.head] !== SYNC_LOW) return NO_FRAME;
    const held = ring.tail - ring.head;
    if (held < SYNC_BYTES) return last ? NO_FRAME : this.wait(SYNC_BYTES, last);
    if (ring.bytes[ring.head + 1] !== SYNC_HIGH) return NO_FRAME;
    if (held < HEADER_BYTES) return this.wait(HEADER_BYTES, last);
    // Words must be aligned. Frames have even lengths, so after one move all that follow are aligned too.
    if (ring.head & 1) ring.wrap();

    const words = ring.unsigned;
    const at = ring.head >> 1;
    const frame = this.message;
    frame.id = words[at + 1];
    frame.count = words[at + 2];
    frame.flags = words[at + 3];
    if ((SYNC + frame.id + frame.count + frame.flags + words[at + 4]) & 0xffff) {
      this.counters.checksumFailures++;
      return NO_FRAME;
    }
    const length = frame.count ? 2 * frame.count + (HEADER_BYTES + CHECKSUM_BYTES) : HEADER_BYTES;
    if (frame.count <= MOST_DATA_WORDS && length <= ring.capacity) return length;
    this.counters.overruns++;
    return NO_FRAME;
  }

  private wait(length: number, last: boolean): number {
    if (last) {
      this.counters.malformed++;
      return NO_FRAME;
    }
    this.ring.wake = this.ring.head + length;
    return WAIT;
  }
}
