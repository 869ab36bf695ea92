import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { DATUM_COUNT, datumNames, loadDatum } from "../../../src/core/datums.js";
import * as gps from "../../../src/core/index.js";
import { random } from "../../support/bytes.js";
import { hasTool } from "../../support/environment.js";

const below = random(2026);
const within = (limit) => Number(((below(2e9) / 1e9 - 1) * limit).toFixed(9));
const EDGES = [
  [90, 0],
  [-90, 45],
  [89.9999, 10],
  [0, 180],
  [0, -180],
  [45, 179.99999],
  [-45, -179.99999],
  [0, 0],
  [60, 3],
  [63.9, 2.9],
  [72, 8.99],
  [78, 9],
  [78, 21],
  [80, 33],
  [83.99, 41.9],
  [84, 10],
  [-80, 5],
  [-80.01, -100],
];
const places = [
  ...EDGES,
  ...Array.from({ length: 2000 }, (_, i) => [
    i % 10 ? within(90) : Math.sign(within(1)) * (85 + within(5)),
    within(180),
  ]),
].map(([latitude, longitude]) => ({ latitude, longitude, height: 4000 + within(4400) }));

/** A line of words for each line of numbers. */
const ask = (command, rows) =>
  execFileSync(command.split(" ")[0], command.split(" ").slice(1), {
    input: rows.map((row) => `${row.map((value) => value.toFixed(10)).join(" ")}\n`).join(""),
    encoding: "utf8",
  })
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/));
const triples = places.map(({ latitude, longitude, height }) => [latitude, longitude, height]);
const pairs = triples.map((triple) => triple.slice(0, 2));
const result = (convert, ...input) => Object.assign({}, ...[{}].map((out) => (convert(out, ...input), out)));
const gap = (a, b) => Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z);
const gapBetween = (a, b) => gap(result(gps.toEcef, { height: 0, ...a }), result(gps.toEcef, { height: 0, ...b }));
const vector = ([x, y, z]) => ({ x: +x, y: +y, z: +z });
function worst(name, errors, limit) {
  console.log(`${name}: at most ${Math.max(...errors).toPrecision(2)}`);
  expect(Math.max(...errors)).toBeLessThan(limit);
}

test("the spec's point", () => {
  expect(
    gap(result(gps.toEcef, { latitude: 44, longitude: -121, height: 1000 }), {
      x: -2367215.7829,
      y: -3939708.6577,
      z: 4408786.2708,
    }),
  ).toBeLessThan(1e-4);
});

describe.skipIf(!hasTool("GeodSolve"))("against GeographicLib", () => {
  test("ECEF both ways, on the ground and in orbit", () => {
    const all = [...places, ...places.map((place) => ({ ...place, height: 2e7 }))];
    const theirs = ask("CartConvert -p 6", all.map(Object.values)).map(vector);
    worst(
      "ECEF, m",
      all.flatMap((place, i) => [
        gap(result(gps.toEcef, place), theirs[i]),
        gapBetween(result(gps.fromEcef, theirs[i]), place),
      ]),
      0.01,
    );
  });

  test.each([
    [52, 5],
    [-90, 0],
    [10, 180],
  ])("ENU both ways about %d, %d", (latitude, longitude) => {
    const origin = { latitude, longitude, height: 50 };
    const theirs = ask(`CartConvert -p 6 -l ${latitude} ${longitude} 50`, triples).map(vector);
    const points = places.map((place) => result(gps.toEcef, place));
    worst(
      "ENU, m",
      points.flatMap((point, i) => [
        gap(result(gps.toEnu, point, origin), theirs[i]),
        gap(result(gps.fromEnu, theirs[i], origin), point),
      ]),
      0.01,
    );
  });

  test("distance and bearing, near, far and opposite", () => {
    const legs = places.flatMap((from, i) => {
      const near = { latitude: from.latitude * (1 - Math.abs(within(1e-4))), longitude: from.longitude + within(0.01) };
      const opposite = {
        latitude: -from.latitude * (i % 3 ? 1 - Math.abs(within(0.005)) : 1),
        longitude: from.longitude + 180 + (i % 7 ? within(1) : 0),
      };
      return [places.at(i - 1), near, opposite, from].map((to, kind) => ({ from, to, kind }));
    });
    const theirs = ask(
      "GeodSolve -i -p 9",
      legs.map(({ from, to }) => [from.latitude, from.longitude, to.latitude, to.longitude]),
    );
    const ours = legs.map(({ from, to }) => result(gps.measure, from, to));
    worst(
      "Distance, m per 1000 km",
      ours.map(({ distance }, i) => Math.abs(distance - theirs[i][2]) / Math.max(0.001, theirs[i][2] / 1e6)),
      1,
    );
    const turn = (i) => Math.abs(((ours[i].bearing - theirs[i][0] + 540) % 360) - 180);
    worst(
      "Bearing, degrees",
      legs.flatMap(({ kind }, i) => (kind < 2 && theirs[i][2] > 10 && theirs[i][2] < 1.99e7 ? [turn(i)] : [])),
      1e-4,
    );
  });

  test("cross-track error, for points set off square from a leg of 1000 km", () => {
    const starts = places
      .slice(EDGES.length, 300)
      .map((from) => ({ from, course: within(180), along: 5e5 + within(4e5), off: within(2e4) }));
    const direct = (rows) => ask("GeodSolve -p 9", rows).map((row) => row.map(Number));
    const ends = direct(starts.map(({ from, course }) => [from.latitude, from.longitude, course, 1e6]));
    const feet = direct(starts.map(({ from, course, along }) => [from.latitude, from.longitude, course, along]));
    const heres = direct(
      feet.map(([latitude, longitude, course], i) => [latitude, longitude, course + 90, starts[i].off]),
    );
    const place = ([latitude, longitude]) => ({ latitude, longitude });
    worst(
      "Cross-track, m",
      starts.map(({ from, off }, i) => Math.abs(gps.crossTrack({}, place(heres[i]), from, place(ends[i])) - off)),
      1,
    );
  });

  test("UTM and UPS both ways, with the zones of Norway and Svalbard, and MGRS", () => {
    const theirs = ask("GeoConvert -u -p 4", pairs).map(([zone, easting, northing]) => ({
      zone: parseInt(zone) || 0,
      south: zone.endsWith("s"),
      easting: +easting,
      northing: +northing,
    }));
    const ours = places.map((place) => result(gps.toUtm, place));
    expect(ours.map(({ zone, south }) => [zone, south])).toEqual(theirs.map(({ zone, south }) => [zone, south]));
    const errors = theirs.flatMap((grid, i) => [
      Math.hypot(grid.easting - ours[i].easting, grid.northing - ours[i].northing),
      gapBetween(result(gps.fromUtm, grid), { ...places[i], height: 0 }),
    ]);
    worst("UTM, m", errors, 0.01);
    const text = new Uint8Array(15);
    const references = ours.map((grid, i) =>
      String.fromCharCode(...text.subarray(0, gps.writeMgrs(text, grid, places[i].latitude, 3))),
    );
    expect(references).toEqual(ask("GeoConvert -m -p -2", pairs).flat());
  });
});

