/** The bytes of messages that the user has queued, kept until their requests end. */
import { NO_ROOM, SENT, type SendResult } from "../../range-check.js";
import { TransmitRing } from "../../transmit-ring.js";
import type { Sendable } from "./exchange.js";

export class Outbox implements Sendable {
  /** Of the message in hand, which is at the head. */
  length = 0;
  private readonly ring: TransmitRing;

  constructor(capacity: number) {
    this.ring = new TransmitRing(capacity);
  }

  /** Copies a message in. Gives its length, which is 0 if the writer holds a bad one, or -1 if there is no room. */
  add(message: Sendable | Uint8Array): number {
    const { ring } = this;
    const before = ring.size;
    const isBytes = message instanceof Uint8Array;
    const result = isBytes ? ring.write(message) : message.send(ring);
    return result === NO_ROOM ? -1 : ring.size - before;
  }

  /** Drops the message in hand, and takes the next `length` bytes as the next. */
  turnTo(length: number): void {
    for (let i = 0; i < this.length; i++) this.ring.readByte();
    this.length = length;
  }

  byteAt(index: number): number {
    return this.ring.peek(index);
  }

  send(output: TransmitRing): SendResult {
    if (!output.reserve(this.length)) return NO_ROOM;
    for (let i = 0; i < this.length; i++) output.put(this.ring.peek(i));
    return SENT;
  }
}
