import { describe, expect, test } from "vitest";
import * as gps from "../../../src/core/index.js";
import { bytes, hex } from "../../support/bytes.js";
import { CYCLE } from "../../support/jupiter.js";
import { gga, rmc, sentences } from "../../support/nmea.js";
import { apart, rig, scripted } from "../../support/rig.js";

const BAUDS = [300, 600, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 76800, 115200];
const text = (sent) => Buffer.from(sent).toString("latin1");

test.each([
  ["jupiter", "jupiter", 9600, 0],
  ["jupiter-nmea", "nmea", 4800, 0],
  ["trimble", "tsip", 9600, 1],
  ["trimble-nmea", "nmea", 4800, 0],
  ["earthmate", "jupiter", 9600, 0],
  ["tripmate", "nmea", 4800, 0],
])("a %s at its factory settings is found within 10 s", (model, ...line) => {
  const { receiver, until } = rig({ receiver: model, start: "cold" });
  // Only an answer shows the parity, and a Trimble gives none in NMEA.
  until(() => (model === "trimble" ? receiver.commandable : receiver.state !== gps.SEARCHING), 10);
  expect([receiver.protocol, receiver.baud, receiver.parity]).toEqual(line);
});

describe.each(["jupiter", "jupiter-nmea", "trimble", "trimble-nmea"])("from every line of a %s", (model) => {
  const bauds = model.startsWith("trimble") ? BAUDS.slice(0, 8) : BAUDS;
  test.each(bauds.flatMap((baud) => [0, 1, 2].map((parity) => [baud, parity])))(
    "%i, parity %i, comes a configured fix",
    (baud, parity) => {
      const { simulator, receiver, set, until } = rig({ receiver: model, baud, parity });
      set({ protocol: gps.BINARY_PROTOCOL, baud: 9600, parity: 0, elevationMask: 12 });
      until(
        () =>
          receiver.outcomeOf(gps.setting.elevationMask) === gps.outcome.CONFIRMED && receiver.state === gps.NAVIGATING,
        360,
      );
      expect(simulator.line).toEqual({ baud: 9600, parity: 0 });
      expect(simulator.settings.elevationMask).toBeCloseTo(12, 1);
      expect(apart(receiver.fix, simulator.truth)).toBeLessThan(5);
    },
  );
});

test.each(["EARTHA", "ASTRAL"])("the prompt %s is sent back with CR LF", (prompt) => {
  const { receiver, pass } = scripted();
  pass(500);
  receiver.push(Buffer.from(`${prompt}\r\n`));
  expect(text(pass(10))).toBe(`${prompt}\r\n`);
});

test("a host with no NMEA asks a Jupiter to leave it, in the manual's sentence", () => {
  expect(text(scripted({ drivers: [gps.jupiterDriver] }).pass(500))).toContain("$PRWIIPRO,,RBIN*0F\r\n");
  const { receiver, fixed } = rig({ receiver: "jupiter-nmea" }, { drivers: [gps.jupiterDriver] });
  fixed(10);
  expect([receiver.protocol, receiver.baud]).toEqual(["jupiter", 4800]);
});

test("a port with no parity never asks for any, and says why a Trimble is only heard", () => {
  const lines = [];
  const { simulator, receiver, run } = rig(
    { receiver: "trimble" },
    { noParity: true, onLine: (...line) => (lines.push(line), simulator.setLine(...line)) },
  );
  run(60);
  expect(new Set(lines.map(([, parity]) => parity))).toEqual(new Set([0]));
  expect([receiver.state, receiver.trouble]).toEqual([gps.NAVIGATING, gps.NEEDS_PARITY]);
});

test("a line that echoes is no receiver, and one with nothing on it is silent", () => {
  const { receiver, pass } = scripted();
  pass(5000);
  expect(receiver.trouble).toBe(gps.SILENT);
  for (let i = 0; i < 500; i++) receiver.push(pass(20));
  expect(receiver.state).toBe(gps.SEARCHING);
});

test("a receiver with all its output off is found by asking", () => {
  const { simulator, receiver, until, run } = rig();
  simulator.write(bytes("FF81FFFF0000008002FE"));
  simulator.advance(3000);
  until(() => receiver.state === gps.ACQUIRING, 5);
  run(60);
  expect(receiver.counters.losses).toBe(0);
});

test.each(["jupiter", "jupiter-nmea", "trimble"])(
  "an unplugged %s goes stale, is lost, and is picked up again",
  (model) => {
    const fixes = [];
    const { simulator, receiver, fixed, until, run } = rig(
      { receiver: model },
      { onFix: (fix) => fixes.push({ ...fix }) },
    );
    fixed();
    run(5);
    simulator.faults.unplugged = true;
    until(() => receiver.state === gps.STALE, 2.6);
    expect(fixes.at(-1)).toMatchObject({ mode: gps.NO_FIX, latitude: NaN });
    until(() => receiver.state === gps.SEARCHING, 8);
    run(100);
    simulator.faults.unplugged = false;
    fixed(10);
    expect(receiver.counters.losses).toBe(1);
  },
);

test("an epoch that was left unfinished is not offered after the gap", () => {
  const times = [];
  const { receiver, pass } = scripted({ onFix: (fix) => fix.mode > 1 && times.push(fix.timeOfDay - 43200) });
  const epoch = (second, whole = true) =>
    receiver.push(Buffer.from(sentences(gga(`12000${second}`), ...(whole ? [rmc(`12000${second}`)] : []))));
  for (const second of [0, 1, 2, 3]) {
    epoch(second, second < 3);
    pass(1000);
  }
  pass(4000);
  epoch(8);
  expect(times).toEqual([0, 1, 2, 8]);
});

test("the probe is a well-formed query", () => {
  // 0x81FF + 1012 + 0x0800 = 0x8DF3, whose complement is 0x720D.
  expect(hex(scripted().pass(200))).toMatch(/^ff81f40300000008 ?0d72/);
});

test.each([
  ["unsigned", (time) => (time + 2 ** 32 - 1500) % 2 ** 32],
  ["signed", (time) => (time + 2 ** 31 - 1500) | 0],
])("an %s counter may wrap", (_, counter) => {
  const receiver = new gps.Receiver({ drivers: [gps.jupiterDriver] });
  for (let time = 0; time <= 2000; time += 100) {
    if (time === 1000) receiver.push(CYCLE);
    receiver.tick(counter(time));
  }
  expect([receiver.now, receiver.state]).toEqual([2000, gps.NAVIGATING]);
});

test("fixes that noise has thinned out are not taken for a long interval", () => {
  const { receiver, pass } = scripted();
  for (let second = 10; second <= 17; second++) {
    const text = sentences(rmc(`1200${second}`));
    receiver.push(Buffer.from(second % 2 === 0 ? text : text.replace("RMC", "RMB")));
    pass(1000);
  }
  expect(receiver.get(gps.setting.fixInterval)).toBeNaN();
});

test("a Jupiter that is set to repeat its name in NMEA is not taken to restart each time", () => {
  const { simulator, receiver, fixed, run, outcomeOf } = rig({ receiver: "jupiter-nmea" });
  fixed();
  run(10);
  simulator.write(Buffer.from(sentences("PRWIILOG,RID,A,T,1,0")));
  run(60);
  expect([receiver.counters.restarts, receiver.state]).toEqual([1, gps.NAVIGATING]);
  expect(outcomeOf(receiver.readSettings())).toBe("CONFIRMED");
});
