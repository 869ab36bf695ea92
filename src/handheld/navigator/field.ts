/** Where each value lies in the record of settings. These are a stored format: none may ever move. */

export const UNITS = 0;
export const COORDINATES = 1;
export const DATUM = 2;
export const ZONE = 3;
/** The first release's. They are only read, and only until the fields that replace them are written. */
export const FIRST_ARRIVAL_RADIUS = 4;
export const FIRST_ANCHOR_RADIUS = 5;
export const TRACK_OFF = 6;
export const ZOOM = 7;
export const ELEVATION_MASK = 8;
export const PLATFORM = 9;
export const DGPS = 10;
export const POWER_SAVING = 11;
/** The number in the name of the last mark. */
export const MARKS = 12;
export const GUIDING = 13;
/** In metres, seconds, and centimetres a second. */
export const TRIP = 14;
export const ODOMETER = 15;
export const MOVING = 16;
export const STOPPED = 17;
export const FASTEST = 18;
/** Each is a latitude and a longitude. */
export const DESTINATION = 19;
export const ORIGIN = 21;
export const ANCHORAGE = 23;
/** Three integers of four letters. */
export const DESTINATION_NAME = 25;
export const ARRIVAL_RADIUS = 28;
export const ANCHOR_RADIUS = 29;
export const DESTINATION_SLOT = 30;
export const BACKLIGHT = 31;
export const CONTRAST = 32;
export const WAYPOINT_ORDER = 33;
export const USUAL_ANCHOR_RADIUS = 34;
export const FULL_TRACK = 35;
export const NORTH = 36;
export const SUMMER_TIME = 37;
export const OFF_COURSE = 38;
export const SENTENCES = 39;
/** The route that is followed, and the index of the point that is steered for. */
export const ROUTE_SLOT = 40;
export const ROUTE_POINT = 41;

export const PRODUCT = 44;
export const PRODUCT_FIELDS = 16;

/** For each person overboard: latitude, longitude, UTC seconds, and the seconds by which the place was out of date. */
export const OVERBOARD = 60;
export const FIELDS_PER_PERSON = 4;
export const MOST_OVERBOARD = 4;

export const COUNT = 76;
