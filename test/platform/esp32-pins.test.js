// Our default pins on the SDK's ESP32 targets. What each chip lacks, and where its flash is, is from ESP-IDF.
import { describe, expect, test } from "vitest";
import { createBoard } from "../engines/board/board.js";
import { load } from "../engines/board/bundle.js";
import { merge, readManifest } from "../engines/board/manifest.js";
import { onBoard, play } from "../engines/board/session.js";
import { ESP32_TARGETS } from "../engines/board/targets.js";
import { hasTool, scratchFolder } from "../support/environment.js";
import { definesHeader, reportOf } from "../support/esp32-target.js";

const { Location, Port, startHandheld } = await load(
  'export * from "jupiter-gps/moddable"; export * from "jupiter-gps/moddable-handheld";',
);
const DRIVER = "manifest_driver.json";
const HANDHELD = "manifest_handheld.json";

/** `gps` is from a maker's manifest, which includes ours. */
function prepare(name, { manifest, gps, target = ESP32_TARGETS[name] } = {}) {
  const { config, defines } = readManifest(`esp32/${name}`, manifest);
  const reported = reportOf(
    scratchFolder(),
    definesHeader({ ...target.defines, ...defines }),
    target.chip,
    target.sdkconfig,
  );
  const board = createBoard("esp32", merge(config.gps, gps), 128, 64, { reported });
  Object.assign(globalThis.device, target.device);
  return board;
}

function messageOf(start) {
  try {
    start();
    return "";
  } catch (error) {
    return error.message;
  }
}

const usedPins = (board) => Object.keys(board.pins).map(Number);
const REASONS = {
  display: "is for the display",
  spi: "is for the SPI",
  flash: "is for the flash",
  psram: "PSRAM",
  none: "does not exist",
};
const OPTION_OF = { 16: "receive", 17: "transmit", 27: "buzzer", 34: "pulse" };

/** For each target, the default pins that will not do. */
const TAKEN = {
  esp32_thing_plus: { spi: [5, 19] },
  esp32_st7789: { display: [26], spi: [27] },
  heltec_wifi_kit_32: { display: [4, 16], spi: [19, 23] },
  lilygo_ttgo: { display: [4, 5, 16, 23], spi: [19] },
  m5paper: { display: [23, 27], psram: [16, 17] },
  m5core_ink: { display: [4], spi: [23] },
  m5stack: { display: [27], spi: [19, 23] },
  moddable_zero: { display: [23] },
  wrover_kit: { display: [5], spi: [19, 23, 25], psram: [16, 17] },
  saola_wroom: { none: [23, 25], flash: [26, 27] },
  xiao_esp32s3: { none: [23, 25], flash: [26, 27], psram: [34] },
  esp32c3: { none: [23, 25, 26, 27, 34], flash: [16, 17] },
  esp32c6: { none: [34], flash: [25, 26, 27] },
  esp32h2: { none: [34], flash: [16, 17, 19], spi: [4, 5] },
};

function expectRefusal(message, taken) {
  const [objections, options] = message.split(": give ");
  const said = objections.split(", ").map((text) => [Number(text.split(" ")[1]), text]);
  expect(Object.fromEntries(said)).toEqual(
    Object.fromEntries(taken.map(([pin, reason]) => [pin, expect.stringContaining(REASONS[reason])])),
  );
  expect(new Set(options.match(/(?<=config\.gps\.)\w+/g))).toEqual(
    new Set(taken.map(([pin]) => OPTION_OF[pin] ?? "matrix")),
  );
}

