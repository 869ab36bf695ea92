/** What a Jupiter sends. */
import { plusMinus, type Fields, type Layout, type Quantity } from "../layout.js";
import * as block from "./blocks.js";
import * as q from "./words.js";
import { bit, bits, i16, i32, i48, text, u16, u32, unverified } from "./words.js";

const output = (id: number, shape: q.Shape, fields: Fields): Layout =>
  q.layout("output", id, shape, {
    setTime: u32(6, { unit: "s", step: 0.01, note: "Since power-on" }),
    sequence: i16(8, q.counter),
    ...fields,
  });

const captured = "manual and capture";
const note230 = "firmware 2.30 note";
const thirdParty = "one other implementation only";
const measurement = i16(9, { ...q.counter, note: "Equal in the messages of one solution" });
const gpsTime = (at: number): Fields => ({
  week: u16(at, q.week),
  secondOfWeek: u32(at + 1, q.secondOfWeek),
  nanoseconds: u32(at + 3, q.nanoseconds),
});

export const geodeticPosition = output(
  1000,
  { words: 55, summary: "Position, velocity and time, valid or not", standing: captured },
  {
    measurement,
    invalid: bits(10, 0, 8, {
      note: "Failed criteria: bit 0 3D, 1 DGPS, 2 satellites, 3 EHPE, 4 EVPE; 5-7 dead reckoning (unverified)",
    }),
    extrapolated: bit(11, 0),
    altitudeUsed: bit(11, 1, unverified),
    differential: bit(11, 2, unverified),
    powerManaged: bit(11, 3, unverified),
    gpsOnly: bit(11, 4, unverified),
    gpsCalibrated: bit(11, 5, unverified),
    storedCalibration: bit(11, 6, unverified),
    satellitesUsed: u16(12, q.satelliteCount),
    polar: bit(13, 0, { note: "Longitude and course are frozen" }),
    headingError: bits(13, 1, 15, { unit: "°", step: 0.01, range: [0, 300], absent: 0x7fff }),
    ...gpsTime(14),
    ...block.calendar(19),
    utcNanoseconds: u32(25, q.nanoseconds),
    latitude: i32(27, q.latitude),
    longitude: i32(29, q.longitude),
    height: i32(31, { ...q.height, note: "Above the ellipsoid" }),
    geoidSeparation: i16(33, { ...q.metres, range: plusMinus(200) }),
    speed: u32(34, q.speed),
    course: u16(36, q.course),
    magneticVariation: i16(37, {
      unit: "rad",
      step: 1e-4,
      range: plusMinus(Math.PI / 4),
      note: "East positive (unverified)",
    }),
    climb: i16(38, q.climb),
    datum: u16(39, q.datum),
    horizontalError: u32(40, q.metres),
    verticalError: u32(42, { ...q.metres, range: [0, 250000] }),
    timeError: u32(44, q.metres),
    speedError: u16(46, { unit: "m/s", step: 0.01 }),
    clockBias: i32(47, q.coordinate),
    clockBiasError: i32(49, q.coordinate),
    clockDrift: i32(51, q.velocity),
    clockDriftError: i32(53, q.velocity),
  },
);

export const channelSummary = output(
  1002,
  {
    words: 51,
    summary: "What each channel tracks",
    standing: captured,
    list: {
      name: "channels",
      stride: 3,
      most: 12,
      fields: {
        used: bit(15, 0),
        hasEphemeris: bit(15, 1),
        valid: bit(15, 2),
        hasCorrections: bit(15, 3),
        prn: u16(16, { range: [0, 32], note: "0 is an idle channel" }),
        signal: u16(17, { unit: "dB-Hz", range: [0, 60] }),
      },
    },
  },
  { measurement, ...gpsTime(10) },
);

const dop: Quantity = { step: 0.01, range: [0, 99], note: "The best possible with the visible set" };

