// The foul-weather suite for failures. `start({ receiver, grounded })` switches on a board that has planted/main.js.
import { expect, test } from "vitest";
import { Simulator } from "../../src/simulator/index.js";
import { shows } from "../support/glass.js";
import { BUTTON, comesToShow, press, timeUntil, wait } from "./owner.js";

/** As planted/main.js has them. */
const STRAP = { anchor: 9, firstPageHangs: 10, mainThrows: 11, fixThrows: 26, throwsFirst: 27 };
const PAGES = ["Hang", "Throw", "Leak", "Recurse", "Position"];

const sounds = async (board) => (await timeUntil(board, 1, () => board.isBuzzing)) < Infinity;

async function tellsWithinTenSeconds(board, name, ...texts) {
  const milliseconds = await timeUntil(board, 10, () => shows(board.glass(), ...texts));
  console.log(`${name} is told of after ${(milliseconds / 1000).toFixed(1)} s.`);
  expect(milliseconds).toBeLessThanOrEqual(10_000);
}

/** For the first second after a restart, keys do nothing. */
async function acknowledge(board) {
  await wait(board, 1);
  press(board, BUTTON.y);
}

async function turnTo(board, title) {
  for (let turns = 0; turns < PAGES.indexOf(title); turns++) press(board, BUTTON.b);
  expect(await comesToShow(board, 1, title)).toBe(true);
}

/** Without `hasWatchdog`, the faults that only a watchdog can catch are left out. */
export function testFailures(start, { hasWatchdog, hasRealStack }) {
  const switchOn = (...grounded) => start({ receiver: new Simulator(), grounded });

  async function setOff(title, ...grounded) {
    const board = await switchOn(...grounded);
    expect(await comesToShow(board, 20, "3D")).toBe(true);
    await turnTo(board, title);
    press(board, BUTTON.y, 120, 0);
    return board;
  }

  test("a page that throws shows the error, and the other pages and the alarms go on", async () => {
    const board = await setOff("Throw");
    await tellsWithinTenSeconds(board, "A throw", "Page failed", "depth is not a number");
    await wait(board, 7);
    press(board, BUTTON.b);
    expect(await comesToShow(board, 1, "Leak", "Ready", "3D")).toBe(true);
    press(board, BUTTON.a);
    expect(await comesToShow(board, 1, "Page failed")).toBe(true);
    press(board, BUTTON.x, 1200);
    expect([await sounds(board), await comesToShow(board, 1, "OVERBOARD"), board.restarts]).toEqual([true, true, 0]);
  });

  test.runIf(hasWatchdog)("a hang restarts the board, which says so and sounds for the anchor watch", async () => {
    const board = await setOff("Hang", STRAP.anchor);
    await tellsWithinTenSeconds(board, "A hang", "ALARM", "Restarted", "The program hung.");
    expect(await sounds(board)).toBe(true);
    await acknowledge(board);
    expect(await comesToShow(board, 10, "Page failed", "3D", "⚓")).toBe(true);
    expect([await sounds(board), board.restarts]).toEqual([false, 1]);
  });

  test("a leak restarts the board, which says so, quietly since nothing relies on it", async () => {
    const board = await setOff("Leak");
    await tellsWithinTenSeconds(board, "A leak", "Notice", "Restarted", "The memory ran out.");
    expect(await sounds(board)).toBe(false);
    await acknowledge(board);
    await turnTo(board, "Position");
    expect([await comesToShow(board, 10, "3D"), board.restarts]).toEqual([true, 1]);
  });

  test("a search is still on after a restart, and that sounds", async () => {
    const board = await switchOn();
    expect(await comesToShow(board, 20, "3D")).toBe(true);
    press(board, BUTTON.x, 1200);
    // The alarm is silenced, and then the pages after Overboard are the first ones.
    for (const pin of [BUTTON.y, BUTTON.b]) press(board, pin);
    await turnTo(board, "Leak");
    press(board, BUTTON.y);
    await tellsWithinTenSeconds(board, "A leak in a search", "ALARM", "Restarted");
    expect(await sounds(board)).toBe(true);
    await acknowledge(board);
    expect(await comesToShow(board, 2, "Overboard")).toBe(true);
  });

  test.runIf(hasRealStack)("a stack overflow, whose reason cannot be kept, is told of too", async () => {
    const board = await setOff("Recurse");
    await tellsWithinTenSeconds(board, "An overflow", "Notice", "Restarted", "The program failed.");
  });

  test("a throw outside any page restarts the board, which gives the error", async () => {
    const board = await switchOn(STRAP.fixThrows);
    await timeUntil(board, 20, () => board.restarts > 0);
    await tellsWithinTenSeconds(board, "A throw in a listener", "Notice", "Restarted", "depth is not a number");
    // It fails again at each first fix, and that is not to go on in silence.
    expect([await comesToShow(board, 10, "ALARM", "Restarted"), await sounds(board)]).toEqual([true, true]);
  });

  test.runIf(hasWatchdog)("a first page that hangs is left out, and the rest runs", async () => {
    const board = await switchOn(STRAP.firstPageHangs);
    await tellsWithinTenSeconds(board, "A hang at the start", "Notice", "The program hung.");
    await acknowledge(board);
    await turnTo(board, "Position");
    await wait(board, 8);
    expect([shows(board.glass(), "Position", "3D"), board.restarts]).toEqual([true, 1]);
  });

  test.each(["b", "y"])("button %s, held through a restart, does not silence the news of it", async (name) => {
    const board = await setOff("Leak", STRAP.anchor);
    await wait(board, 0.2);
    await timeUntil(board, 10, () => board.restarts > 0);
    board.setButton(BUTTON[name], true);
    await wait(board, 3);
    board.setButton(BUTTON[name], false);
    await wait(board, 0.5);
    expect([shows(board.glass(), "ALARM", "Restarted"), await sounds(board)]).toEqual([true, true]);
  });

  test("a product that throws before it starts the handheld does not loop in silence", async () => {
    const board = await switchOn(STRAP.throwsFirst);
    await tellsWithinTenSeconds(board, "A throw before the start", "Halted", "the compass is");
    expect(await sounds(board)).toBe(true);
  });

  test("a firmware that fails at every start stops with the reason, and sounds until a key is pressed", async () => {
    const board = await switchOn(STRAP.mainThrows);
    await tellsWithinTenSeconds(board, "A throw at every start", "Halted", "the sounder is", "Switch off and on.");
    const { restarts } = board;
    expect(await sounds(board)).toBe(true);
    press(board, BUTTON.a);
    await wait(board, 8);
    expect([await sounds(board), shows(board.glass(), "Halted"), board.restarts]).toEqual([false, true, restarts]);
  });
}
