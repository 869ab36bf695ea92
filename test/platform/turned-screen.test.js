import { expect, test } from "vitest";
import { turn } from "../../src/platform/moddable/boards/turned-screen.js";

const RGB565LE = 7;
const GRAY16 = 4;

/** As the simulator's `screen`, three pixels by four. Each pixel is a letter, in two bytes. */
function openPanel() {
  const rows = Array.from({ length: 4 }, () => [..."..."]);
  let area;
  return {
    width: 3,
    height: 4,
    pixelFormat: RGB565LE,
    pixelsToBytes: (count) => 2 * count,
    begin: (given) => (area = given),
    send(buffer) {
      [...Buffer.from(buffer).toString("utf16le")].forEach((letter, i) => {
        rows[area.y + Math.floor(i / area.width)][area.x + (i % area.width)] = letter;
      });
    },
    end() {},
    shows: () => rows.map((row) => row.join("")).join(" "),
  };
}

test.each([
  [90, [4, 3], ".da .eb .fc ..."],
  [180, [3, 4], "... ... fed cba"],
  [270, [4, 3], "... cf. be. ad."],
])("the top left corner, turned by %i degrees", (degrees, size, expected) => {
  const panel = openPanel();
  const turned = turn(panel, degrees);
  const { buffer } = Uint8Array.from(Buffer.from("defabc", "utf16le"));
  turned.begin({ x: 0, y: 0, width: 3, height: 2 });
  turned.send(buffer, 6, 6);
  turned.send(buffer, 0, 6);
  turned.end();
  expect([[turned.width, turned.height], panel.shows()]).toEqual([size, expected]);
});

test("a screen with two pixels to a byte is used as it is", () => {
  const panel = { ...openPanel(), pixelFormat: GRAY16 };
  expect(turn(panel, 90)).toBe(panel);
});
