/**
 * Gathers the messages of one epoch into a fix, and learns the receiver's cycle so as not to wait for the next epoch.
 *
 * Each kind of message is a bit. Once two epochs have closed, an epoch is complete when it has the kinds that both had
 * and the kind that came last. That last kind is remembered through epochs that lack it: they are reported when the
 * next one opens, late but whole.
 */
import type { Decoder } from "../decoder.js";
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
    return ((this.seen |= kind) & wanted) === wanted && this.closed > 1 && !this.reported;
  }

  report(decoder: Decoder, protocol: string): void {
    const fix = decoder.fix;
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
    fix.speedError = fix.timeError = NaN;
    fix.satellitesUsed = draft.satellitesUsed;
    fix.hdop = draft.hdop;
    fix.dgpsAge = draft.dgpsAge;
    fix.dgpsStation = draft.dgpsStation;
    fix.datum = draft.datum;
    if (fix.mode === NO_FIX) clearSolution(fix);
    decoder.reportFix();
  }

  /** Learns from the epoch that has ended, if it gave a report, and opens an empty one. */
  next(): void {
    if (this.reported) {
      // The first epoch may have been joined half-way, so it says nothing of what is usual.
      this.usual = ++this.closed > 2 ? this.seen & this.previous : this.seen;
      this.previous = this.seen;
      if (this.closed < 3 || this.seen & this.ender || ++this.misses > PATIENCE) {
        this.ender = this.newest;
        this.misses = 0;
      }
    }
    this.seen = 0;
    this.reported = false;
    clearFix(this.draft);
  }

  forget(): void {
    this.next();
    this.closed = this.usual = this.ender = 0;
  }
}
