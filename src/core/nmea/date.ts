/**
 * Dates NMEA's times of day from the last RMC or ZDA.
 *
 * A receiver that has not yet heard the sky counts from a date that is built into it, and no field says so. A date
 * without a fix is therefore doubted if it looks built in or is too early to be today's, unless it follows on from the
 * last fix.
 */
import { DAY, GPS_EPOCH, midnight, nextAt, WEEK } from "../navigation/calendar.js";
import { ERA, type Clock, type Stamped } from "../navigation/clock.js";

/** What came with a date. A stream of ZDA alone never says whether there is a fix. */
export const WITH_FIX = 0;
export const WITHOUT_FIX = 1;
export const FIX_UNSAID = 2;

const END_OF_1980 = GPS_EPOCH + 361 * DAY;

/** Within a day of week 0, in any era. @inline */
function startsEra(time: number): boolean {
  return (time - GPS_EPOCH + DAY) % ERA < 2 * DAY;
}

export class NmeaDate {
  /** The receiver's clock has not been set, so its time of day is worthless too. */
  doubted = false;
  /** The last date seen, as yyyymmdd. */
  date = 0;
  private readonly clock: Clock;
  /** The receiver's last known date and time, from which an epoch with no date takes its own. */
  private reference = NaN;
  private lastFixTime = NaN;
  /** The midnight of the last date seen. */
  private midnight = NaN;

  constructor(clock: Clock) {
    this.clock = clock;
  }

  /** Takes a sentence's date, as yyyymmdd, and dates the open epoch by it. */
  read(epoch: Stamped, date: number, timeOfDay: number, evidence: number): void {
    if (date !== this.date) {
      this.date = date;
      this.midnight = midnight(Math.floor(date / 10000), Math.floor(date / 100) % 100, date % 100);
    }
    const time = this.midnight + timeOfDay * 1000;
    if (!(time > 0)) return;
    this.doubted = evidence !== WITH_FIX && !this.believes(time, evidence);
    if (this.doubted) {
      this.reference = NaN;
      epoch.time = NaN;
    } else if (time !== this.reference) {
      this.reference = time;
      this.stamp(epoch);
    }
  }

  /** Dates an epoch's time of day, across midnight if need be. */
  stamp(epoch: Stamped): void {
    const time = nextAt(epoch.timeOfDay, this.reference);
    if (!(time > 0)) return;
    this.reference = time;
    epoch.time = this.clock.unroll(time);
  }

  /** A fix shows that the receiver has its time from the sky. */
  confirm(time: number): void {
    this.lastFixTime = time;
    this.doubted = false;
  }

  forget(): void {
    this.reference = NaN;
    this.doubted = false;
  }

  private believes(time: number, evidence: number): boolean {
    const unrolled = this.clock.unroll(time);
    if (Math.abs(unrolled - this.lastFixTime) < WEEK) return true;
    if (time < END_OF_1980) return false;
    return evidence === FIX_UNSAID || (unrolled === time && !startsEra(time));
  }
}
