/** The bars round a page: its title with the marks and the state of the fix, and the hints for four buttons. */
import { DIFFERENTIAL, FIX_3D } from "../../core/navigation/fix.js";
import { NAVIGATING, SEARCHING, STALE } from "../../core/receiver/codes.js";
import { constant } from "../constant.js";
import { LETTER_HEIGHT } from "../display/framebuffer.js";
import { ANCHOR_SIGN, EMPTY_BATTERY, FIRST_CORNER, numberOf, type Label } from "../display/label.js";
import { INVERSE, PLAIN, RIGHT } from "../display/lettering.js";
import { mix, TITLE_CELLS, type Screen } from "../display/screen.js";
import type { Text } from "../display/text.js";
import { BUTTONS } from "../input/buttons.js";
import type { Navigator } from "../navigator/navigator.js";
import { words } from "../words/english.js";

const HINTS = constant([words.hintsForA, words.hintsForB, words.hintsForX, words.hintsForY]);
const BLINK = 1000;
const BATTERY_LEVELS = 4;
/** Where each button's hint starts, and the last ends, in 64ths of the width. */
const HINT_STOPS = /*#__PURE__*/ new Uint8Array([0, 8, 16, 44, 64]);
/** From this height, the hints are as large as other text. */
const TALL = 200;

function statusWord(navigator: Navigator): Label {
  const { state, fix } = navigator.receiver;
  if (state === SEARCHING) return words.noGps;
  if (state === STALE) return words.stale;
  if (state === NAVIGATING && fix.datum !== 0) return words.wrongDatum;
  if (!navigator.hasFix()) return words.noFix;
  if (fix.status === DIFFERENTIAL) return words.fixDgps;
  return fix.mode === FIX_3D ? words.fix3d : words.fix2d;
}

/** Appends the marks of the watches, and of a battery with this fraction of its charge, unless that is NaN. */
export function writeMarks(text: Text, navigator: Navigator, charge: number): void {
  if (navigator.overboard.count > 0) text.label(words.overboardMark).space();
  if (navigator.anchor.armed) text.letter(ANCHOR_SIGN).space();
  if (!isNaN(charge))
    text.letter(EMPTY_BATTERY + Math.max(0, Math.min(BATTERY_LEVELS - 1, Math.floor(charge * BATTERY_LEVELS))));
}

/** The marks are in the screen's text. Any state but a good fix blinks. After a change of title, call `screen.forget`. */
export function drawTitleBar(screen: Screen, title: Label, navigator: Navigator): void {
  const text = screen.text;
  const status = statusWord(navigator);
  const isLit = navigator.hasFix() || navigator.receiver.now % (2 * BLINK) < BLINK;
  let signature = isLit ? numberOf(status) : -numberOf(status);
  for (let i = 0; i < text.length; i++) signature = mix(signature, text.bytes[i]);
  if (screen.differs(signature, TITLE_CELLS)) drawTitleCells(screen, title, status, isLit);
  text.length = 0;
  screen.take(screen.row + 1);
}

function drawTitleCells(screen: Screen, title: Label, status: Label, isLit: boolean): void {
  const { text, row, width, unit } = screen;
  const marks = text.length;
  const marksWidth = marks > 0 ? Math.min(width >> 1, screen.textWidth() + 2 * unit) : 0;
  text.label(status);
  const statusWidth = screen.textWidth() - Math.max(0, marksWidth - 2 * unit) + 2;
  const titleWidth = width - marksWidth - statusWidth;
  text.length = marks;
  screen.cell(titleWidth, 0, marksWidth, row, INVERSE + PLAIN);
  text.label(title);
  screen.cell(0, 0, titleWidth, row, INVERSE + PLAIN);
  text.label(status);
  screen.cell(width - statusWidth, 0, statusWidth, row, isLit ? RIGHT + INVERSE + PLAIN : RIGHT + PLAIN);
}

/** Each follows a sign for its button's corner. What comes after a slash is done by holding. */
export function drawHints(screen: Screen, mode: number, takesKeys: boolean): void {
  const height = screen.height >= TALL ? screen.row : LETTER_HEIGHT;
  const y = screen.takeBottom(height);
  if (!screen.differs(mode, BUTTONS)) return;
  for (let button = 0; button < BUTTONS; button++) {
    const left = (screen.width * HINT_STOPS[button]) >> 6;
    const right = (screen.width * HINT_STOPS[button + 1]) >> 6;
    screen.text.letter(FIRST_CORNER + button).label(HINTS[button], mode);
    if (screen.text.length === 1 || (button === BUTTONS - 1 && !takesKeys)) screen.text.length = 0;
    screen.cell(left, y, right - left, height, PLAIN);
  }
}
