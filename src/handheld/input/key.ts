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
/** Added to PAGE, MARK, BUTTON_X or BUTTON_Y when it is held. */
export const LONG = 32;
/** The four of a handheld that has only `buttons`: top left, bottom left, top right and bottom right. */
export const BUTTON_A = 18;
export const BUTTON_B = 19;
export const BUTTON_X = 20;
export const BUTTON_Y = 21;
