/** How a request ended, or how a setting stands. Exported as the namespace `outcome`. */

export const PENDING = 0;
/** The receiver replied, or read back what was wanted. */
export const CONFIRMED = 1;
/** It was acknowledged or, where the protocol has no answer, sent. There is no way to read it back. */
export const ACCEPTED = 2;
/** The receiver said no, or keeps another value. */
export const REFUSED = 3;
export const TIMED_OUT = 4;
/** This receiver, protocol or port cannot do it. */
export const UNSUPPORTED = 5;
/** A value is out of range. */
export const INVALID = 6;
export const NO_RECEIVER = 7;
export const CANCELLED = 8;
