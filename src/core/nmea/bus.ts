/**
 * Picks one device's positions, in order of time, from a line that several may share.
 *
 * Each kind of position sentence has one giver. A receiver may use several of the satellite systems' talkers, and change
 * them as it goes, so those are kin until one shows itself to be a rival: it says again what has been said, or gives
 * another time or place. Any other talker is a device of its own.
 *
 * | A position from  | That is                                       | Is read                                     |
 * | ---------------- | --------------------------------------------- | ------------------------------------------- |
 * | The device       | Of the open epoch, or later                   | At once                                     |
 * | The device       | Earlier, or a second one with no time         | Once such have run on alone for `STEP_BACK` |
 * | The device       | No fix, where such have come amid its fixes   | Once `PATIENCE` have come with no fix between |
 * | Any other talker | No later than the last fix, and so its echo   | Never                                       |
 * | Any other talker | A fix, while the device has none              | At once, and the talker is followed         |
 * | Any other talker | A fix, from a talker of higher rank           | The same                                    |
 * | Any other talker | Of the open epoch, and a kind that is lacking | At once                                     |
 * | Any other talker | Anything else                                 | Once it has run on alone for `SILENCE`      |
 *
 * There is no clock here, so a wait is measured by the times in the sentences that are waiting.
 */
import { DAY_SECONDS } from "../navigation/calendar.js";
import type { Epoch } from "../navigation/epoch.js";
import type { Fix } from "../navigation/fix.js";
import { GP } from "./frame.js";
import { GGA, GLL } from "./kinds.js";
import { GN, systemOf } from "./systems.js";

/** What to do with a position. The last two begin to follow its talker: one of the same receiver's, or another device. */
export const PASS_OVER = 0;
export const READ = 1;
export const CHANGE_TALKER = 2;
export const CHANGE_DEVICE = 3;

export const NOBODY = 0;
/** Seconds by which two sentences may round one time differently. */
const SAME_TIME = 0.0101;
const HALF_DAY = DAY_SECONDS / 2;
/** The rest are seconds too. How late an echo may be, and how far apart a receiver's epochs as it changes its talker. */
const LATEST_ECHO = 30;
export const LONGEST_STEP = 5;
/** The waits: for the device's own earlier times, for another's fixes, and for another that has no fix. */
const STEP_BACK = 2;
const SILENCE = 3;
const LONG_SILENCE = 6;
/** What a sentence with no time counts for. */
const TIMELESS_STEP = 0.5;
/** Sentences in which a challenger has not moved on, after which another may take its place; and those of a twin. */
const PATIENCE = 8;
/** One receiver's places are within a degree divided by this, about 100 m, from one sentence to the next. */
const NEARNESS = 1000;

const INSTRUMENT = 0;
const ONE_SYSTEM = 1;
const GPS_ALONE = 2;
const ALL_SYSTEMS = 3;

function rankOf(talker: number): number {
  if (talker === GN) return ALL_SYSTEMS;
  if (talker === GP) return GPS_ALONE;
  return systemOf(talker) ? ONE_SYSTEM : INSTRUMENT;
}

/** Seconds by which a time of day is before another, the short way round the clock. It is 0 if they are of one epoch. */
export function lateness(time: number, other: number): number {
  const late = other - time;
  if (Math.abs(late) <= SAME_TIME || time === Math.floor(other) || other === Math.floor(time)) return 0;
  const day = Math.max(time, other) < DAY_SECONDS ? DAY_SECONDS : DAY_SECONDS + 1;
  if (late > HALF_DAY) return late - day;
  return late <= -HALF_DAY ? late + day : late;
}

/** What is unknown is not far. @inline */
export function isFar(fix: Fix, latitude: number, longitude: number): boolean {
  return (Math.abs(latitude - fix.latitude) + Math.abs(longitude - fix.longitude)) * NEARNESS > 1;
}

/** What the bus needs to know of the epoch that is open. */
export interface OpenEpoch {
  readonly epoch: Epoch;
  /** A sentence has said that there is no fix. */
  readonly denied: boolean;
}

