/**
 * Records that survive a power cut. Each key has two slots, and a write goes to the one that does not hold the newest
 * whole record. The format is in docs/storage.md.
 */

/** Numbered slots of bytes. A write that is cut short may leave anything in its own slot, and must not harm another. */
export interface Storage {
  /** Copies as much of the slot as fits. Gives its whole length, which is 0 if it was never written. */
  read(slot: number, target: Uint8Array): number;
  /** Replaces the slot with the first `length` bytes, and says whether that worked. */
  write(slot: number, source: Uint8Array, length: number): boolean;
  /** A slot is no longer needed. Where room is short, it may be emptied. */
  discard?(slot: number): void;
  /** An adapter calls this while the receiver's line is quiet. It may do one slow thing, such as an erasure. */
  tidy?(): void;
}

/** Where a record's content starts in `bytes`. */
export const CONTENT = 10;
/** What `read` gives in place of a length. */
export const ABSENT = -1;
export const TOO_NEW = -2;

const VERSION = 1;
const VERSION_AT = 4;
const KEY_AT = 5;
const SEQUENCE_AT = 6;
const LENGTH_AT = 8;

function crcTable(): Int32Array {
  const table = new Int32Array(256);
  for (let i = 0; i < 256; i++) {
    let crc = i;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    table[i] = crc;
  }
  return table;
}

const CRC_TABLE = /*#__PURE__*/ crcTable();

/** The CRC-32 of zlib, over what follows the checksum itself. */
function checksum(bytes: Uint8Array, end: number): number {
  const table = CRC_TABLE;
  let crc = -1;
  let i = VERSION_AT;
  while (i < end) crc = table[(crc ^ bytes[i++]) & 255] ^ (crc >>> 8);
  return ~crc;
}

export class Records {
  readonly bytes: Uint8Array;
  /** Numbers in records are big-endian. */
  readonly view: DataView;
  /** While it stays the same, the buffer holds the same record. */
  reads = 0;
  private readonly storage: Storage;
  /** The key last read, or -1 if it may not be written; its free slot; and its newest sequence number. */
  private key = -1;
  private free = 0;
  private sequence = 0;

  constructor(storage: Storage, largestContent: number) {
    this.storage = storage;
    this.bytes = new Uint8Array(CONTENT + largestContent);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Loads the newest whole record of a key, and gives the length of its content, ABSENT or TOO_NEW. */
  read(key: number): number {
    this.reads++;
    const first = this.load(key, 0) > 0 ? this.view.getUint16(SEQUENCE_AT) : NaN;
    const second = this.load(key, 1) > 0 ? this.view.getUint16(SEQUENCE_AT) : NaN;
    const newer = isNaN(first) || ((second - first) << 16) >> 16 > 0 ? 1 : 0;
    for (let turn = 0; turn < 2; turn++) {
      const side = newer ^ turn;
      const size = this.load(key, side);
      const end = CONTENT + this.view.getUint16(LENGTH_AT);
      if (end > size) continue;
      // A later format may be longer than any that this one can check.
      const whole = end <= this.bytes.length && checksum(this.bytes, end) === this.view.getInt32(0);
      if (this.bytes[VERSION_AT] > VERSION && (whole || end > this.bytes.length)) {
        this.key = -1;
        return TOO_NEW;
      }
      if (!whole || this.bytes[VERSION_AT] !== VERSION) continue;
      this.open(key, side ^ 1, this.view.getUint16(SEQUENCE_AT));
      return end - CONTENT;
    }
    this.open(key, 0, 0);
    return ABSENT;
  }

  /** Replaces the record last read with `length` bytes from CONTENT. False if that failed, or it was TOO_NEW. */
  write(length: number): boolean {
    if (this.key < 0) return false;
    const sequence = (this.sequence + 1) & 0xffff;
    this.bytes[VERSION_AT] = VERSION;
    this.bytes[KEY_AT] = this.key;
    this.view.setUint16(SEQUENCE_AT, sequence);
    this.view.setUint16(LENGTH_AT, length);
    this.view.setInt32(0, checksum(this.bytes, CONTENT + length));
    if (!this.storage.write(2 * this.key + this.free, this.bytes, CONTENT + length)) return false;
    this.open(this.key, this.free ^ 1, sequence);
    this.storage.discard?.(2 * this.key + this.free);
    return true;
  }

  private open(key: number, free: number, sequence: number): void {
    this.key = key;
    this.free = free;
    this.sequence = sequence;
  }

  /** The slot's length if it has a header for this key, or else 0. */
  private load(key: number, side: number): number {
    const size = this.storage.read(2 * key + side, this.bytes);
    return size >= CONTENT && this.bytes[KEY_AT] === key ? size : 0;
  }
}
