// What the modules of every make do alike.
import { describe, expect, test } from "vitest";
import { Simulator } from "../../src/simulator/index.js";
import { bytes } from "../support/bytes.js";
import { after, answers, fixesIn, heard, MODULES, only, running, ubx } from "./bench.js";

const FIVE_HERTZ = {
  "ublox-6": [ubx("0608 c800 0100 0100")],
  "ublox-m8": [ubx("0608 c800 0100 0100")],
  "ublox-m10": [ubx("068a 00010000 01002130 c800")],
  mediatek: ["PMTK220,200", "PMTK300,200,0,0,0,0"],
  casic: ["PCAS02,200"],
};
const addresses = (messages) => [...new Set(messages.map((message) => message.split(",")[0]))].join(" ");
const fieldsOf = (pattern, messages) => only(pattern, messages).map((message) => message.split(","));

test.each([
  ["ublox-6", 9600, /^GPTXT,01,01,02,u-blox AG/, "GPRMC GPVTG GPGGA GPGSA GPGSV GPGLL"],
  ["ublox-m8", 9600, /^GNTXT,01,01,02,u-blox AG/, "GNRMC GNVTG GNGGA GNGSA GPGSV GLGSV GNGLL"],
  ["ublox-m10", 38400, /^GNTXT,01,01,02,u-blox AG/, "GNRMC GNVTG GNGGA GNGSA GPGSV GLGSV GAGSV GBGSV GNGLL"],
  ["mediatek", 9600, /^PMTK011,MTKGPS$/, "GPGGA GPGSA GPRMC GPVTG GPGSV"],
  ["casic", 9600, /^GPTXT,01,01,02,MA=CASIC$/, "GNGGA GNGLL GNGSA GPGSV BDGSV GNRMC GNVTG GNZDA GPTXT"],
])("a factory %s runs at %i baud", (receiver, baud, banner, sentences) => {
  const simulator = new Simulator({ receiver });
  expect([simulator.line.baud, heard(simulator, 9.99)[0]]).toEqual([baud, expect.stringMatching(banner)]);
  expect(addresses(heard(simulator, 5))).toBe(sentences);
});

test("an M10 has about 40 satellites in view, and uses about 25", () => {
  const messages = heard(running("ublox-m10"), 1);
  const inView = fieldsOf(/^..GSV,.,1,/, messages).reduce((sum, fields) => sum + Number(fields[3]), 0);
  const used = fieldsOf(/^GNGSA/, messages).flatMap((fields) => fields.slice(3, 15).filter(Boolean));
  expect(Math.abs(inView - 40)).toBeLessThan(5);
  expect(Math.abs(used.length - 25)).toBeLessThan(5);
});

