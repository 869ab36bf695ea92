/** What is said of each of the navigator's alarms. */
import type { Format } from "../display/format.js";
import type { Label } from "../display/label.js";
import type { Text } from "../display/text.js";
import * as event from "../navigator/event.js";
import type { Navigator } from "../navigator/navigator.js";
import { words } from "../words/english.js";

function stalenessOfLast(navigator: Navigator): number {
  return navigator.overboard.stalenessOf(Math.max(0, navigator.overboard.count - 1));
}

function overboardMessage(navigator: Navigator): Label {
  if (stalenessOfLast(navigator) > 0) return words.alarmOverboardOld;
  if (navigator.settings.failed) return words.alarmOverboardUnsaved;
  return navigator.overboard.count > 1 ? words.alarmOverboardAnother : words.alarmOverboard;
}

export function alarmMessage(navigator: Navigator, alarm: number): Label {
  if (alarm === event.OVERBOARD) return overboardMessage(navigator);
  if (alarm === event.DRAGGING) return words.alarmDragging;
  if (alarm === event.ANCHOR_BLIND) return words.alarmAnchorBlind;
  if (alarm === event.FIX_LOST) return words.alarmFixLost;
  if (alarm === event.PROXIMITY) return words.alarmProximity;
  if (alarm === event.OFF_COURSE) return words.alarmOffCourse;
  if (alarm === event.TURN) return words.alarmTurn;
  // A route also ends when its last point is abeam, however far off.
  return navigator.guidance.isOnLeg ? words.alarmRouteEnd : words.alarmArrived;
}

/** The line of the message for a turn that has the new course. */
const COURSE_LINE = 2;

/** Whether a line of that message may change with each fix. */
export function isLive(alarm: number, line: number): boolean {
  return alarm === event.OFF_COURSE || (alarm === event.TURN && line === COURSE_LINE);
}

/** Appends what belongs in the blank of a line of that message. */
export function fillAlarm(navigator: Navigator, alarm: number, line: number, format: Format, text: Text): void {
  const { guidance, overboard, spare } = navigator;
  if (alarm === event.OVERBOARD && stalenessOfLast(navigator) > 0) format.duration(stalenessOfLast(navigator));
  else if (alarm === event.OVERBOARD) text.number(overboard.count);
  else if (alarm === event.OFF_COURSE) format.crossTrack(guidance.crossTrack);
  else if (alarm === event.TURN && line === COURSE_LINE) format.bearing(guidance.courseHere);
  else if (alarm === event.PROXIMITY) {
    navigator.waypoints.get(spare, navigator.alarms.waypoint);
    format.name(spare.name);
  } else format.name(guidance.destination.name);
}
