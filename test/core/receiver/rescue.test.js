// A Trimble obeys damaged commands, since TSIP has no checksum.
import { expect, test } from "vitest";
import * as gps from "../../../src/core/index.js";
import { bytes, hex } from "../../support/bytes.js";
import { breathe, LONG } from "../../support/effort.js";
import { apart, rig } from "../../support/rig.js";

const KEEP = "BF800000";
const FORBIDDING = {
  "an elevation mask of 1 radian": `102C 00 3F800000 ${KEEP} ${KEEP} ${KEEP} 1003`,
  "a signal mask of 256": `102C 00 ${KEEP} 43800000 ${KEEP} ${KEEP} 1003`,
  "a DOP mask of 1": `102C 00 ${KEEP} ${KEEP} 3F800000 ${KEEP} 1003`,
  "all satellites disabled": "1039 02 00 1003",
  "no position report": "1035 00 02 00 00 1003",
};

function navigating(values = {}) {
  const made = rig({ receiver: "trimble" });
  made.set(values);
  made.fixed();
  made.run(10);
  return made;
}

test.each(Object.entries(FORBIDDING))("fixes come back after %s", (_, command) => {
  // The audit of a wanted setting must not put the rescue off.
  const { simulator, receiver, run, fixed } = navigating({ dgpsTimeout: 20 });
  const { writes } = receiver.counters;
  simulator.write(bytes(command));
  run(30);
  expect(receiver.state).not.toBe(gps.NAVIGATING);
  fixed(60);
  expect(apart(receiver.fix, simulator.truth)).toBeLessThan(10);
  expect(receiver.counters.writes).toBe(writes + 1);
});

test.each(["an elevation mask of 1 radian", "a DOP mask of 1"])(
  "fixes come back when the very first question has become %s",
  (fault) => {
    const { simulator, receiver, run, fixed } = rig({ receiver: "trimble" });
    const { write } = simulator;
    simulator.write = (sent) => write(bytes(hex(sent).replace(/102c00.{32}1003/, "")));
    fixed();
    run(10);
    simulator.write = write;
    simulator.write(bytes(FORBIDDING[fault]));
    run(10);
    expect(receiver.state).not.toBe(gps.NAVIGATING);
    fixed(200);
    expect(receiver.counters.writes).toBe(1);
  },
);

test("a mask that allows fixes is kept while another is mended", () => {
  const { simulator, run, fixed } = navigating();
  simulator.write(bytes(`102C 00 3E800000 ${KEEP} 3F800000 ${KEEP} 1003`));
  run(30);
  fixed(60);
  expect(simulator.settings.elevationMask).toBeCloseTo((0.25 * 180) / Math.PI, 3);
});

test.each([{ elevationMask: 80 }, { signalMask: 90 }, { dopMask: 1 }, { excludedSatellites: 2 ** 32 - 1 }])(
  "%j stays when the user wants it",
  (values) => {
    const { receiver, set, outcomeOf, run } = navigating();
    set(values);
    expect(outcomeOf(receiver.apply())).toBe("CONFIRMED");
    const { writes } = receiver.counters;
    run(300);
    expect([receiver.state === gps.NAVIGATING, receiver.counters.writes]).toEqual([false, writes]);
  },
);

test("under a roof nothing is written, and the question is rare", () => {
  const { simulator, sent, run } = navigating();
  simulator.faults.lostSky = true;
  run(1200);
  expect(simulator.counters.writes).toBe(0);
  expect(sent.filter((one) => hex(one.bytes).startsWith("102c")).length).toBe(2);
});

test("one damaged answer causes no write", () => {
  const { simulator, receiver, sent, until, run } = navigating();
  simulator.faults.lostSky = true;
  until(() => sent.some((one) => hex(one.bytes).startsWith("102c")), 90);
  simulator.faults.ignoredCommands = true;
  run(0.5);
  simulator.faults.ignoredCommands = false;
  receiver.push(bytes("104C 01 3F800000 40800000 41400000 40A00000 1003"));
  run(30);
  expect(sent.filter((one) => hex(one.bytes).startsWith("102c")).length).toBe(2);
  expect(simulator.counters.writes).toBe(0);
});

test("a receiver that an earlier host left reporting only on request gives fixes, unchanged", () => {
  const first = navigating({ fixInterval: 5 });
  const { writes } = first.simulator.counters;
  const { simulator, receiver, fixed, run } = rig(first.simulator);
  fixed(20);
  for (let i = 0; i < 90; i++) expect((run(1), receiver.state)).toBe(gps.NAVIGATING);
  expect(simulator.counters.writes).toBe(writes);
});

test("no flipped bit or lost byte in any question stops the fixes for good", LONG, async () => {
  const first = navigating();
  first.outcomeOf(first.receiver.readSettings());
  const questions = new Set(first.sent.map((one) => hex(one.bytes)).filter((text) => /^10.*1003$/.test(text)));
  expect([...questions]).toEqual(expect.arrayContaining(["103903001003", `102c00${KEEP.repeat(4)}1003`.toLowerCase()]));
  for (const question of [...questions].map(bytes)) {
    for (let at = 0; at < question.length; at++) {
      const flips = Array.from({ length: 8 }, (_, bit) => question.with(at, question[at] ^ (1 << bit)));
      for (const damaged of [...flips, question.filter((_, i) => i !== at)]) {
        const { simulator, receiver } = first;
        simulator.write(damaged);
        simulator.drive(receiver, 6000, 250);
        expect(() => first.fixed(120), hex(damaged)).not.toThrow();
      }
      await breathe();
    }
  }
});

test("a change of line waits while the line is noisy", () => {
  const { simulator, sent, set, run, until } = navigating();
  simulator.faults.bitErrors = 0.05;
  set({ baud: 19200 });
  run(10);
  expect(sent.filter((one) => hex(one.bytes).startsWith("103d"))).toEqual([]);
  simulator.faults.bitErrors = 0;
  until(() => simulator.line.baud === 19200);
});
