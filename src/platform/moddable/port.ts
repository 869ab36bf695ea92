/** Joins a `Receiver` or a `Handheld` to the board's UART, its clock and the time pulse. */
import type Digital from "embedded:io/digital";
import board from "jupiter-gps/board";
import Time from "time";
import Timer from "timer";
import { NO_PARITY } from "../../core/receiver/codes.js";
import type { Host } from "../../core/receiver/host.js";
import type { Storage } from "../../core/storage/records.js";
import type { Uart, UartPins } from "./boards/board.js";
import { settlePortPins } from "./pin-options.js";
import { hasPins, io } from "./pins.js";
import { QuietSpells } from "./quiet-spells.js";

export interface PortOptions extends UartPins {
  /** The pin of the time pulse. */
  pulse?: number;
}

/** In milliseconds. Bytes are gathered between ticks, since the decoder is far quicker with many at once. */
const TICK = 50;
const BUSY_TICK = 10;
/** Any longer, and a fix would be noticeably late. */
const LONGEST_SLEEP = 100;

export class Port {
  /** Spread these into the options of the `Receiver`. */
  readonly line = {
    noParity: !board.hasParity,
    onLine: (baud: number, parity: number = NO_PARITY): void => this.uart?.setLine(baud, parity),
  };
  /** @internal False where keys have to be polled. */
  maySleep = true;
  private readonly pins: PortOptions;
  private uart: Uart | undefined;
  private pulse: Digital | undefined;
  private timer: Timer | undefined;
  private period = TICK;

  constructor(options: PortOptions) {
    const { receive, transmit, port, pulse } = settlePortPins(options);
    this.pins = { receive, transmit, port, pulse };
  }

  /** Runs `host` until `close`. `storage` is tidied at moments when the receiver is not expected to send. */
  start(host: Host, storage?: Pick<Storage, "tidy" | "isTidy">): void {
    const uart = board.openUart(this.pins, host);
    const quiet = storage?.tidy && new QuietSpells();
    const period = this.maySleep && host.restFor ? LONGEST_SLEEP : TICK;
    const tick = (): void => {
      const heard = uart.receive();
      if (!this.uart) return;
      const now = Time.ticks;
      host.tick(now);
      const rest = host.busy ? BUSY_TICK : (host.restFor?.() ?? TICK);
      if (rest < period && this.timer) Timer.schedule(this.timer, Math.max(BUSY_TICK, rest), period);
      const sends = host.output.size > 0;
      if (sends) uart.transmit();
      if (quiet && !storage.isTidy && quiet.begins(now, heard, sends)) storage.tidy?.();
    };
    this.uart = uart;
    // The first tick sets the line, so wrong pins show at once.
    tick();
    this.timer = Timer.set(tick, TICK, period);
    this.period = period;
    this.watchPulse(host);
  }

  /** @internal Brings the next tick forward, as for a key that has gone down. */
  wake(): void {
    if (this.timer) Timer.schedule(this.timer, 0, this.period);
  }

  close(): void {
    if (this.timer) Timer.clear(this.timer);
    this.uart?.close();
    this.pulse?.close();
    this.timer = undefined;
    this.uart = undefined;
    this.pulse = undefined;
  }

  private watchPulse(host: Host): void {
    if (this.pins.pulse === undefined || !hasPins()) return;
    const { Digital } = io();
    this.pulse = new Digital({
      pin: this.pins.pulse,
      mode: Digital.Input,
      edge: Digital.Rising,
      onReadable: () => host.pulse?.(Time.ticks),
    });
  }
}
