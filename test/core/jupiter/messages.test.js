import { expect, test } from "vitest";
import * as gps from "../../../src/core/index.js";
import { almanac, elevationMask } from "../../../src/core/jupiter/generated/index.js";
import { encodeMessage } from "../../../src/platform/node/index.js";
import { bytes, hex } from "../../support/bytes.js";
import { decode } from "../../support/decode.js";
import { frame, long, MARK, POSITION, sparse } from "../../support/jupiter.js";
import { roughly } from "../../support/samples.js";

const ascii = (text) => [...new Uint16Array(Uint8Array.from(Buffer.from(text)).buffer)];
const padded = (length, first, last) => [first, ...Array(length - 2).fill(0), last];
const model = { issue: 2, c0: -(2 ** -29), c3: 2 ** -46, inflection: 25, sensorScale: 2 ** -17, u1: 2 ** -35 };
const timing = { cableDelay: -5, latitude: 0.5, height: 1, alignedToGps: true, traimThreshold: 150 };
const table = { offset: -0.3, offsetValid: true, ageingWeek: 9, temperatures: [{ updated: 8, frequencyError: -0.15 }] };
const port = { eightBits: 1, twoStopBits: 0, parity: 1, rate: 6, preScale: 0, postScale: 7 };

// ID, name, length, words by number (from the manual's tables), and what they mean.
// prettier-ignore
const VECTORS = [
  [1002, "channelSummary", 51, { 10: 1327, 15: [9, 5, 50] }, { week: 1327, channels: [{ used: true, hasCorrections: true, prn: 5, signal: 50 }] }],
  [1003, "visibleSatellites", 51, { 13: [99, 1, 7, -31415, 100] }, { tdop: 0.99, satellites: [{ prn: 7, azimuth: -3.1415, elevation: 0.01 }] }],
  [1005, "dgpsStatus", 25, { 9: [2, 1023, 9, 1, 0x1020] }, { disabled: true, station: 1023, age: 9, corrections: [{ prn: 32, faults: 64 }] }],
  [1007, "channelMeasurement", 154, { 10: [1, 0, 5, -2, -1, -1, -1, -1], 21: 3 }, { channels: [{ pseudorange: 21474836.481, pseudorangeRate: -0.002, carrierPhase: -0.001, phaseBiasCount: 3 }] }],
  [1009, "ecefPosition", 22, { 10: long(-384229092), 20: long(-5) }, { x: -3842290.92, velocityZ: -0.05 }],
  [1011, "receiverId", 59, { 9: ascii("12"), 19: ascii("01.83\0"), 39: ascii("0003") }, { channels: "12", softwareVersion: "01.83", options: "0003" }],
  [1012, "userSettings", 22, { 9: [0x4120, 300, 45, 87, 1, 0x8000, 2, 4, 1000], 21: 5 }, { pinningDisabled: true, activeAntenna: true, signalThreshold: 32, coldStartTimeout: 300, dgpsTimeout: 45, elevationMask: 0.087, candidates: 0x80000001, requireDgps: true, fewestSatellites: 4, horizontalErrorLimit: 10, platform: 5 }],
  [1040, "almanac", 425, { 9: [2117, 1], 21: 2 }, { almanacs: [{ week: 2117, page: padded(12, 1, 2) }] }],
  [1041, "ephemeris", 48, { 9: [3, 0, 1, 4], 47: 5 }, { prn: 3, antiSpoof: 1, subframes: padded(36, 4, 5) }],
  [1042, "ionosphereUtc", 22, { 9: [2117, 1], 21: 2 }, { week: 2117, page: padded(12, 1, 2) }],
  [1055, "timingConfiguration", 26, { 11: long(-5), 14: long(5e7), 18: 100, 20: 2, 23: 3 }, timing],
  [1056, "timingStatus", 24, { 9: 1, 16: 2, 20: 6, 22: long(-15) }, { mode: 1, alignedToGps: true, excluded: 6, timeMarkError: -1.5 }],
  [1100, "selfTestResults", 20, { 11: 1, 18: [640, 102] }, { eeprom: 1, auxiliaryBytes: 640, softwareVersion: 1.02 }],
  [1101, "outputControl", 12, { 9: 3 }, { mode: 3 }],
  [1110, "oscillatorModel", 22, { 9: [2, -1], 13: [2, 2500], 19: 2, 21: 1 }, model],
  [1117, "powerManagement", 10, { 9: 4 }, { dutyCycle: 4 }],
  [1130, "serialPorts", 21, { 9: [1, 0, 1, 6, 0, 7], 15: [1, 0, 1, 6, 0, 7] }, { ports: [port, port] }],
  [1135, "eepromUpdate", 10, { 9: 0x2017 }, { block: 23, prn: 32 }],
  [1136, "eepromStatus", 18, { 9: 1, 12: 4, 17: 1 }, { missing: true, failures: 4, status: 65536 }],
  [1150, "rawRtcm", 77, { 9: [1, 0, 2, 0, 3], 76: 1 }, { header: [1, 2], data: padded(32, 3, 65536) }],
  [1160, "oscillatorTable", 270, { 9: [-2, 1], 13: [9, 0xff02] }, table],
  [1180, "flashBoot", 7, { 6: 3 }, { status: 3 }],
  [1190, "firmwareError", 13, { 9: [2, -3, 4, 0x5bc9] }, { kind: 2, code: -3, environment: 4, address: 0x5bc9 }],
  [1200, "initialise", 27, { 7: 12, 11: [19, 5, 1994], 17: long(58746000), 19: long(-205707000), 23: long(100000), 26: -1 }, { utcValid: true, positionValid: true, day: 19, month: 5, year: 1994, latitude: 0.58746, longitude: -2.05707, speed: 1000, climb: -0.01 }],
  [1210, "defineDatum", 20, { 7: 304, 8: long(6377563), 10: [3960, 299], 12: long(324965000), 16: long(-11100) }, { datum: 304, semiMajorAxis: 6377563, semiMajorAxisFraction: 0.396, inverseFlattening: 299, inverseFlatteningFraction: 0.324965, dy: -111 }],
  [1211, "selectDatum", 8, { 7: 300 }, { datum: 300 }],
  [1213, "candidateSatellites", 10, { 7: [1, 0x8000, 1] }, { candidates: 0x80000001, store: true }],
  [1214, "dgpsControl", 9, { 7: [2, 45] }, { reset: true, timeout: 45 }],
  [1216, "coldStartControl", 9, { 7: [1, 300] }, { disabled: true, timeout: 300 }],
  [1217, "validityCriteria", 13, { 7: [17, 4], 11: long(100000) }, { require3d: true, requireGpsOnly: true, fewestSatellites: 4, verticalErrorLimit: 1000 }],
  [1219, "userAltitude", 12, { 7: 34, 8: long(-100), 10: long(1000000) }, { aboveSeaLevel: true, clearEeprom: true, altitude: -1, deviation: 10000 }],
  [1220, "selectPlatform", 8, { 7: 6 }, { platform: 6 }],
  [1221, "navigationOptions", 15, { 7: 9 }, { heldAltitudeDisabled: true, flawlessMeasurementsOnly: true }],
  [1240, "loadAlmanac", 423, { 7: [2117, 1], 19: 2 }, { almanacs: [{ week: 2117, page: padded(12, 1, 2) }] }],
  [1241, "loadEphemeris", 46, { 7: [3, 1, 0, 4], 45: 5 }, { prn: 3, alert: 1, subframes: padded(36, 4, 5) }],
  [1242, "loadIonosphereUtc", 20, { 7: [2117, 1], 19: 2 }, { week: 2117, page: padded(12, 1, 2) }],
  [1255, "configureTiming", 24, { 9: long(-5), 12: long(5e7), 16: 100, 18: 2, 21: 3 }, timing],
  [1300, "selfTest", 8, {}, {}],
  [1310, "loadOscillatorModel", 20, { 7: [2, -1], 11: [2, 2500], 17: 2, 19: 1 }, model],
  [1317, "managePower", 8, { 7: 2 }, { dutyCycle: 2 }],
  [1330, "configurePorts", 20, { 7: [2, 1, 0, 1, 6, 0, 7], 14: [1, 0, 1, 6, 0, 7] }, { auxiliaryValid: true, ports: [port, port] }],
  [1350, "calibrate", 10, { 7: -4000, 8: long(-5100) }, { temperature: -40, frequencyError: -51 }],
  [1351, "rtcmData", 9, { 7: [0x5166, 0x4c4a] }, { data: [0x66, 0x51, 0x4a, 0x4c] }],
  [1360, "loadOscillatorTable", 268, { 7: [-2, 1], 11: [9, 0xff02] }, table],
];

