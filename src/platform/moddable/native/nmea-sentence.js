// Binds nmea-sentence.c, the twin of src/core/nmea/sentence.ts.
/* global native */

export const readSentence = native("jupiter_read_sentence");
