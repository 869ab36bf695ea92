/** The way to the destination, and the arrival and anchor watches. */
import type { Fix } from "../../core/navigation/fix.js";
import { crossTrack, measure, type Place } from "../../core/navigation/geodesic.js";
import { DEGREES } from "../../core/navigation/units.js";
import { CREEP } from "./journey.js";
import { roughDistance } from "../../core/navigation/rough.js";
import {
  ANCHOR,
  ANCHORAGE,
  ARRIVAL,
  GUIDING,
  ORIGIN,
  RADII,
  TARGET,
  TARGET_NAME,
  type Preferences,
} from "./preferences.js";
import { NAME_LENGTH, Waypoint } from "./waypoints.js";

export const OVERBOARD = 2;
/** What `update` and `watch` find. */
export const ARRIVED = 1;
export const DRAGGING = 2;
const BLIND_AT_ANCHOR = 3;

/** An anchor alarm sounds again this long after the last, and after this long without a fix. */
const NAG = 60000;
const BLIND_TIME = 30000;
/** A stored latitude that stands for "at the next fix". */
const UNPLACED = 2000000000;

export class Guidance {
  readonly target: Waypoint = new Waypoint();
  /** From the last fix to the target. */
  readonly leg = { distance: NaN, bearing: NaN };
  /** Metres to the right of the line from where guidance began. */
  crossTrack = NaN;
  /** In seconds; NaN unless the target is getting nearer. */
  timeToGo = NaN;
  private readonly preferences: Preferences;
  private readonly spare = { latitude: 0, longitude: 0, distance: 0, bearing: 0 };
  /** The target has been beyond the arrival circle. */
  private away = false;
  private quietUntil = 0;

  constructor(preferences: Preferences) {
    this.preferences = preferences;
    preferences.getPlace(this.target, TARGET);
    for (let i = 0; i < NAME_LENGTH; i++)
      this.target.name[i] = preferences.values[TARGET_NAME + (i >> 2)] >> (24 - 8 * (i & 3));
  }

  /** 0 for none, 1 for a waypoint, or OVERBOARD. */
  kind(): number {
    return this.preferences.values[GUIDING];
  }

  /** The target is a copy, so it outlives its waypoint. */
  start(waypoint: Waypoint, kind: number): void {
    const { values } = this.preferences;
    values[GUIDING] = kind;
    values[ORIGIN] = UNPLACED;
    values.fill(0, TARGET_NAME, TARGET_NAME + 3);
    for (let i = 0; i < NAME_LENGTH; i++)
      values[TARGET_NAME + (i >> 2)] |= (this.target.name[i] = waypoint.name[i]) << (24 - 8 * (i & 3));
    this.preferences.setPlace(TARGET, waypoint);
    this.preferences.getPlace(this.target, TARGET);
    this.leg.distance = this.leg.bearing = this.crossTrack = this.timeToGo = NaN;
    this.away = false;
  }

  stop(): void {
    this.preferences.values[GUIDING] = 0;
  }

  /** The anchor is taken to be at the next fix. */
  dropAnchor(now: number): void {
    this.preferences.values[ANCHORAGE] = UNPLACED;
    this.quietUntil = now;
  }

  /** Fixes the places that were waiting for one, and says whether there were any. */
  settle(here: Place): boolean {
    const { values } = this.preferences;
    const waited = values[ORIGIN] === UNPLACED || values[ANCHORAGE] === UNPLACED;
    if (values[ORIGIN] === UNPLACED) this.preferences.setPlace(ORIGIN, here);
    if (values[ANCHORAGE] === UNPLACED) this.preferences.setPlace(ANCHORAGE, here);
    return waited;
  }

  /** Gives ARRIVED once, on entering the circle, or else 0. */
  update(fix: Fix): number {
    const { leg, spare, target } = this;
    const radius = RADII[this.preferences.values[ARRIVAL]];
    if (!this.kind()) return 0;
    measure(leg, fix, target);
    this.preferences.getPlace(spare, ORIGIN);
    this.crossTrack = roughDistance(spare, target) > 10 ? crossTrack(spare, fix, spare, target) : NaN;
    const closing = fix.speed * Math.cos((fix.track - leg.bearing) / DEGREES);
    this.timeToGo = closing >= CREEP ? leg.distance / closing : NaN;
    // At speed the circle may be crossed between two fixes.
    const inside = radius > 0 && leg.distance <= Math.max(radius, closing || 0);
    const arrived = this.away && inside;
    if (inside || leg.distance > 1.2 * radius) this.away = !inside;
    return arrived ? ARRIVED : 0;
  }

  /** Gives DRAGGING, BLIND_AT_ANCHOR or 0. */
  watch(here: Place, age: number, now: number): number {
    const { values } = this.preferences;
    if (!values[ANCHOR] || now < this.quietUntil) return 0;
    this.preferences.getPlace(this.spare, ANCHORAGE);
    const dragged = values[ANCHORAGE] !== UNPLACED && roughDistance(this.spare, here) > RADII[values[ANCHOR]];
    const alarm =
      Math.min(age, now - this.quietUntil) > BLIND_TIME ? BLIND_AT_ANCHOR : dragged && age < BLIND_TIME ? DRAGGING : 0;
    if (alarm) this.quietUntil = now + NAG;
    return alarm;
  }
}
