/** The values that settings, requests and states take. */

/** `setting.protocol`: the receiver's own, or NMEA. */
export const BINARY_PROTOCOL = 0;
export const NMEA_PROTOCOL = 1;

export const NO_PARITY = 0;
export const ODD_PARITY = 1;
export const EVEN_PARITY = 2;

/** `setting.platform`. */
export const STATIC = 1;
export const PEDESTRIAN = 2;
export const LAKE = 3;
export const SEA = 4;
export const LAND = 5;
export const AIR = 6;

/** `setting.datum`: the one given by the five datum settings. */
export const USER_DATUM = -1;

/** What a restart forgets: nothing, the ephemerides, the position and almanac too, or everything that is stored. */
export const HOT_START = 0;
export const WARM_START = 1;
export const COLD_START = 2;
export const FACTORY_RESET = 3;

/** `Receiver.state`. */
export const SEARCHING = 0;
export const ACQUIRING = 1;
export const NAVIGATING = 2;
/** The receiver answers, but its fixes have stopped coming. */
export const STALE = 3;

/** `Receiver.trouble`: no bytes come, or none that make sense. */
export const SILENT = 1;
export const GARBLED = 2;
/** As GARBLED or NO_ANSWER, on a port that cannot do the odd parity that a Trimble receiver starts with. */
export const NEEDS_PARITY = 3;
/** The receiver is heard and gives fixes, but has answered no command at any parity. */
export const NO_ANSWER = 4;
/** The receiver speaks TSIP v1, as the RES 720 does, which is not supported. */
export const TSIP_V1 = 5;

/** `Identity.make`. */
export const MAKE_JUPITER = 1;
export const MAKE_TRIMBLE = 2;
export const MAKE_UBLOX = 3;
export const MAKE_MEDIATEK = 4;
export const MAKE_CASIC = 5;
