// Waypoints, routes and the track, in and out of the data port.
import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { preference, Waypoint } from "../../src/handheld/index.js";
import { aboard, coordinates, nameOf, pointsOf, routeOf } from "../support/boat.js";
import { damage, random } from "../support/bytes.js";
import { seeds } from "../support/effort.js";
import { hasTool } from "../support/environment.js";
import { from, HOME, named } from "../support/handheld.js";
import { sentence } from "../support/nmea.js";
import { apart } from "../support/rig.js";

function quiet(options) {
  const boat = aboard(options);
  boat.navigator.settings.set(preference.sentences, 0);
  boat.ask = (body) => (boat.send(body), boat.wait(2).map((line) => line.slice(1, -5)));
  return boat;
}

function waypointsOf({ navigator: { waypoints } }) {
  const all = [];
  for (let slot = waypoints.next(-1); slot >= 0; slot = waypoints.next(slot)) {
    const point = new Waypoint();
    waypoints.get(point, slot);
    all.push({ name: nameOf(point), latitude: point.latitude, longitude: point.longitude });
  }
  return all;
}

const wpl = (name, north = 0) => `GPWPL,${coordinates(from(north, 0))},${name}`;
const names = (points) => points.map(({ name }) => name);
const roughly = (points, digits) =>
  points.map(({ name, latitude, longitude }) => ({
    name,
    latitude: expect.closeTo(latitude, digits),
    longitude: expect.closeTo(longitude, digits),
  }));

describe.skipIf(!hasTool("gpsbabel"))("GPSBabel", () => {
  const PLACES = [
    ["QUAY", 50.7654321, -1.2987654],
    ["FIJI", -16.9999999, 179.9999999],
    ["HORN", -55.98, -67.2891667],
    ["NULL1", 0.0001, -0.0001],
  ].map(([name, latitude, longitude]) => ({ name, latitude, longitude }));
  const convert = (format, input, to) =>
    execFileSync("gpsbabel", ["-w", "-i", format, "-f", "-", "-o", to, "-F", "-"], { input, encoding: "utf8" });

  test("reads our WPL", () => {
    const boat = quiet();
    PLACES.forEach((place, slot) => boat.navigator.waypoints.put(slot, named(place.name, place)));
    boat.port.sendWaypoints();
    const gpx = convert("nmea", boat.wait(2).join(""), "gpx");
    const read = [...gpx.matchAll(/<wpt lat="(.*?)" lon="(.*?)">.*?<name>(.*?)</gs)];
    expect(read.map(([, lat, lon, name]) => ({ name, latitude: +lat, longitude: +lon }))).toEqual(roughly(PLACES, 6));
  });

  test("writes WPL that we read", () => {
    const boat = quiet();
    const points = PLACES.map(
      (place) => `<wpt lat="${place.latitude}" lon="${place.longitude}"><name>${place.name}</name></wpt>`,
    );
    boat.port.push(Buffer.from(convert("gpx", `<gpx version="1.0">${points.join("")}</gpx>`, "nmea")));
    expect(waypointsOf(boat.restarted())).toEqual(roughly(PLACES, 4));
  });
});

describe("WPL", () => {
  test("moves the waypoint of its name, and costs no write when it comes again", () => {
    const boat = quiet();
    boat.send(wpl("Buoy"), wpl(" Buoy          ", 100));
    const { writes } = boat.storage;
    boat.send(wpl("Buoy", 100));
    expect([waypointsOf(boat), boat.storage.writes]).toEqual([roughly([{ name: "Buoy", ...from(100, 0) }], 6), writes]);
  });

  test.each([
    "GPWPL,9100.000,N,00000.000,E,A",
    "GPWPL,5060.001,N,00000.000,E,A",
    "GPWPL,5000.000,N,18000.001,E,A",
    "GPWPL,5000.000,E,00100.000,N,A",
    "GPWPL,-5000.000,N,00100.000,E,A",
    "GPWPL,,,,,A",
    "GPWPL,5000.000,N,00100.000,E,",
    "GPWPL,5000.000,N",
  ])("%s is refused and counted", (body) => {
    const boat = quiet();
    boat.send(body);
    expect([waypointsOf(boat), boat.port.refused]).toEqual([[], 1]);
  });

  test("with a wrong checksum or none, or cut short, is rejected and counted", () => {
    const boat = quiet();
    const good = sentence(wpl("A"));
    boat.port.push(Buffer.from(`${good.replace(",A", ",B")}$${wpl("C")}\r\n${good.slice(0, 20)}${good}`));
    expect([names(waypointsOf(boat)), boat.port.rejected]).toEqual([["A"], 3]);
  });
});

