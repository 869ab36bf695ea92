/** What a u-blox receiver reports. */
import { plusMinus, type Field, type Fields, type Quantity } from "../layout.js";
import { bit, bits, i16, i32, i8, report, text, u16, u32, u8 } from "./bytes.js";

const millimetres: Quantity = { unit: "m", step: 0.001 };
const centimetres: Quantity = { unit: "m", step: 0.01 };
const millimetresASecond: Quantity = { unit: "m/s", step: 0.001 };
const centimetresASecond: Quantity = { unit: "m/s", step: 0.01 };
const nanoseconds: Quantity = { unit: "ns" };
const heading: Quantity = { unit: "°", step: 1e-5, range: [0, 360], note: "Frozen at rest" };

/** The messages of one epoch share it. */
const stamp: Fields = { timeOfWeek: u32(0, { unit: "ms", note: "GPS time" }) };
const dop = (at: number): Field => u16(at, { step: 0.01, absent: 9999 });
const week = (at: number): Field => i16(at, { note: "Full, not modulo 1024" });
const fixType = (at: number): Field =>
  u8(at, { note: "0 none, 1 dead reckoning, 2 2D, 3 3D, 4 3D with dead reckoning, 5 time only" });
const verdict = (at: number): Fields => ({ fixType: fixType(at), fixOk: bit(at + 1, 0), differential: bit(at + 1, 1) });
const calendar = (at: number): Fields => ({
  year: u16(at),
  month: u8(at + 2),
  day: u8(at + 3),
  hour: u8(at + 4),
  minute: u8(at + 5),
  second: u8(at + 6, { note: "Rounded, so add `nanoseconds`" }),
});
const place = (at: number): Fields => ({
  longitude: i32(at, { unit: "°", step: 1e-7, range: plusMinus(180) }),
  latitude: i32(at + 4, { unit: "°", step: 1e-7, range: plusMinus(90) }),
  height: i32(at + 8, { ...millimetres, note: "Above the ellipsoid" }),
  altitude: i32(at + 12, { ...millimetres, note: "Above sea level" }),
  horizontalError: u32(at + 16, millimetres),
  verticalError: u32(at + 20, millimetres),
});
const look = (at: number): Fields => ({
  signal: u8(at, { unit: "dB-Hz", note: "0 if it is not tracked" }),
  elevation: i8(at + 1, { unit: "°", note: "-91 if both angles are unknown" }),
  azimuth: i16(at + 2, { unit: "°" }),
});

export const navPvt = report(
  0x0107,
  92,
  "NAV-PVT: the whole fix, from generation 7, which has the shorter form (unverified)",
  {
    ...stamp,
    ...calendar(4),
    dateValid: bit(11, 0),
    timeValid: bit(11, 1),
    resolved: bit(11, 2),
    variationValid: bit(11, 3),
    timeError: u32(12, nanoseconds),
    nanoseconds: i32(16, nanoseconds),
    ...verdict(20),
    rtk: bits(21, 6, 2, { note: "1 float, 2 fixed" }),
    satellitesUsed: u8(23),
    ...place(24),
    north: i32(48, millimetresASecond),
    east: i32(52, millimetresASecond),
    down: i32(56, millimetresASecond),
    speed: i32(60, millimetresASecond),
    track: i32(64, heading),
    speedError: u32(68, millimetresASecond),
    pdop: dop(76),
    placeInvalid: bit(78, 0),
    magneticVariation: i16(88, { unit: "°", step: 0.01 }),
  },
  { otherLengths: [84] },
);

export const navDop = report(0x0104, 18, "NAV-DOP: dilution of precision", {
  ...stamp,
  gdop: dop(4),
  pdop: dop(6),
  tdop: dop(8),
  vdop: dop(10),
  hdop: dop(12),
});

export const navSat = report(
  0x0135,
  8,
  "NAV-SAT: the sky, from generation 8",
  { ...stamp, version: u8(4), count: u8(5) },
  {
    list: {
      name: "satellites",
      stride: 12,
      most: 64,
      counter: "count",
      grows: true,
      fields: {
        system: u8(8, { note: "0 GPS, 1 SBAS, 2 Galileo, 3 BeiDou, 4 IMES, 5 QZSS, 6 GLONASS, 7 NavIC" }),
        satellite: u8(9),
        ...look(10),
        used: bit(16, 3),
      },
    },
  },
);

