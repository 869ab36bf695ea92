import { CANCELLED, PENDING } from "../core/receiver/requests/outcome.js";

/** The last request that was made of the receiver for the owner, and how it stands. */
export class Errand {
  /** The number that it was followed under, or 0. */
  purpose = 0;
  /** One of `outcome`. */
  outcome: number = PENDING;
  /** When it was made, on the receiver's `now`. */
  since = 0;
  private ticket = 0;
  private readonly clock: { readonly now: number };

  /** @internal */
  constructor(clock: { readonly now: number }) {
    this.clock = clock;
  }

  /** `purpose` is any number by which a page will know it again. Those below 100 are the standard pages'. */
  follow(ticket: number, purpose: number): void {
    this.ticket = ticket;
    this.purpose = purpose;
    this.since = this.clock.now;
    this.outcome = ticket ? PENDING : CANCELLED;
  }

  /** @internal */
  done(ticket: number, outcome: number): void {
    if (ticket === this.ticket) this.outcome = outcome;
  }
}
