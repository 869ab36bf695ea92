/** A request, and the job that carries it out one exchange at a time. */

import type { Message } from "../../protocol.js";

/** What a request waits for: the module of a message, a `Sentence`, or anything else with `is`. */
export interface Reply {
  is(message: Message): boolean;
}

/** The kinds of request that `Commands` runs. Any other job has only its OWN. */
export const OWN = 0;
export const IDENTIFY = 1;
export const INITIALISE = 2;
export const RESTART = 3;
export const SELF_TEST = 4;
/** These two have their bytes in the outbox. */
export const SEND = 5;
export const ASK = 6;

/** The ticket of what the receiver does of its own accord. */
export const UNASKED = 0;

export class Request {
  ticket: number = UNASKED;
  kind: number = OWN;
  /** When it was made. */
  since = 0;
  /** Exchanges so far, and how the last one ended. NO_RECEIVER says that the link was lost and found again. */
  step = 0;
  result = 0;
  /** It outlives a loss of the link. */
  resumes = false;
  /** The kind of a RESTART, the length of a message, or what a job's own request needs. */
  argument = NaN;
  /** What answers an ASK. */
  reply: Reply | undefined = undefined;
  /** Of an INITIALISE. The time is UTC at `since`; for an ASK, it is the milliseconds to wait. */
  latitude = NaN;
  longitude = NaN;
  height = NaN;
  time = NaN;
}

export interface Job {
  /** Starts the next exchange and gives PENDING, or gives the request's outcome. */
  run(request: Request): number;
}
