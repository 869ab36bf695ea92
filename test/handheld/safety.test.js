// What a skipper relies on. Keys go through the keypad, with their real timing.
import { describe, expect, test } from "vitest";
import { Receiver } from "../../src/core/index.js";
import { event, label, MemoryStorage, Navigator } from "../../src/handheld/index.js";
import { seeded } from "../../src/simulator/random.js";
import { breathe, seeds } from "../support/effort.js";
import { from, HOME, named, start } from "../support/handheld.js";
import { sentence } from "../support/nmea.js";
import { calm, upset } from "../support/random-faults.js";
import { apart, DRIVERS, memoryStorage } from "../support/rig.js";
import { record } from "../support/storage.js";

/** At anchor for a minute, and then dragging north at a metre a second. */
const DRAGGING = { route: [from(0, 0, 0), from(0, 0, 60), from(1000, 0, 1060)] };
/** East at five metres a second. */
const UNDER_WAY = { route: [from(0, 0, 0), from(0, 5000, 1000)] };

function anchored(model = DRAGGING, options) {
  const it = start(model, options);
  it.run(10);
  it.navigator.anchor.drop(30);
  return it;
}

function until(it, condition, limit = 200) {
  for (const end = it.simulator.elapsed + 1000 * limit; !condition(); it.run(0.05))
    if (it.simulator.elapsed > end) throw new Error(`Not within ${limit} s: ${it.says()}`);
}

describe("the anchor watch", () => {
  test("is armed from Set-up, and then has a mark and a page", () => {
    const it = start({ route: [from(0, 0, 0), from(0, 0, 20), from(0, 20, 40), from(0, 20, 900)] });
    it.run(10);
    expect(it.choose("Anchor").use("enter enter 40")).toMatch(
      /^Anchor \| ⚓ {2}\| 3D \| Dist \| (19|2[01])m \| Brg \| 2(6[6-9]|7[0-4])°T \| Swing \| 2[0-2]m \| Radius \| 50m$/,
    );
    expect(it.use("page")).toMatch(/^Satellites \| ⚓/);
    expect(start(it.simulator, { storage: it.storage }).use("8 back")).toMatch(/^Anchor .* Dist \| (19|2[01])m/);
  });

  test("can be placed by bearing and distance", () => {
    const it = start();
    it.run(10);
    it.choose("Anchor").use("enter down enter #0900040 enter");
    expect(apart(it.navigator.anchor, from(0, 40))).toBeLessThan(2);
  });

  test.each(["up", "down", "left", "right", "enter", "back", "page"])(
    "holding %s to silence it does nothing else, and it sounds again",
    (name) => {
      const it = anchored();
      const before = it.choose("Anchor").says();
      until(it, () => it.buzzing);
      expect([it.hold(name, 5), it.buzzing, it.navigator.anchor.radius]).toEqual([before, false, 30]);
      until(it, () => it.buzzing, 60);
    },
  );

  test("a key that is already down when it sounds does not silence it", () => {
    const it = anchored();
    it.turnTo("Diagnostics");
    it.down("down");
    until(it, () => it.buzzing);
    it.run(3);
    it.down();
    expect(it.use("1")).toMatch(/^ALARM .* ANCHOR \| You have drifted/);
  });

  test.each([
    ["Switch it off", "", "Watch off?"],
    ["Move it here", "", "Move it?"],
    ["By bearing, distance", " #0900020 enter", "Move it?"],
    ["Radius", " #0500 enter", "Resize?"],
  ])("%s asks first", (row, keys, question) => {
    const it = anchored();
    const { anchor } = it.navigator;
    const state = () => [anchor.radius, anchor.latitude, anchor.longitude];
    const before = state();
    it.run(60);
    it.turnTo("Anchor");
    it.use("enter");
    expect(it.select(row).use(`enter${keys}`)).toContain(question);
    it.hold("down", 2);
    expect(state()).toEqual(before);
    it.select(row).use(`enter${keys}`);
    it.hold("enter");
    expect(state()).not.toEqual(before);
  });

  test("an alarm withdraws a question, so that two presses of enter cannot answer it", () => {
    const it = anchored();
    it.turnTo("Anchor");
    it.use("enter up enter");
    until(it, () => it.buzzing);
    it.hold("enter");
    it.hold("enter");
    expect(it.navigator.anchor.armed).toBe(true);
  });

  test.each(["jupiter", "jupiter-nmea", "trimble"])(
    "with a %s, a drag sounds within 10 s of leaving the circle",
    (receiver) => {
      const it = anchored({ ...DRAGGING, receiver });
      until(it, () => it.buzzing);
      expect(it.simulator.elapsed / 1000 - 90).toSatisfy((late) => late > -2 && late < 10);
    },
  );

  test("it sounds after half a minute without a fix, and that does not put off the alarm for a drag", () => {
    const it = anchored();
    it.use("30");
    it.simulator.faults.lostSky = true;
    expect(it.use("35")).toContain("ANCHOR | No fix");
    it.simulator.faults.lostSky = false;
    it.hold("back");
    until(it, () => it.says().includes("You have drifted"), 30);
  });
});

