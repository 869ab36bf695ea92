/** What is made of the fixes: the last known place, the time, the trip's totals and the points of the track. */
import type { Fix } from "../../core/navigation/fix.js";
import { measure } from "../../core/navigation/geodesic.js";
import { compass } from "../../core/navigation/units.js";
import { roughDistance } from "../../core/navigation/rough.js";
import { copyPlace } from "./places.js";
import { FASTEST, MOVING, ODOMETER, STOPPED, TRIP } from "./preferences.js";

/** Below this many metres a second, speed and track are noise. */
export const CREEP = 0.4;
/** Distance is counted in strides of at least this many metres, and of more when the speed does not bear them out. */
const STRIDE = 10;
const DRIFT = 40;
/** A track point is taken at a turn of so many degrees, or after so many metres and seconds in a straight line. */
const TURN = 15;
const STRAIGHT = 250;
const STRAIGHT_TIME = 60000;
/** And never more often than this. */
const POINT_TIME = 5000;
const POINT_DISTANCE = 25;
/** After so long without a fix, the track starts a new segment. */
const GAP = 30000;

export class Journey {
  /** The last known position, however old; NaN before the first fix. */
  readonly place = { latitude: NaN, longitude: NaN, height: 0 };
  /** On the receiver's clock. */
  fixedAt = -Infinity;
  /** The track should have a point here; and it starts a segment. */
  pointDue = false;
  starts = true;
  private readonly values: Int32Array;
  private readonly foothold = { latitude: NaN, longitude: NaN };
  private readonly stride = { distance: 0, bearing: 0 };
  /** Parts of a metre and of a second that are not in the totals yet. */
  private metres = 0;
  private milliseconds = 0;
  private sincePoint = 0;
  private pointAt = 0;
  private pointBearing = NaN;

  constructor(values: Int32Array) {
    this.values = values;
  }

  update(fix: Fix, now: number): void {
    const { values, foothold, stride } = this;
    const elapsed = now - this.fixedAt;
    const moving = fix.speed >= CREEP;
    const error = fix.horizontalError || 3 * fix.hdop || 0;
    copyPlace(this.place, fix);
    this.place.height = fix.height || fix.altitude || 0;
    this.fixedAt = now;
    if (elapsed > GAP) this.pointDue = this.starts = true;
    else {
      values[moving ? MOVING : STOPPED] += (this.milliseconds += elapsed) / 1000;
      this.milliseconds %= 1000;
    }
    if (moving) values[FASTEST] = Math.max(values[FASTEST], 100 * fix.speed);
    if (isNaN(foothold.latitude)) return copyPlace(foothold, fix);
    if (roughDistance(foothold, fix) < (moving ? Math.max(STRIDE, 2 * error) : DRIFT + 3 * error)) return;
    measure(stride, foothold, fix);
    copyPlace(foothold, fix);
    values[TRIP] += this.metres += stride.distance;
    values[ODOMETER] += this.metres;
    this.metres %= 1;
    this.sincePoint += stride.distance;
    if (isNaN(this.pointBearing)) this.pointBearing = stride.bearing;
    const turned = Math.abs(compass(stride.bearing - this.pointBearing + 180) - 180) > TURN;
    const since = now - this.pointAt;
    this.pointDue ||= turned
      ? this.sincePoint >= POINT_DISTANCE && since >= POINT_TIME
      : this.sincePoint >= STRAIGHT && since >= STRAIGHT_TIME;
  }

  /** The point that was due has been dealt with. */
  pointTaken(stored: boolean): void {
    this.pointDue = false;
    this.starts = !stored;
    this.pointAt = this.fixedAt;
    this.pointBearing = NaN;
    this.sincePoint = 0;
  }

  resetTrip(): void {
    const values = this.values;
    values[TRIP] = values[MOVING] = values[STOPPED] = values[FASTEST] = this.metres = 0;
  }
}
