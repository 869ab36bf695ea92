import { expect, test } from "vitest";
import { concat } from "../../support/bytes.js";
import { decode } from "../../support/decode.js";
import { capture, gpsdSays, hasCaptures } from "../../support/environment.js";
import { CHANNELS, frame, long, MARK, patched, POSITION, sparse } from "../../support/jupiter.js";

const TIME = Date.parse("2005-06-13T20:42:20Z");
const fixWith = (words, options) => decode(patched(POSITION, words), options).fixes[0];

test.skipIf(!hasCaptures()).each([1, 2, 3, 7, 64, 251, 1023, Infinity])("zodiac.log in pieces of %d", (size) => {
  const { fixes } = decode(capture("jupiter/zodiac.log"), { cut: () => size });
  expect(fixes).toHaveLength(21);
  expect(fixes).toMatchObject(
    gpsdSays("jupiter/zodiac.log", "TPV").map((tpv) => ({
      mode: tpv.mode,
      time: Date.parse(tpv.time),
      leapSeconds: tpv.leapseconds,
      latitude: expect.closeTo(tpv.lat, 9),
      longitude: expect.closeTo(tpv.lon, 9),
      height: expect.closeTo(tpv.altHAE, 4),
      altitude: expect.closeTo(tpv.altMSL, 4),
    })),
  );
});

test("20:42:19.999999999 is 20:42:20, and the time error is in seconds", () => {
  expect(fixWith({})).toMatchObject({ time: TIME, climb: -0.01, horizontalError: 2.1, timeError: 1.91 / 299792458 });
});

test.each([1, 2, 4, 8, 16, 32, 64, 128])("validity bit %i leaves the time and no position", (bit) => {
  const { fixes } = decode(concat(POSITION, patched(POSITION, { 10: bit })));
  expect(fixes[1]).toMatchObject({ mode: 1, time: TIME, latitude: NaN, longitude: NaN, height: NaN, speed: NaN });
});

test.each([
  ["reserved bits", { 10: 0xff00 }, { mode: 3 }],
  ["three satellites", { 12: 3 }, { mode: 2 }],
  ["coasting", { 12: 0 }, { mode: 1 }],
  ["an impossible latitude", { 27: long(2e8) }, { mode: 1 }],
  ["the polar flag", { 13: 1 }, { mode: 3, longitude: NaN, track: NaN }],
  ["no such date", { 19: [31, 6] }, { mode: 3, time: NaN }],
  ["south and below the sea", { 27: long(-1e8), 31: long(-1234) }, { latitude: -180 / Math.PI, height: -12.34 }],
  ["a user datum", { 39: 300 }, { datum: 300 }],
])("%s", (_, words, expected) => expect(fixWith(words)).toMatchObject(expected));

test("a short 1000 is counted, and a reply or log request with its ID is not", () => {
  const result = decode(concat(frame(1000, Array(20).fill(1)), frame(1000, [], 0x200), frame(1000, [0, 1, 0], 0x2000)));
  expect(result).toMatchObject({ fixes: [], counters: { frames: 3, malformed: 1 } });
});

test("the sky joins 1003's angles with 1002's signals", () => {
  const visible = sparse(1003, 51, { 11: 123, 14: 2, 15: [5, -15708, 7854], 18: [31, 0, 1745] });
  const sky = decode(concat(visible, POSITION, CHANNELS, CHANNELS)).skies.at(-1);
  expect(sky).toMatchObject({ time: TIME, hdop: 1.23, pdop: NaN });
  expect(sky.satellites.slice(0, 3)).toEqual([
    { prn: 5, azimuth: 270, elevation: 45, signal: 50, used: true },
    { prn: 31, azimuth: 0, elevation: 9.998, signal: NaN, used: false },
    { prn: 1, azimuth: NaN, elevation: NaN, signal: 0, used: false },
  ]);
  expect(sky.satellites).toHaveLength(12);
  expect(sky.satellites.filter((satellite) => satellite.used)).toHaveLength(8);
});

test("1005 describes the fixes that follow it, for a while", () => {
  const status = sparse(1005, 25, { 6: long(4217700), 10: [268, 4, 4, 5, 4, 14, 7] });
  const { fixes } = decode(concat(status, POSITION, patched(POSITION, { 6: long(4227900) })));
  expect(fixes).toMatchObject([
    { status: 2, dgpsStation: 268, dgpsAge: 6 },
    { status: 1, dgpsStation: NaN },
  ]);
});

test("1108 takes its week from 1000, and surplus, stalled and invalid ones are dropped", () => {
  const mark = (ticks, second, flags = 0xffff) => patched(MARK, { 6: long(ticks), 14: long(second), 19: flags });
  const later = [
    mark(100, 160942),
    mark(120, 160943),
    mark(200, 160942),
    mark(300, 160944, 0xfffe),
    mark(400, 160958, 1),
  ];
  const { marks } = decode(concat(MARK, POSITION, ...later));
  expect(marks.map((one) => one.time - TIME)).toEqual([NaN, 2000, 5000]);
  expect(marks[0]).toMatchObject({ timeOfDay: 74541, leapSeconds: 13, ahead: true });
});

test("1108 stays in the old week while GPS time is in the new one", () => {
  const position = patched(POSITION, { 14: 1328, 15: long(3), 19: [18, 6, 2005, 23, 59, 50], 25: long(0) });
  const { marks } = decode(concat(position, patched(MARK, { 14: long(604792) })));
  expect(marks[0].time).toBe(Date.parse("2005-06-18T23:59:52Z"));
});

test("a date from before the rollover moves on when its offset is impossible, or when asked", () => {
  expect(fixWith({ 15: long(160958) })).toMatchObject({ time: Date.parse("2025-01-27T20:42:20Z"), leapSeconds: 18 });
  expect(fixWith({}, { notBefore: Date.parse("2026-01-01") }).time).toBe(Date.parse("2044-09-12T20:42:20Z"));
});
