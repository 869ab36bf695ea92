/** What the handheld has to tell its user: a heading and two lines each. */
import { label } from "./display/text.js";

export const NO_FIX_TO_MARK = label("No fix|There is no position|to mark yet.");
export const WAYPOINTS_FULL = label("Store full|Delete a waypoint|to make room.");
export const TRACK_FULL = label("Track full|Clear it in Set-up|to record more.");
export const STORAGE_FAILED = label("Not saved|The storage could|not be written.");
export const STORED_BY_NEWER = label("Newer data|Some data is from a|later version: kept.");
export const OVERBOARD_ALARM = label("OVERBOARD|Position marked.|Guiding back to it.");
export const OVERBOARD_OLD = label("OVERBOARD|No fix! Guiding to|the last known place.");
export const OVERBOARD_UNPLACED = label("OVERBOARD|No position is known.|Nothing was marked.");
export const ARRIVED_ALARM = label("Arrived|You are at the|destination.");
export const DRAGGING_ALARM = label("ANCHOR|You have drifted|out of the circle.");
export const BLIND_ALARM = label("ANCHOR|No fix: the watch|cannot be kept.");
