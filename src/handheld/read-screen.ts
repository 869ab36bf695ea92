/* eslint-disable no-restricted-syntax -- This is for tests and screen readers, and may allocate. */
import { stringOf } from "./display/text.js";
import type { Shell } from "./shell.js";

interface Cell {
  text: string;
  x: number;
  y: number;
}

/** A page that has not settled after so many passes never will. */
const MOST_PASSES = 500;

/** What the screen says, from top to bottom. Cells that stand side by side share a line, with two spaces between. */
export function readScreen(handheld: Shell): string {
  const screen = handheld.screen;
  const reader = screen.reader;
  let cells: Cell[] = [];
  screen.reader = {
    onText(text, x, y, width, height, fits) {
      if (text.length > 0) cells.push({ text: stringOf(text), x, y });
      reader?.onText?.(text, x, y, width, height, fits);
    },
  };
  for (let pass = 0; pass === 0 || (screen.unfinished && pass < MOST_PASSES); pass++) {
    cells = [];
    handheld.draw();
  }
  screen.reader = reader;
  cells.sort((one, other) => one.y - other.y || one.x - other.x);
  return cells.reduce((all, cell, i) => {
    if (i === 0) return cell.text;
    return all + (cell.y === cells[i - 1].y ? "  " : "\n") + cell.text;
  }, "");
}
