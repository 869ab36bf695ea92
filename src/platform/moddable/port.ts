/** Joins a `Receiver` or a `Handheld` to the board's UART, its clock and the time pulse. */
import board from "jupiter-gps/board";
import { NO_PARITY } from "../../core/receiver/codes.js";
import type { Host } from "../../core/receiver/host.js";
import type { Storage } from "../../core/storage/records.js";
import type { UartOpener, UartPins } from "./boards/board.js";
import { settlePortPins } from "./pin-options.js";
import { hasPins } from "./pins.js";
import { QuietSpells } from "./quiet-spells.js";
import { Scheduler } from "./scheduler.js";
import type { Source } from "./source.js";

export interface PortOptions extends UartPins {
  /** The pin of the time pulse. */
  pulse?: number;
}

function tidyWhenQuiet(storage: Pick<Storage, "tidy" | "isTidy">, source: Source, scheduler: Scheduler): void {
  const quiet = new QuietSpells();
  source.traffic = quiet;
  scheduler.whenIdle = (now) => {
    if (!storage.isTidy && quiet.begins(now)) storage.tidy?.();
  };
}

export class Port {
  /** Spread these into the options of the `Receiver`. */
  readonly line = {
    noParity: !board.hasParity,
    onLine: (baud: number, parity: number = NO_PARITY): void => this.source?.uart.setLine(baud, parity),
  };
  /** @internal False where keys have to be polled. */
  maySleep = true;
  /** @internal In place of the board. */
  declare opener?: UartOpener;
  private readonly pins: PortOptions;
  private scheduler: Scheduler | undefined;
  private source: Source | undefined;

  constructor(options: PortOptions) {
    const { receive, transmit, port, pulse } = settlePortPins(options);
    this.pins = { receive, transmit, port, pulse };
  }

  /** Runs `host` until `close`. `storage` is tidied at moments when the receiver is not expected to send. */
  start(host: Host, storage?: Pick<Storage, "tidy" | "isTidy">): void {
    const { pins } = this;
    const scheduler = Scheduler.of(host);
    const isPerishable = true;
    this.scheduler = scheduler;
    this.source = scheduler.open(pins, host, isPerishable, this.opener);
    if (storage?.tidy) tidyWhenQuiet(storage, this.source, scheduler);
    try {
      if (pins.pulse !== undefined && hasPins()) scheduler.pulse = board.openPulse(pins.pulse, host);
      // The first tick sets the line, so wrong pins show at once.
      scheduler.run(host, this.maySleep);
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
    this.source = undefined;
  }
}
