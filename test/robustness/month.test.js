import { expect, test } from "vitest";
import * as gps from "../../src/core/index.js";
import { Handheld, standardPages } from "../../src/handheld/index.js";
import { Simulator } from "../../src/simulator/index.js";
import { random } from "../support/bytes.js";
import { breathe, EFFORT, LONG } from "../support/effort.js";
import { MODELS } from "../support/frames.js";
import { calm, pester, upset } from "../support/random-faults.js";
import { DRIVERS, memoryStorage } from "../support/rig.js";

const MINUTE = 60000;
const DAY = 1440 * MINUTE;
/** The receiver is plugged in for this long round each midnight. Under `npm run fuzz` that is all day. */
const SPELL = EFFORT >= 50 ? DAY : 8 * MINUTE;
/** Week 3072 begins on 2038-11-21. The leap second is a made-up one, at the end of that November. */
const START = Date.UTC(2038, 10, 10) - SPELL / 2;
const LEAP = Date.UTC(2038, 11, 1);
/** The host's counter wraps at the sixth midnight. */
const counter = (elapsed) => (elapsed - 5 * DAY - SPELL / 2) >>> 0;

/** The number of properties and elements that can be reached. */
function sizeOf(value, seen = new Set()) {
  if (typeof value !== "object" || value === null || seen.has(value)) return 1;
  seen.add(value);
  return ArrayBuffer.isView(value)
    ? value.byteLength
    : Object.values(value).reduce((sum, item) => sum + sizeOf(item, seen), 1);
}

test.each(MODELS)("thirty days of a %s with faults: no growth, no stall, no jump in time", LONG, async (model) => {
  const below = random(model.length);
  let simulator;
  let open = 0;
  let worst = 0;
  let leaps = 0;
  const receiver = new gps.Receiver({
    drivers: DRIVERS,
    notBefore: START - DAY,
    onLine: (baud, parity) => simulator.setLine(baud, parity),
    onDone: () => open--,
    onFix(fix) {
      leaps += fix.timeOfDay >= 86400;
      if (fix.mode !== gps.NO_FIX && Math.abs(simulator.truth.time - fix.time) > worst)
        worst = Math.abs(simulator.truth.time - fix.time);
    },
  });
  const handheld = new Handheld({ receiver, storage: memoryStorage(), pages: standardPages() });
  const size = sizeOf(handheld, new Set([handheld.options.storage]));
  let base = 0;
  for (let day = 0; day < 30; day++) {
    if (SPELL < DAY || day === 0) {
      for (let idle = base + (simulator?.elapsed ?? 0); idle < day * DAY; idle += 5000) receiver.tick(counter(idle));
      base = day * DAY;
      simulator = new Simulator({ receiver: model, time: START + base, seed: day, ticks: 2 ** 32 - 9000 });
      simulator.setLine(receiver.baud, receiver.parity);
    }
    const drive = (milliseconds) => simulator.drive(handheld, milliseconds, 100, (elapsed) => counter(base + elapsed));
    const midnight = START + day * DAY + SPELL / 2;
    // With the receiver plugged in all day, each turn starts at noon.
    if (midnight === LEAP) simulator.leapSecond();
    for (let minute = 0; minute < SPELL / MINUTE; minute++) {
      // Two minutes in eight have faults. The rest are for recovering, and for the leap second.
      if (minute % 8 < 2 && !(Math.abs(simulator.truth.time - LEAP) < 5 * MINUTE)) {
        upset(simulator, below);
        open += pester(receiver, below) > 0;
      } else calm(simulator);
      drive(MINUTE);
      if (minute % 8 === 7) expect([receiver.state, open], `day ${day}, minute ${minute}`).toEqual([gps.NAVIGATING, 0]);
      await breathe();
    }
    expect(worst, `day ${day}`).toBeLessThan(5000);
  }
  expect(sizeOf(handheld, new Set([handheld.options.storage]))).toBe(size);
  expect(leaps).toBe(1);
});
