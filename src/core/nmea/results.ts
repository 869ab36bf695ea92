/** What `readSentence` gives in place of a length. */

/** The bytes ran out, and the sentence's view holds nothing yet. */
export const IN_FIELDS = -1;
export const IN_CHECKSUM = -2;
/** It is no sentence. */
export const NO_ADDRESS = -3;
/** The view holds the fields, but no checksum vouches for them. */
export const UNCHECKED = -4;
export const WRONG_CHECKSUM = -5;

/** Fields of this length are UNCHECKED at once. The standard says 82, but precise and proprietary sentences are longer. */
export const LONGEST = 512;
