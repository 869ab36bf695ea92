import type { Companion } from "../../core/receiver/companion.js";
import { CANCELLED, PENDING } from "../../core/receiver/outcome.js";

/** The last request that was made for the user, and how it stands. */
export class Errand implements Companion {
  ticket = 0;
  outcome: number = PENDING;

  follow(ticket: number): void {
    this.ticket = ticket;
    this.outcome = ticket ? PENDING : CANCELLED;
  }

  done(ticket: number, outcome: number): void {
    if (ticket === this.ticket) this.outcome = outcome;
  }
}
