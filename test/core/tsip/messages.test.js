import { expect, test } from "vitest";
import { encodeMessage } from "../../../src/platform/node/index.js";
import { bytes, hex } from "../../support/bytes.js";
import { decode } from "../../support/decode.js";
import { roughly } from "../../support/samples.js";
import { packet } from "../../support/tsip.js";

const zeros = (count) => "0 ".repeat(count);
const satellite = (prn, scale, range, rate, iode) => ({ prn, scale, range, rate, iode });

// Bytes from the spec's examples, or from its tables by type and order.
// prettier-ignore
test.each([
  ["corrections", bytes("10 60 01 A2 00 C2 93 FF 49 F8 BA 0B F8 35 57 02 10 03"), { zCount: 250.8, version2: true, partial: true, satellites: [satellite(19, 4, -58.56, -0.256, 186), satellite(11, 0, -39.9, 0.174, 2)] }],
  ["deltaCorrections", bytes("10 61 01 A2 81 0D FF F6 10 03"), { zCount: 250.8, version2: true, satellites: [{ prn: 13, range: -0.2 }] }],
  ["port", bytes("10 3D 0B 0B 07 07 00 00 10 03"), { outputRate: 11, inputRate: 11, dataBits: 3, parity: 1, stopBits: 7 }],
  ["setOperatingParameters", bytes(`10 2C 00 ${"BF800000".repeat(4)} 10 03`), { elevationMask: -1, signalMask: -1, dopMask: -1, dopSwitch: -1 }],
  ["broadcastMask", bytes("10 8F A5 0045 0000 10 03"), { mask: 0x45 }],
  ["requestVersions", bytes("10 1F 10 03"), {}],
  ["eraseAndReset", bytes("10 1E 4B 10 03"), { kind: 0x4b }],
  ["requestAlmanac", bytes("10 20 10 10 10 03"), { prn: 16 }],
  ["setTime", packet(0x2e, "f32 1000 i16 2077"), { timeOfWeek: 1000, week: 2077 }],
  ["setRoughPosition", packet(0x2b, "f32 0.5 -2 30"), { latitude: 0.5, longitude: -2, altitude: 30 }],
  ["setIoOptions", packet(0x35, "u8 0x12 2 1 8"), { geodeticPosition: true, doublePrecision: true, enuVelocity: true, utc: true, levelsInDbHz: true }],
  ["setDatum", packet(0x8e, "u8 0x14 i16 124"), { datum: 124 }],
  ["setCustomDatum", packet(0x8e, "u8 0x14 f64 1 2 3 4 5"), { dx: 1, dy: 2, dz: 3, semiMajorAxis: 4, eccentricitySquared: 5 }],
  ["requestSystemData", packet(0x38, "u8 1 6 3"), { type: 6, prn: 3 }],
  ["almanac", packet(0x40, "u8 3 f32 1 i16 2 f32 3 0 0 0 4 0 0 5"), { prn: 3, collected: 1, week: 2, e: 3, sqrtA: 4, m0: 5 }],
  ["bestFour", packet(0x44, "u8 0x14 1 2 3 4 f32 5 0 0 6"), { dimension: 4, manual: true, prn: [1, 2, 3, 4], pdop: 5, tdop: 6 }],
  ["levels", packet(0x47, "u8 2 3 f32 4 u8 5 f32 -6"), { satellites: [{ prn: 3, level: 4 }, { prn: 5, level: -6 }] }],
  ["utcParameters", packet(0x4f, "f64 1 f32 2 i16 3 f32 4 i16 5 6 7 8"), { a0: 1, a1: 2, leapSeconds: 3, tot: 4, week: 5, leapWeek: 6, leapDay: 7, futureLeapSeconds: 8 }],
  ["measurement", packet(0x5a, "u8 1 f32 2 3 4 5 f64 6"), { prn: 1, sampleLength: 2, level: 3, codePhase: 4, doppler: 5, timeOfWeek: 6 }],
  ["gnssTracking", packet(0x5d, "u8 70 2 1 1 f32 40 0 1 2 u8 0 0 0 0 2 1"), { prn: 70, channel: 2, acquisition: 1, used: 1, level: 40, elevation: 1, azimuth: 2, usedForPosition: true, system: 1 }],
  ["gnssSelection", packet(0x6c, "u8 4 f32 1 0 0 2 u8 2 5 70"), { dimension: 4, pdop: 1, tdop: 2, prn: [5, 70] }],
  ["correctionStatus", packet(0x85, "u8 1 2 0 0 0 3 f32 4 5 6 7"), { prn: 1, status: 2, iode2: 3, zCount: 4, range: 5, rate: 6, deltaRange: 7 }],
  ["firmware", packet(0x1c, "u8 0x81 0 1 2 3 4 5 i16 2018 u8 2 105 81"), { major: 1, minor: 2, build: 3, month: 4, day: 5, year: 2018, name: "iQ" }],
  ["configuration", packet(0xbb, `u8 0 7 0 4 0 f32 0.25 0 0 8 u8 30 ${zeros(5)} 3 ${zeros(12)}`), { mode: 7, dynamics: 4, elevationMask: 0.25, dopSwitch: 8, dgpsAge: 30, systems: 3 }],
  ["portSettings", packet(0xbc, "u8 255 7 7 3 1 0 0 2 4 0"), { port: 255, inputRate: 7, outputRate: 7, dataBits: 3, parity: 1, inputProtocols: 2, outputProtocols: 4 }],
  ["almanacData", packet(0x58, `u8 2 2 3 66 144 0 f32 1 ${zeros(8)} 2 ${zeros(4)} 3 i16 4 5`), { prn: 3, rawToa: 144, e: 1, af1: 2, collected: 3, collectedWeek: 4, week: 5 }],
  ["healthData", packet(0x58, `u8 2 3 0 37 1 ${zeros(32)} 2 3 i16 4`), { pageWeek: 1, pageToa: 2, currentToa: 3, week: 4 }],
  ["loadIonosphere", packet(0x38, `u8 2 4 0 40 ${zeros(8)} f32 1 2 3 4 5 6 7 8`), { alpha: [1, 2, 3, 4], beta: [5, 6, 7, 8] }],
  ["utcData", packet(0x58, `u8 2 5 0 39 ${zeros(13)} f64 1 f32 0 i16 18 f32 0 i16 0 0 7 19`), { a0: 1, leapSeconds: 18, leapDay: 7, futureLeapSeconds: 19 }],
  ["ephemerisData", packet(0x58, "u8 2 6 3 167 3 f32 0 i16 2117 u8 0 0 0 0 i16 94 f32 0 0 0 0 1 0 u8 94 0 f32 0 2 f64 3 f32 0 f64 4 f32 0 f64 5 f32 6 0 f64 7 f32 0 f64 8 f32 0 f64 9 f32 0 10 f64 0 0 0 0 11"),
    { prn: 3, satellite: 3, week: 2117, iodc: 94, af0: 1, iode: 94, deltaN: 2, m0: 3, e: 4, sqrtA: 5, toe: 6, omega0: 7, i0: 8, omega: 9, iDot: 10, omegaDotN: 11 }],
])("%s", (name, wire, fields) => {
  expect(hex(encodeMessage("tsip", name, fields))).toBe(hex(wire));
  expect(decode(wire).messages).toMatchObject([{ name, fields: roughly(expect, fields) }]);
});
