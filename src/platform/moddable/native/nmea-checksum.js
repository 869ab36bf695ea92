// Binds nmea-checksum.c, the twin of src/handheld/data-port/checksum.ts.
/* global native */

export const checksumOf = native("jupiter_nmea_checksum");
