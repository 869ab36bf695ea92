/** The anchor watch. */
import { DEGREES } from "../../core/navigation/units.js";
import type { Reporter } from "./alarms.js";
import { ANCHOR_BLIND, DRAGGING, SETTINGS_CHANGED } from "./event.js";
import * as field from "./field.js";
import type { Here } from "./here.js";
import { measureLeg, project } from "./legs.js";
import { copyPlace } from "./places.js";
import type { Settings } from "./settings.js";

export const LARGEST_RADIUS = 9999;

/** So many fixes in a row outside the circle, over so many milliseconds, are a drag. */
const OUTSIDE_FIXES = 3;
const OUTSIDE_TIME = 1500;
/** In milliseconds: an alarm whose cause goes on sounds again after the first, and one for no fix after the second. */
const NAG = 60000;
const BLIND_TIME = 30000;

const SWING_POINTS = 24;
/** The swing is kept in so many parts of the radius, and gets a point when the boat has moved by the second. */
const SWING_SCALE = 64;
const SWING_STEP = 8;
const FARTHEST_KEPT = 127;

/** The anchor watch, in metres and true degrees. */
export class AnchorWatch {
  /** The anchor. It is NaN while the watch is off, or waits for its first fix. */
  latitude = NaN;
  longitude = NaN;
  /** From here to the anchor; NaN without a fix. */
  distance = NaN;
  bearing = NaN;
  /** The farthest that the boat has been from it. */
  swing = NaN;
  /** Goes up with each place that `swingEast` and `swingNorth` gain. They have the last `swingCount`. */
  swingChanges = 0;
  private readonly places = new Int8Array(2 * SWING_POINTS);
  private readonly settings: Settings;
  private readonly here: Here;
  private readonly reporter: Reporter;
  private outsideFixes = 0;
  private draggingAt = Infinity;
  private blindAt = NaN;

  /** @internal */
  constructor(settings: Settings, here: Here, reporter: Reporter) {
    this.settings = settings;
    this.here = here;
    this.reporter = reporter;
    if (this.armed) settings.getPlace(this, field.ANCHORAGE);
  }

  get armed(): boolean {
    return this.settings.values[field.ANCHOR_RADIUS] > 0;
  }

  /** 0 while the watch is off. */
  get radius(): number {
    return Math.max(0, Math.min(LARGEST_RADIUS, this.settings.values[field.ANCHOR_RADIUS]));
  }

  get swingCount(): number {
    return Math.min(SWING_POINTS, this.swingChanges);
  }

  /** A recent place of the boat, as a fraction of the radius from the anchor. */
  swingEast(index: number): number {
    return this.places[2 * index] / SWING_SCALE;
  }

  swingNorth(index: number): number {
    return this.places[2 * index + 1] / SWING_SCALE;
  }

  /**
   * Arms the watch, or moves it. The anchor is here, or at the next fix, unless a `bearing` and `distance` from here say
   * where it lies. False, with nothing changed, if the radius is not from 1 to 9999, or there is no fix to measure from.
   */
  drop(radius: number, bearing = 0, distance = 0): boolean {
    const placed = this.here.current && this.here.settled;
    if (!isRadius(radius) || !(distance === 0 || (placed && distance > 0 && isFinite(bearing + distance))))
      return false;
    this.latitude = NaN;
    if (placed) project(this, this.here, bearing, distance);
    this.settings.setPlace(field.ANCHORAGE, this);
    return this.restart(radius);
  }

  /** Changes the circle of an armed watch, and leaves the anchor where it is. */
  resize(radius: number): boolean {
    return this.armed && isRadius(radius) && this.restart(radius);
  }

  disarm(): void {
    this.latitude = NaN;
    this.longitude = NaN;
    this.restart(0);
  }

  /** @internal After each fix, and each loss of it. */
  update(): void {
    const here = this.here;
    this.distance = NaN;
    this.bearing = NaN;
    if (!this.armed || !here.current || !here.settled) return;
    if (isNaN(this.latitude)) {
      copyPlace(this, here);
      this.settings.setPlace(field.ANCHORAGE, this);
      this.settings.save();
    }
    measureLeg(this, here, this);
    this.swing = Math.max(this.distance, this.swing || 0);
    this.noteSwing();
  }

  /** @internal After each fix that is believed. */
  judge(now: number): void {
    if (isNaN(this.distance)) return;
    this.blindAt = now + BLIND_TIME;
    this.outsideFixes = this.distance > this.radius ? this.outsideFixes + 1 : 0;
    if (this.outsideFixes === 1) this.draggingAt = now + OUTSIDE_TIME;
    if (this.outsideFixes < OUTSIDE_FIXES || now < this.draggingAt) return;
    this.draggingAt = now + NAG;
    this.reporter.report(DRAGGING);
  }

  /** @internal Once a second. */
  watch(now: number): void {
    if (!this.armed) return;
    if (isNaN(this.blindAt)) this.blindAt = now + BLIND_TIME;
    if (now < this.blindAt) return;
    this.blindAt = now + NAG;
    this.reporter.report(ANCHOR_BLIND);
  }

  private restart(radius: number): boolean {
    this.settings.values[field.ANCHOR_RADIUS] = Math.floor(radius + 0.5);
    this.swing = NaN;
    this.swingChanges = 0;
    this.outsideFixes = 0;
    this.blindAt = NaN;
    this.update();
    this.settings.save();
    this.reporter.report(SETTINGS_CHANGED);
    return true;
  }

  private noteSwing(): void {
    const places = this.places;
    const reach = Math.min(FARTHEST_KEPT, (SWING_SCALE * this.distance) / this.radius);
    // The bearing is the anchor's from the boat.
    const east = -reach * Math.sin(this.bearing / DEGREES);
    const north = -reach * Math.cos(this.bearing / DEGREES);
    const last = 2 * ((this.swingChanges + SWING_POINTS - 1) % SWING_POINTS);
    if (this.swingChanges > 0 && Math.abs(east - places[last]) + Math.abs(north - places[last + 1]) < SWING_STEP)
      return;
    const next = 2 * (this.swingChanges % SWING_POINTS);
    places[next] = east;
    places[next + 1] = north;
    this.swingChanges++;
  }
}

function isRadius(metres: number): boolean {
  return metres >= 1 && metres <= LARGEST_RADIUS;
}