test.each(VECTORS)("%i %s", (id, name, length, words, fields) => {
  const wire = sparse(id, length, { [id < 1180 || id === 1190 ? 8 : 6]: 1, ...words });
  expect(hex(encodeMessage("jupiter", name, fields))).toBe(hex(wire));
  const [message] = decode(wire).messages;
  for (const [key, value] of Object.entries(fields))
    if (Array.isArray(value)) message.fields[key].length = value.length;
  expect(message).toMatchObject({ name, fields: roughly(expect, fields) });
});

test("the captured 1000 and 1108 read as the spec says, and 1000 encodes to the same bytes", () => {
  const { fields } = decode(POSITION).messages[0];
  expect(fields).toMatchObject({ setTime: 42179, sequence: 9411, week: 1327, secondOfWeek: 160953, clockBias: 267.52 });
  expect(fields).toMatchObject({ magneticVariation: -0.0158, verticalError: 2.21, clockDrift: 0.2 });
  expect(encodeMessage("jupiter", "geodeticPosition", fields)).toEqual(POSITION);
  expect(decode(MARK).messages[0].fields).toMatchObject({ leapSeconds: 13, leapNanoseconds: 1, valid: true });
});

function sent(build, capacity) {
  const writer = new gps.JupiterWriter();
  const ring = new gps.TransmitRing(capacity);
  build(writer);
  const result = writer.send(ring);
  return result === gps.SENT ? hex(Array.from({ length: ring.size }, () => ring.readByte())) : [result, ring.size];
}

