import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { replay } from "../../src/cli/handheld/replay.js";
import { storageIn } from "../../src/cli/memory-storage.js";
import { Receiver } from "../../src/core/index.js";
import { preference, Waypoint } from "../../src/handheld/index.js";
import { allDrivers } from "../../src/messages/drivers.js";
import { Simulator } from "../../src/simulator/index.js";
import { CAPTURES, hasCaptures } from "../support/environment.js";
import { from, HOME, named, start } from "../support/handheld.js";
import { apart, memoryStorage } from "../support/rig.js";
import { record, tornWrites } from "../support/storage.js";

const stored = ({ handheld }, slot) => {
  const waypoint = new Waypoint();
  handheld.waypoints.get(waypoint, slot);
  return waypoint;
};

describe.each(["jupiter", "jupiter-nmea", "trimble"])("with a %s", (receiver) => {
  test("mark a place, travel, go back to it, arrive", () => {
    const it = start({
      receiver,
      route: [
        from(0, 0, 0),
        from(0, 0, 30),
        from(1000, 0, 130),
        from(1000, 0, 150),
        from(500, 100, 200),
        from(0, 0, 250),
      ],
    });
    expect(it.use("mark")).toContain("No fix | There is no position");
    expect(it.use("back 15 mark")).toMatch(/^Marked \| 3D \| WP001 \| S33°51\.40\d' W170°39\.2[56]\d' \| Done/);
    it.use("back 120");
    expect(it.turnTo("Waypoints")).toMatch(/WP001 \| (1\.00km|99\dm) \| New... \| 99 free/);
    expect(it.use("enter enter 1")).toMatch(
      /^Navigate \| 3D \| WP001 \| (1\.00km|99\dm) \| Brg \| 180°T \| XTE \| .?[0-2]m \| TTG \| -- \| 0\.0km\/h \| --$/,
    );
    it.run(199.5 - it.simulator.elapsed / 1000);
    // It is east of a line that runs south, so the way back is to the right.
    expect(it.says()).toMatch(/\| 5[0-3]\dm \| Brg \| 19[01]°T \| XTE \| ▸(9\d|10\d)m \| TTG \| 0:5\d/);
    expect(it.beeps).toBe(0);
    expect(it.use("55")).toContain("ALARM | 3D | Arrived");
    expect(it.beeps).toBeGreaterThan(3);
    expect([it.use("enter 5"), it.buzzing]).toEqual([expect.stringMatching(/^Navigate \| 3D \| WP001 \| \dm/), false]);
    expect(it.use("enter enter")).toContain("No destination");
    expect(it.turnTo("Trip")).toMatch(
      /Speed km\/h \| 0\.0 \| Trip km \| (1\.99|2\.0[0-2]) \| Moving \| 3:(19|2[01]) \| Avg km\/h \| 3[56]\.\d/,
    );
  });

  test("an hour standing still adds no distance", () => {
    const it = start({ receiver });
    it.simulator.drive(it.handheld, 3600000, 100);
    it.turnTo("Trip");
    expect(it.use("down")).toMatch(/Max km\/h \| 0\.0 \| Stopped \| 59:\d\d \| Total km \| 0\.00/);
    expect([it.handheld.track.count, it.storage.writes]).toEqual([1, 1]);
  });

  test("an old position never looks current", () => {
    const it = start({ receiver });
    it.use("15 page");
    it.simulator.faults.lostSky = true;
    expect(it.use("5")).toMatch(
      /^Position \| (NO FIX|STALE) \| (No fix|Fix lost) .* \| Last fix, 0:0\d ago: \| S33°51/,
    );
    it.simulator.faults.unplugged = true;
    expect(it.use("12")).toMatch(/^Position \| NO GPS \| No GPS \| Receiver is silent \| Last fix, 0:1\d ago/);
    expect(it.turnTo("Navigate")).toContain("No GPS");
    expect(it.turnTo("Map")).toContain("Old position");
    expect(it.turnTo("Trip")).toContain("Speed km/h | --");
    expect(it.turnTo("Clock")).toContain("No fix: running free");
  });

  test("the clock keeps local time", () => {
    const it = start({ receiver, time: Date.UTC(2026, 11, 31, 23, 30) });
    it.choose("Time zone").use("right right right 15");
    it.turnTo("Clock");
    it.run(40.7 - it.simulator.elapsed / 1000);
    expect(it.says()).toMatch(
      /^Clock \| 3D \| 00:15:(39|40) \| Friday \| 1 Jan 2027 \| Time zone UTC\+0:45 \| Set by satellite$/,
    );
  });
});

test.each(["jupiter", "trimble"])(
  "a change of the mask reaches a %s in one write, and holds after a power cut",
  (receiver) => {
    const it = start({ receiver });
    const { simulator } = it;
    it.use("15");
    const before = Math.round(simulator.settings.elevationMask);
    expect(it.choose("Mask").use("2")).toContain(`Mask | ${before}° | As the receiver has it`);
    const { writes } = simulator.counters;
    expect(it.use("right right right")).toContain(`Mask | ? ${before + 3}° | Sending...`);
    expect(it.use("5")).toContain(`Mask | ✓ ${before + 3}° | Receiver confirms`);
    expect([Math.round(simulator.settings.elevationMask), simulator.counters.writes]).toEqual([before + 3, writes + 1]);
    const again = start({ receiver }, { storage: it.storage });
    again.run(15);
    expect(Math.round(again.simulator.settings.elevationMask)).toBe(before + 3);
  },
);

