/** Tells the owner that the program has failed, and why. Unlike the rest of the handheld, this allocates. */
import { label, type Label } from "./display/label.js";
import { PLAIN, SMALL, widthAt } from "./display/lettering.js";
import { SMALL_ROW, type Screen } from "./display/screen.js";
import { stringOf, TEXT_ROOM } from "./display/text.js";
import type { Page } from "./page.js";
import { words } from "./words/english.js";

/** Causes, which are also the alternatives of `words.failures`. */
export const HUNG = 0;
export const OUT_OF_MEMORY = 1;
export const FAULT = 2;

export interface Failure {
  readonly cause: number;
  /** What was thrown, where that is known. Otherwise it is empty. */
  readonly message: string;
  /** Whose code was running, as in `Views.running`. */
  readonly culprit: number;
  /** The same of this failure and the earlier ones since the power came on. */
  readonly culprits: readonly number[];
  /** It has come soon after another. */
  readonly isRepeated: boolean;
}

export function isCulprit(failure: Failure | undefined, whose: number): boolean {
  return failure !== undefined && failure.culprits.indexOf(whose) >= 0;
}

/** The dots across the font's widest letter. */
const WIDEST_LETTER = 5;
/** The lines below the title that a page may fill, and those of a dialog. */
const PAGE_LINES = 5;
const DIALOG_LINES = 2;

/** Anything can be thrown, even what has no text. */
export function describe(thrown: unknown): string {
  const text = thrown instanceof Error ? thrown.message : thrown;
  return typeof text === "string" || typeof text === "number" ? String(text) : "";
}

/** One of a word's texts, in the product's language. */
function translate(screen: Screen, word: Label, which: number): string {
  const letters = stringOf(screen.text.label(word, which));
  screen.text.length = 0;
  return letters;
}

export function reasonOf(screen: Screen, cause: number, message: string): string {
  return message || translate(screen, words.failures, cause);
}

/** Breaks a text, at blanks where it can, into lines that fit the screen at a scale. */
function wrap(text: string, screen: Screen, scale: number, mostLines: number): string[] {
  const pitch = widthAt(scale, 2 * WIDEST_LETTER, 2) - widthAt(scale, WIDEST_LETTER, 1);
  const columns = Math.min(TEXT_ROOM, Math.floor(screen.width / pitch));
  const lines: string[] = [];
  // A bar would part the alternatives of a label.
  let rest = text
    .substring(0, mostLines * TEXT_ROOM)
    .split("|")
    .join("/")
    .split("\n")
    .join(" ");
  while (rest.length > 0 && lines.length < mostLines) {
    const blank = rest.length > columns ? rest.lastIndexOf(" ", columns) : rest.length;
    lines.push(rest.substring(0, blank > 0 ? blank : columns));
    rest = rest.substring(blank > 0 ? blank + 1 : columns);
  }
  return lines;
}

/** In the letters of a line if that many of those will do, and otherwise in the small ones. */
function scaleToFit(text: string, screen: Screen, lines: number): number {
  return wrap(text, screen, screen.unit, lines + 1).length <= lines ? screen.unit : 1;
}

/** For a dialog: a heading, and as much of the reason as its lines hold. */
export function messageOf(screen: Screen, heading: Label, reason: string): Label {
  const lines = wrap(reason, screen, scaleToFit(reason, screen, DIALOG_LINES), DIALOG_LINES);
  while (lines.length < DIALOG_LINES) lines.push("");
  return label(translate(screen, heading, 0) + "|" + lines.join("|"));
}

/** A page with nothing but a reason on it. */
export class FailurePage implements Page {
  readonly title: Label;
  private readonly lines: Label;
  private readonly count: number;
  private readonly scale: number;

  constructor(screen: Screen, title: Label, reason: string) {
    const scale = scaleToFit(reason, screen, PAGE_LINES);
    const lines = wrap(reason, screen, scale, (PAGE_LINES * screen.unit) / scale);
    this.title = title;
    this.lines = label(lines.join("|"));
    this.count = lines.length;
    this.scale = scale;
  }

  draw(screen: Screen): void {
    for (let line = 0; line < this.count; line++) {
      screen.text.label(this.lines, line);
      screen.strip(SMALL_ROW * this.scale, this.scale > 1 ? PLAIN : SMALL);
    }
  }
}

export function failurePage(screen: Screen, cause: number, message: string): Page {
  return new FailurePage(screen, words.pageFailed, reasonOf(screen, cause, message));
}

/** What is shown in place of code that has brought a run down, if this has. Only the last reason is known. */
export function standInFor(screen: Screen, failure: Failure | undefined, whose: number): Page | undefined {
  if (!failure || !isCulprit(failure, whose)) return undefined;
  return failure.culprit === whose
    ? failurePage(screen, failure.cause, failure.message)
    : failurePage(screen, FAULT, "");
}
