// Binds ubx-checksum.c, the twin of src/core/ubx/checksum.ts.
/* global native */

export const checksumOf = native("jupiter_ubx_checksum");
