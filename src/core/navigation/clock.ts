/** Turns a receiver's idea of UTC into the right one: week rollover and leap seconds. */
import { DAY, midnight, WEEK } from "./calendar.js";

/** The broadcast week number has ten bits. */
export const ERA = 1024 * WEEK;
/** No leap second is announced earlier than this. */
const NOTICE = 200 * DAY;
/** The IERS list behind `LEAPS` runs to 2027-06-28, so any further leap second is later. */
const LIST_EXPIRES = 1814140800000;
/** Anything larger is damage. */
export const LARGEST_OFFSET = 40;

/** When GPS - UTC became 1, 2 and so on, in half years since 1980. */
const LEAPS = /*#__PURE__*/ new Uint8Array([3, 5, 7, 11, 16, 20, 22, 25, 27, 29, 32, 35, 38, 52, 58, 65, 71, 74]);

export interface Stamped {
  /** UTC in milliseconds since 1970; NaN until the date is known. In a leap second it repeats 23:59:59. */
  time: number;
  /** UTC in seconds since midnight. It is 86400 or more in a leap second. */
  timeOfDay: number;
  /** GPS - UTC, if the receiver knows it. */
  leapSeconds: number;
}

function listedLeap(offset: number): number {
  if (!(offset >= 1 && offset <= LEAPS.length)) return NaN;
  const halves = LEAPS[offset - 1];
  return midnight(1980 + (halves >> 1), halves & 1 ? 7 : 1, 1);
}

/** GPS - UTC at a UTC time, by the built-in list. */
export function listedOffset(time: number): number {
  let offset = LEAPS.length;
  while (time < listedLeap(offset)) offset--;
  return offset;
}

/** The earliest time at which a receiver can know this GPS - UTC, or 0. @inline */
export function earliestWith(offset: number): number {
  return (offset > LEAPS.length ? LIST_EXPIRES : listedLeap(offset)) - NOTICE || 0;
}

/** Moves a time forward by whole eras until it is no earlier than `earliest`. @inline */
export function unrollTo(time: number, earliest: number): number {
  return time < earliest ? time + ERA * Math.ceil((earliest - time) / ERA) : time;
}

export class Clock {
  private readonly notBefore: number;
  /** The receiver's last offset, the midnights at which it begins and ends, and the earliest date that it fits. */
  private offset = NaN;
  private begins = NaN;
  private ends = NaN;
  private earliest = 0;
  /** Between these times, a time with that offset is right as it is. */
  private calmFrom = NaN;
  private calmUntil = NaN;
  /** A leap second beyond the list: the midnight that follows it, and the offset from then on. */
  private announced = NaN;
  private announcedOffset = NaN;

  /** @internal */
  constructor(notBefore: number) {
    this.notBefore = notBefore;
  }

  /** @internal */
  announce(time: number, offset: number): void {
    // An alarm may still be raised when the offset has already stepped.
    if (time === this.begins) return;
    this.announced = time;
    this.announcedOffset = offset;
    this.adopt(this.offset);
  }

  /** @internal Moves a time forward by whole eras until it is late enough. */
  unroll(time: number): number {
    const earliest = Math.max(this.notBefore, this.earliest);
    return unrollTo(time, earliest);
  }

  /**
   * `time` is the receiver's UTC and `offset` the GPS - UTC that it applied: 0 if it has none yet, so that `time` is
   * really GPS time, and NaN if it does not say.
   */
  stamp(target: Stamped, time: number, offset: number): void {
    if (offset === this.offset && time >= this.calmFrom && time < this.calmUntil) {
      target.time = time;
      target.timeOfDay = (time % DAY) / 1000;
      target.leapSeconds = offset;
    } else this.correct(target, time, offset);
  }

  private correct(target: Stamped, time: number, offset: number): void {
    const known = offset > 0 && offset <= LARGEST_OFFSET;
    const stepped = offset === this.offset + 1;
    if (offset !== this.offset) this.adopt(known ? offset : NaN);
    time = this.unroll(time);
    if (offset === 0) {
      offset = listedOffset(time);
      this.adopt(offset);
      this.earliest = 0;
      time -= offset * 1000;
    } else if (stepped && time % DAY >= DAY - 1000) {
      // 23:59:59 with a new offset is how a receiver with no way to say 60 shows the leap second.
      this.announce(time - (time % DAY) + DAY, offset);
    }
    // An offset that is taken up late, or as soon as it is announced, is put right.
    let leap = false;
    if (time >= this.ends && time < this.ends + DAY) {
      leap = time < this.ends + 1000;
      time -= 1000;
      offset++;
    } else if (time < this.begins && time >= this.begins - NOTICE) {
      leap = time >= this.begins - 1000;
      if (!leap) {
        time += 1000;
        offset--;
      }
    }
    target.time = time;
    target.timeOfDay = ((time % DAY) + (leap ? 1000 : 0)) / 1000;
    target.leapSeconds = known ? offset : NaN;
  }

  private adopt(offset: number): void {
    this.offset = offset;
    this.begins = this.leapTo(offset);
    this.ends = this.leapTo(offset + 1);
    this.earliest = earliestWith(offset);
    this.calmFrom = Math.max(this.notBefore, this.earliest, this.begins || 0);
    this.calmUntil = this.ends || Infinity;
  }

  private leapTo(offset: number): number {
    return listedLeap(offset) || (offset === this.announcedOffset ? this.announced : NaN);
  }
}
