// A track that is full.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { storageIn } from "../../src/cli/memory-storage.js";
import { preference } from "../../src/handheld/index.js";
import { aboard, trackOf } from "../support/boat.js";
import { from } from "../support/handheld.js";
import { apart } from "../support/rig.js";
import { tornWrites } from "../support/storage.js";

const START = 1.8e12;
const numberOf = ({ time }) => (time - START) / 1000;
const numbers = ({ navigator }) => trackOf(navigator.track).map(numberOf);
const range = (first, end) => Array.from({ length: end - first }, (_, i) => first + i);

/** Adds points whose times tell their numbers, making room as the navigator does. */
function record({ navigator: { track } }, how, first, end, placeOf = (i) => from(30 * i, 200 * Math.sin(i / 9))) {
  for (let i = first; i < end; i++) {
    if (track.count === track.capacity) track[how]();
    expect(track.add(placeOf(i), START + 1000 * i, i % 333 === 0)).toBe(true);
  }
}

test.each([
  ["THIN", true],
  ["WRAP", false],
])("with %s chosen, a voyage longer than the track is recorded to its end", (choice, keepsStart) => {
  const boat = aboard({ trackPoints: 100 });
  boat.navigator.settings.set(preference.fullTrack, preference[choice]);
  boat.lieAt(from(0, 0));
  boat.sail(...range(0, 170).map((i) => [70 * i, 70 * (i % 2)]));
  const track = trackOf(boat.restarted().navigator.track);
  expect([track.length > 50, apart(track[0], from(0, 0)) < 1]).toEqual([true, keepsStart]);
  expect(apart(track.at(-1), boat.place)).toBeLessThan(110);
});

test("the last straight stretch is kept at switch-off", () => {
  const boat = aboard();
  boat.lieAt(from(0, 0));
  boat.sail([0, 0], [200, 0]);
  boat.navigator.save();
  const track = trackOf(boat.restarted().navigator.track);
  expect(track.map((point) => Math.round(apart(point, from(0, 0))))).toEqual([0, 200]);
});

test("wrapping keeps the newest points, all of them and in order", () => {
  const boat = aboard();
  record(boat, "wrap", 0, 1730);
  expect([numbers(boat), numbers(boat.restarted())]).toEqual([range(1250, 1730), range(1250, 1730)]);
});

test("thinning keeps the ends, the order and the breaks, and thins all parts alike", () => {
  const boat = aboard();
  record(boat, "thin", 0, 4000);
  const kept = numbers(boat.restarted());
  const gaps = kept.slice(1).map((number, i) => number - kept[i]);
  expect(kept).toEqual(numbers(boat));
  expect([kept[0], kept.at(-1), kept.length > 450, Math.min(...gaps)]).toEqual([0, 3999, true, 1]);
  // An even share would be one in eight.
  expect(Math.max(...gaps)).toBeLessThanOrEqual(5 * 8);
  const breaks = trackOf(boat.navigator.track).filter(({ starts }) => starts);
  expect(breaks.map(numberOf)).toEqual(range(0, 13).map((i) => 333 * i));
});

test.each([
  ["the corners of a zigzag", 30],
  ["the ends of a line that is sailed to and fro", 0],
])("thinning keeps %s", (_, advance) => {
  const boat = aboard({ trackPoints: 100 });
  record(boat, "thin", 0, 300, (i) => from(advance * i, 30 * Math.abs((i % 74) - 37)));
  expect(numbers(boat)).toEqual(expect.arrayContaining(range(0, 9).map((i) => 37 * i)));
});

test.each([
  ["all in one place", false],
  ["each a segment of its own", true],
])("points that are %s are thinned too", (_, starts) => {
  const { track } = aboard({ trackPoints: 100 }).navigator;
  for (let i = 0; i < 100; i++) track.add(from(0, 0), START, starts);
  expect([track.thin(), trackOf(track).map((point) => point.starts)]).toEqual([true, Array(50).fill(starts)]);
});

describe.each(["thin", "wrap"])("to %s", (how) => {
  test("loses nothing more to a power cut at any byte, and the track goes on from there", () => {
    const boat = aboard({ trackPoints: 150 });
    record(boat, "thin", 0, 250);
    const before = numbers(boat);
    const seen = new Map();
    for (const storage of tornWrites(boat.storage, () => record(boat, how, 250, 251))) {
      const again = aboard({ storage, trackPoints: 150 });
      seen.set(numbers(again).join(), again);
    }
    const after = numbers(boat);
    const states = how === "thin" ? [before, after.slice(0, -1), after] : [before, after];
    expect([...seen.keys()]).toEqual(states.map(String));
    for (const again of seen.values()) {
      record(again, how, 251, 400);
      const kept = numbers(again.restarted());
      expect([kept, kept.at(-1)]).toEqual([[...new Set(numbers(again))].sort((a, b) => a - b), 399]);
    }
  });

  test("is undone by clearing", () => {
    const boat = aboard();
    record(boat, how, 0, 900);
    boat.navigator.track.clear();
    record(boat, how, 900, 960);
    expect(numbers(boat.restarted())).toEqual(range(900, 960));
  });
});

test("the first release's track opens whole, and is added to and thinned like any other", () => {
  const slots = JSON.parse(readFileSync("test/samples/v1/handheld.json", "utf8"));
  // As that release wrote them: after the header and the generation, three integers a point.
  const stored = Object.entries(slots).filter(([slot]) => slot >= 256);
  const expected = stored.flatMap(([, text]) => {
    const bytes = Buffer.from(text, "base64").subarray(14);
    return range(0, bytes.length / 12).map((i) => ({
      latitude: (bytes.readInt32BE(12 * i) & ~1) / 1e7,
      longitude: bytes.readInt32BE(12 * i + 4) / 1e7,
      time: 1000 * bytes.readUInt32BE(12 * i + 8),
      starts: bytes[12 * i + 3] % 2 === 1,
    }));
  });
  const boat = aboard({ storage: storageIn(slots) });
  expect([expected.length, trackOf(boat.navigator.track)]).toEqual([51, expected]);
  record(boat, "thin", 0, 449);
  expect(trackOf(boat.restarted().navigator.track).slice(0, 51)).toEqual(expected);
  record(boat, "thin", 449, 600);
  expect(trackOf(boat.restarted().navigator.track)[0]).toEqual(expected[0]);
});
