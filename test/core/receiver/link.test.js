// Hearing a receiver and commanding it are separate matters.
import { describe, expect, test } from "vitest";
import * as gps from "../../../src/core/index.js";
import { Simulator } from "../../../src/simulator/index.js";
import { bytes, hex } from "../../support/bytes.js";
import { sentences } from "../../support/nmea.js";
import { OUTCOMES, rig, scripted } from "../../support/rig.js";

const standing = (receiver, name) => OUTCOMES[receiver.outcomeOf(gps.setting[name])];

test("a host without parity reads a factory Trimble, which takes none of its commands", () => {
  const simulator = new Simulator({ receiver: "trimble" });
  const decoder = new gps.Decoder({ protocols: [gps.tsip] });
  simulator.setLine(9600, gps.NO_PARITY);
  simulator.write(bytes("1021 1003"));
  decoder.push(simulator.advance(10000));
  expect([decoder.fix.mode, decoder.counters.skippedBytes, simulator.counters.commands]).toEqual([3, 0, 0]);
});

describe.each(["trimble", "lassen-iq", "resolution-smtx"])("a factory %s", (model) => {
  test("is configured within 45 s, its parity too", () => {
    const { simulator, receiver, set, outcomeOf } = rig({ receiver: model });
    set({ parity: gps.NO_PARITY, baud: 19200, elevationMask: 15 });
    expect(outcomeOf(receiver.apply(), 45)).toBe("CONFIRMED");
    expect(simulator.line).toEqual({ baud: 19200, parity: gps.NO_PARITY });
    expect(simulator.settings.elevationMask).toBeCloseTo(15, 3);
  });

  test("is commanded again after it has silently gone back to odd parity", () => {
    const { simulator, receiver, set, outcomeOf, run, until } = rig({ receiver: model, parity: gps.NO_PARITY });
    set({ elevationMask: 15 });
    outcomeOf(receiver.apply());
    simulator.faults.unplugged = true;
    simulator.restart();
    run(1.5);
    simulator.faults.unplugged = false;
    until(() => Math.round(simulator.settings.elevationMask) === 15, 90);
    expect(receiver.parity).toBe(gps.ODD_PARITY);
  });
});

test("a port without parity never confirms parity=none on a Trimble that is still odd", () => {
  const { receiver, set, outcomeOf } = rig({ receiver: "trimble" }, { noParity: true });
  set({ parity: gps.NO_PARITY });
  expect(outcomeOf(receiver.apply())).toBe("TIMED_OUT");
  expect([receiver.state, receiver.trouble, receiver.get(gps.setting.parity)]).toEqual([
    gps.NAVIGATING,
    gps.NEEDS_PARITY,
    NaN,
  ]);
});

test.each([
  ["jupiter", 1000],
  ["jupiter-nmea", 1000],
  ["trimble", 500],
  ["lassen-iq", 1000],
])("a %s with no wire to its input loses no fix, says so, and is commanded once it has one", (model, interval) => {
  const times = [];
  const { simulator, receiver, set, fixed, run, until } = rig(
    { receiver: model, parity: gps.NO_PARITY },
    { onFix: (fix) => fix.mode > gps.NO_FIX && times.push(1000 * fix.timeOfDay) },
  );
  simulator.faults.ignoredCommands = true;
  set({ skyInterval: 7 });
  fixed();
  run(120);
  const known = times.filter((time) => time > 0);
  expect(known.length).toBeGreaterThan(100000 / interval);
  expect(new Set(known.slice(1).map((time, i) => Math.round(time - known[i])))).toEqual(new Set([interval]));
  expect([receiver.commandable, receiver.trouble, receiver.counters.losses]).toEqual([false, gps.NO_ANSWER, 0]);
  expect(standing(receiver, "skyInterval")).toBe("TIMED_OUT");
  simulator.faults.ignoredCommands = false;
  until(() => standing(receiver, "skyInterval") === "ACCEPTED", 260);
  expect([receiver.commandable, receiver.trouble]).toEqual([true, 0]);
});

test("a receiver that only speaks NMEA is in no trouble, and its port is left alone", () => {
  const { receiver, fixed, run } = rig({ receiver: "trimble-nmea" }, { baud: 4800 });
  const lines = [];
  fixed();
  receiver.options.onLine = (...line) => lines.push(line);
  run(120);
  expect([receiver.commandable, receiver.trouble, lines]).toEqual([false, 0, []]);
});

test("a Jupiter-T is brought out of Motorola mode at the start, after a restart and after a test", () => {
  const { simulator, receiver, sent, fixed, outcomeOf, run } = rig({ receiver: "jupiter-t" });
  fixed(10);
  expect(sent.map((one) => hex(one.bytes)).join()).toContain("4040576201340d0a");
  for (const request of [() => receiver.restart(), () => receiver.selfTest()]) {
    expect(outcomeOf(request(), 9)).toBe("CONFIRMED");
    run(4);
    fixed(10);
  }
  simulator.restart();
  run(4);
  fixed(10);
  expect([receiver.counters.losses, receiver.protocol]).toEqual([0, "jupiter"]);
});

test("TSIP v1 is named, and is no receiver", () => {
  const { receiver, pass } = scripted();
  for (let i = 0; i < 10; i++) {
    receiver.push(bytes("10A1 00 0003 02 00 A0 1003 10A3 11 0003 02 00 B3 1003"));
    pass(1000);
  }
  expect([receiver.state, receiver.trouble]).toEqual([gps.SEARCHING, gps.TSIP_V1]);
});

test.each([1, 2, 5, 10])("the interval of a stream at %i Hz is measured", (rate) => {
  const { receiver, pass } = scripted();
  for (let i = 0; i < 6 * rate; i++) {
    const time = (120010 + i / rate).toFixed(2);
    receiver.push(Buffer.from(sentences(`GPRMC,${time},A,5200.0000,N,00500.0000,E,0,0,010126,,`)));
    pass(1000 / rate);
  }
  expect(receiver.get(gps.setting.fixInterval)).toBe(1 / rate);
});
