import { describe, expect, test } from "vitest";
import { Simulator } from "../../src/simulator/index.js";
import { testFailures } from "../foul/failures.js";
import { comesToShow, timeUntil, wait } from "../foul/owner.js";
import { Pico } from "./board.js";
import { optionalImage } from "./image.js";

const planted = optionalImage("PICO_PLANTED_IMAGE");
const wrongEngine = optionalImage("PICO_WRONG_ENGINE_IMAGE");

function start({ receiver, grounded }) {
  const board = new Pico({ image: planted, receiver, mayRestart: true });
  for (const pin of grounded) board.setButton(pin, true);
  return board;
}

describe.skipIf(!planted)("failures", () => testFailures(start, { hasWatchdog: true, hasRealStack: true }));

test.skipIf(!wrongEngine)("on the wrong engine the firmware stops, says what to do, and sounds", async () => {
  const board = new Pico({ image: wrongEngine, receiver: new Simulator(), mayRestart: true });
  expect(await timeUntil(board, 10, () => board.isBuzzing)).toBeLessThan(10_000);
  expect(await comesToShow(board, 1, "Halted", "the engine was", "build again")).toBe(true);
  const { restarts } = board;
  await wait(board, 10);
  expect([(await timeUntil(board, 1, () => board.isBuzzing)) < 1000, board.restarts]).toEqual([true, restarts]);
});
