// Typing places as the display shows them. The references are from GeographicLib's GeoConvert and GeodSolve.
import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { key, measureLeg, preference, project, turnBetween, Waypoint } from "../../src/handheld/index.js";
import { seeded } from "../../src/simulator/random.js";
import { hasTool } from "../support/environment.js";
import { named, start } from "../support/handheld.js";
import { apart } from "../support/rig.js";

/** Edits a waypoint that is at `first` until its two lines read as given. */
function type(form, lines, first = { latitude: 1, longitude: 1 }) {
  const it = start({ start: "cold" });
  const { handheld } = it;
  handheld.settings.set(preference.coordinates, form);
  handheld.waypoints.put(0, named("A", first));
  it.turnTo("Waypoints");
  it.use("enter down down enter");
  const editor = handheld.view();
  const wanted = lines.map((line) => line.padEnd(16, "\0")).join("");
  for (let step = 0; step < 40; step++) {
    for (let turn = 0; turn < 30 && editor.letters[editor.cursor] !== wanted.charCodeAt(editor.cursor); turn++)
      handheld.press(key.UP);
    handheld.press(key.RIGHT);
  }
  expect(String.fromCharCode(...editor.letters)).toBe(wanted);
  const said = it.use("enter");
  const waypoint = new Waypoint();
  handheld.waypoints.get(waypoint, 0);
  return Object.assign(waypoint, { said });
}

test("Las Vegas, in band S, is in the northern hemisphere", () => {
  const vegas = { latitude: 36.1699, longitude: -115.1398 };
  expect(apart(type(preference.UTM, ["11S 667304", "N 4004397"]), vegas)).toBeLessThan(2);
  expect(apart(type(preference.MGRS, ["11S PA", "67304 04397"]), vegas)).toBeLessThan(2);
});

test.each([
  [preference.UTM, ["11H 667304", "N 4004397"], "Not in that band"],
  [preference.UTM, ["61S 667304", "N 4004397"], "There is no such place"],
  [preference.UTM, ["11S 067304", "N 4004397"], "There is no such place"],
  [preference.MGRS, ["11S AA", "67304 04397"], "There is no such place"],
  [preference.MGRS, ["11S PM", "67304 04397"], "Not in that band"],
])("format %i refuses %j", (form, lines, reason) => {
  expect(type(form, lines)).toMatchObject({ latitude: 1, longitude: 1, said: expect.stringContaining(reason) });
});

test("a locator is the middle of its cell", () => {
  // JN58td25 is 2 and 5 tenths into the subsquare that starts at 11° 35' E, 48° 7.5' N.
  expect(type(preference.LOCATOR, ["JN58td25", ""])).toMatchObject({
    latitude: expect.closeTo(48 + (7.5 + 0.55 * 2.5) / 60, 6),
    longitude: expect.closeTo(11 + (35 + 0.25 * 5) / 60, 6),
  });
});

describe.skipIf(!hasTool("GeoConvert"))("against GeographicLib", () => {
  const random = seeded(1);
  const run = (program, flags, rows) =>
    execFileSync(program, flags, { input: rows.map((row) => row.join(" ")).join("\n"), encoding: "utf8" })
      .trim()
      .split("\n");

  test("MGRS and UTM references from all over the Earth, the poles too", () => {
    const anywhere = Array.from({ length: 40 }, () => [164 * random() - 80, 360 * random() - 180]);
    const places = [...anywhere, [87, 40], [85.5, -130], [-85, 100], [-81, -20], [60, 4], [78, 15], [0.0001, 9]];
    const [names, grids] = [["-m"], ["-u", "-p", "1"]].map((flags) => run("GeoConvert", flags, places));
    places.forEach(([latitude, longitude], i) => {
      const [, band, square, east, north] = /^(\d*\w)(\w\w)(\d{5})(\d{5})$/.exec(names[i]);
      const [, easting, northing] = grids[i].split(" ").map(Math.floor);
      const first = band.length === 1 ? { latitude: 89, longitude: 0 } : undefined;
      const byMgrs = type(preference.MGRS, [`${band} ${square}`, `${east} ${north}`], first);
      const byUtm = type(preference.UTM, [`${band} ${easting}`, `N ${`${northing}`.padStart(7, 0)}`], first);
      for (const typed of [byMgrs, byUtm]) expect(apart(typed, { latitude, longitude }), names[i]).toBeLessThan(1);
    });
  });

  test("legs short and long, across the antimeridian too, and places by bearing and distance", () => {
    const starts = Array.from({ length: 300 }, (_, i) => [
      170 * random() - 85,
      i % 2 ? 179.9 + 0.1 * random() : 360 * random() - 180,
      360 * random(),
      (10 ** (1 + 5.2 * random())).toFixed(3),
    ]);
    run("GeodSolve", ["-p", "9"], starts).forEach((line, i) => {
      const [latitude, longitude, bearing, distance] = starts[i].map(Number);
      const [toLatitude, toLongitude] = line.split(" ").map(Number);
      const [leg, end] = [{}, {}];
      measureLeg(leg, { latitude, longitude }, { latitude: toLatitude, longitude: toLongitude });
      expect(Math.abs(leg.distance - distance)).toBeLessThan(0.05);
      expect(Math.abs(turnBetween(leg.bearing, bearing))).toBeLessThan(0.001);
      project(end, { latitude, longitude }, bearing, distance);
      measureLeg(leg, end, { latitude: toLatitude, longitude: toLongitude });
      expect(leg.distance).toBeLessThan(0.2);
    });
  });
});
