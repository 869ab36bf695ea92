/** What a Trimble receiver accepts. A command with a query form is two layouts. */
import type { Fields, List, Quantity } from "../layout.js";
import * as q from "./bytes.js";
import { bit, bits, command, f32, f64, i16, i8, run, shared, u16, u8 } from "./bytes.js";
import * as setting from "./settings.js";

const ecef = (type: typeof f32): Fields => run(type, 0, "x y z", q.coordinate);
const geodetic = (type: typeof f32, size: number): Fields => ({
  latitude: type(0, q.latitude),
  longitude: type(size, q.longitude),
  altitude: type(2 * size, q.height),
});
const satellites: Fields = { prn: u8(0, q.prnOrAll) };
const automatic: Fields = { automatic: u8(1, q.onOff) };
const datumIndex: Fields = { datum: i16(1, { range: [0, 179] }) };
const segment: Fields = { segment: u8(1, { range: [3, 9], or: [255, 255], note: "255 is all" }) };
const when: Fields = { when: u8(1, { range: [0, 2], note: "0 now, 1 after the next pulse, 2 both reports then" }) };

export const requestFirmware = command(0x1c01, 1, "Asks for 1C-81");
export const requestHardware = command(0x1c03, 1, "Asks for 1C-83");
export const clearOscillatorOffset = command(0x1d, 1, "Service: clears the offset", {}, { fixed: { 0: 0x43 } });
export const setOscillatorOffset = command(0x1d, 4, "Service: sets the offset", { offset: f32(0, { unit: "Hz" }) });
export const eraseAndReset = command(0x1e, 1, "Erases backed-up memory and restarts", {
  kind: u8(0, { oneOf: [0x0e, 0x46, 0x4d, 0x4b], note: "Warm, factory, monitor; the SVeeSix has only 75, cold" }),
});
export const requestVersions = command(0x1f, 0, "Asks for 45");
export const requestAlmanac = command(0x20, 1, "Asks for 40", { prn: u8(0, q.prn) });
export const requestTime = command(0x21, 0, "Asks for 41");
export const setFixMode = command(0x22, 1, "Fix mode", {
  mode: u8(0, { oneOf: [0, 1, 3, 4, 5, 6], note: "0 automatic, 1 time only, 3 2D, 4 3D, 5 and 6 with clock hold" }),
});
export const setRoughEcef = command(0x23, 12, "First position", ecef(f32));
export const requestSelection = command(0x24, 0, "Asks for 44, 6C or 6D");
export const softReset = command(0x25, 0, "Restarts and tests itself");
export const requestHealth = command(0x26, 0, "Asks for 46 and 4B");
export const requestLevels = command(0x27, 0, "Asks for 47");
export const requestSystemMessage = command(0x28, 0, "Asks for 48");
export const requestAlmanacHealth = command(0x29, 0, "Asks for 49");
export const setAltitude = command(0x2a, 4, "The altitude for 2D", { altitude: f32(0, q.height) });
export const holdLastAltitude = command(0x2a, 1, "2D holds the last 3D altitude", {}, { fixed: { 0: 0xff } });
export const setRoughPosition = command(0x2b, 12, "First position", geodetic(f32, 4));
export const setOperatingParameters = command(0x2c, 17, "Masks and dynamics", setting.operatingParameters);
export const requestOscillatorOffset = command(0x2d, 0, "Asks for 4D");
export const setTime = command(0x2e, 6, "First time", {
  timeOfWeek: f32(0, { unit: "s", range: [0, 604800] }),
  week: i16(4, { range: [0, 32767] }),
});
export const requestUtc = command(0x2f, 0, "Asks for 4F");
export const setAccurateEcef = command(0x31, 12, "Surveyed position", ecef(f32));
export const setAccurateEcefDouble = command(0x31, 24, "Surveyed position, ThunderBolt E", ecef(f64));
export const setAccuratePosition = command(0x32, 12, "Surveyed position", geodetic(f32, 4));
export const setAccuratePositionDouble = command(0x32, 24, "Surveyed position, ThunderBolt E", geodetic(f64, 8));
export const requestAnalogReadings = command(0x33, 0, "Asks for 53");
export const setTimingSatellite = command(0x34, 1, "For one-satellite mode", {
  prn: u8(0, { range: [0, 32], note: "0 is the highest" }),
});
export const requestIoOptions = command(0x35, 0, "Asks for 55");
export const setIoOptions = command(0x35, 4, "What is reported, and how", setting.ioOptions);
export const aidVelocity = command(0x36, 14, "Velocity aiding", {
  enu: u8(0, q.onOff),
  enabled: u8(1, { ...q.onOff, note: "The 1993 tool kit sends 0 for on" }),
  ...run(f32, 2, "x y z", q.velocity),
});
export const requestLastFix = command(0x37, 0, "Asks for 57 and the fix");
export const useSatellites = command(0x39, 2, "Satellite use", {
  operation: u8(0, { range: [1, 6], note: "1 enable, 2 disable, 3 list; 4 heed health, 5 ignore it, 6 list" }),
  prn: u8(1, q.prnOrAll),
});
export const requestMeasurements = command(0x3a, 1, "Asks for 5A", satellites);
export const requestEphemerisStatus = command(0x3b, 1, "Asks for 5B", satellites);
export const requestTracking = command(0x3c, 1, "Asks for 5C or 5D", satellites);
export const requestPort = command(0x3d, 0, "Asks for 3D");
export const port = shared(0x3d, 6, "The primary port", setting.port);
export const requestFixStatus = command(0x3e, 0, "Asks for 5E");

