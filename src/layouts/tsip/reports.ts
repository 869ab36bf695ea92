/** What a Trimble receiver sends. */
import type { Fields, Layout, Quantity } from "../layout.js";
import * as q from "./bytes.js";
import { bit, bits, capturedReport as captured, f32, f64, i16, i32, i8, report, run, u16, u32, u8 } from "./bytes.js";
import * as setting from "./settings.js";

/** Single values, or entries, that run to the end of the packet. */
const tail = (name: string, stride: number, most: number, fields: Fields, counter?: string): Partial<Layout> => ({
  list: { name, stride, most, fields, counter, grows: true },
});
const named = (at: number): Partial<Layout> => tail("name", 1, 64, { name: { ...u8(at), form: "text" } }, "nameLength");
const fixTime = (at: number): Fields => ({ fixTime: f32(at, q.timeOfWeek) });
const dops = run(f32, 1, "pdop hdop vdop tdop");
const dimension: Fields = { dimension: bits(0, 0, 3, { note: "3 2D, 4 3D; 1 and 5 clock modes" }), manual: bit(0, 3) };
const status: Quantity = { note: "0 doing fixes, 1 no time, 3 PDOP too high, 8-11 too few satellites, 187 clock mode" };

export const notUnderstood = captured(
  0x13,
  1,
  "A command was not understood",
  { command: u8(0) },
  tail("data", 1, 255, { data: u8(1) }),
);
export const firmware = captured(
  0x1c81,
  10,
  "Firmware version",
  { ...run(u8, 2, "major minor build month day"), year: u16(7), nameLength: u8(9) },
  named(10),
);
export const hardware = captured(
  0x1c83,
  13,
  "Hardware identity",
  { serialNumber: u32(1), ...run(u8, 5, "day month"), year: u16(7), hour: u8(9), code: u16(10), nameLength: u8(12) },
  named(13),
);