export class Bus {
  /** The talker of the device that is followed; of several, the one that came last. */
  followed: number = NOBODY;
  /** The talker of each kind of position, by the kind's bit. */
  readonly givers: Uint16Array = new Uint16Array(GGA + 1);
  /** Times of day: of the last position that was read, and of the last fix. */
  latest = NaN;
  fixedAt = NaN;
  /** The talker that has been waiting since the device last moved on. */
  challenger: number = NOBODY;
  private challengerHasFix = false;
  /** Its last time, or else its last place; how long it has waited; and the sentences since that grew. */
  private mark = NaN;
  private waited = 0;
  private idle = 0;
  /** The satellite systems' talkers that are no kin, as bits by system. */
  private rivals = 0;
  /** The kinds that are no epoch of their own when they come without a time, among others that have one. */
  private timed: number = GLL;
  /** The kinds that have come twice with one time, and so give only whole seconds. */
  coarse = 0;
  /** While a second receiver with no fix shares the device's talker: how many more of its sentences may come before a fix. */
  twinsLeft = 0;
  /** The last fix when that was counted. */
  private twinsAt = NaN;
  private readonly open: OpenEpoch;

  constructor(open: OpenEpoch) {
    this.open = open;
  }

  /** Whether a talker is the device's. With `anyKin` its rivals count, since each system lists its own satellites. */
  owns(talker: number, anyKin: boolean): boolean {
    if (talker === this.followed || this.followed === NOBODY) return true;
    if (rankOf(talker) === INSTRUMENT || rankOf(this.followed) === INSTRUMENT) return false;
    return anyKin || !(this.rivals & (1 << systemOf(talker)));
  }

  /** `latitude` and `longitude` are NaN unless the sentence gives a fix. */
  judge(kind: number, talker: number, time: number, latitude: number, longitude: number): number {
    const { epoch, denied } = this.open;
    const { draft } = epoch;
    const giver = this.givers[kind];
    const place = latitude + longitude;
    if (giver === talker) return this.judgeTime(kind, talker, time, place);

    const late = lateness(time, this.latest);
    const near = !isFar(draft, latitude, longitude);
    const isOwn = talker === this.followed || this.followed === NOBODY;
    const adds = late === 0 && !(epoch.seen & kind);
    const goesOn = late < 0 && late >= -LONGEST_STEP;
    const fits = giver === NOBODY ? kind !== GLL && (near || late < 0) : near && (adds || goesOn);
    if ((isOwn && giver === NOBODY) || (fits && this.owns(talker, false))) {
      this.followed = talker;
      this.givers[kind] = talker;
      return this.judgeTime(kind, talker, time, place);
    }

    const hasFix = !isNaN(place);
    const rank = rankOf(talker);
    const giverRank = rankOf(giver || this.followed);
    const areKin = rank !== INSTRUMENT && giverRank !== INSTRUMENT;
    const age = lateness(time, this.fixedAt);
    // An instrument with no times may only be repeating what the device said before it lost the fix.
    const succeeds = denied && age !== 0 && (time >= 0 || rank !== INSTRUMENT);
    const outranks = rank > giverRank && (!areKin || (giver !== NOBODY && late === 0 && near));
    if (areKin && giver !== NOBODY) this.disown(talker, giver);
    if (age > 0 && age < LATEST_ECHO) return PASS_OVER;
    if (!(hasFix && (succeeds || outranks))) {
      if (hasFix && fits && adds && near && epoch.usual) return READ;
      if (age === 0 || this.wait(talker, time, place) < (hasFix ? SILENCE : LONG_SILENCE)) return PASS_OVER;
    }

    this.rivals = areKin ? (this.rivals | (1 << systemOf(giver || this.followed))) & ~(1 << systemOf(talker)) : 0;
    this.givers.fill(NOBODY);
    this.givers[kind] = talker;
    this.followed = talker;
    this.challenger = NOBODY;
    return areKin ? CHANGE_TALKER : CHANGE_DEVICE;
  }

