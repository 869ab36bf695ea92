/**
 * Dates epochs and pulses.
 *
 * An epoch takes the receiver's UTC if it has that, else its GPS week, else the week of the epoch before. Until it has
 * heard the leap seconds from the sky, a receiver applies those that its firmware was made with. While any message says
 * so, UTC is worked out from GPS time by the clock's own list, and `leapSeconds` is unknown.
 */
import { midnight, type Clock, type Fix, type TimeMark } from "../kit.js";
import * as pvt from "./generated/navPvt.js";
import * as sol from "./generated/navSol.js";
import * as timeGps from "./generated/navTimeGps.js";
import * as timeLs from "./generated/navTimeLs.js";
import * as timeUtc from "./generated/navTimeUtc.js";
import * as pulse from "./generated/timTp.js";
import { PVT, SOL, TIMEGPS, TIMELS, TIMEUTC } from "./kinds.js";

/** In milliseconds. */
const SECOND = 1000;
const DAY = 86400000;
const WEEK = 7 * DAY;
const GPS_EPOCH = 315964800000;
/** An epoch that is later than this after the last does not take its week: the receiver may have restarted. */
const LONGEST_STEP = 60000;

const LEAP_SECOND = 60;
/** More leap seconds than this are damage. */
const LARGEST_OFFSET = 40;
/** As the offset given to the clock, it says that the time is GPS time. */
const NO_OFFSET = 0;
/** The `source` of TIMELS, and the `system` of TIM-TP. */
const FIRMWARE_DEFAULT = 0;
const GPS = 0;
const HALF_OF_FRACTION = 0x80000000;

/** @inline */
function toMilliseconds(nanoseconds: number): number {
  return Math.floor(nanoseconds / 1000000 + 0.5);
}

/** How long after `time` a time of week next comes, in milliseconds. */
function timeUntil(timeOfWeek: number, time: number): number {
  return (timeOfWeek + WEEK - ((time - GPS_EPOCH) % WEEK)) % WEEK;
}

export class UbxTime {
  /** Seconds by which the receiver's own UTC was ahead of the last stamp. Its NMEA is ahead by as much. */
  excess = 0;
  private readonly clock: Clock;
  /** GPS - UTC as the receiver has it, and the kinds of message that say that it may be stale. */
  private offset = NaN;
  private doubts = 0;
  /** This epoch's UTC: the start of its day, the milliseconds since then, and whether the second is the 60th. */
  private dayStart = NaN;
  private ofDay = NaN;
  private leaping = false;
  private error = NaN;
  /** This epoch's GPS time, and the last one known. */
  private gpsTime = NaN;
  private reference = NaN;
  /** The last date seen, as a number, and its midnight. */
  private date = 0;
  private midnight = NaN;

  constructor(clock: Clock) {
    this.clock = clock;
  }

  /** Opens an epoch. */
  clear(): void {
    this.dayStart = NaN;
    this.ofDay = NaN;
    this.error = NaN;
    this.gpsTime = NaN;
  }

  forget(): void {
    this.offset = NaN;
    this.doubts = 0;
    this.reference = NaN;
  }

  readPvt(frame: pvt.Frame): void {
    if (!pvt.timeValid(frame)) return;
    this.error = pvt.timeError(frame);
    this.readTimeOfDay(pvt.hour(frame), pvt.minute(frame), pvt.second(frame), pvt.nanoseconds(frame));
    if (!pvt.dateValid(frame)) return;
    this.readDate(pvt.year(frame), pvt.month(frame), pvt.day(frame), pvt.timeOfWeek(frame));
    this.vouch(PVT, pvt.resolved(frame));
  }

  readUtc(frame: timeUtc.Frame, kinds: number): void {
    if (!timeUtc.timeOfWeekValid(frame)) return;
    if (!(kinds & PVT)) {
      this.error = timeUtc.timeError(frame);
      this.readTimeOfDay(timeUtc.hour(frame), timeUtc.minute(frame), timeUtc.second(frame), timeUtc.nanoseconds(frame));
      if (!timeUtc.weekValid(frame)) return;
      this.readDate(timeUtc.year(frame), timeUtc.month(frame), timeUtc.day(frame), timeUtc.timeOfWeek(frame));
    }
    this.vouch(TIMEUTC, timeUtc.utcValid(frame));
  }

  readSol(frame: sol.Frame): void {
    if (!sol.weekValid(frame) || !sol.timeOfWeekValid(frame)) return;
    this.readWeek(sol.week(frame), sol.timeOfWeek(frame), sol.nanoseconds(frame));
  }

  readGps(frame: timeGps.Frame): void {
    this.readOffset(TIMEGPS, timeGps.leapSeconds(frame), timeGps.leapSecondsValid(frame));
    if (!timeGps.weekValid(frame) || !timeGps.timeOfWeekValid(frame)) return;
    this.readWeek(timeGps.week(frame), timeGps.timeOfWeek(frame), timeGps.nanoseconds(frame));
  }

  readLeapSeconds(frame: timeLs.Frame): void {
    if (!timeLs.leapSecondsValid(frame)) return;
    this.readOffset(TIMELS, timeLs.leapSeconds(frame), timeLs.source(frame) !== FIRMWARE_DEFAULT);
  }

