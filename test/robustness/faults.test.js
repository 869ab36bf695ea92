import { expect, test } from "vitest";
import * as gps from "../../src/core/index.js";
import { random } from "../support/bytes.js";
import { breathe, LONG, seeds } from "../support/effort.js";
import { calm, pester, upset } from "../support/random-faults.js";
import { apart, rig } from "../support/rig.js";

/** A fix lives 2.5 s from its arrival. A Jupiter's is a second old by then, and the first in NMEA two. */
const LINK_GRACE = 2750;
const SKY_GRACE = 5000;

function run(seed) {
  const below = random(seed * 7919);
  const model = ["jupiter", "jupiter-nmea", "trimble"][seed % 3];
  const { simulator, receiver, ended, set, until } = rig({ receiver: model, seed });
  const tickets = [];
  let [linkAt, skyAt] = [0, 0];
  set(seed % 2 ? { protocol: gps.BINARY_PROTOCOL, baud: 19200, elevationMask: 8, excludedSatellites: 1 } : {});
  for (let spell = 0; spell < 8; spell++) {
    upset(simulator, below);
    for (let left = 4 + below(80); left > 0; left--) {
      if (below(25) === 0) tickets.push(pester(receiver, below));
      simulator.drive(receiver, 250, 50);
      const { elapsed, faults } = simulator;
      if (!faults.unplugged) linkAt = elapsed;
      if (!faults.lostSky) skyAt = elapsed;
      const offered = receiver.state === gps.NAVIGATING || !Number.isNaN(receiver.fix.latitude);
      if (offered && (elapsed - linkAt > LINK_GRACE || elapsed - skyAt > SKY_GRACE))
        throw new Error("an old fix is offered as fresh");
    }
  }
  calm(simulator);
  const settled = () =>
    seed % 2 === 0 ||
    (simulator.line.baud === 19200 &&
      simulator.settings.excludedSatellites === 1 &&
      Math.round(simulator.settings.elevationMask) === 8);
  const taken = tickets.filter(Boolean);
  until(() => ended.length >= taken.length && receiver.state === gps.NAVIGATING && settled(), 400);
  expect(ended.map(([ticket]) => ticket)).toEqual(taken);
  expect(ended.filter(([, outcome]) => !outcome || outcome === "PENDING")).toEqual([]);
  simulator.drive(receiver, 3000, 50);
  until(() => receiver.state === gps.NAVIGATING, 60);
  expect(apart(receiver.fix, simulator.truth)).toBeLessThan(10);
}

test("under random faults each request ends once, no old fix is fresh, and all recovers", LONG, async () => {
  for (const seed of seeds(200)) {
    expect(() => run(seed), `seed ${seed}`).not.toThrow();
    await breathe();
  }
});
