/**
 * Records that survive a power cut. Each key has two slots, and a write goes to the one that does not hold the newest
 * whole record. The format is in docs/storage.md.
 */
import { crc32, type Checksum } from "./crc32.js";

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
  /** `tidy` has nothing to do at present, so the adapter need not watch the line. */
  readonly isTidy?: boolean;
  /** The CRC-32 of zlib, where the platform has a quicker one than ours. */
  readonly crc32?: Checksum;
}

/** Where a record's content starts in `bytes`. */
export const CONTENT = 10;
/** What `read` gives in place of a length. */
export const ABSENT = -1;
export const TOO_NEW = -2;

/** A damaged slot is copied to the first that is free of its own number plus this, twice this, and so on. */
export const SET_ASIDE = 1024;
const COPIES = 4;

const VERSION = 1;
const CHECKSUM_AT = 0;
const VERSION_AT = 4;
const KEY_AT = 5;
const SEQUENCE_AT = 6;
const LENGTH_AT = 8;
const SEQUENCES = 0x10000;

/** What `check` gives for a slot that is neither empty nor whole. */
const SPOILT = -3;
const NO_KEY = -1;

export class Records {
  readonly bytes: Uint8Array;
  /** Numbers in records are big-endian. */
  readonly view: DataView;
  /** While it stays the same, the buffer holds the same record. */
  reads = 0;
  /** The last `read` met a slot that is neither empty nor whole. After `open`: one that had not been met before. */
  damaged = false;
  private readonly storage: Storage;
  /** The key last read, unless it may not be written; its free slot; and its newest sequence number. */
  private key = NO_KEY;
  private free = 0;
  private sequence = 0;
  /** A key with a damaged slot that could not be set aside, and so must not be overwritten. */
  private readonly held: number[] = [];

  constructor(storage: Storage, largestContent: number) {
    this.storage = storage;
    this.bytes = new Uint8Array(CONTENT + largestContent);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Loads the newest whole record of a key, and gives the length of its content, ABSENT or TOO_NEW. */
  read(key: number): number {
    const slot = 2 * key;
    const first = this.sequenceIn(slot);
    const second = this.sequenceIn(slot + 1);
    const secondIsNewer = isNaN(first) || (second - first + SEQUENCES - 1) % SEQUENCES < SEQUENCES / 2 - 1;
    let side = secondIsNewer ? 1 : 0;
    let length = this.check(slot + side);
    this.reads++;
    this.damaged = length === SPOILT;
    if (length === SPOILT || length === ABSENT) {
      side = 1 - side;
      length = this.check(slot + side);
      if (length === SPOILT) this.damaged = true;
    }
    this.key = length === TOO_NEW || this.held.indexOf(key) >= 0 ? NO_KEY : key;
    this.free = length >= 0 ? 1 - side : 0;
    this.sequence = length >= 0 ? this.view.getUint16(SEQUENCE_AT) : 0;
    return length === SPOILT ? ABSENT : length;
  }

  /** As `read`, at start-up. It checks both slots, and sets aside one that is damaged, so that no write destroys it. */
  open(key: number): number {
    let news = false;
    for (let slot = 2 * key; slot < 2 * key + 2; slot++)
      if (this.check(slot) === SPOILT && this.setAside(slot)) news = true;
    const length = this.read(key);
    this.damaged = news;
    return length;
  }

  /** Replaces the record last read with `length` bytes from CONTENT. False if that failed, or it may not be written. */
  write(length: number): boolean {
    if (this.key === NO_KEY) return false;
    const sequence = (this.sequence + 1) % SEQUENCES;
    this.bytes[VERSION_AT] = VERSION;
    this.bytes[KEY_AT] = this.key;
    this.view.setUint16(SEQUENCE_AT, sequence);
    this.view.setUint16(LENGTH_AT, length);
    this.view.setInt32(CHECKSUM_AT, this.checksum(VERSION_AT, CONTENT + length));
    if (!this.storage.write(2 * this.key + this.free, this.bytes, CONTENT + length)) return false;
    this.free = 1 - this.free;
    this.sequence = sequence;
    this.storage.discard?.(2 * this.key + this.free);
    return true;
  }

  private checksum(start: number, end: number): number {
    return (this.storage.crc32 ?? crc32)(this.bytes, start, end);
  }

  /** NaN unless the slot has a header. */
  private sequenceIn(slot: number): number {
    const size = this.storage.read(slot, this.bytes);
    return size >= CONTENT && this.bytes[KEY_AT] === slot >> 1 ? this.view.getUint16(SEQUENCE_AT) : NaN;
  }

  /** Loads a slot, and gives the length of its content, ABSENT, TOO_NEW or SPOILT. */
  private check(slot: number): number {
    const { bytes, view } = this;
    const size = this.storage.read(slot, bytes);
    if (size === 0) return ABSENT;
    const end = CONTENT + view.getUint16(LENGTH_AT);
    if (end > size || bytes[KEY_AT] !== slot >> 1) return SPOILT;
    // A later format may be longer than any that this one can check.
    if (end > bytes.length) return bytes[VERSION_AT] > VERSION ? TOO_NEW : SPOILT;
    if (this.checksum(VERSION_AT, end) !== view.getInt32(CHECKSUM_AT)) return SPOILT;
    if (bytes[VERSION_AT] > VERSION) return TOO_NEW;
    return bytes[VERSION_AT] === VERSION ? end - CONTENT : SPOILT;
  }

  /** Says whether this damage is news, which it is not if a copy is there already. */
  private setAside(slot: number): boolean {
    const damage = this.fingerprintOf(slot);
    for (let copy = slot + SET_ASIDE; copy <= slot + COPIES * SET_ASIDE; copy += SET_ASIDE) {
      const there = this.fingerprintOf(copy);
      if (there === damage) return false;
      if (!isNaN(there) && copy < COPIES * SET_ASIDE) continue;
      const size = Math.min(this.bytes.length, this.storage.read(slot, this.bytes));
      if (this.storage.write(copy, this.bytes, size)) return true;
      break;
    }
    this.held.push(slot >> 1);
    return true;
  }

  /** NaN for an empty slot. */
  private fingerprintOf(slot: number): number {
    const size = this.storage.read(slot, this.bytes);
    return size > 0 ? this.checksum(0, Math.min(size, this.bytes.length)) : NaN;
  }
}