export const visibleSatellites = output(
  1003,
  {
    words: 51,
    summary: "Satellites above the horizon",
    list: {
      name: "satellites",
      stride: 3,
      most: 12,
      counter: "count",
      fields: {
        prn: u16(15, { range: [0, 32] }),
        azimuth: i16(16, { unit: "rad", step: 1e-4, range: plusMinus(Math.PI) }),
        elevation: i16(17, { unit: "rad", step: 1e-4, range: plusMinus(Math.PI / 2) }),
      },
    },
  },
  {
    gdop: i16(9, dop),
    pdop: i16(10, dop),
    hdop: i16(11, dop),
    vdop: i16(12, dop),
    tdop: i16(13, dop),
    count: u16(14, q.satelliteCount),
  },
);

export const dgpsStatus = output(
  1005,
  {
    words: 25,
    summary: "The latest corrections",
    list: {
      name: "corrections",
      stride: 1,
      most: 12,
      counter: "count",
      fields: {
        prn: bits(13, 0, 6, { range: [1, 32] }),
        faults: bits(13, 6, 7, {
          note: "Bit 0 no ephemeris, 1 no correction, 2 UDRE, 3 unhealthy, 4 unhealthy by RTCM, 5 stale, 6 IODE",
        }),
      },
    },
  },
  {
    stationBad: bit(9, 0),
    disabled: bit(9, 1),
    station: u16(10, { range: [0, 1023] }),
    age: u16(11, { unit: "s", range: [0, 999] }),
    count: u16(12, q.satelliteCount),
  },
);

const range: Quantity = { unit: "m", step: 1e-3 };

export const channelMeasurement = output(
  1007,
  {
    words: 154,
    summary: "Raw ranges, taken to be in the channel order of 1002",
    standing: "manual; the channel order and the order of the three words of a range are unverified",
    list: {
      name: "channels",
      stride: 12,
      most: 12,
      fields: {
        pseudorange: i48(10, range),
        pseudorangeRate: i32(13, { unit: "m/s", step: 1e-3 }),
        carrierPhase: i48(15, range),
        carrierPhaseBias: i48(18, range),
        phaseBiasCount: u16(21),
      },
    },
  },
  { measurement },
);

export const ecefPosition = output(
  1009,
  { words: 22, summary: "Earth-centred position and velocity; validity is in 1000" },
  {
    measurement,
    x: i32(10, q.coordinate),
    y: i32(12, q.coordinate),
    z: i32(14, q.coordinate),
    velocityX: i32(16, q.velocity),
    velocityY: i32(18, q.velocity),
    velocityZ: i32(20, q.velocity),
  },
);

export const receiverId = output(
  1011,
  { words: 59, summary: "Identity; also sent once after each start" },
  {
    channels: text(9, 20, "Decimal"),
    softwareVersion: text(19, 20, "xx.xx"),
    softwareDate: text(29, 20, "mm/dd/yy"),
    options: text(39, 20, "Four hex digits"),
  },
);

export const userSettings = output(
  1012,
  { words: 22, summary: "The settings in force" },
  {
    powerManaged: bit(9, 0),
    coldStartDisabled: bit(9, 1),
    dgpsDisabled: bit(9, 2),
    ...block.navigationOptions(9, 3),
    activeAntenna: bit(9, 8),
    signalThreshold: bits(9, 9, 7, { unit: "dB-Hz", range: [0, 50] }),
    coldStartTimeout: u16(10, q.timeout),
    dgpsTimeout: u16(11, q.timeout),
    elevationMask: i16(12, { unit: "rad", step: 1e-3, range: plusMinus(Math.PI / 2) }),
    candidates: u32(13, q.satelliteMask),
    ...block.criteria(15),
    platform: u16(21, q.platform),
  },
);

export const almanac = output(
  1040,
  { words: 425, summary: "Raw almanac of PRN 1-32", standing: `${note230}; length derived`, list: block.almanacs(9) },
  {},
);

export const ephemeris = output(
  1041,
  { words: 48, summary: "Raw subframes 1-3 of one satellite", standing: note230 },
  block.ephemeris(9),
);

export const ionosphereUtc = output(
  1042,
  { words: 22, summary: "Raw subframe 4, page 18", standing: note230 },
  block.ionosphere(9),
);

export const timingConfiguration = output(
  1055,
  { words: 26, summary: "Jupiter-T timing set-up", standing: `${thirdParty}; length unverified` },
  block.timing(9, "Codes unknown"),
);

