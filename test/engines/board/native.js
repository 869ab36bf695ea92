// Our own C, over the board of board.js. test/pico runs the real thing.
/* global board */
import { preferenceSector } from "../../support/flash.js";
import { claim } from "./board.js";

const RECEIVE_BYTES = 4096;
const TRANSMIT_BYTES = 128;
const uartOf = (pin) => Math.floor((pin + 4) / 8) % 2;

/** The receiver's port is `board.serial`, and one that is opened beside it is `board.dataPort`. */
const nameOf = (unit) => (board.dataPort?.unit === unit ? "dataPort" : "serial");

export function open(receive, transmit) {
  const unit = uartOf(receive);
  if (receive % 4 !== 1 || transmit % 4 !== 0 || unit !== uartOf(transmit)) throw new Error("bad receive pin");
  if (board[nameOf(unit)]?.unit === unit) throw new Error("port in use");
  const ring = [];
  const port = { unit, ring, lost: 0, sent: [], pins: [receive, transmit], arrive };
  function arrive(bytes) {
    for (const byte of bytes) if (ring.length === RECEIVE_BYTES || !ring.push(byte)) port.lost++;
  }
  board[board.serial ? "dataPort" : "serial"] = port;
  for (const pin of port.pins) claim(pin, port);
  return unit;
}

export function close(unit) {
  for (const pin of board[nameOf(unit)].pins) board.pins[pin] = undefined;
  board[nameOf(unit)] = undefined;
}

export function setLine(unit, baud, parity) {
  Object.assign(board[nameOf(unit)], { baud, parity, lost: 0, sent: [] }).ring.length = 0;
}

export function read(unit, target) {
  const port = board[nameOf(unit)];
  const { lost } = port;
  port.lost = 0;
  if (lost > 0) return -lost;
  const bytes = port.ring.splice(0, target.length);
  target.set(bytes);
  return bytes.length;
}

export function write(unit, ring, start, length) {
  const { sent } = board[nameOf(unit)];
  const count = Math.min(length, TRANSMIT_BYTES - sent.length);
  for (let i = 0; i < count; i++) sent.push(ring[(start + i) % ring.length]);
  return count;
}

export const pullUp = (pin) => (board.pulledUp = [...(board.pulledUp ?? []), pin]);
export const pullLow = (pin, low) => (board.pins[pin].level = low ? 0 : 1);

export const sleepWhenIdle = () => (board.sleeps = true);
export const onKey = (callback) => Object.assign(board, { onKey: callback, keyChanges: [] });
export const watchKey = (pin) => Object.assign(board.pins[pin], { isWatched: true });
export const watchPulse = (pin) => (board.pins[pin].rise = () => (board.pins[pin].edgeAt ??= board.now));
export const unwatch = (pin) => Object.assign(board.pins[pin], { isWatched: false, rise: undefined });

export const isKeyDown = (pin) => board.pins[pin].read() === 0;
export const wasKeyDown = (pin) => board.pins[pin].contacts.some(([bit]) => board.replayedKeys & bit);

export function replayKeys() {
  const [change] = board.keyChanges;
  if (!change) board.replayedKeys = board.keys;
  else if (change.isAnnounced) board.replayedKeys = board.keyChanges.shift().keys;
  else change.isAnnounced = true;
  return change ? board.now - change.at + 1 : 0;
}

export function takePulse(pin) {
  const { edgeAt } = board.pins[pin];
  board.pins[pin].edgeAt = undefined;
  return edgeAt;
}

export const watchdog = {
  beginRun: () => board.reset,
  note: () => board.note,
  start: (patience) => Object.assign(board, { patience, fedAt: board.now }),
  feed: () => (board.fedAt = board.now),
  stop: () => (board.patience = Infinity),
};

export const sectors = () => board.flash.sectors;
export const readFlash = (address, target, length) => board.flash.read(address, target, length);
export const writeFlash = (address, source, length) => board.flash.write(address, source, length);
export const erase = (sector) => board.flash.erase(sector);

export const copyPreferences = () => preferenceSector(board.preferences).buffer;

export function crc32(bytes, start, end) {
  let crc = -1;
  for (const byte of bytes.subarray(start, end)) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc;
}
