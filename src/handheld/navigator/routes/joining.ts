/** Where a boat joins a route. Places are taken as points in space, which serves for legs of any length. */
import type { Place } from "../../../core/navigation/geodesic.js";
import { DEGREES } from "../../../core/navigation/units.js";
import { copyPlace } from "../places.js";
import type { Route } from "./route.js";

const RADIUS = 6371009;
/** A later leg wins only if it is nearer by this part and by these metres, so that a round trip starts at its start. */
const NEARER = 0.9;
const MARGIN = 30;
const LEGS_IN_STEP = 16;

/** With the sine and cosine of its latitude. */
interface Boat extends Place {
  sine: number;
  cosine: number;
}

/** From the boat, on a sphere of radius 1: x is east, y north and z up. */
class Offset implements Place {
  latitude = 0;
  longitude = 0;
  x = 0;
  y = 0;
  z = 0;

  aim(route: Route, index: number, boat: Boat): void {
    const { sine, cosine } = boat;
    route.getPlace(this, index);
    const east = (this.longitude - boat.longitude) / DEGREES;
    const up = Math.sin(this.latitude / DEGREES);
    const outward = Math.cos(this.latitude / DEGREES);
    const ahead = outward * Math.cos(east);
    this.x = outward * Math.sin(east);
    this.y = cosine * up - sine * ahead;
    this.z = sine * up + cosine * ahead - 1;
  }
}

export class Joiner {
  /** Between `start` and `stop`. */
  isWorking = false;
  /** The point to steer for: the end of the nearest leg, or its start if the boat has yet to come to that. */
  index = 0;
  /** The boat is alongside that leg, and neither before its start nor beyond its end. */
  isAlongside = false;
  private readonly boat: Boat = { latitude: 0, longitude: 0, sine: 0, cosine: 0 };
  /** The point that ends the next leg to be weighed, and the metres to the nearest leg so far. */
  private end = 0;
  private nearest = Infinity;
  private from = new Offset();
  private to = new Offset();

  start(route: Route, here: Place): void {
    const { boat } = this;
    copyPlace(boat, here);
    boat.sine = Math.sin(here.latitude / DEGREES);
    boat.cosine = Math.cos(here.latitude / DEGREES);
    this.isWorking = true;
    this.index = 0;
    this.isAlongside = false;
    this.end = 1;
    this.nearest = Infinity;
    this.to.aim(route, 0, boat);
  }

  stop(): void {
    this.isWorking = false;
  }

  /** Weighs a few more legs, and says whether all had been weighed already. */
  advance(route: Route): boolean {
    const limit = Math.min(route.count, this.end + LEGS_IN_STEP);
    if (this.end >= limit) return true;
    for (; this.end < limit; this.end++) this.weigh(route, this.end);
    return false;
  }

  private weigh(route: Route, end: number): void {
    const from = this.to;
    this.to = this.from;
    this.from = from;
    this.to.aim(route, end, this.boat);
    const part = this.partAbeam();
    const distance = this.distanceAt(Math.max(0, Math.min(1, part)));
    // Two legs are equally near at the point that they share. The later counts if the boat is alongside it.
    const carriesOn = this.index === end - 1 && !this.isAlongside && part > 0 && distance <= this.nearest;
    if (!carriesOn && distance > NEARER * this.nearest - MARGIN) return;
    this.nearest = distance;
    this.index = part > 0 ? end : end - 1;
    this.isAlongside = part > 0 && part < 1;
  }

  /** How far along the leg's chord its nearest point is, from 0 at its start to 1 at its end. */
  private partAbeam(): number {
    const { from, to } = this;
    const x = to.x - from.x;
    const y = to.y - from.y;
    const z = to.z - from.z;
    const length = x * x + y * y + z * z;
    return length > 0 ? -(from.x * x + from.y * y + from.z * z) / length : 0;
  }

  /** In metres over the ground, to what lies above that point of the chord. */
  private distanceAt(part: number): number {
    const { from, to } = this;
    const x = from.x + part * (to.x - from.x);
    const y = from.y + part * (to.y - from.y);
    return RADIUS * Math.atan2(Math.sqrt(x * x + y * y), 1 + from.z + part * (to.z - from.z));
  }
}
