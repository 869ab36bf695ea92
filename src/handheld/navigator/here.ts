/**
 * Where the navigator believes that it is. A fix is believed if it can follow from the last one. One that cannot is a
 * stray, unless the next ones bear it out: then the position jumps to them, and no distance is run.
 */
import type { Fix } from "../../core/navigation/fix.js";
import type { Place, Leg } from "../../core/navigation/geodesic.js";
import { measureLeg } from "./legs.js";
import { copyPlace } from "./places.js";

/** Below this many metres a second, speed and course are noise. */
export const CREEP = 0.4;

/** What `consider` makes of a fix. */
export const STRAY = 0;
export const FOLLOWS = 1;
export const JUMPED = 2;

/** Metres by which a fix may wander as satellites come and go. */
const SCATTER = 20;
/** In metres a second squared: what a vehicle keeps up, and the most that the reported speed may show. */
const ACCELERATION = 5;
const JOLT = 20;
/** In seconds. Over a longer gap, acceleration excuses no more. */
const LONGEST_SPURT = 10;
/** A jump is believed once so many fixes agree on it, over at least so many milliseconds. */
const VOTES = 3;
const VOTING_TIME = 1500;
/** In milliseconds: how long the last place counts as the present while only strays come. */
const GRACE = 5000;
/** In metres a second. Civil receivers give no fix above this. */
const FASTEST = 515;
/** An error in metres for each unit of HDOP, where the receiver gives none. */
const RANGE_ERROR = 3;

/** A place, and how fast it was moving when. */
interface Sighting extends Place {
  speed: number;
  fixedAt: number;
}

function canFollow(step: Leg, last: Sighting, fix: Fix, now: number): boolean {
  const seconds = Math.max(1, (now - last.fixedAt) / 1000);
  const speed = fix.speed > last.speed ? fix.speed : last.speed;
  const spurt = ACCELERATION * Math.min(seconds, LONGEST_SPURT);
  measureLeg(step, last, fix);
  return step.distance <= SCATTER + seconds * (speed + spurt / 2) && !(speed - last.speed > JOLT * seconds);
}

/** The receiver's own speed, or else the one that the step from `last` implies. */
function speedOf(fix: Fix, step: Leg, last: Sighting, now: number): number {
  if (fix.speed >= 0) return fix.speed;
  return Math.min(FASTEST, step.distance / Math.max(1, (now - last.fixedAt) / 1000)) || 0;
}

export class Here implements Sighting {
  /** In WGS 84. It is the last that was believed, however old, and NaN before the first. */
  latitude = NaN;
  longitude = NaN;
  /** Above the ellipsoid, or failing that the sea, or 0. */
  height = 0;
  /** In metres a second. */
  speed = NaN;
  /** The true course over the ground, kept from the last movement while at rest. NaN before the first. */
  course = NaN;
  /** One sigma, in metres, or 0 if the receiver gives no hint. */
  error = 0;
  /** When the place was fixed, on the receiver's `now`. */
  fixedAt = -Infinity;
  /** @internal The place is of the present. */
  current = false;
  /** @internal The first fix after switching on has been borne out by another. */
  settled = false;
  /** The last stray, how many have agreed with it, and since when. */
  private readonly rival = { latitude: NaN, longitude: NaN, speed: 0, fixedAt: 0, distance: 0, bearing: 0 };
  private votes = 0;
  private votingSince = 0;

  /** Whether the speed is more than noise. */
  isMoving(): boolean {
    return this.speed >= CREEP;
  }

  /** @internal Gives STRAY, FOLLOWS or JUMPED. */
  consider(fix: Fix, now: number): number {
    // The rival also has room for the step that was last measured.
    const step = this.rival;
    const isFirst = isNaN(this.latitude);
    if (!isFirst && canFollow(step, this, fix, now)) {
      const verdict = this.settled ? FOLLOWS : JUMPED;
      this.believe(fix, speedOf(fix, step, this, now), now);
      this.settled = true;
      return verdict;
    }
    // Receivers send exactly 0, 0 when they have lost their way, and may go on doing so.
    const isNowhere = fix.latitude === 0 && fix.longitude === 0;
    if (!isNowhere && (isFirst || this.vote(fix, now))) {
      this.believe(fix, isFirst ? fix.speed || 0 : this.rival.speed, now);
      this.settled = !isFirst;
      return JUMPED;
    }
    if (now - this.fixedAt > GRACE) this.current = false;
    return STRAY;
  }

  /** Says whether the strays have now proved themselves. */
  private vote(fix: Fix, now: number): boolean {
    const rival = this.rival;
    const agrees = this.votes > 0 && canFollow(rival, rival, fix, now);
    // A receiver that under-reports its speed must not keep a real drift out for ever.
    const implied = this.votes > 0 ? rival.distance / Math.max(1, (now - rival.fixedAt) / 1000) : 0;
    rival.speed = Math.min(FASTEST, Math.max(fix.speed || 0, agrees && fix.speed >= CREEP ? 0 : implied));
    if (!agrees) this.votingSince = now;
    this.votes = agrees ? this.votes + 1 : 1;
    copyPlace(rival, fix);
    rival.fixedAt = now;
    return this.votes >= VOTES && now - this.votingSince >= VOTING_TIME;
  }

  private believe(fix: Fix, speed: number, now: number): void {
    copyPlace(this, fix);
    this.height = fix.height || fix.altitude || 0;
    this.speed = fix.speed >= 0 ? fix.speed : speed;
    this.error = fix.horizontalError || RANGE_ERROR * fix.hdop || 0;
    if (this.isMoving() && fix.track >= 0) this.course = fix.track;
    this.fixedAt = now;
    this.current = true;
    this.votes = 0;
  }
}
