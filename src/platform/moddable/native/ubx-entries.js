// Binds ubx-entries.c, the twin of src/core/ubx/entries.ts.
/* global native */

export const fillFromSat = native("jupiter_fill_from_sat");
export const fillFromSvInfo = native("jupiter_fill_from_sv_info");
