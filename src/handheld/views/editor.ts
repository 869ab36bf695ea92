/** Edits a name, or two lines of figures, a letter at a time. */
import { CENTRE, type Screen } from "../display/screen.js";
import { label, SPACE, ZERO, type Label } from "../display/text.js";
import type { Handheld } from "../handheld.js";
import { BACK, DIGIT, DOWN, ENTER, LEFT, RIGHT, UP } from "../input/key.js";
import type { Asker, Page } from "../page.js";
import { NAME_LENGTH, type Waypoint } from "../state/waypoints.js";

/** Room for a line. */
export const LINE = 16;

const HINTS = label("Arrows change it|Enter: ok  Back: quit|That is not valid");
const ALPHABET = label("_ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-./#");
const BLANK = 95;
const NORTH = 78;
export const SOUTH = 83;
const EAST = 69;
export const WEST = 87;

export class Editor implements Page {
  title: Label = HINTS;
  /** Two lines, padded with zeros. */
  readonly letters: Uint8Array = new Uint8Array(2 * LINE);
  changed = false;
  private readonly handheld: Handheld;
  private asker: Asker | undefined = undefined;
  private topic = 0;
  private cursor = 0;
  private naming = false;
  private refused = false;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  /** Takes the screen's text as a line of figures. Digits and the letters of the hemispheres can be changed. */
  takeLine(line: number): void {
    const text = this.handheld.screen.text;
    for (let i = 0; i < LINE; i++) this.letters[line * LINE + i] = i < text.length ? text.bytes[i] : 0;
    text.length = 0;
    this.naming = false;
  }

  takeName(waypoint: Waypoint): void {
    this.letters.fill(0);
    for (let i = 0; i < NAME_LENGTH; i++) this.letters[i] = waypoint.name[i] > SPACE ? waypoint.name[i] : BLANK;
    this.naming = true;
  }

  /** Without blanks at either end. */
  giveName(waypoint: Waypoint): void {
    let length = 0;
    waypoint.name.fill(0);
    for (let i = 0; i < NAME_LENGTH; i++) {
      if (length > 0 || this.letters[i] !== BLANK)
        waypoint.name[length++] = this.letters[i] === BLANK ? SPACE : this.letters[i];
    }
    while (length > 0 && waypoint.name[length - 1] === SPACE) waypoint.name[--length] = 0;
  }

  /** The number in `count` digits, counted from the `first` digit of a line. */
  figure(line: number, first: number, count: number): number {
    let value = 0;
    for (let i = line * LINE; count > 0 && i < 2 * LINE; i++) {
      const digit = this.letters[i] - ZERO;
      if (digit < 0 || digit > 9 || first-- > 0) continue;
      value = 10 * value + digit;
      count--;
    }
    return value;
  }

  open(title: Label, asker: Asker, topic: number): void {
    this.title = title;
    this.asker = asker;
    this.topic = topic;
    this.cursor = 0;
    this.changed = this.refused = false;
    this.handheld.open(this);
  }

  draw(screen: Screen): void {
    for (let line = 0; line < 2; line++) {
      screen.text.copy(this.letters, line * LINE, LINE);
      screen.cursor = Math.floor(this.cursor / LINE) === line ? this.cursor % LINE : -1;
      screen.line(1 + 2 * line, CENTRE, 2);
    }
    screen.text.label(HINTS, this.refused ? 2 : 0);
    screen.line(5, CENTRE);
    screen.text.label(HINTS, 1);
    screen.line(6, CENTRE);
  }

  press(key: number): void {
    const { letters, cursor } = this;
    const letter = letters[cursor];
    const isDigit = letter >= ZERO && letter <= ZERO + 9;
    const step = key === UP ? 1 : -1;
    this.refused = false;
    if (key === BACK) this.handheld.close(this);
    else if (key === ENTER) {
      this.refused = !(this.asker as Asker).answered(this.topic);
      if (!this.refused) this.handheld.close(this);
    } else if (key === LEFT || key === RIGHT) this.move(key === LEFT ? -1 : 1);
    else if (key === UP || key === DOWN) {
      const size = ALPHABET[0];
      // The label's first byte is its length, which may pass for a letter.
      if (this.naming)
        letters[cursor] = ALPHABET[1 + ((Math.max(1, ALPHABET.indexOf(letter, 1)) - 1 + size + step) % size)];
      else if (isDigit) letters[cursor] = ZERO + ((letter - ZERO + 10 + step) % 10);
      else letters[cursor] = letter === NORTH ? SOUTH : letter === SOUTH ? NORTH : letter === EAST ? WEST : EAST;
    } else if (this.naming || isDigit) {
      letters[cursor] = ZERO + key - DIGIT;
      this.move(1);
    }
    this.changed ||= letters[cursor] !== letter;
  }

  private move(step: number): void {
    let letter = 0;
    do letter = this.letters[(this.cursor = (this.cursor + step + 2 * LINE) % (2 * LINE))];
    while (!(this.naming ? letter : (letter >= ZERO && letter <= ZERO + 9) || letter > 64) || letter > 126);
  }
}