describe("stray fixes", () => {
  const minutes = (degrees, digits) =>
    `${Math.floor(degrees)}`.padStart(digits, 0) + (60 * (degrees % 1)).toFixed(5).padStart(8, 0);

  /** A fix each second: metres north of 48.1° N, 11.5° E, or a place; and knots. Gives the seconds of the alarms. */
  function sail(fixes, radius = 50) {
    const alarms = [];
    const receiver = new Receiver({ drivers: DRIVERS });
    const onEvent = (code) => code === event.DRAGGING && alarms.push(Math.floor(receiver.now / 1000));
    const navigator = new Navigator({ receiver, storage: new MemoryStorage(), onEvent });
    navigator.anchor.drop(radius);
    fixes.forEach((fix, second) => {
      const [north, knots = 0] = [fix].flat();
      const [latitude, longitude] = north === "zero" ? [0, 0] : [48.1 + north / 111200, 11.5];
      const time = new Date(1000 * second).toISOString().slice(11, 19).replaceAll(":", "");
      navigator.tick(1000 * second);
      const place = `${minutes(latitude, 2)},N,${minutes(longitude, 3)},E`;
      navigator.push(Buffer.from(sentence(`GPRMC,${time},A,${place},${knots},0.0,150624,,,A`)));
      for (let tick = 1; tick < 20; tick++) navigator.tick(1000 * second + 50 * tick);
    });
    return { alarms, odometer: navigator.trip.odometer, points: navigator.track.count, navigator };
  }
  const still = (seconds, north = 0) => Array(seconds).fill(north);

  test.each([
    ["one 80 m off", [80]],
    ["two 80 m off", [80, 80]],
    ["three that disagree", [80, -300, 900]],
    ["one at 0, 0", ["zero"]],
    ["twenty at 0, 0", still(20, "zero")],
    ["one far off, with a speed to match", [[5000, 900]]],
  ])("%s: no alarm, no distance, no track point and no speed", (_, strays) => {
    const { navigator, ...result } = sail([...still(12), ...strays, ...still(12)]);
    expect([result, navigator.trip.maximumSpeed]).toEqual([{ alarms: [], odometer: 0, points: 1 }, 0]);
  });

  test.each(["zero", 3000])("a first fix at %s is not where the anchor falls", (first) => {
    expect(sail([first, first === "zero" ? first : 0, ...still(20)])).toMatchObject({
      alarms: [],
      odometer: 0,
      points: 1,
    });
  });

  test("one just outside a small circle is no drag", () => {
    expect(sail([...still(12), 15, ...still(12)], 10).alarms).toEqual([]);
  });

  test("a jump that lasts sounds within 10 s, and is not distance run", () => {
    const { alarms, odometer } = sail([...still(12), ...still(20, 80)]);
    expect([alarms.length, alarms[0] <= 12 + 10, odometer]).toEqual([1, true, 0]);
  });

  test("so does a fast drift that the receiver gives no speed for", () => {
    const { alarms } = sail([...still(12), ...Array.from({ length: 20 }, (_, i) => 40 * (i + 1))]);
    expect(alarms[0]).toBeLessThanOrEqual(13 + 10);
  });

  test("the average speed never exceeds the maximum", () => {
    const drift = Array.from({ length: 600 }, (_, i) => 0.3 * i);
    const { trip } = sail([...drift, [180.5, 1], [181, 1], [181.5, 1], 181.5]).navigator;
    expect([trip.distance > 150, trip.averageSpeed]).toEqual([true, trip.maximumSpeed]);
  });
});

test("the odometer can be reset, and asks first", () => {
  const it = start(UNDER_WAY);
  it.run(100);
  it.turnTo("Trip");
  expect(it.use("enter down enter")).toContain("Reset?");
  it.hold("enter");
  expect([it.navigator.trip.odometer < 20, it.navigator.trip.distance > 400]).toEqual([true, true]);
  expect(start({}, { storage: it.storage }).navigator.trip.odometer).toBe(0);
});

