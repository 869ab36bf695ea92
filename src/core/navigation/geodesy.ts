/** Other forms of position and velocity, written into a fix. All on the WGS 84 ellipsoid. */
import type { Fix } from "./fix.js";
import { compass, DEGREES } from "./units.js";

const A = 6378137;
const F = 1 / 298.257223563;
const E2 = F * (2 - F);
const EQUATORIAL_TERM = E2 * A;
const POLAR_TERM = EQUATORIAL_TERM / (1 - F);

/** By Bowring's formula, which is good to well under a millimetre near the ground. */
export function setFromEcef(fix: Fix, x: number, y: number, z: number): void {
  const p = Math.sqrt(x * x + y * y);
  const reach = Math.sqrt(z * z + p * p * (1 - E2));
  const up = z / reach;
  const out = (p * (1 - F)) / reach;
  const latitude = Math.atan2(z + POLAR_TERM * up * up * up, p - EQUATORIAL_TERM * out * out * out);
  const sine = Math.sin(latitude);
  fix.latitude = latitude * DEGREES;
  fix.longitude = Math.atan2(y, x) * DEGREES;
  fix.height = p * Math.cos(latitude) + z * sine - A * Math.sqrt(1 - E2 * sine * sine);
}

function sinh(x: number): number {
  return (Math.exp(x) - Math.exp(-x)) / 2;
}

function cosh(x: number): number {
  return (Math.exp(x) + Math.exp(-x)) / 2;
}

/** By Krüger's series to the third order, which is good to a millimetre within a zone. */
export function setFromUtm(fix: Fix, zone: number, south: boolean, easting: number, northing: number): void {
  const n = F / (2 - F);
  const n2 = n * n;
  const n3 = n2 * n;
  const radius = ((0.9996 * A) / (1 + n)) * (1 + n2 / 4 + (n2 * n2) / 64);
  const north = (northing - (south ? 10000000 : 0)) / radius;
  const east = (easting - 500000) / radius;
  let xi = north;
  let eta = east;
  for (let k = 2; k <= 6; k += 2) {
    const beta = k === 2 ? n / 2 - (2 * n2) / 3 + (37 * n3) / 96 : k === 4 ? n2 / 48 + n3 / 15 : (17 * n3) / 480;
    xi -= beta * Math.sin(k * north) * cosh(k * east);
    eta -= beta * Math.cos(k * north) * sinh(k * east);
  }
  const chi = Math.asin(Math.sin(xi) / cosh(eta));
  const second = (2 * n - (2 * n2) / 3 - 2 * n3) * Math.sin(2 * chi);
  const higher = ((7 * n2) / 3 - (8 * n3) / 5) * Math.sin(4 * chi) + ((56 * n3) / 15) * Math.sin(6 * chi);
  fix.latitude = (chi + second + higher) * DEGREES;
  fix.longitude = compass(zone * 6 - 3 + Math.atan2(sinh(eta), Math.cos(xi)) * DEGREES) - 180;
}

export function setVelocity(fix: Fix, east: number, north: number, up: number): void {
  fix.speed = Math.sqrt(east * east + north * north);
  fix.track = compass(Math.atan2(east, north) * DEGREES);
  fix.climb = up;
}

/** The fix must have its position. */
export function setEcefVelocity(fix: Fix, x: number, y: number, z: number): void {
  const latitude = fix.latitude / DEGREES;
  const longitude = fix.longitude / DEGREES;
  const outward = x * Math.cos(longitude) + y * Math.sin(longitude);
  setVelocity(
    fix,
    y * Math.cos(longitude) - x * Math.sin(longitude),
    z * Math.cos(latitude) - outward * Math.sin(latitude),
    z * Math.sin(latitude) + outward * Math.cos(latitude),
  );
}
