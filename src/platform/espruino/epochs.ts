/**
 * The core's `Epoch` in little RAM, with one fix that is both the draft and the report. Each kind of message is a bit.
 * An epoch is reported as soon as it has all the kinds that earlier ones had, or else when the next one opens.
 */
import { clearFix, clearSolution, Fix, NO_FIX } from "../../core/navigation/fix.js";

/** Late reports in a row, after which the receiver is taken to have stopped sending what they lacked. */
const PATIENCE = 10;

export class Epochs {
  readonly fix: Fix = new Fix();
  /** The kinds in the open epoch. */
  seen = 0;
  private awaited = 0;
  private reported = false;
  private late = 0;
  private readonly onFix: (fix: Fix) => void;

  constructor(protocol: string, onFix: (fix: Fix) => void) {
    this.fix.protocol = protocol;
    this.onFix = onFix;
  }

  /** Call it once the message's values are in the fix. */
  add(kind: number): void {
    this.seen |= kind;
    if (this.awaited && (this.seen & this.awaited) === this.awaited) this.report();
  }

  report(): void {
    if (this.reported) return;
    this.reported = true;
    if (this.fix.mode === NO_FIX) clearSolution(this.fix);
    this.onFix(this.fix);
  }

  /** Ends the open epoch. One with none of the `reportable` kinds is dropped. */
  close(reportable: number): void {
    if (this.seen & reportable) {
      this.late = this.reported ? 0 : this.late + 1;
      this.awaited = this.late > PATIENCE ? this.seen : this.awaited | this.seen;
      this.report();
    }
    this.seen = 0;
    this.reported = false;
    clearFix(this.fix);
  }
}
