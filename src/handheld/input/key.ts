/** The keys, exported as the namespace `key`. */

export const UP = 0;
export const DOWN = 1;
export const LEFT = 2;
export const RIGHT = 3;
export const ENTER = 4;
export const BACK = 5;
export const PAGE = 6;
export const MARK = 7;
/** Digit n is DIGIT + n. */
export const DIGIT = 8;
/** Added to PAGE or MARK when it is held. */
export const LONG = 32;