  /** Gives a fix the time of the epoch, which has had these `kinds` of message. */
  stampFix(fix: Fix, timeOfWeek: number, kinds: number): void {
    if (!(kinds & (PVT | SOL | TIMEUTC | TIMEGPS))) this.carryWeek(timeOfWeek);
    this.reference = this.gpsTime;
    this.excess = 0;
    fix.timeError = this.error / 1000000000;
    if (this.gpsTime > 0 && (this.doubts !== 0 || isNaN(this.dayStart))) this.stampGps(fix, this.gpsTime);
    else if (this.dayStart > 0) this.stampUtc(fix);
    else fix.timeOfDay = (this.leaping ? this.ofDay : (this.ofDay + DAY) % DAY) / SECOND;
  }

  /** Says whether the pulse could be named in UTC. */
  stampMark(mark: TimeMark, frame: pulse.Frame): boolean {
    const rounding = pulse.fraction(frame) < HALF_OF_FRACTION ? 0 : 1;
    const time = GPS_EPOCH + pulse.week(frame) * WEEK + pulse.timeOfWeek(frame) + rounding;
    const inUtc = pulse.inUtc(frame);
    if (pulse.week(frame) === 0 || (!inUtc && pulse.system(frame) !== GPS)) return false;
    if (!inUtc) this.stampGps(mark, time);
    else if (this.doubts !== 0 && this.offset > 0) this.stampGps(mark, time + this.offset * SECOND);
    else if (pulse.utcKnown(frame)) this.clock.stamp(mark, time, this.offset);
    else return false;
    return true;
  }

  /** The second is rounded, so the nanoseconds may take the time back into the day before. */
  private readTimeOfDay(hour: number, minute: number, second: number, nanoseconds: number): void {
    const possible = hour < 24 && minute < 60 && second <= LEAP_SECOND && Math.abs(nanoseconds) <= 1000000000;
    const ofDay = ((hour * 60 + minute) * 60 + second) * SECOND + toMilliseconds(nanoseconds);
    const inLeapMinute = second === LEAP_SECOND && ofDay >= DAY;
    this.leaping = inLeapMinute && ofDay < DAY + SECOND;
    this.ofDay = possible ? ofDay : NaN;
    // Rounding has taken it out of the leap second, to midnight.
    if (inLeapMinute && !this.leaping) this.ofDay -= SECOND;
  }

  /** Beside the time of week, UTC shows the leap seconds that the receiver has applied. */
  private readDate(year: number, month: number, day: number, timeOfWeek: number): void {
    const date = (year * 256 + month) * 256 + day;
    if (date !== this.date) this.midnight = midnight(year, month, day);
    this.date = date;
    const utc = this.midnight + this.ofDay;
    if (!(utc > 0)) return;
    this.dayStart = this.midnight;
    const offset = Math.floor(timeUntil(timeOfWeek, utc) / SECOND + 0.5);
    if (offset < 1 || offset > LARGEST_OFFSET) return;
    this.gpsTime = utc + offset * SECOND;
    this.adopt(this.leaping ? offset + 1 : offset);
  }

  private readWeek(week: number, timeOfWeek: number, nanoseconds: number): void {
    if (week < 0 || timeOfWeek > WEEK || this.dayStart > 0) return;
    this.gpsTime = GPS_EPOCH + week * WEEK + timeOfWeek + toMilliseconds(nanoseconds);
  }

  private carryWeek(timeOfWeek: number): void {
    const step = timeUntil(timeOfWeek, this.reference);
    if (step <= LONGEST_STEP) this.gpsTime = this.reference + step;
  }

  /** An offset that this epoch's UTC has shown prevails over one that is only stated. */
  private readOffset(kind: number, offset: number, heard: boolean): void {
    const possible = offset > 0 && offset <= LARGEST_OFFSET;
    if (possible && !(this.dayStart + this.gpsTime > 0)) this.adopt(offset);
    this.vouch(kind, heard);
  }

  /** Only the sky changes a receiver's mind, so what was said of its last offset no longer holds. */
  private adopt(offset: number): void {
    if (offset !== this.offset && this.offset > 0) this.doubts = 0;
    this.offset = offset;
  }

  private vouch(kind: number, heard: boolean): void {
    this.doubts = heard ? this.doubts & ~kind : this.doubts | kind;
  }

  private stampUtc(fix: Fix): void {
    const offset = this.doubts === 0 ? this.offset : NaN;
    if (!this.leaping) return this.clock.stamp(fix, this.dayStart + this.ofDay, offset);
    this.clock.stamp(fix, this.dayStart + this.ofDay - SECOND, offset - 1);
    fix.timeOfDay = this.ofDay / SECOND;
    fix.leapSeconds = offset;
  }

  private stampGps(target: Fix | TimeMark, time: number): void {
    const { clock, offset } = this;
    if (this.doubts === 0 && offset > 0) return clock.stamp(target, time - offset * SECOND, offset);
    clock.stamp(target, time, NO_OFFSET);
    // The clock may have moved the time on by whole weeks.
    const listed = timeUntil((time - GPS_EPOCH) % WEEK, target.time) / SECOND;
    this.excess = listed > offset ? listed - offset : 0;
    // Firmware that is newer than the list knows better.
    if (offset > listed) clock.stamp(target, time - offset * SECOND, NaN);
  }
}
