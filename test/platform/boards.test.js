// The stock firmware on each board that we name, with the pins and modules that the manifests give it.
import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createBoard, STEP, step } from "../engines/board/board.js";
import { load } from "../engines/board/bundle.js";
import { readManifest } from "../engines/board/manifest.js";
import { keysOf, onBoard, play } from "../engines/board/session.js";
import { TARGETS } from "../engines/board/targets.js";
import { findText, shows } from "../support/glass.js";

const ENTRIES = ["moddable", "moddable-handheld", "moddable-tsip"];
const glassOf = (board) => ({ ...globalThis.screen, ink: board.panel });

async function prepare(platform, gps) {
  const firmware = await load(ENTRIES.map((name) => `export * from "jupiter-gps/${name}";`).join(""), platform);
  const target = TARGETS[platform];
  const board = createBoard(target.port, { ...readManifest(platform).config.gps, ...gps }, ...target.size, target);
  return { ...firmware, board };
}

describe.each(Object.keys(TARGETS))("%s", (platform) => {
  test("every module is there, and ours are preloaded", () => {
    const { modules, preload } = readManifest(platform);
    expect(Object.values(modules).filter((path) => !existsSync(path))).toEqual([]);
    expect(Object.keys(modules).filter((name) => !preload.includes(name) && !/simulated/.test(name))).toEqual([]);
  });

  test("it shows a fix, turns the page, marks, and has the mark after a restart", async () => {
    const { board, startHandheld } = await prepare(platform);
    const { touch, port, buttons } = TARGETS[platform];
    const byMouse = port === "desktop" && !buttons;
    startHandheld();
    const simulator = await play({ baud: 19200 }, "30", onBoard(board));
    async function press(caption) {
      if (!touch && !byMouse) return play({}, `${{ Page: "b", Mark: "x" }[caption]} 1`, onBoard(board), simulator);
      board.finger = findText(glassOf(board), caption);
      globalThis.screen.context?.onTouchBegan(0, board.finger.x, board.finger.y);
      globalThis.screen.context?.onTouchEnded(0, board.finger.x, board.finger.y);
      await play({}, "0.1", onBoard(board), simulator);
      board.finger = undefined;
      await play({}, "1", onBoard(board), simulator);
    }
    await press("Page");
    expect(shows(glassOf(board), "Position", "3D")).toBe(true);
    await press("Mark");
    expect(shows(glassOf(board), "Marked", "WP001")).toBe(true);

    const { flash, preferences } = board;
    const again = await prepare(platform);
    Object.assign(again.board, { flash, preferences });
    expect(again.startHandheld().waypoints.count).toBe(1);
  });
});

describe("on the Pico Display", () => {
  const PICO = "pico/pico_display";

  test("the panel is turned, and its window with it", async () => {
    const { startHandheld } = await prepare(PICO);
    const { screen, waypoints, track } = startHandheld();
    expect([screen.width, screen.height, waypoints.capacity, track.capacity]).toEqual([240, 135, 100, 500]);
    expect(readManifest(PICO).defines.ili9341).toEqual({ column_offset: 40, row_offset: 53 });
  });

  test("with the ROM's arithmetic, every page is as on another board", async () => {
    async function tour(platform) {
      const { startHandheld } = await prepare(platform);
      const board = createBoard(TARGETS[platform].port, { receive: 5, transmit: 4, buttons: [12, 13, 14, 15] });
      const pictures = [];
      startHandheld();
      const simulator = await play({ route: undefined, start: "warm" }, "1", onBoard(board));
      for (const keys of ["1", "90 x b b b y 1", "30"]) {
        simulator.faults.lostSky = keys === "30";
        await play({}, keys, onBoard(board), simulator);
        for (let page = 0; page < 9; page++) {
          await play({}, "b 1.6", onBoard(board), simulator);
          pictures.push(board.panel.join(""));
        }
      }
      return pictures;
    }
    const [pico, other] = [await tour(PICO), await tour("esp32/moddable_two")];
    expect(pico.map((picture, i) => picture === other[i])).toEqual(Array(27).fill(true));
  });

  test("a factory Trimble is found at 8-O-1, and is still heard after twenty minutes", async () => {
    const { board, Location, tsipDriver, NAVIGATING, ODD_PARITY } = await prepare(PICO);
    const { receiver } = new Location({ drivers: [tsipDriver] });
    await play({ receiver: "trimble" }, "1200", onBoard(board));
    expect([receiver.state, receiver.parity, receiver.counters.losses]).toEqual([NAVIGATING, ODD_PARITY, 0]);
  });

  test("flash is erased only while the receiver is quiet", async () => {
    const { board, startHandheld } = await prepare(PICO);
    const { erase } = board.flash;
    const [erasures, arrivals] = [[], []];
    startHandheld();
    board.flash.erase = (sector) => (erasures.push(board.now), erase(sector));
    await play(
      { speed: 50 },
      "900",
      (bytes, keys) => (bytes.length && arrivals.push(board.now), onBoard(board)(bytes, keys)),
    );
    expect(erasures.length).toBeGreaterThan(8);
    expect(erasures.filter((at) => arrivals.some((other) => other >= at && other < at + 2 * STEP))).toEqual([]);
  });

  test("a build with -r is told what to do instead", async () => {
    const { board, startHandheld } = await prepare(PICO);
    board.config.rotation = 90;
    expect(startHandheld).toThrow("config.gps.rotation");
  });
});

test.each([
  [90, ({ x, y }) => ({ x: 239 - y, y: x })],
  [180, ({ x, y }) => ({ x: 239 - x, y: 319 - y })],
  [270, ({ x, y }) => ({ x: y, y: 319 - x })],
])("a touch finds its key on a panel turned by %i degrees", async (rotation, onPanel) => {
  const { board, startHandheld } = await prepare("esp32/moddable_two", { rotation });
  startHandheld();
  for (const finger of [onPanel(findText(glassOf(board), "Page")), undefined]) {
    board.finger = finger;
    keysOf("0.5").forEach(() => step(board, [], 0));
  }
  expect(shows(glassOf(board), "Position")).toBe(true);
});

test("the driver's manifest brings neither the handheld nor the flash", () => {
  const { modules } = readManifest("pico/pico_display", "manifest_driver.json");
  expect(Object.keys(modules).filter((name) => /handheld|flash|tsip/.test(name))).toEqual([]);
});
