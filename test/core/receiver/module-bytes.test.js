// The drivers against bytes from the spec and from real receivers, with no simulator between.
import { describe, expect, test } from "vitest";
import * as gps from "../../../src/core/index.js";
import { BLIND, Control, NO_REPLY } from "../../../src/core/kit.js";
import { pmtkVersion } from "../../../src/core/nmea/generated/index.js";
import { allDrivers } from "../../../src/messages/drivers.js";
import { copyMessage, drain } from "../../../src/messages/index.js";
import { bytes, concat, hex } from "../../support/bytes.js";
import { capture, hasCaptures } from "../../support/environment.js";
import { gga, rmc, sentence, sentences } from "../../support/nmea.js";
import { scripted } from "../../support/rig.js";

function ubx(id, payload) {
  const body = [id >> 8, id & 255, payload.length & 255, payload.length >> 8, ...payload];
  let [a, b] = [0, 0];
  for (const byte of body) b += a += byte;
  return Uint8Array.of(0xb5, 0x62, ...body, a, b);
}

const padded = (text, length) => Buffer.from(text.padEnd(length, "\0"));
const versions = (hardware, ...lines) =>
  ubx(0x0a04, concat(padded("ROM", 30), padded(hardware, 10), ...lines.map((line) => padded(line, 30))));
const text = (body) => Buffer.from(sentence(body));
const POLL_VERSIONS = bytes("B5620A04 00000E34");
const NAMES = {
  m8: [POLL_VERSIONS, versions("00080000", "PROTVER=18.00")],
  m9: [POLL_VERSIONS, versions("00190000", "PROTVER=32.01")],
  mediatek: [Buffer.from("$PMTK605*31"), Buffer.from("$PMTK705,AXN_1.30,0145,Fastrax IT500,*67\r\n")],
  casic: [Buffer.from("$PCAS06,0*1B"), text("GPTXT,01,01,02,SW=URANUS5,V5.3.0.0")],
};

/** A module that sends GGA and RMC each second, and gives each of the `answers` when its question comes. */
function talk(answers, options) {
  const replies = [];
  const it = scripted({ drivers: allDrivers, onReply: (_, message) => replies.push(copyMessage(message)), ...options });
  let tenths = 0;
  function run(seconds) {
    const sent = [];
    for (const end = tenths + 10 * seconds; tenths < end; tenths++) {
      const time = `12${`${Math.floor(tenths / 600) * 100 + ((tenths / 10) % 60)}`.padStart(4, "0")}`;
      if (tenths % 10 === 0) it.receiver.push(Buffer.from(sentences(gga(time), rmc(time))));
      const piece = Buffer.from(it.pass(100));
      for (const [question, answer] of answers) if (piece.includes(question)) it.receiver.push(answer);
      sent.push(piece);
    }
    return Buffer.concat(sent);
  }
  const opening = run(8);
  return { ...it, run, replies, opening };
}

test.each([
  ["m8", gps.MAKE_UBLOX, 18],
  ["m9", gps.MAKE_UBLOX, 32.01],
  ["mediatek", gps.MAKE_MEDIATEK, 1.3],
  ["casic", gps.MAKE_CASIC, 5.3],
])("the answer of a %s gives its make and version", (name, make, version) => {
  const { receiver } = talk([NAMES[name]]);
  expect(receiver.identity).toMatchObject({ make, version });
  expect(receiver.commandable).toBe(true);
});

