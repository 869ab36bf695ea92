// The buttons, the pulse and the LED, and what the image leaves out.
import { expect, test } from "vitest";
import { Simulator } from "../../src/simulator/index.js";
import { Pico } from "./board.js";
import { optionalImage, stockImage } from "./image.js";
import { PICO_DISPLAY_2 } from "./panel.js";
import { BACK, BUTTON, comesToShow, MARK, PAGE, PAGE_BACK, press, wait } from "./use.js";

const image = stockImage();
const larger = optionalImage("PICO_DISPLAY_2_IMAGE");
const PULSE = 2;
const LED = [6, 7, 8];

async function withFix(parts) {
  const board = new Pico({ image, receiver: new Simulator(), ...parts });
  expect(await comesToShow(board, 20, "3D")).toBe(true);
  return board;
}

test("no button goes dead when all four and the pulse have edges in the middle of a turn", async () => {
  const board = await withFix();
  for (let round = 0; round < 5; round++) {
    // The page is being drawn, so no edge is served until all have come.
    press(board, round % 2 ? PAGE_BACK : PAGE, 60, 0);
    for (const isDown of [true, false]) {
      for (const pin of [PULSE, ...Object.values(BUTTON)]) board.setButton(pin, isDown);
      board.run(1);
    }
    await wait(board, 0.5);
  }
  expect(await comesToShow(board, 1, "Position")).toBe(true);
  press(board, PAGE_BACK);
  expect(await comesToShow(board, 1, "Satellites")).toBe(true);
  press(board, MARK);
  expect(await comesToShow(board, 1, "Marked", "WP001")).toBe(true);
  press(board, BUTTON.y);
  expect(await comesToShow(board, 1, "Satellites")).toBe(true);
  for (const pin of [PAGE, PAGE, BACK]) press(board, pin);
  expect([await comesToShow(board, 1, "WP002"), board.dead]).toEqual([true, ""]);
});

test("a short press counts once though it bounces, wherever in a turn it falls, and a spike does not", async () => {
  const board = await withFix();
  const bounce = () => [0.2, 0.3, 0.5].forEach((milliseconds) => press(board, PAGE, milliseconds, milliseconds));
  for (let page = 0; page < 8; page++) {
    bounce();
    press(board, PAGE, 15, 0.3);
    bounce();
    board.run(90 + 7 * page);
    press(board, PAGE, 0.05, 40);
  }
  expect(await comesToShow(board, 1, "Waypoints")).toBe(true);
});

test("10 kHz on the pulse's pin takes next to no time", async () => {
  const board = await withFix();
  const share = board.meter();
  for (let cycle = 0; cycle < 20_000; cycle++) press(board, PULSE, 0.05, 0.05);
  expect([share() < 10, await comesToShow(board, 1, "3D"), board.dead]).toEqual([true, true, ""]);
});

test("the LED, which is lit while its pins are low, is not left pulled down", async () => {
  const { chip } = await withFix();
  expect(LED.map((pin) => chip.gpio[pin].pulldownEnabled)).toEqual([false, false, false]);
});

test("the image has no parser", () => {
  expect(Object.keys(image.symbols).filter((name) => /^fx(Parser|Lexer|GetNextToken|Program)/.test(name))).toEqual([]);
});

test.skipIf(!larger)("the Pico Display 2.0 shows a fix, and turns the page", async () => {
  const board = await withFix({ image: larger, glass: PICO_DISPLAY_2 });
  press(board, PAGE);
  expect([await comesToShow(board, 2, "Position", "3D"), board.dead]).toEqual([true, ""]);
});
