// The stock firmware on each board that we name, with the pins and modules that the manifests give it.
import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createBoard, STEP, step } from "../engines/board/board.js";
import { load } from "../engines/board/bundle.js";
import { readManifest } from "../engines/board/manifest.js";
import { EXACT_ARITHMETIC, romArithmetic } from "../engines/board/rom-arithmetic.js";
import { keysOf, onBoard, play } from "../engines/board/session.js";
import { MODDABLE_FOUR, TARGETS } from "../engines/board/targets.js";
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

  test("with the ROM's arithmetic, every page is as with the language's own", async () => {
    async function tour(arithmetic) {
      const { startHandheld } = await prepare(PICO);
      globalThis.rp2040 = arithmetic;
      const board = createBoard("pico", { receive: 5, transmit: 4, buttons: [12, 13, 14, 15] });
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
    const [pico, other] = [await tour(romArithmetic(true)), await tour(EXACT_ARITHMETIC)];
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

test.each([
  ["pico/pico_display_2", [320, 240]],
  ["pico/pico_2", [320, 240]],
  ["lin/pico_display", [240, 135]],
])("%s is landscape, and has the marine firmware", async (platform, size) => {
  const { screen } = (await prepare(platform)).startHandheld();
  expect([screen.width, screen.height]).toEqual(size);
  expect(readManifest(platform).modules.main).toMatch(/main-stock\.js$/);
});

test("a Pico 2 has the panel on the pins of the SDK's own Pico Displays, and the small one's window", () => {
  const small = readManifest("pico/pico_2", "examples/pico-2-small-display/manifest.json");
  for (const { defines, config, fromSdk } of [readManifest("pico/pico_2"), small]) {
    expect(fromSdk).toContain("$(MODDABLE)/modules/drivers/st7789/manifest.json");
    expect(config).toMatchObject({ screen: "st7789", gps: { buzzer: 22, pulse: 2, rotation: 90 } });
    // The target pico_2 has MISO on 20, which is the backlight here.
    expect(defines).toMatchObject({
      spi: { miso_pin: -1, mosi_pin: 19, sck_pin: 18 },
      ili9341: { cs_pin: 17, dc_pin: 16, backlight_pin: 20 },
    });
  }
  expect(small.defines.ili9341).toMatchObject({
    width: 135,
    height: 240,
    ...readManifest("pico/pico_display").defines.ili9341,
  });
});

describe("on another Pico", () => {
  const OTHER = "pico/pico_lcd_1.3";
  async function start(manifest, given, target) {
    const { startHandheld } = await load('export * from "jupiter-gps/moddable-handheld";', OTHER);
    createBoard("pico", readManifest(OTHER, manifest).config.gps, 240, 240, target);
    return () => startHandheld(given);
  }

  test.each(["manifest.json", "examples/full-firmware/manifest.json"])("%s asks for keys", async (manifest) => {
    expect(await start(manifest)).toThrow("give config.gps.buttons, keys or matrix");
    expect(await start(manifest, { buttons: [15, 17, 19, 21] })).not.toThrow();
    expect(await start(manifest, {}, { touch: true })).not.toThrow();
  });

  test("a maker's firmware may have no keys, but is asked for a screen", async () => {
    const startHandheld = await start("manifest_handheld.json");
    expect(startHandheld).not.toThrow();
    delete globalThis.screen;
    expect(startHandheld).toThrow("give config.screen");
  });

  test("with no screen, the stock firmware stops as it is preloaded", async () => {
    expect(readManifest("pico/pico_w").preload).toContain("jupiter-gps/needs-screen");
    createBoard("pico", {});
    await expect(load('import "jupiter-gps/needs-screen";', "pico/pico_w")).rejects.toThrow(
      "manifest_pico_display.json",
    );
  });
});

describe("Moddable Four", () => {
  const FOUR = "nrf52/moddable_four";

  test("gets a fix from the driver", async () => {
    const { config, said } = readManifest(FOUR, "manifest_driver.json");
    const { Location } = await load('export * from "jupiter-gps/moddable";', FOUR);
    const board = createBoard("nrf52", config.gps, ...MODDABLE_FOUR.size, MODDABLE_FOUR);
    const location = new Location();
    await play({ position: { latitude: 52, longitude: 5, height: 0 }, route: undefined }, "10", onBoard(board));
    expect([said, location.sample().latitude]).toEqual([[], expect.closeTo(52, 4)]);
  });

  test("refuses the stock firmware, and warns of a maker's handheld", () => {
    expect(readManifest(FOUR).said).toContainEqual({ error: expect.stringContaining("manifest_driver.json") });
    expect(readManifest(FOUR, "manifest_handheld.json").said).toEqual([
      { warning: expect.stringContaining("not fit") },
    ]);
  });
});