describe.each(MODULES)("a %s", (receiver) => {
  const fast = (options) => running(receiver, { baud: 115200, ...options });

  test("fits its factory line at any hour", () => {
    for (let hour = 0; hour < 24; hour++) {
      const simulator = running(receiver, { time: Date.UTC(2026, 5, 1, hour) });
      expect(simulator.finish().length).toBe(0);
    }
  });

  test("starts cold with empty fields, and has the time before the place", () => {
    const rmc = fieldsOf(/^..RMC/, heard(new Simulator({ receiver, start: "cold" }), 130));
    const stages = rmc.map((fields) => [1, 3, 9].map((at) => Number(fields[at] !== "")).join("") + fields[2]);
    expect([...new Set(stages)]).toEqual(["000V", "101V", "111A"]);
    expect(new Set(rmc.map((fields) => fields[9]))).toEqual(new Set(["", "011226"]));
  });

  test("has five true places a second", () => {
    // A minute of longitude on the equator is 1855.3 m.
    const simulator = fast({ route: [0, 1].map((longitude) => ({ latitude: 0, longitude })), speed: 100 });
    after(simulator, ...FIVE_HERTZ[receiver]);
    const rmc = fieldsOf(/^..RMC/, heard(simulator, 1));
    expect(rmc.map((fields) => Number(fields[1]))).toEqual([120012, 120012.2, 120012.4, 120012.6, 120012.8]);
    for (const fields of rmc) expect(Math.abs(1855.3 * fields[5] - 100 * (fields[1] - 120000))).toBeLessThan(2);
    expect(simulator.settings.fixInterval).toBe(0.2);
  });

  test("loses its settings with its power, but not the line that was left stored", () => {
    const simulator = fast();
    after(simulator, ...FIVE_HERTZ[receiver]);
    expect(simulator.counters).toMatchObject({ writes: FIVE_HERTZ[receiver].length, saves: 0 });
    simulator.restart("hot", true);
    expect(simulator.settings.fixInterval).toBe(0.2);
    simulator.restart();
    expect([simulator.settings.fixInterval, simulator.line.baud]).toEqual([1, 115200]);
  });

  test.each(["ignoredCommands", "emptyPromises"])("goes on as before with %s", (fault) => {
    const simulator = fast();
    simulator.faults[fault] = true;
    const replies = answers(simulator, ...FIVE_HERTZ[receiver]);
    expect(replies.length > 0).toBe(fault === "emptyPromises" && receiver !== "casic");
    expect([fixesIn(simulator, 3), simulator.settings.fixInterval]).toEqual([3, 1]);
  });

  test("has a second 60, and loses its fix with the sky", () => {
    const simulator = running(receiver, { time: Date.UTC(2026, 11, 31, 23, 59, 49) });
    simulator.leapSecond();
    expect(fieldsOf(/^..RMC/, heard(simulator, 3)).map((fields) => [Number(fields[1]), fields[9]])).toEqual([
      [235959, "311226"],
      [235960, "311226"],
      [0, "010127"],
    ]);
    simulator.faults.lostSky = true;
    expect(only(/^..RMC/, heard(simulator, 1))[0]).toMatch(/RMC,000001\.0+,V,,,,,,,010127,,,N/);
  });
});

describe("a MediaTek", () => {
  test.each([
    ["PMTK605", expect.stringMatching(/^PMTK705,AXN_[^,]+,\d+,\w+/)],
    ["PMTK400", "PMTK500,1000,0,0,0.0,0.0"],
    ["PMTK414", "PMTK514,0,1,1,1,1,5,0,0,0,0,0,0,0,0,0,0,0,0,0"],
    ["PMTK886,2", "PMTK001,886,3"],
    ["PMTK886,9", "PMTK001,886,0"],
    ["PMTK220,50", "PMTK001,220,0"],
    ["PMTK220,200", "PMTK001,220,2"],
    ["PMTK314,0,1", "PMTK001,314,0"],
    ["PMTK999", "PMTK001,999,1"],
  ])("answers %s", (command, reply) => expect(answers(running("mediatek"), command)).toEqual([reply]));

  test("ignores a bad checksum, and other makers' commands", () => {
    const commands = [Buffer.from("$PMTK605*32\r\n$PMTK605\r\n"), "PCAS06,0", ubx("0a04")];
    expect(answers(running("mediatek"), ...commands)).toEqual([]);
  });

  test("needs both 220 and 300, and manages only 5 Hz", () => {
    const simulator = running("mediatek", { baud: 115200 });
    expect(answers(simulator, Buffer.from("$PMTK220,200*2C\r\n"), "PMTK400")).toEqual([
      "PMTK001,220,3",
      "PMTK500,200,0,0,0.0,0.0",
    ]);
    expect(fixesIn(simulator, 2)).toBe(2);
    after(simulator, "PMTK220,100", "PMTK300,100,0,0,0,0");
    expect(fixesIn(simulator, 2)).toBe(10);
    expect(answers(simulator, "PMTK251,9600")).toEqual(["PMTK001,251,2"]);
  });

  test("takes 5 Hz at 9600 once its sentences are cut", () => {
    const simulator = running("mediatek");
    const replies = answers(simulator, "PMTK314,0,1,0,1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0", ...FIVE_HERTZ.mediatek);
    expect(replies).toEqual(["PMTK001,314,3", "PMTK001,220,3", "PMTK001,300,3"]);
    expect(addresses(heard(simulator, 1))).toBe("GPGGA GPRMC");
    after(simulator, "PMTK314,-1");
    expect(simulator.settings.rates).toMatchObject({ GSA: 1, GSV: 5 });
  });

  test("keeps its baud rate through 103, and not through 104", () => {
    const simulator = running("mediatek");
    after(simulator, "PMTK251,57600");
    expect([answers(simulator, "PMTK103"), simulator.line.baud]).toEqual([["PMTK011,MTKGPS", "PMTK010,001"], 57600]);
    after(simulator, "PMTK104");
    expect(simulator.line.baud).toBe(9600);
  });
});

