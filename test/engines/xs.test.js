import { beforeAll, describe, expect, test } from "vitest";
import { bytes, concat, damage, random } from "../support/bytes.js";
import { capture, hasCaptures, hasTool } from "../support/environment.js";
import { CYCLE } from "../support/jupiter.js";
import { gga, GSA, rmc, sentences } from "../support/nmea.js";
import { health, position, supplement, time, timing } from "../support/tsip.js";
import { everySample } from "../support/samples.js";
import { everyKind } from "../support/ubx.js";
import { outputs } from "./workloads.js";
import { buildHost, onXs } from "./xs-host.js";

const epochs = [1, 2, 3].flatMap((second) => [
  gga(`12000${second}`),
  GSA,
  "GPGSV,1,1,01,04,10,020,30",
  rmc(`12000${second}`),
]);
const trimble = [time(9, 1053), position(9), health(8), timing(16, 1930, 17), supplement(128), timing(17, 1930, 18)];
const clean = concat(
  CYCLE,
  sentences(...epochs),
  ...trimble,
  ...everyKind(16),
  ...everySample().map((sample) => sample.bytes),
  CYCLE,
);
const mixed = Array.from(concat(clean, damage(clean, random(1), 40), damage(clean, random(2), 40)));

/** The two engines' trigonometry may differ in the last place. */
const closely = (value) =>
  JSON.parse(JSON.stringify(value), (_, item) =>
    typeof item === "number" && !Number.isInteger(item) ? expect.closeTo(item, 7) : item,
  );

describe.skipIf(!hasTool("gcc"))("on the XS engine", () => {
  beforeAll(() => buildHost("native"));

  test("10,000 frames of every kind, decoded and encoded, allocate nothing", async () => {
    const result = await onXs("allocations", mixed, 10000, false);
    expect(result.grown).toEqual({ slots: 0, chunks: 0, collections: 0, mallocs: 0 });
    expect(result.frames).toBeGreaterThanOrEqual(10000);
    expect(result.encoded).toBeGreaterThan(9000);
    expect(result.checksumFailures).toBeGreaterThan(100);
  });

  test("the check sees a callback that allocates", async () => {
    expect((await onXs("allocations", mixed, 100, true)).grown.slots).toBeGreaterThan(100);
  });

  test("reports and counters equal Node's", async () => {
    expect(await onXs("outputs", mixed)).toEqual(closely(outputs(mixed)));
  });

  test.each([
    ["sync words", "ff81", 1000],
    ["Jupiter headers with no bodies", "ff81 e803 3100 0000 e879 0100", 1000],
    ["the longest Jupiter headers with no bodies", "ff81 e803 a301 0000 7678 0100", 1500],
    ["dollars", "24", 240],
    ["sentences that never end", `2447504747412c${"312c".repeat(300)}`, 1000],
    ["DLEs", "10", 230],
    ["packets that never end", `1041${"1010".repeat(300)}`, 1000],
    ["packet starts inside stuffing", "101041", 6000],
    ["UBX sync bytes", "b562", 1600],
    ["the longest UBX headers with no bodies", "b562 0135 f803", 8000],
    ["RTCM preambles", "6659", 5000],
  ])("endless %s cost the same a byte however many come", async (name, pattern, budget) => {
    const unit = [...bytes(pattern)];
    const costs = [];
    for (const length of [6000, 24000])
      costs.push(
        await onXs(
          "cost",
          Array.from({ length }, (_, i) => unit[i % unit.length]),
          "",
          64,
        ),
      );
    console.log(`Endless ${name}: ${costs[1].toFixed(0)} bytecodes per byte`);
    expect(costs[1]).toBeLessThanOrEqual(Math.min(budget, 1.25 * costs[0]));
  });

  test.skipIf(!hasCaptures()).each([
    ["jupiter/zodiac.log", "jupiter", 64, 25],
    ["jupiter/zodiac.log", "jupiter", 1, 60],
    ["nmea/ais-nmea.log", "nmea", 64, 70],
    ["nmea/garmin25lp.log", "nmea", 64, 70],
    ["nmea/gp-320fw-2019-04-06-overflow.log", "nmea", 64, 70],
    ["nmea/haicom-305N.log", "nmea", 64, 70],
    ["nmea/mt3339.log", "nmea", 64, 70],
    ["nmea/neo-m8n.log", "nmea", 64, 70],
    ["nmea/ublox-f9p-hpnmea.log", "nmea", 64, 70],
    ["tsip/thunderbolt.tsip", "tsip", 64, 55],
    ["tsip/trimble-lassen_iq-3dfix.log", "tsip", 64, 55],
    ["tsip/trimble-lasseniq-bin2d.log", "tsip", 64, 55],
    ["tsip/trimble-smtx.log", "tsip", 64, 55],
    // These two miss the aim of 70, for the reasons in docs/performance.md.
    ["nmea/bu353-glonass.log", "nmea", 64, 74],
    ["nmea/garmin48.log", "nmea", 64, 74],
  ])("%s as %s, %i bytes at a time, costs at most %i bytecodes a byte", async (name, protocol, size, budget) => {
    const stream = Array.from(capture(name));
    const cost = await onXs("cost", stream, protocol, size);
    console.log(`${name}, ${size} at a time: ${cost.toFixed(1)} bytecodes per byte`);
    expect(cost).toBeLessThanOrEqual(budget);
    expect(await onXs("outputs", stream)).toEqual(closely(outputs(stream)));
  });
});
