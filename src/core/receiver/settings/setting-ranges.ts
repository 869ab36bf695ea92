/** The values that each setting takes, in the order of setting.ts. */
import { GGA, GLL, RMC } from "./sentence.js";
import { baud, fixInterval, fixMode, sentences, timingMode } from "./setting.js";

export const SETTING_COUNT = 42;

const ANY = 0;
const WHOLE = 1;
const COLUMNS = 3;
/** Trimble's codes of the fix mode skip this one. */
const NO_SUCH_FIX_MODE = 2;
/** Besides whole seconds, a fix interval may be this many milliseconds or more, if a second is a whole number of it. */
const SHORTEST_INTERVAL = 50;

/** The lowest, the highest, and which numbers between them will do. */
// prettier-ignore
export const RANGES = /*#__PURE__*/ new Float64Array([
  0, 1, WHOLE,                   // protocol
  300, 115200, WHOLE,            // baud
  0, 2, WHOLE,                   // parity
  0, 89, ANY,                    // elevationMask
  1, 6, WHOLE,                   // platform
  0, 4294967295, WHOLE,          // excludedSatellites
  0, 1, WHOLE,                   // dgps
  0, 32767, WHOLE,               // dgpsTimeout
  -9000000, 9000000, ANY,        // datumDx
  -9000000, 9000000, ANY,        // datumDy
  -9000000, 9000000, ANY,        // datumDz
  6300000, 6400000, ANY,         // datumAxis
  280, 320, ANY,                 // datumInverseFlattening
  -1, 304, WHOLE,                // datum
  1, 3600, WHOLE,                // fixInterval
  0, 3600, WHOLE,                // skyInterval
  -1000, 50000, ANY,             // altitude
  -1000000, 1000000, WHOLE,      // cableDelay
  0, 1, WHOLE,                   // pulseOnGps
  0, 1, WHOLE,                   // require3d
  0, 1, WHOLE,                   // requireDgps
  0, 12, WHOLE,                  // fewestSatellites
  0, 1000, ANY,                  // horizontalErrorLimit
  0, 1000, ANY,                  // verticalErrorLimit
  0, 1, WHOLE,                   // coldStart
  0, 32767, WHOLE,               // coldStartTimeout
  0, 4, WHOLE,                   // powerSaving
  0, 1, WHOLE,                   // heldAltitude
  0, 1, WHOLE,                   // trackSmoothing
  0, 1, WHOLE,                   // pinning
  0, 1, WHOLE,                   // flawlessOnly
  0, 3600, WHOLE,                // rawInterval
  1, 5, WHOLE,                   // timingMode
  0, 65535, WHOLE,               // surveyLength
  0, 100, ANY,                   // signalMask
  0, 100, ANY,                   // dopMask
  0, 100, ANY,                   // dopSwitch
  0, 6, WHOLE,                   // fixMode
  0, 1, WHOLE,                   // positionFilter
  1, 500, ANY,                   // altitudeFilter
  0, 2, WHOLE,                   // constellation
  0, 63, WHOLE,                  // sentences
]);

const BAUDS = /*#__PURE__*/ new Uint32Array([300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 115200]);

/** From 0, as a rate rises; -1 if it is no standard one. */
export function baudIndex(rate: number): number {
  return BAUDS.indexOf(rate);
}

export function baudAt(index: number): number {
  return BAUDS[index];
}

function dividesSecond(milliseconds: number): boolean {
  return milliseconds >= SHORTEST_INTERVAL && milliseconds % 1 === 0 && 1000 % milliseconds === 0;
}

export function isAllowed(setting: number, value: number): boolean {
  if (setting === baud) return baudIndex(value) >= 0;
  if (setting === fixInterval && value < 1) return dividesSecond(1000 * value);
  if (setting === sentences && !(value & (GGA | GLL | RMC))) return false;
  if (setting === timingMode && value % 2 === 0) return false;
  if (setting === fixMode && value === NO_SUCH_FIX_MODE) return false;
  const row = COLUMNS * setting;
  const lowest = RANGES[row];
  const highest = RANGES[row + 1];
  const numbers = RANGES[row + 2];
  return value >= lowest && value <= highest && (numbers === ANY || value % 1 === 0);
}
