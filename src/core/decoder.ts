/**
 * Bytes in; messages, fixes and skies out.
 *
 * Each framer is shown the head of the ring, the protocol of the last frame first. A frame is consumed whole, so its
 * payload is never taken for another protocol. When nobody claims the head, one byte is dropped and the rest is scanned
 * again, which finds an intact frame that began inside a damaged one.
 */
import { Clock } from "./navigation/clock.js";
import { Fix } from "./navigation/fix.js";
import { Sky } from "./navigation/sky.js";
import { TimeMark } from "./navigation/time-mark.js";
import { FILLER, NO_FRAME, WAIT, type Message, type Protocol, type Reader } from "./protocol.js";
import { ReceiveRing } from "./receive-ring.js";

/** Every argument is a reused object. Copy what must outlive the call, and do not push from inside one. */
export interface DecoderCallbacks {
  /** Once per epoch, also when there is no position: see `Fix.mode`. */
  onFix?(fix: Fix): void;
  onSky?(sky: Sky): void;
  /** Every intact frame, before it is merged. */
  onMessage?(message: Message): void;
  onTimeMark?(mark: TimeMark): void;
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

export interface Counters {
  frames: number;
  checksumFailures: number;
  /** Frames that were cut off, or whose length or values are impossible. */
  malformed: number;
  /** Frames longer than the protocol or the ring allows. */
  overruns: number;
  /** Bytes that belonged to no intact frame. */
  skippedBytes: number;
}

export class Decoder {
  /** The latest fix. */
  readonly fix: Fix = new Fix();
  /** Complete during `onSky`. */
  readonly sky: Sky;
  readonly counters: Counters = { frames: 0, checksumFailures: 0, malformed: 0, overruns: 0, skippedBytes: 0 };
  /** @internal */
  readonly mark: TimeMark = new TimeMark();
  /** @internal */
  readonly ring: ReceiveRing;
  /** @internal */
  readonly clock: Clock;
  /** @internal The reader of the last frame. */
  current: Reader | undefined = undefined;
  /** @internal Whether bytes were dropped since the last frame. */
  gap = false;
  /** @internal Takes the bytes that no framer wants, for a protocol with no byte boundaries. */
  spare: { take(byte: number): void } | undefined = undefined;
  private readonly readers: Reader[] = [];
  private readonly to: DecoderCallbacks;

  constructor(options: DecoderOptions) {
    const { capacity = 1024, satellites: most = Infinity } = options;
    if (!(capacity >= 256)) throw new Error("capacity is below 256");
    this.to = options;
    this.ring = new ReceiveRing(capacity);
    this.clock = new Clock(options.notBefore || 0);
    let satellites = 0;
    for (let i = 0; i < options.protocols.length; i++) {
      this.readers[i] = options.protocols[i](this);
      satellites = Math.max(satellites, this.readers[i].satellites);
    }
    this.sky = new Sky(Math.min(satellites, most));
  }

  /** Decodes the first `length` bytes. Fastest when the whole array fits in the ring. */
  push(bytes: Uint8Array, length?: number): void {
    const ring = this.ring;
    const size = bytes.length;
    if (length === undefined) length = size;
    else if (!(length >= 0 && length <= size)) throw new Error("length out of range");
    if (ring.tail + size < ring.capacity || ring.wrap() > size) {
      // Taking a part would allocate, so what is beyond `length` is copied too, and then overwritten.
      ring.bytes.set(bytes, ring.tail);
      if ((ring.tail += length) >= ring.wake) this.scan(false);
      return;
    }
    const target = ring.bytes;
    for (let i = 0; i < length;) {
      let tail = ring.tail;
      const end = Math.min(length, i + ring.capacity - tail);
      while (i < end) target[tail++] = bytes[i++];
      ring.tail = tail;
      this.scan(false);
    }
  }

  pushByte(byte: number): void {
    const ring = this.ring;
    ring.bytes[ring.tail] = byte;
    if (++ring.tail >= ring.wake && (byte <= ring.lastEnder || ring.tail === ring.capacity)) this.scan(false);
  }

  /** End of input: decodes what is held and reports the epoch still open. Another stream may follow. */
  flush(): void {
    this.scan(true);
    for (let i = 0; i < this.readers.length; i++) this.readers[i].flush();
    this.current = undefined;
    this.ring.wake = 0;
    this.gap = false;
  }

  private scan(last: boolean): void {
    const ring = this.ring;
    const tail = ring.tail;
    ring.lastEnder = 255;
    while (ring.head < ring.tail) {
      // A ring that is full of one frame cannot wait for more of it.
      const stuck = last || (tail === ring.capacity && ring.tail - ring.head === tail);
      let reader = this.current;
      let length = reader ? reader.framer.frame(stuck, true) : NO_FRAME;
      if (length === NO_FRAME) {
        for (let i = 0; length === NO_FRAME && i < this.readers.length; i++) {
          reader = this.readers[i];
          if (reader !== this.current) length = reader.framer.frame(stuck, false);
        }
      }
      if (length > 0) {
        ring.head += length;
        this.gap = false;
        this.accept(reader as Reader);
      } else if (length === WAIT) {
        // Wrapping early, while little is held, is cheaper than waiting until the ring is full.
        if (
          ring.wake > ring.capacity ||
          (tail > ring.capacity >> 1 && (tail - ring.head < 24 || tail === ring.capacity))
        )
          ring.wrap();
        return;
      } else this.skip(length === FILLER);
    }
    ring.head = ring.tail = 0;
    ring.wake = this.current ? this.current.framer.shortest : 0;
  }

  private skip(filler: boolean): void {
    const byte = this.ring.bytes[this.ring.head++];
    if (filler) return;
    // The framer that was waiting has given up.
    this.ring.lastEnder = 255;
    this.gap = true;
    if (this.spare) this.spare.take(byte);
    else this.counters.skippedBytes++;
  }

  /** @internal */
  accept(reader: Reader): void {
    this.counters.frames++;
    if (reader !== this.current && reader.satellites > 0) {
      // Corrections may share a line with a receiver's output, so only a receiver's protocol takes over.
      if (this.current) this.current.flush();
      this.current = reader;
    }
    if (this.to.onMessage) this.to.onMessage(reader.framer.message);
    reader.interpret();
  }

  /** @internal */
  reportFix(): void {
    if (this.to.onFix) this.to.onFix(this.fix);
  }

  /** @internal */
  reportSky(): void {
    if (this.to.onSky) this.to.onSky(this.sky);
  }

  /** @internal */
  reportMark(): void {
    if (this.to.onTimeMark) this.to.onTimeMark(this.mark);
  }
}