export const timingStatus = output(
  1056,
  { words: 24, summary: "Jupiter-T timing status; more words may follow", standing: thirdParty },
  {
    mode: u16(9, { note: "0 survey, 1 position hold, 2 navigation" }),
    surveyStatus: u16(10),
    surveyCount: u32(11),
    surveyDuration: u32(13),
    holdStatus: u16(15),
    alignedToGps: bit(16, 1),
    traimAlarm: u16(17),
    traimDisabled: u16(18),
    traimStatus: u16(19),
    excluded: u32(20),
    timeMarkError: i32(22, { unit: "ns", step: 0.1, unverified: true }),
  },
);

export const selfTestResults = output(
  1100,
  { words: 20, summary: "Built-in test results; 0 is a pass, and a part that is not fitted fails" },
  {
    rom: u16(9),
    ram: u16(10),
    eeprom: u16(11),
    dualPortRam: u16(12),
    dsp: u16(13),
    clock: u16(14),
    hostErrors: u16(15),
    auxiliaryErrors: u16(16),
    hostBytes: u16(17),
    auxiliaryBytes: u16(18),
    softwareVersion: u16(19, { step: 0.01 }),
  },
);

export const outputControl = output(
  1101,
  { words: 12, summary: "Measurement engine mode", standing: note230 },
  { mode: u16(9, { range: [0, 4], note: "0 autonomous, 1 sequential, 2 commanded, 3 parallel, 4 reset" }) },
);

export const timeMark = output(
  1108,
  { words: 20, summary: "Names the next pulse, about 400 ms ahead of it", standing: captured },
  {
    utcSecondOfWeek: u32(14, q.secondOfWeek),
    leapSeconds: i16(16, { unit: "s" }),
    leapNanoseconds: u32(17, q.nanoseconds),
    valid: bit(19, 0),
    alignedToUtc: bit(19, 1),
  },
);

export const oscillatorModel = output(
  1110,
  { words: 22, summary: "Oscillator error as a cubic in temperature, for 1310" },
  block.oscillatorModel(9),
);

export const powerManagement = output(1117, { words: 10, summary: "Duty cycle" }, { dutyCycle: i16(9, q.dutyCycle) });

export const serialPorts = output(1130, { words: 21, summary: "Port settings", list: block.ports(9) }, {});

export const eepromUpdate = output(
  1135,
  { words: 10, summary: "An EEPROM block was written" },
  { block: bits(9, 0, 8, { range: [0, 27] }), prn: bits(9, 8, 8, { range: [0, 32], note: "For block 23" }) },
);

export const eepromStatus = output(
  1136,
  { words: 18, summary: "EEPROM presence and state", standing: "manual; the meaning of a set bit is unverified" },
  {
    missing: bit(9, 0),
    almanacFailures: u32(10, q.satelliteMask),
    failures: u32(12, { note: "Bit k is block k of 1135" }),
    almanacStatus: u32(14, q.satelliteMask),
    status: u32(16, { note: "Bit k is block k of 1135" }),
  },
);

export const rawRtcm = output(
  1150,
  { words: 77, summary: "The latest RTCM message, without parity", standing: note230 },
  {
    header: u32(9, { count: 2, note: "Less significant half first" }),
    data: u32(13, { count: 32, note: "The place of the 24 data bits is unverified" }),
  },
);

export const oscillatorTable = output(
  1160,
  { words: 270, summary: "Oscillator error by temperature, for 1360", list: block.temperatures(14) },
  block.oscillatorTable(9),
);

export const flashBoot = q.layout(
  "output",
  1180,
  { words: 7, summary: "Start-up state of a flash board" },
  { status: u16(6, { range: [0, 3], note: "0 checksum good, 1 bad, 2 copying, 3 waiting for a command" }) },
);

export const firmwareError = output(
  1190,
  { words: 13, summary: "A firmware error" },
  {
    kind: u16(9, { range: [0, 5], note: "0, 1 user and executive exception, 2 trap, 3 executive, 4 service, 5 user" }),
    code: i16(10),
    environment: u16(11),
    address: u16(12),
  },
);