test.each([
  [versions("00040007"), gps.model.UBLOX_6, NaN],
  [versions("00070000", "PROTVER 14.00"), gps.model.UBLOX_7, 14],
  [versions("000A0000", "FWVER=SPG 5.10", "PROTVER=34.10"), gps.model.UBLOX_10, 34.1],
  [versions("000B0000", "PROTVER=50.10"), gps.model.UBLOX_10, 50.1],
  [versions("AT6558"), gps.model.UNKNOWN, NaN],
  [ubx(0x0a04, Buffer.alloc(45, "0008")), gps.model.UNKNOWN, NaN],
  [ubx(0x0501, [6, 0]), gps.model.UNKNOWN, NaN],
])("only a well-formed MON-VER makes a u-blox, case %#", (answer, model, version) => {
  const { receiver } = talk([[POLL_VERSIONS, answer]]);
  expect([receiver.model, receiver.identity.version, receiver.state]).toEqual([model, version, gps.NAVIGATING]);
});

test.skipIf(!hasCaptures())("a real u-blox's MON-VER names it", () => {
  const { receiver } = scripted({ drivers: allDrivers });
  receiver.push(capture("ubx/ublox8-uniqid-monhw.log"));
  expect([receiver.model, receiver.identity.version, receiver.protocol]).toEqual([gps.model.UBLOX_8, 18, "ubx"]);
});

test("a receiver that answers nothing is sent only questions, ever more seldom, and is in no trouble", () => {
  const { receiver, run, opening } = talk([]);
  const questions = [POLL_VERSIONS, ubx(0x0600, []), ...["PMTK605", "PCAS06,0", "PRWIILOG,RID,A,T,0,0"].map(text)];
  const sent = hex(concat(opening, run(600)));
  expect(questions.reduce((rest, question) => rest.replaceAll(hex(question), ""), sent)).toBe("");
  expect(sent.split(hex(POLL_VERSIONS)).length - 1).toBe(12);
  expect([receiver.trouble, receiver.state]).toEqual([0, gps.NAVIGATING]);
});

test.each(["m8", "mediatek", "casic"])("a %s with all its output off is found by its question", (name) => {
  const [question, answer] = NAMES[name];
  const { receiver, pass } = scripted({ drivers: allDrivers });
  for (let i = 0; i < 30; i++) if (Buffer.from(pass(100)).includes(question)) receiver.push(answer);
  expect([receiver.commandable, receiver.identity.make > 0]).toEqual([true, true]);
});

test("a driver whose write never ends, or that is given as a protocol, is told so", () => {
  function endless(kit) {
    const control = new Control(kit);
    const write = () => control.ask(Uint8Array.of(1), NO_REPLY, 0) || true;
    return { protocol: gps.nmea, groupOf: () => BLIND, write };
  }
  const { receiver, run } = talk([], { drivers: [endless] });
  receiver.set(gps.setting.platform, gps.AIR);
  expect(() => run(60)).toThrow("must give false after its last part");
  expect(() => new gps.Decoder({ protocols: [endless] })).toThrow("among a Receiver's drivers");
});

test("a line that echoes is no receiver", () => {
  const { receiver } = scripted({ drivers: allDrivers });
  for (let now = 0; now < 20000; now += 20) {
    receiver.tick(now);
    receiver.push(drain(receiver.output));
    expect(receiver.state).toBe(gps.SEARCHING);
  }
});

