/** One fix, with all that a module's messages say of it. */
import { Dilution } from "../../core/index.js";
import type { Navigator, Solution } from "../navigator.js";
import type { Seen } from "./sky.js";

export interface Calendar {
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  /** 60 in a leap second. */
  second: number;
}

export interface Epoch extends Solution {
  fixed: boolean;
  /** Until it is, the times below count from an arbitrary start. */
  timeKnown: boolean;
  calendar: Calendar;
  millisecond: number;
  week: number;
  /** In milliseconds. */
  timeOfWeek: number;
  leapSeconds: number;
  moving: boolean;
  satellites: Seen[];
  satellitesUsed: number;
  dilution: Dilution;
}

/** In metres a second. Below it the course is frozen. */
const SLOWEST = 0.1;

/** `time` is in GPS seconds. */
export function epochAt(time: number, navigator: Navigator, satellites: Seen[], lastCourse: number): Epoch {
  const solution = navigator.solve(time);
  const { week, second, utc, offset, leaping } = navigator.clock(time);
  const date = new Date(utc);
  const moving = solution.speed >= SLOWEST;
  const used = satellites.filter((satellite) => satellite.used);
  const dilution = new Dilution();
  for (const { azimuth, elevation } of used) dilution.add(azimuth, elevation);
  dilution.solve();
  return {
    ...solution,
    fixed: solution.dimension > 0,
    timeKnown: navigator.timeError !== undefined,
    calendar: {
      year: date.getUTCFullYear(),
      month: date.getUTCMonth() + 1,
      day: date.getUTCDate(),
      hour: date.getUTCHours(),
      minute: date.getUTCMinutes(),
      second: date.getUTCSeconds() + Number(leaping),
    },
    millisecond: date.getUTCMilliseconds(),
    week,
    timeOfWeek: Math.round(1000 * second),
    leapSeconds: offset,
    moving,
    course: moving ? solution.course : lastCourse,
    satellites,
    satellitesUsed: used.length,
    dilution,
  };
}
