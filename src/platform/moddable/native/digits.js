// Binds digits.c, the twin of src/handheld/display/digits.ts.
/* global native */

export const writeDigits = native("jupiter_write_digits");
