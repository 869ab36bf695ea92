/** The fix: what a receiver says of one epoch, in the same units whatever its protocol. */
import type { Stamped } from "./clock.js";

export const NO_FIX = 1;
export const FIX_2D = 2;
export const FIX_3D = 3;

/** Values of `Fix.status`, numbered as gpsd does. */
export const AUTONOMOUS = 1;
export const DIFFERENTIAL = 2;
export const RTK_FIXED = 3;
export const RTK_FLOAT = 4;
export const DEAD_RECKONED = 5;
export const SURVEYED = 7;
export const SIMULATED = 8;

/** Values of `Fix.datum`. */
export const WGS84 = 0;
export const UNNUMBERED_DATUM = -1;

/** One epoch, in degrees, metres, metres per second and UTC. What the receiver did not say is NaN. */
export class Fix implements Stamped {
  /** The protocol that it came in. */
  protocol = "";
  /** 1 no fix, 2 for 2D, 3 for 3D. Without a fix, position and motion are NaN. */
  mode!: number;
  /** 1 autonomous, 2 DGPS, 3 RTK fixed, 4 RTK float, 5 dead reckoning, 7 surveyed or entered, 8 simulated. */
  status!: number;
  time!: number;
  timeOfDay!: number;
  leapSeconds!: number;
  latitude!: number;
  longitude!: number;
  /** Above the ellipsoid. */
  height!: number;
  /** Above mean sea level. */
  altitude!: number;
  geoidSeparation!: number;
  speed!: number;
  /** From true north. */
  track!: number;
  climb!: number;
  /** East positive. */
  magneticVariation!: number;
  /** The errors are the receiver's own one-sigma estimates. */
  horizontalError!: number;
  verticalError!: number;
  speedError!: number;
  /** In seconds. */
  timeError!: number;
  satellitesUsed!: number;
  hdop!: number;
  /** In seconds. */
  dgpsAge!: number;
  dgpsStation!: number;
  /** 0 for WGS 84; else the receiver's own code, or -1 for a datum with none. */
  datum!: number;

  constructor() {
    clearFix(this);
  }
}

/** Drops everything that only a valid solution can give. */
export function clearSolution(fix: Fix): void {
  fix.mode = NO_FIX;
  fix.status = NaN;
  fix.latitude = NaN;
  fix.longitude = NaN;
  fix.height = NaN;
  fix.altitude = NaN;
  fix.geoidSeparation = NaN;
  fix.speed = NaN;
  fix.track = NaN;
  fix.climb = NaN;
  fix.magneticVariation = NaN;
  fix.hdop = NaN;
  fix.dgpsAge = NaN;
  fix.dgpsStation = NaN;
  fix.horizontalError = NaN;
  fix.verticalError = NaN;
  fix.speedError = NaN;
  fix.timeError = NaN;
}

export function clearFix(fix: Fix): void {
  clearSolution(fix);
  fix.time = NaN;
  fix.timeOfDay = NaN;
  fix.leapSeconds = NaN;
  fix.satellitesUsed = NaN;
  fix.datum = WGS84;
}
