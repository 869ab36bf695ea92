import { expect, test } from "vitest";
import { layouts } from "../../../src/layouts/index.js";
import { encodeMessage } from "../../../src/platform/node/index.js";
import { bytes, hex } from "../../support/bytes.js";
import { decode } from "../../support/decode.js";
import { roughly } from "../../support/samples.js";
import { frame, laidOut } from "../../support/ubx.js";

const text = (string, length) => [...Buffer.from(string.padEnd(length, "\0"))];
const CALENDAR = { year: 2024, month: 3, day: 24, hour: 20, minute: 42, second: 22 };
const PLACE = { longitude: -1.5, latitude: 2.5, height: -3, altitude: 4, horizontalError: 5, verticalError: 6 };
const PLACE_FIELDS = "i32 -15000000 25000000 -3000 4000 5000 6000";

// Bytes from the spec's examples, or from its tables by offset and type.
// prettier-ignore
const ROWS = [
  ["timTp", bytes("B5620D01 1000B09B 2D0E0000 000015EF FFFF6208 0B0F2A63"), { timeOfWeek: 237870000, quantisationError: -4331, week: 2146, inUtc: true, utcKnown: true, system: 15 }, "has other bits"],
  ["ack", bytes("B5620501 02000601 0F38"), { commandClass: 6, commandId: 1 }],
  ["pollVersions", bytes("B5620A04 00000E34"), {}],
  ["setMessageRate", bytes("B5620601 03000107 011351"), { messageClass: 1, messageId: 7, rate: 1 }],
  ["cfgPrt", bytes("B5620600 14000100 0000D008 000000C2 01000300 03000000 0000BC5E"), { port: 1, mode: 0x8d0, baud: 115200, ubxIn: true, nmeaIn: true, ubxOut: true, nmeaOut: true }],
  ["cfgRst", bytes("B5620604 0400FFFF 02000E61"), { clear: 0xffff, mode: 2 }],
  ["valSet", bytes("B562068A 09000001 00000700 91200153 48"), { layers: 1, items: [0x07, 0, 0x91, 0x20, 1] }],
  ["valGet", bytes("B562068B 08000000 00000100 2130EB07"), { layer: 0, items: [1, 0, 0x21, 0x30] }],
  ["values", laidOut(0x068b, 10, "0 u8 1, 4 u32 0x30210001, 8 u16 1000"), { layer: 0, items: [1, 0, 0x21, 0x30, 0xe8, 3] }],
  ["navPvt", laidOut(0x0107, 92, `0 u32 7, 4 u16 2024, 6 u8 3 24 20 42 22 13, 12 u32 8, 16 i32 -9, 20 u8 4 0x82, 23 u8 31, 24 ${PLACE_FIELDS}, 48 i32 -1000 2000 -3000 4000 500000 6000, 76 u16 150, 78 u8 1, 88 i16 -1250`),
    { timeOfWeek: 7, ...CALENDAR, dateValid: true, timeValid: false, resolved: true, variationValid: true, timeError: 8, nanoseconds: -9, fixType: 4, fixOk: false, differential: true, rtk: 2, satellitesUsed: 31, ...PLACE, north: -1, east: 2, down: -3, speed: 4, track: 5, speedError: 6, pdop: 1.5, placeInvalid: true, magneticVariation: -12.5 }],
  ["navDop", laidOut(0x0104, 18, "4 u16 100 200 9999 400 500"), { gdop: 1, pdop: 2, tdop: NaN, vdop: 4, hdop: 5 }],
  ["navSat", laidOut(0x0135, 32, "4 u8 1 2, 8 u8 6 7 40, 11 i8 -91, 20 u8 2 36 0 80, 24 i16 359, 28 u32 8"),
    { version: 1, count: 2, satellites: [{ system: 6, satellite: 7, signal: 40, elevation: -91, used: false }, { system: 2, satellite: 36, elevation: 80, azimuth: 359, used: true }] }],
  ["navEoe", laidOut(0x0161, 4, "0 u32 604799999"), { timeOfWeek: 604799999 }],
  ["navTimeGps", laidOut(0x0120, 16, "4 i32 -5, 8 i16 2307, 10 i8 18, 11 u8 5"), { nanoseconds: -5, week: 2307, leapSeconds: 18, timeOfWeekValid: true, weekValid: false, leapSecondsValid: true }],
  ["navTimeLs", laidOut(0x0126, 24, "8 u8 2, 9 i8 18, 23 u8 1"), { source: 2, leapSeconds: 18, leapSecondsValid: true }],
  ["navSol", laidOut(0x0106, 52, "4 i32 -5, 8 i16 2307, 10 u8 5 9, 12 i32 -100 200 300 400 -500 600 700 800, 44 u16 900, 47 u8 10"),
    { nanoseconds: -5, week: 2307, fixType: 5, fixOk: true, differential: false, weekValid: false, timeOfWeekValid: true, x: -1, y: 2, z: 3, positionError: 4, vx: -5, vy: 6, vz: 7, speedError: 8, pdop: 9, satellitesUsed: 10 }],
  ["navPosLlh", laidOut(0x0102, 28, `4 ${PLACE_FIELDS}`), PLACE],
  ["navStatus", laidOut(0x0103, 16, "4 u8 2 2"), { fixType: 2, fixOk: false, differential: true }],
  ["navVelNed", laidOut(0x0112, 36, "4 i32 -100 200 -300 400 500 600000 700"), { north: -1, east: 2, down: -3, speed3d: 4, speed: 5, track: 6, speedError: 7 }],
  ["navTimeUtc", laidOut(0x0121, 20, "4 u32 8, 8 i32 -9, 12 u16 2024, 14 u8 3 24 20 42 22 6"), { timeError: 8, nanoseconds: -9, ...CALENDAR, timeOfWeekValid: false, weekValid: true, utcValid: true }],
  ["navSvInfo", laidOut(0x0130, 32, "4 u8 2, 9 u8 33 1, 12 u8 40 10, 14 i16 300, 21 u8 255, 25 i8 -91"),
    { count: 2, satellites: [{ satellite: 33, used: true, signal: 40, elevation: 10, azimuth: 300 }, { satellite: 255, used: false, elevation: -91 }] }],
  ["timTp", laidOut(0x0d01, 16, "0 u32 1 0x80000000, 8 i32 -3, 12 u16 4, 14 u8 2 3"), { timeOfWeek: 1, fraction: 2 ** 31, quantisationError: -3, week: 4, inUtc: false, utcKnown: true, system: 3 }],
  ["monVer", frame(0x0a04, [...text("ROM CORE 3.01", 30), ...text("00080000", 10), ...text("PROTVER=18.00", 30)]), { software: "ROM CORE 3.01", hardware: "00080000", lines: [{ text: "PROTVER=18.00" }] }],
  ["nak", laidOut(0x0500, 2, "0 u8 6 0x8a"), { commandClass: 6, commandId: 0x8a }],
  ["pollPort", frame(0x0600), {}],
  ["cfgPrt", laidOut(0x0600, 20, "0 u8 3, 12 u16 0x24 0x20"), { port: 3, rtcm2In: true, rtcm3In: true, rtcm3Out: true }],
  ["pollMessageRate", frame(0x0601, [0xf0, 3]), { messageClass: 0xf0, messageId: 3 }],
  ["cfgMsg", frame(0x0601, [0xf0, 3, 1, 2, 3, 4, 5, 6]), { messageClass: 0xf0, messageId: 3, rate: [1, 2, 3, 4, 5, 6] }],
  ["pollRate", frame(0x0608), {}],
  ["cfgRate", laidOut(0x0608, 6, "0 u16 200 2 1"), { interval: 200, measurements: 2, grid: 1 }],
  ["pollNavigation", frame(0x0624), {}],
  ["cfgNav5", laidOut(0x0624, 36, "0 u16 5, 2 u8 4 3, 12 i8 -5"), { appliesModel: true, appliesMask: false, appliesFixMode: true, model: 4, fixMode: 3, elevationMask: -5 }],
  ["cfgCfg", laidOut(0x0609, 12, "0 u32 0xffff 1 0xfffe"), { clear: 0xffff, save: 1, load: 0xfffe }],
];

