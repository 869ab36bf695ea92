import { INVERSE, RIGHT, type Screen } from "../display/screen.js";
import { DOWN, LEFT, RIGHT as RIGHT_KEY, UP } from "../input/key.js";

export interface Rows {
  /** Appends an entry's name, and for column 1 its value, to the screen's text. */
  describe(entry: number, column: number): void;
}

/** A scrolling selection, with a bar that shows there is more. */
export class List {
  selected = 0;
  top = 0;

  /** Up and down wrap round; with `leaps`, left and right move a screen at a time. */
  press(key: number, count: number, leaps: boolean): void {
    if (key === UP || key === DOWN) this.selected = (this.selected + count + (key === UP ? -1 : 1)) % count;
    if (leaps && (key === LEFT || key === RIGHT_KEY)) this.selected += key === LEFT ? -6 : 6;
    this.selected = Math.max(0, Math.min(count - 1, this.selected));
  }

  scroll(count: number, lines: number): void {
    this.selected = Math.min(count - 1, this.selected);
    this.top = Math.max(0, this.selected - lines + 1, Math.min(this.top, this.selected, count - lines));
  }

  /** On `lines` lines from `first`. Names have `share` sixteenths of the width. */
  draw(screen: Screen, rows: Rows, count: number, first: number, lines: number, share: number): void {
    const { row, unit } = screen;
    const width = screen.width - (count > lines ? 3 * unit : 0);
    const split = (width * share) >> 4;
    const y = first * row + 1;
    this.scroll(count, lines);
    for (let line = 0; line < lines; line++) {
      const entry = this.top + line;
      const style = entry === this.selected ? INVERSE : 0;
      for (let column = 0; column < (split < width ? 2 : 1); column++) {
        if (entry < count) rows.describe(entry, column);
        screen.cell(column * split, y + line * row, column ? width - split : split, row, style + column * RIGHT);
      }
    }
    const thumb = Math.max(4, Math.floor((lines * row * lines) / count));
    const offset = Math.floor(((lines * row - thumb) * this.top) / Math.max(1, count - lines));
    if (count > lines && screen.region(width + unit, y, 2 * unit, lines * row, offset * 256 + thumb, 20)) {
      screen.frame.fill(width + unit, y + offset, 2 * unit, thumb, true);
    }
  }
}
