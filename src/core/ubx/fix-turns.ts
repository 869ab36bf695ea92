/**
 * Decides whether UBX or NMEA reports an epoch, on a line that has both.
 *
 * The first to have the epoch complete reports it, and the other then finds that its time has been reported. Without
 * times, the epochs of each are counted, and the one that is not behind reports. Where UBX has been coming after NMEA
 * and is due again, NMEA's fix is held back for it, and is reported after all if UBX does not come.
 */
import { clearSolution, Fix, NO_FIX, type Output } from "../kit.js";
import { copyFix } from "./copy-fix.js";

/** Who reported the last fix. */
const NOBODY = 0;
const BY_UBX = 1;
const BY_NMEA = 2;

/** In seconds. NMEA rounds its times to hundredths. */
const SAME_TIME = 0.011;
const DAY = 86400;
/** Times that are further apart than these say nothing of which is the newer. */
const LONGEST_LAG = 5;
const LONGEST_LEAD = 3600;

/** While either learns its cycle, it falls up to two epochs behind. */
const LONGEST_WAIT = 2;

/** Seconds from one time of day to another, by the shorter way. */
function secondsBetween(from: number, to: number): number {
  const day = from >= DAY || to >= DAY ? DAY + 1 : DAY;
  const gap = to - from;
  if (gap > DAY / 2) return gap - day;
  return gap < -DAY / 2 ? gap + day : gap;
}

function isSameTime(one: number, other: number): boolean {
  return Math.abs(secondsBetween(one, other)) < SAME_TIME;
}

export class FixTurns {
  /** Counts the epochs that have been reported. */
  epochs = 0;
  private readonly output: Output;
  private reporter: number = NOBODY;
  private reportedAt = NaN;
  /** How many more epochs UBX has had than NMEA. */
  private lead = 0;
  /** UBX's last two times of day, and whether NMEA has been coming first. */
  private latest = NaN;
  private previous = NaN;
  private trailing = false;
  private readonly held = new Fix();
  private holding = false;

  constructor(output: Output) {
    this.output = output;
  }

  /** Whether UBX is to report its epoch. The time of day is the receiver's own, as its NMEA has it. */
  claimForUbx(timeOfDay: number): boolean {
    if (this.holding) {
      if (isSameTime(this.held.timeOfDay, timeOfDay)) this.holding = false;
      else this.release();
    }
    const taken = this.reporter === BY_NMEA && this.isReported(timeOfDay, this.lead < 0);
    if (taken && isSameTime(this.reportedAt, timeOfDay)) this.trailing = true;
    this.previous = this.latest;
    this.latest = timeOfDay;
    if (this.lead < LONGEST_WAIT) this.lead++;
    if (!taken) this.note(BY_UBX, timeOfDay);
    return !taken;
  }

  /** Whether NMEA is to report its epoch now. */
  claimForNmea(epoch: Fix): boolean {
    const timeOfDay = epoch.timeOfDay;
    this.release();
    const taken = this.reporter === BY_UBX && this.isReported(timeOfDay, this.lead > 0);
    if (this.lead > -LONGEST_WAIT) this.lead--;
    if (taken) {
      this.trailing = false;
      return false;
    }
    if (this.trailing && this.isUbxDue(timeOfDay)) {
      copyFix(this.held, epoch);
      this.holding = true;
      return false;
    }
    this.note(BY_NMEA, timeOfDay);
    return true;
  }

  /** Reports the fix of NMEA that UBX was expected to better. */
  release(): void {
    if (!this.holding) return;
    const fix = this.output.fix;
    this.holding = false;
    this.trailing = false;
    this.note(BY_NMEA, this.held.timeOfDay);
    copyFix(fix, this.held);
    fix.protocol = "nmea";
    if (fix.mode === NO_FIX) clearSolution(fix);
    this.output.reportFix();
  }

  forget(): void {
    this.reporter = NOBODY;
    this.lead = 0;
    this.latest = NaN;
    this.trailing = false;
  }

  private isUbxDue(timeOfDay: number): boolean {
    const interval = secondsBetween(this.previous, this.latest);
    return Math.abs(secondsBetween(this.latest, timeOfDay) - interval) < SAME_TIME;
  }

  private isReported(timeOfDay: number, isBehind: boolean): boolean {
    const gap = secondsBetween(this.reportedAt, timeOfDay);
    return gap > -LONGEST_LAG && gap < LONGEST_LEAD ? gap < SAME_TIME : isBehind;
  }

  private note(reporter: number, timeOfDay: number): void {
    this.reporter = reporter;
    this.reportedAt = timeOfDay;
    this.epochs++;
  }
}
