// The whole of a passage on the Pico: a route comes in over the data port, is followed, and goes out with the track.
import { afterEach, expect, test, vi } from "vitest";
import { fromGpx } from "../../src/formats/gpx-reader.js";
import { toGpx } from "../../src/formats/gpx-writer.js";
import { marinePages } from "../../src/handheld/index.js";
import { Simulator } from "../../src/simulator/index.js";
import { exportGpx, importGpx, RemoteStore } from "../../src/transfer/index.js";
import { breathe } from "../support/effort.js";
import { shows } from "../support/glass.js";
import { Pico } from "./board.js";
import { stockImage } from "./image.js";
import { comesToShow, ENTER, PAGE, PAGE_BACK, press, wait } from "./use.js";

const BYTES_A_MILLISECOND = 0.48;
/** In seconds: for a page to be drawn, and then to be watched. */
const SETTLE = 1;
const WATCH = 20;
/** A zigzag of 50 points, with legs of about 260 m. */
const POINTS = Array.from({ length: 50 }, (_, i) => ({
  name: `Buoy ${i + 1}`,
  latitude: 52.5 + 0.002 * i,
  longitude: 5.25 + 0.002 * (i % 2),
  elevation: NaN,
  time: NaN,
}));
const FILE = toGpx({ waypoints: [POINTS[49]], routes: [{ name: "Passage", points: POINTS }], tracks: [] });

afterEach(() => vi.useRealTimers());

/** A computer on the data port. Its time is the board's. */
function computer() {
  const waiting = [];
  const store = new RemoteStore((bytes) => waiting.push(...bytes));
  let due = 0;
  const line = {
    heard: "",
    setLine() {},
    write(bytes) {
      line.heard += Buffer.from(bytes).toString("latin1");
      store.push(bytes);
    },
    advance(milliseconds) {
      due = waiting.length > 0 ? due + BYTES_A_MILLISECOND * milliseconds : 0;
      const bytes = waiting.splice(0, Math.floor(due));
      due -= bytes.length;
      return bytes;
    },
  };
  return { store, line };
}

async function whileRunning(board, start) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  let isDone = false;
  const result = start().finally(() => (isDone = true));
  result.catch(() => {});
  while (!isDone && !board.dead) {
    board.run(20);
    vi.advanceTimersByTime(20);
    await breathe();
  }
  vi.useRealTimers();
  return result;
}

const placeOf = ({ name, latitude, longitude }) => [name, latitude.toFixed(7), longitude.toFixed(7)];

test("a route goes in, is followed, and comes out with the track", async () => {
  const receiver = new Simulator({ route: POINTS, speed: 6 });
  const { store, line } = computer();
  const board = new Pico({ image: stockImage(), receiver, dataPort: line });
  const turns = {};
  const endPhase = (name) => {
    turns[name] = board.longestTurn / 1e6;
    board.longestTurn = 0;
  };
  expect(await comesToShow(board, 20, "3D")).toBe(true);
  board.longestTurn = 0;

  const { summary } = await whileRunning(board, () => importGpx(store, fromGpx(FILE, "passage")));
  expect([summary, board.dataLine.baud]).toEqual(["imported 1 waypoint and 1 route", 4800]);
  endPhase("import");

  for (const button of [PAGE_BACK, PAGE_BACK, PAGE_BACK]) press(board, button);
  expect(await comesToShow(board, 2, "Routes", "Passage")).toBe(true);
  // Into the list, open the route, and take the first row of its menu.
  for (const button of [ENTER, ENTER, ENTER]) press(board, button);
  await wait(board, 3);
  endPhase("start");
  line.heard = "";

  const shareOfTour = board.meter();
  const shares = [];
  // While a route is followed, it has a page of its own.
  for (let page = 0; page <= marinePages().length; page++) {
    // A key that comes during the notice of a turn only ends that.
    if (shows(board.glass(), "Next:")) press(board, PAGE);
    press(board, PAGE);
    await wait(board, SETTLE);
    const share = board.meter();
    await wait(board, WATCH);
    shares.push(share());
    endPhase(`page ${page}`);
  }
  const withKeys = shareOfTour();
  const steeredFor = [...line.heard.matchAll(/\$GPRMB,A,[^,]*,[LR],[^,]*,Buoy (\d+),/g)].map(([, n]) => Number(n));
  const marks = [...new Set(steeredFor)];
  expect(marks.length).toBeGreaterThanOrEqual(4);
  expect(marks).toEqual(marks.map((_, i) => marks[0] + i));
  expect(steeredFor.length).toBeGreaterThan(0.9 * WATCH * shares.length);

  const back = fromGpx(await whileRunning(board, () => exportGpx(store, { track: true })), "export");
  endPhase("export");
  const mean = shares.reduce((a, b) => a + b) / shares.length;
  const listed = Object.entries(turns).map(([name, milliseconds]) => `${name} ${milliseconds.toFixed(0)}`);
  console.log(`Of the processor: ${mean.toFixed(1)}%, by page ${shares.map((share) => share.toFixed(1)).join(", ")};
    ${withKeys.toFixed(1)}% with the turning of the pages. The longest turns, in ms: ${listed.join(", ")}.`);
  expect(back.waypoints.map(placeOf)).toEqual([placeOf(POINTS[49])]);
  expect(back.routes.map(({ name, points }) => [name, points.map(placeOf)])).toEqual([
    ["Passage", POINTS.map(placeOf)],
  ]);
  const track = back.tracks[0].points;
  expect(track.length).toBeGreaterThan(5);
  // It has a point at each corner.
  expect(track.length).toBeGreaterThanOrEqual(marks.length);
  expect(track.at(-1).latitude).toBeGreaterThan(POINTS[marks.at(-1) - 2].latitude);
  expect(track.filter(({ longitude }) => Math.abs(longitude - 5.251) > 0.0012)).toEqual([]);
  expect([board.dead, board.overruns]).toEqual(["", 0]);

  expect(mean).toBeLessThanOrEqual(5);
  expect(withKeys).toBeLessThanOrEqual(6.2);
  expect(Math.max(...Object.values(turns))).toBeLessThanOrEqual(30);
});
