import { expect, test } from "vitest";
import { FlashStorage } from "../../../src/core/index.js";
import { seeded } from "../../../src/simulator/random.js";
import { seeds } from "../../support/effort.js";
import { norFlash, PowerCut, slotsInLog } from "../../support/flash.js";

const filled = (length, value) => Uint8Array.from({ length }, (_, i) => value + i);

function contentOf(storage, slot) {
  const target = new Uint8Array(1024);
  return Buffer.from(target.subarray(0, storage.read(slot, target))).toString("hex");
}

test("a slot is laid out as the manual says", () => {
  const flash = norFlash(8);
  expect(new FlashStorage(flash).write(0x0102, Uint8Array.of(7, 8, 9, 10, 11), 5)).toBe(true);
  const at = Buffer.from(flash.bytes).indexOf("1PGJ\x05", 0, "latin1");
  expect(Buffer.from(flash.bytes.subarray(at + 4, at + 32)).toString("hex")).toBe(
    "05000201" + "fafffdfe" + "00000000" + "ffffffff" + "0708090a0bffffff" + "ffffffff",
  );
});

test("it gives a slot's whole length to a short target, and nothing of a discarded one", () => {
  const flash = norFlash(8);
  const storage = new FlashStorage(flash);
  const target = new Uint8Array(4);
  storage.write(0, filled(100, 1), 100);
  storage.write(1, filled(100, 2), 100);
  storage.discard(1);
  for (const opened of [storage, new FlashStorage(flash)])
    expect([opened.read(1, target), opened.read(0, target), ...target]).toEqual([0, 100, 1, 2, 3, 4]);
});

test.each(seeds(6))("power cuts spoil no slot, however often they come (seed %i)", (seed) => {
  const random = seeded(seed);
  const below = (count) => Math.floor(count * random());
  const flash = Object.assign(norFlash(8, { bytes: filled(8 * 4096, seed) }), { random });
  const stored = Array(24).fill("");
  for (let cuts = 0; cuts < 400; cuts++) {
    let [slot, next] = [0, stored[0]];
    flash.cutAfter = below([3, 40, 6000][below(3)]);
    expect(() => {
      const storage = new FlashStorage(flash);
      for (;;) {
        if (below(3) === 0) storage.tidy();
        const bytes = filled(below(8) ? below(1025) : 0, below(256));
        [slot, next] = [below(stored.length), Buffer.from(bytes).toString("hex")];
        if (bytes.length === 0) storage.discard(slot);
        else if (!storage.write(slot, bytes, bytes.length)) throw new Error("refused");
        stored[slot] = next;
      }
    }).toThrow(PowerCut);
    flash.cutAfter = Infinity;
    // Half of the starts are left to the next round, where they may be cut too.
    const copy = norFlash(8, { bytes: flash.bytes.slice() });
    const reopened = new FlashStorage(below(2) ? flash : copy);
    if (contentOf(reopened, slot) === next) stored[slot] = next;
    expect(stored.map((_, one) => contentOf(reopened, one))).toEqual(stored);
  }
  expect(flash.wear.reduce((a, b) => a + b)).toBeGreaterThan(50);
});

test("when it is full it refuses, keeps what it has, and takes more once there is room", () => {
  const flash = norFlash(6);
  const storage = new FlashStorage(flash);
  let count = 0;
  while (storage.write(count, filled(1000, count), 1000)) count++;
  // Four to a sector, with two sectors in reserve.
  expect(count).toBe(16);
  expect([...slotsInLog(flash.bytes)].sort(([a], [b]) => a - b)).toEqual(
    Array.from({ length: count }, (_, slot) => [slot, filled(1000, slot)]),
  );
  storage.discard(3);
  expect(storage.write(99, filled(1000, 0), 1000)).toBe(true);
});

test("tidied between writes, it never erases in one, and wears its sectors alike", () => {
  const flash = norFlash(32);
  const storage = new FlashStorage(flash);
  const erasures = () => flash.wear.reduce((a, b) => a + b);
  let inWrites = 0;
  for (let i = 0; i < 4; i++) storage.tidy();
  for (let i = 0; i < 5000; i++) {
    storage.tidy();
    const before = erasures();
    storage.write(i % 2, filled(614, i), 614);
    inWrites += erasures() - before;
  }
  // Six of these fill a sector.
  expect([inWrites, Math.max(...flash.wear) <= Math.ceil(5000 / 6 / 32) + 2]).toEqual([0, true]);
});

test("a write that the chip refuses leaves the old content", () => {
  const flash = norFlash(8);
  const storage = new FlashStorage(flash);
  storage.write(5, Uint8Array.of(1), 1);
  const { write } = flash;
  flash.write = () => false;
  expect(storage.write(5, Uint8Array.of(2), 1)).toBe(false);
  flash.write = write;
  storage.write(6, Uint8Array.of(3), 1);
  expect([5, 6].map((slot) => contentOf(new FlashStorage(flash), slot))).toEqual(["01", "03"]);
});

test("too little flash is an error", () => {
  expect(() => new FlashStorage(norFlash(5))).toThrow("at least 6 sectors");
});