describe("what is sent is as in the spec", () => {
  const PORT = bytes("01000000 D0080000 80250000 03000300 00000000");
  const rates = [0, 1, 2, 3, 4, 5, 8].map((id) => [0xf0, id]);
  const navigation = [0x35, 0x30, 7, 6, 2, 0x12, 0x21, 4, 0x20].map((id) => [1, id]);
  const M8 = [
    NAMES.m8,
    [ubx(0x0600, [1]), ubx(0x0600, PORT)],
    [ubx(0x0608, []), ubx(0x0608, bytes("E803 0100 0100"))],
    ...[...rates, ...navigation, [0x0d, 1]].map((id) => [ubx(0x0601, id), ubx(0x0601, [...id, 0, 0, 0, 0, 0, 0])]),
  ];
  const MEDIATEK = [
    NAMES.mediatek,
    [text("PMTK400"), text("PMTK500,1000,0,0,0.0,0.0")],
    [text("PMTK414"), text("PMTK514,0,1,0,1,0,0,0,0,0,0,0,0,0,0,0,0,0,0,3,0,0,1")],
    [Buffer.from("$PMTK300,200,0,0,0,0*"), text("PMTK001,300,3")],
  ];
  const OLD_MEDIATEK = [...MEDIATEK.slice(0, 2), [text("PMTK414"), text("PMTK001,414,1")]];
  const { GGA, GSA, RMC } = gps.sentence;

  test.each([
    [M8, { baud: 115200 }, bytes("B5620600 14000100 0000D008 000000C2 01000300 03000000 0000BC5E")],
    [M8, { protocol: gps.BINARY_PROTOCOL }, bytes("B5620601 03000107 011351")],
    [M8, { fixInterval: 0.2 }, ubx(0x0608, bytes("C800 0100 0100"))],
    [[NAMES.m9], { fixInterval: 0.2 }, bytes("B562068B 08000000 00000100 2130EB07")],
    [MEDIATEK, { fixInterval: 0.2 }, "$PMTK220,200*2C\r\n"],
    [MEDIATEK, { sentences: RMC | GSA }, sentence("PMTK314,0,1,0,0,1,0,0,0,0,0,0,0,0,0,0,0,0,0,3,0,0,1")],
    [OLD_MEDIATEK, { skyInterval: 5 }, sentence("PMTK314,0,1,0,1,0,5,0,0,0,0,0,0,0,0,0,0,0,0,0")],
    [MEDIATEK, { baud: 57600 }, sentence("PMTK251,57600")],
    [[NAMES.casic], { fixInterval: 0.2 }, "$PCAS02,200*1D\r\n"],
    [[NAMES.casic], { sentences: GGA | GSA | RMC, skyInterval: 5 }, sentence("PCAS03,,0,1,5,,0,0,")],
    [[NAMES.casic], { baud: 115200 }, sentence("PCAS01,5")],
  ])("setting %#", (answers, wanted, command) => {
    const { receiver, run } = talk(answers, { onLine() {} });
    for (const [name, value] of Object.entries(wanted)) receiver.set(gps.setting[name], value);
    expect(hex(run(30))).toContain(hex(Buffer.from(command)));
  });

  test.each([
    ["UART1", [], "B562068A 09000001 00000700 91200153 48"],
    ["USB", [[ubx(0x0600, []), ubx(0x0600, PORT.with(0, 3))]], hex(ubx(0x068a, bytes("00010000 09009120 01")))],
  ])("PVT by its key on %s", (port, answers, command) => {
    const key = [port === "USB" ? 9 : 7, 0, 0x91, 0x20];
    const refusals = [0x8b, 0, 1].map((id) => [Uint8Array.of(0xb5, 0x62, 6, id), ubx(0x0500, [6, id])]);
    const value = [ubx(0x068b, [0, 0, 0, 0, ...key]), ubx(0x068b, [1, 0, 0, 0, ...key, 0])];
    const { receiver, run } = talk([...answers, NAMES.m9, value, ...refusals]);
    receiver.set(gps.setting.protocol, gps.BINARY_PROTOCOL);
    expect(hex(run(20))).toContain(hex(bytes(command)));
  });

  test("no baud rate is set over USB, until the receiver says that it is on a UART after all", () => {
    const port = [ubx(0x0600, []), ubx(0x0600, PORT.with(0, 3))];
    const { receiver, run } = talk([port, ...M8], { onLine() {} });
    const change = hex(bytes("B5620600 1400"));
    receiver.set(gps.setting.baud, 115200);
    expect(hex(run(10))).not.toContain(change);
    expect(receiver.outcomeOf(gps.setting.baud)).toBe(gps.outcome.UNSUPPORTED);
    port[1] = ubx(0x0600, PORT);
    expect(hex(run(20))).toContain(change);
  });

  test.each([
    ["m8", gps.COLD_START, bytes("B5620604 0400FFFF 02000E61")],
    ["mediatek", gps.WARM_START, text("PMTK102")],
    ["casic", gps.FACTORY_RESET, text("PCAS10,3")],
  ])("a restart of a %s goes once", (name, kind, command) => {
    const { receiver, run, ended } = talk([NAMES[name]]);
    receiver.restart(kind);
    expect(hex(run(20))).toBe(hex(command));
    expect(ended).toEqual(["ACCEPTED"]);
  });
});

