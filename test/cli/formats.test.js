import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { concat } from "../support/bytes.js";
import { decode } from "../support/decode.js";
import { capture, command, hasCaptures, hasTool } from "../support/environment.js";
import { CYCLE, long, patched, POSITION } from "../support/jupiter.js";
import { gga, rmc, sentence, sentences } from "../support/nmea.js";
import { position, time } from "../support/tsip.js";

const later = (second, words) => patched(POSITION, { 15: long(160934 + second), 24: second, ...words });
const SOUTH_WEST = { 27: long(-5e7), 29: long(-2e8), 31: long(-1000) };
const STREAM = concat(CYCLE, later(20, { 10: 4 }), later(21, SOUTH_WEST), time(517077), position(517077));
const TRACK = [
  ["2005-06-13T20:42:20Z", 52.062625946, 5.138537608, 8.23],
  ["2005-06-13T20:42:22Z", -28.647889757, -114.591559026, -57.12],
  ["2019-11-01T23:37:39Z", 44, -121, 1000],
];
const as = (format, input = STREAM) => command(["decode", "--format", format], input);

test("CSV has a row for each epoch, with empty cells for the unknown", () => {
  expect(as("csv").stdout.split("\n").slice(0, 3)).toEqual([
    "time,mode,status,lat,lon,altHAE,altMSL,speed,track,climb,uSat,hdop,eph,epv,timeOfDay",
    "2005-06-13T20:42:20.000Z,3,1,52.062625946,5.138537608,55.35,8.23,0,0,-0.01,8,,2.1,2.21,74540",
    "2005-06-13T20:42:21.000Z,1,,,,,,,,,8,,,,74541",
  ]);
});

test("GeoJSON has a point for each fix", () => {
  expect(JSON.parse(as("geojson").stdout).features.map((feature) => feature.geometry.coordinates)).toEqual([
    [5.138537608, 52.062625946, 55.35],
    [-114.591559026, -28.647889757, -10],
    [-121, 44, 1000],
  ]);
});

test("GPX starts a segment after a lost fix, and warns of another datum", () => {
  expect(as("gpx").stdout.match(/<trkseg>/g)).toHaveLength(2);
  expect(as("gpx", patched(POSITION, { 39: 7 })).stderr).toContain("another datum");
});

test("NMEA is checksummed, of legal length, and says when there is no fix", () => {
  const lines = as("nmea").stdout.match(/.*\r\n/g);
  for (const line of lines) expect([line, line.length <= 82]).toEqual([sentence(line.slice(1, -5)), true]);
  expect(lines).toContain(sentence("GPRMC,204221,V,,,,,,,130605,,,N"));
  expect(lines).toContain(sentence("GPGSV,3,3,11,24,,,37,09,,,50,22,,,42"));
});

test("a leap second prints as 23:59:60", () => {
  expect(as("json", sentences(gga("235960"), rmc("235960", "311216"))).stdout).toContain('"2016-12-31T23:59:60.000Z"');
});

test.skipIf(!hasTool("gpsbabel")).each(["gpx", "nmea"])("GPSBabel reads our %s back", (format) => {
  const args = ["-t", "-i", format, "-f", "-", "-o", "gpx", "-F", "-"];
  const gpx = execFileSync("gpsbabel", args, { input: as(format).stdout, encoding: "utf8" });
  const points = [...gpx.matchAll(/<trkpt lat="(.*?)" lon="(.*?)">\s*<ele>(.*?)<\/ele>\s*<time>(.*?)</g)];
  expect(points.map(([, lat, lon, ele, when]) => [when, +lat, +lon, +ele])).toEqual(
    TRACK.map(([when, lat, lon, ele]) => [when, expect.closeTo(lat, 6), expect.closeTo(lon, 6), ele]),
  );
});

test.skipIf(!hasCaptures())("NMEA keeps every satellite in use, of four systems", () => {
  const log = capture("ubx/ublox-neo-f9v.log");
  const used = ({ skies }) => Math.max(...skies.map(({ satellites }) => satellites.filter((one) => one.used).length));
  // As gpsd counts them.
  expect(used(decode(command(["decode", "--format", "nmea"], log).stdout))).toBe(30);
});
