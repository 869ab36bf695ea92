/** Writes frames of Jupiter binary to a transmit ring. */
import { only, OUT_OF_RANGE, UNSAFE_CHECKSUM, whole, type SendResult } from "../range-check.js";
import type { TransmitRing } from "../transmit-ring.js";
import * as header from "./frame.js";
import { sumWords } from "./checksum.js";
import { HEADER_WORDS, JUPITER, MOST_DATA_WORDS, type JupiterFrame } from "./frame.js";

const EVERY_MESSAGE = 0xffff;
/** Sequence numbers have 15 bits. */
const LAST_SEQUENCE = 0x7fff;

/** The firmware mishandles the checksums 0 and 0x8000. */
function tripsFirmware(sum: number): boolean {
  return (sum & 0x7fff) === 0;
}

/** Builds one frame at a time: a message's `begin`, its setters, then `send`. Fields that are not set are 0. */
export class JupiterWriter implements JupiterFrame {
  readonly protocol: string = JUPITER;
  id = 0;
  /** Cleared by `begin`. After `send`, the identifier bits are those that went out. */
  flags = 0;
  count = 0;
  origin = -1;
  readonly unsigned: Uint16Array;
  readonly signed: Int16Array;
  outOfRange = false;
  private readonly bytes: Uint8Array;
  private sequenceWord = 0;
  private nextSequence = 1;

  /** A host that never sends an almanac or an oscillator table needs only 40 data words. */
  constructor(dataWords: number = MOST_DATA_WORDS) {
    const buffer = new ArrayBuffer(2 * dataWords + 12);
    this.bytes = new Uint8Array(buffer);
    this.unsigned = new Uint16Array(buffer);
    this.signed = new Int16Array(buffer);
  }

  /** Starts a frame of `count` data words. `sequenceWord` gets the next sequence number, unless it is 0. */
  begin(id: number, count = 0, sequenceWord = 0): void {
    this.outOfRange = false;
    this.id = whole(this, id, 0, 0xffff);
    this.count = whole(this, count, 0, this.unsigned.length - 6);
    this.flags = 0;
    this.unsigned.fill(0, HEADER_WORDS, HEADER_WORDS + this.count);
    this.sequenceWord = sequenceWord;
    if (sequenceWord) put(this, sequenceWord, 1, this.nextSequence);
  }

  /** Sets a data word of a message that has no layout. */
  setWord(word: number, value: number): void {
    put(this, word, 1, whole(this, value, -0x8000, 0xffff));
  }

  /** Asks for a message once. */
  query(id: number): void {
    this.begin(id);
    this.flags = header.QUERY;
  }

  /** Starts a message with its present timing. */
  connect(id: number): void {
    this.begin(id);
    this.flags = header.CONNECT;
  }

  /** Stops a message, or by default all of them. */
  disconnect(id: number = EVERY_MESSAGE): void {
    this.begin(id);
    this.flags = header.DISCONNECT;
  }

  /** Sets a message's timing; add CONNECT to `flags` to start it too. `offset` is seconds into the minute. */
  log(id: number, interval: number, onUpdate = false, offset = 0): void {
    // All zeros mean "once", and would have the checksum 0.
    if (interval === 0 && !onUpdate && offset === 0) return this.query(id);
    this.begin(id, 3);
    this.flags = header.LOG;
    put(this, 6, 1, onUpdate ? 1 : 0);
    put(this, 7, 1, whole(this, interval, 0, 0xffff));
    put(this, 8, 1, whole(this, offset, 0, 60));
  }

  /** A receiver's answer to a request: ACK if `accepted`, else NAK. */
  reply(id: number, identifier: number, accepted: boolean): void {
    this.begin(id);
    this.flags = (accepted ? header.ACK : header.NAK) | whole(this, identifier, 0, header.IDENTIFIER);
  }

  /** Queues the frame. The sequence number and the identifier move on by one where a checksum would be unsafe. */
  send(ring: TransmitRing): SendResult {
    if (this.outOfRange) return OUT_OF_RANGE;
    const words = this.unsigned;
    const end = HEADER_WORDS + this.count;
    if (this.count > 0) {
      const sequence = this.sequenceWord - 1;
      if (tripsFirmware(sumWords(words, HEADER_WORDS, end))) {
        if (sequence > 0) words[sequence] = (words[sequence] + 1) & LAST_SEQUENCE;
        else if (this.flags & header.LOG) return UNSAFE_CHECKSUM;
      }
      if (sequence > 0) this.nextSequence = (words[sequence] + 1) & LAST_SEQUENCE;
      words[end] = -sumWords(words, HEADER_WORDS, end);
    }
    if (tripsFirmware(header.SYNC + this.id + this.count + this.flags)) {
      this.flags = (this.flags & ~header.IDENTIFIER) | ((this.flags + 1) & header.IDENTIFIER);
    }
    words[0] = header.SYNC;
    words[1] = this.id;
    words[2] = this.count;
    words[3] = this.flags;
    words[4] = -sumWords(words, 0, 4);
    return ring.write(this.bytes, 2 * (this.count > 0 ? end + 1 : HEADER_WORDS));
  }
}

/** Stores an integer in `size` words, low word first. */
export function put(writer: JupiterWriter, word: number, size: number, value: number): void {
  if (!only(writer, 1, word >= 6 && word + size <= 6 + writer.count)) return;
  for (let i = 0; i < size; i++) {
    const high = Math.floor(value / 65536);
    writer.unsigned[word - 1 + i] = value - high * 65536;
    value = high;
  }
}

/** `word + 0.5` is the high byte. */
export function putByte(writer: JupiterWriter, word: number, value: number): void {
  const at = Math.floor(word);
  const shift = word > at ? 8 : 0;
  put(writer, at, 1, (writer.unsigned[at - 1] & ~(255 << shift)) | ((value & 255) << shift));
}
