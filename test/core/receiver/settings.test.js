import { describe, expect, test } from "vitest";
import { loadDatum } from "../../../src/core/datums.js";
import * as gps from "../../../src/core/index.js";
import { RANGES, SETTING_COUNT } from "../../../src/core/receiver/settings/setting-ranges.js";
import { apart, OUTCOMES, rig } from "../../support/rig.js";

const COMMON = { elevationMask: 15, platform: gps.SEA, excludedSatellites: 2 ** 31 + 5, dgps: 1, dgpsTimeout: 20 };
const OWN = {
  jupiter: {
    require3d: 1,
    requireDgps: 0,
    fewestSatellites: 4,
    horizontalErrorLimit: 50.25,
    verticalErrorLimit: 80,
    coldStart: 0,
    coldStartTimeout: 77,
    powerSaving: 2,
    heldAltitude: 0,
    trackSmoothing: 0,
    pinning: 0,
    flawlessOnly: 1,
    surveyLength: 12,
  },
  trimble: { signalMask: 2.2, dopMask: 9, dopSwitch: 7, positionFilter: 0, altitudeFilter: 20, constellation: 1 },
};
const outcomes = (receiver, values) =>
  new Set(Object.keys(values).map((name) => OUTCOMES[receiver.outcomeOf(gps.setting[name])]));

test("every setting has a number and a range of its own", () => {
  expect(Object.values(gps.setting).sort((a, b) => a - b)).toEqual([...Array(SETTING_COUNT).keys()]);
  expect(RANGES.length).toBe(3 * SETTING_COUNT);
});

test.each([
  ["elevationMask", -1],
  ["elevationMask", 90],
  ["baud", 9601],
  ["platform", 1.5],
  ["fixMode", 2],
  ["dgps", Infinity],
  ["dgps", undefined],
])("%s refuses %d", (name, value) => {
  expect(rig().set({ [name]: value })).toBe(false);
});

describe.each(["jupiter", "trimble"])("on a %s", (model) => {
  const values = { ...COMMON, ...OWN[model], cableDelay: 120, pulseOnGps: 1 };

  test("settings are applied and read back, and another host finds nothing to write", () => {
    const first = rig({ receiver: model, timing: true });
    expect(first.set(values)).toBe(true);
    expect(first.outcomeOf(first.receiver.apply())).toBe("CONFIRMED");
    expect(first.simulator.settings).toEqual({
      elevationMask: expect.closeTo(15, 1),
      excludedSatellites: 2 ** 31 + 5,
      dgps: true,
      dgpsTimeout: 20,
    });
    const { writes } = first.simulator.counters;
    const second = rig(first.simulator);
    expect(second.outcomeOf(second.receiver.readSettings())).toBe("CONFIRMED");
    for (const [name, value] of Object.entries(values))
      expect(second.receiver.get(gps.setting[name]), name).toBeCloseTo(value, 1);
    second.set(values);
    second.run(600);
    expect(outcomes(second.receiver, values)).toEqual(new Set(["CONFIRMED"]));
    expect(first.simulator.counters).toMatchObject({ writes, refused: 0 });
  });

  test.each([false, true])("they come back after a restart, unseen: %s", (unseen) => {
    const { simulator, receiver, set, outcomeOf, run, until } = rig({ receiver: model });
    set(COMMON);
    outcomeOf(receiver.apply());
    simulator.faults.unplugged = unseen;
    simulator.restart();
    run(1.5);
    simulator.faults.unplugged = false;
    until(() => simulator.settings.dgpsTimeout === 20, unseen ? 80 : 10);
    expect(simulator.settings.elevationMask).toBeCloseTo(15, 1);
  });

  test("the other make's settings are unsupported, and those with no read-back accepted and sent once", () => {
    const { simulator, receiver, set, outcomeOf, run } = rig({ receiver: model });
    const others = OWN[model === "jupiter" ? "trimble" : "jupiter"];
    set({ ...others, altitude: 35, cableDelay: 1 });
    expect(outcomeOf(receiver.apply())).toBe("UNSUPPORTED");
    expect(outcomes(receiver, { ...others, cableDelay: 1 })).toEqual(new Set(["UNSUPPORTED"]));
    run(300);
    expect([...outcomes(receiver, { altitude: 1 }), receiver.counters.writes]).toEqual(["ACCEPTED", 1]);
    expect(simulator.counters.writes).toBeLessThanOrEqual(1);
  });

  test("a named datum shifts the fix, which says so", () => {
    const { simulator, receiver, set, outcomeOf, run } = rig({ receiver: model });
    const datum = new gps.Datum();
    const local = {};
    loadDatum(datum, 124 + 1);
    receiver.setDatum(datum);
    set({ fixInterval: 1 });
    expect(outcomeOf(receiver.apply())).toMatch(/CONFIRMED|ACCEPTED/);
    run(10);
    datum.fromWgs84(local, simulator.truth);
    expect(receiver.fix.datum).toBe(model === "jupiter" ? 300 : -1);
    expect(apart(receiver.fix, local)).toBeLessThan(3);
    expect(apart(receiver.fix, simulator.truth)).toBeGreaterThan(100);
  });

  test("a change of baud that is not obeyed finds the receiver again, and is tried later", () => {
    const { simulator, receiver, set, fixed, until, outcomeOf } = rig({ receiver: model });
    fixed();
    simulator.faults.ignoredCommands = true;
    set({ baud: 38400 });
    expect(outcomeOf(receiver.apply(), 120)).toBe("REFUSED");
    fixed(10);
    expect(receiver.baud).toBe(9600);
    simulator.faults.ignoredCommands = false;
    until(() => receiver.outcomeOf(gps.setting.baud) === gps.outcome.CONFIRMED, 120);
    expect(simulator.line.baud).toBe(38400);
  });

  test("NMEA is entered last, so that the other settings hold", () => {
    const { simulator, receiver, set, outcomeOf, run } = rig({ receiver: model });
    set({ protocol: gps.NMEA_PROTOCOL, baud: 4800, elevationMask: 20 });
    expect(outcomeOf(receiver.apply())).toBe("CONFIRMED");
    run(5);
    expect([receiver.fix.protocol, simulator.line.baud, Math.round(simulator.settings.elevationMask)]).toEqual([
      "nmea",
      4800,
      20,
    ]);
  });
});

