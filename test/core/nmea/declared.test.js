import { expect, test } from "vitest";
import * as gps from "../../../src/core/index.js";
import { bytesOf, copyMessage } from "../../../src/messages/index.js";
import { sentence } from "../../support/nmea.js";

const survey = new gps.Sentence("PACMEFIX", {
  time: { at: 1, type: "time" },
  latitude: { at: 2, type: "latitude" },
  longitude: { at: 4, type: "longitude", decimals: 2 },
  state: { at: 6, type: "letters" },
  flags: { at: 7, type: "hex", width: 4 },
  volts: { at: 8, width: 2, decimals: 1 },
  date: { at: 9, type: "date" },
});
const BODY = "PACMEFIX,123519,4807.0380,N,01131.00,W,OK,00AF,-03.5,230394";
const VALUES = {
  time: 12 * 3600 + 35 * 60 + 19,
  latitude: 48 + 7.038 / 60,
  longitude: -(11 + 31 / 60),
  state: 0x4f4b,
  flags: 0xaf,
  volts: -3.5,
  date: 19940323,
};

function heard(declared, body, read) {
  const found = [];
  const onMessage = (message) => declared.is(message) && found.push(read(message));
  new gps.Decoder({ protocols: [gps.nmea], onMessage }).push(Buffer.from(sentence(body)));
  return found;
}

const everyField = (message) => Object.keys(VALUES).map((name) => survey.get(message, name));

function written(declared, values, writer = new gps.NmeaWriter()) {
  declared.begin(writer);
  for (const [name, value] of Object.entries(values)) declared.set(writer, name, value);
  return Buffer.from(bytesOf(writer)).toString();
}

test("each type of field is read by its name", () => {
  expect(heard(survey, BODY, everyField)).toEqual([Object.values(VALUES).map((value) => expect.closeTo(value, 9))]);
  expect(heard(survey, BODY.replace("FIX", "FIY"), everyField)).toEqual([]);
});

test("what is empty or missing is NaN, and has no text", () => {
  expect(heard(survey, "PACMEFIX,,x", everyField)).toEqual([Array(7).fill(NaN)]);
  const texts = (message) => ["time", "latitude", "longitude", "date"].map((name) => survey.text(message, name));
  expect(heard(survey, "PACMEFIX,,a long text", texts)).toEqual([["", "a long text", "", ""]]);
});

test("a standard sentence is known from any talker, and written with the writer's", () => {
  const depth = new gps.Sentence("DPT", { depth: { at: 1, decimals: 1 }, offset: { at: 2, decimals: 1 } });
  expect(heard(depth, "SDDPT,2.6,-0.4", (message) => depth.get(message, "depth"))).toEqual([2.6]);
  const writer = Object.assign(new gps.NmeaWriter(), { talker: 0x4949 });
  expect(written(depth, { depth: 2.6 }, writer)).toBe(sentence("IIDPT,2.6,"));
});

test("each type of field is written by its name", () => {
  expect(written(survey, VALUES)).toBe(sentence(BODY));
  expect(written(survey, { state: "OK", latitude: NaN })).toBe(sentence("PACMEFIX,,,,,,OK,,,"));
  expect(written(new gps.Sentence("PQTMVERNO", {}), {})).toBe(sentence("PQTMVERNO"));
});

test.each([
  { state: "A,B" },
  { state: "A*" },
  { state: "SEVENTH" },
  { state: "Ł" },
  { volts: "12" },
  { volts: Infinity },
  { volts: undefined },
  { volts: null },
  { latitude: 91 },
  { time: -1 },
  { date: 20261341 },
  { flags: 0.5 },
])("%o is refused", (values) => {
  expect(() => written(survey, values)).toThrow("cannot be encoded");
});

test.each([
  ["SDDPT", {}, /no talker/],
  ["dpt", {}, /three capitals/],
  ["PFARTOOLONGANADDRESSX", {}, /up to 19/],
  ["DPT", { depth: { at: 0 } }, /depth needs `at`/],
  ["DPT", { depth: { at: 1, type: "float" } }, /depth needs a type/],
  ["DPT", { depth: { at: 1, decimals: 20 } }, /at most 9/],
])("the declaration of %s with %j is an error", (address, fields, error) => {
  expect(() => new gps.Sentence(address, fields)).toThrow(error);
});

test("a long address is told from one that differs only at its end", () => {
  const rate = new gps.Sentence("PQTMCFGMSGRATE", { mask: { at: 1, type: "hex" } });
  expect(written(rate, { mask: 0xffffffff })).toBe(sentence("PQTMCFGMSGRATE,FFFFFFFF"));
  expect(heard(rate, "PQTMCFGMSGRATE,1F", (message) => rate.get(message, "mask"))).toEqual([31]);
  expect(heard(rate, "PQTMCFGMSGRATF,1F", () => true)).toEqual([]);
});

test("a copy of a sentence is not misread as the sentence", () => {
  expect(() => heard(survey, BODY, (message) => survey.get(copyMessage(message), "volts"))).toThrow("a copy has");
});

test("a name that was not declared is an error", () => {
  expect(() => written(survey, { feet: 1 })).toThrow("no field feet");
  expect(() => written(survey, { toString: 1 })).toThrow("no field toString");
});

test("a text becomes a sentence, as the spec's examples are, unless it would break out of one", () => {
  const texts = ["PMTK605", "PCAS02,200"].map((text) => Buffer.from(gps.sentenceBytes(text)).toString());
  expect(texts).toEqual(["$PMTK605*31\r\n", "$PCAS02,200*1D\r\n"]);
  for (const text of ["$PMTK605", "A*1", "A\r\nB", "é"]) expect(() => gps.sentenceBytes(text)).toThrow();
});
