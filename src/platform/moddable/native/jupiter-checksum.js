// Binds jupiter-checksum.c, the twin of src/core/jupiter/checksum.ts.
/* global native */

const sumInBuffer = native("jupiter_sum_words");

// The SDK lets C see a buffer, but not a view of words.
export function sumWords(words, from, to) {
  return sumInBuffer(words.buffer, words.byteOffset + 2 * from, to - from);
}
