import { describe, expect, test } from "vitest";
import * as gps from "../../../src/core/index.js";
import { allDrivers } from "../../../src/messages/drivers.js";
import { Simulator } from "../../../src/simulator/index.js";
import { OUTCOMES, rig } from "../../support/rig.js";

const { GGA, GSA, RMC, ZDA } = gps.sentence;
const MODULES = {
  "ublox-6": { make: gps.MAKE_UBLOX, model: gps.model.UBLOX_6 },
  "ublox-m8": { make: gps.MAKE_UBLOX, model: gps.model.UBLOX_8 },
  "ublox-m10": { make: gps.MAKE_UBLOX, model: gps.model.UBLOX_10 },
  mediatek: { make: gps.MAKE_MEDIATEK, model: gps.model.MEDIATEK },
  casic: { make: gps.MAKE_CASIC, model: gps.model.CASIC },
};
const UBLOXES = Object.keys(MODULES).filter((name) => name.startsWith("ublox"));

function moduleRig(model, options) {
  const fixes = [];
  const r = rig(model, { drivers: allDrivers, onFix: (fix) => fixes.push({ ...fix }), ...options });
  const identified = () => r.until(() => r.receiver.commandable && r.receiver.identity.make > 0);
  /** Gives the outcome of each setting. */
  function apply(values) {
    expect(r.set(values)).toBe(true);
    r.outcomeOf(r.receiver.apply(), 180);
    return Object.keys(values).map((name) => OUTCOMES[r.receiver.outcomeOf(gps.setting[name])]);
  }
  /** The fixes with a position in so many seconds from now. */
  function fixesIn(seconds) {
    fixes.length = 0;
    r.run(seconds);
    return fixes.filter((fix) => fix.mode > gps.NO_FIX);
  }
  const sending = () => Object.keys(r.simulator.settings.rates).filter((name) => r.simulator.settings.rates[name]);
  return { ...r, identified, apply, fixesIn, sending };
}

