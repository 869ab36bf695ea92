import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { storageIn } from "../../../src/cli/memory-storage.js";
import * as gps from "../../../src/core/index.js";
import { Records } from "../../../src/core/storage/records.js";
import { decode } from "../../support/decode.js";
import { memoryStorage, rig } from "../../support/rig.js";
import { record, tornWrites } from "../../support/storage.js";

const NOON = Date.UTC(2026, 11, 1, 12);
const HOUR = 3600000;
const memories = [gps.jupiterMemory, gps.tsipMemory];

function start(model, storage, { later, ...options } = {}) {
  const it = rig({ receiver: model, ...(later && { start: "cold", time: NOON + later, seed: 2 }) });
  const warm = new gps.WarmStart(it.receiver, { storage, memories, ...options });
  return { ...it, warm, storage };
}

function saved(model, options) {
  const it = start(model, memoryStorage(), { manual: true, ...options });
  it.fixed();
  expect(it.outcomeOf(it.warm.save(), 120)).toBe("CONFIRMED");
  return it.storage;
}

/** The blocks of each record but the position's, without the heading that says when they were saved. */
function blocks(storage) {
  const records = new Records(storage, 1014);
  return [0, 2, 3, 4, 5, 6, 7, 8].map((key) =>
    Buffer.from(records.bytes.subarray(22, 10 + Math.max(12, records.read(key)))).toString("hex"),
  );
}

const uploads = (sent) =>
  sent.flatMap(({ at, bytes }) =>
    decode(bytes)
      .messages.filter(({ name }) => /^(load|initialise|setRough|setTime$)/.test(name))
      .map(({ name }) => ({ at, name })),
  );
const kinds = (sent) => [...new Set(uploads(sent).map(({ name }) => name))];

describe.each([
  [
    "jupiter",
    ["loadOscillatorModel", "loadOscillatorTable", "initialise", "loadAlmanac", "loadIonosphereUtc", "loadEphemeris"],
  ],
  [
    "trimble",
    ["setRoughPosition", "setTime", "loadAlmanac", "loadHealth", "loadIonosphere", "loadUtc", "loadEphemeris"],
  ],
])("a %s with no battery", (model, order) => {
  const storage = saved(model, { unit: 7 });

  test("is given back exactly what was saved, in order and pace", () => {
    const { simulator, receiver, warm, sent, run, outcomeOf } = start(model, storage, { later: HOUR, unit: 7 });
    simulator.faults.lostSky = true;
    warm.setTime(simulator.truth.time);
    run(50);
    expect([kinds(sent), simulator.counters.refused]).toEqual([order, 0]);
    const again = memoryStorage();
    expect(outcomeOf(new gps.WarmStart(receiver, { storage: again, memories, manual: true }).save(), 120)).toBe(
      "CONFIRMED",
    );
    expect(blocks(again)).toEqual(blocks(storage));
    expect(blocks(again).join("").length).toBeGreaterThan(4000);
  });

  test("has a fix in under half the time", () => {
    const [cold, helped] = [memoryStorage(), storage].map((held) => {
      const { simulator, warm, fixed } = start(model, held, { later: HOUR });
      warm.setTime(simulator.truth.time);
      return fixed(200);
    });
    expect(helped).toBeLessThan(cold / 2);
  });

  test.each([
    ["after five hours", 5 * HOUR, true, /Ephemeris|Oscillator/],
    ["when the time is not known", HOUR, false, /Ephemeris|Oscillator|setTime/],
    ["after a year", 8800 * HOUR, true, /load/],
  ])("%s, what may be too old is left out", (_, later, timed, absent) => {
    const { simulator, warm, sent, run } = start(model, storage, { later, unit: 8 });
    simulator.faults.lostSky = true;
    if (timed) warm.setTime(simulator.truth.time);
    run(50);
    expect(kinds(sent)).toEqual(order.filter((name) => !absent.test(name)));
  });

  test("is not given damaged records, or the other make's", () => {
    const damaged = memoryStorage(
      new Map([...storage.slots].map(([slot, bytes]) => [slot, bytes.with(30, bytes[30] ^ 4)])),
    );
    for (const [receiver, held, expected] of [
      [model, damaged, 0],
      [model === "jupiter" ? "trimble" : "jupiter", storage, 1],
    ]) {
      const { sent, run } = start(receiver, held, { later: HOUR, unit: 7 });
      run(25);
      expect(uploads(sent).length).toBe(expected);
    }
  });

  test("keeps an almanac that it has, and a cold start that was asked for", () => {
    const { simulator, receiver, sent, run, outcomeOf } = start(model, storage);
    simulator.faults.lostSky = true;
    run(30);
    expect(kinds(sent)).not.toContain("loadAlmanac");
    sent.length = 0;
    outcomeOf(receiver.restart(gps.COLD_START));
    run(30);
    expect(kinds(sent)).toEqual([]);
  });

  test("is saved by itself, and seldom", () => {
    const { storage: own, simulator, receiver } = start(model, memoryStorage());
    simulator.drive(receiver, 120000, 100);
    const first = own.writes;
    expect(first).toBe(own.slots.size);
    simulator.drive(receiver, 2 * HOUR, 100);
    expect(own.writes - first).toBeGreaterThan(0);
    expect(own.writes - first).toBeLessThanOrEqual(3);
  });

  test("a version 1 backup is still restored whole", () => {
    const { slots } = JSON.parse(readFileSync(`test/samples/v1/${model}-backup.json`, "utf8"));
    const { simulator, warm, sent, outcomeOf } = start(model, storageIn(slots), { later: HOUR, manual: true });
    warm.setTime(simulator.truth.time);
    expect([outcomeOf(warm.restore(true), 120), kinds(sent)]).toEqual(["CONFIRMED", order]);
  });
});

test("TSIP blocks that were damaged on the line are never saved", () => {
  const clean = blocks(saved("trimble"));
  const { simulator, warm, storage, fixed, outcomeOf } = start("trimble", memoryStorage(), { manual: true });
  fixed();
  simulator.faults.bitErrors = 0.001;
  outcomeOf(warm.save(), 300);
  const each = (all) =>
    all
      .slice(2, 5)
      .join("")
      .match(/.{144}/g);
  expect(each(blocks(storage)).length).toBeGreaterThan(12);
  expect(each(clean)).toEqual(expect.arrayContaining(each(blocks(storage))));
});

test("a power cut at any byte of a save leaves every record whole, old or new", () => {
  const storage = saved("jupiter");
  const before = blocks(storage);
  const { warm, fixed, outcomeOf } = start("jupiter", storage, { manual: true });
  fixed();
  let cuts = 0;
  for (const torn of tornWrites(storage, () => outcomeOf(warm.save()))) {
    if (blocks(torn).join() !== before.join()) throw new Error("a record was lost");
    cuts++;
  }
  expect(cuts).toBeGreaterThan(7000);
});

test("a newer version's record is neither used nor replaced", () => {
  const theirs = record(2, "later", { version: 2 });
  const { warm, storage, fixed, outcomeOf } = start("jupiter", memoryStorage(new Map([[4, theirs]])), { manual: true });
  fixed();
  expect([outcomeOf(warm.save()), outcomeOf(warm.restore())]).toEqual(["REFUSED", "REFUSED"]);
  expect([storage.slots.get(4), storage.slots.has(5), warm.saved]).toEqual([theirs, false, 0b11011]);
});
