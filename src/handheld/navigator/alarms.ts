/** Passes events to their listeners, and keeps the alarms that wait to be acknowledged. */
import { UPDATED } from "./event.js";

export interface Listener {
  /** One of `event`. */
  onEvent(event: number): void;
  /** It is called in ticks that have nothing more urgent. It may do one piece of work, and says whether it did. */
  step?(): boolean;
  /** @internal It keeps a watch of its own, and that is on. */
  isWatching?(): boolean;
}

/** Where the parts of a navigator report to. */
export interface Reporter {
  report(event: number): void;
}

export const NO_ALARM = 0;

/** The alarms that wait to be acknowledged. None replaces another. It also passes every event on to the listeners. */
export class Alarms implements Reporter {
  /** The slot of the waypoint that the last PROXIMITY was for. */
  waypoint = -1;
  /** Bit n is set while event n waits. */
  private waiting = 0;
  private readonly listeners: Listener[] = [];

  /** The most urgent, or 0 if there is none. */
  first(): number {
    if (this.waiting === 0) return NO_ALARM;
    let alarm = 0;
    while (!this.has(alarm)) alarm++;
    return alarm;
  }

  has(alarm: number): boolean {
    return (this.waiting & (1 << alarm)) !== 0;
  }

  count(): number {
    let count = 0;
    for (let rest = this.waiting; rest !== 0; rest &= rest - 1) count++;
    return count;
  }

  /** Ends one alarm, which by default is the most urgent. */
  acknowledge(alarm: number = this.first()): void {
    this.waiting &= ~(1 << alarm);
  }

  /** @internal */
  listen(listener: Listener): void {
    this.listeners.push(listener);
  }

  /** @internal */
  hasWatcher(): boolean {
    for (let i = 0; i < this.listeners.length; i++) if (this.listeners[i].isWatching?.()) return true;
    return false;
  }

  /** Sounds an alarm, or passes on news. */
  report(event: number): void {
    if (event < UPDATED) this.waiting |= 1 << event;
    for (let i = 0; i < this.listeners.length; i++) this.listeners[i].onEvent(event);
  }
}
