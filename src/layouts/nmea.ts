/** The standard NMEA sentences, and a Jupiter's own. */
import { plusMinus, wireType, type Field, type Fields, type Quantity } from "./layout.js";
import { number, sentence } from "./nmea-fields.js";

const hex = (at: number, width: number, quantity?: Quantity): Field => ({
  ...wireType("hex")(at, { range: [0, 16 ** width - 1], ...quantity }),
  width,
});
const letters = (at: number, note: string): Field => ({ ...wireType("letters")(at, { note }), form: "letters" });
const time = (at: number): Field => wireType("time")(at, { unit: "s", range: [0, 86400.999], note: "UTC of day" });
const date = (at: number, type = "date"): Field =>
  wireType(type)(at, { range: [19800101, 20791231], note: "yyyymmdd" });
const position = (at: number, decimals = 4): Fields => ({
  latitude: { type: "latitude", at, width: 4, decimals, unit: "°", range: plusMinus(90) },
  longitude: { type: "longitude", at: at + 2, width: 5, decimals, unit: "°", range: plusMinus(180) },
});
const height = (at: number, decimals = 1): Field => number(at, 1, decimals, { unit: "m", range: plusMinus(1e6) });
const course = (at: number): Field => number(at, 1, 1, { unit: "°", range: [0, 360] });
const knots = (at: number): Field => number(at, 1, 3, { unit: "kn" });
const dop = (at: number): Field => number(at, 1, 2);
const metres = (at: number): Field => number(at, 1, 2, { unit: "m" });
const mode = (at: number): Field => letters(at, "From 2.3: A, D differential, E estimated, N none, F, R, M, S");
const status = (at: number): Field => letters(at, "A valid, V not");
const afterPlaces = (field: Field): Field => ({ ...field, withPlaces: "moves" });
const dgps: Fields = { dgpsAge: number(13, 1, 0, { unit: "s" }), dgpsStation: number(14, 4, 0) };

const output = sentence("output", "Jupiter manual");
const standard = sentence("output", "common usage");
const input = sentence("input", "Jupiter manual");

export const gga = output(
  "GGA",
  14,
  "Fix",
  {
    time: time(1),
    ...position(2),
    quality: number(6, 1, 0, { range: [0, 9], note: "0 none, 1 GPS, 2 DGPS, 4 and 5 RTK, 6 estimated" }),
    satellitesUsed: number(7, 2, 0),
    hdop: dop(8),
    altitude: height(9),
    geoidSeparation: height(11),
    ...dgps,
  },
  { fixed: { 10: "M", 12: "M" } },
);

export const gns = standard("GNS", 12, "Fix from several systems", {
  time: time(1),
  ...position(2),
  modes: letters(6, "A mode letter for each system"),
  satellitesUsed: number(7, 2, 0),
  hdop: dop(8),
  altitude: height(9),
  geoidSeparation: height(10),
  dgpsAge: { ...dgps.dgpsAge, at: 11 },
  dgpsStation: { ...dgps.dgpsStation, at: 12 },
  navigationStatus: letters(13, "From 4.10"),
});

export const rmc = output("RMC", 11, "Position, motion and date", {
  time: time(1),
  status: status(2),
  ...position(3),
  speed: knots(7),
  course: course(8),
  date: date(9),
  magneticVariation: { type: "east", at: 10, width: 1, decimals: 1, unit: "°", range: plusMinus(180) },
  mode: mode(12),
  navigationStatus: letters(13, "From 4.10"),
});

export const gll = standard("GLL", 4, "Position; version 1.5 ends after it", {
  ...position(1),
  time: time(5),
  status: status(6),
  mode: mode(7),
});

export const vtg = output(
  "VTG",
  4,
  "Course and speed. The oldest form has the four numbers and no unit letters",
  {
    course: course(1),
    magneticCourse: course(3),
    speed: knots(5),
    speedKmh: number(7, 1, 3, { unit: "km/h" }),
    mode: mode(9),
  },
  { fixed: { 2: "T", 4: "M", 6: "N", 8: "K" } },
);

export const gsa = output("GSA", 17, "Satellites in use, and DOP", {
  selection: letters(1, "A automatic, M manual"),
  mode: number(2, 1, 0, { range: [1, 3], note: "1 no fix, 2 2D, 3 3D" }),
  prn: {
    ...number(3, 2, 0, { count: 12, note: "Some receivers send more, which moves the fields after them" }),
    withPlaces: "grows",
  },
  pdop: afterPlaces(dop(15)),
  hdop: afterPlaces(dop(16)),
  vdop: afterPlaces(dop(17)),
  system: afterPlaces(hex(18, 1, { note: "From 4.10: 1 GPS, 2 GLONASS, 3 Galileo, 4 BeiDou, 5 QZSS, 6 NavIC" })),
});

