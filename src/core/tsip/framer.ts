/**
 * Finds packets. TSIP has no checksum, so how much a packet must prove depends on what came before it:
 *
 * | Before it                                    | Accepted                                        |
 * | a TSIP packet, directly                      | anything but an impossible packet               |
 * | the start of input                           | a plausible report or command                   |
 * | damage in a TSIP stream                      | a plausible report                              |
 * | another protocol, or noise                   | a plausible report, if a second packet follows  |
 */
import { NO_FRAME, NO_PROTOCOL, SAME_PROTOCOL, WAIT, type Counters, type Framer } from "../protocol.js";
import type { ReceiveRing } from "../receive-ring.js";
import { COMMAND, DLE, ETX, IMPOSSIBLE, MOST_DATA_BYTES, REPORT, TSIP, type TsipPacket } from "./frame.js";
import { verdict } from "./generated/verdict.js";

const TOO_LONG = -3;

export class TsipFramer implements Framer {
  readonly message: TsipPacket;
  readonly shortest = 4;
  private readonly ring: ReceiveRing;
  private readonly counters: Counters;
  /** Most packets have no stuffing and are read in the ring. The rest are copied out. */
  private readonly ringView: DataView;
  private readonly copy = new Uint8Array(MOST_DATA_BYTES + 3);
  private readonly copyView = new DataView(this.copy.buffer);
  /** Whether the message points at the copy. */
  private copied = true;
  /** Bytes of the packet at the head that are already scanned, and the stuffing among them. */
  private resume = 0;
  private stuffing = 0;
  /** Which data bytes are DLE. */
  private readonly stuffed = new Uint8Array(MOST_DATA_BYTES + 1);

  constructor(ring: ReceiveRing, counters: Counters) {
    this.ring = ring;
    this.counters = counters;
    this.ringView = new DataView(ring.bytes.buffer);
    this.message = { protocol: TSIP, id: 0, start: 0, length: 0, bytes: this.copy, view: this.copyView };
  }

  frame(last: boolean, previous: number): number {
    const ring = this.ring;
    if (ring.bytes[ring.head] !== DLE) return NO_FRAME;
    const length = this.find(ring, ring.head);
    if (length === WAIT && !last) return WAIT;
    this.resume = 0;
    const judged = length > 0 ? verdict(this.message) : IMPOSSIBLE;
    if (previous === SAME_PROTOCOL && !ring.gap) {
      if (judged !== IMPOSSIBLE) return length;
      if (length === TOO_LONG) this.counters.overruns++;
      else if (ring.head + 1 === ring.tail || ring.bytes[ring.head + 1] !== DLE) this.counters.malformed++;
      return NO_FRAME;
    }
    if (previous === NO_PROTOCOL && !ring.gap && judged >= COMMAND) return length;
    if (judged !== REPORT) return NO_FRAME;
    if (previous === SAME_PROTOCOL) return length;
    return this.confirm(ring.head + length, last, previous);
  }

  /** Gives the length of the packet at the head only if another starts at `next`. */
  private confirm(next: number, last: boolean, previous: number): number {
    const ring = this.ring;
    const second = next < ring.tail && ring.bytes[next] !== DLE ? NO_FRAME : this.find(ring, next);
    this.resume = 0;
    if (second === WAIT && !last) return WAIT;
    const confirmed = second > 0 ? verdict(this.message) !== IMPOSSIBLE : second === WAIT && previous === NO_PROTOCOL;
    return confirmed ? this.find(ring, ring.head) : NO_FRAME;
  }

  /** Points the message at the packet whose DLE is at `start`. Gives its length, WAIT, NO_FRAME or TOO_LONG. */
  private find(ring: ReceiveRing, start: number): number {
    const bytes = ring.bytes;
    const tail = ring.tail;
    let i = start + this.resume;
    if (i === start) {
      i++;
      if (i >= tail) {
        ring.wake = 0;
        return WAIT;
      }
      if (bytes[i] === DLE || bytes[i] === ETX) return NO_FRAME;
      this.stuffing = 0;
    }
    // A sentinel saves testing for the end at each byte.
    bytes[tail] = DLE;
    for (; ; i++, this.stuffing++) {
      i = bytes.indexOf(DLE, i + 1);
      if (i - start - this.stuffing > MOST_DATA_BYTES + 2) return TOO_LONG;
      if (i + 2 > tail) {
        this.resume = i - 1 - start;
        ring.wake = 0;
        ring.lastEnder = ETX;
        return WAIT;
      }
      if (bytes[i + 1] === ETX) break;
      if (bytes[i + 1] !== DLE) return NO_FRAME;
      this.stuffed[this.stuffing] = i - start - 2 - this.stuffing;
    }
    const packet = this.message;
    packet.id = bytes[start + 1];
    packet.start = start + 2;
    packet.length = i - packet.start - this.stuffing;
    if (this.stuffing) this.unstuff(start + 2, packet.length);
    else if (this.copied) {
      this.copied = false;
      packet.bytes = bytes;
      packet.view = this.ringView;
    }
    return i + 2 - start;
  }

  /** Copies the runs between the stuffing four bytes at a time. Each overwrites the excess of the one before. */
  private unstuff(from: number, length: number): void {
    const source = this.ringView;
    const target = this.copyView;
    for (let run = 0, n = 0; run <= this.stuffing; run++, from++) {
      const end = run < this.stuffing ? this.stuffed[run] + 1 : length;
      for (; n < end; n += 4) target.setInt32(n, source.getInt32(from + n));
      n = end;
    }
    const packet = this.message;
    packet.start = 0;
    if (this.copied) return;
    this.copied = true;
    packet.bytes = this.copy;
    packet.view = this.copyView;
  }
}
