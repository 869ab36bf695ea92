import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { bytes, concat, random } from "../../support/bytes.js";
import { decode } from "../../support/decode.js";
import { hasTool } from "../../support/environment.js";
import { health, packet, position, supplement, time, timing } from "../../support/tsip.js";

const fixes = (...packets) => decode(concat(...packets)).fixes;
const near = (value, digits = 7) => expect.closeTo(value, digits);
const WHEN = Date.parse("2019-11-01T23:37:39Z");
const HERE = { latitude: near(44), longitude: near(-121), height: near(1000, 3), time: WHEN };
const ECEF = "-2367215.7829 -3939708.6577 4408786.2708";

test("the spec's real 8F-20, whose week is an era early", () => {
  const data = `20 61 0000 0000 0000 1ED1F808 1F567C60 A9BB7390 001010D95A 00 00 01 14 03 12 041D 033E 1F54 0107`;
  const result = decode(bytes(`10 8F ${data} ${"00".repeat(18)} 0A0200FF2B02FDFD 10 03`));
  const place = { latitude: near(44.068830907, 9), longitude: near(-121.314048618, 9), height: 1104.218 };
  expect(result.fixes).toMatchObject([{ ...place, mode: 2, time: WHEN, leapSeconds: 18, satellitesUsed: 3 }]);
  expect(result.messages[0].fields.satellites.slice(0, 3).map(({ prn }) => prn)).toEqual([3, 31, 1]);
});

test("the spec's real 8F-AB, with DLE ETX inside it", () => {
  const { marks } = decode(bytes("10 8F AB 00 07 F0 A0 07 39 00 10 10 03 10 10 20 00 14 06 07 DF 10 03"));
  expect(marks).toMatchObject([{ time: Date.parse("2015-06-20T00:32:16Z"), leapSeconds: 16, ahead: false }]);
});

test.each([
  ["84", position(517077), HERE],
  ["83", packet(0x83, `f64 ${ECEF} 0 f32 517077`), HERE],
  ["42", packet(0x42, `f32 ${ECEF} 517077`), { latitude: near(44, 5), longitude: near(-121, 5) }],
  [
    "4A",
    packet(0x4a, "f32 0.5 4 -12 0 517077"),
    { latitude: near(28.64788976), longitude: near(-130.81688195), height: -12 },
  ],
  [
    "8F-23",
    packet(0x8f, `u8 0x23 u32 517077000 i16 2077 u8 18 0x22 i32 ${2 ** 29} ${-(2 ** 30)} -500 i16 150 200 -50 0`),
    { latitude: 45, longitude: -90, height: -0.5, speed: 5, climb: -1, status: 2, time: WHEN },
  ],
])("%s gives a fix", (_, report, expected) => {
  expect(fixes(time(517076), report)).toMatchObject([{ mode: 3, ...expected }]);
});

test("velocity joins its position, in either frame and order", () => {
  const motion = { speed: near(5, 5), track: near(323.1301, 3), climb: near(1, 5) };
  const onEquator = packet(0x42, "f32 0 6378137 0 2");
  expect(fixes(position(1), packet(0x56, "f32 -3 4 1 0 1"), packet(0x43, "f32 3 1 4 0 2"), onEquator)).toMatchObject([
    motion,
    motion,
  ]);
});

test.skipIf(!hasTool("GeoConvert"))("UTM reports agree with GeographicLib", () => {
  const below = random(3);
  const places = Array.from({ length: 50 }, () => [below(16000) / 100 - 79.5, below(36000) / 100 - 179.995]);
  const grid = execFileSync("GeoConvert", ["-u", "-p", "4"], {
    input: places.map((p) => p.join(" ")).join("\n"),
    encoding: "utf8",
  });
  const packets = [...grid.matchAll(/(\d+)([ns]) (\S+) (\S+)/g)].map(([, zone, half, east, north], i) =>
    packet(0x8f, `u8 0x18 ${half === "n" ? 78 : 77} i16 ${Number(zone)} f64 ${north} ${east} 5 0 f32 ${i}`),
  );
  expect(fixes(...packets)).toMatchObject(places.map(([lat, lon]) => ({ latitude: near(lat), longitude: near(lon) })));
});

test("the position at start-up is no fix, and time arrives without one", () => {
  expect(fixes(health(1), position(-100), time(517077))).toMatchObject([
    { mode: 1, time: NaN },
    { mode: 1, latitude: NaN },
    { mode: 1, time: WHEN },
  ]);
});

test("the Earth's centre is no fix", () => {
  expect(fixes(packet(0x42, "f32 0 0 0 5"), packet(0x42, "f32 1000 0 0 6"))).toMatchObject([{ mode: 1 }, { mode: 1 }]);
});

test("bad health ends the fix until it is good again", () => {
  const result = fixes(time(1), position(1), health(8), position(1), health(0), position(9));
  expect(result.map((fix) => fix.mode)).toEqual([3, 1, 1, 3]);
  expect(fixes(timing(1, 2077, 18), supplement(0, 8))).toMatchObject([{ mode: 1, latitude: NaN }]);
});

test("the I/O options give the time scale and the height's reference; failing them, the lag does", () => {
  expect(fixes(packet(0x55, "u8 6 0 1 0"), time(517000), position(517059))).toMatchObject([
    { time: WHEN, altitude: 1000, height: NaN },
  ]);
  expect(fixes(time(517076.5), position(517059))).toMatchObject([{ time: WHEN }]);
});

test("the selection gives the mode and a sky, and tracking reports fill it in", () => {
  const tracking = (prn, level) => packet(0x5c, `u8 ${prn} 0 1 1 f32 ${level} 0 0.5 1 u8 0 0 0 0`);
  const result = decode(
    concat(packet(0x6d, "u8 0x33 f32 2 1.5 1 1 u8 3 31 0xff"), position(1), tracking(3, 10), tracking(7, -4)),
  );
  expect(result.fixes).toMatchObject([{ mode: 2, satellitesUsed: 2, hdop: 1.5 }]);
  expect(result.skies.map((sky) => sky.satellites)).toMatchObject([
    [{ prn: 3, used: true }, { prn: 31 }],
    [
      { prn: 3, signal: 46.4, elevation: 28.648, azimuth: 57.296, used: true },
      { prn: 7, signal: 0, used: false },
    ],
  ]);
});

test.each([
  ["a wrong length", packet(0x84, "f64 0 0 0 0")],
  ["an impossible latitude", packet(0x4a, "f32 2 0 0 0 5")],
  ["a time that is no number", packet(0x4a, "f32 0 0 0 0 NaN")],
  ["a cut packet", position(5).slice(0, 20)],
])("%s is counted, and costs no other packet", (_, bad) => {
  const result = decode(concat(position(1), bad, position(2)));
  expect(result.fixes).toHaveLength(2);
  expect(result.counters).toMatchObject({ frames: 2, malformed: 1 });
});

test("a capture may start anywhere in a packet", () => {
  for (let at = 1; at < position(1).length; at++) {
    expect(decode(concat(position(1).slice(at), health(0), position(2))).messages.map(({ id }) => id)).toEqual([
      0x46, 0x84,
    ]);
  }
});

test("an unknown packet arrives raw in a TSIP stream, and an endless one is an overrun", () => {
  const result = decode(concat(health(0), packet(0x5f, "u8 16 3"), packet(0x5f, `u8 ${"1 ".repeat(257)}`), health(0)));
  expect(result.messages[1]).toEqual({ protocol: "tsip", id: 0x5f, bytes: [16, 3] });
  expect(result.counters).toMatchObject({ frames: 3, overruns: 1 });
});
