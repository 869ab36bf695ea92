import { NO_ROOM, SENT, type SendResult } from "./range-check.js";

/** Bytes waiting for the UART. A message goes in whole or not at all. */
export class TransmitRing {
  /** Bytes waiting. */
  size = 0;
  /** Messages refused for lack of room. */
  overruns = 0;
  /** @internal */
  readonly bytes: Uint8Array;
  private head = 0;

  /** The default holds the longest message. */
  constructor(capacity = 896) {
    this.bytes = new Uint8Array(capacity);
  }

  /** Bytes that would still fit. */
  room(): number {
    return this.bytes.length - this.size;
  }

  write(source: Uint8Array, length: number = source.length): SendResult {
    if (!this.reserve(length)) return NO_ROOM;
    const bytes = this.bytes;
    const capacity = bytes.length;
    const tail = this.head + this.size;
    for (let i = 0; i < length; i++) bytes[(tail + i) % capacity] = source[i];
    this.size += length;
    return SENT;
  }

  /** The next byte to send, or -1. */
  readByte(): number {
    if (this.size === 0) return -1;
    const byte = this.bytes[this.head];
    this.head = (this.head + 1) % this.bytes.length;
    this.size--;
    return byte;
  }

  /** Moves up to `limit` bytes into `target` and says how many. */
  read(target: Uint8Array, limit: number = target.length): number {
    const count = Math.min(limit, target.length, this.size);
    for (let i = 0; i < count; i++) target[i] = this.readByte();
    return count;
  }

  clear(): void {
    this.size = 0;
  }

  /** @internal Where in `bytes` those that wait start. They may run round its end. */
  get start(): number {
    return this.head;
  }

  /** @internal So many have been taken from `bytes` directly. */
  skip(count: number): void {
    this.head = (this.head + count) % this.bytes.length;
    this.size -= count;
  }

  /** @internal The ring was empty, and so many have been put at the start of `bytes` directly. */
  fill(count: number): void {
    this.head = 0;
    this.size = count;
  }

  /** @internal Whether `length` calls of `put` may follow. */
  reserve(length: number): boolean {
    if (length <= this.room()) return true;
    this.overruns++;
    return false;
  }

  /** @internal */
  peek(index: number): number {
    return this.bytes[(this.head + index) % this.bytes.length];
  }

  /** @internal */
  put(byte: number): void {
    this.bytes[(this.head + this.size) % this.bytes.length] = byte;
    this.size++;
  }
}
