import { beforeAll, describe, expect, test } from "vitest";
import { Simulator } from "../../dist/simulator.js";
import { drain } from "../../src/messages/index.js";
import { random } from "../support/bytes.js";
import { hasTool } from "../support/environment.js";
import { calm, upset } from "../support/random-faults.js";
import { keysOf, LAPS, STACK_SLOTS } from "./board/session.js";
import { build, STEP } from "./handheld-workload.js";
import { buildHost, onXs } from "./xs-host.js";

/** Stack for the port's callbacks, which this workload does without. */
const ADAPTER_SLOTS = 64;
const WORDS = "up down down left right enter enter enter back page page page mark 2 5".split(" ");

describe.skipIf(!hasTool("gcc"))("on the XS engine", () => {
  beforeAll(() => buildHost("native"));

  test.each([
    ["jupiter", [128, 64], 60],
    ["trimble", [240, 128], 20],
    ["jupiter-nmea", [128, 64], 20],
  ])(
    "with a %s at %j, %i minutes of keys and faults allocate nothing",
    { timeout: 300_000 },
    async (receiver, size, minutes) => {
      const below = random(minutes);
      const keys = keysOf(
        `100 ${Array.from({ length: 80 * minutes }, (_, i) => (i % 200 === 199 ? "mark+" : WORDS[below(WORDS.length)])).join(" ")}`,
      );
      const simulator = new Simulator({ receiver, route: LAPS, timing: true });
      const { handheld, keypad, corrections, summary } = build(size, simulator.setLine);
      const tape = [];
      const titles = new Set();
      for (let now = STEP; now <= 60000 * minutes; now += STEP) {
        if (now % 20000 === 0 && now > 100000) (now % 100000 ? calm : upset)(simulator, below);
        if (now === 150000) simulator.restart("cold");
        const bytes = simulator.advance(STEP);
        const rtcm = now % 5000 ? new Uint8Array() : simulator.corrections();
        tape.push((keypad.keys = keys[now / 25]), bytes.length, ...bytes, rtcm.length, ...rtcm);
        if (bytes.length) handheld.push(bytes);
        if (rtcm.length) corrections.push(rtcm);
        handheld.tick(now);
        if (now % 1000 === 0) handheld.pulse(now);
        simulator.write(drain(handheld.output));
        titles.add(String.fromCharCode(...handheld.view().title.subarray(1, -2)).split(" ")[0]);
      }
      const { grown, stack, ...result } = await onXs(
        "replayed",
        Buffer.from(tape)
          .toString("hex")
          .match(/.{1,20000}/g),
        size,
      );
      console.log(`With a ${receiver}, the stack reaches ${stack} slots`);
      expect(stack).toBeLessThanOrEqual(STACK_SLOTS - ADAPTER_SLOTS);
      expect(grown).toEqual({ slots: 0, chunks: 0, collections: 0, mallocs: 0 });
      expect(result).toEqual(summary());
      expect([...titles]).toEqual(
        expect.arrayContaining(
          "Satellites Position Navigate Map Trip Clock Waypoints Set-up Diagnostics Marked Confirm ALARM".split(" "),
        ),
      );
    },
  );
});
