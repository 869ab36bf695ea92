import { afterEach, describe, expect, test, vi } from "vitest";
import { drain } from "../../src/messages/index.js";
import { fromGpx } from "../../src/formats/gpx-reader.js";
import { dataPortFeature, preference, routeFeature } from "../../src/handheld/index.js";
import { demonstrationTrip } from "../../src/simulator/demonstration.js";
import { seeded } from "../../src/simulator/random.js";
import { exportGpx, importGpx, LocalStore, RemoteStore } from "../../src/transfer/index.js";
import { seeds } from "../support/effort.js";
import { gpx, names, point, route } from "../support/gpx.js";
import { start } from "../support/handheld.js";
import { memoryStorage } from "../support/rig.js";

const read = (body) => fromGpx(gpx(body), "file");
const zigzag = (count, east = 5) =>
  Array.from({ length: count }, (_, i) => [`B${i}`, 50 + i / 100, east + (i % 2) / 100]);
const FILE = read(
  ["Quay", "a,b*c$^~!\\", "Reef"].map((name, i) => point(name, i - 1, 179 - 179 * i)).join("") +
    route("Way", ...zigzag(12)),
);

function device(options = {}, simulated = {}) {
  const it = start(simulated, { features: [dataPortFeature], ...options });
  const store = new LocalStore(it.navigator, it.handheld.part(routeFeature).routes);
  return { ...it, store, port: it.handheld.part(dataPortFeature) };
}

/** Runs a transfer on virtual time. `wire` may change the bytes in either direction; `current` gives the device. */
async function overLine(current, work, wire = (bytes) => bytes) {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const remote = new RemoteStore((bytes) => current().port.push(wire(bytes)));
  let isDone = false;
  const result = work(remote).finally(() => (isDone = true));
  result.catch(() => {});
  while (!isDone) {
    current().run(0.1);
    remote.push(wire(drain(current().port.output)));
    await vi.advanceTimersByTimeAsync(100);
  }
  return result;
}

afterEach(() => vi.useRealTimers());

const placesOf = (points) =>
  points.map(({ name, latitude, longitude }) => [name, latitude.toFixed(7), longitude.toFixed(7)]);
const contentOf = ({ waypoints, routes }) => [
  placesOf(waypoints),
  routes.map(({ name, points }) => [name, placesOf(points)]),
];

describe("over the data port", () => {
  test.each(seeds(2))("a file comes back as it went, though the line is noisy (seed %i)", async (seed) => {
    const random = seeded(seed);
    const noisy = (bytes) => bytes.map((byte) => (random() < 0.002 ? byte ^ 4 : byte));
    const it = device();
    await overLine(
      () => it,
      (store) => importGpx(store, FILE),
      noisy,
    );
    const text = await overLine(
      () => it,
      (store) => exportGpx(store),
      noisy,
    );
    expect(contentOf(fromGpx(text, "export"))).toEqual(contentOf(FILE));
  });

  test("a power cut after any request loses nothing, and the transfer goes on", async () => {
    const old = read(point("Quay", 40) + route("Way", ...zigzag(2, 9)));
    for (let cutAfter = 1; cutAfter < 26; cutAfter += 2) {
      const storage = memoryStorage();
      let it = device({ storage });
      await importGpx(it.store, old);
      let requests = 0;
      const cutting = (bytes) => {
        if (/^\$PJGP,\d+,[SwrpWRPC][,*]/.test(Buffer.from(bytes).toString()) && ++requests === cutAfter)
          it = device({ storage });
        return bytes;
      };
      await overLine(
        () => it,
        (store) => importGpx(store, FILE),
        cutting,
      );
      const [waypoints, routes] = contentOf(fromGpx(await exportGpx(device({ storage }).store), "export"));
      expect([waypoints.slice(0, 1), routes.slice(0, 1)]).toEqual(contentOf(old));
      expect([waypoints.length, routes.map(([, points]) => points.length)]).toEqual([4, [2, 12]]);
    }
  });

  test.each([
    ["silent", () => new Uint8Array(0), "nothing comes"],
    ["deaf", (bytes) => (Buffer.from(bytes).includes("$PJGP") ? new Uint8Array(0) : bytes), "does not answer"],
  ])("a device that is %s is named as such", async (_, wire, complaint) => {
    const it = device();
    await expect(overLine(() => it, exportGpx, wire)).rejects.toThrow(complaint);
  });

  test.each([
    ["wraps", 0, preference.WRAP],
    ["wraps", 1, preference.WRAP],
    ["wraps", 2, preference.WRAP],
    ["thins", 1, 1 - preference.WRAP],
    ["thins", 2, 1 - preference.WRAP],
  ])("a track that %s after %i more points is read with none missed or doubled", async (_, room, whenFull) => {
    const it = device({ trackPoints: 200 }, { route: demonstrationTrip(), speed: 60 });
    it.handheld.settings.set(preference.fullTrack, whenFull);
    const timesNow = () => Array.from({ length: it.handheld.track.count }, (_, i) => it.handheld.track.timeOf(i));
    while (it.handheld.track.count < it.handheld.track.capacity - room) it.run(1);
    const before = timesNow();
    const text = await overLine(
      () => it,
      (store) => exportGpx(store, { track: true }),
    );
    const times = fromGpx(text, "export").tracks[0].points.map(({ time }) => time);
    const kept = timesNow().filter((time) => time <= before.at(-1));
    expect(kept.length).toBeLessThan(before.length);
    expect(times).toEqual([...new Set(times)].sort((a, b) => a - b));
    expect(times).toEqual(expect.arrayContaining(kept));
  });
});

describe("routes", () => {
  const routesIn = async (store) => fromGpx(await exportGpx(store), "export").routes;

  test("one that is a little too long comes in as parts, which keep every point", async () => {
    const { store } = device();
    await importGpx(store, read(route("Coast", ...zigzag(120))));
    const parts = await routesIn(store);
    expect(parts.map(({ name, points }) => [name, points[0].name, points.at(-1).name])).toEqual([
      ["Coast 1/3", "B0", "B49"],
      ["Coast 2/3", "B49", "B98"],
      ["Coast 3/3", "B98", "B119"],
    ]);
  });

  test("a track becomes one only when asked, simplified to its corners", async () => {
    const side = (i) => `<trkpt lat="${Math.min(i, 100) / 1000}" lon="${Math.max(0, i - 100) / 1000}"/>`;
    const file = read(
      `${point("A")}<trk><name>Walk</name>${Array.from({ length: 201 }, (_, i) => side(i)).join("")}</trk>`,
    );
    const { store } = device();
    expect((await importGpx(store, file)).notes.join()).toContain("1 track left out");
    await importGpx(store, file, { tracksAsRoutes: true });
    const [{ points }] = await routesIn(store);
    expect(points.map(({ latitude, longitude }) => [latitude, longitude])).toEqual(
      expect.arrayContaining([
        [0, 0],
        [0.1, 0],
        [0.1, 0.1],
      ]),
    );
    expect(points.length).toBeLessThanOrEqual(50);
  });

  test("those that find no room are named, and a second import adds nothing", async () => {
    const { store } = device();
    const file = read(Array.from({ length: 21 }, (_, i) => route(`R${i}`, ...zigzag(2, i))).join(""));
    expect((await importGpx(store, file)).notes).toEqual(['the route "R20" is left out: the store is full']);
    expect((await importGpx(store, file)).summary).toBe(
      "imported 0 waypoints and 0 routes; 20 were there already; the store had no room for 1 more",
    );
    expect(names(await exportGpx(store)).filter((name) => name.startsWith("R"))).toHaveLength(20);
  });
});
