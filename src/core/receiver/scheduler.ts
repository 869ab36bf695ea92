/** The time, as every part of a receiver sees it. */

export interface Clock {
  /** Milliseconds since the first tick. It never wraps or goes back. */
  readonly now: number;
}

export interface Scheduler extends Clock {
  /** There is work for the next tick. */
  wake(): void;
  /** This tick has done a step of a request, so a host may leave its own work for the next. */
  noteWork(): void;
}
