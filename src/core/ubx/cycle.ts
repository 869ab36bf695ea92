/** Learns which messages a receiver sends in every epoch, so that a report need not wait for the next epoch to begin. */
import { AWAITED, EOE } from "./kinds.js";

export class Cycle {
  /** Whether an epoch has been seen to end. */
  known = false;
  /** An epoch that has all of these is complete. */
  usual: number = EOE;
  private previous: number = AWAITED;

  /** What the last two epochs both had is usual. The first may have been joined half-way, so it counts only once. */
  learn(kinds: number): void {
    this.usual = kinds & this.previous;
    if (this.known) this.previous = kinds & AWAITED;
    this.known = true;
  }

  forget(): void {
    this.known = false;
    this.usual = EOE;
    this.previous = AWAITED;
  }
}

/** @inline */
export function isComplete(cycle: Cycle, kinds: number): boolean {
  return (cycle.usual & ~kinds) === 0 || (kinds & EOE) !== 0;
}