describe.each(Object.keys(MODULES))("a %s", (receiver) => {
  test("is identified, gives each fix once, and has nothing written to it", () => {
    const r = moduleRig({ receiver });
    r.identified();
    expect({ make: r.receiver.identity.make, model: r.receiver.model }).toEqual(MODULES[receiver]);
    r.fixed();
    expect(r.fixesIn(130)).toHaveLength(130);
    expect(r.outcomeOf(r.receiver.identify())).toBe("CONFIRMED");
    expect(r.outcomeOf(r.receiver.readSettings())).toBe("CONFIRMED");
    expect(r.receiver.get(gps.setting.fixInterval)).toBe(1);
    expect(r.receiver.get(gps.setting.sentences) & (GGA | RMC)).toBe(GGA | RMC);
    expect([r.receiver.protocol, r.receiver.trouble, r.receiver.counters.losses]).toEqual(["nmea", 0, 0]);
    expect(r.simulator.counters).toMatchObject({ writes: 0, saves: 0 });
  });

  test("goes to 5 Hz on a faster line, is left alone after that, and is set again after a power cut", () => {
    const r = moduleRig({ receiver });
    expect(r.apply({ fixInterval: 0.2, baud: 115200, skyInterval: 1 })).toEqual(Array(3).fill("CONFIRMED"));
    expect([r.simulator.line.baud, r.simulator.settings.fixInterval]).toEqual([115200, 0.2]);
    expect(r.simulator.settings.rates.GSV).toBe(5);
    const { writes } = r.simulator.counters;
    expect(r.fixesIn(70)).toHaveLength(350);
    expect(r.simulator.counters.writes).toBe(writes);
    r.simulator.restart();
    r.run(70);
    expect([r.simulator.line.baud, r.simulator.settings.fixInterval]).toEqual([115200, 0.2]);
    expect(r.simulator.counters.saves).toBe(0);
  });

  test("is not given a rate that its line cannot carry, until the sentences are cut", () => {
    const r = moduleRig({ receiver, baud: 9600 });
    expect(r.apply({ fixInterval: 0.2 })).toEqual(["UNSUPPORTED"]);
    expect(r.simulator.counters.writes).toBe(0);
    expect(r.apply({ fixInterval: 0.2, sentences: RMC, skyInterval: 0 })).toEqual(Array(3).fill("CONFIRMED"));
    expect(r.sending().filter((name) => name !== "TXT")).toEqual(["RMC"]);
    expect(r.fixesIn(10)).toHaveLength(50);
    expect(r.simulator.line.baud).toBe(9600);
  });

  test("is given neither a line too slow for its stream, nor more sentences than its line can carry", () => {
    const r = moduleRig({ receiver });
    r.apply({ fixInterval: 0.2, baud: 115200 });
    expect(r.apply({ baud: 9600 })).toEqual(["UNSUPPORTED"]);
    expect(r.fixesIn(40)).toHaveLength(200);
    expect(r.apply({ baud: 9600, sentences: RMC, skyInterval: 0 })).toEqual(Array(3).fill("CONFIRMED"));
    expect(r.apply({ sentences: 63, skyInterval: 1 })).toEqual(["UNSUPPORTED", "UNSUPPORTED"]);
    expect(r.fixesIn(40)).toHaveLength(200);
  });

  test("is not left at a rate that a fixed line cannot carry", () => {
    const r = moduleRig({ receiver, baud: 9600 }, { onLine: undefined });
    expect(r.apply({ fixInterval: 0.2 })).toEqual([expect.stringMatching(/UNSUPPORTED|REFUSED/)]);
    expect(r.simulator.settings.fixInterval).toBe(1);
    expect(r.apply({ fixInterval: 0.2, sentences: RMC, skyInterval: 0 })).toEqual(Array(3).fill("CONFIRMED"));
  });

  test.each([0, 3])("that only promises a sky every %i s is not believed, then or later", (skyInterval) => {
    const r = moduleRig({ receiver });
    r.simulator.faults.emptyPromises = true;
    expect(r.apply({ skyInterval })).toEqual(["REFUSED"]);
    for (let i = 0; i < 200; i++) {
      r.run(1);
      expect(r.receiver.outcomeOf(gps.setting.skyInterval)).toBe(gps.outcome.REFUSED);
    }
  });

  test("gets its platform back after a start that went unseen", () => {
    const r = moduleRig({ receiver, baud: 115200 });
    r.apply({ fixInterval: 0.5, platform: gps.AIR });
    const { platform } = r.simulator.settings;
    r.simulator.restart();
    r.simulator.advance(1000);
    expect(r.simulator.settings.platform).not.toBe(platform);
    r.until(() => r.simulator.settings.platform === platform, 80);
  });

  test("is noticed when another make takes its place with no pause", () => {
    const r = moduleRig({ receiver, baud: 9600 });
    const next = receiver === "mediatek" ? "casic" : "mediatek";
    r.apply({ fixInterval: 1 });
    const other = new Simulator({ receiver: next, time: r.simulator.truth.time });
    other.advance(1000);
    other.drive(r.receiver, 90000, 20, (elapsed) => r.simulator.elapsed + elapsed - 1000);
    expect(r.receiver.identity.make).toBe(MODULES[next].make);
  });

  test("has its rate lowered before its line", () => {
    const r = moduleRig({ receiver });
    r.apply({ fixInterval: 0.2, baud: 115200 });
    r.set({ fixInterval: 1, baud: 19200 });
    r.until(() => r.simulator.line.baud === 19200);
    expect(r.simulator.settings.fixInterval).toBe(1);
    expect(r.apply({ fixInterval: 1, baud: 19200 })).toEqual(["CONFIRMED", "CONFIRMED"]);
  });

  test("has its rate confirmed before it knows the time", () => {
    const r = moduleRig({ receiver, start: "cold", baud: 115200 });
    r.simulator.faults.lostSky = true;
    expect(r.apply({ fixInterval: 0.2, sentences: GGA | GSA | ZDA })).toEqual(["CONFIRMED", "CONFIRMED"]);
    expect(r.simulator.settings.fixInterval).toBe(0.2);
  });

  test("that is deaf gives every fix, and is set once it hears", () => {
    const r = moduleRig({ receiver, baud: 38400 }, { baud: 38400 });
    r.simulator.faults.ignoredCommands = true;
    r.fixed();
    expect(r.apply({ fixInterval: 0.5, baud: 115200 })).not.toContain("CONFIRMED");
    r.fixed();
    expect(r.fixesIn(100)).toHaveLength(100);
    r.simulator.faults.ignoredCommands = false;
    r.until(() => r.simulator.settings.fixInterval === 0.5 && r.simulator.line.baud === 115200, 400);
  });

  test("that only promises is not believed", () => {
    const r = moduleRig({ receiver, baud: 115200 });
    r.simulator.faults.emptyPromises = true;
    expect(r.apply({ fixInterval: 0.2, sentences: GGA })).toEqual(["REFUSED", "REFUSED"]);
    expect(r.receiver.get(gps.setting.fixInterval)).toBe(1);
    expect(r.fixesIn(20)).toHaveLength(20);
  });

  test("keeps its settings through a cold start, and gets them back after a factory reset", () => {
    const r = moduleRig({ receiver });
    r.apply({ baud: 57600, fixInterval: 0.5 });
    expect(r.outcomeOf(r.receiver.restart(gps.COLD_START))).toMatch(/CONFIRMED|ACCEPTED/);
    r.run(3);
    expect(r.receiver.state).not.toBe(gps.NAVIGATING);
    expect(r.simulator.line.baud).toBe(57600);
    expect(r.outcomeOf(r.receiver.restart(gps.FACTORY_RESET))).toMatch(/CONFIRMED|ACCEPTED/);
    r.until(() => r.simulator.line.baud !== 57600, 5);
    r.until(() => r.simulator.line.baud === 57600 && r.simulator.settings.fixInterval === 0.5);
  });

  test("is not asked for what it lacks, and parity does not come with a new baud rate", () => {
    const r = moduleRig({ receiver });
    const wanted = { baud: 19200, parity: gps.ODD_PARITY, dgps: 1, fixInterval: 100 };
    expect(r.apply(wanted)).toEqual(["CONFIRMED", "UNSUPPORTED", "UNSUPPORTED", "UNSUPPORTED"]);
    expect(r.outcomeOf(r.receiver.selfTest())).toBe("UNSUPPORTED");
    expect(r.simulator.counters.writes).toBe(1);
  });

  test("is set on a noisy line", () => {
    const r = moduleRig({ receiver });
    r.simulator.faults.bitErrors = 0.002;
    r.set({ baud: 115200, fixInterval: 0.2 });
    r.until(() => r.receiver.outcomeOf(gps.setting.fixInterval) === gps.outcome.CONFIRMED, 400);
    expect(r.simulator.settings.fixInterval).toBe(0.2);
    expect(r.simulator.counters.saves).toBe(0);
  });
});