export const almanac = captured(0x40, 39, "One satellite's almanac, in radians", {
  prn: u8(0, q.prn),
  collected: f32(1, q.timeOfWeek),
  week: i16(5),
  ...run(f32, 7, "e toa i0 omegaDot sqrtA omega0 omega m0"),
});
export const gpsTime = captured(0x41, 10, "The time now", {
  timeOfWeek: f32(0, q.timeOfWeek),
  week: i16(4, q.week),
  leapSeconds: f32(6, { ...q.offset, range: [-1, 40] }),
});
export const ecef = captured(0x42, 16, "Earth-centred position", {
  ...run(f32, 0, "x y z", q.coordinate),
  ...fixTime(12),
});
export const ecefVelocity = report(0x43, 20, "Earth-centred velocity", {
  ...run(f32, 0, "x y z", q.velocity),
  clockDrift: f32(12, { unit: "m/s" }),
  ...fixTime(16),
});
export const bestFour = captured(0x44, 21, "The four satellites in use", {
  dimension: dimension.dimension,
  manual: bit(0, 4),
  prn: u8(1, { count: 4 }),
  ...run(f32, 5, "pdop hdop vdop tdop"),
});
export const versions = captured(0x45, 10, "Firmware versions; years count from 1900 if 80 or more, else from 2000", {
  ...run(u8, 0, "major minor month day year"),
  ...run(u8, 5, "signalMajor signalMinor signalMonth signalDay signalYear"),
});
export const health = captured(0x46, 2, "Receiver health", {
  status: u8(0, status),
  errors: u8(1, { note: "Bit 0 memory lost, 1 signal processor, 2-3 alignment, 4 antenna, 5 reference or short" }),
});
export const levels = report(
  0x47,
  1,
  "Signal levels",
  { count: u8(0) },
  tail("satellites", 5, 32, { prn: u8(1), level: f32(2, q.level) }, "count"),
);
export const systemMessage = report(0x48, 22, "The broadcast text", {
  text: { ...u8(0, { count: 22 }), form: "text" },
});
export const almanacHealth = report(0x49, 32, "Health of PRN 1-32; 0 is healthy", { health: u8(0, { count: 32 }) });
export const geodetic = captured(0x4a, 20, "Position in the current datum", {
  latitude: f32(0, q.latitude),
  longitude: f32(4, q.longitude),
  altitude: f32(8, q.height),
  clockBias: f32(12, q.metres),
  ...fixTime(16),
});
export const referenceAltitude = report(0x4a, 9, "Answers 2A on later units", {
  altitude: f32(0, q.height),
  flag: u8(8),
});
export const machine = captured(0x4b, 3, "Machine code and state", {
  machine: u8(0),
  synthesiserFault: bit(1, 0),
  noClockAtPowerUp: bit(1, 1),
  converterFault: bit(1, 2),
  almanacIncomplete: bit(1, 3),
  superpackets: u8(2, { note: "1 has 8F-20; 2 has only 8F-AB and 8F-AC" }),
});
export const operatingParameters = report(0x4c, 17, "Masks and dynamics", setting.operatingParameters);
export const oscillatorOffset = report(0x4d, 4, "Oscillator offset at L1", { offset: f32(0, { unit: "Hz" }) });
export const timeSet = report(0x4e, 1, "Answers 2E", { answer: u8(0, { oneOf: [78, 89], note: "Refused, accepted" }) });
export const utcParameters = report(0x4f, 26, "The UTC model", setting.utc(0));
export const analogReadings = report(0x53, 32, "A/D channels of unknown meaning", { reading: f32(0, { count: 8 }) });
export const clock = captured(0x54, 12, "Clock state", {
  bias: f32(0, q.metres),
  drift: f32(4, { unit: "m/s" }),
  ...fixTime(8),
});
export const ioOptions = captured(0x55, 4, "What is reported, and how", setting.ioOptions);
export const enuVelocity = captured(0x56, 20, "Local velocity", {
  ...run(f32, 0, "east north up", q.velocity),
  clockDrift: f32(12, { unit: "m/s" }),
  ...fixTime(16),
});
export const lastFix = report(0x57, 8, "Where the last fix came from", {
  source: u8(0, { note: "0 none now, 1 a fix, 5 and 6 entered, 8 default" }),
  diagnostic: u8(1),
  timeOfWeek: f32(2, q.timeOfWeek),
  week: i16(6),
});
export const satelliteUse = report(0x59, 33, "Answers 39", {
  operation: u8(0, { oneOf: [3, 6] }),
  flags: u8(1, { count: 32, note: "1 is disabled, or health ignored" }),
});
export const measurement = report(0x5a, 25, "A raw measurement", {
  prn: u8(0),
  sampleLength: f32(1, { unit: "ms" }),
  level: f32(5, q.level),
  codePhase: f32(9, { unit: "1/16 chip" }),
  doppler: f32(13, { unit: "Hz" }),
  timeOfWeek: f64(17, q.timeOfWeek),
});
export const ephemerisStatus = captured(0x5b, 16, "One satellite's ephemeris in brief", {
  prn: u8(0),
  collected: f32(1, q.timeOfWeek),
  ...run(u8, 5, "health iode"),
  toe: f32(7, q.seconds),
  fitFlag: u8(11),
  ura: f32(12, q.metres),
});

