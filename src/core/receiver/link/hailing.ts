/**
 * One round of asking a receiver that is heard whether it hears us: on the line as it is, then at each other parity, and
 * all that twice. The host may hear nothing at another parity, so it borrows one only in a gap in the receiver's output,
 * for as long as the question takes to leave, and listens for the answer on the line as it was.
 */
import type { TransmitRing } from "../../transmit-ring.js";
import { NO_PARITY, ODD_PARITY } from "../codes.js";
import { BACKLOG, OPENING_TIME, type Line } from "./line.js";

export interface Hailer {
  /** The receiver should answer, and may be set to another parity than the line's. */
  readonly hasParity: boolean;
  hail(): void;
}

export interface Traffic {
  readonly now: number;
  /** When bytes last came, whatever they were. */
  readonly receivedAt: number;
  readonly output: TransmitRing;
}

const PARITIES = 3;
const ATTEMPTS = 2 * PARITIES;
const PATIENCE = 1500;
/** Milliseconds of silence that mark a gap, and after which it may be about to end. */
const GAP_BEGUN = 40;
const GAP_SPENT = 160;
/** A line that is full has no gap, and after this long a fix is risked. */
const GAP_WAIT = 3000;
/** Milliseconds for the host to drain the ring. */
const DRAINING = 50;

/** The phases of one attempt. */
const WAITING = 0;
const OPENING = 1;
const SENDING = 2;
const LISTENING = 3;

export class Hailing {
  private readonly traffic: Traffic;
  private readonly line: Line;
  private attempt = 0;
  private phase = WAITING;
  /** When the phase ends. */
  private until = 0;
  private sentAt = NaN;
  /** Of the last question that was sent. */
  private askedParity: number = NO_PARITY;

  constructor(traffic: Traffic, line: Line) {
    this.traffic = traffic;
    this.line = line;
  }

  /** A question of this round has gone out. */
  get hasAsked(): boolean {
    return this.sentAt >= 0;
  }

  begin(): void {
    this.sentAt = NaN;
    this.prepare(0);
  }

  /** The question was answered, so its parity becomes the line's. Says whether that is a change. */
  adopt(): boolean {
    const changes = this.askedParity !== this.line.parity;
    this.line.open(this.line.baud, this.askedParity);
    return changes;
  }

  /** `heardAt` is when the last frame came. False once the round is over. */
  tick(hailer: Hailer, heardAt: number): boolean {
    const { line } = this;
    const { now, output } = this.traffic;
    if (this.phase === WAITING && output.size === 0) this.open();
    if (now < this.until || this.phase === WAITING) return true;
    if (this.phase === OPENING) {
      hailer.hail();
      this.sentAt = now;
      this.askedParity = line.portParity;
      this.enter(SENDING, line.timeOf(output.size) + DRAINING);
    } else if (this.phase === SENDING) {
      // Frames that come whole at the borrowed parity may be the answer's beginning, and no fix is being lost.
      if (heardAt <= this.sentAt) line.borrow(line.parity);
      this.enter(LISTENING, PATIENCE + line.timeOf(BACKLOG));
    } else {
      const triesOthers = hailer.hasParity && line.isSettable && line.allows(ODD_PARITY);
      this.prepare(this.attempt + (triesOthers ? 1 : PARITIES));
    }
    return this.attempt < ATTEMPTS;
  }

  private prepare(attempt: number): void {
    this.attempt = attempt;
    if (this.line.portParity >= 0) this.line.borrow(this.line.parity);
    this.enter(WAITING, GAP_WAIT);
  }

  private open(): void {
    const { line } = this;
    const { now, receivedAt } = this.traffic;
    const parity = (line.parity + this.attempt) % PARITIES;
    const silence = now - receivedAt - line.timeOf(2);
    const inGap = silence >= GAP_BEGUN && silence < GAP_SPENT;
    if (parity !== line.parity && !inGap && now < this.until) return;
    const delay = parity === line.parity ? 0 : OPENING_TIME;
    line.borrow(parity);
    this.enter(OPENING, delay);
  }

  private enter(phase: number, milliseconds: number): void {
    this.phase = phase;
    this.until = this.traffic.now + milliseconds;
  }
}
