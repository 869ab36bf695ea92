import { describe, expect, test } from "vitest";
import * as gps from "../../../src/core/index.js";
import { encodeMessage } from "../../../src/messages/index.js";
import { bytes, hex } from "../../support/bytes.js";
import { decode } from "../../support/decode.js";
import { CYCLE, frame, sparse } from "../../support/jupiter.js";
import { sentences, gga } from "../../support/nmea.js";
import { rig, scripted } from "../../support/rig.js";
import { health, packet } from "../../support/tsip.js";

const raw = (message) => ({ send: (ring) => ring.write(message) });
const mask = raw(bytes("FF81BC040200000043790100AF0050FF"));
const messages = (sent, id) => decode(sent).messages.filter((message) => message.id === id);

/** A Jupiter that has been found and greeted, and from then on only keeps the line alive. */
function jupiter(options) {
  const script = scripted(options);
  const pass = (milliseconds) =>
    Buffer.concat(Array.from({ length: milliseconds / 100 }, () => (script.receiver.push(CYCLE), script.pass(100))));
  pass(100);
  script.receiver.push(sparse(1011, 59, { 6: [0x5c2c, 0x40] }));
  pass(100);
  return { ...script, pass };
}

describe("a Jupiter's answer", () => {
  test.each([
    ["ACK alone", 1212, 0x0200, "ACCEPTED"],
    ["ACK with the request bit", 1212, 0x0600, "ACCEPTED"],
    ["ACK under another ID", 0, 0x0200, "ACCEPTED"],
    ["NAK alone", 1212, 0x0100, "REFUSED"],
    ["NAK with the request bit", 1212, 0x0500, "REFUSED"],
    ["an echo of the request's flags", 1212, 0x0700, "TIMED_OUT"],
    ["ACK with another identifier", 1212, 0x0210, "TIMED_OUT"],
  ])("%s", (_, id, flags, outcome) => {
    const { receiver, pass, ended } = jupiter();
    receiver.send(mask);
    const [request] = messages(pass(100), 1212);
    expect(request).toMatchObject({ flags: ["request", "ack", "nak"], fields: { angle: 0.175 } });
    receiver.push(frame(id, [], flags ^ request.identifier));
    expect(messages(pass(20000), 1212).length).toBe(outcome === "TIMED_OUT" ? 2 : 0);
    expect(ended).toEqual([outcome]);
  });
});

// The spec's example frames have sequence 1 and no flags, so the words between sequence and checksum are compared.
test.each([
  ["a cold start", (receiver) => receiver.restart(gps.COLD_START), "ff8117050200", "0180"],
  ["NMEA", (receiver) => receiver.set(gps.setting.protocol, gps.NMEA_PROTOCOL), "ff8133050300", "00000100"],
  ["19200 baud", (receiver) => receiver.set(gps.setting.baud, 19200), "ff8132050e00", "01000100000000000700"],
  [
    "a place",
    (receiver) => receiver.initialise(52.062625946, 5.138537608, NaN, NaN),
    "ff81b0041500",
    `0800${"0000".repeat(9)}f8826a05f8d88800`,
  ],
])("the frame for %s is as the manual lays it out", (_, ask, header, words) => {
  const { receiver, pass } = jupiter({ onLine() {} });
  ask(receiver);
  expect(hex(pass(100))).toMatch(new RegExp(`${header}.{8}0100${words}`));
});

test("NMEA and TSIP commands are the manuals' own", () => {
  const nmea = scripted();
  nmea.receiver.push(Buffer.from(sentences(gga("120000"))));
  expect(Buffer.from(nmea.pass(50)).toString()).toBe("$PRWIILOG,RID,A,T,0,0*77\r\n");
  nmea.receiver.push(Buffer.from("$PRWIRID,12,01.83,12/15/97,0003,*42\r\n"));
  nmea.receiver.restart();
  expect(Buffer.from(nmea.pass(50)).toString()).toBe("$PRWIINIT,A,,,,,,,,,,,,,*47\r\n");
  expect(nmea.receiver.identity).toEqual({ make: gps.MAKE_JUPITER, version: 1.83, date: 19971215, channels: 12 });

  const tsip = scripted();
  tsip.receiver.push(Buffer.concat([health(0), health(0)]));
  tsip.receiver.set(gps.setting.elevationMask, 10);
  expect(hex(tsip.pass(50))).toContain("101f1003");
  tsip.receiver.push(packet(0x45, "u8 1 16 2 2 6 10 2 8 5 88"));
  expect(hex(tsip.pass(50))).toContain(`102c00${"bf800000".repeat(4)}1003`);
  expect(tsip.receiver.identity).toMatchObject({ version: 1.16, date: 20060202 });
});

