/** Finds frames: two sync bytes, the class, the ID and the length, then the payload and two sums. */
import { NO_FRAME, WAIT, type Counters, type Framer, type ReceiveRing } from "../kit.js";
import { checksumOf } from "./checksum.js";
import { CHECKSUM_BYTES, FIRST_SYNC, HEADER_BYTES, SECOND_SYNC, SYNC_BYTES, UBX, type UbxFrame } from "./frame.js";

const OPENINGS = /*#__PURE__*/ new Uint8Array([FIRST_SYNC, SECOND_SYNC, SECOND_SYNC]);

export class UbxFramer implements Framer {
  readonly message: UbxFrame;
  readonly openings: Uint8Array = OPENINGS;
  private readonly ring: ReceiveRing;
  private readonly counters: Counters;

  constructor(ring: ReceiveRing, counters: Counters) {
    const { bytes } = ring;
    this.ring = ring;
    this.counters = counters;
    this.message = { protocol: UBX, id: 0, start: 0, length: 0, bytes, view: new DataView(bytes.buffer) };
  }

  frame(last: boolean): number {
    const { ring, message } = this;
    const { bytes, head } = ring;
    if (bytes[head] !== FIRST_SYNC) return NO_FRAME;
    const held = ring.tail - head;
    if (held < SYNC_BYTES) return last ? NO_FRAME : this.wait(SYNC_BYTES);
    if (bytes[head + 1] !== SECOND_SYNC) return NO_FRAME;
    if (held < HEADER_BYTES) return this.wait(HEADER_BYTES);
    const payload = bytes[head + 4] | (bytes[head + 5] << 8);
    const length = HEADER_BYTES + payload + CHECKSUM_BYTES;
    if (length > ring.capacity) {
      this.counters.overruns++;
      return NO_FRAME;
    }
    if (held < length) return this.wait(length);
    const end = head + HEADER_BYTES + payload;
    if (checksumOf(bytes, head + SYNC_BYTES, end) !== (bytes[end] | (bytes[end + 1] << 8))) {
      this.counters.checksumFailures++;
      return NO_FRAME;
    }
    message.id = (bytes[head + 2] << 8) | bytes[head + 3];
    message.start = head + HEADER_BYTES;
    message.length = payload;
    return length;
  }

  private wait(length: number): number {
    this.ring.wake = this.ring.head + length;
    return WAIT;
  }
}