const logWithReply = (writer) => {
  writer.log(1003, 1);
  writer.flags |= gps.CONNECT | gps.REQUEST | gps.ACK | gps.NAK;
};

test.each([
  ["FF 81 F3 03 00 00 00 08 0E 72", (writer) => writer.query(1011)],
  ["FF 81 F3 03 00 00 00 08 0E 72", (writer) => writer.log(1011, 0)],
  ["FF 81 54 04 00 00 00 40 AD 39", (writer) => writer.connect(1108)],
  ["FF 81 FF FF 00 00 00 80 02 FE", (writer) => writer.disconnect()],
  ["FF 81 E8 03 00 00 00 80 19 FA", (writer) => writer.disconnect(1000)],
  ["FF 81 EB 03 03 00 00 67 13 13 00 00 01 00 00 00 FF FF", logWithReply],
  [hex(frame(1212, [], 0x0205)), (writer) => writer.reply(1212, 5, true)],
  [hex(frame(1212, [], 0x013f)), (writer) => writer.reply(1212, 63, false)],
])("request %s", (wire, build) => expect(sent(build)).toBe(hex(bytes(wire))));

test.each([
  ["elevationMask", { angle: 0.175 }, "FF 81 BC 04 02 00 00 00 43 79 01 00 AF 00 50 FF"],
  ["restart", { coldStart: true }, "FF 81 17 05 02 00 00 00 E8 78 01 00 00 80 FF 7F"],
  ["selectProtocol", { protocol: 1 }, "FF 81 33 05 03 00 00 00 CB 78 01 00 00 00 01 00 FE FF"],
])("the spec's %s", (name, fields, wire) => expect(encodeMessage("jupiter", name, fields)).toEqual(bytes(wire)));

test("the checksums 0 and 0x8000 are avoided", () => {
  expect(encodeMessage("jupiter", "restart", { sequence: 0 })).toEqual(frame(1303, [1, 0]));
  expect(encodeMessage("jupiter", "restart", { sequence: 0, coldStart: true })).toEqual(frame(1303, [1, 0x8000]));
  expect(sent((writer) => writer.query(0x7601))).toBe(hex(frame(0x7601, [], 0x0801)));
  expect(sent((writer) => writer.log(1000, 32768))).toEqual([gps.UNSAFE_CHECKSUM, 0]);
});

test.each([
  ["elevationMask", { angle: -0.001 }],
  ["elevationMask", { angle: 1.571 }],
  ["elevationMask", { angle: NaN }],
  ["elevationMask", { angel: 1 }],
  ["selectDatum", { datum: 189 }],
  ["selectPlatform", { platform: 1.5 }],
  ["rtcmData", { data: [0x40] }],
  ["rtcmData", { data: [0x40, 0x80] }],
])("%s refuses %o", (name, fields) => expect(() => encodeMessage("jupiter", name, fields)).toThrow(name));

test("a refused message leaves nothing in the ring", () => {
  const mask = (angle) => (writer) => {
    elevationMask.begin(writer);
    elevationMask.setAngle(writer, angle);
  };
  expect(sent(mask(2))).toEqual([gps.OUT_OF_RANGE, 0]);
  expect(sent(mask(1), 15)).toEqual([gps.NO_ROOM, 0]);
});

test("the transmit ring wraps, and counts what does not fit", () => {
  const ring = new gps.TransmitRing(5);
  const target = new Uint8Array(8);
  ring.write(Uint8Array.of(1, 2, 3, 4));
  ring.read(target, 3);
  ring.write(Uint8Array.of(5, 6, 7));
  ring.write(Uint8Array.of(8, 9));
  expect([...target.subarray(0, ring.read(target)), ring.readByte(), ring.overruns]).toEqual([4, 5, 6, 7, -1, 1]);
});

test("a 1040 that is one word short gives 31 almanacs and nothing beyond", () => {
  const seen = [];
  const onMessage = (message) =>
    seen.push(almanac.entries(message), almanac.week(message, 30), almanac.page(message, 31, 11));
  decode(sparse(1040, 424, { 399: 2117 }), { onMessage });
  expect(seen).toEqual([31, 2117, NaN]);
});
