// What a user does with the board.
import { BUTTON } from "../foul/owner.js";
import { slotsInLog } from "../support/flash.js";
import { start } from "../support/handheld.js";
import { memoryStorage } from "../support/rig.js";

export { BUTTON, comesToShow, press, wait } from "../foul/owner.js";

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

export const storedSlots = (board) => slotsInLog(board.flash.subarray(RECORDS.start, RECORDS.end));

/** A handheld on Node with a copy of what the board has stored. */
export const storedHandheld = (board) => start({}, { storage: memoryStorage(storedSlots(board)) }).handheld;
