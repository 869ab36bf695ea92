import { NO_FIX, type Fix } from "../core/index.js";
import { HOUR, nextAt } from "../core/navigation/calendar.js";

/**
 * Dates the epochs that have only a time of day, as in a log of GGA alone. `day` is the midnight before the first fix.
 * A date from the receiver prevails. Only a fix moves the day on, since a receiver with none may have any time.
 */
export function datingFrom(day: number): (fix: Fix) => void {
  // `nextAt` looks an hour back, which from here is the day's start.
  let reference = day + HOUR;
  return (fix) => {
    if (Number.isNaN(fix.time)) fix.time = nextAt(fix.timeOfDay, reference);
    if (fix.mode !== NO_FIX && !Number.isNaN(fix.time)) reference = fix.time;
  };
}