test.each(["jupiter", "jupiter-nmea", "trimble"])("a %s gives a fix every 5 s, which stays fresh between", (model) => {
  const times = [];
  const states = [];
  const { simulator, receiver, set, outcomeOf, run } = rig(
    { receiver: model },
    { onFix: (fix) => times.push(fix.time), onState: (state) => states.push(state) },
  );
  set({ fixInterval: 5 });
  outcomeOf(receiver.apply());
  run(30);
  times.length = states.length = 0;
  const { writes } = simulator.counters;
  run(200);
  expect(new Set(times.slice(1).map((time, i) => time - times[i]))).toEqual(new Set([5000]));
  expect([states, simulator.counters.writes]).toEqual([[], writes]);
});

test("rates that already hold are not written", () => {
  const { simulator, receiver, set, outcomeOf } = rig();
  set({ fixInterval: 1, skyInterval: 1 });
  expect([outcomeOf(receiver.apply()), simulator.counters.writes]).toEqual(["CONFIRMED", 0]);
});

test("a Jupiter that never acknowledges is judged by its read-back", () => {
  const { simulator, receiver, set, outcomeOf } = rig();
  const push = receiver.push.bind(receiver);
  const filter = new gps.Decoder({
    protocols: [gps.jupiter],
    onMessage: ({ count, origin, unsigned }) =>
      count && push(new Uint8Array(unsigned.slice(origin + 1, origin + count + 7).buffer)),
  });
  receiver.push = (bytes) => filter.push(bytes);
  set({ elevationMask: 20 });
  expect([outcomeOf(receiver.apply()), simulator.counters.writes]).toEqual(["CONFIRMED", 1]);
});

test("a line that cannot be set, or has no parity, says so", () => {
  for (const [options, values] of [
    [{ onLine: undefined }, { baud: 19200 }],
    [{ noParity: true }, { parity: gps.ODD_PARITY }],
  ]) {
    const { receiver, set, outcomeOf } = rig({}, options);
    set(values);
    expect(outcomeOf(receiver.apply())).toBe("UNSUPPORTED");
  }
});
