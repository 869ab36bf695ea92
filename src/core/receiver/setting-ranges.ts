/** The values that each setting takes, in the order of setting.ts. */
import { baud, fixMode, timingMode } from "./setting.js";

export const SETTING_COUNT = 41;

/** Lowest, highest, and 1 if only whole numbers will do. */
// prettier-ignore
export const RANGES = /*#__PURE__*/ new Float64Array([
  0, 1, 1,  300, 115200, 1,  0, 2, 1,
  0, 89, 0,  1, 6, 1,  0, 4294967295, 1,  0, 1, 1,  0, 32767, 1,
  -9000000, 9000000, 0,  -9000000, 9000000, 0,  -9000000, 9000000, 0,  6300000, 6400000, 0,  280, 320, 0,  -1, 304, 1,
  1, 3600, 1,  0, 3600, 1,  -1000, 50000, 0,  -1000000, 1000000, 1,  0, 1, 1,
  0, 1, 1,  0, 1, 1,  0, 12, 1,  0, 1000, 0,  0, 1000, 0,
  0, 1, 1,  0, 32767, 1,  0, 4, 1,  0, 1, 1,  0, 1, 1,  0, 1, 1,  0, 1, 1,  0, 3600, 1,  1, 5, 1,  0, 65535, 1,
  0, 100, 0,  0, 100, 0,  0, 100, 0,  0, 6, 1,  0, 1, 1,  1, 500, 0,  0, 2, 1,
]);

const BAUDS = /*#__PURE__*/ new Uint32Array([300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 115200]);

/** From 0, as a rate rises; -1 if it is no standard one. */
export function baudIndex(rate: number): number {
  return BAUDS.indexOf(rate);
}

export function baudAt(index: number): number {
  return BAUDS[index];
}

export function isAllowed(setting: number, value: number): boolean {
  if (setting === baud) return baudIndex(value) >= 0;
  if ((setting === timingMode && value % 2 === 0) || (setting === fixMode && value === 2)) return false;
  return value >= RANGES[3 * setting] && value <= RANGES[3 * setting + 1] && !(RANGES[3 * setting + 2] && value % 1);
}
