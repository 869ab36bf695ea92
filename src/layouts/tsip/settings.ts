/** Settings that a command sets and a report gives back in the same form. */
import { moved, type Fields } from "../layout.js";
import * as q from "./bytes.js";
import { bit, f32, f64, i16, run, u16, u32, u8 } from "./bytes.js";

export const operatingParameters: Fields = {
  dynamics: u8(0, { range: [0, 5], note: "1 land, 2 sea, 3 air, 4 static. In a command 0, or a negative mask, keeps" }),
  elevationMask: f32(1, q.radians),
  ...run(f32, 5, "signalMask dopMask dopSwitch"),
};

export const ioOptions: Fields = {
  ecefPosition: bit(0, 0),
  geodeticPosition: bit(0, 1),
  outputAboveSeaLevel: bit(0, 2),
  inputAboveSeaLevel: bit(0, 3),
  doublePrecision: bit(0, 4),
  superpackets: bit(0, 5),
  ecefVelocity: bit(1, 0),
  enuVelocity: bit(1, 1),
  utc: bit(2, 0),
  wholeSeconds: bit(2, 1),
  onRequestOnly: bit(2, 2),
  synchronised: bit(2, 3),
  minimisedProjection: bit(2, 4),
  pulse: q.bits(2, 5, 2, { note: "Copernicus II: 0 always, 1 with a fix, 2 off" }),
  rawMeasurements: bit(3, 0),
  smoothedCodePhase: bit(3, 1),
  fixStatus: bit(3, 2),
  levelsInDbHz: bit(3, 3),
  levelsEachSecond: bit(3, 5),
};

const rate = {
  oneOf: [0, 1, 4, 5, 6, 8, 9, 11, 12, 28],
  note: "50, 110, 300, 600, 1200, 2400, 4800, 9600, 38400, 19200",
};
export const port: Fields = {
  ...run(u8, 0, "outputRate inputRate", rate),
  dataBits: q.bits(2, 0, 2, { note: "2 seven, 3 eight" }),
  parity: q.bits(2, 2, 3, { note: "0 even, 1 odd, 4 none" }),
  stopBits: u8(3, { note: "7 one, 15 two" }),
  outputLanguage: u8(4, { note: "0 TSIP, 1 off, 5 NMEA" }),
  inputLanguage: u8(5, { note: "0 TSIP, 1 RTCM" }),
};
export const auxiliaryPort = moved(port, 1);

export const datum = (at: number): Fields => ({
  ...run(f64, at, "dx dy dz semiMajorAxis", q.metres),
  eccentricitySquared: f64(at + 32),
});

export const altitudeFilter: Fields = { count: f32(0, { note: "Gain is 1/count; 0 default, 1 or -1 off" }) };
export const constellation: Fields = { mode: u8(0, { range: [0, 2], note: "0 best 4, 1 high 6, 2 high 8" }) };
export const correctionAge: Fields = { age: i16(0, q.seconds) };

export const nmeaOutput: Fields = {
  interval: u8(1, q.seconds),
  sentences: u32(2, { note: "Bit 0 GGA, 1 GLL, 2 VTG, 3 GSV, 4 GSA, 5 ZDA, 8 RMC" }),
};
export const pulse: Fields = {
  enabled: u8(1, q.onOff),
  polarity: u8(3, { note: "0 positive" }),
  offset: f64(4, q.seconds),
  uncertaintyLimit: f32(12, q.metres),
};
export const pulseCondition: Fields = {
  condition: q.bits(1, 0, 7, { note: "2 always, 3 with one satellite, 4 with three" }),
  evenSeconds: bit(1, 7),
};
export const timeScale: Fields = { calendarInUtc: bit(1, 0), pulseOnUtc: bit(1, 1) };
export const disciplining: Fields = {
  action: u8(1, { range: [0, 5], note: "0 jam, 1 recover, 2 and 3 enter and leave holdover, 4 disable, 5 enable" }),
};
export const broadcastMask: Fields = { mask: u16(1, { note: "Bit 0 8F-AB, 2 8F-AC, 6 automatic reports" }) };
export const survey: Fields = { ...run(u8, 1, "enabled save", q.onOff), fixes: u32(3) };
export const surveyWithLimits: Fields = { ...survey, ...run(f32, 7, "horizontalUncertainty verticalUncertainty") };

export const utc = (at: number): Fields => ({
  a0: f64(at, q.seconds),
  a1: f32(at + 8, { unit: "s/s" }),
  leapSeconds: i16(at + 12, q.seconds),
  tot: f32(at + 14, q.seconds),
  ...run(i16, at + 18, "week leapWeek leapDay futureLeapSeconds"),
});