describe("a CASIC", () => {
  test("answers only PCAS06", () => {
    const simulator = running("casic");
    expect(answers(simulator, Buffer.from("$PCAS06,0*1B\r\n"))).toEqual(["GPTXT,01,01,02,SW=URANUS5,V5.3.0.0"]);
    expect(answers(simulator, "PCAS11,3", "PCAS02,100", "PCAS02,250", "PCAS99", "PMTK605")).toEqual([]);
    expect(simulator.settings).toMatchObject({ platform: 3, fixInterval: 1 });
  });

  test("takes the spec's divisors, and leaves the empty ones", () => {
    const simulator = running("casic");
    after(simulator, Buffer.from("$PCAS03,1,0,1,5,1,0,0,0,0,0,,,0,0*06\r\n"), "PCAS03,,,,,,2,,");
    expect(simulator.settings.rates).toEqual({ GGA: 1, GLL: 0, GSA: 1, GSV: 5, RMC: 1, VTG: 2, ZDA: 0, TXT: 0 });
    expect(only(/^GPGSV,.,1,/, heard(simulator, 10)).length).toBe(2);
  });

  test("says ANTENNA OK once a second at any rate", () => {
    const simulator = running("casic", { baud: 115200 });
    after(simulator, "PCAS02,200");
    expect(only(/ANTENNA OK/, heard(simulator, 3)).length).toBe(3);
  });

  test("keeps what PCAS00 saved, until a factory start", () => {
    const simulator = running("casic");
    after(simulator, "PCAS01,5");
    after(simulator, "PCAS00");
    simulator.restart();
    heard(simulator, 1);
    expect([simulator.line.baud, simulator.counters.saves]).toEqual([115200, 1]);
    after(simulator, "PCAS10,3");
    expect(simulator.line.baud).toBe(9600);
  });

  test("has binary frames that are checked as a real L76K's are", () => {
    const checks = (frame) => {
      const words = new Uint32Array(Uint8Array.from(frame.subarray(2, 38)).buffer);
      return words.slice(0, -1).reduce((sum, word) => (sum + word) >>> 0) === words.at(-1);
    };
    const real = bytes("bace1c00010105550111ab76a93fb6e8423f58a38a3f77d1063fbec20c3f7bf0353f8adcc28d");
    const stream = Buffer.from(running("casic").advance(1000));
    expect([real, stream.subarray(stream.indexOf(real.subarray(0, 6)))].map(checks)).toEqual([true, true]);
  });

  test("answers some UBX, with a MON-VER that is too short", () => {
    const [version, rate] = answers(running("casic"), ubx("0a04"), ubx("0608"));
    expect([version, rate]).toEqual([expect.stringMatching(/^0a04 (..){1,39}$/), "0608 e80301000000"]);
  });
});

test.each([
  { receiver: "casic", baud: 230400 },
  { receiver: "ublox-m8", parity: 1 },
  { receiver: "mediatek", binary: true },
  { receiver: "ublox-6", raw: true },
])("%j is refused", (options) => expect(() => new Simulator(options)).toThrow(/baud|binary|raw/));
