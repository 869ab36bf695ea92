/** What the almanac formats share. */
import { isPlausible, type Orbit } from "../core/index.js";
import { nearestWeek } from "../core/orbits/orbit.js";
import { InputError } from "../messages/input-error.js";

const WEEKS_IN_ERA = 1024;

/** Checks an orbit that was read from `line` on, and gives it the full week that is nearest to `week`. */
export function completeAlmanac(orbit: Orbit, line: number, week: number): Orbit {
  if (!isPlausible(orbit) || orbit.prn % 1 || orbit.week % 1 || orbit.week < 0) {
    throw new InputError(`line ${line}: this is no orbit of a GPS satellite`);
  }
  orbit.isAlmanac = true;
  orbit.toc = orbit.toe;
  if (orbit.week < WEEKS_IN_ERA) orbit.week = nearestWeek(orbit.week, WEEKS_IN_ERA, week);
  return orbit;
}
