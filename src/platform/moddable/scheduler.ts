/**
 * Shares the processor between a host and its UARTs, in turns of one timer, and sleeps until the host's next deadline.
 *
 * | In a turn                                                  | The UARTs are read | The host is ticked         |
 * | The host is idle, or the UARTs have waited long enough     | A slice each       | If the reading was brief   |
 * | The host is busy with keys, alarms or the glass            | No                 | Yes                        |
 * | The turn before had no tick, or a key has gone down        | No                 | Yes                        |
 *
 * So a turn is either two slices or one of the host's steps, and no flood keeps the host from every other turn.
 */
import Time from "time";
import Timer from "timer";
import type { Host } from "../../core/receiver/host.js";
import type { UartPins } from "./boards/board.js";
import { Source, type Sink } from "./source.js";

/** What a host's `Port` does beside the ticks. */
export interface Chores {
  /** Before the UARTs are read. */
  beforeReading(): void;
  /** After a turn in which they were read to the end, and the host has nothing more to do. */
  whenIdle(now: number): void;
}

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
  private readonly sources: Source[] = [];
  private host: Host | undefined = undefined;
  private chores: Chores | undefined = undefined;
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

  /** Opens a UART, which is read and written from now on. */
  open(pins: UartPins, sink: Sink, isPerishable: boolean): Source {
    const source = new Source(pins, sink, isPerishable, this);
    this.sources.push(source);
    this.timer ??= Timer.set(() => this.turn(), TICK, this.period);
    return source;
  }

  /** Ticks the host from now on, beginning at once. `maySleep` is false where its keys have to be polled. */
  run(host: Host, chores: Chores, maySleep: boolean): void {
    this.host = host;
    this.chores = chores;
    this.period = maySleep && host.restFor ? LONGEST_SLEEP : TICK;
    this.readAt = Time.ticks;
    this.resume(TICK);
    this.tick(this.readAt);
  }

  /** Stops ticking the host, and closes its source. */
  stop(source: Source): void {
    source.uart.close();
    this.sources.splice(this.sources.indexOf(source), 1);
    this.host = undefined;
    this.chores = undefined;
    if (this.sources.length > 0 || !this.timer) return;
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
    const start = Time.ticks;
    const isContended = this.isBehind || this.host?.busy;
    const mustWait = this.owesTick || (isContended && ((start - this.readAt) | 0) < this.longestWait());
    let now = start;
    if (!mustWait) {
      this.read(start);
      now = Time.ticks;
    }
    this.owesTick = ((now - start) | 0) > BRIEF;
    if (this.owesTick) this.resume(0);
    else this.tick(now);
  }

  private longestWait(): number {
    if (this.host?.isUrgent?.()) return WAIT_FOR_ALARM;
    if (!this.host?.busy) return 0;
    return this.isBehind ? WAIT_WHEN_BEHIND : WAIT;
  }

  private read(now: number): void {
    const { sources } = this;
    this.readAt = now;
    this.isBehind = false;
    this.chores?.beforeReading();
    for (let i = 0; i < sources.length; i++) if (sources[i].read(now)) this.isBehind = true;
  }

  private tick(now: number): void {
    const { host, sources } = this;
    try {
      host?.tick(now);
    } catch (error) {
      if (!host?.recover?.(error)) throw error;
    }
    for (let i = 0; i < sources.length; i++) if (sources[i].output.size > 0) sources[i].transmit();
    if (this.isBehind || host?.busy) return this.resume(PAUSE);
    const rest = host?.restFor?.() ?? TICK;
    if (rest < this.period) this.resume(Math.max(PAUSE, rest));
    this.chores?.whenIdle(now);
  }
}

function makeScheduler(): Scheduler {
  return new Scheduler();
}
