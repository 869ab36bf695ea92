/**
 * Shortens ASCII names. A mark is an index at which a name has something that must survive: its last number, or the
 * word that tells it from its like. The name is split at its marks, and the pieces share the room, each losing its end.
 */

/** With its letter, as in N7 or 12a. */
const NUMBER = /(?:\b[A-Za-z])?\d+(?:[.,]\d+)*(?:[A-Za-z](?![A-Za-z]))?/g;
const WORD = new RegExp(`${NUMBER.source}|[A-Z]?[a-z]+|[A-Z]+(?![a-z])`, "g");

/** A longer one, such as a telephone number, would leave no room for the name. */
const LONGEST_KEPT_NUMBER = 8;
/** Letters by which a word can be recognised. */
const RECOGNISABLE = 4;
const MOST_MARKS = 3;

interface Span {
  start: number;
  end: number;
}

interface Piece {
  text: string;
  /** What goes before it: a blank, or an apostrophe where it begins inside a word. */
  joint: string;
  firstWord: number;
  width: number;
}

export interface Shortened {
  full: string;
  marks: number[];
  short: string;
}

function spansOf(pattern: RegExp, text: string): Span[] {
  const spans: Span[] = [];
  // Unlike `matchAll`, this does not copy the pattern for each name.
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    spans.push({ start: found.index, end: pattern.lastIndex });
  }
  return spans;
}

const isKept = ({ start, end }: Span): boolean => end - start <= LONGEST_KEPT_NUMBER;

/** Part of a number would be another number, so one that does not fit goes whole, unless nothing else is there. */
function cut(text: string, width: number): string {
  if (text.length <= width && !/\W$/.test(text)) return text;
  const split = spansOf(NUMBER, text).find(({ start, end }) => start < width && width < end);
  const kept = text.slice(0, split?.start || width);
  return kept.replace(/[ ,.:;/([_-]+$/, "") || kept.trim();
}

function piecesOf(full: string, marks: readonly number[]): Piece[] {
  const words = spansOf(WORD, full);
  const starts = [...new Set([0, ...marks])].sort((a, b) => a - b);
  return starts.map((start, index) => {
    const text = full.slice(start, starts[index + 1]);
    const word = words.find(({ end }) => end > start) ?? { start, end: full.length };
    const firstWord = Math.min(word.end - start, text.length);
    const isNumber = isKept(word) && /\d/.test(text.slice(0, firstWord));
    return { text, joint: word.start < start ? "'" : " ", firstWord, width: isNumber ? firstWord : 1 };
  });
}

const lengthOf = (pieces: readonly Piece[]): number =>
  pieces.reduce((sum, { width }) => sum + width, pieces.length - 1);

/** Gives the pieces a character each in turn, until they reach their limits or the room is used. */
function widen(pieces: readonly Piece[], room: number, limit: (piece: Piece, index: number) => number): void {
  let spare = room - lengthOf(pieces);
  for (let width = 1; width < room && spare > 0; width++) {
    for (const [index, piece] of pieces.entries()) {
      if (spare === 0 || piece.width !== width || width >= limit(piece, index)) continue;
      piece.width++;
      spare--;
    }
  }
}

/** At most `room` characters of `full`, with what is at its marks, and its last number. */
export function shorten(full: string, marks: readonly number[], room: number): string {
  if (full.length <= room) return full;
  const number = spansOf(NUMBER, full).findLast(isKept);
  const numberIsAtRisk = number && (number.end > room || marks.length > 0);
  const pieces = piecesOf(full, numberIsAtRisk ? [...marks, number.start] : marks);
  while (pieces.length > 1 && lengthOf(pieces) > room) pieces.shift();
  if (pieces.length === 1) return cut(pieces[0].text, room);

  widen(pieces, room, ({ firstWord }) => Math.min(firstWord, RECOGNISABLE));
  widen(pieces, room, ({ firstWord }, index) => (index > 0 ? firstWord : 0));
  widen(pieces, room, ({ firstWord }) => firstWord);
  widen(pieces, room, ({ text }) => text.trimEnd().length);
  return pieces.map(({ text, joint, width }, index) => (index > 0 ? joint : "") + cut(text, width)).join("");
}

/** Another way to shorten a name, for when its first is taken. */
export function withLastWord({ full, marks }: Shortened, room: number): string {
  const last = spansOf(WORD, full).at(-1);
  return shorten(full, last ? [...marks, last.start] : marks, room);
}

function firstDifference(names: readonly Shortened[]): number {
  const [{ full: first }] = names;
  let index = 0;
  while (index < first.length && names.every(({ full }) => full[index] === first[index])) index++;
  return index;
}

/** Marks the word that has this index, or the very letter if the word's start is shown already. */
function mark(name: Shortened, index: number): void {
  const word = spansOf(WORD, name.full).find(({ end }) => end > index);
  if (!word) return;
  const startIsShown = word.start === 0 || name.marks.includes(word.start);
  name.marks.push(startIsShown ? Math.max(index, word.start) : word.start);
}

function clashesAmong(names: readonly Shortened[]): Shortened[][] {
  const groups = new Map<string, Shortened[]>();
  for (const name of names) {
    const group = groups.get(name.short);
    if (group) group.push(name);
    else groups.set(name.short, [name]);
  }
  return [...groups.values()].filter((group) => group.length > 1);
}

/** Shortens each name, by its full text, so that it differs from the others wherever a few marks can do that. */
export function shortenAll(fullNames: readonly string[], room: number): Map<string, Shortened> {
  const names = [...new Set(fullNames)].map((full): Shortened => ({ full, marks: [], short: shorten(full, [], room) }));
  for (let round = 0; round < MOST_MARKS; round++) {
    for (const clash of clashesAmong(names)) {
      const index = firstDifference(clash);
      for (const name of clash) {
        mark(name, index);
        name.short = shorten(name.full, name.marks, room);
      }
    }
  }
  return new Map(names.map((name) => [name.full, name]));
}
