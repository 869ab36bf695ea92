/** UTM by Krüger's series to the third order, which is good to a millimetre within a zone, and UPS at the poles. */
import type { Place } from "./geodesic.js";
import { WGS84_AXIS, WGS84_FLATTENING, type Ellipsoid } from "./geodesy.js";
import { compass, DEGREES } from "./units.js";

export interface Utm {
  /** 1 to 60, or 0 for the polar grids beyond 84° N and 80° S. */
  zone: number;
  south: boolean;
  easting: number;
  northing: number;
}

export const POLAR_ZONE = 0;
const POLAR_ORIGIN = 2000000;
const FALSE_EASTING = 500000;
const SOUTHERN_FALSE_NORTHING = 10000000;

function sinh(x: number): number {
  return (Math.exp(x) - Math.exp(-x)) / 2;
}

function cosh(x: number): number {
  return (Math.exp(x) + Math.exp(-x)) / 2;
}

function atanh(x: number): number {
  return Math.log((1 + x) / (1 - x)) / 2;
}

function thirdFlattening(ellipsoid?: Ellipsoid): number {
  const f = ellipsoid ? 1 / ellipsoid.inverseFlattening : WGS84_FLATTENING;
  return f / (2 - f);
}

/** Grid metres in a radian of the rectifying latitude or, at the poles, in a unit of the stereographic plane. */
function scale(polar: boolean, n: number, ellipsoid?: Ellipsoid): number {
  const axis = ellipsoid ? ellipsoid.axis : WGS84_AXIS;
  if (!polar) return ((0.9996 * axis) / (1 + n)) * (1 + (n * n) / 4);
  const e = (2 * Math.sqrt(n)) / (1 + n);
  return (2 * 0.994 * axis) / Math.sqrt(Math.pow(1 + e, 1 + e) * Math.pow(1 - e, 1 - e));
}

/** Krüger's coefficients towards the grid, from the first to the third. */
function alpha(index: number, n: number): number {
  if (index === 1) return n * (1 / 2 - n * (2 / 3 - (5 * n) / 16));
  return index === 2 ? n * n * (13 / 48 - (3 * n) / 5) : (61 * n * n * n) / 240;
}

/** And back from it. */
function beta(index: number, n: number): number {
  if (index === 1) return n * (1 / 2 - n * (2 / 3 - (37 * n) / 96));
  return index === 2 ? n * n * (1 / 48 + n / 15) : (17 * n * n * n) / 480;
}

function zoneOf(latitude: number, longitude: number): number {
  if (latitude >= 84 || latitude < -80) return POLAR_ZONE;
  // South-west Norway and Svalbard have wider zones.
  if (latitude >= 56 && latitude < 64 && longitude >= 3 && longitude < 12) return 32;
  if (latitude >= 72 && longitude >= 0 && longitude < 42) return 31 + 2 * Math.floor((longitude + 3) / 12);
  return Math.floor(longitude / 6) + 31;
}

export function toUtm(out: Utm, from: Place, ellipsoid?: Ellipsoid): void {
  const n = thirdFlattening(ellipsoid);
  const e = (2 * Math.sqrt(n)) / (1 + n);
  const longitude = compass(from.longitude + 180) - 180;
  const latitude = Math.abs(from.latitude) / DEGREES;
  // The tangent of half the conformal colatitude.
  const t = Math.tan(Math.PI / 4 - latitude / 2) * Math.exp(e * atanh(e * Math.sin(latitude)));
  out.zone = zoneOf(from.latitude, longitude);
  const radius = scale(out.zone === POLAR_ZONE, n, ellipsoid);
  out.south = from.latitude < 0;
  if (out.zone === POLAR_ZONE) {
    out.easting = POLAR_ORIGIN + radius * t * Math.sin(longitude / DEGREES);
    out.northing = POLAR_ORIGIN + (out.south ? radius : -radius) * t * Math.cos(longitude / DEGREES);
    return;
  }
  const offset = (longitude - (out.zone * 6 - 183)) / DEGREES;
  const xi = Math.atan2(1 - t * t, 2 * t * Math.cos(offset));
  const eta = atanh((2 * t * Math.sin(offset)) / (1 + t * t));
  let north = xi;
  let east = eta;
  for (let k = 2; k <= 6; k += 2) {
    const weight = alpha(k / 2, n);
    north += weight * Math.sin(k * xi) * cosh(k * eta);
    east += weight * Math.cos(k * xi) * sinh(k * eta);
  }
  out.easting = FALSE_EASTING + radius * east;
  out.northing = out.south ? SOUTHERN_FALSE_NORTHING - radius * north : radius * north;
}

export function fromUtm(out: Place, from: Utm, ellipsoid?: Ellipsoid): void {
  const n = thirdFlattening(ellipsoid);
  const n2 = n * n;
  const n3 = n2 * n;
  const polar = from.zone === POLAR_ZONE;
  const radius = scale(polar, n, ellipsoid);
  const equator = from.south ? SOUTHERN_FALSE_NORTHING : 0;
  const north = (from.northing - (polar ? POLAR_ORIGIN : equator)) / radius;
  const east = (from.easting - (polar ? POLAR_ORIGIN : FALSE_EASTING)) / radius;
  let chi = (from.south ? -1 : 1) * (Math.PI / 2 - 2 * Math.atan(Math.sqrt(north * north + east * east)));
  if (polar) out.longitude = Math.atan2(east, from.south ? north : -north) * DEGREES;
  else {
    let xi = north;
    let eta = east;
    for (let k = 2; k <= 6; k += 2) {
      const weight = beta(k / 2, n);
      xi -= weight * Math.sin(k * north) * cosh(k * east);
      eta -= weight * Math.cos(k * north) * sinh(k * east);
    }
    chi = Math.asin(Math.sin(xi) / cosh(eta));
    out.longitude = compass(from.zone * 6 - 3 + Math.atan2(sinh(eta), Math.cos(xi)) * DEGREES) - 180;
  }
  const second = (2 * n - (2 * n2) / 3 - 2 * n3) * Math.sin(2 * chi);
  const higher = ((7 * n2) / 3 - (8 * n3) / 5) * Math.sin(4 * chi) + ((56 * n3) / 15) * Math.sin(6 * chi);
  out.latitude = (chi + second + higher) * DEGREES;
}