describe("man overboard", () => {
  const placeOf = ({ navigator }, person) => {
    const place = {};
    navigator.overboard.get(place, person);
    return place;
  };

  test("has the place of the first touch, and a screen", () => {
    const it = start(UNDER_WAY);
    it.run(20.7);
    const touched = { ...it.navigator.here };
    expect(it.hold("mark", 3)).toMatch(/^ALARM \| MOB {2}\| 3D .* OVERBOARD \| Position marked/);
    expect(apart(placeOf(it), touched)).toBeLessThan(0.1);
    it.hold("enter");
    expect(it.use("17")).toMatch(
      /^Overboard \| MOB {2}\| 3D \| S33°51\.40\d' \| W170°39\.(19|20)\d' \| Range \| (9[6-9]|10\d)m \| Brg \| 2(69|70|71)°T \| Time \| 0:2[01]$/,
    );
  });

  test("a second keeps the first, and each ends only on confirmation", () => {
    const it = start(UNDER_WAY);
    it.run(20);
    it.hold("mark", 1.2);
    const first = placeOf(it);
    it.run(20);
    expect(it.hold("mark", 1.2)).toContain("Number 2 is marked");
    const second = placeOf(it, 1);
    for (const name of "enter mark enter mark down down down enter".split(" ")) it.hold(name);
    expect(it.says()).toContain("End man overboard");
    expect([it.navigator.stop(), apart(first, second) > 90]).toEqual([false, true]);
    expect(it.navigator.guidance.destination).toMatchObject(first);

    it.use("back page");
    it.turnTo("Overboard");
    expect([it.hold("enter"), it.hold("back")]).toEqual([
      expect.stringContaining("Recovered?"),
      expect.stringMatching(/^Overboard/),
    ]);
    it.use("enter enter");
    expect(it.navigator.guidance.destination).toMatchObject(second);
    expect(it.use("enter enter")).toMatch(/^Satellites \| 3D/);
    expect(it.navigator.guidance.active).toBe(false);
  });

  test("with the store full it is still kept, through a power cut too", () => {
    const it = start(UNDER_WAY, { waypoints: 25 });
    for (let slot = 0; slot < 25; slot++) it.handheld.waypoints.put(slot, named(`P${slot}`));
    expect(it.use("15 mark")).toContain("Store full");
    it.hold("mark", 1.1);
    expect(start(it.simulator, { storage: it.storage, waypoints: 25 }).use("20")).toMatch(
      /^Overboard .* Range \| 1[01]\dm .* Time \| 0:2[12]$/,
    );
  });

  test("with no fix it says how old the place is, and with none ever, that nothing was marked", () => {
    const it = start(UNDER_WAY);
    expect(it.hold("mark", 1.2)).toContain("No position is known");
    it.use("back 20");
    it.simulator.faults.lostSky = true;
    it.run(600);
    expect(it.hold("mark", 1.2)).toMatch(/No fix! The place \| marked is (9:59|10:0\d) old/);
    expect(it.hold("enter")).toMatch(/^Old place!/);
  });

  test("a fifth is refused, and says so", () => {
    const it = start(UNDER_WAY);
    it.run(10);
    for (let i = 0; i < 4; i++) it.use("long:mark enter");
    expect([it.use("long:mark"), it.navigator.overboard.count]).toEqual([
      expect.stringContaining("This one was not"),
      4,
    ]);
  });

  test("one that the first release stored goes on", () => {
    const content = Buffer.alloc(112);
    [
      [13, 2],
      [19, -338000000],
      [20, -1706000000],
    ].forEach(([field, value]) => content.writeInt32BE(value, 4 * field));
    const it = start({}, { storage: memoryStorage(new Map([[32, record(16, content)]])) });
    expect([it.use("10").split(" | ")[0], placeOf(it)]).toEqual(["Overboard", { latitude: -33.8, longitude: -170.6 }]);
  });
});

test("an anchor watch that the first release stored goes on", () => {
  const content = Buffer.alloc(112);
  [
    [5, 4],
    [23, -338567890],
    [24, -1706543210],
  ].forEach(([field, value]) => content.writeInt32BE(value, 4 * field));
  const it = start(DRAGGING, { storage: memoryStorage(new Map([[32, record(16, content)]])) });
  expect(it.navigator.anchor).toMatchObject({ radius: 50, latitude: HOME.latitude });
  expect(it.use("120")).toContain("You have drifted");
});

