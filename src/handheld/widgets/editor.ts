/** Edits one or two lines, a letter at a time. What they mean is up to a form, and `C` is what a form is given. */
import * as Char from "../../core/characters.js";
import { isDigit, label, type Label } from "../display/label.js";
import { CENTRE, NO_CURSOR, PLAIN } from "../display/lettering.js";
import type { Screen } from "../display/screen.js";
import { NEXT, PREVIOUS } from "../input/buttons.js";
import { BACK, DIGIT, DOWN, ENTER, LEFT, RIGHT, UP } from "../input/key.js";
import type { Page } from "../page.js";
import { words } from "../words/english.js";

/** What has been entered. */
export interface Entry {
  /** Whether any letter was changed. */
  readonly changed: boolean;
  /** The code of a letter, or 0 beyond the end of its line. */
  letter(line: number, index: number): number;
  /** The number in `count` digits, counted from the `first` digit of a line. Other letters are passed over. */
  figure(line: number, first: number, count: number): number;
}

export interface FormOf<C> {
  readonly title: Label;
  /** Appends line 0 or 1 to the screen's text: at most 16 letters. Line 1 may be left empty. */
  offer(context: C, line: number, subject: number): void;
  /** The letters that may stand in place of this one, or undefined if it is fixed. By default only digits change. */
  alphabet?(context: C, line: number, letter: number): Label | undefined;
  /** The editor has closed. To refuse, give the reason, and it opens again. */
  accept(context: C, entry: Entry, subject: number): Label | undefined;
}

export interface EditorHost {
  readonly screen: Screen;
  readonly hasButtons: boolean;
  open(view: Page): void;
  close(): void;
}

export const DIGITS = label("0123456789");

const LINE = 16;
const LINES = 2;

export class Editor<C extends EditorHost> implements Page, Entry {
  title: Label = words.name;
  changed = false;
  private readonly context: C;
  /** Both lines, padded with zeros. */
  private readonly letters = new Uint8Array(LINES * LINE);
  private form: FormOf<C> | undefined = undefined;
  private subject = 0;
  private cursor = 0;
  private complaint: Label | undefined = undefined;

  constructor(context: C) {
    this.context = context;
  }

  start(form: FormOf<C>, subject: number): void {
    const { letters, context } = this;
    const text = context.screen.text;
    for (let line = 0; line < LINES; line++) {
      form.offer(context, line, subject);
      for (let i = 0; i < LINE; i++) letters[line * LINE + i] = i < text.length ? text.bytes[i] : 0;
      text.length = 0;
    }
    this.title = form.title;
    this.form = form;
    this.subject = subject;
    this.changed = false;
    this.complaint = undefined;
    this.cursor = this.neighbour(letters.length - 1, 1);
    context.open(this);
  }

  letter(line: number, index: number): number {
    return this.letters[line * LINE + index];
  }

  figure(line: number, first: number, count: number): number {
    let value = 0;
    let seen = 0;
    for (let i = 0; i < LINE && seen < first + count; i++) {
      const letter = this.letter(line, i);
      if (!isDigit(letter)) continue;
      if (seen >= first) value = 10 * value + letter - Char.ZERO;
      seen++;
    }
    return value;
  }

  draw(screen: Screen): void {
    const { rest, row, text } = screen;
    const lines = this.letters[LINE] ? LINES : 1;
    const hasButtons = this.context.hasButtons;
    const footerY = screen.takeBottom(hasButtons ? row : 2 * row);
    let height = Math.floor(rest.height / lines);
    for (let line = 0; line < lines; line++) {
      text.copy(this.letters, line * LINE, LINE);
      height = screen.heightToFit(rest.width, height);
    }
    // A change of letter can change the size.
    screen.layout(height);
    const gap = Math.floor((rest.height - lines * height) / (lines + 1));
    for (let line = 0; line < lines; line++) {
      screen.take(gap);
      text.copy(this.letters, line * LINE, LINE);
      screen.cursor = Math.floor(this.cursor / LINE) === line ? this.cursor % LINE : NO_CURSOR;
      screen.strip(height, CENTRE);
    }
    if (this.complaint) text.label(this.complaint);
    else if (!hasButtons) text.label(words.editorArrows);
    screen.cell(0, footerY, rest.width, row, CENTRE + PLAIN);
    if (hasButtons) return;
    text.label(words.editorKeys);
    screen.cell(0, footerY + row, rest.width, row, CENTRE + PLAIN);
  }

  press(key: number): void {
    const cursor = this.cursor;
    const before = this.neighbour(cursor, -1);
    const after = this.neighbour(cursor, 1);
    this.complaint = undefined;
    if (key === BACK || (key === PREVIOUS && before >= cursor)) this.context.close();
    else if (key === ENTER || (key === NEXT && after <= cursor)) this.finish();
    else if (key === LEFT || key === PREVIOUS) this.cursor = before;
    else if (key === RIGHT || key === NEXT) this.cursor = after;
    else if (key === UP || key === DOWN) this.turn(key === UP ? 1 : -1);
    else if (this.placeIn(this.alphabetAt(cursor), Char.ZERO + key - DIGIT) >= 0) {
      this.set(Char.ZERO + key - DIGIT);
      this.cursor = after;
    }
  }

  private finish(): void {
    this.context.close();
    const complaint = this.form?.accept(this.context, this, this.subject);
    if (!complaint) return;
    this.complaint = complaint;
    this.context.open(this);
  }

  private turn(step: number): void {
    const alphabet = this.alphabetAt(this.cursor);
    if (!alphabet) return;
    const size = alphabet[0] * this.context.screen.text.countOf(alphabet);
    const place = Math.max(0, this.placeIn(alphabet, this.letters[this.cursor]));
    this.set(alphabet[1 + ((place + size + step) % size)]);
  }

  private set(letter: number): void {
    if (letter !== this.letters[this.cursor]) this.changed = true;
    this.letters[this.cursor] = letter;
  }

  /** From 0, or -1. A label's letters lie between its first byte and its last two. */
  private placeIn(alphabet: Label | undefined, letter: number): number {
    const at = alphabet ? alphabet.indexOf(letter, 1) : -1;
    return alphabet && at > 0 && at < alphabet.length - 2 ? at - 1 : -1;
  }

  private alphabetAt(at: number): Label | undefined {
    const { form, context } = this;
    const letter = this.letters[at];
    if (letter === 0 || !form) return undefined;
    if (!form.alphabet) return isDigit(letter) ? DIGITS : undefined;
    const alphabet = form.alphabet(context, Math.floor(at / LINE), letter);
    return alphabet && context.screen.text.translated(alphabet);
  }

  /** The next letter that can be changed, round in a ring. */
  private neighbour(from: number, step: number): number {
    const size = this.letters.length;
    for (let i = 1; i < size; i++) {
      const at = (from + size + i * step) % size;
      if (this.alphabetAt(at)) return at;
    }
    return from;
  }
}