// The makes' own codes: u-blox's dynamic models, PMTK886 and PCAS11.
test.each([
  ["ublox-6", gps.SEA, 5, "CONFIRMED"],
  ["ublox-m8", gps.PEDESTRIAN, 3, "CONFIRMED"],
  ["ublox-m10", gps.LAND, 4, "CONFIRMED"],
  ["ublox-m10", gps.LAKE, 0, "CONFIRMED"],
  ["mediatek", gps.AIR, 2, "ACCEPTED"],
  ["casic", gps.AIR, 5, "ACCEPTED"],
])("a %s takes platform %i as its %i", (receiver, platform, code, outcome) => {
  const r = moduleRig({ receiver });
  expect(r.apply({ platform })).toEqual([outcome]);
  expect(r.simulator.settings.platform).toBe(code);
});

describe.each(UBLOXES)("a %s", (receiver) => {
  test("takes a mask, and nothing else changes", () => {
    const r = moduleRig({ receiver });
    const before = r.simulator.settings;
    expect(r.apply({ elevationMask: 20 })).toEqual(["CONFIRMED"]);
    expect(r.simulator.settings).toEqual({ ...before, elevationMask: 20 });
    expect(r.simulator.counters.writes).toBe(1);
  });

  test("goes to UBX and back with a fix for every second", () => {
    const r = moduleRig({ receiver });
    r.fixed();
    r.set({ protocol: gps.BINARY_PROTOCOL });
    const there = r.fixesIn(50);
    expect(r.receiver.outcomeOf(gps.setting.protocol)).toBe(gps.outcome.CONFIRMED);
    expect(r.sending().filter((name) => !name.includes("-"))).toEqual([]);
    expect([r.receiver.protocol, there.at(-1).protocol]).toEqual(["ubx", "ubx"]);
    expect(r.receiver.sky.count).toBeGreaterThan(4);
    expect(there.at(-1).hdop).toBeGreaterThan(0);
    r.set({ protocol: gps.NMEA_PROTOCOL });
    const seconds = [...there, ...r.fixesIn(50)].map((fix) => Math.round(fix.timeOfDay));
    expect(r.receiver.outcomeOf(gps.setting.protocol)).toBe(gps.outcome.CONFIRMED);
    expect(r.sending().sort()).toEqual(["GGA", "GLL", "GSA", "GSV", "RMC", "VTG"]);
    expect(seconds).toEqual(seconds.map((_, i) => seconds[0] + i));
  });

  test("keeps NMEA when no UBX comes", () => {
    const r = moduleRig({ receiver });
    r.simulator.faults.emptyPromises = true;
    expect(r.apply({ protocol: gps.BINARY_PROTOCOL })).toEqual(["REFUSED"]);
    expect(r.fixesIn(10)).toHaveLength(10);
  });

  test("that came set to UBX alone is found, and can be given NMEA", () => {
    const r = moduleRig({ receiver, binary: true, baud: 115200 });
    expect(r.fixed()).toBeLessThan(15);
    expect(r.apply({ protocol: gps.BINARY_PROTOCOL, fixInterval: 0.2, skyInterval: 2 })).toEqual(
      Array(3).fill("CONFIRMED"),
    );
    expect(r.apply({ protocol: gps.NMEA_PROTOCOL })).toEqual(["CONFIRMED"]);
    expect(r.fixesIn(10).map((fix) => fix.protocol)).toEqual(Array(50).fill("nmea"));
  });
});

