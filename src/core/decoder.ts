/**
 * Bytes in; messages, fixes and skies out.
 *
 * Each framer is shown the head of the ring, the protocol of the last frame first. A frame is consumed whole, so its
 * payload is never taken for another protocol. When nobody claims the head, bytes are dropped up to the next that could
 * open a frame, which finds an intact frame that began inside a damaged one.
 */
import { Clock } from "./navigation/clock.js";
import type { Fix } from "./navigation/fix.js";
import { Output, type NavigationCallbacks } from "./navigation/output.js";
import { Sky } from "./navigation/sky.js";
import { findOpening } from "./openings.js";
import { FILLER, newCounters, NO_FRAME, NO_PROTOCOL, OTHER_PROTOCOL, SAME_PROTOCOL, WAIT } from "./protocol.js";
import type { Counters, DecoderParts, Message, Protocol, Reader, Spare } from "./protocol.js";
import { ANY_BYTE, ReceiveRing } from "./receive-ring.js";
import { beginStream, changeReader, endStream } from "./streams.js";

export type { Counters };

/** So few bytes that moving them to the ring's front costs next to nothing. */
const FEW_BYTES = 24;

/** Every argument is a reused object. Copy what must outlive the call, and do not push from inside one. */
export interface DecoderCallbacks extends NavigationCallbacks {
  /** Every intact frame, before it is merged. */
  onMessage?(message: Message): void;
}

export interface DecoderOptions extends DecoderCallbacks {
  protocols: readonly Protocol[];
  /** Earlier dates move forward by whole eras of 1024 weeks. In milliseconds since 1970. */
  notBefore?: number;
  /** Bytes in the receive ring: 1024 by default, and at least 256. A longer frame is an overrun. */
  capacity?: number;
  /** Lowers the room in the sky, which is otherwise what the protocols need. */
  satellites?: number;
}

export class Decoder implements DecoderParts {
  /** The latest fix. */
  readonly fix: Fix;
  /** Complete during `onSky`. */
  readonly sky: Sky;
  readonly counters: Counters = newCounters();
  /** These three are for its protocols. */
  readonly output: Output;
  readonly ring: ReceiveRing;
  readonly clock: Clock;
  /** @internal The reader of the last frame; but NMEA's, on a line that it shares. */
  current: Reader | undefined = undefined;
  /** @internal Takes the bytes that no framer wants, for a protocol with no byte boundaries. */
  spare: Spare | undefined = undefined;
  /** @internal In the order of the protocols. */
  readonly readers: Reader[] = [];
  /** Those of all the framers. */
  private readonly openings: Uint8Array;
  private readonly to: DecoderCallbacks;

  constructor(options: DecoderOptions) {
    const { capacity = 1024, satellites: most = Infinity } = options;
    if (!(capacity >= 256)) throw new Error("capacity is below 256");
    this.to = options;
    this.ring = new ReceiveRing(capacity);
    this.clock = new Clock(options.notBefore || 0);
    this.output = new Output(options);
    let satellites = 0;
    const openings: number[] = [];
    for (let i = 0; i < options.protocols.length; i++) {
      const reader = options.protocols[i](this);
      this.readers[i] = reader;
      satellites = Math.max(satellites, reader.satellites);
      for (let n = 0; n < reader.framer.openings.length; n++) openings.push(reader.framer.openings[n]);
    }
    this.openings = new Uint8Array(openings);
    this.sky = new Sky(Math.min(satellites, most));
    this.output.sky = this.sky;
    this.fix = this.output.fix;
    beginStream(this);
  }

  /** Decodes the first `length` bytes. Fastest when the whole array fits in the ring. */
  push(bytes: Uint8Array, length?: number): void {
    const ring = this.ring;
    const size = bytes.length;
    // An ArrayBuffer has no length, and only a string has `charAt`. On XS, `typeof` would allocate.
    if (size === undefined || (bytes as unknown as { charAt?: unknown }).charAt)
      throw new TypeError("push takes a Uint8Array");
    if (length === undefined) length = size;
    else if (!(length >= 0 && length <= size)) throw new Error("length out of range");
    if (ring.tail + size < ring.capacity || ring.wrap() > size) {
      // Taking a part would allocate, so what is beyond `length` is copied too, and then overwritten.
      ring.bytes.set(bytes, ring.tail);
      ring.tail += length;
      if (ring.tail >= ring.wake) this.scan(false);
      return;
    }
    const target = ring.bytes;
    for (let i = 0; i < length;) {
      let tail = ring.tail;
      const end = Math.min(length, i + ring.capacity - tail);
      for (; i < end; i++, tail++) target[tail] = bytes[i];
      ring.tail = tail;
      this.scan(false);
    }
  }

