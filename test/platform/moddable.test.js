// The built adapters, on stand-ins that have each port's documented quirks.
import { describe, expect, test } from "vitest";
import { Simulator } from "../../dist/simulator.js";
import { createBoard, STEP, step } from "../engines/board/board.js";
import { load } from "../engines/board/bundle.js";
import { onBoard, play } from "../engines/board/session.js";
import { PLATFORMS, PORTS } from "../engines/board/targets.js";
import { asPreferences, PowerCut } from "../support/flash.js";

const ENTRIES = ["handheld", "moddable", "moddable-storage", "moddable-handheld", "moddable-nmea", "moddable-tsip"];
const firmwareFor = (port) =>
  load(ENTRIES.map((name) => `export * from "jupiter-gps/${name}";`).join(""), PLATFORMS[port]);
const firmware = await firmwareFor("esp32");
const pinsOf = (port) => (PORTS[port].pins.length ? { receive: 5, transmit: 4 } : {});
const keys = { up: 10, down: 11, enter: 12, back: 13, page: 14, mark: 15 };
const position = { latitude: 52, longitude: 5, height: 60 };

describe.each(["esp32", "esp8266", "nrf52", "pico"])("on %s", async (port) => {
  const firmware = await firmwareFor(port);

  test("Location finds a receiver at another rate, and hands out each fix once", async () => {
    const board = createBoard(port, pinsOf(port));
    const samples = [];
    board.now = 2 ** 31 - 10000;
    const location = new firmware.Location({
      onSample() {
        samples.push([this.sample(), this.sample()]);
      },
    });
    await play({ position, route: undefined, baud: 19200 }, "20", onBoard(board));
    expect(samples.length).toBeGreaterThan(10);
    expect(samples.at(-1)).toEqual([
      {
        latitude: expect.closeTo(52, 4),
        longitude: expect.closeTo(5, 4),
        altitude: expect.closeTo(60, -1),
        accuracy: expect.any(Number),
        altitudeAccuracy: expect.any(Number),
        speed: 0,
        timestamp: Date.UTC(2026, 11, 1, 12, 0, 18),
      },
      undefined,
    ]);
    location.close();
    expect([board.serial, board.timers, board.overruns]).toEqual([undefined, [], 0]);
  });

  test("the handheld keeps its waypoints in Preference, and then carries them over to flash", async () => {
    const gps = {
      ...pinsOf(port),
      flash: false,
      keys,
      buzzer: 20,
      warmStart: port === "esp32",
      waypoints: 50,
      trackPoints: 100,
    };
    const board = createBoard(port, gps);
    const { track, waypoints, settings } = firmware.startHandheld();
    await play({}, `70 ${"mark ".repeat(50)}`, onBoard(board));
    while (track.count < 100) expect(track.add(position, 1.8e12, false)).toBe(true);
    // A full track would otherwise be thinned.
    settings.set(firmware.preference.trackOff, 1);
    await play({}, "10 mark+", onBoard(board));
    expect([waypoints.count, board.overruns, board.panel.some(Boolean)]).toEqual([50, 0, true]);
    createBoard(port, gps).preferences = board.preferences;
    expect(firmware.startHandheld()).toMatchObject({ waypoints: { count: 50 }, track: { count: 100 } });

    const { flash } = Object.assign(createBoard(port, { ...gps, flash: true }), { preferences: board.preferences });
    expect(firmware.startHandheld().waypoints.put(7)).toBe(true);
    Object.assign(createBoard(port, { ...gps, flash: true }), { flash, preferences: board.preferences });
    expect(firmware.startHandheld()).toMatchObject({ waypoints: { count: 49 }, track: { count: 100 } });
  });

  test("pieces of 63 bytes are carried over whole, wherever the power fails", () => {
    const slots = new Map([64, 66, 257].map((slot) => [slot, Uint8Array.from({ length: 2 * slot }, (_, i) => i)]));
    for (let cutAfter = 0; cutAfter < 900; cutAfter += 7) {
      const { flash } = Object.assign(createBoard(port, {}), { preferences: asPreferences(slots, 63) });
      flash.cutAfter = cutAfter;
      try {
        firmware.openStorage();
      } catch (error) {
        expect(error).toBeInstanceOf(PowerCut);
      }
      flash.cutAfter = Infinity;
      const storage = firmware.openStorage();
      const target = new Uint8Array(1024);
      for (const [slot, bytes] of slots) expect(target.slice(0, storage.read(slot, target))).toEqual(bytes);
    }
  });

  test("two keys in one column of a matrix short nothing", async () => {
    const matrix = { rows: [10, 11], columns: [12, 13], keys: ["up page", "down mark"] };
    const board = createBoard(port, { ...pinsOf(port), matrix });
    const { waypoints } = firmware.startHandheld();
    const simulator = await play({}, "6", onBoard(board));
    for (let i = 0; i < 8; i++) step(board, [], 0b11);
    await play({}, "2 mark 1", onBoard(board), simulator);
    expect(waypoints.count).toBe(1);
  });
});

