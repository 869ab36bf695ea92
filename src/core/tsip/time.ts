/** Gives TSIP's fix times, which are seconds of an unnamed week, their date and their time scale. */
import { dateOf, DAY, GPS_EPOCH, nearestInWeek, WEEK } from "../navigation/calendar.js";
import { ERA, type Clock, type Stamped } from "../navigation/clock.js";

/** Seconds by which a fix may differ from the time report before it. */
const LATENCY = 3;
const NEARLY_AN_ERA = ERA - WEEK;
/** Milliseconds within which a receiver states its week again. */
const RESTATED = 300000;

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
    this.inUtc = this.told = false;
    this.forgetDate();
  }

  forgetDate(): void {
    this.reference = this.offset = this.recent = NaN;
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
    return this.inUtc ? (fixTime + (this.offset || 0)) % 604800 : fixTime;
  }

  stamp(target: Stamped, second: number): void {
    const time = second >= 0 ? nearestInWeek(Math.floor(second * 1000 + 0.5), this.reference) : NaN;
    if (time > 0) this.reference = time;
    this.clock.stamp(target, time - this.offset * 1000, this.offset);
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
    if (date === 630 || date === 1231) this.clock.announce(now - (now % DAY) + DAY, this.offset + 1);
  }
}
