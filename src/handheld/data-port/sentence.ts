/** Builds one NMEA sentence at a time, in the ring that it leaves from. */
import * as Char from "../../core/characters.js";
import { TransmitRing } from "../../core/transmit-ring.js";
import type { Label } from "../display/label.js";
import { Fields, writeHex } from "./fields.js";

/** With its line end. The ring has more, since a number or a phrase wants room to spare. */
export const LONGEST_SENTENCE = 82;
const RING = 128;
/** "*", two digits, CR and LF. */
export const ENDING = 5;
const WORD = 4;

// eslint-disable-next-line no-restricted-syntax -- Espruino manages one level.
export class Sentence extends Fields {
  readonly output: TransmitRing;
  private readonly words: Int32Array;

  constructor() {
    const output = new TransmitRing(RING);
    super(output.bytes);
    this.output = output;
    this.words = new Int32Array(output.bytes.buffer);
  }

  /** The ring must be empty. `start` is all that is constant at the start, from the $ on. */
  begin(start: Label, which = 0): this {
    this.text.length = 0;
    this.text.label(start, which);
    return this;
  }

  /** Ends it with its checksum, and lets it go. */
  send(): void {
    const { bytes, length } = this.text;
    writeHex(bytes, length + 1, this.checksum());
    bytes[length] = Char.STAR;
    bytes[length + ENDING - 2] = Char.CR;
    bytes[length + ENDING - 1] = Char.LF;
    this.output.fill(length + ENDING);
  }

  /** Of all but the $. It is taken four letters at a time, with zeros after the last. */
  private checksum(): number {
    const { bytes, length } = this.text;
    const words = this.words;
    let sum = Char.DOLLAR;
    bytes.fill(0, length, length + WORD);
    for (let i = length >> 2; i >= 0; i--) sum ^= words[i];
    sum ^= sum >> 16;
    return (sum ^ (sum >> 8)) & 0xff;
  }
}