export const navEoe = report(0x0161, 4, "NAV-EOE: the end of an epoch", stamp);

export const navTimeGps = report(0x0120, 16, "NAV-TIMEGPS: GPS time", {
  ...stamp,
  nanoseconds: i32(4, nanoseconds),
  week: week(8),
  leapSeconds: i8(10, { unit: "s" }),
  timeOfWeekValid: bit(11, 0),
  weekValid: bit(11, 1),
  leapSecondsValid: bit(11, 2),
});

export const navTimeLs = report(0x0126, 24, "NAV-TIMELS: leap seconds", {
  ...stamp,
  source: u8(8, { note: "0 is the firmware's default, which may be stale" }),
  leapSeconds: i8(9, { unit: "s" }),
  leapSecondsValid: bit(23, 0),
});

export const navSol = report(0x0106, 52, "NAV-SOL: the fix in ECEF, up to generation 8", {
  ...stamp,
  nanoseconds: i32(4, nanoseconds),
  week: week(8),
  ...verdict(10),
  weekValid: bit(11, 2),
  timeOfWeekValid: bit(11, 3),
  x: i32(12, centimetres),
  y: i32(16, centimetres),
  z: i32(20, centimetres),
  positionError: u32(24, centimetres),
  vx: i32(28, centimetresASecond),
  vy: i32(32, centimetresASecond),
  vz: i32(36, centimetresASecond),
  speedError: u32(40, centimetresASecond),
  pdop: dop(44),
  satellitesUsed: u8(47),
});

export const navPosLlh = report(0x0102, 28, "NAV-POSLLH: the position, with no word on whether it is valid", {
  ...stamp,
  ...place(4),
});

export const navStatus = report(0x0103, 16, "NAV-STATUS: whether there is a fix", { ...stamp, ...verdict(4) });

export const navVelNed = report(0x0112, 36, "NAV-VELNED: the velocity", {
  ...stamp,
  north: i32(4, centimetresASecond),
  east: i32(8, centimetresASecond),
  down: i32(12, centimetresASecond),
  speed3d: u32(16, centimetresASecond),
  speed: u32(20, centimetresASecond),
  track: i32(24, heading),
  speedError: u32(28, centimetresASecond),
});

export const navTimeUtc = report(0x0121, 20, "NAV-TIMEUTC: UTC", {
  ...stamp,
  timeError: u32(4, nanoseconds),
  nanoseconds: i32(8, nanoseconds),
  ...calendar(12),
  timeOfWeekValid: bit(19, 0),
  weekValid: bit(19, 1),
  utcValid: bit(19, 2),
});

export const navSvInfo = report(
  0x0130,
  8,
  "NAV-SVINFO: the sky, up to generation 8",
  { ...stamp, count: u8(4) },
  {
    list: {
      name: "satellites",
      stride: 12,
      most: 64,
      counter: "count",
      grows: true,
      fields: { satellite: u8(9, { note: "0 is an idle channel" }), used: bit(10, 0), ...look(12) },
    },
  },
);

export const timTp = report(0x0d01, 16, "TIM-TP: names the next pulse", {
  timeOfWeek: u32(0, { unit: "ms" }),
  fraction: u32(4, { note: "In 2^-32 ms" }),
  quantisationError: i32(8, { unit: "ps" }),
  week: u16(12),
  inUtc: bit(14, 0, { note: "The leap seconds are already taken off" }),
  utcKnown: bit(14, 1),
  system: bits(15, 0, 4, { note: "Whose time it is, if not UTC: 0 is GPS" }),
});

export const monVer = report(
  0x0a04,
  40,
  "MON-VER: the versions",
  { software: text(0, 30), hardware: text(30, 10) },
  { list: { name: "lines", stride: 30, most: 24, grows: true, fields: { text: text(40, 30) } } },
);

const answered: Fields = { commandClass: u8(0), commandId: u8(1) };

export const ack = report(0x0501, 2, "ACK-ACK: a CFG message was taken", answered);
export const nak = report(0x0500, 2, "ACK-NAK: a CFG message was refused", answered, {
  standing: "two sources that agree",
});
