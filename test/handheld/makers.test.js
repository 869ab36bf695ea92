// What a maker builds on: the navigator by itself, hooks, words, and four buttons.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Receiver } from "../../src/core/index.js";
import { countOf } from "../../src/handheld/display/label.js";
import * as api from "../../src/handheld/index.js";
import { german } from "../../src/handheld/words/german.js";
import { Simulator } from "../../src/simulator/index.js";
import { from, named, start } from "../support/handheld.js";
import { DRIVERS, memoryStorage } from "../support/rig.js";
import { record } from "../support/storage.js";

const { event, label, preference, words } = api;

test("a navigator with no screen guides, counts the trip, and tells of its arrival", () => {
  const events = new Set();
  const receiver = new Receiver({ drivers: DRIVERS });
  const navigator = new api.Navigator({
    receiver,
    storage: new api.MemoryStorage(),
    onEvent: (code) => events.add(code),
  });
  const simulator = new Simulator({ route: [from(0, 0, 0), from(0, 0, 10), from(500, 100, 60), from(1000, 0, 110)] });
  simulator.drive(navigator, 8000);
  expect(navigator.goTo(navigator.markAt(from(1000, 0)))).toBe(true);
  simulator.drive(navigator, 53_500);
  expect(navigator.guidance).toMatchObject({
    distance: expect.closeTo(510, -1),
    bearing: expect.closeTo(348.7, 0),
    crossTrack: expect.closeTo(100, -1),
  });
  expect([navigator.trip.distance, navigator.alarms.first()]).toEqual([expect.closeTo(510, -1.5), 0]);
  simulator.drive(navigator, 60_000);
  expect([navigator.alarms.first(), events.has(event.ARRIVED), events.has(event.DESTINATION_CHANGED)]).toEqual([
    event.ARRIVED,
    true,
    true,
  ]);
  navigator.alarms.acknowledge();
  expect([navigator.alarms.count(), navigator.settings.set(preference.units, 7)]).toEqual([0, false]);
});

test("backlight, contrast and battery appear only when they are given", () => {
  const plain = start();
  expect(plain.choose("Units").use("up")).toMatch(/^Set-up \| NO FIX.*First time \| ▸ \| Enter: open$/);

  const heard = { backlight: [], contrast: [] };
  const hooks = {
    onBacklight: (percent) => heard.backlight.push(percent),
    onContrast: (percent) => heard.contrast.push(percent),
    battery: () => 1,
  };
  const it = start({}, hooks);
  expect(it.choose("Backlight").use("left down right 3")).toMatch(
    /^Set-up \| █ .* Backlight \| 90% \| Contrast \| 55% \|/,
  );
  expect([heard.backlight[0], heard.backlight.at(-1), heard.contrast.at(-1)]).toEqual([100, 90, 55]);
  heard.backlight = [];
  start({}, { ...hooks, storage: it.storage });
  expect(heard.backlight).toEqual([90]);
});

test("a page can be turned to, by its factory or its number", () => {
  const it = start();
  expect([it.handheld.turnTo(api.clockPage), it.use("1").split(" ")[0]]).toEqual([true, "Clock"]);
  expect([it.handheld.turnTo(1), it.use("1").split(" ")[0]]).toEqual([true, "Position"]);
  expect([it.handheld.turnTo(api.anchorPage), it.handheld.turnTo(() => {})]).toEqual([false, false]);
});

test("a standard page can be wrapped", () => {
  const wrapped = (handheld) => {
    const inner = api.positionPage(handheld);
    return { title: label("Mine"), draw: (screen) => inner.draw(screen) };
  };
  expect(start({}, { pages: [wrapped] }).use("8")).toMatch(/^Mine \| 3D \| S33°51/);
});

test.each([
  ["a title", () => start({}, { pages: [() => ({ title: "Depth", draw() {} })] })],
  ["a text", () => start().handheld.screen.text.label("5 m")],
  ["a notice", () => start().handheld.notify("Hello")],
  ["an alarm", () => start().handheld.alarm("Fire")],
  ["a row", () => api.menu(label("Menu"), [{ name: "Row" }])],
  ["a row for Set-up", () => start({}, { setup: [{ name: "Row" }] })],
])("a plain string as %s is an error", (_, make) => {
  expect(make).toThrow("needs a label");
});

