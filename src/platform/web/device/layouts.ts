/** The keys that a handheld may have. style.css places them by their names. */

export interface KeyCap {
  /** One of the handheld's `KEY_NAMES`. */
  name: string;
  legend: string;
  /** The keys of the computer that work it, as `KeyboardEvent.key` has them but in lower case. */
  shortcuts: string[];
}

export interface Layout {
  caps: KeyCap[];
  help: string;
}

const cap = (name: string, legend: string, ...shortcuts: string[]): KeyCap => ({ name, legend, shortcuts });

const EIGHT = [
  cap("page", "Page", " ", "p"),
  cap("mark", "Mark", "m"),
  cap("up", "▲", "arrowup"),
  cap("left", "◀", "arrowleft"),
  cap("right", "▶", "arrowright"),
  cap("down", "▼", "arrowdown"),
  cap("back", "Back", "escape", "backspace"),
  cap("enter", "Enter", "enter"),
];
const DIGITS = [..."1234567890"].map((digit) => cap(digit, digit, digit));
const FOUR = [
  cap("a", "A", "a", "arrowup"),
  cap("x", "X", "x", "arrowleft", "escape"),
  cap("b", "B", "b", "arrowdown"),
  cap("y", "Y", "y", "arrowright", "enter"),
];

const EIGHT_HELP = "Space turns the page, M marks and Esc goes back. Hold M for man overboard.";

export const LAYOUTS: Record<string, Layout> = {
  eight: { caps: EIGHT, help: EIGHT_HELP },
  digits: { caps: [...EIGHT, ...DIGITS], help: EIGHT_HELP },
  four: { caps: FOUR, help: "A, B, X and Y or the arrows work the buttons. Hold X for man overboard." },
};
