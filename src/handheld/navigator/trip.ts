/** The totals of the trip, and the odometer. */
import type { Leg } from "../../core/navigation/geodesic.js";
import * as field from "./field.js";
import type { Here } from "./here.js";
import { measureLeg } from "./legs.js";
import { copyPlace } from "./places.js";
import type { Settings } from "./settings.js";

/** Distance is counted in strides of at least this many metres, and of more when the speed does not bear them out. */
const STRIDE = 10;
const DRIFT = 40;
/** Milliseconds without a fix that still count as time moving or stopped. */
const LONGEST_GAP = 30000;
const CENTIMETRES = 100;

/** The trip computer, in metres and seconds. It counts whole strides, so it does not creep at rest. */
export class Trip {
  private readonly settings: Settings;
  /** Where the last stride ended, and that stride. */
  private readonly foothold = { latitude: NaN, longitude: NaN, distance: 0, bearing: 0 };
  /** Parts of a metre and of a second that are not in the totals yet. */
  private metres = 0;
  private milliseconds = 0;

  /** @internal */
  constructor(settings: Settings) {
    this.settings = settings;
    for (let at = field.TRIP; at <= field.FASTEST; at++) settings.values[at] = Math.max(0, settings.values[at]);
  }

  get distance(): number {
    return this.settings.values[field.TRIP];
  }

  /** It runs on from trip to trip. */
  get odometer(): number {
    return this.settings.values[field.ODOMETER];
  }

  get movingTime(): number {
    return this.settings.values[field.MOVING];
  }

  get stoppedTime(): number {
    return this.settings.values[field.STOPPED];
  }

  get maximumSpeed(): number {
    return this.settings.values[field.FASTEST] / CENTIMETRES;
  }

  /** While moving. A drift too slow to count as moving adds distance and no time, so the maximum bounds it. */
  get averageSpeed(): number {
    return this.movingTime > 0 ? Math.min(this.maximumSpeed, this.distance / this.movingTime) : 0;
  }

  /** Starts a new trip, and keeps the odometer. */
  reset(): void {
    const values = this.settings.values;
    values[field.TRIP] = 0;
    values.fill(0, field.MOVING, field.FASTEST + 1);
    this.settings.save();
  }

  resetOdometer(): void {
    this.settings.values[field.ODOMETER] = 0;
    this.settings.save();
  }

  /** @internal The position has changed without any travel. */
  restartAt(here: Here): void {
    copyPlace(this.foothold, here);
  }

  /** @internal `elapsed` is the milliseconds since the fix before. Gives the stride, if one has ended. */
  advance(here: Here, elapsed: number): Leg | undefined {
    const values = this.settings.values;
    const foothold = this.foothold;
    const moving = here.isMoving();
    if (moving || elapsed <= LONGEST_GAP) {
      this.milliseconds += elapsed;
      values[moving ? field.MOVING : field.STOPPED] += this.milliseconds / 1000;
      this.milliseconds %= 1000;
    }
    if (moving) values[field.FASTEST] = Math.max(values[field.FASTEST], CENTIMETRES * here.speed);
    measureLeg(foothold, foothold, here);
    if (foothold.distance < (moving ? Math.max(STRIDE, 2 * here.error) : DRIFT + 3 * here.error)) return undefined;
    copyPlace(foothold, here);
    this.metres += foothold.distance;
    values[field.TRIP] += this.metres;
    values[field.ODOMETER] += this.metres;
    this.metres %= 1;
    return foothold;
  }
}
