/** One direction of a serial line. Bytes take their time, and arrive as garbage if the two ends disagree. */
import { NO_PARITY } from "../core/index.js";
import type { World } from "./world.js";

export interface LineSettings {
  baud: number;
  /** NO_PARITY, ODD_PARITY or EVEN_PARITY. */
  parity: number;
}

const secondsPerByte = ({ baud, parity }: LineSettings): number => (parity ? 11 : 10) / baud;

export class Wire {
  private queue: number[] = [];
  /** Time already spent on the first byte, and the part of a garbage byte that is owed. */
  private spent = 0;
  private owed = 0;

  /** A host's UART without parity takes a parity bit for a bad stop bit, and keeps the byte. A receiver's does not. */
  constructor(
    private readonly world: World,
    private readonly endsAtHost = false,
  ) {}

  add(bytes: Uint8Array): void {
    for (const byte of bytes) this.queue.push(byte);
  }

  clear(): void {
    this.queue = [];
  }

  /** The bytes that are waiting. */
  get size(): number {
    return this.queue.length;
  }

  garbles(sender: LineSettings, listener: LineSettings): boolean {
    const framed = sender.parity === listener.parity || (this.endsAtHost && listener.parity === NO_PARITY);
    return sender.baud !== listener.baud || !framed;
  }

  /** In seconds. */
  backlog(sender: LineSettings): number {
    return this.queue.length * secondsPerByte(sender);
  }

  /** Appends to `arrived` what gets through in this time. */
  pass(seconds: number, sender: LineSettings, listener: LineSettings, arrived: number[]): void {
    if (this.queue.length === 0) return;
    const { faults, random } = this.world;
    const count = Math.floor((this.spent + seconds) / secondsPerByte(sender));
    const sent = this.queue.splice(0, count);
    const garbled = this.garbles(sender, listener);
    this.spent = this.queue.length ? this.spent + seconds - count * secondsPerByte(sender) : 0;
    for (const byte of faults.unplugged ? [] : sent) {
      if (garbled) {
        // A faster listener sees a byte for each falling edge, of which there are about three.
        for (this.owed += Math.min(3, listener.baud / sender.baud); this.owed >= 1; this.owed--)
          arrived.push(Math.floor(256 * random()));
      } else if (!(faults.droppedBytes && random() < faults.droppedBytes)) {
        arrived.push(faults.bitErrors && random() < faults.bitErrors ? byte ^ (1 << (8 * random())) : byte);
      }
    }
  }
}