test("the mask steps from the receiver's own value, though it is changed as soon as it is reached", () => {
  const it = start({}, { width: 240, height: 128 });
  it.use("15");
  const before = Math.round(it.simulator.settings.elevationMask);
  it.turnTo("Set-up");
  it.use(`2 ${"down ".repeat(9)}right 5`);
  expect(Math.round(it.simulator.settings.elevationMask)).toBe(before + 1);
});

test("a setting that fails says how", () => {
  const deaf = start();
  deaf.use("10");
  deaf.choose("Mask").simulator.faults.ignoredCommands = true;
  expect(deaf.use("right 30")).toMatch(/Mask \| ! \d+° \| No answer/);
  expect(start({ receiver: "trimble" }).choose("Power save").use("10 right 3")).toContain("Not on this receiver");
});

// The grids are from GeoConvert: 33.856789 S, 170.654321 W.
test.each([
  [0, "S33.85679° | W170.65432°"],
  [1, "S33°51.407' | W170°39.259'"],
  [2, `S33°51'24.4" | W170°39'15.6"`],
  [3, "2H 531976 | N 6253669"],
  [4, "02H NH | 31976 53669"],
  [5, "AF46qd14"],
])("format %i shows %s, and takes it back", (format, shown) => {
  const it = start();
  it.handheld.waypoints.put(0, named("A"));
  it.choose("Position").use(
    Array((format + 5) % 6 || 6)
      .fill("right")
      .join(" "),
  );
  it.turnTo("Waypoints");
  expect(it.use("enter")).toContain(shown.replace(" |", ""));
  // Changed and changed back, it is read from the digits. A locator names a cell some 700 m across.
  it.use("down down enter right up down enter");
  expect(apart(stored(it, 0), HOME)).toBeGreaterThan(0);
  expect(apart(stored(it, 0), HOME)).toBeLessThan(format === 5 ? 450 : 2);
});

test("units and the datum change what is shown, and not what is stored", () => {
  const it = start({ position: { latitude: 51.4778, longitude: -0.0015, height: 92 } });
  it.use("10 mark back");
  it.choose("Units").use("left");
  it.choose("Datum").use(`enter ${"right ".repeat(20)}down down down down down enter`);
  // On the Ordnance Survey's datum, Greenwich is within a few metres of the meridian.
  expect(it.turnTo("Position")).toMatch(/N51°28\.6[34]\d' \| E000°00\.00\d' \| Alt 14\dft \| ±\dft \| OSB 1936-Mean/);
  expect(stored(it, 0).longitude).toBeCloseTo(-0.0015, 4);
});

test("a waypoint is made, named, refused a wrong position, and deleted", () => {
  const it = start({ start: "cold" });
  it.turnTo("Waypoints");
  expect(it.use("enter enter right #9100000 enter")).toContain("There is no such place");
  expect(it.use("back enter right #4860000 enter")).toContain("There is no such place");
  expect(it.use("back enter right #4830500 up right #12315250 enter")).toContain("N48°30.500' W123°15.250'");
  expect(it.use("down enter up up right right #7 enter")).toContain("YP701");
  expect(it.use("down down enter back")).toContain("YP701");
  expect(it.use("enter enter")).toBe("Waypoints | NO FIX | New... | 100 free | Order | By name");
});

test("a name that is in use, and none at all, are refused with the reason", () => {
  const it = start();
  for (const name of "AB") it.handheld.waypoints.put(it.handheld.waypoints.count, named(name));
  it.turnTo("Waypoints");
  expect(it.use("enter down enter up enter")).toContain("That name is in use");
  expect(it.use("down down enter")).toContain("It needs a name");
  expect(it.use("back back")).toMatch(/^Waypoints \| .* \| A \| B \|/);
});

test("a first place and time reach the receiver and speed up a warm start", () => {
  const it = start({ start: "cold" });
  it.simulator.faults.lostSky = true;
  expect(it.choose("First place").use("3 enter up right #3351 enter 2")).toContain("Sent to receiver");
  expect(it.choose("First time").use("enter #202613011200 enter")).toContain("There is no such time");
  expect(it.use("#202612011234 enter 5")).toContain("Sent to receiver");
  expect(new Date(it.handheld.receiver.fix.time).toISOString()).toMatch(/^2026-12-01T12:34:0/);
  expect(it.turnTo("Clock")).toMatch(/12:34:0\d \| Tuesday \| 1 Dec 2026/);
});

