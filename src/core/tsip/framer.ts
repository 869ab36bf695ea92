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
import { ANY_BYTE, type ReceiveRing } from "../receive-ring.js";
import { COMMAND, DLE, ETX, IMPOSSIBLE, MOST_DATA_BYTES, REPORT, TOO_LONG, TSIP, type TsipPacket } from "./frame.js";
import { verdict } from "./generated/verdict.js";
import { readPacket, type Progress } from "./packet.js";

/** Only a report is accepted after damage, and every report's id is above DLE. */
const OPENINGS = /*#__PURE__*/ new Uint8Array([DLE, DLE + 1, ANY_BYTE]);

export class TsipFramer implements Framer, Progress {
  readonly message: TsipPacket;
  readonly shortest = 4;
  readonly openings: Uint8Array = OPENINGS;
  readonly ringView: DataView;
  readonly copy: Uint8Array = new Uint8Array(MOST_DATA_BYTES + 3);
  readonly copyView: DataView = new DataView(this.copy.buffer);
  copied = true;
  resume = 0;
  stuffing = 0;
  readonly stuffed: Uint8Array = new Uint8Array(MOST_DATA_BYTES + 1);
  private readonly ring: ReceiveRing;
  private readonly counters: Counters;

  constructor(ring: ReceiveRing, counters: Counters) {
    this.ring = ring;
    this.counters = counters;
    this.ringView = new DataView(ring.bytes.buffer);
    this.message = { protocol: TSIP, id: 0, start: 0, length: 0, bytes: this.copy, view: this.copyView };
  }

  frame(last: boolean, previous?: number): number {
    const ring = this.ring;
    if (ring.bytes[ring.head] !== DLE) return NO_FRAME;
    const length = readPacket(this, ring.bytes, ring.head, ring.tail);
    if (length === WAIT && !last) return this.wait(ring, ring.head);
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
  private confirm(next: number, last: boolean, previous?: number): number {
    const ring = this.ring;
    const second =
      next < ring.tail && ring.bytes[next] !== DLE ? NO_FRAME : readPacket(this, ring.bytes, next, ring.tail);
    this.resume = 0;
    if (second === WAIT && !last) return this.wait(ring, next);
    const confirmed = second > 0 ? verdict(this.message) !== IMPOSSIBLE : second === WAIT && previous === NO_PROTOCOL;
    return confirmed ? readPacket(this, ring.bytes, ring.head, ring.tail) : NO_FRAME;
  }

  /** Waits for the rest of the packet at `start`. Once its id has come, only an ETX can end it. */
  private wait(ring: ReceiveRing, start: number): number {
    ring.wake = 0;
    if (start + 1 < ring.tail) ring.lastEnder = ETX;
    return WAIT;
  }
}
