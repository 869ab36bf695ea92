/**
 * A UART with a budget. Its bytes may take half of the processor. One that has run further ahead of that than a burst
 * allows must rest until it is even again, so what does get through comes in runs long enough to hold whole frames. Bytes
 * that there is neither time nor room for are dropped, and their client is told how many.
 */
import board from "jupiter-gps/board";
import Time from "time";
import type { TransmitRing } from "../../core/transmit-ring.js";
import type { Uart, UartClient, UartPins } from "./boards/board.js";

/** Where a source's bytes go: a `Receiver`, a `Handheld` or a `DataPort`. */
export interface Sink {
  readonly output: TransmitRing;
  push(bytes: Uint8Array, length: number): void;
  drop?(count: number): void;
}

// Times are in milliseconds.

/** What a source's bytes may take before it asks for a turn, or ends one; and before more are dropped, if no turn comes. */
const SLICE = 7;
const LONGEST_WITHOUT_TURN = 25;
/** The part of the time that they may take, and how far they may run ahead of that. */
const SHARE = 0.5;
const LONGEST_BURST = 250;
/** Perishable bytes that may have waited for longer no longer tell of the present. */
const LIFE = 500;
/** The bound of a turn in pieces, which holds even where they take no time that the clock shows. */
const MOST_PIECES = 32;
/** Old bytes are dropped until the UART has been found empty so often. The SDK's own buffer is handed over between the two. */
const CLEARINGS = 2;

export class Source implements UartClient {
  readonly output: TransmitRing;
  readonly uart: Uart;
  /** Bytes have come, and have gone, since somebody last cleared these. */
  heard = false;
  sent = false;
  /** What its bytes have taken since its last turn began; and before that, beyond their share. */
  private taken = 0;
  private debt = 0;
  private isResting = false;
  private readAt = Time.ticks;
  /** When the UART was last empty. No byte in it is older. */
  private emptyAt = this.readAt;
  private clearings = 0;

  /** A receiver's bytes are perishable: newer ones will come, and are better. */
  constructor(
    pins: UartPins,
    private readonly sink: Sink,
    private readonly isPerishable: boolean,
    private readonly scheduler: { resume(milliseconds: number): void },
  ) {
    this.output = sink.output;
    this.uart = board.openUart(pins, this);
  }

  /** Takes one turn's worth of bytes, and says whether it would like another turn soon. */
  read(now: number): boolean {
    if (this.taken > 0 || this.debt > 0) this.settle(now);
    this.readAt = now;
    if (this.isResting) return false;
    if (this.isPerishable && ((now - this.emptyAt) | 0) > LIFE) this.clearings = CLEARINGS;
    for (let pieces = 1; this.uart.receive(); pieces++) if (this.taken >= SLICE || pieces === MOST_PIECES) return true;
    this.emptyAt = now;
    if (this.clearings > 0) this.clearings--;
    return this.clearings > 0;
  }

  transmit(): void {
    this.sent = true;
    this.uart.transmit();
  }

  push(bytes: Uint8Array, length: number): void {
    const start = Time.ticks;
    const isLate = this.clearings > 0 || ((start - this.emptyAt) | 0) > LIFE || this.taken >= LONGEST_WITHOUT_TURN;
    if (this.isResting || (isLate && this.isPerishable)) return this.drop(length);
    this.heard = true;
    this.sink.push(bytes, length);
    this.taken += (Time.ticks - start) | 0;
    if (this.taken >= SLICE) this.scheduler.resume(0);
  }

  drop(count: number): void {
    this.heard = true;
    this.sink.drop?.(count);
  }

  private settle(now: number): void {
    this.debt = Math.max(0, this.debt + this.taken - SHARE * ((now - this.readAt) | 0));
    this.taken = 0;
    this.isResting = this.debt > (this.isResting ? 0 : LONGEST_BURST);
  }
}
