/** Distances and bearings for steering. Short legs are worked on a plane that touches the ellipsoid, for speed. */
import { crossTrack, measure, type Leg, type Place } from "../../core/navigation/geodesic.js";
import { WGS84_AXIS, WGS84_FLATTENING } from "../../core/navigation/geodesy.js";
import { eastOf } from "../../core/navigation/rough.js";
import { compass, DEGREES } from "../../core/navigation/units.js";

/** Within so many degrees each way, the plane is right to 5 cm and 0.001°. */
const SHORT = 0.25;
/** In metres. Up to here the distance off a line is a plain sine, to within 10 cm. */
const STRAIGHT = 30000;
const ECCENTRICITY_SQUARED = WGS84_FLATTENING * (2 - WGS84_FLATTENING);
const EQUATOR_PER_DEGREE = WGS84_AXIS / DEGREES;
const MEAN_RADIUS = 6371009;

/** The distance in metres from one place to another, and the true bearing at the first. */
export function measureLeg(out: Leg, from: Place, to: Place): void {
  const north = to.latitude - from.latitude;
  const east = eastOf(from.longitude, to.longitude);
  if (!(Math.abs(north) < SHORT && Math.abs(east) < SHORT)) return measure(out, from, to);
  const middle = (from.latitude + north / 2) / DEGREES;
  const sine = Math.sin(middle);
  const bulge = 1 - ECCENTRICITY_SQUARED * sine * sine;
  const perDegree = EQUATOR_PER_DEGREE / Math.sqrt(bulge);
  const x = east * perDegree * Math.cos(middle);
  const y = (north * perDegree * (1 - ECCENTRICITY_SQUARED)) / bulge;
  out.distance = Math.sqrt(x * x + y * y);
  // The meridians converge, so the bearing at the start differs from that at the middle.
  out.bearing = compass(Math.atan2(x, y) * DEGREES - (east * sine) / 2);
}

/** Metres by which `here` is to the right of the line that leaves `from` on `course` for `to`. `spare` is overwritten. */
export function offLine(spare: Leg, here: Place, from: Place, to: Place, course: number): number {
  measureLeg(spare, from, here);
  if (spare.distance > STRAIGHT) return crossTrack(spare, here, from, to);
  return spare.distance * Math.sin((spare.bearing - course) / DEGREES);
}

/** Degrees by which the course of the shortest way from one place to another turns to the right between them. */
export function convergence(from: Place, to: Place): number {
  const east = eastOf(from.longitude, to.longitude);
  if (!(Math.abs(east) >= SHORT)) return 0;
  const middle = (from.latitude + to.latitude) / 2 / DEGREES;
  const spread = (to.latitude - from.latitude) / 2 / DEGREES;
  return 2 * DEGREES * Math.atan2(Math.tan(east / 2 / DEGREES) * Math.sin(middle), Math.cos(spread));
}

/** The difference between two bearings, from -180 to 180. It is positive if `to` is to the right. */
export function turnBetween(from: number, to: number): number {
  return compass(to - from + 180) - 180;
}

function onSphere(out: Place, from: Place, bearing: number, distance: number): void {
  const arc = distance / MEAN_RADIUS;
  const sine = Math.sin(from.latitude / DEGREES);
  const cosine = Math.cos(from.latitude / DEGREES);
  const northward = Math.sin(arc) * Math.cos(bearing / DEGREES);
  const up = sine * Math.cos(arc) + cosine * northward;
  const outward = cosine * Math.cos(arc) - sine * northward;
  const east = Math.sin(arc) * Math.sin(bearing / DEGREES);
  out.latitude = Math.atan2(up, Math.sqrt(outward * outward + east * east)) * DEGREES;
  out.longitude = compass(from.longitude + Math.atan2(east, outward) * DEGREES + 180) - 180;
}

/** The place so many metres from `from` on a true bearing, up to 10,000 km. `out`, which is not `from`, gets the leg too. */
export function project(out: Place & Leg, from: Place, bearing: number, distance: number): void {
  let aim = bearing;
  let reach = distance;
  // A sphere is within half a percent. Each pass measures the miss on the ellipsoid, and aims off by it.
  for (let pass = 0; pass < 4; pass++) {
    onSphere(out, from, aim, reach);
    measureLeg(out, from, out);
    aim += turnBetween(out.bearing, bearing);
    reach += distance - out.distance;
  }
}