describe("a program's own messages", () => {
  const sendable = (message) => ({ send: (ring) => ring.write(message) });

  test.each([
    ["m8", bytes("B5620601 03000107 011351"), bytes("B5620501 02000601 0F38"), "ACCEPTED", "ack"],
    ["m8", ubx(0x0601, [1, 7, 1]), ubx(0x0500, [6, 1]), "REFUSED", "nak"],
    ["m8", ubx(0x0608, []), ubx(0x0608, bytes("E803 0100 0100")), "CONFIRMED", "cfgRate"],
    ["m8", ubx(0x0a09, []), ubx(0x0501, [6, 1]), "TIMED_OUT", undefined],
    ["mediatek", text("PMTK313,1"), text("PMTK001,313,3"), "ACCEPTED", "pmtkAck"],
    ["mediatek", text("PMTK313,1"), text("PMTK001,313,1"), "UNSUPPORTED", "pmtkAck"],
    ["mediatek", text("PMTK313,1"), text("PMTK001,220,2"), "ACCEPTED", undefined],
    ["casic", text("PCAS06,1"), text("GPTXT,01,01,02,HW=ATGM336H,0002"), "CONFIRMED", "txt"],
    ["casic", text("PCAS06,1"), text("GPTXT,01,01,01,ANTENNA OK"), "ACCEPTED", undefined],
    ["mediatek", text("PMTK400"), text("PMTK500,1000,0,0,0.0,0.0"), "CONFIRMED", "pmtkInterval"],
  ])("sent to a %s end with their replies, case %#", (name, message, answer, outcome, reply) => {
    const { receiver, run, ended, replies } = talk([NAMES[name], [message, answer]]);
    receiver.send(sendable(message));
    run(10);
    expect([ended, replies[0]?.name]).toEqual([[outcome], reply]);
  });

  test("go as they are with any driver, in turn, and each gets its own reply", () => {
    const battery = new gps.Sentence("PACMEBAT", { volts: { at: 1 } });
    const raw = bytes("00 FF 10 03");
    const { receiver, run, ended, replies } = talk([NAMES.mediatek, [raw, text("PACMEBAT,3.7")]], {
      drivers: [gps.nmeaDriver],
    });
    receiver.ask(raw, battery);
    receiver.ask(sendable(gps.sentenceBytes("PMTK605")), pmtkVersion);
    receiver.ask(bytes("01"), battery, 500);
    receiver.ask(bytes("02"));
    expect(hex(run(5))).toBe(`00ff1003${hex(text("PMTK605"))}0102`);
    expect(ended).toEqual(["CONFIRMED", "CONFIRMED", "TIMED_OUT", "ACCEPTED"]);
    expect(replies.map(({ id }) => id)).toEqual(["PACMEBAT", "PMTK705"]);
  });

  test("that are empty, too long or no bytes are refused", () => {
    const { receiver, run, ended } = talk([]);
    expect(() => receiver.ask(new Uint8Array(129))).toThrow("longer than the outbox");
    expect(() => receiver.ask("$PMTK605*31")).toThrow("ask takes a Uint8Array or a writer");
    expect(() => receiver.ask(bytes("01"), () => true)).toThrow("a reply needs `is`");
    receiver.ask(new Uint8Array(0));
    receiver.ask(bytes("01"), pmtkVersion, NaN);
    run(1);
    expect(ended).toEqual(["INVALID", "INVALID"]);
  });
});
