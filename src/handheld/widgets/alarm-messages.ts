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
  return words.alarmArrived;
}

/** Appends what belongs in the blank of that message. */
export function fillAlarm(navigator: Navigator, alarm: number, format: Format, text: Text): void {
  if (alarm !== event.OVERBOARD) format.name(navigator.guidance.destination.name);
  else if (stalenessOfLast(navigator) > 0) format.duration(stalenessOfLast(navigator));
  else text.number(navigator.overboard.count);
}
