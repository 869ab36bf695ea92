import { describe, expect, test } from "vitest";
import { pages } from "../../examples/speed-page.js";
import { datumNames } from "../../src/core/datums.js";
import { Framebuffer } from "../../src/handheld/display/framebuffer.js";
import { Screen } from "../../src/handheld/display/screen.js";
import { Text } from "../../src/handheld/display/text.js";
import { preference, readScreen, routeFeature } from "../../src/handheld/index.js";
import * as field from "../../src/handheld/navigator/field.js";
import { german } from "../../src/handheld/words/german.js";
import { routeOf } from "../support/boat.js";
import { random } from "../support/bytes.js";
import { from, HOME, named, SIZES, start } from "../support/handheld.js";
import { pictureOf } from "../support/glass.js";
import { MARINE, visitMarineScreens } from "../support/marine.js";
import { visitScreens } from "../support/screens.js";
import { calm, upset } from "../support/random-faults.js";

const picture = ({ bytes }, rows, columns) =>
  Array.from({ length: rows }, (_, y) =>
    bytes[y * 16].toString(2).padStart(8, "0").slice(0, columns).replaceAll("0", ".").replaceAll("1", "#"),
  );

test.each([
  [12.345, 2, 1, "12.35"],
  [-0.004, 2, 1, "0.00"],
  [-7, 0, 3, "-007"],
  [9.996, 2, 1, "10.00"],
  [0.5, 0, 1, "1"],
  [NaN, 1, 1, "--"],
  [1e12, 0, 1, "--"],
])("%d with %i decimals and %i digits is %s", (value, decimals, digits, text) => {
  const { bytes, length } = new Text().number(value, decimals, digits);
  expect(String.fromCharCode(...bytes.subarray(0, length))).toBe(text);
});

test("circles, lines and boxes have the expected dots, and lines keep inside the clip", () => {
  const draw = (action) => {
    const frame = new Framebuffer(128, 64);
    frame.clip(0, 0, 5, 5);
    action(frame);
    return picture(frame, 6, 6).join(" ");
  };
  expect(draw((frame) => frame.circle(2, 2, 2))).toBe(".###.. #...#. #...#. #...#. .###.. ......");
  expect(draw((frame) => frame.line(-1e6, -1e6, 1e6, 1e6))).toBe("#..... .#.... ..#... ...#.. ....#. ......");
  expect(draw((frame) => frame.line(NaN, 0, 3, 3))).toBe(Array(6).fill("......").join(" "));
  expect(draw((frame) => frame.box(1, 1, 4, 3))).toBe("...... .####. .#..#. .####. ...... ......");
});

function checkCells(name, it) {
  const { cells } = it;
  const { width, height } = it.handheld.screen;
  const overlap = (a, b) => a.x < b.x + b.across && b.x < a.x + a.across && a.y < b.y + b.down && b.y < a.y + a.down;
  const faulty = cells.filter(
    (cell, i) =>
      !cell.fits ||
      cell.x + cell.across > width ||
      cell.y + cell.down > height ||
      cells.slice(0, i).some((other) => cell.across > 0 && other.across > 0 && overlap(cell, other)),
  );
  expect(faulty, `${name}: ${it.says()}`).toEqual([]);
}

/** Below the title, neither the top nor the bottom half is blank, and no more than half of the rows in a run. */
function checkFilled(name, it) {
  const { width, height, ink } = pictureOf(it.handheld.screen.frame);
  const rows = Array.from({ length: height }, (_, y) => +ink.subarray(y * width, (y + 1) * width).includes(1));
  const longestGap = Math.max(
    ...rows
      .join("")
      .split("1")
      .map((run) => run.length),
  );
  expect(longestGap, name).toBeLessThan(height / 2);
}

const VARIANTS = [
  ["English", {}],
  ["German with four buttons", { words: german, buttons: 4, battery: () => 1 }],
  ["German", { words: german }],
];

describe.each([...SIZES, [131, 67], [135, 240], [480, 320]])("at %i by %i", (width, height) => {
  test.each(VARIANTS)("in %s, no screen is cut, overlaps or is left half empty", (_, options) => {
    visitScreens({ width, height, ...options }, (name, it) => {
      checkCells(name, it);
      // An empty sea is rightly blank.
      if (!name.startsWith("page 3")) checkFilled(name, it);
    });
  });

  test.each(VARIANTS)("in %s, nor is any marine screen", (_, options) => {
    visitMarineScreens({ width, height, ...options }, (name, it) => {
      checkCells(name, it);
      if (!name.startsWith("map")) checkFilled(name, it);
    });
  });

  test.each([
    ["standard", {}],
    ["marine", MARINE],
  ])("whatever is pressed among the %s pages, the display equals a fresh drawing", (_, options) => {
    const below = random(width);
    const model = { route: [from(0, 0, 0), from(3000, 2000, 400), from(0, 4000, 900)] };
    const it = start(model, { width, height, listening: false, ...options });
    const follower = options === MARINE && it.handheld.part(routeFeature);
    if (follower)
      follower.routes.put(
        0,
        routeOf(
          "Zigzag",
          Array.from({ length: 9 }, (_, i) => [300 * i, 200 * i + 50 * (i % 2)]),
        ),
      );
    if (follower) follower.follow(0);
    const keys = "up down down left right enter enter back page page mark long:page #5 1 2".split(" ");
    const { screen } = it.handheld;
    const settled = () => {
      do it.handheld.draw();
      while (screen.unfinished);
      return screen.frame.bytes.slice();
    };
    for (let i = 0; i < 500; i++) {
      if (i % 50 === 0) (i % 150 ? calm : upset)(it.simulator, below);
      it.use(i % 170 === 169 ? "long:mark" : keys[below(keys.length)]);
      expect(Buffer.compare(it.panel, screen.frame.bytes), `step ${i}`).toBe(0);
      const kept = settled();
      const said = readScreen(it.handheld);
      // The map keeps the finer trail that it drew as it went, and distances in a list are a few seconds old.
      if (/^(Map|Waypoints|Choose)/.test(said)) continue;
      screen.wipe(screen.variant);
      expect(Buffer.compare(kept, settled()), said).toBe(0);
    }
  });
});

