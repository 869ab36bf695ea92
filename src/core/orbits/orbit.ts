/** One model for almanac and ephemeris, and the broadcast algorithm of IS-GPS-200. */
import { toEnu, type Position, type Vector } from "../navigation/geodesy.js";
import { compass, DEGREES } from "../navigation/units.js";

export const MU = 3.986005e14;
export const EARTH_ROTATION = 7292115.1467 / 1e11;
export const WEEK_SECONDS = 604800;
const RELATIVITY = -4.442807633 / 1e10;

/** In metres, seconds and radians. An almanac has `toe` and `toc` equal to its toa, and the finer terms 0. */
export class Orbit {
  prn = 0;
  /** The full week of `toe`. */
  week!: number;
  health!: number;
  toe!: number;
  sqrtA!: number;
  e!: number;
  m0!: number;
  omega!: number;
  omega0!: number;
  omegaDot!: number;
  i0!: number;
  iDot!: number;
  deltaN!: number;
  cuc!: number;
  cus!: number;
  crc!: number;
  crs!: number;
  cic!: number;
  cis!: number;
  toc!: number;
  af0!: number;
  af1!: number;
  af2!: number;
  tgd!: number;
  iode!: number;
  iodc!: number;
  uraIndex!: number;
  fitFlag!: number;
  l2Codes!: number;
  l2pFlag!: number;
  isAlmanac!: boolean;

  constructor() {
    resetOrbit(this, false);
  }
}

export function resetOrbit(orbit: Orbit, isAlmanac: boolean): void {
  orbit.isAlmanac = isAlmanac;
  orbit.week = 0;
  orbit.health = 0;
  orbit.toe = 0;
  orbit.sqrtA = 0;
  orbit.e = 0;
  orbit.m0 = 0;
  orbit.omega = 0;
  orbit.omega0 = 0;
  orbit.omegaDot = 0;
  orbit.i0 = 0;
  orbit.iDot = 0;
  orbit.deltaN = 0;
  orbit.cuc = 0;
  orbit.cus = 0;
  orbit.crc = 0;
  orbit.crs = 0;
  orbit.cic = 0;
  orbit.cis = 0;
  orbit.toc = 0;
  orbit.af0 = 0;
  orbit.af1 = 0;
  orbit.af2 = 0;
  orbit.tgd = 0;
  orbit.iode = 0;
  orbit.iodc = 0;
  orbit.uraIndex = 0;
  orbit.fitFlag = 0;
  orbit.l2Codes = 0;
  orbit.l2pFlag = 0;
}

/** Whether a GPS satellite could be in it. Misplaced bits almost never pass. */
export function isPlausible(orbit: Orbit): boolean {
  const shape =
    Math.abs(orbit.sqrtA - 5153.6) < 20 && orbit.e >= 0 && orbit.e < 0.04 && Math.abs(orbit.i0 - 0.96) < 0.16;
  const angles = Math.abs(orbit.m0) < 7 && Math.abs(orbit.omega) < 7 && Math.abs(orbit.omega0) < 7;
  const drift = Math.abs(orbit.omegaDot * 1e9 + 8) < 3 && Math.abs(orbit.af0) < 0.002;
  return shape && angles && drift && orbit.toe >= 0 && orbit.toe < WEEK_SECONDS && orbit.prn >= 1 && orbit.prn <= 32;
}

/** The full week nearest to `near`, of those that equal `week` modulo `span`. */
export function nearestWeek(week: number, span: number, near: number): number {
  return week + span * Math.floor((near - week) / span + 0.5);
}

/** The nominal range accuracy in metres. The steps are unverified. */
export function accuracyOf(uraIndex: number): number {
  return uraIndex > 6 ? Math.pow(2, uraIndex - 2) : Math.floor(Math.pow(2, 1 + uraIndex / 2) * 10 + 0.5) / 10;
}

export interface SatelliteState extends Vector {
  /** Seconds by which the satellite's clock is ahead. A user of L1 alone takes `tgd` off. */
  clock: number;
}

/** Earth-centred position and clock at a GPS time of transmission, which is `week` and `second`. */
export function locate(out: SatelliteState, orbit: Orbit, week: number, second: number): void {
  // What is no ellipse gives NaN outright, since the RP2040 makes none of 0/0 or the root of a negative.
  const isEllipse = orbit.sqrtA > 0 && Math.abs(orbit.e) < 1;
  const e = isEllipse ? orbit.e : NaN;
  const axis = isEllipse ? orbit.sqrtA * orbit.sqrtA : NaN;
  const elapsed = (week - orbit.week) * WEEK_SECONDS + (second - orbit.toe);
  const mean = orbit.m0 + (Math.sqrt(MU / (axis * axis * axis)) + orbit.deltaN) * elapsed;
  let anomaly = mean;
  // With e under 0.04, three of Newton's steps reach the last bit.
  for (let pass = 0; pass < 4; pass++)
    anomaly -= (anomaly - e * Math.sin(anomaly) - mean) / (1 - e * Math.cos(anomaly));
  const phase = Math.atan2(Math.sqrt(1 - e * e) * Math.sin(anomaly), Math.cos(anomaly) - e) + orbit.omega;
  const sine = Math.sin(2 * phase);
  const cosine = Math.cos(2 * phase);
  const argument = phase + orbit.cus * sine + orbit.cuc * cosine;
  const radius = axis * (1 - e * Math.cos(anomaly)) + orbit.crs * sine + orbit.crc * cosine;
  const inclination = orbit.i0 + orbit.iDot * elapsed + orbit.cis * sine + orbit.cic * cosine;
  const node = orbit.omega0 + (orbit.omegaDot - EARTH_ROTATION) * elapsed - EARTH_ROTATION * orbit.toe;
  const x = radius * Math.cos(argument);
  const y = radius * Math.sin(argument);
  out.x = x * Math.cos(node) - y * Math.cos(inclination) * Math.sin(node);
  out.y = x * Math.sin(node) + y * Math.cos(inclination) * Math.cos(node);
  out.z = y * Math.sin(inclination);
  const age = elapsed + nearestWeek(orbit.toe - orbit.toc, WEEK_SECONDS, 0);
  out.clock = orbit.af0 + (orbit.af1 + orbit.af2 * age) * age;
  if (!orbit.isAlmanac) out.clock += RELATIVITY * e * orbit.sqrtA * Math.sin(anomaly);
}

/** In degrees. */
export interface Direction {
  azimuth: number;
  elevation: number;
}

/** Where an Earth-centred point is seen from a place. `point` is left as east, north and up. */
export function lookAt(out: Direction, point: Vector, from: Position): void {
  toEnu(point, point, from);
  out.azimuth = compass(Math.atan2(point.x, point.y) * DEGREES);
  out.elevation = Math.atan2(point.z, Math.sqrt(point.x * point.x + point.y * point.y)) * DEGREES;
}
