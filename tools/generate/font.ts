/** Generates the fonts. */
import { ACCENT_ORDER, accents, font, latin, LATIN_ORDER, short, SHORT_ORDER } from "../../src/layouts/font.js";

type Glyph = boolean[][];

const SPACE_WIDTH = 2;
const FIRST_CODE = 32;
const DIAERESIS = "\u0308";
const CODES = 256;

/** Digits keep their full width, so that a number does not shift as it changes. */
function trimmed(glyph: Glyph, code: number): Glyph {
  const inked = [0, 1, 2, 3, 4].filter((x) => (code >= 48 && code <= 57) || glyph.some((row) => row[x]));
  return glyph.map((row) => row.slice(inked[0], (inked.at(-1) ?? SPACE_WIDTH - 1) + 1));
}

/** Twice the size. A quarter of an empty dot is filled where two strokes meet across its corner. */
function doubled(glyph: Glyph): Glyph {
  const at = (x: number, y: number): boolean => glyph[y]?.[x] ?? false;
  return Array.from({ length: 2 * glyph.length }, (_, row) =>
    Array.from({ length: 2 * glyph[0].length }, (_, column) => {
      const [x, y] = [column >> 1, row >> 1];
      const [beside, above] = [x + (column & 1 ? 1 : -1), y + (row & 1 ? 1 : -1)];
      return at(x, y) || (at(beside, y) && at(x, above) && !at(beside, above));
    }),
  );
}

function glyphsIn(picture: string): Glyph[] {
  return picture
    .trim()
    .split("\n\n")
    .flatMap((block) => {
      const rows = block.split("\n").map((row) => row.split(" "));
      return rows[0].map((_, index) => rows.map((row) => [...row[index]].map((dot) => dot === "#")));
    });
}

/** A code that has no letter is a space. */
function glyphOf(code: number): Glyph {
  const basic = glyphsIn(font);
  const letter = String.fromCharCode(code);
  const drawn = basic[code - FIRST_CODE] ?? glyphsIn(latin)[LATIN_ORDER.indexOf(letter)];
  const [base, accent] = letter.normalize("NFD");
  if (drawn || !accent) return drawn ?? basic[0];
  const mark = glyphsIn(accents)[ACCENT_ORDER.indexOf(accent)];
  const body = glyphsIn(short)[SHORT_ORDER.indexOf(base)] ?? basic[base.charCodeAt(0) - FIRST_CODE];
  // A low Ö or Ü is much like the small letter, so its dots go out to the corners.
  if (accent === DIAERESIS && "OU".includes(base)) mark[0] = [true, false, false, false, true];
  return body.map((row, y) => row.map((dot, x) => dot || mark[y][x]));
}

export function fontModule(): string {
  const codes = Array.from({ length: CODES - FIRST_CODE }, (_, index) => FIRST_CODE + index);
  const small = codes.map((code) => trimmed(glyphOf(code), code));
  const packed = (glyphs: Glyph[], bits: number): number[] =>
    glyphs.flat().map((row) => row.reduce((sum, dot, x) => sum + (dot ? 1 << (bits - 1 - x) : 0), 0));
  return `/** Of each small letter, by its code; a large one is twice as wide. */
export const WIDTHS = /*#__PURE__*/ new Uint8Array([${[...Array(FIRST_CODE).fill(0), ...small.map(([row]) => row.length)]}]);
/** From code 32: 8 and 16 rows to a letter, with the leftmost dot in the top bit. */
export const SMALL = /*#__PURE__*/ new Uint8Array([${packed(small, 8)}]);
export const LARGE = /*#__PURE__*/ new Uint16Array([${packed(small.map(doubled), 16)}]);
`;
}
