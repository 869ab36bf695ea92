import { beforeAll, describe, expect, test } from "vitest";
import { Simulator } from "../../src/simulator/index.js";
import { hasTool } from "../support/environment.js";
import { STACK_SLOTS } from "./board/session.js";
import { build, STEP } from "./module-workload.js";
import { buildHost, onXs } from "./xs-host.js";

/** Stack for the port's callbacks and a handheld's, which this workload does without. */
const CALLERS_SLOTS = 96;

describe.skipIf(!hasTool("gcc"))("on the XS engine", () => {
  beforeAll(() => buildHost("native"));

  test.each(["ublox-6", "ublox-m10", "mediatek", "casic"])(
    "finding and setting up a %s allocates nothing, and sends what Node sends",
    async (model) => {
      const simulator = new Simulator({ receiver: model });
      const { receiver, act, summary, sent } = build(simulator.setLine);
      const tape = [];
      for (let now = STEP; now <= 80000; now += STEP) {
        const bytes = simulator.advance(STEP);
        tape.push(bytes.length >> 8, bytes.length & 255, ...bytes);
        if (bytes.length > 0) receiver.push(bytes);
        simulator.write(sent.slice(0, act(now)));
      }
      expect([simulator.line.baud, simulator.settings.fixInterval]).toEqual([115200, 0.5]);
      const recording = Buffer.from(tape).toString("hex");
      const { grown, stack, ...result } = await onXs("replayedModule", recording.match(/.{1,20000}/g));
      expect(grown).toEqual({ slots: 0, chunks: 0, collections: 0, mallocs: 0 });
      expect(stack).toBeLessThanOrEqual(STACK_SLOTS - CALLERS_SLOTS);
      expect(result).toEqual(summary());
    },
  );
});
