/** Gives TSIP's fix times, which are seconds of an unnamed week, their date and their time scale. */
import { dateOf, DAY, GPS_EPOCH, midnight, millisecondOfDay, nearestInWeek, WEEK } from "../navigation/calendar.js";
import { ERA, type Clock, type Stamped } from "../navigation/clock.js";
import { LATENCY } from "./codes.js";
import * as utcTime from "./generated/utcTime.js";

const NEARLY_AN_ERA = ERA - WEEK;
/** Milliseconds within which a receiver states its week again. */
const RESTATED = 300000;
/** As mmdd. */
const LAST_OF_JUNE = 630;
const LAST_OF_DECEMBER = 1231;
/** 8F-AD's tracking status before it has the time, and its flag for knowing GPS - UTC. Both are unverified. */
const NEEDS_TIME = 3;
const KNOWS_UTC = 1;
const LAST_MINUTE = 23 * 60 + 59;

export class TsipTime {
  /** Whether fix times are UTC, and whether the receiver said so itself. */
  private inUtc = false;
  private told = false;
  /** The latest GPS time, as if it were UTC, and GPS - UTC then. */
  private reference = NaN;
  private offset = NaN;
  /** The last time that was taken as the receiver stated it. */
  private statedAt = NaN;
  /** The second of the week of a time report that no fix time has followed yet. */
  private recent = NaN;
  private readonly clock: Clock;

  constructor(clock: Clock) {
    this.clock = clock;
  }

  forget(): void {
    this.inUtc = false;
    this.told = false;
    this.forgetDate();
  }

  forgetDate(): void {
    this.reference = NaN;
    this.offset = NaN;
    this.recent = NaN;
  }

  setScale(inUtc: boolean): void {
    this.inUtc = inUtc;
    this.told = true;
  }

  set(week: number, second: number, offset: number): void {
    let time = GPS_EPOCH + week * WEEK + second * 1000;
    // One receiver can use different eras in different packets. The later is the better guess, unless it came only once.
    if (this.reference - time > NEARLY_AN_ERA && Math.abs(time + ERA - this.statedAt) < RESTATED) time += ERA;
    else this.statedAt = time;
    this.reference = time;
    this.offset = (offset + 0.5) | 0;
    this.recent = second;
  }

  /** A fix time as GPS time. Where the I/O options were not seen, a lag of just the offset shows that it is UTC. */
  toGps(fixTime: number): number {
    if (fixTime < 0) return fixTime;
    const lag = this.recent - fixTime;
    this.recent = NaN;
    if (!this.told && lag < LATENCY && lag > -LATENCY) this.inUtc = false;
    else if (!this.told && Math.abs(lag - this.offset) < LATENCY) this.inUtc = true;
    return this.inUtc ? (fixTime + (this.offset || 0)) % (WEEK / 1000) : fixTime;
  }

  stamp(target: Stamped, second: number): void {
    const time = second >= 0 ? nearestInWeek(Math.floor(second * 1000 + 0.5), this.reference) : NaN;
    if (time > 0) this.reference = time;
    this.clock.stamp(target, time - this.offset * 1000, this.offset);
  }

  /** 8F-AD states UTC outright. Says whether it held a time, and leaves `target` alone if not. */
  stampUtc(target: Stamped, packet: utcTime.Frame): boolean {
    if (utcTime.trackingStatus(packet) === NEEDS_TIME || !(utcTime.leapFlags(packet) & KNOWS_UTC)) return false;
    const day = midnight(utcTime.year(packet), utcTime.month(packet), utcTime.day(packet));
    const minutes = utcTime.hour(packet) * 60 + utcTime.minute(packet);
    const fraction = utcTime.fraction(packet);
    const minuteLength = minutes === LAST_MINUTE ? 61 : 60;
    const exists = minutes <= LAST_MINUTE && utcTime.minute(packet) < 60 && utcTime.second(packet) < minuteLength;
    if (!(exists && day > 0 && fraction >= 0 && fraction < 1)) return false;
    const milliseconds = Math.min(999, Math.floor(fraction * 1000 + 0.5));
    target.timeOfDay = minutes * 60 + utcTime.second(packet) + milliseconds / 1000;
    target.time = this.clock.unroll(day + millisecondOfDay(target.timeOfDay));
    target.leapSeconds = NaN;
    // It also gives the week to fix times that have no other. An offset of 0 has the list turn them into UTC.
    if (!(this.reference > 0) && !this.inUtc) {
      this.reference = target.time;
      this.offset = 0;
    }
    return true;
  }

  /** The broadcast names the day of a leap second, with its week cut to eight bits. */
  announce(week: number, day: number, offset: number): void {
    const now = Math.floor((this.clock.unroll(this.reference) - GPS_EPOCH) / WEEK);
    const time = GPS_EPOCH + (now + (((week - now) << 24) >> 24)) * WEEK + day * DAY;
    if (time > 0 && offset === this.offset + 1) this.clock.announce(time, offset);
  }

  /** The alarm is raised for months and names no day, so it counts only on the last of June or December. */
  announcePending(): void {
    const now = this.clock.unroll(this.reference - this.offset * 1000);
    const date = dateOf(now) % 10000;
    if (date === LAST_OF_JUNE || date === LAST_OF_DECEMBER)
      this.clock.announce(now - (now % DAY) + DAY, this.offset + 1);
  }
}
