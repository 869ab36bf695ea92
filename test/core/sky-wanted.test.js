import { describe, expect, test } from "vitest";
import { Decoder, jupiter, nmea, outcome, setting, tsip } from "../../src/core/index.js";
import { copySky } from "../../src/platform/node/reports.js";
import { capture, hasCaptures } from "../support/environment.js";
import { rig } from "../support/rig.js";

/** Decodes a byte at a time, with the sky wanted at the offsets that `isWanted` says. Each report has its offset. */
function decodeWhile(stream, isWanted) {
  const result = { fixes: [], skies: [], countsWhileUnwanted: new Map() };
  let at = 0;
  const decoder = new Decoder({
    protocols: [jupiter, nmea, tsip],
    onFix: (fix) => result.fixes.push({ ...fix, at, skyHdop: decoder.sky.hdop }),
    onSky: (sky) => result.skies.push({ ...copySky(sky), at }),
  });
  for (; at < stream.length; at++) {
    decoder.sky.wanted = isWanted(at);
    decoder.pushByte(stream[at]);
    if (!decoder.sky.wanted) result.countsWhileUnwanted.set(at, decoder.sky.count);
  }
  return result;
}

describe
  .skipIf(!hasCaptures())
  .each([
    "jupiter/zodiac.log",
    "nmea/bu353-glonass.log",
    "nmea/garmin25lp.log",
    "nmea/garmin48.log",
    "nmea/haicom-305N.log",
    "nmea/mt3339.log",
    "nmea/neo-m8n.log",
    "nmea/quectel-l76k-dual.log",
    "nmea/ublox-f9p-hpnmea.log",
    "tsip/trimble-lassen_iq-3dfix.log",
    "tsip/trimble-smtx.log",
  ])("%s", (name) => {
  const read = () => capture(name).subarray(0, 16000);

  test("with no sky wanted gives the same fixes and HDOP, and never a satellite", () => {
    const always = decodeWhile(read(), () => true);
    const never = decodeWhile(read(), () => false);
    expect(always.skies.length).toBeGreaterThan(2);
    expect(never.fixes).toEqual(always.fixes);
    expect(never.skies).toEqual([]);
    expect(new Set(never.countsWhileUnwanted.values())).toEqual(new Set([0]));
  });

  test("wherever the sky is wanted again, each one reported is whole, and at most one is missed", () => {
    const stream = read();
    const always = decodeWhile(stream, () => true);
    const from = always.skies[1].at - 40;
    for (let to = from + 61; to < Math.min(stream.length, from + 3000); to += 61) {
      const { fixes, skies, countsWhileUnwanted } = decodeWhile(stream, (at) => at < from || at >= to);
      const due = always.skies.filter(({ at }) => at >= to);
      const reported = skies.filter(({ at }) => at >= from);
      expect(countsWhileUnwanted.get(to - 1)).toBe(0);
      expect(reported).toEqual(due.slice(reported.length < due.length ? 1 : 0));
      expect(fixes).toEqual(always.fixes);
    }
  });
});

test.skipIf(!hasCaptures())("a Jupiter's satellites come back even if their signals are not wanted", () => {
  const stream = capture("jupiter/zodiac.log");
  const counts = [];
  const decoder = new Decoder({ protocols: [jupiter], onSky: ({ count }) => counts.push(count) });
  Object.assign(decoder.sky, { wanted: false, signalsWanted: false });
  decoder.push(stream.subarray(0, 2000));
  decoder.sky.wanted = true;
  decoder.push(stream.subarray(2000));
  expect(counts.length).toBeGreaterThan(10);
  expect(Math.min(...counts)).toBeGreaterThan(3);
});

describe.each(["jupiter", "jupiter-nmea", "trimble"])("the sky interval of a %s", (name) => {
  const model = { receiver: name };

  /** Runs for two minutes with the interval that the receiver has already, and gives what became of the setting. */
  function watch(isWanted) {
    const { receiver, run, fixed } = rig(model);
    fixed();
    run(30);
    const interval = receiver.get(setting.skyInterval);
    const again = rig(model);
    again.set({ skyInterval: interval });
    for (let second = 0; second < 120; second++) {
      again.receiver.sky.wanted = isWanted(second);
      again.run(1);
    }
    const { counters } = again.receiver;
    return {
      interval,
      writes: counters.writes,
      outcome: again.receiver.outcomeOf(setting.skyInterval),
      got: again.receiver.get(setting.skyInterval),
    };
  }

  test.each([
    ["never", () => false],
    ["one second in five", (second) => second % 5 === 0],
  ])("is measured as ever when the sky is wanted %s", (_, isWanted) => {
    const always = watch(() => true);
    expect(always.interval).toBeGreaterThan(0);
    expect(always.outcome).toBeLessThanOrEqual(outcome.ACCEPTED);
    expect(watch(isWanted)).toEqual(always);
  });
});
