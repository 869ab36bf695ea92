/** One message on its way: held to its rate limit, sent, answered or sent again. */
import { NO_ROOM, SENT, type SendResult } from "../range-check.js";
import type { TransmitRing } from "../transmit-ring.js";
import { ACCEPTED, CONFIRMED, INVALID, PENDING, REFUSED, TIMED_OUT, UNSUPPORTED } from "./outcome.js";
import type { Receiver } from "./receiver.js";

/** Any writer. */
export interface Sendable {
  send(ring: TransmitRing): SendResult;
}

/** What may end an exchange, besides a message's key. */
export const NO_REPLY = 0;
export const ACKNOWLEDGEMENT = -1;
export const RESTARTED = -2;

/** Bytes of other output that a reply may have to queue behind. */
const BACKLOG = 600;
/** Milliseconds for which a host may leave the transmit ring undrained. */
const STUCK = 30000;

export class Exchange {
  /** PENDING until it has ended. */
  result: number = CONFIRMED;
  reply: number = NO_REPLY;
  /** Times sent. */
  sent = 0;
  private readonly receiver: Receiver;
  private writer: Sendable | undefined = undefined;
  private tries = 0;
  private patience = 0;
  private deadline = 0;
  private ready = false;
  private id = 0;
  private spacing = 0;
  /** Rate-limited messages of late: each ID, then when it may go again. */
  private readonly limits = new Float64Array(12);

  constructor(receiver: Receiver) {
    this.receiver = receiver;
  }

  /** The writer must be left alone until the end. With NO_REPLY, `patience` is the time to let pass after sending. */
  ask(writer: Sendable, reply: number, patience: number, tries: number): void {
    this.pause(STUCK);
    this.writer = writer;
    this.reply = reply;
    this.patience = patience;
    this.tries = tries;
    this.ready = true;
  }

  /** After `ask`: messages with this ID must be `spacing` milliseconds apart. */
  limit(id: number, spacing: number): void {
    this.id = id;
    this.spacing = spacing;
  }

  pause(milliseconds: number): void {
    this.result = PENDING;
    this.reply = NO_REPLY;
    this.sent = this.spacing = 0;
    this.ready = false;
    this.deadline = this.receiver.now + milliseconds;
  }

  awaits(key: number): boolean {
    return this.result === PENDING && this.sent > 0 && this.reply === key;
  }

  /** Says whether this was the reply. */
  answer(key: number): boolean {
    if (!this.awaits(key)) return false;
    this.result = key === ACKNOWLEDGEMENT ? ACCEPTED : CONFIRMED;
    return true;
  }

  refuse(): void {
    if (this.result === PENDING && this.sent > 0) this.result = REFUSED;
  }

  tick(): void {
    const receiver = this.receiver;
    if (this.result !== PENDING) return;
    if (receiver.now >= this.deadline) {
      if (this.ready || this.reply === NO_REPLY || this.sent >= this.tries) {
        this.result = this.ready || this.reply !== NO_REPLY ? TIMED_OUT : ACCEPTED;
        return;
      }
      this.ready = true;
      this.deadline = receiver.now + STUCK;
    }
    if (this.ready && receiver.output.size === 0) this.send();
  }

  private send(): void {
    const { now, output, line } = this.receiver;
    const place = this.spacing ? this.placeOf(this.id) : -1;
    if (place >= 0 && now < this.limits[place + 1]) return;
    const result = (this.writer as Sendable).send(output);
    if (result !== SENT) {
      this.result = result === NO_ROOM ? UNSUPPORTED : INVALID;
      return;
    }
    const gone = now + line.timeOf(output.size) + 50;
    this.deadline = gone + this.patience + (this.reply === NO_REPLY ? 0 : line.timeOf(BACKLOG));
    this.ready = false;
    this.sent++;
    this.receiver.work++;
    if (place < 0) return;
    this.limits[place] = this.id;
    this.limits[place + 1] = gone + this.spacing;
  }

  /** The ID's own entry, or else the one that expires first. */
  private placeOf(id: number): number {
    const limits = this.limits;
    let oldest = 0;
    for (let i = 0; i < limits.length; i += 2) {
      if (limits[i] === id) return i;
      if (limits[i + 1] < limits[oldest + 1]) oldest = i;
    }
    return oldest;
  }
}
