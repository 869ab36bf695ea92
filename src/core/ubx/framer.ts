/** Finds frames: two sync bytes, the class, the ID and the length, then the payload and two sums. */
import { NO_FRAME, WAIT, type Counters, type Framer, type ReceiveRing } from "../kit.js";
import { BAD_CHECKSUM, FIRST_SYNC, SECOND_SYNC, SYNC_BYTES, UBX, type UbxFrame } from "./frame.js";
import { readFrame } from "./read-frame.js";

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
    const ring = this.ring;
    const head = ring.head;
    if (ring.bytes[head] !== FIRST_SYNC) return NO_FRAME;
    const result = readFrame(this.message, head, ring.tail);
    if (result > BAD_CHECKSUM) return result;
    const needed = -result;
    if (result === BAD_CHECKSUM) this.counters.checksumFailures++;
    else if (needed > ring.capacity) this.counters.overruns++;
    else if (needed > SYNC_BYTES || (needed === SYNC_BYTES && !last)) {
      ring.wake = head + needed;
      return WAIT;
    }
    return NO_FRAME;
  }
}
