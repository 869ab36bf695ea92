import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readGpx } from "../../src/cli/gpx-file.js";
import { fromYuma } from "../../src/formats/yuma.js";
import { jupiterMemory, tsipMemory, WarmStart } from "../../src/core/index.js";
import { InputError, readLog } from "../../src/platform/node/index.js";
import { damage, random } from "../support/bytes.js";
import { breathe, LONG, seeds } from "../support/effort.js";
import { command, scratchFolder } from "../support/environment.js";
import { start } from "../support/handheld.js";
import { memoryStorage, rig } from "../support/rig.js";
import { record } from "../support/storage.js";

const sample = (name) => JSON.parse(readFileSync(`test/samples/v1/${name}.json`, "utf8"));

/** Each record is left, damaged, or given wild content under a good checksum. */
function spoilt(slots, below) {
  const spoil = (slot, bytes) => {
    const kind = below(4);
    if (kind < 2) return kind ? damage(bytes, below, 1) : bytes;
    const content = bytes.slice(10, kind === 2 ? undefined : 10 + below(bytes.length));
    return record(
      slot >> 1,
      content.map((byte) => (below(6) ? byte : [0, 255, 128, below(256)][below(4)])),
    );
  };
  return memoryStorage(
    new Map(Object.entries(slots).map(([slot, text]) => [+slot, spoil(+slot, Buffer.from(text, "base64"))])),
  );
}

test("whatever its records hold, the handheld shows every page and marks a place", LONG, async () => {
  const slots = sample("handheld");
  for (const seed of seeds(25)) {
    const it = start({}, { storage: spoilt(slots, random(seed * 7919)) });
    const shown = it.use("10 back").length && Array.from({ length: 12 }, () => it.use("page down enter back")).join();
    expect(shown, `seed ${seed}`).not.toMatch(/[^ -~°±◂▸✓]/);
    const before = it.handheld.waypoints.count;
    it.use("back back mark 1");
    expect(it.handheld.waypoints.count, `seed ${seed}`).toBe(before + 1);
    await breathe();
  }
});

test.each(["jupiter", "trimble"])(
  "whatever its records hold, a restore to a %s ends, and a fix follows",
  LONG,
  async (model) => {
    const { slots } = sample(`${model}-backup`);
    for (const seed of seeds(15)) {
      const { simulator, receiver, outcomeOf, fixed, run } = rig({ receiver: model, start: "cold" });
      const warm = new WarmStart(receiver, {
        storage: spoilt(slots, random(seed * 7919)),
        memories: [jupiterMemory, tsipMemory],
        manual: true,
      });
      run(10);
      warm.setTime(simulator.truth.time);
      expect(outcomeOf(warm.restore(true), 200), `seed ${seed}`).toMatch(/^[A-Z_]+$/);
      fixed(900);
      await breathe();
    }
  },
);

const GPX = `<?xml version="1.0"?><gpx xmlns="http://www.topografix.com/GPX/1/1"><wpt lat="52.1" lon="-5.2"><ele>3</ele><name>A &amp; B</name></wpt>
<trk><trkseg><trkpt lat="1" lon="2"><time>2026-01-01T00:00:00Z</time></trkpt><trkpt lat="1.1" lon="2"/></trkseg></trk></gpx>`;
const DUMP = "00000000: ff81 e803 3100 0000 e879 0102 0304 0506  ....1....y......\n".repeat(4);

test("a damaged GPX, YUMA or hex dump is read, with numbers in range, or refused with a reason", LONG, async () => {
  const path = `${scratchFolder()}/input`;
  const yuma = command(["almanac", "--simulator"])
    .stdout.split(/(?=^\*{4})/m, 3)
    .join("");
  const tally = { read: 0, refused: 0 };
  const attempt = (read) =>
    read().then(
      () => tally.read++,
      (error) => (expect(error).toBeInstanceOf(InputError), tally.refused++),
    );
  for (const seed of seeds(300)) {
    const spoil = (text) => Buffer.from(damage(Buffer.from(text), random(seed * 7919), 1 + (seed % 3)));
    writeFileSync(path, spoil(GPX));
    await attempt(async () => {
      const { waypoints, routes, tracks } = await readGpx(path);
      for (const point of [...waypoints, ...[...routes, ...tracks].flatMap((line) => line.points)])
        expect(Math.abs(point.latitude) <= 90 && Math.abs(point.longitude) <= 180).toBe(true);
    });
    await attempt(async () => {
      for (const orbit of fromYuma(spoil(yuma).toString(), 2447)) expect(orbit.prn >= 1 && orbit.prn <= 32).toBe(true);
    });
    await attempt(async () => {
      for await (const piece of readLog(
        (async function* () {
          yield spoil(DUMP);
        })(),
      ))
        expect(piece).toBeInstanceOf(Buffer);
    });
  }
  expect(Math.min(tally.read, tally.refused)).toBeGreaterThan(50);
});
