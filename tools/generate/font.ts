import { font } from "../../src/layouts/font.js";

type Glyph = boolean[][];

const SPACE_WIDTH = 2;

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

export function fontModule(): string {
  const pictures = font
    .trim()
    .split("\n\n")
    .flatMap((block) => {
      const rows = block.split("\n").map((row) => row.split(" "));
      return rows[0].map((_, index) => rows.map((row) => [...row[index]].map((dot) => dot === "#")));
    });
  const small = pictures.map((glyph, index) => trimmed(glyph, 32 + index));
  const packed = (glyphs: Glyph[], bits: number): number[] =>
    glyphs.flat().map((row) => row.reduce((sum, dot, x) => sum + (dot ? 1 << (bits - 1 - x) : 0), 0));
  return `/** Of each small letter from code 32; a large one is twice as wide. */
export const WIDTHS = /*#__PURE__*/ new Uint8Array([${small.map(([row]) => row.length)}]);
/** 8 and 16 rows to a letter, with the leftmost dot in the top bit. */
export const SMALL = /*#__PURE__*/ new Uint8Array([${packed(small, 8)}]);
export const LARGE = /*#__PURE__*/ new Uint16Array([${packed(small.map(doubled), 16)}]);
`;
}
