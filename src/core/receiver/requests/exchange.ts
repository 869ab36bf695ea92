/** One message on its way: held to its rate limit, sent, answered or sent again. */
import type { Message } from "../../protocol.js";
import { NO_ROOM, SENT, type SendResult } from "../../range-check.js";
import type { TransmitRing } from "../../transmit-ring.js";
import { BACKLOG, type Line } from "../link/line.js";
import { ACCEPTED, CONFIRMED, INVALID, PENDING, REFUSED, TIMED_OUT, UNSUPPORTED } from "./outcome.js";
import type { Scheduler } from "../scheduler.js";

/** Any writer. */
export interface Sendable {
  send(ring: TransmitRing): SendResult;
}

export interface ExchangeHost extends Scheduler {
  readonly output: TransmitRing;
  onReply(message: Message): void;
  onNoReply(): void;
}

/** What may end an exchange, besides a message's key. */
export const NO_REPLY = 0;
export const ACKNOWLEDGEMENT = -1;
export const RESTARTED = -2;
/** The answer to a driver's question, and whatever the program says that it waits for. */
export const QUESTION = -3;
export const PROGRAMS_REPLY = -4;

/** Milliseconds that a host usually takes to drain the transmit ring, and the most that it may. */
const DRAINING = 50;
const STUCK = 30000;

/** A rate limit is a message's ID, and when it may go again. */
const LIMITS = 6;
const LIMIT_ID = 0;
const LIMIT_END = 1;
const LIMIT_SIZE = 2;

export class Exchange {
  /** PENDING until it has ended. */
  result: number = CONFIRMED;
  private readonly host: ExchangeHost;
  private readonly line: Line;
  private writer: Sendable | undefined = undefined;
  private reply: number = NO_REPLY;
  private timesSent = 0;
  private tries = 0;
  private patience = 0;
  private deadline = 0;
  private unsent = false;
  private id = 0;
  private spacing = 0;
  private readonly limits = new Float64Array(LIMITS * LIMIT_SIZE);

  constructor(host: ExchangeHost, line: Line) {
    this.host = host;
    this.line = line;
  }

  /** The writer must be left alone until the end. With NO_REPLY or 0 tries, it is sent once and silence is no failure. */
  ask(writer: Sendable, reply: number, patience: number, tries: number): void {
    this.pause(STUCK);
    this.writer = writer;
    this.reply = reply;
    this.patience = patience;
    this.tries = tries;
    this.unsent = true;
  }

  /** After `ask`: messages with this ID must be `spacing` milliseconds apart. */
  limit(id: number, spacing: number): void {
    this.id = id;
    this.spacing = spacing;
  }

  pause(milliseconds: number): void {
    this.result = PENDING;
    this.reply = NO_REPLY;
    this.timesSent = 0;
    this.spacing = 0;
    this.unsent = false;
    this.deadline = this.host.now + milliseconds;
  }

  /** A pause that a reply may end early. */
  listen(reply: number, milliseconds: number): void {
    this.pause(milliseconds);
    this.reply = reply;
    this.timesSent = 1;
    this.tries = 0;
  }

  awaits(key: number): boolean {
    return this.reply === key && this.result === PENDING && this.timesSent > 0;
  }

  /** Something has come that is known by this key. Says whether it was the reply. */
  answer(key: number, message?: Message): boolean {
    if (this.reply !== key || !this.awaits(key)) return false;
    this.end(key === ACKNOWLEDGEMENT ? ACCEPTED : CONFIRMED, message);
    return true;
  }

  refuse(): void {
    if (this.result === PENDING && this.timesSent > 0) this.result = REFUSED;
  }

  end(outcome: number, reply?: Message): void {
    this.result = outcome;
    if (reply) this.host.onReply(reply);
  }

  tick(): void {
    const { host } = this;
    if (this.result === PENDING && host.now >= this.deadline) this.runOut();
    if (this.result === PENDING && this.unsent && host.output.size === 0) this.send();
  }

  private runOut(): void {
    if (this.unsent) this.result = TIMED_OUT;
    else if (this.reply === NO_REPLY || this.tries === 0) this.result = ACCEPTED;
    else if (this.timesSent < this.tries) {
      this.unsent = true;
      this.deadline = this.host.now + STUCK;
    } else {
      this.result = TIMED_OUT;
      this.host.onNoReply();
    }
  }

  private send(): void {
    const { line, limits } = this;
    const { now, output } = this.host;
    const isLimited = this.spacing > 0;
    const place = isLimited ? this.placeOf(this.id) : 0;
    if (isLimited && now < limits[place + LIMIT_END]) return;
    const result = (this.writer as Sendable).send(output);
    if (result !== SENT) return this.end(result === NO_ROOM ? UNSUPPORTED : INVALID);
    const goneAt = now + line.timeOf(output.size) + DRAINING;
    this.deadline = goneAt + this.patience + (this.reply === NO_REPLY ? 0 : line.timeOf(BACKLOG));
    this.unsent = false;
    this.timesSent++;
    this.host.noteWork();
    if (!isLimited) return;
    limits[place + LIMIT_ID] = this.id;
    limits[place + LIMIT_END] = goneAt + this.spacing;
  }

  /** The ID's own limit, or else the one that ends first. */
  private placeOf(id: number): number {
    const { limits } = this;
    let oldest = 0;
    for (let place = 0; place < limits.length; place += LIMIT_SIZE) {
      if (limits[place + LIMIT_ID] === id) return place;
      if (limits[place + LIMIT_END] < limits[oldest + LIMIT_END]) oldest = place;
    }
    return oldest;
  }
}
