/** The bytes of messages that the user has queued, kept until their requests end. */
import { NO_ROOM, SENT, type SendResult } from "../range-check.js";
import { TransmitRing } from "../transmit-ring.js";
import { SEND, type Request } from "./driver.js";
import type { Sendable } from "./exchange.js";

export class Outbox implements Sendable {
  readonly ring: TransmitRing;
  /** Of the message at the head. */
  length = 0;

  constructor(capacity: number) {
    this.ring = new TransmitRing(capacity);
  }

  /** A request has left the queue: the message before it is done with, and a SEND's own is now at the head. */
  taken(request: Request): void {
    this.release();
    if (request.kind === SEND) this.length = request.values[0];
  }

  release(): void {
    for (; this.length > 0; this.length--) this.ring.readByte();
  }

  send(output: TransmitRing): SendResult {
    if (!output.reserve(this.length)) return NO_ROOM;
    for (let i = 0; i < this.length; i++) output.put(this.ring.peek(i));
    return SENT;
  }
}