describe("words", () => {
  test("one can be replaced, with Latin-1 letters, and a wrong name is an error", () => {
    const it = start({}, { words: api.catalogue({ satellites: "Satélites ñÿ€" }, german) });
    expect([it.use("8"), it.use("page page")]).toEqual([
      expect.stringMatching(/^Satélites ñÿ\? \| 3D \| Bereit/),
      expect.stringMatching(/^Navigation/),
    ]);
    expect(() => api.catalogue({ satelites: "x" })).toThrow("no word called satelites");
  });

  test("each letter of Latin-1 has dots of its own", () => {
    const { screen } = start().handheld;
    const codes = Array.from({ length: 223 }, (_, i) => 33 + i).filter(
      (code) => (code < 127 || code > 160) && code !== 0xad,
    );
    const pictures = codes.map((code) => {
      screen.frame.bytes.fill(0);
      screen.frame.letter(code, 0, 0, 1);
      return screen.frame.bytes.join();
    });
    const twins = codes.filter((_, i) => pictures.indexOf(pictures[i]) !== i);
    // O is drawn as the digit is, and ± is also among the signs.
    expect(String.fromCharCode(...twins)).toBe("O±");
  });

  test("German has every one, with as many alternatives and blanks", () => {
    const shape = (texts) => texts && [countOf(texts), texts.subarray(1, -2).filter((code) => code === 1).length];
    expect(Object.values(words).map((_, i) => shape(german[i + 1]))).toEqual(Object.values(words).map(shape));
  });

  test("each is used, and no page has words of its own", () => {
    const files = readdirSync("src", { recursive: true }).filter((name) => /^(handheld|platform).*\.ts$/.test(name));
    const source = files.map((name) => readFileSync(`src/${name}`, "utf8")).join();
    expect(Object.keys(words).filter((name) => !new RegExp(`words\\.${name}\\b`).test(source))).toEqual([]);
    // Alphabets are no words. Nor is what goes out on the data port, or is stored as a name, whatever the language.
    const wordless = /label\("(0123|PJGP|GP|WPL|RTE|NADA|TRACKBACK"|ROUTE ")/g;
    expect(source.replace(wordless, "").match(/\blabel\("(?![_A]|abc)[^"]*[a-z]{2}[^"]*"\)/gi)).toBeNull();
  });
});

describe("four buttons", () => {
  const pressing = (it, names) =>
    names
      .split(" ")
      .map((name) => it.hold(name[0], name[1] ? 1.2 : 0.1))
      .at(-1);

  test("turn the pages one at a time, and say what they do", () => {
    const it = start({}, { buttons: 4 });
    expect(it.hold("b", 2)).toMatch(/^Position \| .* \| ◤◂ \| ◣▸ \| ◥Mark\/MOB \| (?!◢)/);
    expect(pressing(it, "a a")).toMatch(/^Diagnostics .* ◢Open/);
    expect(pressing(it, "y")).toContain("◤▴ | ◣▾ | ◥Back/MOB | ◢OK/◂▸");
  });

  test("change a setting both ways", () => {
    const it = start({}, { buttons: 4 });
    expect(pressing(it, "a a y b b b y y y")).toContain("Time zone | +0:45");
    expect(pressing(it, "y+ a a a a")).toContain("Time zone | -0:15");
    expect(pressing(it, "x b")).toMatch(/^Diagnostics/);
  });

  test("mark, rename and edit a waypoint, and steer for it", () => {
    const it = start({}, { buttons: 4 });
    it.run(8);
    expect(pressing(it, "x b y a y y x b y+")).toContain("XO001");
    expect(pressing(it, "b y y y a y+")).toContain("S34°51.40");
    expect(pressing(it, "y a x")).toContain("S34°51.40");
    expect(pressing(it, "b y")).toMatch(/^Navigate .* XO001 \| 111km/);
    expect(pressing(it, "y y")).toContain("No destination");
  });

  test.each(["b", "a a y", "x", "x b y"])("reach man overboard after %s", (keys) => {
    const it = start({}, { buttons: 4 });
    it.run(8);
    expect(pressing(it, `${keys} x+`)).toContain("OVERBOARD");
    expect([pressing(it, "y"), pressing(it, "y")]).toEqual([
      expect.stringMatching(/^Overboard/),
      expect.stringContaining("Recovered?"),
    ]);
  });

  test("give all four arrows to a maker's page", () => {
    const heard = [];
    const it = start(
      {},
      { buttons: 4, pages: [() => ({ title: label("Mine"), draw() {}, press: (code) => heard.push(code) })] },
    );
    pressing(it, "y a b y+ a b y");
    expect(heard).toEqual(["UP", "DOWN", "LEFT", "RIGHT", "ENTER"].map((name) => api.key[name]));
  });
});

describe("a damaged store", () => {
  function stored() {
    const it = start();
    for (let slot = 0; slot < 30; slot++) it.handheld.waypoints.put(slot, named(`P${slot}`));
    return it.storage;
  }
  const spoil = (storage, ...slots) =>
    slots.map((slot) => ((storage.slots.get(slot)[40] ^= 1), storage.slots.get(slot).slice()));

  test("says what could be read, once, and keeps the damaged bytes through later marks", () => {
    const storage = stored();
    const damaged = spoil(storage, 64, 65);
    const it = start({}, { storage });
    expect(it.use("8")).toContain("Damaged | Waypoints may be lost. | 5 could be read.");
    it.use("back mark enter mark enter");
    expect([1088, 1089].map((slot) => storage.slots.get(slot))).toEqual(damaged);
    expect([start({}, { storage }).use("8"), it.handheld.waypoints.count]).toEqual([
      expect.stringMatching(/^Satellites/),
      7,
    ]);
  });

  test("says so when only the last change is lost", () => {
    const storage = stored();
    spoil(storage, 66);
    expect(start({}, { storage }).use("1")).toContain("29 could be read");
  });

  test("is left as it is where there is no room for a copy", () => {
    const storage = stored();
    const damaged = spoil(storage, 64, 65);
    const full = { read: storage.read, write: (slot, ...rest) => slot < 1024 && storage.write(slot, ...rest) };
    expect(start({}, { storage: full }).handheld.waypoints.put(0, named("A"))).toBe(false);
    expect([64, 65].map((slot) => storage.slots.get(slot))).toEqual(damaged);
  });

  test.each([
    [16, "Set-up may be lost"],
    [128, "Part of the track"],
  ])("says so of record %i", (key, message) => {
    const storage = memoryStorage(new Map([[2 * key, record(key, Array(40).fill(0)).subarray(0, 30)]]));
    expect(start({}, { storage }).use("1")).toContain(message);
  });

  test("one that holds more than the capacity says how many it hides", () => {
    expect(start({}, { storage: stored(), waypoints: 25 }).use("1")).toContain("5 more waypoints");
  });
});
