import { existsSync, readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as gps from "../../../src/core/index.js";
import { Handheld, standardPages } from "../../../src/handheld/index.js";
import { drain } from "../../../src/messages/index.js";
import { Simulator } from "../../../src/simulator/index.js";
import { bytes, hex } from "../../support/bytes.js";
import { capture, CAPTURES, hasCaptures } from "../../support/environment.js";
import { DRIVERS, memoryStorage, OUTCOMES, rig } from "../../support/rig.js";

const everything = (sent) => sent.map((one) => hex(one.bytes)).join("");

describe.each([
  ["lassen-iq", gps.model.LASSEN_IQ],
  ["resolution-smtx", gps.model.RESOLUTION_SMTX],
])("a %s", (name, model) => {
  test("is identified, and set by BB, 70 and BC", () => {
    const { simulator, receiver, sent, set, outcomeOf } = rig({ receiver: name });
    set({ baud: 57600, elevationMask: 20, platform: gps.SEA, dopMask: 9, positionFilter: 0 });
    expect([outcomeOf(receiver.apply()), receiver.model]).toEqual(["CONFIRMED", model]);
    expect(everything(sent)).toContain("10bcff0a0a030100000202001003");
    // Sea is 2; then 20 degrees in radians, the signal mask as it was, and 9.
    expect(everything(sent)).toMatch(/10bb00....02003eb2b8c24080000041(1010)0000/);
    expect(everything(sent)).toContain("1070000001011003");
    expect([simulator.line.baud, simulator.counters.writes, simulator.counters.refused]).toEqual([57600, 3, 0]);
  });

  test.each([
    ["COLD_START", "101e4b1003", 20],
    ["FACTORY_RESET", "101e461003", 10],
  ])("takes %s as %s", (kind, command, mask) => {
    const { simulator, receiver, sent, set, outcomeOf } = rig({ receiver: name });
    set({ elevationMask: 20 });
    outcomeOf(receiver.apply());
    set({ elevationMask: NaN });
    expect(outcomeOf(receiver.restart(gps[kind]))).toBe("CONFIRMED");
    expect(everything(sent)).toContain(command);
    expect(simulator.settings.elevationMask).toBeCloseTo(mask, 1);
  });

  test("is sent no warm start", () => {
    const { receiver, sent, outcomeOf } = rig({ receiver: name });
    expect(outcomeOf(receiver.restart(gps.WARM_START))).toBe("UNSUPPORTED");
    expect(everything(sent)).not.toContain("101e");
  });

  test("has a shorted antenna and a good oscillator", () => {
    const { simulator, receiver, outcomeOf } = rig({ receiver: name });
    simulator.faults.shortedAntenna = true;
    expect([outcomeOf(receiver.selfTest()), receiver.health.testFailures]).toEqual(["CONFIRMED", 1 << 6]);
  });

  test("goes to NMEA and comes back", () => {
    const { receiver, set, outcomeOf } = rig({ receiver: name });
    for (const [protocol, heard] of [
      [gps.NMEA_PROTOCOL, "nmea"],
      [gps.BINARY_PROTOCOL, "tsip"],
    ]) {
      set({ protocol });
      expect([outcomeOf(receiver.apply()), receiver.protocol]).toEqual(["CONFIRMED", heard]);
    }
  });

  test("is not written to for what it does already, or cannot do", () => {
    const { simulator, receiver, set, outcomeOf, run } = rig({ receiver: name });
    set({ datum: 0, fixInterval: 1 });
    expect(outcomeOf(receiver.apply())).toBe("CONFIRMED");
    set({ fixInterval: 5, constellation: 1 });
    expect(outcomeOf(receiver.apply())).toBe("UNSUPPORTED");
    run(130);
    expect([simulator.counters.writes, receiver.state]).toEqual([0, gps.NAVIGATING]);
  });
});

test.each([
  ["an elevation mask of 1 radian", "102C 00 3F800000 BF800000 BF800000 BF800000 1003"],
  ["all satellites disabled", "1039 02 00 1003"],
  ["no position report", "1035 00 02 00 00 1003"],
])("%s is left alone if it was so at connection", (_, command) => {
  const simulator = new Simulator({ receiver: "trimble" });
  simulator.write(bytes(command));
  simulator.advance(3000);
  const { writes } = simulator.counters;
  const { receiver, run } = rig(simulator);
  run(200);
  expect([receiver.commandable, receiver.state]).toEqual([true, gps.ACQUIRING]);
  expect([receiver.counters.writes, simulator.counters.writes]).toEqual([0, writes]);
});

/** Every question that may be put to a Trimble unasked, as id and data. */
const QUESTIONS = /^(1f|21|24|26|2f|35|37|1c03|3c00|8e15|bb00|390300|2c00(bf800000){4})$/;
/** An SMT 360 at 1 Hz has the bit for whole seconds clear. */
const ANSWERS = {
  35: "1055 12 02 00 08 1003",
  "8e15": `108F 15 0000 ${"00".repeat(24)} 415854A640000000 3F7B6B90F1FE94F0 1003`,
};

/** The packets of a capture, in seconds: a report of the fix begins each. */
function secondsOf(name) {
  const seconds = [[]];
  const onMessage = ({ id, bytes: data, start, length }) => {
    const writer = new gps.TsipWriter();
    const ring = new gps.TransmitRing();
    writer.begin(id, length);
    writer.bytes.set(data.subarray(start, start + length));
    writer.send(ring);
    if (id === 0x8f && [0x20, 0xab].includes(data[start])) seconds.push([]);
    seconds.at(-1).push(drain(ring));
  };
  new gps.Decoder({ protocols: [gps.tsip], onMessage }).push(capture(`tsip/${name}`));
  return seconds;
}

const captures = existsSync(CAPTURES)
  ? readdirSync(`${CAPTURES}/tsip`).filter((name) => !name.endsWith("jsonl"))
  : ["none"];

describe.skipIf(!hasCaptures()).each(captures)("replaying %s causes no write", (name) => {
  test.each([
    ["alone", false],
    ["alone", true],
    ["under the handheld", false],
    ["under the handheld", true],
  ])("%s, with questions answered: %s", (how, answers) => {
    const receiver = new gps.Receiver({ drivers: DRIVERS, onLine() {} });
    const options = { receiver, pages: standardPages(), storage: memoryStorage(), onDraw() {} };
    const host = how === "alone" ? receiver : new Handheld(options);
    const asked = new Set();
    let [now, fixes] = [0, 0];
    for (const packets of secondsOf(name)) {
      for (const packet of packets) host.push(packet);
      fixes += receiver.state === gps.NAVIGATING;
      for (const end = now + 1000; now < end; now += 20) {
        host.tick(now);
        for (const [, question] of Buffer.from(drain(host.output))
          .toString("latin1")
          .matchAll(/\cP(.+?)\cP\cC/gs)) {
          const text = Buffer.from(question, "latin1").toString("hex");
          asked.add(text);
          if (answers && ANSWERS[text]) host.push(bytes(ANSWERS[text]));
        }
      }
    }
    expect(fixes).toBeGreaterThan(3);
    expect(asked).toContain("35");
    expect([[...asked].filter((text) => !QUESTIONS.test(text)), receiver.counters.writes]).toEqual([[], 0]);
    if (host !== receiver) expect(OUTCOMES[receiver.outcomeOf(gps.setting.fixInterval)]).not.toBe("REFUSED");
  });
});
