// Our own C for the Pico, over the board of board.js. test/pico runs the real thing.
/* global board */
import { preferenceSector } from "../../support/flash.js";
import { claim } from "./board.js";

const TRANSMIT_BYTES = 128;
const uartOf = (pin) => Math.floor((pin + 4) / 8) % 2;

/** The receiver's port is `board.serial`, and one that is opened beside it is `board.dataPort`. */
const nameOf = (unit) => (board.dataPort?.unit === unit ? "dataPort" : "serial");

export function open(receive, transmit) {
  const unit = uartOf(receive);
  if (receive % 4 !== 1 || transmit % 4 !== 0 || unit !== uartOf(transmit)) throw new Error("bad receive pin");
  if (board[nameOf(unit)]?.unit === unit) throw new Error("port in use");
  const ring = [];
  const port = { unit, ring, sent: [], pins: [receive, transmit], arrive: (bytes) => ring.push(...bytes) };
  board[board.serial ? "dataPort" : "serial"] = port;
  for (const pin of port.pins) claim(pin, port);
  return unit;
}

export function close(unit) {
  for (const pin of board[nameOf(unit)].pins) board.pins[pin] = undefined;
  board[nameOf(unit)] = undefined;
}

export function setLine(unit, baud, parity) {
  Object.assign(board[nameOf(unit)], { baud, parity, sent: [] }).ring.length = 0;
}

export function read(unit, target) {
  const bytes = board[nameOf(unit)].ring.splice(0, target.length);
  target.set(bytes);
  return bytes.length;
}

export function write(unit, ring, start, length) {
  const { sent } = board[nameOf(unit)];
  const count = Math.min(length, TRANSMIT_BYTES - sent.length);
  for (let i = 0; i < count; i++) sent.push(ring[(start + i) % ring.length]);
  return count;
}

export const pullLow = (pin, low) => (board.pins[pin].level = low ? 0 : 1);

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
