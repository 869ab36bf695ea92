/** The values of `Receiver.model`, exported as the namespace `model`. From 1000 up they are Trimble's hardware codes. */

export const UNKNOWN = 0;
export const JUPITER = 1;
/** Or any other Trimble that answers only the SVeeSix's commands. */
export const SVEESIX = 2;
/** It has the later commands and gives no hardware code, as the first ThunderBolt. */
export const LATER_TRIMBLE = 3;
export const MEDIATEK = 4;
export const CASIC = 5;
/** A u-blox, by its generation. The first includes generation 5, and UBLOX_9 is the M9 and the F9. */
export const UBLOX_6 = 6;
export const UBLOX_7 = 7;
export const UBLOX_8 = 8;
export const UBLOX_9 = 9;
export const UBLOX_10 = 10;

export const LASSEN_IQ = 1001;
export const COPERNICUS = 1002;
export const COPERNICUS_II = 1003;
export const ACUTIME_GOLD = 3001;
export const RESOLUTION_T = 3002;
export const THUNDERBOLT_E = 3007;
export const RESOLUTION_SMT = 3009;
export const RESOLUTION_SMTX = 3017;
export const RES_SMT_360 = 3023;
export const ICM_SMT_360 = 3026;
export const ACUTIME_360 = 3032;
