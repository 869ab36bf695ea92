/**
 * Makes a whole keypad of four buttons. Among the pages, A and B turn them, X marks, and Y enters the page. Inside a page
 * or a menu they are up, down, back and enter, and holding Y turns A and B into left and right. Holding X is always man
 * overboard.
 */
import { NO_KEY } from "./debouncer.js";
import * as key from "./key.js";

/** What the buttons are doing. These are also the alternatives of `words.buttonHints`, four to each. */
export const TURNING = 0;
export const VERTICAL = 1;
export const SIDEWAYS = 2;
export const EDITING = 3;
export const ASKING = 4;
export const TELLING = 5;

export const BUTTONS = 4;

/** Keys for an editor: the letter before, or from the first, back; and the letter after, or from the last, enter. */
export const PREVIOUS = 22;
export const NEXT = 23;

// prettier-ignore
const KEYS = /*#__PURE__*/ new Uint8Array([
  key.PAGE + key.LONG, key.PAGE, key.MARK, key.ENTER,
  key.UP, key.DOWN, key.BACK, key.ENTER,
  key.LEFT, key.RIGHT, key.BACK, key.ENTER,
  key.UP, key.DOWN, PREVIOUS, NEXT,
  key.BACK, key.BACK, key.BACK, key.ENTER,
  key.BACK, key.BACK, key.BACK, key.ENTER,
]);

export function isButton(code: number): boolean {
  return code % key.LONG >= key.BUTTON_A && code % key.LONG <= key.BUTTON_Y;
}

/** The key that a button stands for in a mode, or NO_KEY. */
export function keyOfButton(button: number, mode: number): number {
  if (button === key.BUTTON_X + key.LONG) return key.MARK + key.LONG;
  if (button === key.BUTTON_Y + key.LONG) return mode === VERTICAL || mode === SIDEWAYS ? NO_KEY : key.ENTER;
  return KEYS[BUTTONS * mode + (button % key.LONG) - key.BUTTON_A];
}
