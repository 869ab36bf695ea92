// Binds openings.c, the twin of src/core/openings.ts.
/* global native */

export const findOpening = native("jupiter_find_opening");