test("one message is held to 1 Hz, and another need not wait", () => {
  const { receiver, simulator, sent, fixed, outcomeOf } = rig();
  fixed();
  const tickets = [mask, raw(encodeMessage("jupiter", "selectPlatform", { platform: 2 })), mask].map((writer) =>
    receiver.send(writer),
  );
  expect(tickets.map((ticket) => outcomeOf(ticket))).toEqual(["ACCEPTED", "ACCEPTED", "ACCEPTED"]);
  const at = (id) => sent.filter((one) => messages(one.bytes, id).length).map((one) => one.at);
  expect(at(1212)[1] - at(1212)[0]).toBeGreaterThanOrEqual(1000);
  expect(at(1220)[0] - at(1212)[0]).toBeLessThan(500);
  expect(simulator.counters.refused).toBe(0);
});

test("the queue is bounded, and each request that it took ends once", () => {
  const { receiver, pass, ended } = scripted({ queue: 3 });
  expect([1, 2, 3, 4].map(() => receiver.identify())).toEqual([1, 2, 3, 0]);
  pass(31000);
  expect(ended).toEqual(Array(3).fill("NO_RECEIVER"));
  receiver.send(mask);
  receiver.selfTest();
  receiver.cancel();
  pass(60000);
  expect(ended.slice(3)).toEqual(["CANCELLED", "CANCELLED"]);
});

test("bad values and another protocol's message end with a reason", () => {
  const { receiver, fixed, outcomeOf } = rig({}, { queue: 8 });
  fixed();
  const tickets = [
    receiver.initialise(91, 0, 0, NaN),
    receiver.initialise(NaN, NaN, NaN, NaN),
    receiver.restart(9),
    receiver.send(raw(health(0))),
    receiver.send(mask),
  ];
  expect(tickets.map((ticket) => outcomeOf(ticket))).toEqual([
    "INVALID",
    "INVALID",
    "INVALID",
    "UNSUPPORTED",
    "ACCEPTED",
  ]);
});

describe.each(["jupiter", "jupiter-nmea", "trimble"])("a %s", (model) => {
  test("restarts, tests itself and says what it is", () => {
    const { receiver, fixed, outcomeOf } = rig({ receiver: model });
    fixed();
    const restarts = receiver.counters.restarts;
    expect(outcomeOf(receiver.restart())).toBe("CONFIRMED");
    expect(receiver.counters.restarts).toBe(restarts + 1);
    expect(outcomeOf(receiver.selfTest())).toBe("CONFIRMED");
    expect(outcomeOf(receiver.identify())).toBe("CONFIRMED");
    expect([receiver.health.testFailures, receiver.identity.version]).toEqual([0, model === "trimble" ? 5.1 : 2.3]);
    fixed(15);
  });

  test("takes a first position and time", () => {
    const fixes = [];
    const { simulator, receiver, outcomeOf, run } = rig(
      { receiver: model, start: "cold" },
      { onFix: (fix) => fixes.push(fix.time) },
    );
    simulator.faults.lostSky = true;
    expect(outcomeOf(receiver.initialise(51, 0, 0, simulator.truth.time))).toMatch(/ACCEPTED|CONFIRMED/);
    run(40);
    expect(Math.abs(fixes.at(-1) - simulator.truth.time)).toBeLessThan(17000);
  });
});

test("a factory reset that moves the receiver to another line is confirmed there", () => {
  const { receiver, fixed, outcomeOf } = rig({ baud: 19200 });
  fixed();
  expect(outcomeOf(receiver.restart(gps.FACTORY_RESET))).toBe("CONFIRMED");
  expect(receiver.baud).toBe(9600);
});

test("a failed test and a firmware error are kept", () => {
  const { receiver } = jupiter();
  receiver.push(sparse(1100, 20, { 6: [0x5c2c, 0x40], 11: 1, 14: 2 }));
  receiver.push(sparse(1190, 13, { 6: [0x5c2c, 0x40], 9: [2, 17, 0, 0x5bc9] }));
  expect(receiver.health).toMatchObject({
    testFailures: 0b100100,
    errors: 1,
    errorKind: 2,
    errorCode: 17,
    errorAddress: 0x5bc9,
  });
});

test("a receiver that keeps restarting does not hold a request for ever", () => {
  const { simulator, receiver, ended, fixed, run } = rig();
  fixed();
  receiver.set(gps.setting.skyInterval, 5);
  const ticket = receiver.apply();
  for (let i = 0; i < 200; i++) {
    simulator.restart();
    run(2);
  }
  expect(ended).toEqual([[ticket, "TIMED_OUT"]]);
});