describe.each([
  [128, 64],
  [240, 135],
])("at %i by %i, nothing is cut", (width, height) => {
  test.each([0, 1, 2, 3, 4, 5])("with the longest values in the south-west, in format %i", (format) => {
    const route = [
      { ...HOME, latitude: -78.888888, height: 29999 },
      { latitude: -60, longitude: -178 },
    ];
    function prepare({ handheld: { waypoints, settings, receiver } }) {
      const far = named("MWMWMWMWMW", { latitude: 78.88, longitude: -8.88 });
      const chosen = { units: format % 3, coordinates: format, datum: 157, timeZone: -47, zoom: 15, elevationMask: 45 };
      for (const [name, value] of Object.entries(chosen)) settings.set(preference[name], value);
      settings.values.fill(2e9, field.TRIP, field.STOPPED + 1);
      for (let slot = 0; slot < 10; slot++) waypoints.put(slot, far);
      Object.assign(receiver.decoder.counters, { frames: 99999000, skippedBytes: 99999000 });
    }
    visitScreens({ width, height }, checkCells, { model: { route, speed: 480 }, prepare });
  });

  test.each([0, 1, 2])("on a route round the world, in units %i", (units) => {
    const end = named("WMWMWMWMWM", { latitude: 38.88, longitude: 8.88 });
    visitMarineScreens({ width, height }, checkCells, { end, units });
  });

  test("in the name of any datum", () => {
    const it = start({}, { width, height });
    it.choose("Datum").use("enter");
    for (const name of datumNames()) {
      expect(it.says()).toContain(name);
      checkCells(name, it);
      it.use("down");
    }
  });
});

test("a larger screen shows more", () => {
  const counts = [SIZES[0], SIZES[3], SIZES[4]].map(([width, height]) => {
    const it = start({ route: [from(0, 0, 0), from(1500, 0, 100)] }, { width, height });
    it.use("8 mark up up enter");
    return ["Navigate", "Position", "Trip", "Set-up"].map((title) => it.turnTo(title).split(" | ").length);
  });
  for (const page of [0, 1, 2, 3]) expect(counts[2][page]).toBeGreaterThan(counts[0][page]);
  expect(counts[1][0]).toBeGreaterThan(counts[0][0]);
});

test.each([8, 16, 24, 32, 48])("a cell %i high whose digits change looks as if it were drawn afresh", (height) => {
  const below = random(height);
  const show = (screen, text, style) => {
    screen.begin();
    screen.text.copy(Buffer.from(text), 0, text.length);
    screen.cell(3, 9, 311, height, style);
    return screen.frame.bytes;
  };
  const kept = new Screen(320, 64, {});
  for (const [style, pattern] of ["0.00 km", "N00 00.000", "0000000000:0", "1".repeat(48)].entries()) {
    let text = pattern;
    for (let round = 0; round < 25; round++) {
      text = text.replace(/\d/g, (digit) => (below(4) === 0 ? below(10) : digit));
      expect(Buffer.compare(show(kept, text, style), show(new Screen(320, 64, {}), text, style)), text).toBe(0);
    }
  }
});

test("only what changed is sent", () => {
  const it = start();
  it.use("10");
  it.turnTo("Clock");
  it.sent = 0;
  it.run(10);
  expect(it.sent / 10).toBeLessThan(1024 / 6);
  it.turnTo("Set-up");
  it.run(5);
  it.sent = 0;
  it.run(10);
  expect(it.sent).toBe(0);
});

test("the example of a maker's own page takes its place in the cycle", () => {
  const it = start({ route: [from(0, 0, 0), from(1500, 0, 100)] }, { pages: pages() });
  expect(it.use("1 page")).toBe("Speed | NO FIX | -- | km/h");
  expect(it.use("10")).toMatch(/^Speed \| 3D \| 5[34]\.\d \| km\/h$/);
  expect(it.use("page page")).toMatch(/^Satellites/);
});