  forget(): void {
    this.givers.fill(NOBODY);
    this.followed = NOBODY;
    this.challenger = NOBODY;
    this.rivals = 0;
    this.twinsLeft = 0;
    this.forgetTimes();
  }

  forgetTimes(): void {
    this.latest = NaN;
    this.fixedAt = NaN;
  }

  /** Makes a rival of one of the kin, and takes from it whatever it was giving. */
  private disown(talker: number, giver: number): void {
    this.rivals |= 1 << systemOf(talker);
    if (this.followed === talker) this.followed = giver;
    for (let kind = GLL; kind <= GGA; kind *= 2) if (this.givers[kind] === talker) this.givers[kind] = NOBODY;
  }

  private judgeTime(kind: number, talker: number, time: number, place: number): number {
    const { epoch, denied } = this.open;
    const hasFix = !isNaN(place);
    if ((hasFix ? denied : this.twinsLeft > 0) && this.isTwins(time, hasFix)) return PASS_OVER;
    if (lateness(time, epoch.draft.timeOfDay) === 0) {
      // A whole second passes for any epoch within it, but not if this kind has given that epoch's own time.
      if (epoch.draft.timeOfDay - time > SAME_TIME && epoch.seen & kind & ~this.coarse) return PASS_OVER;
    } else {
      const late = lateness(time, this.latest);
      const age = lateness(time, this.fixedAt);
      // A long step back that loses or finds the fix is a receiver that has restarted, or has set its clock.
      const isFirstFix = hasFix && denied && isNaN(this.fixedAt);
      const stepsBack = late > 0 && !isFirstFix && (late < LATEST_ECHO || (hasFix && !denied));
      const echoes = hasFix && age >= 0 && age < LATEST_ECHO;
      const repeats = hasFix && isNaN(time) && this.latest >= 0 && (epoch.seen & this.timed & kind) !== 0;
      if (stepsBack || echoes || repeats) {
        if (this.wait(talker, time, place) < STEP_BACK) return PASS_OVER;
        this.forgetTimes();
      }
    }
    if (time >= 0) {
      this.latest = time;
      this.timed |= kind;
    }
    if (time >= 0 || isNaN(this.latest) || !hasFix) this.challenger = NOBODY;
    return READ;
  }

  /**
   * Whether word of no fix is a twin's. One shows itself when a fix follows such word, though the fixes have lost no time and
   * that word had none between theirs.
   */
  private isTwins(time: number, hasFix: boolean): boolean {
    const { fixedAt, open } = this;
    if (hasFix) {
      const deniedAt = open.epoch.draft.timeOfDay;
      const gap = lateness(fixedAt, time);
      const wasBetween = lateness(fixedAt, deniedAt) > 0 && lateness(deniedAt, time) > 0;
      if (gap > 0 && gap <= 1 && !wasBetween) {
        this.twinsLeft = PATIENCE;
        this.latest = fixedAt;
      }
      return false;
    }
    this.twinsLeft = Math.abs(fixedAt - this.twinsAt) > 0 ? PATIENCE : this.twinsLeft - 1;
    this.twinsAt = fixedAt;
    return true;
  }

  /** Gives the seconds for which a talker has run on while the device has not. A fix that stands still counts for nothing. */
  private wait(talker: number, time: number, place: number): number {
    const hasFix = !isNaN(place);
    const mark = time >= 0 ? time : place;
    this.idle++;
    if (talker !== this.challenger) {
      if (this.challenger !== NOBODY && this.idle <= PATIENCE && (this.challengerHasFix || !hasFix)) return 0;
      this.challenger = talker;
      this.waited = 0;
      this.idle = 0;
    } else if (mark !== this.mark) {
      const step = time >= 0 ? lateness(this.mark, time) : TIMELESS_STEP;
      // However long a step is, it is only one more sentence's word.
      this.waited = step >= 0 ? this.waited + Math.min(step, 1) : 0;
      this.idle = 0;
    }
    this.challengerHasFix = hasFix;
    this.mark = mark;
    return this.waited;
  }
}
