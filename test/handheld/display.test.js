import { describe, expect, test } from "vitest";
import { pages } from "../../examples/speed-page.js";
import { datumNames } from "../../src/core/datums.js";
import { Framebuffer } from "../../src/handheld/display/framebuffer.js";
import { Text } from "../../src/handheld/display/text.js";
import { Waypoint } from "../../src/handheld/index.js";
import * as notices from "../../src/handheld/notices.js";
import * as p from "../../src/handheld/state/preferences.js";
import { random } from "../support/bytes.js";
import { from, HOME, SIZES, start } from "../support/handheld.js";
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

describe.each(SIZES)("at %i by %i", (width, height) => {
  function check(it) {
    const { cells } = it;
    const overlap = (a, b) => a.x < b.x + b.across && b.x < a.x + a.across && a.y < b.y + b.down && b.y < a.y + a.down;
    const faulty = cells.filter(
      (cell, i) =>
        !cell.fits ||
        cell.x + cell.across > width ||
        cell.y + cell.down > height ||
        cells.slice(0, i).some((other) => overlap(cell, other)),
    );
    expect(faulty, it.says()).toEqual([]);
  }

  function everyScreen(it) {
    for (let page = 0; page < 9; page++) {
      for (const key of [...Array(18).fill("down"), "enter", "down", "enter", "back", "back", "page"]) {
        it.use(key);
        check(it);
      }
      it.handheld.current = page;
      it.handheld.closeAll();
      it.use("page");
    }
  }

  test.each([0, 1, 2, 3, 4, 5])(
    "nothing is cut or overlaps with the longest values in the south-west, in format %i",
    (format) => {
      const it = start(
        {
          route: [
            { ...HOME, latitude: -78.888888, height: 29999 },
            { latitude: -70, longitude: -178 },
          ],
          speed: 480,
        },
        { width, height },
      );
      const { waypoints, preferences, receiver } = it.handheld;
      const far = Object.assign(new Waypoint(), { latitude: 78.88, longitude: -8.88, name: Buffer.from("MWMWMWMWMW") });
      preferences.values.set([format % 3, format, 157, 1, 7, 0, 0, 15, 46, 3, 2, 5]);
      preferences.values.fill(2e9, p.TRIP, p.STOPPED + 1);
      for (let slot = 0; slot < 100; slot++) waypoints.put(slot, far);
      Object.assign(receiver.decoder.counters, { frames: 99999000, skippedBytes: 99999000 });
      it.run(8);
      it.handheld.goTo(far);
      everyScreen(it);
    },
  );

  test.each(["lostSky", "unplugged"])("nor with %s, before and after a first fix", (fault) => {
    const it = start({}, { width, height });
    for (const faulty of [true, false, true]) {
      it.simulator.faults[fault] = faulty;
      it.run(15);
      if (faulty) everyScreen(it);
    }
  });

  test("nor in any notice, or the name of any datum", () => {
    const it = start({}, { width, height });
    for (const notice of Object.values(notices)) {
      it.handheld.notify(notice);
      it.use("0.2");
      check(it);
    }
    it.use("back");
    it.choose("Datum").use("enter");
    for (const name of datumNames()) {
      expect(it.says()).toContain(name);
      check(it);
      it.use("down");
    }
  });

  test("whatever is pressed, the display equals a fresh drawing of the page", () => {
    const below = random(width);
    const it = start({ route: [from(0, 0, 0), from(3000, 2000, 400), from(0, 4000, 900)] }, { width, height });
    const keys = "up down down left right enter enter back page page mark long:page #5 1 2".split(" ");
    const { screen } = it.handheld;
    for (let i = 0; i < 1500; i++) {
      if (i % 50 === 0) (i % 150 ? calm : upset)(it.simulator, below);
      it.use(keys[below(keys.length)]);
      check(it);
      expect(Buffer.compare(it.panel, screen.frame.bytes), it.says()).toBe(0);
      // The map keeps the finer trail that it drew as it went.
      if (it.says().startsWith("Map")) continue;
      const redraw = () => {
        do it.handheld.draw();
        while (screen.unfinished);
        return screen.frame.bytes.slice();
      };
      const kept = redraw();
      screen.wipe(screen.variant);
      expect(Buffer.compare(kept, redraw()), it.says()).toBe(0);
    }
  });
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
