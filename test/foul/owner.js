// The owner of a board with four buttons, which may be the emulated Pico or a stand-in.
import { breathe } from "../support/effort.js";
import { shows } from "../support/glass.js";

/** The pins of the Pico Display's. */
export const BUTTON = { a: 12, b: 13, x: 14, y: 15 };

export async function wait(board, seconds) {
  for (let left = 1000 * seconds; left > 0; left -= 1000) {
    board.run(Math.min(1000, left));
    await breathe();
  }
}

export function press(board, pin, milliseconds = 120, pause = 300) {
  board.setButton(pin, true);
  board.run(milliseconds);
  board.setButton(pin, false);
  board.run(pause);
}

/** Says whether the glass showed all of `texts` within so many seconds. */
export async function comesToShow(board, seconds, ...texts) {
  for (const end = board.now + 1000 * seconds; !board.dead && board.now < end; await wait(board, 0.25))
    if (shows(board.glass(), ...texts)) return true;
  return false;
}

/** The milliseconds until something holds, in steps of 25, or Infinity if it has not within so many seconds. */
export async function timeUntil(board, seconds, holds) {
  const start = board.now;
  for (; !board.dead && board.now - start <= 1000 * seconds; await wait(board, 0.025))
    if (holds()) return board.now - start;
  return Infinity;
}

/** Gives a function that says for how many milliseconds, at most, the glass has stood still since this call. */
export function watchGlass(board) {
  let changedAt = board.now;
  let longest = 0;
  board.onGlass = () => {
    longest = Math.max(longest, board.now - changedAt);
    changedAt = board.now;
  };
  return () => Math.max(longest, board.now - changedAt);
}
