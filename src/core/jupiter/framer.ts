import type { Counters } from "../decoder.js";
import { NO_FRAME, WAIT } from "../protocol.js";
import type { ReceiveRing } from "../receive-ring.js";
import { MOST_DATA_WORDS, sumWords, type JupiterFrame } from "./frame.js";

const HEADER_BYTES = 10;

/** Checks for a frame at the ring's head and points `frame` at it. Gives its length, WAIT or NO_FRAME. */
export function findFrame(ring: ReceiveRing, frame: JupiterFrame, counters: Counters, last: boolean): number {
  const held = ring.tail - ring.head;
  if (ring.bytes[ring.head] !== 0xff || (held > 1 ? ring.bytes[ring.head + 1] !== 0x81 : last)) return NO_FRAME;
  let length = HEADER_BYTES;
  if (held >= length) {
    // Frames have even lengths, so after this move all that follow are aligned too.
    if (ring.head & 1) ring.wrap();
    const words = ring.unsigned;
    const at = ring.head >> 1;
    const count = words[at + 2];
    if (count > 0) length += 2 * count + 2;
    if ((words[at] + words[at + 1] + count + words[at + 3] + words[at + 4]) & 0xffff) {
      counters.checksumFailures++;
      return NO_FRAME;
    }
    if (count > MOST_DATA_WORDS || length > ring.capacity) {
      counters.overruns++;
      return NO_FRAME;
    }
    if (held >= length) {
      if (sumWords(words, at + 5, at + (length >> 1)) !== 0) {
        counters.checksumFailures++;
        return NO_FRAME;
      }
      frame.origin = at - 1;
      frame.id = words[at + 1];
      frame.count = count;
      frame.flags = words[at + 3];
      return length;
    }
  }
  if (last) {
    counters.malformed++;
    return NO_FRAME;
  }
  ring.wake = ring.head + (held > 1 ? length : 2);
  return WAIT;
}
