// Runs on the emulated Cortex-M4. UART 0 carries the receiver's bytes. UART 1 keeps time in step with the simulator.
/* global gc, slots, chunks, stackPeak, instructions, receive, transmit, fillFifo, readFifo, print, device */
import { Decoder, jupiter, nmea, tsip } from "../../../dist/index.js";
import { Location } from "jupiter-gps/moddable";
import main from "../../../src/platform/moddable/main.js";
import { createBoard, step, strip } from "./board.js";

const END = 255;
/** The counter has 32 bits, of 40 instructions each. */
function since(before) {
  const count = instructions() - before;
  return count < 0 ? count + 171798691840 : count;
}

function heap() {
  gc();
  return 16 * slots() + chunks();
}

/** Instructions for each byte, in pieces of 64, the caller's loop included. */
export function perByte(protocol, stream) {
  const decoder = new Decoder({
    protocols: [{ jupiter, nmea, tsip }[protocol]],
    onFix() {},
    onSky() {},
    onTimeMark() {},
  });
  const pieces = Array.from(
    { length: Math.ceil(stream.length / 64) },
    (_, i) => new Uint8Array(stream.slice(64 * i, 64 * i + 64)),
  );
  const before = instructions();
  for (let i = 0; i < pieces.length; i++) decoder.push(pieces[i]);
  return since(before) / stream.length;
}

export function decoderHeap() {
  const before = heap();
  globalThis.kept = new Decoder({ protocols: [jupiter] });
  return heap() - before;
}

/** Bytes of heap that the driver takes, with its port open. */
export function driverHeap(gps) {
  const board = createBoard("esp32", gps);
  const before = heap();
  new Location();
  step(board, [], 0);
  strip(board);
  return heap() - before;
}

export function firmware(gps, size, stored, readsWhole) {
  const board = createBoard("esp32", gps, ...size);
  const seconds = new Float64Array(1000);
  let native = 0;
  let spent = 0;
  let longest = 0;
  let longestAt = 0;
  let depth = 0;
  let stack = 0;
  device.io.Serial.prototype.read = readFifo;
  board.native = (work) => {
    const before = instructions();
    stack = Math.max(stack, stackPeak() - depth);
    const result = work();
    stackPeak();
    native += since(before);
    return result;
  };
  function run(callback) {
    stackPeak();
    depth = stackPeak();
    const before = instructions();
    native = 0;
    callback();
    spent += since(before) - native;
    stack = Math.max(stack, stackPeak() - depth);
  }
  const before = heap();
  for (const [name, bytes] of stored) board.preferences.set(name, Uint8Array.from(bytes).buffer);
  run(main);
  transmit(1, 0);
  for (let count = receive(1); count !== END; count = receive(1)) {
    const keys = receive(1);
    spent = 0;
    fillFifo(count, readsWhole);
    // The garbage of this harness must not be collected in the time of the firmware.
    if (board.now % 2000 === 0) gc();
    const left = step(board, { length: count }, keys, run);
    seconds[Math.floor(board.now / 1000)] += spent;
    if (spent > longest) [longest, longestAt] = [spent, board.now];
    for (const byte of left) transmit(0, byte);
    const baud = board.serial.baud / 100;
    for (const byte of [left.length, baud >> 8, baud & 255]) transmit(1, byte);
  }
  strip(board);
  // The framebuffer is shared memory, which XS keeps outside its own heap.
  const used = { heap: heap() - before + (size[0] * size[1]) / 8, stack };
  print(
    JSON.stringify({
      ...used,
      longest,
      longestAt,
      seconds: [...seconds].slice(0, board.now / 1000),
      panel: [...board.panel],
      overruns: board.overruns,
    }),
  );
}
