/** Summer time, always or by the rules of a region. Each of those adds one hour, from one Sunday to another. */
import { dateOf, DAY, midnight } from "../../../core/navigation/calendar.js";
import { constant } from "../../constant.js";
import { SETTINGS_CHANGED } from "../event.js";
import type { Navigator } from "../navigator.js";
import * as preference from "../preference.js";

const HOUR = 3600000;
const QUARTER_HOUR = HOUR / 4;
const ALWAYS = 1;
/** The fourth day of 1970 was a Sunday. */
const FIRST_SUNDAY = 3;

/** The first Sunday from a day of a month, at an hour of standard time. */
interface Change {
  readonly month: number;
  readonly fromDay: number;
  readonly hour: number;
}

interface Rule {
  readonly start: Change;
  readonly end: Change;
  /** Its hours are UTC, and not the zone's. */
  readonly isUtc: boolean;
}

/*#__NO_SIDE_EFFECTS__*/
function rule(start: Change, end: Change, isUtc: boolean): Rule {
  return constant({ start: constant(start), end: constant(end), isUtc });
}

/** Europe, North America, Australia and New Zealand. */
const RULES = constant([
  rule({ month: 3, fromDay: 25, hour: 1 }, { month: 10, fromDay: 25, hour: 1 }, true),
  rule({ month: 3, fromDay: 8, hour: 2 }, { month: 11, fromDay: 1, hour: 1 }, false),
  rule({ month: 10, fromDay: 1, hour: 2 }, { month: 4, fromDay: 1, hour: 2 }, false),
  rule({ month: 9, fromDay: 24, hour: 2 }, { month: 4, fromDay: 1, hour: 2 }, false),
]);

function timeOf(change: Change, year: number): number {
  const day = midnight(year, change.month, change.fromDay) / DAY;
  const sunday = day + ((7 + FIRST_SUNDAY - (day % 7)) % 7);
  return sunday * DAY + change.hour * HOUR;
}

/** The milliseconds that a value of `preference.summerTime` adds at a UTC, in a zone that is so many ahead of UTC. */
export function summerOffset(choice: number, time: number, zone: number): number {
  if (choice <= ALWAYS || isNaN(time)) return choice === ALWAYS ? HOUR : 0;
  const { start, end, isUtc } = RULES[choice - ALWAYS - 1];
  const standard = isUtc ? time : time + zone;
  const year = Math.floor(dateOf(standard) / 10000);
  const hasStarted = standard >= timeOf(start, year);
  const hasEnded = standard >= timeOf(end, year);
  // In the south it ends early in the year, and starts late.
  const isSummer = start.month < end.month ? hasStarted && !hasEnded : hasStarted || !hasEnded;
  return isSummer ? HOUR : 0;
}

/** Keeps `Navigator.summerOffset` up to date. */
export class SummerTime {
  private readonly navigator: Navigator;
  /** The quarter of an hour of UTC that it was last worked out for. Every change falls at the start of one. */
  private quarter = NaN;

  constructor(navigator: Navigator) {
    this.navigator = navigator;
    navigator.listen(this);
    this.onEvent(SETTINGS_CHANGED);
  }

  /** @internal */
  onEvent(code: number): void {
    const navigator = this.navigator;
    const time = navigator.time();
    const quarter = Math.floor(time / QUARTER_HOUR);
    if (code !== SETTINGS_CHANGED && (quarter === this.quarter || isNaN(quarter))) return;
    const zone = navigator.settings.get(preference.timeZone) * QUARTER_HOUR;
    this.quarter = quarter;
    navigator.summerOffset = summerOffset(navigator.settings.get(preference.summerTime), time, zone);
  }
}
