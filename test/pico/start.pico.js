import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { toPng } from "../../src/cli/handheld/picture.js";
import { Receiver, jupiterDriver } from "../../src/core/index.js";
import { Handheld, dataPortFeature, key, marinePages } from "../../src/handheld/index.js";
import { Simulator } from "../../src/simulator/index.js";
import { demonstrationTrip } from "../../src/simulator/demonstration.js";
import { asPreferences, preferenceSector } from "../support/flash.js";
import { pictureOf } from "../support/glass.js";
import { memoryStorage } from "../support/rig.js";
import { Pico } from "./board.js";
import { stockImage } from "./image.js";
import { BUTTON, comesToShow, DOWN, ENTER, MARK, PAGE, PREFERENCE, press, storedSlots, wait } from "./use.js";

const stock = stockImage();
/** 52° 30.55' N, 5° 15.55' E. */
const position = { latitude: 52 + 30.55 / 60, longitude: 5 + 15.55 / 60, height: 60 };

describe("from power-up to a fix on the glass", () => {
  test.each([
    ["a Jupiter in binary", { receiver: "jupiter" }, { baud: 9600, parity: 0 }],
    ["a Jupiter in NMEA at 4800 baud", { receiver: "jupiter-nmea" }, { parity: 0 }],
    ["a Trimble at 8-O-1", { receiver: "trimble" }, { baud: 9600, parity: 1 }],
  ])("with %s", async (name, model, line) => {
    const receiver = new Simulator({ ...model, position });
    const board = new Pico({ image: stock, receiver });
    expect(await comesToShow(board, 60, "3D")).toBe(true);
    console.log(`With ${name}, the fix shows after ${(board.now / 1000).toFixed(1)} s`);
    press(board, PAGE);
    expect(await comesToShow(board, 3, "Position", "52°30.5", "005°15.5")).toBe(true);
    await wait(board, 20);
    expect(board.line).toMatchObject({ ...line, ...receiver.line });
    expect([board.dead, board.overruns, receiver.counters.commands > 0]).toEqual(["", 0, true]);
  });
});

/** A board, and beside it a handheld on Node that gets the same bytes and the same keys. */
function withTwin(simulator) {
  const frames = [];
  const twin = new Handheld({
    receiver: new Receiver({ drivers: [jupiterDriver], onLine() {}, satellites: 16 }),
    storage: memoryStorage(),
    pages: marinePages(),
    features: [dataPortFeature],
    width: 240,
    height: 135,
    buttons: 4,
  });
  const receiver = {
    setLine: simulator.setLine,
    write: (bytes) => simulator.write(bytes),
    advance(milliseconds) {
      const bytes = simulator.advance(milliseconds);
      if (!board.line.baud) return bytes;
      twin.push(bytes);
      twin.tick(simulator.elapsed);
      twin.output.clear();
      if (simulator.elapsed % 50 === 0) frames.push(twin.screen.frame.bytes.slice());
      return bytes;
    },
  };
  const board = new Pico({ image: stock, receiver });

  /** Late in a second, so that both have the same fix when the key comes up. */
  function pressBoth(pin) {
    board.run((1600 - (board.now % 1000)) % 1000);
    press(board, pin);
    twin.press(key.BUTTON_A + Object.values(BUTTON).indexOf(pin));
  }

  /** The two do not draw in the same millisecond, so each is watched for a second. Gives the fewest pixels that differ. */
  async function difference() {
    await wait(board, 0.6);
    frames.length = 0;
    const seen = [];
    for (let i = 0; i < 4; i++) seen.push((await wait(board, 0.25), board.glass().ink));
    // The board gathers bytes, so it may draw with a sky that reaches the twin's picture only at the next fix.
    await wait(board, 1);
    const expected = frames.map((bytes) => pictureOf({ ...twin.screen.frame, bytes }).ink);
    return Math.min(...seen.flatMap((ink) => expected.map((other) => ink.filter((dot, i) => dot !== other[i]).length)));
  }
  return { board, twin, pressBoth, difference };
}

test("every page shows what Node shows: before the first fix, with one, and after losing it", async () => {
  const simulator = new Simulator({ route: demonstrationTrip() });
  const { board, twin, pressBoth, difference } = withTwin(simulator);
  async function tour(hasFix) {
    const differences = [];
    for (let page = 0; page < marinePages().length; page++) {
      differences.push(await difference());
      if (process.env.PICO_PICTURES && hasFix) savePicture(board, page);
      pressBoth(PAGE);
    }
    expect([twin.hasFix(), differences]).toEqual([hasFix, Array(marinePages().length).fill(0)]);
  }
  simulator.faults.lostSky = true;
  await wait(board, 3);
  await tour(false);
  simulator.faults.lostSky = false;
  expect(await comesToShow(board, 60, "3D")).toBe(true);
  await wait(board, 2);
  for (const pin of [MARK, DOWN, DOWN, DOWN, ENTER]) pressBoth(pin);
  await wait(board, 30);
  await tour(true);
  simulator.faults.lostSky = true;
  await wait(board, 15);
  expect(await difference()).toBe(0);
  // That was the alarm for the lost fix.
  pressBoth(ENTER);
  await tour(false);
  expect([board.dead, board.overruns]).toEqual(["", 0]);
});

function savePicture(board, number) {
  const { width, height, ink } = board.glass();
  const bytes = new Uint8Array((width * height) / 8);
  ink.forEach((dot, i) => (bytes[i >> 3] |= dot << (7 - (i & 7))));
  writeFileSync(
    `${process.env.PICO_PICTURES}/pico-${number}.png`,
    toPng({ width, height, stride: width / 8, bytes }, 2),
  );
}

test("what was stored in Preference, in pieces that the SDK cannot read back, is carried over whole", async () => {
  const sample = JSON.parse(readFileSync("test/samples/v1/handheld.json", "utf8"));
  const slots = new Map(
    Object.entries(sample).map(([slot, text]) => [+slot, Uint8Array.from(Buffer.from(text, "base64"))]),
  );
  const receiver = new Simulator();
  receiver.faults.unplugged = true;
  const board = new Pico({ image: stock, receiver });
  board.flash.set(preferenceSector(asPreferences(slots, 63)), PREFERENCE);
  expect(await comesToShow(board, 5, "Satellites")).toBe(true);
  expect(Object.fromEntries(storedSlots(board))).toMatchObject(Object.fromEntries(slots));
});
