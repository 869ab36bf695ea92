/** What a `Navigator` tells its listeners. Exported as the namespace `event`. */

// Alarms, the most urgent first. Each stays in `Navigator.alarms` until it is acknowledged.
export const OVERBOARD = 1;
export const DRAGGING = 2;
/** The anchor watch has had no fix for half a minute. */
export const ANCHOR_BLIND = 3;
/** The fix was lost while there is a destination. */
export const FIX_LOST = 4;
/** The boat has come within the circle of the waypoint in `Alarms.waypoint`. */
export const PROXIMITY = 5;
export const OFF_COURSE = 6;
/** A route has moved on to its next leg. This one ends by itself after ten seconds. */
export const TURN = 7;
export const ARRIVED = 8;

// News, which needs no answer.
/** A fix has been believed, or the receiver's state has changed. */
export const UPDATED = 16;
export const SETTINGS_CHANGED = 17;
export const WAYPOINTS_CHANGED = 18;
/** Guidance has begun, ended or moved to another place. */
export const DESTINATION_CHANGED = 19;
/** Guidance has ended, because its waypoint or route was deleted. */
export const DESTINATION_DELETED = 20;
export const STORAGE_FAILED = 21;
export const ROUTES_CHANGED = 22;
