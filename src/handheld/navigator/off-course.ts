/** The alarm for straying from the line. */
import { DESTINATION_CHANGED, OFF_COURSE, UPDATED } from "./event.js";
import type { Navigator } from "./navigator.js";
import { offCourse } from "./preference.js";

/** So many fixes in a row beyond the limit sound the alarm. It is armed again within this part of the limit. */
const FIXES = 3;
const RETURNED = 0.8;

/** Sounds once each time that the cross-track error passes `preference.offCourse`. */
export class OffCourseWatch {
  private readonly navigator: Navigator;
  private beyond = 0;

  constructor(navigator: Navigator) {
    this.navigator = navigator;
    navigator.listen(this);
  }

  /** @internal */
  onEvent(code: number): void {
    const { settings, guidance, overboard, alarms } = this.navigator;
    if (code === DESTINATION_CHANGED) this.beyond = 0;
    const limit = code === UPDATED ? settings.get(offCourse) : 0;
    if (limit === 0 || overboard.count > 0) return;
    const off = Math.abs(guidance.crossTrack);
    if (off <= (this.beyond >= FIXES ? RETURNED * limit : limit)) this.beyond = 0;
    if (!(off > limit) || this.beyond >= FIXES) return;
    this.beyond++;
    if (this.beyond === FIXES) alarms.report(OFF_COURSE);
  }
}
