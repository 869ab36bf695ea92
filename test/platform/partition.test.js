// Whose the partition `storage` is, and what becomes of the records when it is not ours.
import { describe, expect, test } from "vitest";
import { FlashStorage } from "../../src/core/storage/flash-storage.js";
import { createBoard } from "../engines/board/board.js";
import { load } from "../engines/board/bundle.js";
import { PLATFORMS, PORTS } from "../engines/board/targets.js";
import { formatFat, formatLittlefs, formatSpiffs } from "../support/file-systems.js";
import { asPreferences, norFlash, PowerCut } from "../support/flash.js";

const SECTOR = 4096;
const FILES = { modules: ["embedded:storage/files"] };
const content = (length, seed) => Uint8Array.from({ length }, (_, i) => seed + 7 * i);
const RECORDS = new Map([33, 64, 256].map((slot) => [slot, content(200, slot)]));

function slotOf(storage, slot) {
  const target = new Uint8Array(1024);
  return target.slice(0, storage.read(slot, target));
}

const slotsOf = (storage, like = RECORDS) => new Map([...like.keys()].map((slot) => [slot, slotOf(storage, slot)]));
const writeAll = (storage, slots = RECORDS) =>
  [...slots].every(([slot, bytes]) => storage.write(slot, bytes, bytes.length));
const isSame = (one, other) => Buffer.from(one).equals(other);

/** Takes the flash over whatever it holds, as a release did. Other writes first push the records past two sectors. */
function writeLog(flash, slots = RECORDS) {
  const log = new FlashStorage(flash);
  for (let i = 0; i < 8; i++) log.write(0xfff0, content(1004, 0), 1004);
  writeAll(log, slots);
  return flash;
}

function untilPowerCut(work) {
  try {
    work();
    return false;
  } catch (error) {
    if (error instanceof PowerCut) return true;
    throw error;
  }
}

const loadFor = (port) => load('export * from "jupiter-gps/moddable-storage";', PLATFORMS[port]);