const zCount = u16(0, { unit: "s", step: 0.6, range: [0, 3599.4] });
const scaled: Quantity = { scaledBy: ["scale", 2] };
const corrected = (at: number, stride: number, more: Fields): List => ({
  name: "satellites",
  stride,
  most: 32,
  grows: true,
  counter: "count",
  fields: {
    prn: bits(at, 0, 5, { ...q.prn, zero: 32 }),
    scale: bits(at, 5, 3, { note: "0 fine, 4 coarse, 7 unusable" }),
    range: i16(at + 1, { ...scaled, unit: "m", step: 0.02 }),
    ...more,
  },
});

export const corrections = command(
  0x60,
  4,
  "DGPS corrections",
  { zCount, health: u8(2), version2: bit(3, 7), partial: bit(3, 6), count: bits(3, 0, 6) },
  { list: corrected(4, 5, { rate: i8(7, { ...scaled, unit: "m/s", step: 0.002 }), iode: u8(8) }) },
);
export const deltaCorrections = command(
  0x61,
  3,
  "DGPS delta corrections",
  { zCount, version2: bit(2, 7), count: bits(2, 0, 7) },
  { list: corrected(3, 3, {}) },
);
export const setDgpsMode = command(0x62, 1, "DGPS mode", {
  mode: u8(0, { note: "0 off, 1 required, 2 or 3 automatic; 255 only asks" }),
});
export const requestCorrectionStatus = command(0x65, 1, "Asks for 85", satellites);
export const requestFilters = command(0x70, 0, "Asks for 70");
export const filters = shared(0x70, 4, "Filters", run(u8, 0, "dynamic stationary altitude kalman", q.onOff));
export const requestPositionFilter = command(0x71, 0, "Asks for 72");
export const setPositionFilter = command(0x71, 26, "The position filter; most meanings are unpublished", {
  enabled: u8(0, q.onOff),
  dynamicGain: f32(1, { note: "1 stops the dynamic filter" }),
  integers: u8(5, { count: 4 }),
  reals: f32(9, { count: 4 }),
  staticCount: u8(25, { note: "255 stops the static filter" }),
});
export const requestAltitudeFilter = command(0x73, 0, "Asks for 74");
export const setAltitudeFilter = command(0x73, 4, "The altitude filter", setting.altitudeFilter);
export const requestConstellation = command(0x75, 0, "Asks for 76");
export const setConstellation = command(0x75, 1, "How satellites are chosen", setting.constellation);
export const requestCorrectionAge = command(0x77, 0, "Asks for 78");
export const setCorrectionAge = command(0x77, 2, "The oldest correction to use", setting.correctionAge);
export const requestNmeaOutput = command(0x7a00, 1, "Asks for 7B");
export const setNmeaOutput = command(0x7a00, 6, "NMEA output", setting.nmeaOutput);

