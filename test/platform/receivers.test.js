// The entries for today's modules, and the one for every receiver, on the stand-ins.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { createBoard, STEP, step } from "../engines/board/board.js";
import { load } from "../engines/board/bundle.js";
import { readManifest } from "../engines/board/manifest.js";
import { onBoard, play } from "../engines/board/session.js";
import { Talker } from "../foul/lines.js";
import { aMinuteOf, IN_VIEW, inNmea, inUbx, USED } from "../pico/crowded-sky.js";
import { shows } from "../support/glass.js";

const NAMES = ["", "-handheld", "-nmea", "-ublox", "-mediatek", "-casic", "-receivers"];
const firmware = await load(NAMES.map((name) => `export * from "jupiter-gps/moddable${name}";`).join(""), "pico");
const { everyReceiver, Location, NAVIGATING, outcome, setting, startHandheld } = firmware;
const GPS = { receive: 5, transmit: 4, buttons: [12, 13, 14, 15] };

function listen(board, talker, seconds) {
  for (let time = 0; time < 1000 * seconds; time += STEP) {
    talker.setLine(board.serial.baud, board.serial.parity);
    step(board, talker.advance(STEP), 0);
  }
}

test.each(["jupiter", "jupiter-nmea", "trimble", "ublox-6", "ublox-m8", "ublox-m10", "mediatek", "casic"])(
  "with every receiver, the handheld has a fix from a %s, and commands it",
  async (model) => {
    const board = createBoard("pico", GPS);
    const { receiver } = startHandheld(everyReceiver);
    await play({ receiver: model }, "30", onBoard(board));
    expect([receiver.state, receiver.commandable, receiver.output.overruns]).toEqual([NAVIGATING, true, 0]);
  },
);

test("a Jupiter that starts in NMEA is brought over to binary, and a u-blox in its place is left in NMEA", async () => {
  const board = createBoard("pico", GPS);
  const { receiver } = startHandheld(everyReceiver);
  await play({ receiver: "jupiter-nmea" }, "30", onBoard(board));
  expect([receiver.state, receiver.fix.protocol]).toEqual([NAVIGATING, "jupiter"]);
  await play({ receiver: "ublox-m8" }, "60", onBoard(board));
  expect([receiver.state, receiver.fix.protocol, receiver.commandable]).toEqual([NAVIGATING, "nmea", true]);
});

test("a Jupiter stays in NMEA if the program wants that", async () => {
  const board = createBoard("pico", GPS);
  const { receiver } = new Location(everyReceiver);
  receiver.set(setting.protocol, firmware.NMEA_PROTOCOL);
  await play({ receiver: "jupiter-nmea" }, "30", onBoard(board));
  expect([receiver.state, receiver.fix.protocol]).toEqual([NAVIGATING, "nmea"]);
});

test.each([
  ["ubloxDriver", "ublox-m8"],
  ["ubloxDriver", "ublox-m10"],
  ["mediatekDriver", "mediatek"],
  ["casicDriver", "casic"],
])("a Location with %s has room to set a %s to 5 Hz", async (driver, model) => {
  const board = createBoard("pico", GPS);
  const { receiver } = new Location({ drivers: [firmware[driver]] });
  receiver.set(setting.baud, 115200);
  receiver.set(setting.fixInterval, 0.2);
  await play({ receiver: model }, "60", onBoard(board));
  expect([receiver.state, receiver.outcomeOf(setting.fixInterval)]).toEqual([NAVIGATING, outcome.CONFIRMED]);
  expect([receiver.output.overruns, receiver.decoder.counters.overruns]).toEqual([0, 0]);
});

describe("a sky of four systems", () => {
  test.each([
    ["ubloxDriver", inUbx],
    ["ubloxDriver", inNmea],
    ["mediatekDriver", inNmea],
    ["casicDriver", inNmea],
  ])("fits in a Location with %s, %o", (driver, epoch) => {
    const board = createBoard("pico", GPS);
    const { receiver } = new Location({ drivers: [firmware[driver]], sensor: { baud: 38400 } });
    listen(board, new Talker(38400, aMinuteOf(epoch)), 4.9);
    expect([receiver.sky.count, receiver.decoder.counters.overruns]).toEqual([IN_VIEW, 0]);
  });

  test.each([inNmea, inUbx])("is counted on the satellites page, %o", (epoch) => {
    const board = createBoard("pico", GPS, 240, 135);
    startHandheld(everyReceiver);
    listen(board, new Talker(38400, aMinuteOf(epoch)), 19.9);
    expect(shows({ width: 240, height: 135, ink: board.panel }, `${USED}/${IN_VIEW}`)).toBe(true);
  });
});

test("the room is only what the drivers need, unless the maker says otherwise", () => {
  function roomOf(start, options) {
    createBoard("pico", GPS);
    const { decoder, sky } = start(options).receiver;
    return [decoder.ring.capacity, sky.prn.length];
  }
  const locate = (options) => new Location(options);
  const { jupiterDriver, nmeaDriver, ubloxDriver } = firmware;
  expect(roomOf(locate, { drivers: [jupiterDriver, nmeaDriver] })).toEqual([320, 16]);
  expect(roomOf(startHandheld, {})).toEqual([896, 16]);
  expect(roomOf(locate, everyReceiver)).toEqual([1024, 64]);
  expect(roomOf(locate, { drivers: [ubloxDriver], satellites: 0 })).toEqual([1024, 0]);
  expect(roomOf(startHandheld, { drivers: [nmeaDriver], capacity: 2000, satellites: 40 })).toEqual([2000, 40]);
});

test.each([
  ["manifest_handheld.json", []],
  ["dist/moddable/manifest_moddable-ublox.json", ["NmeaDriver", "UbloxDriver"]],
  ["dist/moddable/manifest_moddable-mediatek.json", ["MediatekDriver", "NmeaDriver"]],
  ["dist/moddable/manifest_moddable-casic.json", ["CasicDriver", "NmeaDriver"]],
  ["manifest_receivers.json", ["CasicDriver", "LastLine", "MediatekDriver", "NmeaDriver", "TsipDriver", "UbloxDriver"]],
])("%s brings only its own receivers", (manifest, classes) => {
  const sources = Object.values(readManifest("pico", manifest).modules).map((path) => readFileSync(path, "utf8"));
  const found = sources.join("").match(/(?<=class )((?!Jupiter)\w+Driver|LastLine)\b/g) ?? [];
  expect(found.sort()).toEqual(classes);
});

test.each(["pico/pico_display", "pico/pico_display_2", "pico/pico_2", "pico/pico_lcd_1.3", "lin"])(
  "the stock firmware for %s has every receiver",
  (platform) => {
    const { modules } = readManifest(platform);
    expect(modules).toHaveProperty(["jupiter-gps/moddable-receivers"]);
    expect(readFileSync(modules.main, "utf8")).toContain("...everyReceiver");
  },
);