test("a full track goes on unasked and keeps its start, until it is cleared", () => {
  const it = start(
    { route: Array.from({ length: 200 }, (_, i) => from(100 * i, 100 * (i % 2), 10 * i)) },
    { trackPoints: 50 },
  );
  expect(it.use("760")).toMatch(/^Satellites/);
  const { track } = start({}, { storage: it.storage }).handheld;
  const [first, last] = [{}, {}];
  track.get(last, track.count - 1);
  expect(track.count).toSatisfy((count) => count > 25 && count <= 50);
  expect([track.get(first, 0), apart(first, HOME) < 60]).toEqual([true, true]);
  expect(apart(last, it.navigator.here)).toBeLessThan(150);
  it.choose("Clear track").use("enter enter 30");
  expect(start({}, { storage: it.storage }).handheld.track.count).toBeLessThan(6);
});

test("100 waypoints, 500 track points and the settings survive a power cut at any byte of a change", () => {
  const it = start();
  it.run(10);
  it.handheld.track.clear();
  for (let i = 0; i < 500; i++) it.handheld.track.add(from(i, 0), 1.8e12, false);
  for (let i = 0; i < 99; i++) it.handheld.waypoints.put(i, named(`P${i}`));
  it.choose("Units").use("right 10");
  const seen = new Set();
  for (const storage of tornWrites(it.storage, () => it.use("mark 3"))) {
    const { waypoints, track, settings } = start(it.simulator, { storage }).handheld;
    seen.add([waypoints.count, track.count, settings.get(preference.units)].join());
  }
  expect([...seen].sort()).toEqual(["100,500,1", "99,500,1"]);
  const again = start({}, { storage: it.storage });
  again.use("10");
  again.turnTo("Waypoints");
  expect(again.use("up 8")).toMatch(/P98 \| \dm \| WP001 \| \dm \| New... \| 0 free/);
});

test("a storage that fails says so, and nothing is shown as saved", () => {
  const it = start({}, { storage: { read: () => 0, write: () => false } });
  expect(it.use("10 back mark")).toContain("Not saved");
  expect(it.handheld.waypoints.count).toBe(0);
});

test("a later version's records, and those beyond a lower capacity, are left as they are", () => {
  const theirs = record(32, "later", { version: 2 });
  const storage = memoryStorage(new Map([[64, theirs]]));
  const it = start({}, { storage });
  expect(it.use("10")).toContain("Newer data");
  it.use("back mark");
  expect([storage.slots.get(64), storage.slots.has(65), it.handheld.waypoints.next(-1)]).toEqual([theirs, false, 25]);
  start({}, { storage, waypoints: 25 }).use("10 back mark");
  expect(start({}, { storage }).handheld.waypoints.count).toBe(1);
});

test("a version 1 store opens whole", () => {
  const it = start(
    { start: "cold" },
    { storage: storageIn(JSON.parse(readFileSync("test/samples/v1/handheld.json", "utf8"))) },
  );
  const point = {};
  it.handheld.track.get(point, 50);
  expect([it.handheld.track.count, point, it.handheld.track.timeOf(50)]).toEqual([
    51,
    { latitude: 52.5, longitude: -4.25 },
    1796126450000,
  ]);
  expect(stored(it, 26)).toMatchObject({ latitude: -33.5, longitude: 151.25, altitude: 12 });
  expect(it.turnTo("Navigate")).toContain("To Harbour");
  expect(it.turnTo("Trip")).toContain("Trip NM | 1.00 | Moving | 10:00");
  expect(it.turnTo("Waypoints")).toContain("Harbour | New... | 99 free");
  expect(it.turnTo("Set-up")).toContain(
    "Units | Nautical | Position | UTM | Datum | WGS 84 | Time zone | -5:00 | Arrival | 50m",
  );
});

test("diagnostics names the receiver and runs its test", () => {
  const it = start();
  it.use("10");
  expect(it.turnTo("Diagnostics")).toContain(
    "Receiver | Jupiter | Firmware | 2.30 | Protocol | Binary | Line | 9600 N | Commands | Heard",
  );
  expect(it.use("enter enter 10 down down down down down")).toContain("Self-test | Passed");
});

test.each([
  [{ receiver: "ublox-m8", binary: true }, "u-blox | Firmware | 18.00 | Protocol | UBX"],
  [{ receiver: "mediatek" }, "MediaTek | Firmware | 2.31 | Protocol | NMEA"],
])("diagnostics names a module, %o", (model, named) => {
  const simulator = new Simulator(model);
  const it = start(simulator, { receiver: new Receiver({ drivers: allDrivers, onLine: simulator.setLine }) });
  it.use("10");
  expect(it.turnTo("Diagnostics")).toContain(`Receiver | ${named} | Line | 9600 N | Commands | Heard`);
  expect(simulator.counters.writes).toBe(0);
});

test.skipIf(!hasCaptures())("the odometer stays at 0 through a real receiver's wandering", async () => {
  const it = start();
  (await replay(`${CAPTURES}/jupiter/zodiac.log`)).drive(it.handheld, 21500);
  expect([it.navigator.here.latitude, it.navigator.trip.odometer]).toEqual([expect.closeTo(52.0626, 4), 0]);
});
