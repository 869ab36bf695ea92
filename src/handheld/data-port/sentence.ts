/** Builds one NMEA sentence at a time, in the ring that it leaves from. */
import * as Char from "../../core/characters.js";
import { TransmitRing } from "../../core/transmit-ring.js";
import type { Label } from "../display/label.js";
import { checksumOf } from "./checksum.js";
import { Fields, writeHex } from "./fields.js";

/** With its line end. The ring has more, since a number or a phrase wants room to spare. */
export const LONGEST_SENTENCE = 82;
const RING = 128;
/** "*", two digits, CR and LF. */
export const ENDING = 5;

// eslint-disable-next-line no-restricted-syntax -- Espruino manages one level.
export class Sentence extends Fields {
  readonly output: TransmitRing;

  constructor() {
    const output = new TransmitRing(RING);
    super(output.bytes);
    this.output = output;
  }

  /** The ring must be empty. `address` is what follows the $. */
  begin(address: Label): this {
    const { text } = this;
    // A label starts with its length, just where the $ belongs.
    text.bytes.set(address);
    text.bytes[0] = Char.DOLLAR;
    text.length = 1 + address[0];
    return this;
  }

  /** Ends it with its checksum, and lets it go. */
  send(): void {
    const { bytes, length } = this.text;
    writeHex(bytes, length + 1, checksumOf(bytes, 1, length));
    bytes[length] = Char.STAR;
    bytes[length + ENDING - 2] = Char.CR;
    bytes[length + ENDING - 1] = Char.LF;
    this.output.fill(length + ENDING);
  }
}
