// The firmware's memory of the receiver's line. The bytes of its record are as docs/storage.md gives them.
import { crc32 } from "node:zlib";
import { expect, test } from "vitest";
import { createBoard } from "../engines/board/board.js";
import { load } from "../engines/board/bundle.js";
import { onBoard, play } from "../engines/board/session.js";
import { PowerCut } from "../support/flash.js";
import { memoryStorage } from "../support/rig.js";

const ENTRIES = ["moddable", "moddable-handheld", "moddable-receivers", "moddable-storage"];
const firmware = await load(ENTRIES.map((name) => `export * from "jupiter-gps/${name}";`).join(""), "pico");
const { everyReceiver, lastLine, NAVIGATING, openStorage, startHandheld } = firmware;
const GPS = { receive: 5, transmit: 4, buttons: [12, 13, 14, 15] };
const KEY = 15;
const SLOT = 2 * KEY;

function record(baud, parity, version = 1) {
  const bytes = Buffer.from([0, 0, 0, 0, version, KEY, 0, 1, 0, 5, 0, 0, 0, 0, parity]);
  bytes.writeUint32BE(baud, 10);
  bytes.writeUint32BE(crc32(bytes.subarray(4)));
  return Uint8Array.from(bytes);
}

/** Switches a board on with these slots. `writes` gets each write of the line's record. */
function switchOn(slots, options = everyReceiver, isFull = false) {
  const board = createBoard("pico", GPS);
  const inner = memoryStorage(slots);
  const writes = [];
  function write(slot, bytes, length) {
    if (slot >> 1 === KEY) writes.push(bytes.slice(0, length));
    return !isFull && inner.write(slot, bytes, length);
  }
  const { receiver } = startHandheld({ ...options, storage: { read: inner.read, write } });
  const { baud, parity } = board.serial;
  return {
    receiver,
    writes,
    first: [baud, parity],
    run: (model, seconds) => play(model, `${seconds}`, onBoard(board)),
  };
}

test.each([
  [{ baud: 115200 }, [115200, 0]],
  [{ receiver: "jupiter-nmea" }, [4800, 0]],
  [{ receiver: "trimble" }, [9600, 1]],
])("the line of %o is written once, and tried first at the next start", async (model, line) => {
  const slots = new Map();
  const first = switchOn(slots);
  await first.run(model, 40);
  expect([first.first, first.writes]).toEqual([[9600, 0], [record(...line)]]);
  const second = switchOn(slots);
  await second.run(model, 40);
  const { state, counters } = second.receiver;
  expect([second.first, second.writes, state, counters.linesTried]).toEqual([line, [], NAVIGATING, 1]);
});

test("nothing is written for a receiver at 9600 baud, or for none", async () => {
  for (const model of [{}, { faults: { unplugged: true } }]) {
    const { run, writes } = switchOn(new Map());
    await run(model, 30);
    expect(writes).toEqual([]);
  }
});

test("another receiver is found, and its line replaces the old one", async () => {
  const slots = new Map([[SLOT, record(115200, 0)]]);
  const { receiver, run } = switchOn(slots);
  await run({}, 5);
  expect([receiver.state, switchOn(slots).first]).toEqual([NAVIGATING, [9600, 0]]);
});

test("startHandheld by itself neither reads the record nor writes it", async () => {
  const { first, run, writes } = switchOn(new Map([[SLOT, record(115200, 0)]]), {});
  await run({ baud: 4800 }, 20);
  expect([first, writes]).toEqual([[9600, 0], []]);
});

test.each([
  ["damaged", record(38400, 0).fill(1, 11, 12), 1],
  ["of a rate that cannot be", record(7, 0), 1],
  ["of a parity that cannot be", record(38400, 3), 1],
  ["of a later version", record(38400, 0, 2), 0],
])("a record that is %s is passed over", async (_, bytes, count) => {
  const { first, run, writes } = switchOn(new Map([[SLOT, bytes]]));
  await run({ baud: 4800 }, 20);
  expect([first, writes.length]).toEqual([[9600, 0], count]);
});

test("a full storage is tried once, and the fixes go on", async () => {
  const { receiver, run, writes } = switchOn(new Map(), everyReceiver, true);
  await run({ baud: 4800 }, 30);
  expect([receiver.state, writes.length]).toEqual([NAVIGATING, 1]);
});

test("a power cut leaves the old line or the new", () => {
  function hear(baud) {
    const receiver = { state: NAVIGATING, baud, parity: 0, attach: (companion) => companion.tick() };
    return (storage) => lastLine(storage).watch(receiver);
  }
  const found = new Set();
  for (let cutAfter = 0; cutAfter < 60; cutAfter++) {
    const { flash } = createBoard("pico", GPS);
    const storage = openStorage();
    hear(38400)(storage);
    flash.cutAfter = cutAfter;
    try {
      hear(115200)(storage);
    } catch (error) {
      expect(error).toBeInstanceOf(PowerCut);
    }
    flash.cutAfter = Infinity;
    found.add(lastLine(openStorage()).baud);
  }
  expect([...found]).toEqual([38400, 115200]);
});

test("the line is carried over from Preference to flash", async () => {
  const board = createBoard("pico", { ...GPS, flash: false });
  startHandheld({ ...everyReceiver, warmStart: false });
  await play({ baud: 4800 }, "10", onBoard(board));
  createBoard("pico", GPS).preferences = board.preferences;
  expect(startHandheld(everyReceiver).receiver.baud).toBe(4800);
});
