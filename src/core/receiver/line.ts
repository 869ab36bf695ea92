/** The serial line: hunting for its settings, waking a DeLorme, and noticing silence. */
import { GARBLED, NEEDS_PARITY, NO_PARITY, SILENT } from "./codes.js";
import type { Receiver } from "./receiver.js";

/** A line is its baud rate plus its parity. The first three are the factory settings. */
// prettier-ignore
const LINES = /*#__PURE__*/ new Uint32Array([
  9600, 4800, 9601, 19200, 38400, 115200, 57600, 19201, 38401, 115201, 4801, 2400, 1200, 57601, 9602, 4802, 76800,
  2401, 1201, 19202, 38402, 57602, 115202, 76801, 76802, 2402, 1202, 600, 601, 602, 300, 301, 302,
]);
const FACTORY = 3;
/** Other lines that are tried between two returns to the likely ones. */
const EXCURSION = 5;
/** So many bytes with no frame among them rule a line out early. */
const ENOUGH = 900;

/** Six letters, as one number. */
const EARTHA = 0x454152544841;
const ASTRAL = 0x41535452414c;
const SIX_BYTES = 0x1000000000000;

export class Line {
  baud: number;
  parity: number;
  found = false;
  /** The host has asked the receiver to change its line or protocol, and has not met it again. */
  moving = false;
  /** When it was found or lost. */
  since = 0;
  heardAt = 0;
  /** Bytes dropped since the line was last silent for a whole try. */
  private noise = 0;
  private readonly receiver: Receiver;
  /** Where the receiver was last, or is first expected. */
  private home: number;
  private turn = -1;
  private unusual = 0;
  private slotEnd = 0;
  private slotNoise = 0;
  private probeAt = 0;
  private recent = 0;

  constructor(receiver: Receiver, baud: number, parity: number) {
    this.receiver = receiver;
    this.baud = baud;
    this.parity = parity;
    this.home = baud + parity;
  }

  /** Milliseconds that so many bytes take. */
  timeOf(bytes: number): number {
    return (bytes * 11000) / this.baud;
  }

  trouble(): number {
    return this.found ? 0 : !this.noise ? SILENT : this.receiver.options.noParity ? NEEDS_PARITY : GARBLED;
  }

  /** Takes the bytes that belong to no frame. A DeLorme sends only its name until the host sends it back. */
  take(byte: number): void {
    const { output, decoder } = this.receiver;
    decoder.counters.skippedBytes++;
    if (this.noise++ === 0 && this.receiver.counters.losses > 0 && this.turn > 0) {
      // Bytes after a silence are most likely the old receiver, plugged in again.
      this.turn = -1;
      this.slotEnd = Math.min(this.slotEnd, this.receiver.now + 2000);
    }
    this.slotNoise++;
    this.recent = (this.recent % (SIX_BYTES / 256)) * 256 + byte;
    if ((this.recent !== EARTHA && this.recent !== ASTRAL) || output.room() < 8) return;
    for (let scale = SIX_BYTES / 256; scale >= 1; scale /= 256) output.put(Math.floor(this.recent / scale) % 256);
    output.put(13);
    output.put(10);
    this.slotEnd = this.receiver.now + 4000;
  }

  settle(): void {
    this.found = true;
    this.since = this.heardAt = this.receiver.now;
    this.home = this.baud + this.parity;
  }

  lose(): void {
    this.found = false;
    this.since = this.receiver.now;
    this.noise = this.slotEnd = this.unusual = 0;
    this.turn = -1;
  }

  /** Follows the receiver to a new line. If it is not there, the hunt goes on from the old one. */
  move(baud: number, parity: number): void {
    const backlog = this.timeOf(ENOUGH);
    this.receiver.lost();
    this.open(baud + parity);
    this.slotEnd += 2000 + backlog;
    this.slotNoise = -Infinity;
  }

  tick(): void {
    const receiver = this.receiver;
    const now = receiver.now;
    if (this.found) {
      const silence = now - this.heardAt - 2000;
      if (silence < 0) return;
      if (silence > Math.max(4500, receiver.freshness.life()) + this.timeOf(ENOUGH)) return receiver.lost();
      if (silence < this.timeOf(300)) return;
    } else if (now >= this.slotEnd || this.slotNoise > ENOUGH) this.open(this.next());
    if (now < this.probeAt || receiver.output.size > 0) return;
    this.probeAt = now + 1100 + this.timeOf(100);
    // A silent receiver may have gone back to another protocol.
    for (let i = 0; i < receiver.drivers.length; i++) receiver.drivers[i].probe();
  }

  /** Home, the factory settings, a few of the others, and round again. */
  private next(): number {
    const options = this.receiver.options;
    while (options.onLine) {
      this.turn = (this.turn + 1) % (1 + FACTORY + EXCURSION);
      if (this.turn === 0) break;
      const line = LINES[this.turn <= FACTORY ? this.turn - 1 : FACTORY + (this.unusual++ % (LINES.length - FACTORY))];
      if (line !== this.home && (line % 10 === NO_PARITY || !options.noParity)) return line;
    }
    return this.home;
  }

  private open(line: number): void {
    const receiver = this.receiver;
    const changed = line !== this.baud + this.parity || receiver.counters.linesTried === 0;
    this.parity = line % 10;
    this.baud = line - this.parity;
    this.slotEnd = receiver.now + 1600 + this.timeOf(350);
    if (this.slotNoise === 0) this.noise = 0;
    this.slotNoise = 0;
    // A port takes a moment to open.
    this.probeAt = receiver.now + 100;
    if (!changed) return;
    receiver.counters.linesTried++;
    receiver.output.clear();
    receiver.discard();
    if (receiver.options.onLine) receiver.options.onLine(this.baud, this.parity);
  }
}