  pushByte(byte: number): void {
    const ring = this.ring;
    ring.bytes[ring.tail] = byte;
    ring.tail++;
    if (ring.tail >= ring.wake && (byte <= ring.lastEnder || ring.tail === ring.capacity)) this.scan(false);
  }

  /** End of input: decodes what is held and reports the epoch still open. Another stream may follow. */
  flush(): void {
    this.scan(true);
    endStream(this);
    for (let i = 0; i < this.readers.length; i++) this.readers[i].flush();
    this.current = undefined;
    this.ring.wake = 0;
    this.ring.gap = false;
  }

  private scan(last: boolean): void {
    const ring = this.ring;
    const tail = ring.tail;
    ring.lastEnder = ANY_BYTE;
    // A ring that is full of one frame cannot wait for more of it.
    for (let stuck = last || tail - ring.head === ring.capacity; ring.head < ring.tail; stuck = last) {
      let reader = this.current;
      let length = reader ? reader.framer.frame(stuck, SAME_PROTOCOL) : NO_FRAME;
      if (length === NO_FRAME) {
        const previous = reader ? OTHER_PROTOCOL : NO_PROTOCOL;
        for (let i = 0; length === NO_FRAME && i < this.readers.length; i++) {
          reader = this.readers[i];
          if (reader !== this.current) length = reader.framer.frame(stuck, previous);
        }
        // A careless framer must not break into another's stream with bytes that have not come.
        if (length > tail - ring.head) length = NO_FRAME;
      }
      if (length > 0) {
        ring.head += length;
        ring.gap = false;
        this.accept(reader as Reader);
      } else if (length === WAIT && !stuck) {
        if (ring.wake <= ring.capacity) {
          // Wrapping early, while little is held, is cheaper than waiting until the ring is full.
          if (tail > ring.capacity >> 1 && (tail - ring.head < FEW_BYTES || tail === ring.capacity)) ring.wrap();
        } else {
          ring.wrap();
          // A framer that waits for more than the ring holds would never be woken.
          if (!(ring.wake <= ring.capacity)) ring.wake = 0;
        }
        return;
      } else if (length === FILLER) ring.head++;
      else {
        if (length === WAIT) this.counters.malformed++;
        this.skip(ring);
      }
    }
    ring.head = 0;
    ring.tail = 0;
    ring.wake = (this.current && this.current.framer.shortest) || 0;
  }

  /** Drops the bytes up to the next opening. Any filler among them is neither counted nor spare. */
  private skip(ring: ReceiveRing): void {
    const end = findOpening(ring.bytes, ring.head + 1, ring.tail, this.openings);
    const fillers = this.current && this.current.framer.fillers;
    // The framer that was waiting has given up.
    ring.lastEnder = ANY_BYTE;
    ring.gap = true;
    do {
      const stop = fillers ? findOpening(ring.bytes, ring.head, end, fillers) : end;
      if (!this.spare) this.counters.skippedBytes += stop - ring.head;
      else if (stop > ring.head) this.spare.take(ring, stop);
      // A callback may have flushed the decoder, which empties the ring.
      if (ring.tail === 0) return;
      ring.head = stop < end ? stop + 1 : end;
    } while (ring.head < end);
  }

  /** @internal */
  accept(reader: Reader): void {
    this.counters.frames++;
    // Corrections may share a line with a receiver's output, so only a receiver's protocol takes over.
    if (reader !== this.current && reader.satellites > 0) changeReader(this, reader);
    if (this.to.onMessage) this.to.onMessage(reader.framer.message);
    reader.interpret();
  }
}
