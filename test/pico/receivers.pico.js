// The stock image with whatever receiver is plugged in. Times are from power-up until the title bar shows a fix.
import { describe, expect, test } from "vitest";
import { Simulator } from "../../src/simulator/index.js";
import { epochsOf, l76k, Talker } from "../foul/lines.js";
import { timeUntil } from "../foul/owner.js";
import { hasCaptures } from "../support/environment.js";
import { shows } from "../support/glass.js";
import { Pico } from "./board.js";
import { aMinuteOf, IN_VIEW, inNmea, inUbx, USED } from "./crowded-sky.js";
import { stockImage } from "./image.js";
import { Replay, ubxEpochsOf } from "./replay.js";
import { comesToShow, PAGE, press, wait } from "./use.js";

const image = stockImage();

async function switchOn(receiver, flash) {
  const board = new Pico({ image, receiver, flash });
  const seconds = (await timeUntil(board, 20, () => ["3D", "DGPS"].some((word) => shows(board.glass(), word)))) / 1000;
  await wait(board, 1);
  expect([board.dead, board.overruns]).toEqual(["", 0]);
  return { board, seconds, flash: board.flash };
}

describe.skipIf(!hasCaptures())("a real log gives a fix within 15 s, and within 5 s at the second start", () => {
  test.each([
    ["an MT3339 in NMEA", 9600, () => epochsOf("nmea/mt3339.log", "GPGGA")],
    ["an M8 in NMEA", 38400, () => epochsOf("nmea/neo-m8n.log", "GNRMC")],
    ["an L76K in NMEA", 115200, l76k],
    ["an M8 in UBX", 9600, () => ubxEpochsOf("ubx/ublox-neo-m8t-s.log")],
    ["an F9 in UBX", 38400, () => ubxEpochsOf("ubx/ublox-neo-f9v.log")],
    ["an F9 in UBX", 115200, () => ubxEpochsOf("ubx/ublox-zed-f9p-hp.log")],
  ])("%s at %i baud", async (name, baud, log) => {
    const first = await switchOn(new Replay(baud, log()));
    const second = await switchOn(new Replay(baud, log()), first.flash);
    console.log(`With ${name} at ${baud}: ${first.seconds.toFixed(1)} s, and then ${second.seconds.toFixed(1)} s.`);
    expect(first.seconds).toBeLessThanOrEqual(15);
    expect(second.seconds).toBeLessThanOrEqual(5);
  });
});

test.each([9600, 4800, 38400, 115200])(
  "a Jupiter gives a fix within 5 s where the last line had %i baud",
  async (baud) => {
    const { flash } = await switchOn(new Simulator({ baud }));
    const { seconds } = await switchOn(new Simulator(), flash);
    console.log(`With a Jupiter, after a receiver at ${baud}: ${seconds.toFixed(1)} s.`);
    expect(seconds).toBeLessThanOrEqual(5);
  },
);

test.each([
  ["NMEA", inNmea],
  ["UBX", inUbx],
])("64 satellites in %s are all counted, in turns of 30 ms", async (name, epoch) => {
  const board = new Pico({ image, receiver: new Talker(38400, aMinuteOf(epoch)), dataPort: new Talker(4800) });
  expect(await comesToShow(board, 20, "3D", `${USED}/${IN_VIEW}`)).toBe(true);
  board.longestTurn = 0;
  const share = board.meter();
  await wait(board, 6);
  const [onSatellites, turn] = [share(), board.longestTurn / 1e6];
  console.log(`64 satellites in ${name}: ${onSatellites.toFixed(1)}% not asleep, and a turn of ${turn.toFixed(0)} ms.`);
  press(board, PAGE);
  expect(await comesToShow(board, 3, "Position", "52°30.5", "005°15.5")).toBe(true);
  expect([board.dead, board.overruns]).toEqual(["", 0]);
  expect(board.longestTurn / 1e6).toBeLessThanOrEqual(30);
});
