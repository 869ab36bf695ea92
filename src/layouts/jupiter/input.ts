/** What a Jupiter accepts. */
import { plusMinus, type Fields, type Layout } from "../layout.js";
import * as block from "./blocks.js";
import * as q from "./words.js";
import { bit, i16, i32, u16, u32, u8 } from "./words.js";

const input = (id: number, shape: q.Shape, fields: Fields): Layout =>
  q.layout("input", id, shape, { sequence: i16(6, q.counter), ...fields });

const note230 = "firmware 2.30 note";

export const initialise = input(
  1200,
  { words: 27, summary: "First position, velocity and time" },
  {
    forceTime: bit(7, 0),
    gpsTimeValid: bit(7, 1),
    utcValid: bit(7, 2),
    positionValid: bit(7, 3),
    heightValid: bit(7, 4),
    velocityValid: bit(7, 5),
    magneticCourse: bit(7, 6),
    climbValid: bit(7, 7),
    week: u16(8, q.week),
    secondOfWeek: u32(9, q.secondOfWeek),
    ...block.calendar(11),
    latitude: i32(17, q.latitude),
    longitude: i32(19, q.longitude),
    height: i32(21, q.height),
    speed: u32(23, q.speed),
    course: u16(25, q.course),
    climb: i16(26, q.climb),
  },
);

export const defineDatum = input(
  1210,
  { words: 20, summary: "Fills a user datum slot", standing: "manual; the sign of the offsets is unverified" },
  {
    datum: u16(7, { range: [300, 304] }),
    semiMajorAxis: u32(8, { unit: "m", range: [6300000, 6400000] }),
    semiMajorAxisFraction: u16(10, { unit: "m", step: 1e-4, range: [0, 0.9999] }),
    inverseFlattening: u16(11, { range: [280, 320] }),
    inverseFlatteningFraction: u32(12, { step: 1e-9, range: [0, 0.999999999] }),
    dx: i32(14, q.coordinate),
    dy: i32(16, q.coordinate),
    dz: i32(18, q.coordinate),
  },
);

export const selectDatum = input(1211, { words: 8, summary: "Chooses the datum" }, { datum: u16(7, q.datum) });

export const elevationMask = input(
  1212,
  { words: 8, summary: "Satellites below this are not used" },
  { angle: u16(7, { unit: "rad", step: 1e-3, range: [0, 1.57] }) },
);

export const candidateSatellites = input(
  1213,
  { words: 10, summary: "Satellites that may be used" },
  { candidates: u32(7, q.satelliteMask), store: bit(9, 0) },
);

export const dgpsControl = input(
  1214,
  { words: 9, summary: "Use of corrections" },
  { disabled: bit(7, 0), reset: bit(7, 1), timeout: u16(8, { ...q.timeout, note: "Unit inferred" }) },
);

export const coldStartControl = input(
  1216,
  { words: 9, summary: "When to fall back to a cold start" },
  { disabled: bit(7, 0), timeout: u16(8, q.timeout) },
);

export const validityCriteria = input(1217, { words: 13, summary: "What makes a solution valid" }, block.criteria(7));

export const userAltitude = input(
  1219,
  { words: 12, summary: "The altitude to hold in 2D", standing: "manual, table corrected" },
  {
    force: bit(7, 0),
    aboveSeaLevel: bit(7, 1),
    storeInRam: bit(7, 2),
    storeInEeprom: bit(7, 3),
    clearRam: bit(7, 4),
    clearEeprom: bit(7, 5),
    altitude: i32(8, q.height),
    deviation: u32(10, { ...q.metres, range: [0, 10000], note: "0 is unknown" }),
  },
);

export const selectPlatform = input(1220, { words: 8, summary: "Kind of motion" }, { platform: u16(7, q.platform) });

export const navigationOptions = input(1221, { words: 15, summary: "Filter options" }, block.navigationOptions(7, 0));

export const loadAlmanac = input(
  1240,
  { words: 423, summary: "Gives back a 1040", standing: `${note230}; length derived`, list: block.almanacs(7) },
  {},
);

export const loadEphemeris = input(
  1241,
  { words: 46, summary: "Gives back a 1041", standing: note230 },
  block.ephemeris(7),
);

export const loadIonosphereUtc = input(
  1242,
  { words: 20, summary: "Gives back a 1042", standing: note230 },
  block.ionosphere(7),
);

export const configureTiming = input(
  1255,
  { words: 24, summary: "Jupiter-T timing set-up", standing: "one other implementation only" },
  block.timing(7, "0 no change, 1 navigate, 3 survey, 5 hold here, 6 hold at the given place"),
);

export const selfTest = input(1300, { words: 8, summary: "Runs the built-in test; 1100 follows" }, {});

export const restart = input(
  1303,
  { words: 8, summary: "Restarts, whatever the bits" },
  { invalidateRam: bit(7, 0), invalidateEeprom: bit(7, 1), invalidateClock: bit(7, 2), coldStart: bit(7, 15) },
);

export const loadOscillatorModel = input(1310, { words: 20, summary: "Gives back a 1110" }, block.oscillatorModel(7));

export const managePower = input(1317, { words: 8, summary: "Duty cycle" }, { dutyCycle: i16(7, q.dutyCycle) });

export const configurePorts = input(
  1330,
  { words: 20, summary: "Port settings", list: block.ports(8) },
  { hostValid: bit(7, 0), auxiliaryValid: bit(7, 1) },
);

export const selectProtocol = input(
  1331,
  { words: 9, summary: "The host port's protocol" },
  { protocol: i16(8, { range: [0, 1], note: "0 binary, 1 NMEA" }) },
);

export const calibrate = input(
  1350,
  { words: 10, summary: "Factory calibration; the on-board sensor is ignored afterwards" },
  {
    temperature: i16(7, { unit: "°C", step: 0.01, range: [-40, 85] }),
    frequencyError: i32(8, { unit: "ppm", step: 0.01, range: plusMinus(51) }),
  },
);

export const rtcmData = input(
  1351,
  {
    words: 7,
    summary: "RTCM bytes in 6-of-8 form, an even number of them",
    list: {
      name: "data",
      stride: 0.5,
      most: 64,
      grows: true,
      sizes: Array.from({ length: 32 }, (_, pairs) => 2 * pairs + 2),
      fields: { data: u8(7, { range: [0x40, 0x7f] }) },
    },
  },
  {},
);

export const loadOscillatorTable = input(
  1360,
  { words: 268, summary: "Gives back a 1160", list: block.temperatures(12) },
  block.oscillatorTable(7),
);
