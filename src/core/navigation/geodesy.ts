/** Geodetic, Earth-centred and local coordinates. Results go into the first argument, so nothing is allocated. */
import { DEGREES } from "./units.js";

/** Degrees, and metres above the ellipsoid. A `Fix` is one. */
export interface Position {
  latitude: number;
  longitude: number;
  height: number;
}

/** In metres: Earth-centred, or east, north and up. */
export interface Vector {
  x: number;
  y: number;
  z: number;
}

export interface Ellipsoid {
  /** The semi-major axis, in metres. */
  axis: number;
  inverseFlattening: number;
}

export const WGS84_AXIS = 6378137;
export const WGS84_INVERSE_FLATTENING = 298.257223563;
export const WGS84_FLATTENING = 1 / WGS84_INVERSE_FLATTENING;

/** On WGS 84 unless another ellipsoid is given. */
export function toEcef(out: Vector, from: Position, ellipsoid?: Ellipsoid): void {
  const f = ellipsoid ? 1 / ellipsoid.inverseFlattening : WGS84_FLATTENING;
  const e2 = f * (2 - f);
  const sine = Math.sin(from.latitude / DEGREES);
  const normal = (ellipsoid ? ellipsoid.axis : WGS84_AXIS) / Math.sqrt(1 - e2 * sine * sine);
  const outward = (normal + from.height) * Math.cos(from.latitude / DEGREES);
  out.x = outward * Math.cos(from.longitude / DEGREES);
  out.y = outward * Math.sin(from.longitude / DEGREES);
  out.z = (normal * (1 - e2) + from.height) * sine;
}

/** By Bowring's formula. One pass is good to a tenth of a millimetre near the ground; in orbit it takes two. */
export function fromEcef(out: Position, from: Vector, ellipsoid?: Ellipsoid): void {
  const axis = ellipsoid ? ellipsoid.axis : WGS84_AXIS;
  const ratio = 1 - (ellipsoid ? 1 / ellipsoid.inverseFlattening : WGS84_FLATTENING);
  const e2 = 1 - ratio * ratio;
  const z = from.z;
  const p = Math.sqrt(from.x * from.x + from.y * from.y);
  // Angles are held as two sides of a triangle, since a root costs far less than a sine.
  let up = z;
  let outward = p * ratio;
  for (let side, pass = 0; ; pass++) {
    side = up * up + outward * outward || 1;
    side = (e2 * axis) / side / Math.sqrt(side);
    up = z + (side / ratio) * up * up * up;
    outward = p - side * outward * outward * outward;
    side = up * up + outward * outward || 1;
    out.height = (p * outward + z * up - axis * Math.sqrt(side - e2 * up * up)) / Math.sqrt(side);
    if (!(out.height > 100000) || pass) break;
    up *= ratio;
  }
  out.latitude = Math.atan2(up, outward) * DEGREES;
  out.longitude = Math.atan2(from.y, from.x) * DEGREES;
}

/** Turns an Earth-centred velocity or displacement into east, north and up at `origin`. `out` may be `from`. */
export function rotateToEnu(out: Vector, from: Vector, origin: Position): void {
  const z = from.z;
  let sine = Math.sin(origin.longitude / DEGREES);
  let cosine = Math.cos(origin.longitude / DEGREES);
  const outward = from.x * cosine + from.y * sine;
  out.x = from.y * cosine - from.x * sine;
  sine = Math.sin(origin.latitude / DEGREES);
  cosine = Math.cos(origin.latitude / DEGREES);
  out.y = z * cosine - outward * sine;
  out.z = z * sine + outward * cosine;
}

export function rotateFromEnu(out: Vector, from: Vector, origin: Position): void {
  const latitude = origin.latitude / DEGREES;
  const longitude = origin.longitude / DEGREES;
  const east = from.x;
  const outward = from.z * Math.cos(latitude) - from.y * Math.sin(latitude);
  out.z = from.z * Math.sin(latitude) + from.y * Math.cos(latitude);
  out.x = outward * Math.cos(longitude) - east * Math.sin(longitude);
  out.y = outward * Math.sin(longitude) + east * Math.cos(longitude);
}

/** An Earth-centred point as east, north and up from `origin`. `out` may be `from`. */
export function toEnu(out: Vector, from: Vector, origin: Position): void {
  const { x, y, z } = from;
  toEcef(out, origin);
  out.x = x - out.x;
  out.y = y - out.y;
  out.z = z - out.z;
  rotateToEnu(out, out, origin);
}

export function fromEnu(out: Vector, from: Vector, origin: Position): void {
  rotateFromEnu(out, from, origin);
  const { x, y, z } = out;
  toEcef(out, origin);
  out.x += x;
  out.y += y;
  out.z += z;
}
