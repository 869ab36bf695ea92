import { expect, test } from "vitest";
import { Decoder, nmea, TransmitRing, ubx } from "../../src/core/index.js";
import { replayOf } from "../../src/simulator/replay.js";
import { concat } from "../support/bytes.js";
import { at, dop, nmeaCycle, pvt } from "../support/ubx.js";

test.each([
  ["UBX", 1000, (t) => [pvt(t)]],
  ["UBX", 200, (t) => [pvt(t), dop(t)]],
  ["UBX beside NMEA", 200, (t) => [pvt(t), nmeaCycle(t)]],
])("a log of %s is replayed with %i ms between its fixes", (_, interval, messages) => {
  const epochs = Array.from({ length: 10 }, (_, i) => at((i * interval) / 1000));
  const replay = replayOf(concat(...epochs.flatMap(messages)), "log");
  const arrivals = [];
  let now = 0;
  const decoder = new Decoder({ protocols: [nmea, ubx], onFix: () => arrivals.push(now) });
  replay.drive(
    { output: new TransmitRing(), push: (bytes) => decoder.push(bytes), tick: (time) => (now = time) },
    12000,
  );
  expect(replay.fixes).toBe(10);
  expect(arrivals.slice(1).map((time, i) => time - arrivals[i])).toEqual(Array(9).fill(interval));
});
