// Binds ubx-read-frame.c, the twin of src/core/ubx/read-frame.ts.
/* global native */

export const readFrame = native("jupiter_read_ubx_frame");