export const gsv = output(
  "GSV",
  3,
  "Satellites in view",
  {
    parts: number(1, 1, 0),
    part: number(2, 1, 0),
    inView: number(3, 2, 0),
    band: { ...hex(0, 1, { note: "From 4.10: the signal ID, after the last satellite" }), type: "trailer" },
  },
  {
    list: {
      name: "satellites",
      stride: 4,
      most: 4,
      grows: true,
      fields: {
        prn: number(4, 2, 0),
        elevation: number(5, 2, 0, { unit: "°", range: plusMinus(90) }),
        azimuth: number(6, 3, 0, { unit: "°", range: [0, 360] }),
        signal: number(7, 2, 0, { unit: "dB-Hz", range: [0, 99] }),
      },
    },
  },
);

export const zda = standard("ZDA", 6, "Time and date", {
  time: time(1),
  day: number(2, 2, 0, { range: [1, 31] }),
  month: number(3, 2, 0, { range: [1, 12] }),
  year: number(4, 4, 0, { range: [1980, 2099] }),
  zoneHours: number(5, 2, 0, { range: plusMinus(14) }),
  zoneMinutes: number(6, 2, 0, { range: [0, 59] }),
});

export const gst = standard("GST", 8, "One-sigma errors", {
  time: time(1),
  rangeResidual: metres(2),
  majorAxis: metres(3),
  minorAxis: metres(4),
  orientation: course(5),
  latitudeError: metres(6),
  longitudeError: metres(7),
  altitudeError: metres(8),
});

export const dtm = standard("DTM", 8, "The datum of the positions", { datum: letters(1, "W84 is WGS 84") });

export const selfTestResults = output(
  "PRWIBIT",
  11,
  "Built-in test results; 0 is a pass",
  {
    rom: hex(1, 4),
    ram: hex(2, 4),
    eeprom: hex(3, 4),
    dualPortRam: hex(4, 4),
    dsp: hex(5, 4),
    clock: hex(6, 4),
    hostErrors: number(7, 1, 0),
    auxiliaryErrors: number(8, 1, 0),
    hostBytes: number(9, 1, 0),
    auxiliaryBytes: number(10, 1, 0),
    softwareVersion: number(11, 2, 2),
  },
  { standing: "the manual's sample; the fields' names and base are unverified" },
);

export const firmwareError = output("PRWIERR", 3, "A firmware error", {
  kind: number(1, 1, 0, { range: [0, 5], note: "As in binary 1190" }),
  code: number(2, 1, 0),
  address: hex(3, 6),
});

export const receiverId = output("PRWIRID", 5, "Identity; also sent once after each start", {
  channels: number(1, 2, 0),
  softwareVersion: number(2, 2, 2),
  softwareDate: date(3, "slashedDate"),
  options: hex(4, 4),
});

export const channelStatus = output(
  "PRWIZCH",
  24,
  "What each channel tracks",
  {},
  {
    standing: "other implementations only",
    list: {
      name: "channels",
      stride: 2,
      most: 12,
      fields: {
        prn: number(1, 2, 0, { range: [0, 32] }),
        status: hex(2, 1, { note: "Bit 0 used, 1 ephemeris, 2 valid, 3 corrections" }),
      },
    },
  },
);

export const selfTest = input("PRWIIBIT", 1, "Runs the built-in test", {});

export const log = input("PRWIILOG", 5, "Turns a sentence on or off; an empty field keeps its setting", {
  sentence: letters(1, "Three letters, or ??? for all"),
  enable: letters(2, "A on, V off"),
  trigger: letters(3, "T on time, U on update"),
  interval: number(4, 1, 0, { unit: "s", range: [0, 65535], note: "0 is once" }),
  offset: number(5, 1, 0, { unit: "s", range: [0, 60] }),
});

export const initialise = input("PRWIINIT", 14, "First position and time, or a reset", {
  reset: letters(1, "A resets, V does not"),
  ...position(4, 3),
  altitude: height(8, 3),
  speed: number(9, 1, 1),
  speedUnit: letters(10, "M m/s, N knots, K km/h"),
  course: course(11),
  courseKind: letters(12, "T true, M magnetic"),
  time: time(13),
  date: date(14),
});

export const selectProtocol = input("PRWIIPRO", 2, "Leaves NMEA", { protocol: letters(2, "RBIN") });

export const query = input("GPQ", 1, "Asks for a standard sentence once", { sentence: letters(1, "Three letters") });
