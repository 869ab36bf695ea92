// The foul-weather suite for floods. `start({ receiver, dataPort })` switches on a board that has the stock firmware.
import { expect, test } from "vitest";
import { demonstrationTrip } from "../../src/simulator/demonstration.js";
import { Simulator } from "../../src/simulator/index.js";
import { rowNamed, shows } from "../support/glass.js";
import { FILLERS, l76k, Talker } from "./lines.js";
import { BUTTON, comesToShow, press, timeUntil, wait, watchGlass } from "./owner.js";

/** The turns from the first page to the clock, which changes every second whatever the receiver does. */
const TO_CLOCK = 6;

const ON_RECEIVER = [
  "a real log with no pause",
  "noise",
  "endless $",
  "stuffed TSIP starts",
  "cut-off packets behind Jupiter headers",
  "forgeries",
];
const ON_DATA_PORT = ["another instrument", "endless waypoints", "noise", "endless $"];

/** The owner turns the pages briskly, watches the clock, and raises man overboard. `tap` is in milliseconds. */
async function weather(board, name, tap) {
  const stillness = watchGlass(board);
  for (let turns = 0; turns < TO_CLOCK; turns++) press(board, BUTTON.b, tap, 170);
  await wait(board, 1);
  expect(shows(board.glass(), "Clock"), "no press was lost").toBe(true);
  await wait(board, 5);
  const longestStill = stillness();

  const { now } = board;
  let soundedAfter = Infinity;
  board.setButton(BUTTON.x, true);
  const shownAfter = await timeUntil(board, 3, () => {
    if (board.isBuzzing) soundedAfter = Math.min(soundedAfter, board.now - now);
    return soundedAfter < Infinity && shows(board.glass(), "OVERBOARD");
  });
  board.setButton(BUTTON.x, false);
  const [still, sounded, shown] = [longestStill, soundedAfter, shownAfter].map(Math.round);
  console.log(
    `${name}: the glass stood for ${still} ms; overboard sounded at ${sounded} ms, and showed at ${shown} ms.`,
  );
  expect(longestStill).toBeLessThanOrEqual(2000);
  expect(shownAfter).toBeLessThanOrEqual(1500);
  expect([board.dead, board.restarts]).toEqual(["", 0]);
}

export function testFloods(start, tap) {
  async function withJupiter() {
    const receiver = new Simulator({ route: demonstrationTrip() });
    const dataPort = new Talker(4800);
    const board = await start({ receiver, dataPort });
    expect(await comesToShow(board, 20, "3D")).toBe(true);
    return { board, receiver, dataPort };
  }

  async function withFastModule() {
    const receiver = new Talker(115200, l76k());
    const dataPort = new Talker(4800);
    const board = await start({ receiver, dataPort });
    expect(await comesToShow(board, 30, "3D")).toBe(true);
    return { board, receiver, dataPort };
  }

  test.each(ON_RECEIVER)("the receiver's port, full at 115200 baud with %s", async (name) => {
    const { board, receiver } = await withFastModule();
    receiver.filler = FILLERS[name]();
    await weather(board, name, tap);
  });

  test.each(ON_DATA_PORT)("the data port, full with %s", async (name) => {
    const { board, dataPort } = await withJupiter();
    dataPort.filler = FILLERS[name]();
    await weather(board, `${name} on the data port`, tap);
  });

  test("a hold that is only just long enough is man overboard, in the longest turns", async () => {
    const { board, receiver } = await withFastModule();
    receiver.filler = FILLERS["cut-off packets behind Jupiter headers"]();
    for (let holds = 0; holds < 3; holds++) {
      press(board, BUTTON.x, 1000 + tap, 500);
      expect(await comesToShow(board, 0.5, "OVERBOARD")).toBe(true);
      press(board, BUTTON.y, tap, 330);
    }
  });

  test("both ports at once", async () => {
    const { board, receiver, dataPort } = await withFastModule();
    receiver.filler = FILLERS["stuffed TSIP starts"]();
    dataPort.filler = FILLERS["endless waypoints"]();
    await weather(board, "both ports", tap);
  });

  test("a receiver that is unplugged is missed at once, though the data port never pauses", async () => {
    const { board, receiver, dataPort } = await withJupiter();
    dataPort.filler = FILLERS["another instrument"]();
    await wait(board, 2);
    expect(shows(board.glass(), "3D")).toBe(true);
    receiver.faults.unplugged = true;
    // A fix at 1 Hz is stale after 2.5 s.
    expect(await comesToShow(board, 3.5, "STALE")).toBe(true);
  });

  test("overload is counted in Diagnostics, and the fix is back soon after it", async () => {
    const { board, receiver } = await withFastModule();
    async function countOfDrops() {
      await wait(board, 2);
      return rowNamed(board.glass(), "Dropped");
    }
    // Back to the last page, into it, and up from its first row round to the last ones.
    for (const pin of [BUTTON.a, BUTTON.y, ...Array(5).fill(BUTTON.a)]) press(board, pin);
    const before = await countOfDrops();
    expect((await countOfDrops()) === before, "a real log loses nothing").toBe(true);
    receiver.filler = FILLERS["stuffed TSIP starts"]();
    await wait(board, 4);
    receiver.filler = undefined;
    expect(await comesToShow(board, 15, "3D")).toBe(true);
    expect((await countOfDrops()) === before, "the count has risen").toBe(false);
  });
}