export const requestAuxiliaryPort = command(0x8e03, 1, "Asks for 8F-03");
export const setAuxiliaryPort = command(0x8e03, 7, "The auxiliary port", setting.auxiliaryPort);
export const requestDatum = command(0x8e14, 1, "Asks for 8F-14 or 8F-15");
export const setDatum = command(0x8e14, 3, "A datum by index", datumIndex);
export const setCustomDatum = command(0x8e14, 41, "A datum by its constants", setting.datum(1));
export const requestCurrentDatum = command(0x8e15, 1, "Asks for 8F-15");
export const setCurrentDatum = command(0x8e15, 3, "A datum by index", datumIndex);
export const requestUtm = command(0x8e17, 1, "Asks for 8F-17");
export const reportUtm = command(0x8e17, 2, "8F-17 with each fix; unverified on the SVeeSix", automatic);
export const requestUtmDouble = command(0x8e18, 1, "Asks for 8F-18");
export const reportUtmDouble = command(0x8e18, 2, "8F-18 with each fix; unverified on the SVeeSix", automatic);
export const requestUtmStatus = command(0x8e19, 1, "Asks for 8F-19");
export const setUtmOutput = command(0x8e19, 2, "UTM output", { state: u8(1, { oneOf: [68, 69], note: "Off, on" }) });
export const requestFixedPointFix = command(0x8e20, 1, "Asks for 8F-20");
export const reportFixedPointFix = command(0x8e20, 2, "8F-20 with each fix", automatic);
export const requestCompactFix = command(0x8e23, 1, "Asks for 8F-23");
export const reportCompactFix = command(0x8e23, 2, "8F-23 with each fix", automatic);
export const saveSettings = command(0x8e26, 1, "Writes the settings to flash");
export const requestManufacture = command(0x8e41, 1, "Asks for 8F-41");
export const requestProduction = command(0x8e42, 1, "Asks for 8F-42");
export const resetSegment = command(0x8e45, 2, "Resets stored settings", segment);
export const requestPulse = command(0x8e4a, 1, "Asks for 8F-4A");
export const setPulse = command(0x8e4a, 16, "The time pulse", setting.pulse);
export const saveSegment = command(0x8e4c, 2, "Stores settings", segment);
export const requestPulseCondition = command(0x8e4e, 1, "Asks for 8F-4E");
export const setPulseCondition = command(0x8e4e, 2, "When there is a pulse", setting.pulseCondition);
export const requestTimeScale = command(0x8ea2, 1, "Asks for 8F-A2");
export const setTimeScale = command(0x8ea2, 2, "UTC or GPS time", setting.timeScale);
export const discipline = command(0x8ea3, 2, "Controls the oscillator", setting.disciplining);
export const requestBroadcastMask = command(0x8ea5, 1, "Asks for 8F-A5");
export const setBroadcastMask = command(0x8ea5, 5, "What is sent unasked", setting.broadcastMask);
export const controlSurvey = command(0x8ea6, 2, "The self-survey", {
  action: u8(1, { range: [0, 2], note: "0 restart, 1 save the position, 2 delete it" }),
});
export const requestSurvey = command(0x8ea9, 1, "Asks for 8F-A9");
export const setSurvey = command(0x8ea9, 11, "Survey settings", setting.survey);
export const setSurveyWithLimits = command(0x8ea9, 15, "Survey settings", setting.surveyWithLimits);
export const requestPrimaryTiming = command(0x8eab, 2, "Asks for 8F-AB", when);
export const requestSupplementalTiming = command(0x8eac, 2, "Asks for 8F-AC", when);

export const requestConfiguration = command(0xbb00, 1, "Asks for BB");
export const configuration = shared(
  0xbb00,
  40,
  "Receiver configuration",
  {
    mode: u8(1, {
      note: "0 automatic, 1 one satellite, 3 2D, 4 3D, 5 reference, 6 clock hold, 7 overdetermined clock",
    }),
    dgpsMode: u8(2),
    dynamics: u8(3, { note: "1 land, 2 sea, 3 air, 4 static, 5 car" }),
    elevationMask: f32(5, q.radians),
    ...run(f32, 9, "signalMask dopMask dopSwitch"),
    dgpsAge: u8(21, q.seconds),
    foliage: u8(22),
    systems: u8(27, { note: "Bit 0 GPS, 1 GLONASS, 3 BeiDou, 4 Galileo, 5 QZSS" }),
  },
  { otherLengths: [43] },
);

const portNumber = u8(0, { range: [0, 3], or: [255, 255], note: "255 is this one" });
export const requestPortSettings = command(0xbc, 1, "Asks for BC", { port: portNumber });
export const portSettings = shared(0xbc, 10, "A port, with other codes than 3D", {
  port: portNumber,
  ...run(u8, 1, "inputRate outputRate", {
    range: [0, 11],
    note: "1 110; 2-9 are 300 doubling to 38400; 57600, 115200",
  }),
  dataBits: u8(3, { note: "2 seven, 3 eight" }),
  parity: u8(4, { range: [0, 2], note: "0 none, 1 odd, 2 even" }),
  twoStopBits: u8(5),
  flowControl: u8(6),
  ...run(u8, 7, "inputProtocols outputProtocols", { note: "1 TAIP, 2 TSIP, 4 NMEA, 8 RTCM" }),
});
