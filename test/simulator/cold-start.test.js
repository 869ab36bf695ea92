// A receiver with no time counts from a date in its ROM, which must never pass for today's.
import { expect, test } from "vitest";
import { COLD_START } from "../../src/core/index.js";
import { Simulator } from "../../src/simulator/index.js";
import { concat } from "../support/bytes.js";
import { decode } from "../support/decode.js";
import { rig } from "../support/rig.js";

const time = Date.UTC(2027, 2, 9, 10);
const notBefore = Date.UTC(2027, 0);
const misdated = (reports) => reports.filter((report) => Math.abs(report.time - time) > 600000);
const BINARY = ["jupiter", "trimble", "lassen-iq", "resolution-smtx"];

// NMEA does not say whether its clock is set, so there it takes `notBefore` to tell.
test.each([...BINARY.map((receiver) => [receiver, undefined]), ["jupiter", notBefore], ["jupiter-nmea", notBefore]])(
  "a %s's log, with notBefore %s, has no date until it has the right one",
  (receiver, notBefore) => {
    const simulator = new Simulator({ receiver, start: "cold", time });
    const log = concat(...Array.from({ length: 100 }, () => simulator.advance(1000).slice()));
    const { fixes, marks } = decode(log, { notBefore });
    expect(misdated([...fixes, ...marks])).toEqual([]);
    expect([fixes[0].time, fixes.at(-1).time > time]).toEqual([NaN, true]);
  },
);

test.each([...BINARY, "jupiter-t", "jupiter-nmea", "earthmate", "tripmate"])(
  "a Receiver gives no wrong date as a %s starts cold, or is made to",
  (model) => {
    const fixes = [];
    const onFix = (fix) => fixes.push({ ...fix });
    const { receiver, run } = rig({ receiver: model, start: "cold", time }, { notBefore, onFix });
    run(100);
    receiver.restart(COLD_START);
    run(100);
    expect(misdated(fixes)).toEqual([]);
    expect(fixes.some((fix) => fix.time > time)).toBe(true);
  },
);
