import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readGpx } from "../../src/cli/gpx-file.js";
import { fromYuma } from "../../src/formats/yuma.js";
import { jupiterMemory, tsipMemory, WarmStart } from "../../src/core/index.js";
import { dataPortFeature, routeFeature } from "../../src/handheld/index.js";
import { drain } from "../../src/messages/index.js";
import { InputError, readLog } from "../../src/platform/node/index.js";
import { aboard, routeOf } from "../support/boat.js";
import { damage, random } from "../support/bytes.js";
import { breathe, LONG, seeds } from "../support/effort.js";
import { command, scratchFolder } from "../support/environment.js";
import { from, start } from "../support/handheld.js";
import { MARINE } from "../support/marine.js";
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
    expect(shown, `seed ${seed}`).not.toMatch(/[^ -~°±◂▸✓⚓]/);
    const before = it.handheld.waypoints.count;
    it.use("back back mark 1");
    expect(it.handheld.waypoints.count, `seed ${seed}`).toBe(before + 1);
    await breathe();
  }
});

test("whatever its routes, circles and thinned track hold, the marine handheld works on", LONG, async () => {
  const boat = aboard({ trackPoints: 150 });
  const { navigator } = boat;
  for (let i = 0; i < 400; i++) {
    if (navigator.track.count === 150) navigator.track.thin();
    navigator.track.add(from(30 * i, i % 7), 1.8e12, false);
  }
  const points = Array.from({ length: 50 }, (_, i) => [100 * i, 0]);
  for (const slot of [0, 1]) boat.routes.put(slot, routeOf(`R${slot}`, points));
  boat.proximity.setRadius(navigator.markAt(from(5000, 0)), 100);
  boat.follower.follow(0, 7);
  const slots = Object.fromEntries(
    [...boat.storage.slots].map(([slot, bytes]) => [slot, Buffer.from(bytes).toString("base64")]),
  );
  for (const seed of seeds(25)) {
    const it = start({}, { ...MARINE, trackPoints: 150, storage: spoilt(slots, random(seed * 7919)) });
    const { track } = it.handheld;
    const port = it.handheld.part(dataPortFeature);
    const sent = [];
    port.sendRoutes();
    it.use("10");
    it.handheld.part(routeFeature).trackBack();
    for (let i = 0; i < 40; i++)
      sent.push(it.use("page enter down back") && Buffer.from(drain(port.output)).toString("latin1"));
    expect(
      sent.filter((line) => !/^(\$[ -~]{1,79}\r\n)?$/.test(line)),
      `seed ${seed}`,
    ).toEqual([]);
    for (let i = 0; i < 200; i++) {
      if (track.count === track.capacity) track.thin();
      expect(track.add(from(i, i % 5), 1.9e12 + 1000 * i, false), `seed ${seed}`).toBe(true);
    }
    const again = aboard({ storage: it.storage, trackPoints: 150 }).navigator.track;
    expect(again.timeOf(again.count - 1), `seed ${seed}`).toBe(1.9e12 + 199000);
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
