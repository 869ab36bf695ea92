/** The framebuffer as lines of text, and as a PNG. */
import { PNG } from "pngjs";
import type { Framebuffer } from "../../handheld/index.js";

const INK = [24, 32, 24];
const PAPER = [196, 212, 176];
/** The dots of a braille cell, by row and column. */
const BRAILLE = [1, 8, 2, 16, 4, 32, 64, 128];

const isInk = ({ bytes, width, stride }: Framebuffer, x: number, y: number): number =>
  x < width ? (bytes[y * stride + (x >> 3)] >> (7 - (x & 7))) & 1 : 0;
const times = <T>(length: number, item: (index: number) => T): T[] => Array.from({ length }, (_, index) => item(index));

/** The fewest columns and rows that `toLines` can show a screen in. */
export const leastTerminal = ({ width, height }: Framebuffer): [number, number] => [
  Math.ceil(width / 2) + 2,
  Math.ceil(height / 4) + 2,
];

/** Half blocks where there is room for a column to each pixel, and else braille. */
export function toLines(frame: Framebuffer, columns: number, rows: number): string[] {
  const { width, height } = frame;
  const roomy = columns >= width + 2 && rows >= height / 2 + 2;
  const block = (x: number, y: number): string => " ▀▄█"[isInk(frame, x, 2 * y) + 2 * isInk(frame, x, 2 * y + 1)];
  const dots = (x: number, y: number): string =>
    String.fromCharCode(
      BRAILLE.reduce((code, dot, i) => code + dot * isInk(frame, 2 * x + (i & 1), 4 * y + (i >> 1)), 0x2800),
    );
  const across = roomy ? width : Math.ceil(width / 2);
  const lines = times(
    Math.ceil(height / (roomy ? 2 : 4)),
    (y) => `│${times(across, (x) => (roomy ? block : dots)(x, y)).join("")}│`,
  );
  return [`┌${"─".repeat(across)}┐`, ...lines, `└${"─".repeat(across)}┘`];
}

export function toPng(frame: Framebuffer, zoom: number): Buffer {
  const png = new PNG({ width: frame.width * zoom, height: frame.height * zoom });
  for (let i = 0; i < png.width * png.height; i++) {
    const ink = isInk(frame, Math.floor((i % png.width) / zoom), Math.floor(i / png.width / zoom));
    png.data.set([...(ink ? INK : PAPER), 255], 4 * i);
  }
  return PNG.sync.write(png, { colorType: 2 });
}