test.skipIf(!hasTool("cct"))("every datum's shift agrees with PROJ, both ways", () => {
  const datum = new gps.Datum();
  const errors = datumNames().flatMap((_, index) => {
    loadDatum(datum, index);
    const some = places.slice(10 * index, 10 * index + 10);
    const steps = `+step +proj=cart +a=${datum.axis} +rf=${datum.inverseFlattening} +step +proj=helmert +x=${datum.dx} +y=${datum.dy} +z=${datum.dz} +step +inv +proj=cart +ellps=WGS84`;
    return ask(
      `cct -d 11 +proj=pipeline ${steps}`,
      some.map(({ latitude, longitude, height }) => [longitude, latitude, height, 0]),
    ).flatMap(([longitude, latitude, height], i) => {
      const theirs = { latitude: +latitude, longitude: +longitude, height: +height };
      return [
        gapBetween(result(datum.toWgs84.bind(datum), some[i]), theirs),
        gapBetween(result(datum.fromWgs84.bind(datum), theirs), some[i]),
      ];
    });
  });
  worst("Datum shifts, m", errors, 0.01);
});

const TABLE = "../shared/spec/tsip-datums.csv";
test.skipIf(!existsSync(TABLE))("the table is Trimble's, with four rows put right", () => {
  const corrected = { 35: { dz: -272 }, 76: { dx: 189 }, 131: { dx: 185 }, 177: { dz: -91 } };
  const rows = readFileSync(TABLE, "utf8")
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));
  const datum = new gps.Datum();
  expect([rows.length, loadDatum(datum, DATUM_COUNT)]).toEqual([DATUM_COUNT, false]);
  for (const [index, , dx, dy, dz, axis, e2] of rows) {
    loadDatum(datum, index);
    expect(datum).toMatchObject({
      dx,
      dy,
      dz,
      axis: expect.closeTo(axis, 1),
      inverseFlattening: expect.closeTo(1 / (1 - Math.sqrt(1 - e2)), 7),
      ...corrected[index],
    });
  }
});

test.each([
  [48.14666, 11.60833, "JN58td"],
  [-34.91, -56.21166, "GF15vc"],
  [38.92, -77.065, "FM18lw"],
  [-41.28333, 174.745, "RE78ir"],
  [90, 180, "AR09ax"],
  [-90, -180, "AA00aa"],
])("%d, %d is the locator %s", (latitude, longitude, locator) => {
  const text = new Uint8Array(10);
  expect(String.fromCharCode(...text.subarray(0, gps.writeMaidenhead(text, { latitude, longitude })))).toBe(locator);
});
