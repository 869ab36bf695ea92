import { expect, test } from "vitest";
import { demonstrationTrip } from "../../src/simulator/demonstration.js";
import { Simulator } from "../../src/simulator/index.js";
import { Pico } from "./board.js";
import { stockImage } from "./image.js";
import { BACK, comesToShow, MARK, PAGE, press, storedHandheld, storedSlots, wait } from "./use.js";

const HOUR = 3600;
/** Each round marks a waypoint, turns the page and watches it. */
const ROUNDS = 100;
const NOISY = [20, 21, 22, 70];
const UNPLUGGED = [40, 41];
/** By then every page has been seen. */
const WARMED_UP = 10;
/** The warm start's position, almanac, ionosphere and ephemerides. A Jupiter's almanac is a single message. */
const WARM_START_KEYS = [1, 2, 5, 6];

function memoryOf(board) {
  board.runUntilAsleep();
  const { calls } = board;
  return {
    heapGrowths: calls.fxGrowSlots + calls.fxGrowChunks,
    blocksHeld: calls.__wrap_malloc + calls.__wrap_calloc - calls.__wrap_free,
  };
}

test("an hour with keys, noise and an unplugging: no abort, no overrun, no growth, and a full store", async () => {
  const receiver = new Simulator({ route: demonstrationTrip(), speed: 40 });
  const board = new Pico({ image: stockImage(), receiver });
  const share = board.meter();
  let warm;
  expect(await comesToShow(board, 20, "3D")).toBe(true);
  for (let round = 0; round < ROUNDS; round++) {
    if (round === WARMED_UP) warm = { memory: memoryOf(board), collections: board.calls.fxCollect };
    // A mark needs a fix, so those of the unplugged rounds are made up for afterwards.
    const owed = Math.min(round + 1, 100) - storedHandheld(board).waypoints.count;
    for (let i = 0; i < owed; i++) for (const button of [MARK, BACK]) press(board, button);
    press(board, PAGE);
    receiver.faults.bitErrors = NOISY.includes(round) ? 0.005 : 0;
    receiver.faults.unplugged = UNPLUGGED.includes(round);
    await wait(board, ((round + 1) * HOUR) / ROUNDS - board.now / 1000);
    expect([round, board.dead, board.overruns]).toEqual([round, "", 0]);
  }
  const { waypoints, track } = storedHandheld(board);
  const keys = [...storedSlots(board).keys()].map((slot) => slot >> 1);
  console.log(`In the hour: ${share().toFixed(1)}% of the processor,
    ${board.erasures} erasures, and ${board.calls.fxCollect - warm.collections} collections after the first six minutes.`);
  expect(memoryOf(board)).toEqual(warm.memory);
  // A full track is thinned by one record of 50 points at a time, and still reaches back to the start.
  expect([waypoints.count, Math.ceil(track.count / 50)]).toEqual([100, 10]);
  expect((track.timeOf(track.count - 1) - track.timeOf(0)) / 1000).toBeGreaterThan(HOUR - 100);
  expect(keys).toEqual(expect.arrayContaining(WARM_START_KEYS));
  expect(await comesToShow(board, 2, "3D")).toBe(true);
});
