/** Decides where the track gets a point: at each turn, and more rarely on a straight line. */
import type { Leg } from "../../core/navigation/geodesic.js";
import { turnBetween } from "./legs.js";

/** A point is taken at a turn of so many degrees, or after so many metres and milliseconds in a straight line. */
const TURN = 15;
const STRAIGHT = 250;
const STRAIGHT_TIME = 60000;
/** And never more often than this. */
const LEAST_DISTANCE = 25;
const LEAST_TIME = 5000;

export class TrackRecorder {
  /** The track should have a point here. */
  due = false;
  /** The next point starts a segment. */
  starts = true;
  private distance = 0;
  private takenAt = 0;
  private bearing = NaN;

  /** What follows is not joined to what went before. */
  interrupt(): void {
    this.due = true;
    this.starts = true;
  }

  /** There is a stretch worth keeping since the last point. */
  hasStretch(): boolean {
    return !this.starts && this.distance >= LEAST_DISTANCE;
  }

  follow(stride: Leg, now: number): void {
    const elapsed = now - this.takenAt;
    this.distance += stride.distance;
    if (isNaN(this.bearing)) this.bearing = stride.bearing;
    const turned = Math.abs(turnBetween(this.bearing, stride.bearing)) > TURN;
    const farEnough = this.distance >= (turned ? LEAST_DISTANCE : STRAIGHT);
    if (farEnough && elapsed >= (turned ? LEAST_TIME : STRAIGHT_TIME)) this.due = true;
  }

  /** The point that was due has been dealt with. */
  taken(stored: boolean, now: number): void {
    this.due = false;
    this.starts = !stored;
    this.takenAt = now;
    this.bearing = NaN;
    this.distance = 0;
  }
}
