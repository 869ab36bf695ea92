/** A scrolling selection. What it lists is declared as data, and `C` is what the declaration's functions are given. */
import type { Label } from "../display/label.js";
import { CENTRE, INVERSE, PLAIN } from "../display/lettering.js";
import type { Screen } from "../display/screen.js";
import { DOWN, ENTER, LEFT, RIGHT, UP } from "../input/key.js";
import type { Page } from "../page.js";

/** `subject` is the number that the list was opened with, such as the slot of a waypoint. */
export interface ListOf<C> {
  readonly title: Label;
  /** It has few entries, which are spread over the screen. Left and right go to `press`, and do not leap. */
  readonly isMenu?: boolean;
  count(context: C, subject: number): number;
  /** Appends an entry's name to the screen's text. */
  name(context: C, index: number, subject: number): void;
  /** An entry is written again only when this changes, or a key is pressed. */
  value?(context: C, index: number, subject: number): number;
  /** Appends what stands at the right of the name. */
  write?(context: C, index: number, value: number, subject: number): void;
  /** ENTER, and in a menu LEFT and RIGHT too. */
  press(context: C, index: number, key: number, subject: number): void;
  /** Comes first in each pass, and may take strips from the top of the screen. */
  heading?(context: C, subject: number): void;
  /** Appends a last line, about the selected entry. */
  hint?(context: C, index: number, subject: number): void;
  appear?(context: C, subject: number): void;
  /** For a list that takes long to prepare: does some of that, and says whether it was all done already. */
  isReady?(context: C, subject: number): boolean;
}

const SHORTEST_THUMB = 4;
/** The gap between the dots that rule an empty line. */
const RULING = 4;

export class ListView<C> implements Page {
  list: ListOf<C>;
  subject = 0;
  selected = 0;
  private top = 0;
  private lines = 1;
  private readonly context: C;

  constructor(context: C, list: ListOf<C>) {
    this.context = context;
    this.list = list;
  }

  get title(): Label {
    return this.list.title;
  }

  appear(): void {
    this.list.appear?.(this.context, this.subject);
  }

  press(key: number): void {
    const { list, context, subject } = this;
    const count = list.count(context, subject);
    const isSideways = key === LEFT || key === RIGHT;
    if (count === 0) return;
    this.selected = Math.min(this.selected, count - 1);
    if (key === UP || key === DOWN) this.selected = (this.selected + count + (key === UP ? -1 : 1)) % count;
    else if (isSideways && !list.isMenu)
      this.selected = Math.max(0, Math.min(count - 1, this.selected + (key === LEFT ? -this.lines : this.lines)));
    else if (isSideways || key === ENTER) list.press(context, this.selected, key, subject);
  }

  draw(screen: Screen): void {
    const { list, context, subject } = this;
    const { rest, row, unit } = screen;
    const count = list.count(context, subject);
    if (list.isReady && !list.isReady(context, subject)) return void screen.spend(Infinity);
    screen.layout(count);
    list.heading?.(context, subject);
    this.selected = Math.max(0, Math.min(this.selected, count - 1));
    const hintY = list.hint ? screen.takeBottom(row) : 0;
    const room = Math.max(1, Math.floor(rest.height / (row - unit + 1)));
    const lines = list.isMenu ? Math.max(1, Math.min(room, count)) : room;
    const height = Math.floor(rest.height / lines);
    const width = count > lines ? rest.width - 3 * unit : rest.width;
    this.lines = lines;
    this.top = Math.max(0, this.selected - lines + 1, Math.min(this.top, this.selected, count - lines));
    for (let line = 0; line < lines && line < count; line++)
      this.drawEntry(screen, this.top + line, rest.y + line * height, width, height);
    if (count > lines) this.drawThumb(screen, count, lines * height);
    else if (count < lines) this.ruleEmptyLines(screen, count, height);
    if (!list.hint || count === 0) return;
    list.hint(context, this.selected, subject);
    screen.cell(rest.x, hintY, rest.width, row, CENTRE + PLAIN);
  }

  private drawEntry(screen: Screen, index: number, y: number, width: number, height: number): void {
    const { list, context, subject } = this;
    const value = list.value ? list.value(context, index, subject) : 0;
    if (!screen.differs(value, 2)) return;
    list.name(context, index, subject);
    const split = screen.text.length;
    list.write?.(context, index, value, subject);
    screen.pair(split, screen.rest.x, y, width, height, index === this.selected ? INVERSE : 0);
  }

  private drawThumb(screen: Screen, count: number, height: number): void {
    const { rest, unit } = screen;
    const x = rest.x + rest.width - 2 * unit;
    const thumb = Math.max(SHORTEST_THUMB, Math.floor((height * this.lines) / count));
    const offset = Math.floor(((height - thumb) * this.top) / (count - this.lines));
    if (screen.region(x, rest.y, 2 * unit, height, offset + 1, 0))
      screen.frame.fill(x, rest.y + offset, 2 * unit, thumb, true);
  }

  private ruleEmptyLines(screen: Screen, count: number, height: number): void {
    const { x, y, width } = screen.rest;
    if (!screen.region(x, y + count * height, width, (this.lines - count) * height, 1)) return;
    for (let line = count + 1; line <= this.lines; line++)
      screen.frame.flipLine(x, y + line * height - 1, x + width - 1, y + line * height - 1, RULING * screen.unit);
  }
}
