/** Degrees in a radian. */
export const DEGREES = 180 / Math.PI;
/** In metres per second. */
export const LIGHT_SPEED = 299792458;
/** In metres. */
export const L1_WAVELENGTH = LIGHT_SPEED / 1575420000;

/** Brings an angle in degrees to 0 up to 360. @inline */
export function compass(degrees: number): number {
  return degrees - 360 * Math.floor(degrees / 360);
}

/** Metres per second in a knot. */
export const KNOT = 1852 / 3600;
