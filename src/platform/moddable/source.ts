/**
 * A UART with a budget. Its bytes may take half of the processor. One that has run further ahead of that than a burst
 * allows must rest until it is even again, so what does get through comes in runs long enough to hold whole frames. Bytes
 * that there is neither time nor room for are dropped, and their client is told how many.
 */
import Time from "time";
import type { TransmitRing } from "../../core/transmit-ring.js";
import type { Uart, UartClient, UartOpener, UartPins } from "./boards/board.js";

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
/** The part of the time that they may take, and the rest that they may come to owe before they must take it. */
const SHARE = 0.5;
const LONGEST_REST = 500;
/** Perishable bytes that may have waited for longer no longer tell of the present. */
const LIFE = 1000;
/** The bound of a turn in pieces, which holds even where they take no time that the clock shows. */
const MOST_PIECES = 32;
/** Old bytes are dropped until the UART has been found empty so often. The SDK's own buffer is handed over between the two. */
const CLEARINGS = 2;

export class Source implements UartClient {
  /** The scheduler's next source. */
  next: Source | undefined = undefined;
  /** What its bytes have taken since its last turn began. */
  taken = 0;
  readonly output: TransmitRing;
  readonly uart: Uart;
  /** Where a quiet line matters, it is told of bytes that come and go. */
  declare traffic?: { heard: boolean; sent: boolean };
  /** When the UART was last empty. No byte in it is older. */
  private emptyAt = Time.ticks;
  /** When what its bytes have taken will be no more than their share. */
  private evenAt = this.emptyAt;
  private isResting = false;
  private clearings = 0;

  /** A receiver's bytes are perishable: newer ones will come, and are better. */
  constructor(
    opener: UartOpener,
    pins: UartPins,
    private readonly sink: Sink,
    private readonly isPerishable: boolean,
    private readonly scheduler: { resume(milliseconds: number): void },
  ) {
    this.output = sink.output;
    this.uart = opener.openUart(pins, this);
  }

  /** Takes one turn's worth of bytes, and says whether it would like another turn soon. */
  read(now: number): boolean {
    this.taken = 0;
    if (((this.evenAt - now) | 0) <= 0) {
      this.evenAt = now;
      this.isResting = false;
    } else if (this.isResting) return false;
    if (((now - this.emptyAt) | 0) > LIFE) this.clearings = CLEARINGS;
    for (let pieces = 1; this.uart.receive(); pieces++) if (this.taken >= SLICE || pieces === MOST_PIECES) return true;
    this.emptyAt = now;
    if (this.clearings === 0) return false;
    this.clearings--;
    return true;
  }

  transmit(): void {
    if (this.traffic) this.traffic.sent = true;
    this.uart.transmit();
  }

  push(bytes: Uint8Array, length: number): void {
    const start = Time.ticks;
    const isLate = this.clearings > 0 || ((start - this.emptyAt) | 0) > LIFE || this.taken >= LONGEST_WITHOUT_TURN;
    // A source that has just begun to rest still takes the rest of its slice.
    if ((this.isResting && this.taken === 0) || (isLate && this.isPerishable)) return this.drop(length);
    if (this.traffic) this.traffic.heard = true;
    this.sink.push(bytes, length);
    const taken = (Time.ticks - start) | 0;
    if (taken > 0) this.charge(start, taken);
  }

  drop(count: number): void {
    if (this.traffic) this.traffic.heard = true;
    this.sink.drop?.(count);
  }

  private charge(start: number, taken: number): void {
    const ahead = Math.max(0, (this.evenAt - start) | 0) + taken / SHARE;
    this.evenAt = (start + ahead) | 0;
    this.taken += taken;
    if (ahead > LONGEST_REST) this.isResting = true;
    if (this.taken >= SLICE) this.scheduler.resume(0);
  }
}
