/** The keys of the navigator's records. These are a stored format: see docs/storage.md. */

export const SETTINGS_KEY = 16;
export const PROXIMITY_KEY = 17;
export const FIRST_WAYPOINT_KEY = 32;
export const FIRST_ROUTE_KEY = 96;
export const FIRST_TRACK_KEY = 128;
export const LAST_KEY = 255;
