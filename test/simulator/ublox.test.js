import { describe, expect, test } from "vitest";
import { Simulator } from "../../src/simulator/index.js";
import { bytes, hex } from "../support/bytes.js";
import { after, answers, fixesIn, heard, only, running, ubx } from "./bench.js";

// The examples of the spec.
const POLL_VERSION = bytes("B5620A04 00000E34");
const PVT_ON = bytes("B5620601 03000107 011351");
const FAST_LINE = bytes("B5620600 14000100 0000D008 000000C2 01000300 03000000 0000BC5E");
const COLD_START = bytes("B5620604 0400FFFF 02000E61");
const PVT_ON_BY_KEY = bytes("B562068A 09000001 00000700 91200153 48");
const GET_INTERVAL = bytes("B562068B 08000000 00000100 2130EB07");

const TEN_HERTZ = ubx("0608 6400 0100 0100");
const payloadOf = (message) => Buffer.from(message.slice(5), "hex");
const idsOf = (messages) => messages.map((message) => message.slice(0, 4));

test.each([
  ["ublox-6", "00040007", undefined],
  ["ublox-m8", "00080000", "PROTVER=18.00"],
  ["ublox-m10", "000A0000", "PROTVER=34.10"],
])("a %s names itself", (receiver, hardware, protocol) => {
  const replies = answers(running(receiver), POLL_VERSION);
  const text = payloadOf(replies[0]).toString("latin1");
  expect([replies.length, text.slice(30, 38), text.match(/PROTVER[^\0]+/)?.[0]]).toEqual([1, hardware, protocol]);
  expect((text.length - 40) % 30).toBe(0);
});

test.each([
  ["ublox-m8", "CFG-MSG", PVT_ON, ["0501 0601"]],
  ["ublox-6", "a message that it lacks", PVT_ON, ["0500 0601"]],
  ["ublox-m10", "CFG-MSG", PVT_ON, ["0500 0601"]],
  ["ublox-m8", "VALSET", PVT_ON_BY_KEY, ["0500 068a"]],
  ["ublox-m10", "VALSET", PVT_ON_BY_KEY, ["0501 068a"]],
  ["ublox-m10", "VALGET", GET_INTERVAL, ["068b 0100000001002130e803", "0501 068b"]],
  ["ublox-m10", "an unknown key", ubx("068b 00000000 01002130 ff002130"), ["0500 068b"]],
  ["ublox-m10", "a key without its value", ubx("068a 00010000 01002130 c8"), ["0500 068a"]],
  ["ublox-m8", "a poll of the rate", ubx("0608"), ["0608 e80301000100", "0501 0608"]],
  ["ublox-m8", "a poll of GGA's rate", ubx("0601 f000"), ["0601 f000000100000000", "0501 0601"]],
  ["ublox-6", "a poll of the port", ubx("0600"), ["0600 01000000d0080000802500000700030000000000", "0501 0600"]],
  ["ublox-6", "a poll of port 1", ubx("0600 01"), ["0600 01000000d0080000802500000700030000000000", "0501 0600"]],
  ["ublox-m8", "too short an interval", ubx("0608 1900 0100 0100"), ["0500 0608"]],
  ["ublox-m8", "a wrong length", ubx("0608 c800"), ["0500 0608"]],
  ["ublox-m8", "a bad checksum", bytes("B5620A04 00000E35"), []],
  ["ublox-m8", "PMTK", "PMTK605", ["GNTXT,01,01,01,PMTK inv format"]],
])("a %s answers %s", (receiver, _, command, replies) => {
  expect(answers(running(receiver), command)).toEqual(replies);
});

test("CFG-NAV5 applies only the masked fields", () => {
  const simulator = running("ublox-m8");
  after(simulator, ubx(`0624 0200 04 00 0000000000000000 0f ${"00".repeat(23)}`));
  expect(simulator.settings).toMatchObject({ elevationMask: 15, platform: 0 });
  const reply = payloadOf(answers(simulator, ubx("0624"))[0]);
  expect([reply.length, reply[2], reply[3], reply[12]]).toEqual([36, 0, 3, 15]);
});

test("one unknown key spoils a whole VALSET, and another port's key changes nothing here", () => {
  const simulator = running("ublox-m10");
  expect(answers(simulator, ubx("068a 00010000 21001120 04 ff001120 01"))).toEqual(["0500 068a"]);
  expect([simulator.settings.platform, simulator.counters.writes]).toEqual([0, 0]);
  expect(answers(simulator, ubx("068a 00010000 21001120 04 a4001120 fb 09009120 01"))).toEqual(["0501 068a"]);
  expect(simulator.settings).toMatchObject({ platform: 4, elevationMask: -5, rates: { "NAV-PVT": 0 } });
});

