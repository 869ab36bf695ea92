// What a user does with the board.
import { breathe } from "../support/effort.js";
import { slotsInLog } from "../support/flash.js";
import { shows } from "../support/glass.js";
import { start } from "../support/handheld.js";
import { memoryStorage } from "../support/rig.js";
import { BUTTON } from "./board.js";

/** Among the pages, and then inside a menu. */
export const PAGE = BUTTON.b;
export const PAGE_BACK = BUTTON.a;
export const MARK = BUTTON.x;
export const DOWN = BUTTON.b;
export const BACK = BUTTON.x;
export const ENTER = BUTTON.y;

/** Where docs/storage.md and the SDK's linker script put them. */
export const RECORDS = { start: 0x1c0000, end: 0x1e0000 };
export const PREFERENCE = 0x1f8000;

export async function wait(board, seconds) {
  for (let left = 1000 * seconds; left > 0; left -= 1000) {
    board.run(Math.min(1000, left));
    await breathe();
  }
}

export function press(board, pin, milliseconds = 120) {
  board.setButton(pin, true);
  board.run(milliseconds);
  board.setButton(pin, false);
  board.run(300);
}

/** Says whether the glass showed all of `texts` within so many seconds. */
export async function comesToShow(board, seconds, ...texts) {
  for (const end = board.now + 1000 * seconds; !board.dead && board.now < end; await wait(board, 0.25))
    if (shows(board.glass(), ...texts)) return true;
  return false;
}

export const storedSlots = (board) => slotsInLog(board.flash.subarray(RECORDS.start, RECORDS.end));

/** A handheld on Node with a copy of what the board has stored. */
export const storedHandheld = (board) => start({}, { storage: memoryStorage(storedSlots(board)) }).handheld;