test("the example prints a fix", async () => {
  const board = createBoard("esp32", pinsOf("esp32"));
  const lines = [];
  globalThis.trace = (line) => lines.push(line);
  await load('import "examples/location.js";');
  await play({ position, route: undefined }, "6", onBoard(board));
  expect(lines.at(-1).split(" ").map(Number)).toEqual([expect.closeTo(52, 4), expect.closeTo(5, 4)]);
});

test("an almanac of 846 bytes goes out through a buffer of 128", async () => {
  const board = createBoard("esp32", pinsOf("esp32"));
  const slots = new Map();
  const storage = {
    read: (slot, target) => (target.set(slots.get(slot) ?? []), slots.get(slot)?.length ?? 0),
    write: (slot, bytes, length) => !!slots.set(slot, bytes.slice(0, length)),
  };
  const { receiver } = firmware.startHandheld({ storage });
  const simulator = await play({}, "80", onBoard(board));
  simulator.restart("cold");
  await play({}, "25", onBoard(board), simulator);
  expect([receiver.state, simulator.counters.refused]).toEqual([firmware.NAVIGATING, 0]);
});

test("Location times out, lets no old fix out, and says that a Trimble needs parity", async () => {
  const board = createBoard("nrf52", pinsOf("nrf52"));
  const errors = [];
  const location = new firmware.Location({
    drivers: [firmware.jupiterDriver, firmware.nmeaDriver, firmware.tsipDriver],
    onError: (error) => errors.push(error.message),
  });
  location.configure({ timeout: 20000, enableHighAccuracy: true });
  for (let time = 0; time < 45000; time += STEP) step(board, [], 0);
  expect(errors).toEqual(["timeout", "timeout"]);
  // A port without parity hears the Trimble, and cannot command it.
  await play({ receiver: "trimble" }, "45", onBoard(board));
  expect([location.receiver.state, location.receiver.trouble]).toEqual([firmware.NAVIGATING, firmware.NEEDS_PARITY]);
  await play({ receiver: "trimble", parity: 0 }, "60", onBoard(board));
  expect(location.receiver.state).toBe(firmware.NAVIGATING);
  for (let time = 0; time < 3000; time += STEP) step(board, [], 0);
  expect(location.sample()).toBeUndefined();
});

test("the pulse on a pin gives UTC", async () => {
  const board = createBoard("esp32", { ...pinsOf("esp32"), pulse: 34 });
  const { receiver } = new firmware.Location();
  const simulator = new Simulator();
  let edge = false;
  simulator.onPulse = () => (edge = true);
  await play(
    {},
    "10",
    (bytes) => {
      const result = onBoard(board)(bytes, 0);
      if (edge) board.pins[34].onReadable();
      edge = false;
      return result;
    },
    simulator,
  );
  expect(receiver.utc(board.now)).toBe(simulator.truth.time);
});

test.each(["pico", "nrf52"])("missing pins on %s are an error at once", async (port) => {
  const { Location } = await firmwareFor(port);
  createBoard(port, {});
  expect(() => new Location()).toThrow("bad receive");
});

test("a product that has files of its own keeps their partition", async () => {
  const { openStorage, PreferenceStorage } = await firmwareFor("nrf52");
  const board = createBoard("nrf52", {});
  board.config.file = { root: "/" };
  expect([openStorage() instanceof PreferenceStorage, board.flash.bytes.every((byte) => byte === 255)]).toEqual([
    true,
    true,
  ]);
});

test("an ESP32's Preference, written in pieces of 63 bytes, opens with the default size", () => {
  const bytes = Uint8Array.from({ length: 188 }, (_, i) => i);
  createBoard("esp32", {}).preferences = asPreferences(new Map([[3, bytes]]), 63);
  const target = new Uint8Array(188);
  expect([new firmware.PreferenceStorage().read(3, target), target]).toEqual([188, bytes]);
});

test.each([1, 61, 62, 63, 64, 122, 126, 700])("Preference gives back %i bytes, over a longer value", (length) => {
  createBoard("pico", {});
  const storage = new firmware.PreferenceStorage();
  const source = Uint8Array.from({ length: 800 }, (_, i) => i * 7);
  const target = new Uint8Array(100);
  expect([storage.write(300, source, 800), storage.write(300, source, length), storage.read(300, target)]).toEqual([
    true,
    true,
    length,
  ]);
  expect(target.subarray(0, length)).toEqual(source.subarray(0, Math.min(100, length)));
});
