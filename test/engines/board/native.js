// Our own C for the Pico, over the board of board.js. test/pico runs the real thing.
/* global board */
import { preferenceSector } from "../../support/flash.js";
import { claim } from "./board.js";

const TRANSMIT_BYTES = 128;
const uartOf = (pin) => Math.floor((pin + 4) / 8) % 2;

export function open(receive, transmit) {
  if (receive % 4 !== 1 || transmit % 4 !== 0 || uartOf(receive) !== uartOf(transmit))
    throw new Error("bad receive pin");
  if (board.serial) throw new Error("port in use");
  const ring = [];
  board.serial = { ring, sent: [], pins: [receive, transmit], arrive: (bytes) => ring.push(...bytes) };
  for (const pin of board.serial.pins) claim(pin, board.serial);
  return uartOf(receive);
}

export function close() {
  for (const pin of board.serial.pins) board.pins[pin] = undefined;
  board.serial = undefined;
}

export function setLine(_, baud, parity) {
  Object.assign(board.serial, { baud, parity, sent: [] }).ring.length = 0;
}

export function read(_, target) {
  const bytes = board.serial.ring.splice(0, target.length);
  target.set(bytes);
  return bytes.length;
}

export const room = () => TRANSMIT_BYTES - board.serial.sent.length;

export function write(_, source, length) {
  if (length > room()) throw new Error("output full");
  board.serial.sent.push(...source.subarray(0, length));
}

export const pullLow = (pin, low) => (board.pins[pin].level = low ? 0 : 1);

export const sectors = () => board.flash.sectors;
export const readFlash = (address, target, length) => board.flash.read(address, target, length);
export const writeFlash = (address, source, length) => board.flash.write(address, source, length);
export const erase = (sector) => board.flash.erase(sector);

export const copyPreferences = () => preferenceSector(board.preferences).buffer;
