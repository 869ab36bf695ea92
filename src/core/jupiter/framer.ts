import type { Decoder } from "../decoder.js";
import { NO_FRAME, WAIT, type Framer } from "../protocol.js";
import { sumWords } from "./checksum.js";
import { JUPITER, MOST_DATA_WORDS, SYNC, type JupiterFrame } from "./frame.js";

const HEADER_BYTES = 10;

export class JupiterFramer implements Framer {
  readonly message: JupiterFrame;
  readonly shortest: number = HEADER_BYTES;
  private readonly decoder: Decoder;
  /** The length of the frame at the head, once its header has passed. */
  private length = 0;

  constructor(decoder: Decoder) {
    const { unsigned, signed } = decoder.ring;
    this.decoder = decoder;
    this.message = { protocol: JUPITER, id: 0, flags: 0, count: 0, origin: 0, unsigned, signed };
  }

  frame(last: boolean): number {
    const ring = this.decoder.ring;
    const held = ring.tail - ring.head;
    const words = ring.unsigned;
    let length = this.length;
    let at = ring.head >> 1;
    if (!length) {
      if (held < HEADER_BYTES || ring.head & 1 || words[at] !== SYNC) {
        if (ring.bytes[ring.head] !== 0xff || (held > 1 ? ring.bytes[ring.head + 1] !== 0x81 : last)) return NO_FRAME;
        if (held < HEADER_BYTES) return this.wait(held > 1 ? HEADER_BYTES : 2, last);
        // Frames have even lengths, so after this move all that follow are aligned too.
        ring.wrap();
        at = 0;
      }
      const frame = this.message;
      const count = (frame.count = words[at + 2]);
      if ((SYNC + (frame.id = words[at + 1]) + count + (frame.flags = words[at + 3]) + words[at + 4]) & 0xffff) {
        this.decoder.counters.checksumFailures++;
        return NO_FRAME;
      }
      length = count ? 2 * count + 12 : HEADER_BYTES;
      if (count > MOST_DATA_WORDS || length > ring.capacity) {
        this.decoder.counters.overruns++;
        return NO_FRAME;
      }
      if (held < length && !last) {
        ring.wake = ring.head + (this.length = length);
        return WAIT;
      }
    } else if (held >= length || last) this.length = 0;
    if (held < length) return this.wait(length, last);
    if (sumWords(words, at + 5, at + (length >> 1))) {
      this.decoder.counters.checksumFailures++;
      return NO_FRAME;
    }
    this.message.origin = at - 1;
    return length;
  }

  private wait(length: number, last: boolean): number {
    if (last) this.decoder.counters.malformed++;
    else this.decoder.ring.wake = this.decoder.ring.head + length;
    return last ? NO_FRAME : WAIT;
  }
}
