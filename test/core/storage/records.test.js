import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { ABSENT, CONTENT, Records, TOO_NEW } from "../../../src/core/storage/records.js";
import { memoryStorage } from "../../support/rig.js";
import { record, tornWrites } from "../../support/storage.js";

function save(storage, text) {
  const records = new Records(storage, 64);
  records.read(3);
  records.bytes.set(Buffer.from(text), CONTENT);
  return records.write(text.length);
}

function load(storage) {
  const records = new Records(storage, 64);
  const length = records.read(3);
  return length < 0 ? length : Buffer.from(records.bytes.subarray(CONTENT, CONTENT + length)).toString();
}

test("a record is as documented, with zlib's CRC", () => {
  const storage = memoryStorage();
  expect(load(storage)).toBe(ABSENT);
  save(storage, "ab");
  const written = Buffer.from(storage.slots.get(6));
  expect(written.toString("hex", 4)).toBe("01" + "03" + "0001" + "0002" + "6162");
  expect(written.readUInt32BE(0)).toBe(crc32(written.subarray(4)));
});

test("a power cut at any byte of any write leaves the old or the new record, and the next write works", () => {
  const storage = memoryStorage();
  let cuts = 0;
  for (const text of ["first", "the second", "3rd", "and a fourth"]) {
    const old = load(storage);
    for (const torn of tornWrites(storage, () => save(storage, text))) {
      expect([old, text]).toContain(load(torn));
      expect([save(torn, "later"), load(torn)]).toEqual([true, "later"]);
      cuts++;
    }
    expect(load(storage)).toBe(text);
  }
  expect(cuts).toBeGreaterThan(200);
});

test("the sequence number wraps", () => {
  const storage = memoryStorage(new Map([[6, record(3, "old", { sequence: 0xffff })]]));
  expect([save(storage, "new"), load(storage), save(storage, "newer"), load(storage)]).toEqual([
    true,
    "new",
    true,
    "newer",
  ]);
});

test.each(["short", "longer than any that this version knows ".repeat(9)])(
  "a newer version's record is refused and left untouched",
  (text) => {
    const storage = memoryStorage(
      new Map([
        [6, record(3, "ours")],
        [7, record(3, text, { version: 2, sequence: 2 })],
      ]),
    );
    expect([load(storage), save(storage, "x"), storage.writes]).toEqual([TOO_NEW, false, 0]);
  },
);

test("any flipped bit falls back on the older record", () => {
  const newer = record(3, "newer", { sequence: 2 });
  for (let bit = 0; bit < 8 * newer.length; bit++) {
    const damaged = newer.with(bit >> 3, newer[bit >> 3] ^ (1 << (bit & 7)));
    expect(
      load(
        memoryStorage(
          new Map([
            [6, record(3, "older")],
            [7, damaged],
          ]),
        ),
      ),
    ).toBe("older");
  }
});