describe("RTE", () => {
  test("names that differ only after the tenth letter, or outside ASCII, stay different places", () => {
    const boat = quiet();
    const given = ["Harbour entrance N", "Harbour entrance S", "^C4s", "^D6s"];
    boat.send(...given.map((name, i) => wpl(name, 100 * i)), `ECRTE,1,1,c,In,${given}`);
    const points = pointsOf(boat.routes, 0);
    expect(points.map((point) => Math.round(apart(point, HOME) / 100))).toEqual([0, 1, 2, 3]);
    expect(names(points).join()).toMatch(/^(Harbour#\w\w,){2}\?s#\w\w,\?s#\w\w$/);
  });

  test("fifty points with awkward names go from one navigator to another, whose waypoints are full", () => {
    const [one, other] = [quiet(), quiet({ waypoints: 25 })];
    const points = Array.from({ length: 50 }, (_, i) => named(`${i}${",*^$ab".slice(i % 6)}`, from(100 * i, i)));
    for (let slot = 0; slot < 25; slot++) other.navigator.waypoints.put(slot, named(`Own ${slot}`));
    one.routes.put(3, routeOf("A,B", points));
    one.port.sendRoutes();
    other.port.push(Buffer.from(one.wait(20).join("")));
    expect(pointsOf(other.routes, 0)).toEqual(roughly(pointsOf(one.routes, 3), 6));
    expect([other.routes.find(routeOf("A,B", []).name), waypointsOf(other).length]).toEqual([0, 25]);
  });

  test.each([
    ["is cut short", ["2,1,c,Old,B"]],
    ["misses a sentence", ["3,1,c,Old,B", "3,3,c,Old,A"]],
    ["misses its start", ["2,2,c,Old,B"]],
    ["goes on as another", ["2,1,c,Old,B", "2,2,c,New,A"]],
    ["names an unknown point", ["1,1,c,Old,B,Nowhere,A"]],
    ["has no points", ["1,1,c,Old"]],
    ["has 51", [1, 2, 3].map((number) => `3,${number},c,Old${",B".repeat(17)}`)],
  ])("one that %s leaves the stored route as it was", (_, fields) => {
    const boat = quiet();
    boat.send(wpl("A"), wpl("B", 100), "GPRTE,2,1,c,Old,A", "GPRTE,2,2,c,Old,B");
    boat.send(...fields.map((rest) => `GPRTE,${rest}`));
    expect([boat.routes.count, names(pointsOf(boat.routes, 0))]).toEqual([1, ["A", "B"]]);
  });
});

describe("$PJGP", () => {
  test("a route is stored only at its commit, and each request may come twice", () => {
    const boat = quiet();
    const twice = (body) => [boat.ask(`PJGP,7,${body}`), boat.ask(`PJGP,7,${body}`)].join(" ");
    for (const body of ["R,0,2,Out", "P,0,500000000,-10000000,A", "P,1,-5,1799999999,B^2C"])
      expect(twice(body)).toBe("PJGP,7,K PJGP,7,K");
    expect([twice("C,3"), boat.routes.count]).toEqual(["PJGP,7,X PJGP,7,X", 0]);
    expect([twice("C,2"), boat.routes.count]).toEqual(["PJGP,7,K PJGP,7,K", 1]);
    expect(["r,0", "p,0,1", "p,0,2", "r,1"].flatMap((body) => boat.ask(`PJGP,8,${body}`))).toEqual([
      "PJGP,8,R,0,2,Out",
      "PJGP,8,P,1,-5,1799999999,B^2C",
      "PJGP,8,E",
      "PJGP,8,E",
    ]);
  });

  test("the track goes out, asked or unasked", () => {
    const boat = quiet();
    boat.navigator.track.add({ latitude: -1.5, longitude: 2.25 }, 86400000 * 20000 + 61000, true);
    boat.navigator.track.add({ latitude: 1, longitude: -2 }, NaN, false);
    const points = ["T,0,-15000000,22500000,20000,61,1", "T,1,10000000,-20000000,,,0"];
    expect(boat.ask("PJGP,9,t,0")).toEqual([...points, "E,2"].map((rest) => `PJGP,9,${rest}`));
    boat.port.sendTrack();
    expect(boat.wait()).toEqual(points.map((rest) => sentence(`PJGP,,${rest}`)));
  });

  describe("a track that wraps while it goes out", () => {
    const secondsIn = (lines) => lines.map((line) => Number(line.split(",")[7]));
    const range = (first, end) => Array.from({ length: end - first }, (_, i) => first + i);

    function withTrack() {
      const boat = quiet();
      for (const second of range(1, 151)) boat.navigator.track.add(HOME, 1000 * second, false);
      return boat;
    }

    test("breaks off the batch that was asked for", () => {
      const boat = withTrack();
      boat.send("PJGP,9,t,60");
      const before = secondsIn(boat.wait(0.3));
      boat.navigator.track.wrap();
      expect(before).toEqual(range(61, 61 + before.length));
      expect(boat.wait()).toEqual([sentence("PJGP,9,X")]);
    });

    test.each([1, 7])("is listed on from the last point, %i seconds in", (seconds) => {
      const boat = withTrack();
      boat.port.sendTrack();
      const before = secondsIn(boat.wait(seconds));
      boat.navigator.track.wrap();
      expect(secondsIn(boat.wait(20))).toEqual(range(Math.max(51, before.at(-1) + 1), 151));
    });
  });
});

test.each(seeds(4))("junk harms nothing that is stored, and steering goes on (seed %i)", (seed) => {
  const below = random(seed * 7919);
  const pick = (items) => items[below(items.length)];
  const FIELDS = [
    "",
    "0",
    "1",
    "2",
    "-1",
    "0.5",
    "49",
    "50",
    "999",
    "1e9",
    "9".repeat(40),
    "-",
    ".",
    "N",
    "A",
    "^",
    "^00",
    "^FF^2",
    "\xff",
  ];
  const GOOD = [
    wpl("A"),
    "GPRTE,1,1,c,B,A,A",
    "PJGP,1,R,0,1,C",
    "PJGP,1,P,0,1,1,D",
    "PJGP,1,C,1",
    "PJGP,1,W,0,1,1,1,E",
  ];
  const ASKS = ["S", "w,0", "r,0", "p,0,0", "t,0"].map((request) => `PJGP,1,${request}`);
  const mutant = () => pick([...GOOD, ...ASKS]).replace(/(?<=,)[^,]*/g, (field) => (below(4) ? field : pick(FIELDS)));
  const junk = [
    () => Uint8Array.from({ length: below(300) }, () => below(256)),
    () => damage(Buffer.from(sentence(pick(GOOD))), below, 1 + below(3)),
    () => Buffer.from(sentence(mutant())),
    () => Buffer.from(sentence(mutant())),
  ];
  const boat = aboard();
  boat.navigator.waypoints.put(0, named("Mine"));
  boat.routes.put(0, routeOf("Mine", [[0, 0], [1000, 0]])); // prettier-ignore
  boat.lieAt(from(100, 0));
  boat.follower.follow(0);
  const mine = (one) => [waypointsOf(one)[0], pointsOf(one.routes, 0), one.target()];
  const before = mine(boat);
  for (let second = 0; second < 400; second++) {
    for (let i = 0; i < 8; i++) boat.port.push(pick(junk)());
    boat.fix(boat.place);
  }
  const again = boat.restarted();
  expect([mine(again), waypointsOf(again), again.routes.damaged]).toEqual([before, waypointsOf(boat), false]);
  for (const { name, latitude, longitude } of waypointsOf(again))
    expect([/^[ -~]+$/.test(name), Math.abs(latitude) <= 90, Math.abs(longitude) <= 180]).toEqual([true, true, true]);
  const lines = boat.lines.map(({ text }) => text);
  expect(lines.filter((line) => line.length > 82 || line !== sentence(line.slice(1, -5)))).toEqual([]);
  expect(lines.filter((line) => line.startsWith("$GPAPB,A")).length).toBeGreaterThan(200);
  expect(Math.min(boat.port.accepted, boat.port.refused, boat.port.rejected)).toBeGreaterThan(20);
});
