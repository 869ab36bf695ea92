// A real log as a receiver that has been running for a while: however long the search takes, the log has not run out.
import { Talker } from "../foul/lines.js";
import { capture } from "../support/environment.js";

const SYNC = Buffer.from([0xb5, 0x62]);
const NAV = 0x01;
const HEADER = 6;
const CHECKSUM = 2;

/** A log of UBX, cut wherever the time of week of its NAV messages changes. */
export function ubxEpochsOf(name) {
  const bytes = Buffer.from(capture(name));
  const starts = new Map();
  for (let at = bytes.indexOf(SYNC); at >= 0 && at + HEADER + 4 <= bytes.length;) {
    const timeOfWeek = bytes.readUint32LE(at + HEADER);
    const isTimed = bytes[at + 2] === NAV && timeOfWeek % 100 === 0 && timeOfWeek > 1000;
    if (isTimed && !starts.has(timeOfWeek)) starts.set(timeOfWeek, at);
    at = bytes.indexOf(SYNC, at + HEADER + bytes.readUint16LE(at + 4) + CHECKSUM);
  }
  return [...starts.values()].map((start, i, all) => bytes.subarray(start, all[i + 1]));
}

/** Until the board first listens at its rate, when all is garbage anyway, it sends the first epoch again and again. */
export class Replay extends Talker {
  #log;
  #next = 0;
  #elapsed = 0;
  #isHeard = false;

  constructor(baud, log) {
    super(baud, []);
    this.#log = log;
  }

  setLine(baud, parity) {
    super.setLine(baud, parity);
    this.#isHeard ||= baud === this.line.baud;
  }

  advance(milliseconds) {
    if (this.#elapsed >= 1000 * this.epochs.length) {
      if (this.#isHeard) this.#next++;
      this.epochs.push(this.#log[this.#next]);
    }
    this.#elapsed += milliseconds;
    return super.advance(milliseconds);
  }
}
