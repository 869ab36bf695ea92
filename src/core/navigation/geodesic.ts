/** The shortest way between two places on the WGS 84 ellipsoid, by Vincenty's series. */
import { WGS84_AXIS, WGS84_FLATTENING as F } from "./geodesy.js";
import { compass, DEGREES } from "./units.js";

export interface Place {
  latitude: number;
  longitude: number;
}

export interface Leg {
  /** In metres. */
  distance: number;
  /** At the start, in degrees from true north. */
  bearing: number;
}

const POLAR_AXIS = WGS84_AXIS * (1 - F);
const SECOND_ECCENTRICITY_SQUARED = 1 / ((1 - F) * (1 - F)) - 1;
/** In radians: 6 mm on the ground. */
const NUDGE = 1 / 1e9;
/** Substitution has converged by now, unless the places are nearly opposite. Then bisection takes over. */
const QUICK_PASSES = 8;

function reduced(latitude: number): number {
  return Math.atan2((1 - F) * Math.sin(latitude / DEGREES), Math.cos(latitude / DEGREES));
}

export function measure(out: Leg, from: Place, to: Place): void {
  const east = (compass(to.longitude - from.longitude + 180) - 180) / DEGREES;
  const span = Math.abs(east);
  const u1 = reduced(from.latitude);
  let u2 = reduced(to.latitude);
  // Between exactly opposite latitudes the bearing would drop out of the equations.
  if (span > 3 && Math.abs(u1 + u2) < NUDGE) u2 = (u1 < 0 ? -NUDGE : NUDGE) - u1;
  const sin1 = Math.sin(u1);
  const cos1 = Math.cos(u1);
  const sin2 = Math.sin(u2);
  const cos2 = Math.cos(u2);
  let low = span;
  let high = Math.PI;
  let omega = span;
  for (let pass = 0; ; pass++) {
    const across = cos2 * Math.sin(omega);
    const along = cos1 * sin2 - sin1 * cos2 * Math.cos(omega);
    const sine = Math.sqrt(across * across + along * along);
    const cosine = sin1 * sin2 + cos1 * cos2 * Math.cos(omega);
    const arc = Math.atan2(sine, cosine);
    const node = sine ? (cos1 * across) / sine : 0;
    const tilt = 1 - node * node;
    const middle = tilt > 0 ? cosine - (2 * sin1 * sin2) / tilt : 0;
    const wave = cosine * (2 * middle * middle - 1);
    const c = (F / 16) * tilt * (4 + F * (4 - 3 * tilt));
    const next = span + (1 - c) * F * node * (arc + c * sine * (middle + c * wave));
    if (!(Math.abs(next - omega) > NUDGE / 1000) || pass > 70) {
      const k = tilt * SECOND_ECCENTRICITY_SQUARED;
      const a = 1 + (k / 16384) * (4096 + k * (k * (320 - 175 * k) - 768));
      const b = (k / 1024) * (256 + k * (k * (74 - 47 * k) - 128));
      const last = (b / 6) * middle * (4 * sine * sine - 3) * (4 * middle * middle - 3);
      out.distance = POLAR_AXIS * a * (arc - b * sine * (middle + (b / 4) * (wave - last)));
      out.bearing = compass(Math.atan2(east < 0 ? -across : across, along) * DEGREES);
      return;
    }
    if (next > omega) low = omega;
    else high = omega;
    omega = pass < QUICK_PASSES && next >= low && next <= high ? next : (low + high) / 2;
  }
}

/** Metres by which `here` lies to the right of the line from `from` to `to`. `out` gets the leg from `from` to `here`. */
export function crossTrack(out: Leg, here: Place, from: Place, to: Place): number {
  measure(out, from, to);
  const course = out.bearing;
  measure(out, from, here);
  const sine = Math.sin((from.latitude + here.latitude) / 2 / DEGREES);
  const radius = POLAR_AXIS / (1 - F * (2 - F) * sine * sine);
  return radius * Math.asin(Math.sin(out.distance / radius) * Math.sin((out.bearing - course) / DEGREES));
}
