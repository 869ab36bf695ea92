// Reading a picture: its `width`, `height`, and `ink`, which has 1 for each black pixel.
import { Screen } from "../../src/handheld/display/screen.js";
import { label } from "../../src/handheld/index.js";

export function pictureOf({ width, height, bytes }) {
  const stride = Math.ceil(width / 8);
  const inkAt = (x, y) => (bytes[y * stride + (x >> 3)] >> (7 - (x & 7))) & 1;
  return {
    width,
    height,
    ink: Uint8Array.from({ length: width * height }, (_, i) => inkAt(i % width, (i / width) | 0)),
  };
}

const rowsOf = ({ width, height, ink }) =>
  Array.from({ length: height }, (_, y) => ink.subarray(y * width, (y + 1) * width).join(""));

/** The text in each size of the font, black on white and white on black, as rows of digits. */
function appearances(text) {
  return [8, 16, 32].flatMap((height) => {
    const screen = new Screen(480, 64, {});
    screen.text.label(label(text));
    screen.cell(0, 0, 480, height);
    const all = rowsOf(pictureOf(screen.frame));
    const inked = all.map((row) => row.includes("1"));
    const rows = all.slice(inked.indexOf(true), inked.lastIndexOf(true) + 1);
    const left = Math.min(...rows.filter((row) => row.includes("1")).map((row) => row.indexOf("1")));
    const right = Math.max(...rows.map((row) => row.lastIndexOf("1")));
    const plain = rows.map((row) => row.slice(left, right + 1));
    return [plain, plain.map((row) => row.replace(/./g, (dot) => 1 - dot))];
  });
}

/** The middle of the first place where the text stands, or undefined. */
export function findText(picture, text) {
  const rows = rowsOf(picture);
  for (const wanted of appearances(text)) {
    for (let y = 0; y + wanted.length <= rows.length; y++) {
      for (let x = rows[y].indexOf(wanted[0]); x >= 0; x = rows[y].indexOf(wanted[0], x + 1)) {
        if (wanted.every((row, i) => rows[y + i].startsWith(row, x)))
          return { x: x + (wanted[0].length >> 1), y: y + (wanted.length >> 1) };
      }
    }
  }
}

export const shows = (picture, ...texts) => texts.every((text) => findText(picture, text) !== undefined);

/** The pixels of the row in a list that has this name, as a string. */
export function rowNamed(picture, name) {
  const { y } = findText(picture, name);
  return picture.ink.subarray((y - 7) * picture.width, (y + 7) * picture.width).join("");
}