test("a rate that the module cannot keep is refused, and the sky suits the rate that stays", () => {
  for (const receiver of ["ublox-6", "mediatek", "casic"]) {
    const r = moduleRig({ receiver, baud: 115200 });
    expect(r.apply({ fixInterval: 0.1, skyInterval: 1 }), receiver).toEqual(["REFUSED", "CONFIRMED"]);
    expect(r.simulator.settings.rates.GSV * r.simulator.settings.fixInterval).toBe(1);
  }
});

test.each(["ublox-m8", "mediatek"])("a %s gives a fix every 10 s, and is not taken for lost", (receiver) => {
  const r = moduleRig({ receiver });
  expect(r.apply({ fixInterval: 10 })).toEqual(["CONFIRMED"]);
  expect(r.fixesIn(200)).toHaveLength(20);
  expect(r.receiver.counters.losses).toBe(0);
});

test.each([
  ["ublox-m8", gps.ubloxDriver],
  ["mediatek", gps.mediatekDriver],
  ["casic", gps.casicDriver],
])("the driver of a %s works alone, and gives any other NMEA receiver's fixes", (receiver, driver) => {
  expect(moduleRig({ receiver }, { drivers: [driver] }).apply({ baud: 38400 })).toEqual(["CONFIRMED"]);
  const other = moduleRig({ receiver: "trimble-nmea" }, { drivers: [driver] });
  other.fixed();
  expect(other.receiver.identity.make).toBe(0);
});

test.each(["jupiter", "jupiter-nmea", "trimble", "trimble-nmea", "lassen-iq"])(
  "a %s is none the worse for the questions, and is sent no fraction of a second",
  (receiver) => {
    const r = moduleRig({ receiver });
    r.fixed();
    expect(r.apply({ fixInterval: 0.2, sentences: GGA })).toEqual(["UNSUPPORTED", "UNSUPPORTED"]);
    expect(r.fixesIn(60).length).toBeGreaterThanOrEqual(60);
    expect(r.simulator.counters.writes).toBe(0);
  },
);

test("a fix interval is whole seconds, or a whole part of one", () => {
  const receiver = new gps.Receiver({ drivers: [] });
  const taken = (setting, values) => values.filter((value) => receiver.set(setting, value));
  expect(taken(gps.setting.fixInterval, [0, 0.01, 0.05, 0.1, 0.2, 0.25, 0.3, 0.5, 1.5, 2, -0.2])).toEqual([
    0.05, 0.1, 0.2, 0.25, 0.5, 2,
  ]);
  expect(taken(gps.setting.sentences, [0, GSA, ZDA | GSA, RMC, 63, 64 + GGA, 1.5])).toEqual([RMC, 63]);
});
