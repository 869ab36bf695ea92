/** Joins a `Receiver` or a `Handheld` to the board's UART, its clock and the time pulse. */
import board from "jupiter-gps/board";
import { NO_PARITY } from "../../core/receiver/codes.js";
import type { Host } from "../../core/receiver/host.js";
import type { Storage } from "../../core/storage/records.js";
import type { PulsePin, UartPins } from "./boards/board.js";
import { settlePortPins } from "./pin-options.js";
import { hasPins } from "./pins.js";
import { QuietSpells } from "./quiet-spells.js";
import { Scheduler } from "./scheduler.js";
import type { Source } from "./source.js";

export interface PortOptions extends UartPins {
  /** The pin of the time pulse. */
  pulse?: number;
}

export class Port {
  /** Spread these into the options of the `Receiver`. */
  readonly line = {
    noParity: !board.hasParity,
    onLine: (baud: number, parity: number = NO_PARITY): void => this.source?.uart.setLine(baud, parity),
  };
  /** @internal False where keys have to be polled. */
  maySleep = true;
  private readonly pins: PortOptions;
  private host: Host | undefined;
  private scheduler: Scheduler | undefined;
  private source: Source | undefined;
  private pulse: PulsePin | undefined;
  private storage: Pick<Storage, "tidy" | "isTidy"> | undefined;
  private quiet: QuietSpells | undefined;

  constructor(options: PortOptions) {
    const { receive, transmit, port, pulse } = settlePortPins(options);
    this.pins = { receive, transmit, port, pulse };
  }

  /** Runs `host` until `close`. `storage` is tidied at moments when the receiver is not expected to send. */
  start(host: Host, storage?: Pick<Storage, "tidy" | "isTidy">): void {
    this.host = host;
    this.scheduler = Scheduler.of(host);
    this.source = this.scheduler.open(this.pins, host, true);
    if (storage?.tidy) {
      this.storage = storage;
      this.quiet = new QuietSpells();
    }
    try {
      if (this.pins.pulse !== undefined && hasPins()) this.pulse = board.openPulse(this.pins.pulse);
      // The first tick sets the line, so wrong pins show at once.
      this.scheduler.run(host, this, this.maySleep);
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** @internal Brings the next turn forward, as for a key that has gone down. */
  wake(): void {
    this.scheduler?.wake();
  }

  close(): void {
    if (this.source) this.scheduler?.stop(this.source);
    this.pulse?.close();
    this.source = undefined;
    this.pulse = undefined;
  }

  /** @internal An edge goes before the message that may name it. */
  beforeReading(): void {
    const edgeAt = this.pulse?.take();
    if (edgeAt !== undefined) this.host?.pulse?.(edgeAt);
  }

  /** @internal */
  whenIdle(now: number): void {
    const { quiet, source, storage } = this;
    if (!quiet || !source || storage?.isTidy) return;
    const isQuiet = quiet.begins(now, source.heard, source.sent);
    source.heard = false;
    source.sent = false;
    if (isQuiet) storage?.tidy?.();
  }
}