test("PVT, EOE and TIM-TP have the spec's offsets", () => {
  const simulator = running("ublox-m10", { position: { latitude: -33.5, longitude: -70.6, height: 500 } });
  after(simulator, PVT_ON_BY_KEY, ubx("068a 00010000 60019120 01 7e019120 01"));
  const messages = only(/^0/, heard(simulator, 1));
  const [pvt, end, pulse] = messages.map(payloadOf);
  // Tuesday, 12:00:12 UTC, in week 2447. GPS is 18 s ahead.
  const utc = 1000 * (2 * 86400 + 12 * 3600 + 12);
  expect(idsOf(messages)).toEqual(["0107", "0161", "0d01"]);
  expect([pvt.length, pvt.readUInt32LE(0), end.readUInt32LE(0)]).toEqual([92, utc + 18000, utc + 18000]);
  expect([hex(pvt.subarray(4, 12)), pvt[20], pvt[21]]).toEqual(["ea070c010c000c07", 3, 1]);
  expect([pvt.readInt32LE(24) / 1e7, pvt.readInt32LE(28) / 1e7]).toEqual(
    [-70.6, -33.5].map((one) => expect.closeTo(one, 4)),
  );
  expect([pulse.readUInt32LE(0), pulse.readUInt16LE(12), pulse[14]]).toEqual([utc + 1000, 2447, 3]);
});

test.each([
  ["ublox-6", ["0106", "0130", "0102", "0112", "0121"]],
  ["ublox-m8", ["0107", "0135", "0104"]],
])("a %s that was left in binary sends no text, until its mask allows", (receiver, ids) => {
  const simulator = new Simulator({ receiver, binary: true, start: "cold" });
  expect(idsOf(heard(simulator, 1.9))).toEqual(ids);
  expect(answers(simulator, "PMTK605")).toEqual([]);
  after(simulator, FAST_LINE);
  expect(fixesIn(simulator, 2)).toBe(2);
});

test.each([
  ["ublox-6", 5],
  ["ublox-m8", 10],
])("asked for 10 Hz, a %s agrees, and has %i fixes a second", (receiver, fixes) => {
  const simulator = running(receiver, { baud: 115200 });
  expect([answers(simulator, TEN_HERTZ), fixesIn(simulator, 1)]).toEqual([["0501 0608"], fixes]);
});

describe("bad habits", () => {
  test("the ACK of a baud change is lost or comes at the new rate", () => {
    const outcomes = new Set();
    for (let seed = 1; seed <= 10; seed++) {
      const [following, staying] = [running("ublox-m8", { seed }), running("ublox-m8", { seed })];
      staying.setLine(9600, 0);
      expect([answers(staying, FAST_LINE), staying.line.baud]).toEqual([[], 115200]);
      outcomes.add(answers(following, FAST_LINE).join());
    }
    expect(outcomes).toEqual(new Set(["", "0501 0600"]));
  });

  test.each([
    ["ublox-m8", "GNTXT,01,01,01,More than 100 frame errors, UART RX was disabled"],
    ["ublox-6", expect.stringMatching(/^0a04/)],
  ])("after many framing errors, a %s's next word is %s", (receiver, reply) => {
    const simulator = running(receiver);
    simulator.advance(20);
    simulator.setLine(4800, 0);
    simulator.write(new Uint8Array(60));
    simulator.advance(200);
    simulator.setLine(9600, 0);
    expect(answers(simulator, POLL_VERSION)).toEqual([reply]);
    expect(idsOf(answers(simulator, POLL_VERSION))).toEqual(["0a04"]);
  });

  test("CFG-RST has no ACK, and only mode 2 keeps what is unsaved", () => {
    const simulator = running("ublox-m8");
    after(simulator, FAST_LINE);
    expect([answers(simulator, COLD_START), simulator.line.baud]).toEqual([[], 115200]);
    expect(heard(simulator, 1)[0]).toBe("GNRMC,,V,,,,,,,,,,N");
    const replies = answers(simulator, ubx("0604 0000 01 00"));
    expect([replies[0], only(/^05/, replies), simulator.line.baud]).toEqual([
      "GNTXT,01,01,02,u-blox AG - www.u-blox.com",
      [],
      9600,
    ]);
  });

  test("an overfull line delays messages, and then drops whole ones, replies too", () => {
    const simulator = running("ublox-m8");
    after(simulator, TEN_HERTZ);
    const pieces = Array.from({ length: 30 }, () => {
      simulator.write(ubx("0608"));
      return simulator.advance(1000);
    });
    const stream = Buffer.concat([...pieces, simulator.finish()]).toString("latin1");
    const acknowledged = stream.split("\xb5\x62\x05\x01").length - 1;
    expect(stream).toContain("$GNTXT,01,01,00,txbuf alloc*61\r\n");
    expect(stream).not.toMatch(/\$G[^*]*\$/);
    expect([acknowledged > 0, acknowledged < 30, simulator.counters.commands]).toEqual([true, true, 31]);
  });

  test("empty promises are read back", () => {
    const simulator = running("ublox-m8");
    simulator.faults.emptyPromises = true;
    expect(answers(simulator, TEN_HERTZ, FAST_LINE, ubx("0608"))).toContain("0608 640001000100");
    expect([simulator.line.baud, fixesIn(simulator, 2)]).toEqual([9600, 2]);
  });
});

test.each([
  ["ublox-m8", "CFG-CFG", [PVT_ON, ubx("0609 00000000 ffff0000 00000000")]],
  ["ublox-m10", "a VALSET to flash", [ubx("068a 00050000 07009120 01")]],
])("a %s keeps what %s saved, until the factory's settings are restored", (receiver, _, commands) => {
  const simulator = running(receiver);
  after(simulator, ...commands);
  simulator.restart();
  heard(simulator, 1);
  expect([simulator.settings.rates["NAV-PVT"], simulator.counters.saves]).toEqual([1, 1]);
  after(simulator, ubx("0609 ffff0000 00000000 ffff0000"));
  expect(simulator.settings.rates["NAV-PVT"]).toBe(0);
});