const tracked: Fields = {
  prn: u8(0),
  acquisition: u8(2, { note: "0 never, 1 acquired, 2 searching again" }),
  level: f32(4, q.level),
  measured: f32(8, q.seconds),
  ...run(f32, 12, "elevation azimuth", q.longitude),
  ...run(u8, 20, "old millisecondState badData collecting"),
};
export const tracking = captured(0x5c, 24, "One satellite being tracked", {
  ...tracked,
  slot: bits(1, 0, 3),
  channel: bits(1, 3, 5),
  ephemeris: u8(3, { note: "0 none, 1 good; a Lassen iQ adds 2 healthy, 16 used, 32 DGPS" }),
});
export const gnssTracking = captured(0x5d, 26, "One satellite of any system", {
  ...tracked,
  channel: u8(1),
  used: u8(3),
  usedForTime: bit(24, 0),
  usedForPosition: bit(24, 1),
  system: u8(25, { note: "0 GPS, 1 GLONASS, 2 BeiDou, 3 Galileo, 5 or 6 QZSS" }),
});
export const fixStatus = report(0x5e, 2, "Quality of the fix", {
  reused: bits(0, 0, 3),
  noDifferentialDoppler: bit(0, 3),
  converging: bit(0, 4),
  old: bits(1, 0, 3),
});
export const gnssSelection = captured(
  0x6c,
  18,
  "Satellites in use",
  { ...dimension, ...dops, count: u8(17) },
  tail("prn", 1, 64, { prn: u8(18) }, "count"),
);
export const selection = captured(
  0x6d,
  17,
  "Satellites in use",
  { ...dimension, count: bits(0, 4, 4), ...dops },
  tail("prn", 1, 15, { prn: i8(17, { note: "Negative if the integrity monitor rejected it" }) }, "count"),
);
export const positionFilter = report(0x72, 32, "The values of 71", {
  enabled: i16(0, q.onOff),
  dynamicGain: f32(2),
  integers: i16(6, { count: 4 }),
  reals: f32(14, { count: 4 }),
  staticCount: i16(30),
});
export const altitudeFilter = report(0x74, 4, "The altitude filter", setting.altitudeFilter);
export const constellation = report(0x76, 1, "How satellites are chosen", setting.constellation);
export const correctionAge = report(0x78, 2, "The oldest correction to use", setting.correctionAge);
export const nmeaOutput = report(0x7b00, 6, "NMEA output", setting.nmeaOutput);
export const dgpsMode = captured(0x82, 1, "DGPS state", {
  mode: u8(0, { range: [0, 7], note: "0 off, 1 required, 2 automatic and uncorrected, 3 automatic and corrected" }),
});
export const ecefDouble = captured(0x83, 36, "Earth-centred position", {
  ...run(f64, 0, "x y z", q.coordinate),
  clockBias: f64(24, q.metres),
  ...fixTime(32),
});
export const geodeticDouble = captured(0x84, 36, "Position in the current datum", {
  latitude: f64(0, q.latitude),
  longitude: f64(8, q.longitude),
  altitude: f64(16, q.height),
  clockBias: f64(24, q.metres),
  ...fixTime(32),
});
export const correctionStatus = report(0x85, 22, "One satellite's correction", {
  prn: u8(0),
  status: u8(1, { range: [0, 6], note: "0 good, 1 good delta, 2 station, 3 old, 4 UDRE, 5 IODE, 6 not in the latest" }),
  ...run(u8, 2, "stationHealth udre iode1 iode2"),
  zCount: f32(6, q.seconds),
  range: f32(10, q.metres),
  rate: f32(14, { unit: "m/s" }),
  deltaRange: f32(18, q.metres),
});

export const auxiliaryPort = q.unverifiedReport(0x8f03, 7, "The auxiliary port", setting.auxiliaryPort);
const datumInUse: Fields = { datum: i16(1, { note: "-1 is custom" }), ...setting.datum(3) };
export const datum = report(0x8f14, 43, "The datum in use; some units answer with 8F-15", datumInUse);
export const currentDatum = report(0x8f15, 43, "The datum in use", datumInUse);

const zone: Fields = { band: u8(1, { range: [65, 90], note: "A letter" }), zone: i16(2, { range: [1, 60] }) };
const grid = (type: typeof f32, size: number): Fields => ({
  ...zone,
  ...run(type, 4, "northing easting", q.coordinate),
  altitude: type(4 + 2 * size, q.height),
  clockBias: type(4 + 3 * size, q.metres),
  ...fixTime(4 + 4 * size),
});
export const utm = report(0x8f17, 24, "UTM position", grid(f32, 4));
export const utmDouble = report(0x8f18, 40, "UTM position", grid(f64, 8));
export const utmStatus = q.unverifiedReport(
  0x8f19,
  2,
  "UTM output",
  { state: u8(-1, { note: "The last byte: 68 off, 69 on" }) },
  { otherLengths: [3] },
);

const semicircles = 180 / 2 ** 31;
const fixedPosition = (at: number): Fields => ({
  latitude: i32(at, { unit: "°", step: semicircles, range: [-90, 90] }),
  longitude: i32(at + 4, { unit: "°", step: semicircles }),
  height: i32(at + 8, { ...q.height, step: 0.001 }),
});
const fixedVelocity = (at: number): Fields =>
  run(i16, at, "east north up", { unit: "m/s", step: 0.005, scaledBy: ["coarse", 4], absent: -32768 });
const milliseconds: Quantity = { unit: "s", step: 0.001, range: [0, 604800] };