test.each(ROWS)("%s", (name, wire, fields, hasOtherBits) => {
  expect(decode(wire).messages).toMatchObject([{ name, fields: roughly(expect, fields) }]);
  if (!hasOtherBits) expect(hex(encodeMessage("ubx", name, fields))).toBe(hex(wire));
});

test("every layout has a row", () => {
  expect(new Set(ROWS.map(([name]) => name))).toEqual(new Set(Object.keys(layouts.ubx)));
});

test("the spec's NAV-PVT is the fix that it states", () => {
  const { fixes } = decode(
    bytes(`B5620107 5C0000B2 7104E807 0318142A 16F70404 00008BE7 03000301 0A06150D 40BAC0C7 A81BD11C 0400CD63 0400BA45
      00002B59 0000F6FF FFFF0700 0000A2FF FFFF0C00 0000BFF3 2E00D802 00000C15 4A00DF00 0000E04A 23000000 00000000 0000757F`),
  );
  expect(fixes).toMatchObject([
    {
      protocol: "ubx",
      time: Date.parse("2024-03-24T20:42:22Z"),
      mode: 3,
      satellitesUsed: 6,
      latitude: 46.4046016,
      longitude: -117.0207467,
      height: 269.521,
      altitude: 287.693,
      horizontalError: 17.85,
      climb: 0.094,
      speed: 0.012,
      track: 30.77055,
    },
  ]);
});

test("the spec's TIM-TP is the pulse that it states", () => {
  expect(decode(ROWS[0][1]).marks).toMatchObject([{ time: Date.parse("2021-02-23T18:04:30Z"), ahead: true }]);
});
