/**
 * Shares the processor between a host and its UARTs, in turns of one timer, and sleeps until the host's next deadline.
 *
 * | In a turn                                                  | The UARTs are read | The host is ticked         |
 * | The host is idle, or the UARTs have waited long enough     | A slice each       | If the reading was brief   |
 * | The host is busy with keys, alarms or the glass            | No                 | Yes                        |
 * | The turn before had no tick, or a key has gone down        | No                 | Yes                        |
 *
 * So a turn is either the slices or one of the host's steps, and no flood keeps the host from every other turn.
 */
import board from "jupiter-gps/board";
import Time from "time";
import Timer from "timer";
import type { Host } from "../../core/receiver/host.js";
import type { PulsePin, UartOpener, UartPins } from "./boards/board.js";
import { Source, type Sink } from "./source.js";

/** In milliseconds. Bytes are gathered between turns, since the decoder is far quicker with many at once. */
const TICK = 50;
/** Any longer, and a fix would be noticeably late. */
const LONGEST_SLEEP = 100;
/** How long a busy host keeps the UARTs waiting: usually, when they are behind, and for an alarm. */
const WAIT = 100;
const WAIT_WHEN_BEHIND = 20;
const WAIT_FOR_ALARM = 400;
/** While there is work, the rest of the firmware gets this much between two turns. */
const PAUSE = 2;
/** After reading for longer, a step of the host would make the turn too long. */
const BRIEF = 1;

export class Scheduler {
  /** It is polled before the UARTs are read, so that an edge goes before the message that may name it. */
  declare pulse?: PulsePin;
  /** It is called after a turn that has left no work, and may do one slow thing. */
  declare whenIdle?: (now: number) => void;
  private host: Host | undefined = undefined;
  /** The first of a list. */
  private sources: Source | undefined = undefined;
  private timer: Timer | undefined = undefined;
  private period = TICK;
  private readAt = 0;
  private owesTick = false;
  /** A source had more when its slice ended. */
  private isBehind = false;

  /** That of a handheld, which its ports share. Any other host has one of its own. */
  static of(host: Host & { part?(make: () => Scheduler): Scheduler }): Scheduler {
    return host.part ? host.part(makeScheduler) : makeScheduler();
  }

  /** Opens a UART, which is read and written until it is closed. */
  open(pins: UartPins, sink: Sink, isPerishable: boolean, opener: UartOpener = board): Source {
    const source = new Source(opener, pins, sink, isPerishable, this);
    source.next = this.sources;
    this.sources = source;
    this.timer ??= Timer.set(() => this.turn(), TICK, this.period);
    return source;
  }

  /** Ticks the host from now on, beginning at once. `maySleep` is false where its keys have to be polled. */
  run(host: Host, maySleep: boolean): void {
    this.host = host;
    this.period = maySleep && host.restFor ? LONGEST_SLEEP : TICK;
    this.readAt = Time.ticks;
    this.resume(TICK);
    return this.tick(this.readAt);
  }

  /** Stops ticking the host, and closes its source and its pulse. */
  stop(source: Source): void {
    source.uart.close();
    this.pulse?.close();
    this.pulse = undefined;
    this.whenIdle = undefined;
    this.host = undefined;
    if (this.sources === source) this.sources = source.next;
    for (let other = this.sources; other; other = other.next) if (other.next === source) other.next = source.next;
    if (this.sources || !this.timer) return;
    Timer.clear(this.timer);
    this.timer = undefined;
  }

  /** The next turn is the host's, and comes at once. */
  wake(): void {
    this.owesTick = true;
    this.resume(0);
  }

  /** Sets the time until the next turn. */
  resume(milliseconds: number): void {
    if (this.timer) Timer.schedule(this.timer, milliseconds, this.period);
  }

  private turn(): void {
    const now = Time.ticks;
    const isContended = this.isBehind || this.host?.busy;
    if (this.owesTick || (isContended && ((now - this.readAt) | 0) < this.longestWait())) return this.tick(now);
    let taken = 0;
    this.readAt = now;
    this.isBehind = false;
    this.pulse?.poll?.();
    for (let source = this.sources; source; source = source.next) {
      if (source.read(now)) this.isBehind = true;
      taken += source.taken;
    }
    return taken > BRIEF ? this.wake() : this.tick(now);
  }

  private longestWait(): number {
    if (this.host?.isUrgent?.()) return WAIT_FOR_ALARM;
    if (!this.host?.busy) return 0;
    return this.isBehind ? WAIT_WHEN_BEHIND : WAIT;
  }

  private tick(now: number): void {
    const { host } = this;
    this.owesTick = false;
    try {
      host?.tick(now);
    } catch (error) {
      if (!host?.recover?.(error)) throw error;
    }
    for (let source = this.sources; source; source = source.next) if (source.output.size > 0) source.transmit();
    if (this.isBehind || host?.busy) return this.resume(PAUSE);
    const rest = host?.restFor?.() ?? TICK;
    if (rest < this.period) this.resume(Math.max(PAUSE, rest));
    this.whenIdle?.(now);
  }
}

function makeScheduler(): Scheduler {
  return new Scheduler();
}
