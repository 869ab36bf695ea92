/** The line on which the receiver was last heard, kept through a power cut. The format is in docs/storage.md. */
import { EVEN_PARITY, NO_PARITY, SEARCHING } from "../../core/receiver/codes.js";
import type { Receiver } from "../../core/receiver/receiver.js";
import { CONTENT, Records, type Storage } from "../../core/storage/records.js";

/** Where `startHandheld` looks for the receiver first. */
export interface LineMemory {
  readonly baud: number;
  readonly parity: number;
  /** From now on, it takes note of where this receiver is heard. */
  watch(receiver: Receiver): void;
}

const KEY = 15;
const BAUD_AT = CONTENT;
const PARITY_AT = CONTENT + 4;
const LENGTH = 5;
/** A later release may add to the content. */
const LARGEST_CONTENT = 16;

const USUAL_BAUD = 9600;
const SLOWEST = 300;
const FASTEST = 921600;

function isLine(baud: number, parity: number): boolean {
  return baud >= SLOWEST && baud <= FASTEST && baud % 10 === 0 && parity <= EVEN_PARITY;
}

class LastLine implements LineMemory {
  baud = USUAL_BAUD;
  parity: number = NO_PARITY;
  private readonly records: Records;

  constructor(storage: Storage) {
    this.records = new Records(storage, LARGEST_CONTENT);
    // A damaged record is not worth setting aside: the search finds the line again.
    if (this.records.read(KEY) < LENGTH) return;
    const baud = this.records.view.getUint32(BAUD_AT);
    const parity = this.records.bytes[PARITY_AT];
    if (!isLine(baud, parity)) return;
    this.baud = baud;
    this.parity = parity;
  }

  watch(receiver: Receiver): void {
    receiver.attach({ tick: () => this.note(receiver) });
  }

  /** A write that fails is not tried again until the line changes. */
  private note({ state, baud, parity }: Receiver): void {
    if (state === SEARCHING || (baud === this.baud && parity === this.parity)) return;
    this.baud = baud;
    this.parity = parity;
    this.records.view.setUint32(BAUD_AT, baud);
    this.records.bytes[PARITY_AT] = parity;
    this.records.write(LENGTH);
  }
}

/** For the option `lineMemory` of `startHandheld`. */
export function lastLine(storage: Storage): LineMemory {
  return new LastLine(storage);
}