describe.skipIf(!hasTool("gcc"))("on an ESP32", () => {
  test.each(["nodemcu", "esp32_thing"])("%s has the default pins", (name) => {
    const board = prepare(name);
    startHandheld();
    expect(usedPins(board)).toEqual([4, 5, 16, 17, 19, 23, 25, 26, 27, 34]);
  });

  describe.each(Object.keys(TAKEN))("%s", (name) => {
    const taken = Object.entries(TAKEN[name]).flatMap(([reason, pins]) => pins.map((pin) => [pin, reason]));
    const takenFromUart = taken.filter(([pin]) => pin === 16 || pin === 17);

    test("the stock firmware says what to give, and touches no pin", () => {
      const board = prepare(name);
      expectRefusal(messageOf(startHandheld), taken);
      expect([usedPins(board), board.serialsOpened]).toEqual([[], 0]);
    });

    test("the driver minds only its UART", () => {
      const board = prepare(name, { manifest: DRIVER });
      const message = messageOf(() => new Location());
      expect(messageOf(() => new Port({ ...board.config.gps }))).toBe(message);
      if (takenFromUart.length > 0) expectRefusal(message, takenFromUart);
      expect(usedPins(board)).toEqual(takenFromUart.length > 0 ? [] : [16, 17]);
    });

    test("a maker's pins are used, and none of ours", () => {
      const board = prepare(name, { gps: { receive: 1, transmit: 3, keys: { page: 0 }, buzzer: false, pulse: null } });
      startHandheld();
      expect(usedPins(board)).toEqual([0, 1, 3]);
    });
  });

  test("a board that the SDK does not have is judged by its defines", () => {
    const target = { defines: { i2c: { sda_pin: 4, scl_pin: 17 }, ssd1306: { width: 128 } } };
    prepare("custom", { target });
    expect(messageOf(startHandheld)).toBe(
      "GPIO 17 is for the display, GPIO 4 is for the display: give config.gps.transmit, config.gps.matrix (or keys, buttons or false)",
    );
    prepare("custom", { manifest: DRIVER, target: { chip: "esp32p4" } });
    expect(() => new Location()).toThrow("GPIO 16 may not be free on an esp32p4");
  });

  test("a maker may choose the very pins that are ours", () => {
    const uart = { receive: 16, transmit: 17 };
    for (const [gps, start] of [
      [{}, () => new Location(uart)],
      [{}, () => new Port(uart)],
      [{ defaults: false }, () => new Location()],
    ]) {
      prepare("m5paper", { manifest: DRIVER, gps });
      expect(start).not.toThrow();
    }
    const board = prepare("m5stack", { manifest: HANDHELD, gps: { buzzer: 27 } });
    startHandheld();
    expect(usedPins(board)).toEqual([16, 17, 27]);
  });

  test("a copy of config.gps is not a maker's choice", () => {
    const board = prepare("m5stack");
    expect(() => startHandheld({ ...board.config.gps })).toThrow("GPIO 27");
  });

  test.each([
    ["buttons", { buttons: [12, 13, 14, 15] }, "x", [12, 13, 14, 15]],
    ["keys", { keys: { mark: 12 } }, "mark", [12]],
    [
      "narrower matrix",
      { matrix: { rows: [12, 13], columns: [14, 15], keys: ["up down", "page mark"] } },
      "mark",
      [12, 13, 14, 15],
    ],
  ])("a maker's %s work, without our matrix", async (_, gps, key, pins) => {
    const board = prepare("m5stack", { gps: { ...gps, buzzer: false, pulse: false } });
    const { waypoints } = startHandheld();
    await play({}, `8 ${key} 1`, onBoard(board));
    expect([waypoints.count, usedPins(board)]).toEqual([1, [...pins, 16, 17]]);
  });

  test("a matrix that keeps some of our pins is checked for those", () => {
    prepare("m5stack", { gps: { matrix: { rows: [12, 13] }, buzzer: false } });
    expect(startHandheld).toThrow("GPIO 19 is for the SPI, GPIO 23 is for the SPI: give config.gps.matrix");
  });
});

test("the manifests repeat every default pin as it is", () => {
  const { defaults, receive, transmit, matrix, buzzer, pulse } = readManifest("esp32").config.gps;
  expect(defaults).toEqual({ receive, transmit, matrix, buzzer, pulse });
});
