import { expect, test } from "vitest";
import { NmeaWriter, OUT_OF_RANGE, TransmitRing } from "../../../src/core/index.js";
import { log } from "../../../src/core/nmea/generated/index.js";
import { encodeMessage } from "../../../src/platform/node/index.js";
import { decode } from "../../support/decode.js";
import { sentence } from "../../support/nmea.js";
import { roughly } from "../../support/samples.js";

const text = (name, fields) => Buffer.from(encodeMessage("nmea", name, fields)).toString();

// The Jupiter manual's samples, with the spec's checksums.
// prettier-ignore
test.each([
  ["$GPGGA,222435,3339.7334,N,11751.7598,W,2,06,1.33,27.0,M,-34.4,M,7,0000*41", "gga", { time: 80675, latitude: 33.66222333, longitude: -117.86266333, quality: 2, geoidSeparation: -34.4, dgpsAge: 7 }],
  ["$GPGGA,,,,,,0,00,,,,,,,*66", "gga", { time: NaN, latitude: NaN, quality: 0 }],
  ["$GPGSA,A,3,04,16,09,24,,,,,,,,,3.33,1.96,2.70*06", "gsa", { selection: "A", mode: 3, vdop: 2.7 }],
  ["$GPGSV,2,1,07,24,60,216,50,20,47,135,47,12,40,020,47,16,36,319,46*75", "gsv", { parts: 2, part: 1, inView: 7, band: NaN }],
  ["$GPRMC,185203,A,3339.7332,N,11751.7598,W,0.000,121.7,160496,13.8,E*55", "rmc", { date: 19960416, course: 121.7, magneticVariation: 13.8 }],
  ["$GPVTG,291.3,T,277.3,M,0.784,N,1.452,K*4F", "vtg", { magneticCourse: 277.3, speed: 0.784, speedKmh: 1.452 }],
  ["$PRWIBIT,0001,0000,0000,0000,0000,0000,0,0,15,640,01.02*75", "selfTestResults", { rom: 1, auxiliaryBytes: 640, softwareVersion: 1.02 }],
  ["$PRWIERR,0,0,005BC9*78", "firmwareError", { address: 0x5bc9 }],
  ["$PRWIRID,12,01.83,12/15/97,0003,*42", "receiverId", { channels: 12, softwareVersion: 1.83, softwareDate: 19971215, options: 3 }],
  ["$PRWIZCH,22,7,31,7,32,7,26,7,00,0,14,7,16,7,25,7,23,7,03,2,29,7,00,0*43", "channelStatus", {}],
  ["$PRWIIBIT,*26", "selfTest", {}],
  ["$PRWIILOG,RMC,A,T,5,0*71", "log", { sentence: "RMC", enable: "A", trigger: "T", interval: 5, offset: 0 }],
  ["$PRWIILOG,???,V,,,*54", "log", { sentence: "???", interval: NaN }],
  ["$PRWIINIT,V,,,3339.650,N,11751.680,W,64.131,0.0,M,0.0,T,162338,190594*76", "initialise", { reset: "V", altitude: 64.131, speedUnit: "M", date: 19940519 }],
  ["$PRWIINIT,A,,,,,,,,,,,,,*47", "initialise", { reset: "A" }],
  ["$PRWIIPRO,,RBIN*0F", "selectProtocol", { protocol: "RBIN" }],
  [sentence("GPGPQ,GSV").trim(), "query", { sentence: "GSV" }],
  [sentence("GPZDA,235960.5,31,12,2016,,").trim(), "zda", { time: 86400.5, year: 2016 }],
])("%s", (wire, name, fields) => {
  const [message] = decode(wire).messages;
  expect(message).toMatchObject({ name, fields: roughly(expect, fields) });
  expect(text(name, message.fields)).toBe(`${wire}\r\n`);
});

test("minutes that round to 60 carry into the degrees", () => {
  expect(text("gll", { latitude: -9.99999999, longitude: 0.5 })).toBe(sentence("GPGLL,1000.0000,S,00030.0000,E"));
});

test.each(["A,B", "*", "$", "\r\n"])("%j cannot break out of its field", (letters) => {
  const writer = new NmeaWriter();
  log.begin(writer);
  log.setSentence(writer, Buffer.from(letters).readUIntBE(0, letters.length));
  expect(writer.send(new TransmitRing())).toBe(OUT_OF_RANGE);
});

test.each([
  ["", NaN],
  [",4", 4],
])("a GSA of fifteen places that ends in %j is copied whole", (ending, system) => {
  const prn = Array.from({ length: 15 }, (_, i) => 11 + i);
  const [{ fields }] = decode(sentence(`GNGSA,A,3,${prn},1.5,0.8,1.2${ending}`)).messages;
  expect(fields).toEqual({ selection: "A", mode: 3, prn, pdop: 1.5, hdop: 0.8, vdop: 1.2, system });
});
