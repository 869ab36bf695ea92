/** Runs of fields that more than one Jupiter message carries. `at` is the run's first word. */
import { plusMinus, type Fields, type List, type Quantity } from "../layout.js";
import * as q from "./words.js";
import { bit, i16, i32, i8, u16, u32, u8 } from "./words.js";

export const calendar = (at: number): Fields => ({
  day: u16(at, { range: [1, 31] }),
  month: u16(at + 1, { range: [1, 12] }),
  year: u16(at + 2, { range: [1980, 2079] }),
  hour: u16(at + 3, { range: [0, 23] }),
  minute: u16(at + 4, { range: [0, 59] }),
  second: u16(at + 5, { range: [0, 59] }),
});

export const navigationOptions = (at: number, shift: number): Fields => ({
  heldAltitudeDisabled: bit(at, shift),
  trackSmoothingDisabled: bit(at, shift + 1),
  pinningDisabled: bit(at, shift + 2),
  flawlessMeasurementsOnly: bit(at, shift + 3),
  jammingDetection: bit(at, shift + 4, { unverified: true, note: "Polarity unclear; send 0" }),
});

export const criteria = (at: number): Fields => ({
  require3d: bit(at, 0),
  requireDgps: bit(at, 1),
  requireDeadReckoning: bit(at, 2),
  requireGpsCalibration: bit(at, 3),
  requireGpsOnly: bit(at, 4),
  fewestSatellites: u16(at + 1, q.satelliteCount),
  horizontalErrorLimit: u32(at + 2, q.errorLimit),
  verticalErrorLimit: u32(at + 4, q.errorLimit),
});

const subframe: Quantity = { count: 12, note: "Subframe words 3-10 without parity; the bit order is unverified" };

export const almanacs = (at: number): List => ({
  name: "almanacs",
  stride: 13,
  most: 32,
  mayBeShort: true,
  fields: { week: i16(at, q.week), page: u16(at + 1, subframe) },
});

export const ephemeris = (at: number): Fields => ({
  prn: i16(at, { range: [1, 32] }),
  alert: i16(at + 1, { range: [0, 1], note: "Momentum or alert flag" }),
  antiSpoof: i16(at + 2, { range: [0, 1], note: "Synchronisation or anti-spoof flag" }),
  subframes: u16(at + 3, { ...subframe, count: 36 }),
});

export const ionosphere = (at: number): Fields => ({ week: i16(at, q.week), page: u16(at + 1, subframe) });

export const timing = (at: number, modes: string): Fields => ({
  mode: u16(at, { note: modes }),
  holdAtPowerUp: u16(at + 1, { range: [0, 1] }),
  cableDelay: i32(at + 2, { unit: "ns", unverified: true }),
  surveyLength: u16(at + 4, { unit: "h" }),
  latitude: i32(at + 5, q.latitude),
  longitude: i32(at + 7, q.longitude),
  height: i32(at + 9, q.height),
  withholdPulseOnAlarm: bit(at + 11, 0),
  alignedToGps: bit(at + 11, 1),
  alarmCauses: u16(at + 12, { note: "7 is any time fault" }),
  traimDisabled: u16(at + 13),
  traimThreshold: u16(at + 14, { unit: "ns", step: 50, unverified: true }),
});

const celsius: Quantity = { unit: "°C", step: 0.01, range: plusMinus(100) };

export const oscillatorModel = (at: number): Fields => ({
  issue: u16(at),
  c0: i16(at + 1, { unit: "s/s", step: 2 ** -29 }),
  c1: i16(at + 2, { unit: "s/s/°C", step: 2 ** -35 }),
  c2: i16(at + 3, { unit: "s/s/°C²", step: 2 ** -41 }),
  c3: i16(at + 4, { unit: "s/s/°C³", step: 2 ** -47 }),
  inflection: i16(at + 5, celsius),
  d0: i16(at + 6, { note: "Unused" }),
  d1: i16(at + 7, { note: "Unused" }),
  referenceTemperature: i16(at + 8, celsius),
  sensorReading: u16(at + 9, { note: "At the reference temperature" }),
  sensorScale: i16(at + 10, { unit: "°C/count", step: 2 ** -18 }),
  u0: i16(at + 11, { unit: "s/s", step: 2 ** -29 }),
  u1: i16(at + 12, { unit: "s/s/°C", step: 2 ** -35 }),
});

export const oscillatorTable = (at: number): Fields => ({
  offset: i16(at, { unit: "ppm", step: 0.15, range: plusMinus(51) }),
  offsetValid: bit(at + 1, 0),
  offsetError: i16(at + 2, { unit: "ppm", step: 0.002, range: plusMinus(51) }),
  ageingRate: i16(at + 3, { unit: "ppm/year", step: 0.0002, range: plusMinus(5) }),
  ageingWeek: i16(at + 4, q.week),
});

export const temperatures = (at: number): List => ({
  name: "temperatures",
  stride: 1,
  most: 256,
  fields: {
    updated: u8(at, { unit: "week", step: 4 }),
    frequencyError: i8(at + 0.5, { unit: "ppm", step: 0.15, range: plusMinus(19.05) }),
  },
});

/** The host port, then the auxiliary port. */
export const ports = (at: number): List => ({
  name: "ports",
  stride: 6,
  most: 2,
  fields: {
    eightBits: u16(at, { range: [0, 1] }),
    twoStopBits: u16(at + 1, { range: [0, 1] }),
    parity: u16(at + 2, { range: [0, 2], note: "0 none, 1 odd, 2 even" }),
    rate: u16(at + 3, { range: [0, 11], note: "0 custom; 1-8 are 300 doubling to 38400; 57600, 76800, 115200" }),
    preScale: u16(at + 4, { range: [0, 255] }),
    postScale: u16(at + 5, { range: [0, 7] }),
  },
});
