/** What an owner can choose, for `Settings.get` and `set`. Exported as the namespace `preference`. */
import { DATUM_COUNT } from "../../core/datums.js";
import { AIR, STATIC } from "../../core/receiver/codes.js";
import * as field from "./field.js";
import { declare, type Preference } from "./settings.js";

export const METRIC = 0;
export const NAUTICAL = 1;
export const STATUTE = 2;
export const units: Preference = declare(field.UNITS, METRIC, STATUTE, METRIC);

export const DEGREES = 0;
export const MINUTES = 1;
export const SECONDS = 2;
export const UTM = 3;
export const MGRS = 4;
export const LOCATOR = 5;
export const coordinates: Preference = declare(field.COORDINATES, DEGREES, LOCATOR, MINUTES);

/** An index of `jupiter-gps/datums`. It changes what is shown, and never what is stored. */
export const datum: Preference = declare(field.DATUM, 0, DATUM_COUNT - 1, 0);
/** In quarters of an hour east of UTC. */
export const timeZone: Preference = declare(field.ZONE, -48, 56, 0, 48);
/** In metres; 0 is off. */
export const arrivalRadius: Preference = declare(field.ARRIVAL_RADIUS, 0, 5000, 30);
/** In metres: the radius that is offered for the next anchor watch. */
export const anchorRadius: Preference = declare(field.USUAL_ANCHOR_RADIUS, 1, 9999, 50);
/** 1 stops the recording of the track. */
export const trackOff: Preference = declare(field.TRACK_OFF, 0, 1, 0);

export const THIN = 0;
export const WRAP = 1;
/** How a full track makes room: by losing detail, or its oldest part. */
export const fullTrack: Preference = declare(field.FULL_TRACK, THIN, WRAP, THIN);
/** The map's scale bar stands for 20, 50, 100, 200 metres and so on. */
export const zoom: Preference = declare(field.ZOOM, 0, 15, 3);

export const BY_NAME = 0;
export const NEAREST_FIRST = 1;
export const waypointOrder: Preference = declare(field.WAYPOINT_ORDER, BY_NAME, NEAREST_FIRST, BY_NAME);

// These four take effect with the parts of `jupiter-gps/marine` that they are for.

export const TRUE_NORTH = 0;
export const MAGNETIC_NORTH = 1;
export const north: Preference = declare(field.NORTH, TRUE_NORTH, MAGNETIC_NORTH, TRUE_NORTH);
/** 0 is off and 1 on. Then come the rules of Europe, North America, Australia and New Zealand. */
export const summerTime: Preference = declare(field.SUMMER_TIME, 0, 5, 0);
/** The cross-track error in metres at which an alarm sounds; 0 is off. */
export const offCourse: Preference = declare(field.OFF_COURSE, 0, 20000, 0);
/** The data port's sentences: bits 0 to 6 are RMC, GGA, RMB, APB, XTE, BOD and BWC. */
export const sentences: Preference = declare(field.SENTENCES, 0, 127, 127);

/** In percent, for a product that has them. */
export const backlight: Preference = declare(field.BACKLIGHT, 0, 100, 100);
export const contrast: Preference = declare(field.CONTRAST, 0, 100, 50);

/** The receiver's settings of these names stay as it has them until one is chosen. */
export const AS_IT_IS = -1;
export const elevationMask: Preference = declare(field.ELEVATION_MASK, 0, 45, AS_IT_IS, 1);
export const platform: Preference = declare(field.PLATFORM, STATIC, AIR, AS_IT_IS, 1);
export const dgps: Preference = declare(field.DGPS, 0, 1, AS_IT_IS, 1);
export const powerSaving: Preference = declare(field.POWER_SAVING, 0, 4, AS_IT_IS, 1);