export const fixedPointFix = captured(
  0x8f20,
  40,
  "A whole fix",
  {
    coarse: bit(24, 0),
    ...fixedVelocity(2),
    timeOfWeek: u32(8, milliseconds),
    ...fixedPosition(12),
    datum: u8(26, { note: "The index + 1; 0 is unknown" }),
    noFix: bit(27, 0),
    differential: bit(27, 1),
    twoDimensional: bit(27, 2),
    enteredAltitude: bit(27, 3),
    filtered: bit(27, 4),
    satellitesUsed: u8(28, { range: [0, 32] }),
    leapSeconds: u8(29, q.offset),
    week: i16(30, q.week),
    ionosphere: i8(-8, { count: 8, unverified: true, note: "The last 8 bytes" }),
  },
  {
    list: {
      name: "satellites",
      stride: 2,
      most: 12,
      grows: true,
      sizes: [8, 12],
      fields: { prn: bits(32, 0, 6), iodcHigh: bits(32, 6, 2), iode: u8(33) },
    },
  },
);
export const compactFix = captured(0x8f23, 29, "A whole fix", {
  timeOfWeek: u32(1, milliseconds),
  week: u16(5, q.week),
  leapSeconds: u8(7, q.offset),
  noFix: bit(8, 0),
  differential: bit(8, 1),
  twoDimensional: bit(8, 2),
  coarse: bit(8, 5),
  ...fixedPosition(9),
  ...fixedVelocity(21),
});
export const settingsSaved = report(0x8f26, 5, "Answers 8E-26");
export const manufacture = report(0x8f41, 17, "Serial number and build date", {
  serialNumber: u32(3),
  ...run(u8, 7, "year month day hour"),
});
export const production = captured(0x8f42, 19, "Production numbers", {
  ...run(u8, 1, "optionPrefix numberExtension"),
  casePrefix: u16(3),
  ...run(u32, 5, "caseSerial productionNumber"),
  machine: u16(15),
});
export const pulse = report(0x8f4a, 16, "The time pulse", setting.pulse);
export const pulseCondition = report(0x8f4e, 2, "When there is a pulse", setting.pulseCondition);
export const timeScale = report(0x8fa2, 2, "UTC or GPS time", setting.timeScale);
export const disciplining = report(0x8fa3, 2, "Answers 8E-A3", setting.disciplining);
export const broadcastMask = captured(0x8fa5, 5, "What is sent unasked", setting.broadcastMask);
export const survey = report(0x8fa9, 11, "Survey settings", setting.survey);
export const surveyWithLimits = captured(0x8fa9, 15, "Survey settings", setting.surveyWithLimits);

export const primaryTiming = captured(0x8fab, 17, "Names the pulse just past; week and second are always GPS time", {
  timeOfWeek: u32(1, { unit: "s", range: [0, 604800] }),
  week: u16(5, q.week),
  leapSeconds: i16(7, q.offset),
  calendarInUtc: bit(9, 0),
  pulseOnUtc: bit(9, 1),
  timeNotSet: bit(9, 2),
  noUtcData: bit(9, 3),
  testTime: bit(9, 4),
  ...run(u8, 10, "second minute hour day month", { range: [0, 60] }),
  year: u16(15),
});
export const supplementalTiming = captured(0x8fac, 68, "Oscillator state, alarms and position", {
  mode: u8(1, { range: [0, 7], note: "As in BB" }),
  disciplining: u8(2, { note: "0 locked, 1 power-up, 2 and 3 holdover, 4 recovery, 6 disabled" }),
  surveyProgress: u8(3, { unit: "%" }),
  holdover: u32(4, q.seconds),
  criticalAlarms: u16(8),
  minorAlarms: u16(10, { note: "Bit 1 antenna open, 2 shorted, 3 no satellites, 5 surveying, 7 leap second pending" }),
  status: u8(12, status),
  activity: u8(13),
  pulseOffset: f32(16, { unit: "ns" }),
  frequencyOffset: f32(20, { unit: "ppb" }),
  dacValue: u32(24),
  dacVoltage: f32(28, { unit: "V" }),
  temperature: f32(32, { unit: "°C" }),
  latitude: f64(36, q.latitude),
  longitude: f64(44, q.longitude),
  height: f64(52, q.height),
  quantisationError: f32(60, { unit: "ns" }),
});
export const utcTime = report(0x8fad, 22, "The time of an event, on an Acutime", {
  event: u16(1, { note: "0 is the pulse" }),
  fraction: f64(3, q.seconds),
  ...run(u8, 11, "hour minute second day month", { range: [0, 60] }),
  year: u16(16),
  ...run(u8, 18, "trackingStatus leapFlags"),
});
