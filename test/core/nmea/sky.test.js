// Satellite lists that go beyond the standard.
import { describe, expect, test } from "vitest";
import { seconds as range } from "../../support/bus.js";
import { decode } from "../../support/decode.js";
import { gga, sentences } from "../../support/nmea.js";

const skyOf = (...bodies) =>
  decode(sentences(...[1, 2, 3].flatMap((second) => [gga(`12000${second}`), ...bodies.flat()]))).skies.at(-1);
const listed = ({ satellites }) => satellites.map(({ prn }) => prn);
const used = ({ satellites }) => listed({ satellites: satellites.filter((satellite) => satellite.used) });
const padded = (numbers) => numbers.map((number) => `${number}`.padStart(2, "0"));
const twelve = (numbers) => [...padded(numbers), ...Array(12 - numbers.length).fill("")];

function view(talker, numbers, end = "") {
  const parts = Math.ceil(numbers.length / 4);
  const entries = padded(numbers).map((number) => `${number},30,100,40`);
  return range(0, parts).map(
    (i) => `${talker}GSV,${parts},${i + 1},${numbers.length},${entries.slice(4 * i, 4 * i + 4)}${end}`,
  );
}

describe("a GSA with more than twelve places", () => {
  const DOPS = { pdop: 1.4, hdop: 0.8, vdop: 1.1 };

  test.each([12, 13, 14, 16, 24, 32])("%i satellites are all in use, with or without a system's ID", (count) => {
    const numbers = range(1, count + 1);
    for (const [talker, base, end] of [
      ["GP", 0, ""],
      ["GP", 0, ","],
      ["GP", 0, ",1"],
      ["GB", 400, ",4"],
    ]) {
      const sky = skyOf(`GNGSA,A,3,${padded(numbers)},1.4,0.8,1.1${end}`, view(talker, numbers));
      expect(used(sky)).toEqual(numbers.map((number) => base + number));
      expect(sky).toMatchObject(DOPS);
    }
  });

  test.each([
    ["places that are empty", `GPGSA,A,3,03,07${",".repeat(14)},1.4,0.8,1.1`],
    ["fields after the standard ones", `GPGSA,A,3,${twelve([3, 7])},1.4,0.8,1.1,1,10`],
  ])("%s do not move the DOPs", (_, gsa) => {
    const sky = skyOf(gsa, view("GP", [1, 3, 7]));
    expect([used(sky), sky]).toMatchObject([[3, 7], DOPS]);
  });
});

test("four systems have room for 44 in use of 64", () => {
  const systems = ["GP", "GL", "GA", "GB"];
  const selections = systems.map((_, i) => `GNGSA,A,3,${twelve(range(1, 12))},1.0,0.5,0.8,${i + 1}`);
  const sky = skyOf(selections, ...systems.map((talker) => view(talker, range(1, 17), ",1")));
  expect([used(sky).length, listed(sky).length]).toEqual([44, 64]);
});

describe("Quectel's talker PQ", () => {
  const GPS = [`GPGSA,A,3,${twelve([5])},1.4,0.8,1.1`, ...view("GP", [5])];
  const selection = (numbers, end) => `PQGSA,A,3,${twelve(numbers)},1.4,0.8,1.1${end}`;

  test.each([
    ["BeiDou from 201", [selection([205, 221], ",4"), view("PQ", [205, 221])], [5, 405, 421]],
    ["both systems, with no ID", [selection([194, 205], ""), view("PQ", [194, 205])], [5, 194, 405]],
    [
      "both from 1, with a band and an ID",
      [selection([5], ",4"), selection([2], ",5"), view("PQ", [5], ",1,4"), view("PQ", [2], ",1,5")],
      [5, 405, 194],
    ],
  ])("%s", (_, bodies, expected) => {
    const sky = skyOf(GPS, ...bodies);
    expect([listed(sky), used(sky)]).toEqual([expected, expected]);
  });
});
