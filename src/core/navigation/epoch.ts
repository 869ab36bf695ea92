/**
 * Gathers the messages of one epoch into a fix, and learns the receiver's cycle so as not to wait for the next epoch.
 *
 * Each kind of message is a bit. Once two epochs have closed, an epoch is complete when it has the kinds that both had
 * and the kind that came last. That last kind is remembered through epochs that lack it: they are reported when the
 * next one opens, late but whole.
 */
import { clearFix, clearSolution, Fix, NO_FIX } from "./fix.js";

/** Epochs without the last kind, after which the receiver is taken to have stopped sending it. */
const PATIENCE = 10;

export class Epoch {
  readonly draft: Fix = new Fix();
  /** The kinds in this epoch, and those that every epoch has. */
  seen = 0;
  usual = 0;
  reported = false;
  private previous = 0;
  private newest = 0;
  private ender = 0;
  private misses = 0;
  private closed = 0;

  /** Notes a kind, and says whether the epoch is now due. */
  add(kind: number): boolean {
    if (!(this.seen & kind)) this.newest = kind;
    const wanted = this.usual | this.ender;
    this.seen |= kind;
    return (this.seen & wanted) === wanted && this.closed > 1 && !this.reported;
  }

  /** Ends the wait for this epoch: `fix` becomes what the draft holds, ready to be reported. */
  complete(fix: Fix, protocol: string): void {
    const draft = this.draft;
    this.reported = true;
    fix.protocol = protocol;
    fix.mode = draft.mode;
    fix.status = draft.status;
    fix.time = draft.time;
    fix.timeOfDay = draft.timeOfDay;
    fix.leapSeconds = draft.leapSeconds;
    fix.latitude = draft.latitude;
    fix.longitude = draft.longitude;
    fix.height = draft.height;
    fix.altitude = draft.altitude;
    fix.geoidSeparation = draft.geoidSeparation;
    fix.speed = draft.speed;
    fix.track = draft.track;
    fix.climb = draft.climb;
    fix.magneticVariation = draft.magneticVariation;
    fix.horizontalError = draft.horizontalError;
    fix.verticalError = draft.verticalError;
    fix.speedError = NaN;
    fix.timeError = NaN;
    fix.satellitesUsed = draft.satellitesUsed;
    fix.hdop = draft.hdop;
    fix.dgpsAge = draft.dgpsAge;
    fix.dgpsStation = draft.dgpsStation;
    fix.datum = draft.datum;
    if (fix.mode === NO_FIX) clearSolution(fix);
  }

  /**
   * Learns from the epoch that has ended, if it gave a report, and opens an empty one. A kind that only the very first
   * epoch ended with is not waited for, unless it is among the `precious`.
   */
  next(precious = 0): void {
    if (this.reported) this.learn(precious);
    this.skip();
  }

  /** Opens an empty epoch, after one that was no part of the receiver's cycle. */
  skip(): void {
    this.seen = 0;
    this.reported = false;
    clearFix(this.draft);
  }

  forget(): void {
    this.skip();
    this.closed = 0;
    this.usual = 0;
    this.ender = 0;
  }

  private learn(precious: number): void {
    this.closed++;
    // The first epoch may have been joined half-way, so it says nothing of what is usual.
    this.usual = this.closed > 2 ? this.seen & this.previous : this.seen;
    this.previous = this.seen;
    this.misses++;
    const unsettled = this.closed <= 2 && !(this.ender & precious);
    if (unsettled || this.seen & this.ender || this.misses > PATIENCE) {
      this.ender = this.newest;
      this.misses = 0;
    }
  }
}