describe("guidance", () => {
  function guided(model = UNDER_WAY) {
    const it = start(model);
    it.handheld.waypoints.put(0, named("Reef", from(0, 3000)));
    it.run(10);
    it.navigator.goTo(0);
    return it;
  }

  test.each(["lostSky", "unplugged"])("sounds once when the fix goes by %s, and offers no old steering", (fault) => {
    const it = guided();
    it.simulator.faults[fault] = true;
    expect([it.use("10"), it.beeps > 0]).toEqual([expect.stringMatching(/^ALARM .* FIX LOST/), true]);
    expect(it.navigator.guidance).toMatchObject({ distance: NaN, bearing: NaN, crossTrack: NaN, timeToGo: NaN });
    it.hold("back");
    expect(it.use("120")).not.toContain("ALARM");
  });

  test("follows its waypoint when that is moved or renamed, and ends when it is deleted", () => {
    const it = guided();
    it.turnTo("Waypoints");
    it.use("enter down down enter right #34 enter");
    expect(it.navigator.guidance.destination.latitude).toBeCloseTo(HOME.latitude - 1, 4);
    it.use("up enter up enter");
    expect(it.turnTo("Navigate")).toMatch(/Seef \| 11\dkm/);
    it.turnTo("Waypoints");
    expect(it.use("enter up enter enter")).toContain("The destination | was deleted");
    expect(start({}, { storage: it.storage }).navigator.guidance.active).toBe(false);
  });

  test("on stopping, the compass keeps the last course at the top", () => {
    const it = guided({ route: [from(0, 0, 0), from(0, 200, 40), from(0, 200, 900)] });
    const rim = () => [...it.panel].filter((_, at) => at % 16 < 6 && at >= 16 * 10 && at < 16 * 23).join();
    it.turnTo("Navigate");
    it.run(20);
    const underWay = rim();
    expect([it.use("40"), rim()]).toEqual([expect.stringContaining("0.0km/h"), underWay]);
  });

  test("mark and then enter keeps the destination", () => {
    const it = guided();
    it.hold("mark");
    it.hold("enter");
    expect([it.handheld.waypoints.count, it.navigator.guidance.slot]).toEqual([2, 0]);
  });
});

test("alarms come in the order of their urgency, and none hides another", () => {
  const it = anchored();
  it.handheld.notify(label("Note|a|b"));
  it.handheld.alarm(label("BILGE|a|b"));
  until(it, () => it.navigator.alarms.has(event.DRAGGING));
  it.hold("mark", 1.2);
  it.handheld.alarm(label("FIRE|a|b"));
  const seen = [it.use("1"), ...[1, 2, 3, 4].map(() => it.hold("back"))];
  const gist = (cells) => [cells[0], cells[3], cells.at(-1)].join();
  expect(seen.map((said) => gist(said.split(" | ")))).toEqual([
    "ALARM,OVERBOARD,Any key: 3 more",
    "ALARM,ANCHOR,Any key: 2 more",
    "ALARM,BILGE,Any key: 1 more",
    "ALARM,FIRE,Press any key",
    "Notice,Note,Press any key",
  ]);
  expect(it.buzzing).toBe(false);
});

test.each(seeds(4))(
  "under random keys, holds and faults, no watch or man overboard ends unasked (seed %i)",
  async (seed) => {
    const random = seeded(seed);
    const below = (count) => Math.floor(count * random());
    const buttons = seed % 2 ? undefined : 4;
    const names = buttons
      ? "a b b x y y y".split(" ")
      : "up down down left right enter enter enter back page mark 5".split(" ");
    const yes = buttons ? "y" : "enter";
    const it = anchored(DRAGGING, { buttons });
    const { anchor, overboard } = it.navigator;
    const watch = () => `${anchor.radius} ${anchor.latitude} ${anchor.longitude}`;
    const confirmed = { watch: 0, overboard: 0 };
    for (let i = 0; i < 1500; i++) {
      if (i % 40 === 0) (i % 160 ? calm : upset)(it.simulator, below);
      if (!anchor.armed && it.handheld.hasFix()) anchor.drop(30 + below(500));
      // Left to chance, the keys would seldom find these pages.
      if (below(25) === 0) it.handheld.turnTo(9 + below(2));
      it.run(0.05);
      const name = names[below(names.length)];
      const before = { watch: watch(), placed: !isNaN(anchor.latitude), people: overboard.count, said: it.says() };
      it.hold(name, [0.05, 0.1, 0.1, 0.1, 0.1, 0.1, 0.6, 2][below(8)]);
      if (before.placed && watch() !== before.watch) {
        expect([name, before.said]).toEqual([yes, expect.stringMatching(/^Confirm.*(Watch off|Move it|Resize)\?/)]);
        confirmed.watch++;
      }
      if (overboard.count < before.people) {
        expect([name, before.said]).toEqual([yes, expect.stringMatching(/^Confirm.*Recovered\?/)]);
        confirmed.overboard++;
      }
      if (overboard.count > 0) expect(it.navigator.guidance.destination.name[0]).toBe("M".charCodeAt(0));
      if (i % 200 === 0) await breathe();
    }
    expect(Math.min(confirmed.watch, confirmed.overboard)).toBeGreaterThan(0);
  },
);
