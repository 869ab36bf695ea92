import type { Stamped } from "./clock.js";

/** The receiver's name for one edge of its time pulse. */
export class TimeMark implements Stamped {
  time = NaN;
  timeOfDay = NaN;
  leapSeconds = NaN;
  /** True if it names the next edge (Jupiter), false if the one just past (TSIP). */
  ahead = false;
}
