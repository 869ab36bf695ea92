/** The sentences of MediaTek's and CASIC's modules, and the text in which any module may name itself. */
import type { Field, Fields, Layout } from "./layout.js";
import { number, sentence } from "./nmea-fields.js";

/** Firmware differs in how many fields these have. */
const open =
  (direction: Layout["direction"]) =>
  (id: string, length: number, summary: string, fields: Fields = {}, standing = "two sources that agree"): Layout =>
    sentence(direction, standing)(id, length, summary, fields, { open: true });
const output = open("output");
const input = open("input");

const code = (at: number, most: number, note: string): Field => number(at, 1, 0, { range: [0, most], note });
const interval = number(1, 1, 0, { unit: "ms", range: [100, 10000] });

export const txt = output(
  "TXT",
  4,
  "Text, which is the fourth field",
  { parts: number(1, 2, 0), part: number(2, 2, 0), kind: number(3, 2, 0) },
  "real captures",
);

export const pmtkAck = output(
  "PMTK001",
  2,
  "MediaTek: the answer to a command",
  { command: number(1, 1, 0), verdict: code(2, 3, "0 invalid, 1 unsupported, 2 failed, 3 done") },
  "real captures",
);
export const pmtkStarted = output("PMTK010", 1, "MediaTek: a notice", {
  notice: number(1, 3, 0, { note: "1 at start-up" }),
});
export const pmtkBanner = output("PMTK011", 1, "MediaTek: its name, at start-up");
export const pmtkHotStart = input("PMTK101", 0, "MediaTek: a hot start");
export const pmtkWarmStart = input("PMTK102", 0, "MediaTek: a warm start");
export const pmtkColdStart = input("PMTK103", 0, "MediaTek: a cold start");
export const pmtkFactoryReset = input("PMTK104", 0, "MediaTek: a cold start with the factory's settings");
export const pmtkSetInterval = input("PMTK220", 1, "MediaTek: the time between reports", { interval });
export const pmtkSetBaud = input("PMTK251", 1, "MediaTek: the baud rate", {
  baud: number(1, 1, 0, { range: [4800, 115200] }),
});
export const pmtkSetFixInterval = input("PMTK300", 5, "MediaTek: the time between fixes", {
  interval,
  zeros: number(2, 1, 0, { count: 4, range: [0, 0] }),
});

const divisors: Fields = {
  divisor: number(1, 1, 0, {
    count: 22,
    range: [0, 5],
    note: "Once in so many fixes; 0 is off. 0 GLL, 1 RMC, 2 VTG, 3 GGA, 4 GSA, 5 GSV, 17 ZDA. Old firmware has 19",
  }),
};

export const pmtkSetSentences = input("PMTK314", 19, "MediaTek: how often each sentence is sent", divisors);
export const pmtkAskInterval = input("PMTK400", 0, "MediaTek: asks for PMTK500");
export const pmtkAskSentences = input("PMTK414", 0, "MediaTek: asks for PMTK514");
export const pmtkInterval = output("PMTK500", 1, "MediaTek: the time between fixes", { interval });
export const pmtkSentences = output("PMTK514", 19, "MediaTek: how often each sentence is sent", divisors);
export const pmtkAskVersion = input("PMTK605", 0, "MediaTek: asks for PMTK705");
export const pmtkVersion = output("PMTK705", 2, "MediaTek: its release, build and model, as text", {}, "real captures");
export const pmtkSetPlatform = input("PMTK886", 1, "MediaTek: the platform. Old firmware lacks it", {
  mode: code(1, 4, "0 normal, 1 walking, 2 aviation, 3 balloon, 4 stationary (unverified)"),
});

export const pcasSetBaud = input("PCAS01", 1, "CASIC: the baud rate", {
  rate: code(1, 5, "0 4800, 1 9600, 2 19200, 3 38400, 4 57600, 5 115200"),
});
export const pcasSetInterval = input("PCAS02", 1, "CASIC: the time between fixes", {
  interval: number(1, 1, 0, { unit: "ms", range: [100, 1000], note: "1000, 500 or 200; on some, 250 and 100" }),
});
export const pcasSetSentences = input("PCAS03", 8, "CASIC: how often each sentence is sent", {
  divisor: number(1, 1, 0, {
    count: 8,
    range: [0, 9],
    note: "Once in so many fixes; 0 is off, and empty is unchanged. GGA, GLL, GSA, GSV, RMC, VTG, ZDA, antenna TXT",
  }),
});
export const pcasAsk = input("PCAS06", 1, "CASIC: asks for a TXT", { subject: code(1, 9, "0 software, 1 hardware") });
export const pcasRestart = input("PCAS10", 1, "CASIC: a restart", {
  kind: code(1, 3, "0 hot, 1 warm, 2 cold, 3 factory"),
});
export const pcasSetPlatform = input("PCAS11", 1, "CASIC: the platform. It is not in the maker's manual", {
  mode: code(1, 9, "3 car, 5 airborne; the others are unverified"),
});