describe.each(["esp32", "esp8266", "nrf52"])("on %s", async (port) => {
  const { openStorage } = await loadFor(port);
  const blank = () => norFlash(PORTS[port].sectors);

  function open(flash, { target, file, preferences = new Map() } = {}) {
    Object.assign(createBoard(port, {}, 128, 64, target), { flash, preferences }).config.file = file;
    return openStorage();
  }

  /** The records are written, and are there after a restart, and not a bit of the flash has changed. */
  function expectLeftAlone(flash, options) {
    const before = flash.bytes.slice();
    const preferences = new Map();
    expect(writeAll(open(flash, { ...options, preferences }))).toBe(true);
    expect(slotsOf(open(flash, { ...options, preferences }))).toEqual(RECORDS);
    expect(isSame(flash.bytes, before)).toBe(true);
  }

  test.each([
    ["embedded:storage/files", { target: FILES }],
    ["file", { target: { modules: ["file"] } }],
    ["config.file", { file: { root: "/" } }],
  ])("a firmware with %s keeps even a blank partition", (_, options) => expectLeftAlone(blank(), options));

  test.each([
    ["littlefs", formatLittlefs],
    ["SPIFFS", formatSpiffs],
    ["FAT", formatFat],
    ["FAT with wear levelling", (bytes) => formatFat(bytes, 1)],
    ["FAT that wear levelling has moved", (bytes) => formatFat(bytes, 15)],
    ["a single byte", (bytes) => (bytes[9 * SECTOR + 3001] = 0xfe)],
    ["a short text at its start", (bytes) => bytes.set(Buffer.from("serial 7"))],
    ["zeros", (bytes) => bytes.fill(0)],
  ])("a partition with %s is left alone", (_, fill) => {
    const flash = blank();
    fill(flash.bytes);
    expectLeftAlone(flash);
  });

  test("so is one with content beyond the log's place, and a file system too small for a log", () => {
    const [large, small] = [norFlash(64), norFlash(4)];
    large.bytes[63 * SECTOR] = 0;
    formatLittlefs(small.bytes);
    expectLeftAlone(large);
    expectLeftAlone(small);
  });

  test("a log goes on among what it has not yet erased", () => {
    const flash = blank();
    formatSpiffs(flash.bytes);
    const preferences = new Map();
    const storage = open(writeLog(flash), { preferences });
    expect([slotsOf(storage), writeAll(storage), preferences.size]).toEqual([RECORDS, true, 0]);
  });

  test("a power cut anywhere in the first start leaves the partition ours", () => {
    for (let cutAfter = 0, wasCut = true; wasCut; cutAfter++) {
      const flash = Object.assign(blank(), { cutAfter });
      wasCut = untilPowerCut(() => open(flash));
      const preferences = new Map();
      flash.cutAfter = Infinity;
      expect([writeAll(open(flash, { preferences })), preferences.size]).toEqual([true, 0]);
    }
  });

  test("a log opens whole after each of many cuts, half-erased sectors among them", () => {
    const flash = writeLog(blank());
    const { erase } = flash;
    const preferences = new Map();
    let seed = 1;
    let halfErased = 0;
    flash.random = () => (seed = (seed * 48271) % 0x7fffffff) / 0x7fffffff;
    flash.erase = (sector) => {
      if (flash.cutAfter < Infinity && flash.random() < 0.3) {
        flash.cutAfter = 0;
        halfErased++;
      }
      return erase(sector);
    };
    for (let round = 0; round < 300; round++) {
      const storage = open(flash, { preferences });
      expect(slotsOf(storage)).toEqual(RECORDS);
      flash.cutAfter = Math.floor(12000 * flash.random());
      untilPowerCut(() => {
        while (storage.write(300, content(900, round), 900));
      });
      flash.cutAfter = Infinity;
    }
    expect([preferences.size, halfErased > 20]).toEqual([0, true]);
  });

  test.each([
    ["the firmware has files", () => {}, { target: FILES }],
    ["the firmware has config.file", () => {}, { file: { root: "/" } }],
    ["littlefs was formatted over it", formatLittlefs, {}],
    ["FAT was formatted beside it", (bytes) => formatFat(bytes, 12), {}],
  ])("a log's records move to Preference, once, if %s", (_, format, options) => {
    const flash = writeLog(blank());
    format(flash.bytes);
    const before = flash.bytes.slice();
    const preferences = new Map();
    const storage = open(flash, { ...options, preferences });
    expect(slotsOf(storage)).toEqual(RECORDS);
    storage.write(64, content(5, 1), 5);
    expect(slotOf(open(flash, { ...options, preferences }), 64)).toEqual(content(5, 1));
    // The old log does not come back when the files go, and a partition that is erased is used again.
    expect(slotOf(open(flash, { preferences }), 64)).toEqual(content(5, 1));
    expect(isSame(flash.bytes, before)).toBe(true);
    flash.bytes.fill(255);
    open(flash, { preferences });
    expect(slotOf(open(flash), 64)).toEqual(content(5, 1));
  });

  test("they replace what Preference had before the log, but not what it has had beside config.file", () => {
    const own = new Map([[65, content(9, 9)]]);
    const flash = writeLog(blank());
    const stale = open(flash, { target: FILES, preferences: asPreferences(own, 61) });
    expect([slotsOf(stale), slotOf(stale, 65).length]).toEqual([RECORDS, 0]);
    const live = open(flash, { file: { root: "/" }, preferences: asPreferences(own, 61) });
    expect([slotsOf(live, own), slotOf(live, 64).length]).toEqual([own, 0]);
  });

  test("a move that the power cuts short is made again", () => {
    const flash = writeLog(blank());
    const states = [];
    const preferences = new Map();
    for (const change of ["set", "delete"]) {
      preferences[change] = (...given) => {
        states.push(new Map(preferences));
        return Map.prototype[change].apply(preferences, given);
      };
    }
    open(flash, { file: { root: "/" }, preferences });
    expect(states.length).toBeGreaterThan(12);
    for (const state of states)
      expect(slotsOf(open(flash, { file: { root: "/" }, preferences: state }))).toEqual(RECORDS);
  });

  test("where not all fit, the owner's come before warm start's, and there is room to change them", () => {
    const many = (first) => Array.from({ length: 18 }, (_, i) => [first + i, content(600, i)]);
    const flash = writeLog(blank(), new Map([...many(0), ...many(300), ...RECORDS]));
    const storage = open(flash, { target: FILES });
    expect([slotsOf(storage), slotOf(storage, 17).length]).toEqual([RECORDS, 0]);
    expect(storage.write(65, content(510, 0), 510)).toBe(true);
  });
});

test("on a Pico whose files reach into our region, the records move to Preference", async () => {
  const { openStorage } = await loadFor("pico");
  const { flash } = createBoard("pico", {}, 128, 64, { hasLargeFiles: true });
  const before = writeLog(flash).bytes.slice();
  const storage = openStorage();
  expect([slotsOf(storage), writeAll(storage), isSame(flash.bytes, before)]).toEqual([RECORDS, true, true]);
});
