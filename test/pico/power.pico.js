import { expect, test } from "vitest";
import { Waypoint } from "../../src/handheld/index.js";
import { demonstrationTrip } from "../../src/simulator/demonstration.js";
import { Simulator } from "../../src/simulator/index.js";
import { seeded } from "../../src/simulator/random.js";
import { seeds } from "../support/effort.js";
import { Pico } from "./board.js";
import { stockImage } from "./image.js";
import { BACK, comesToShow, MARK, press, storedHandheld } from "./use.js";

const CUTS = 50;

/** Each waypoint in the flash, as its name and place. */
function storedWaypoints(board) {
  const { waypoints } = storedHandheld(board);
  const all = [];
  for (let slot = waypoints.next(-1); slot >= 0; slot = waypoints.next(slot)) {
    const waypoint = new Waypoint();
    waypoints.get(waypoint, slot);
    all.push(
      `${Buffer.from(waypoint.name).toString().replaceAll("\0", "")} ${waypoint.latitude} ${waypoint.longitude}`,
    );
  }
  return all;
}

test.each(seeds(1))("after each of 50 power cuts, every earlier waypoint is there (seed %i)", async (seed) => {
  const image = stockImage();
  const random = seeded(seed);
  const receiver = new Simulator({ route: demonstrationTrip(), speed: 40 });
  const cuts = { program: 0, erase: 0, elsewhere: 0 };
  let flash;
  let earlier = [];
  for (let round = 0; round <= CUTS; round++) {
    const board = new Pico({ image, receiver, flash });
    let cutIn = "elsewhere";
    const cutAt = (kind, count) => (operation) => {
      if (operation !== kind || count-- > 0) return undefined;
      cutIn = kind;
      return random();
    };
    expect(await comesToShow(board, 20, "3D")).toBe(true);
    // The board writes this one among those that it has in memory, and says that it has.
    press(board, MARK);
    expect(await comesToShow(board, 2, "Marked")).toBe(true);
    const stored = storedWaypoints(board);
    expect(stored.slice(0, -1)).toEqual(earlier);
    expect(await comesToShow(board, 2, stored.at(-1).split(" ")[0])).toBe(true);
    if (round === CUTS) break;

    const aim = ["program", "erase", "elsewhere"][round % 3];
    board.onFlash = cutAt(aim, aim === "program" ? Math.floor(7 * random()) : 0);
    press(board, BACK);
    // Under way, the track goes on being written, and sooner or later a sector is erased.
    if (aim === "erase") board.run(12_000);
    else {
      board.setButton(MARK, true);
      board.run(120);
      board.setButton(MARK, false);
      board.run(aim === "program" ? 1500 : 150 * random());
    }
    expect([board.dead || "power cut", board.overruns]).toEqual(["power cut", 0]);
    cuts[cutIn]++;
    flash = board.flash;
    earlier = storedWaypoints(board);
    expect(earlier.slice(0, stored.length)).toEqual(stored);
  }
  console.log(`Power cuts, by what they fell in: ${JSON.stringify(cuts)}. ${earlier.length} waypoints were kept.`);
  expect([cuts.program >= 10, cuts.erase >= 3]).toEqual([true, true]);
});
