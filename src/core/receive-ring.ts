/** As `lastEnder`, it rules no byte out. */
export const ANY_BYTE = 255;

/**
 * Received bytes that are not yet decoded, from `head` to `tail`. The ring wraps by moving them to the front, so a
 * frame is always in one piece and is read where it lies.
 */
export class ReceiveRing {
  readonly capacity: number;
  readonly bytes: Uint8Array;
  /** @internal */
  readonly unsigned: Uint16Array;
  /** @internal */
  readonly signed: Int16Array;
  head = 0;
  tail = 0;
  /** Scanning again is pointless until `tail` reaches this. It is all that a framer may change. */
  wake = 1;
  /** @internal For a frame of unknown length: a byte above this cannot end it. */
  lastEnder: number = ANY_BYTE;
  /** @internal Whether bytes were dropped between the last frame and `head`. */
  gap = false;

  /** @internal */
  constructor(capacity: number) {
    // One word more, so that a framer may put a sentinel at `tail`.
    const buffer = new ArrayBuffer((capacity + 3) & ~1);
    this.capacity = capacity;
    this.bytes = new Uint8Array(buffer);
    this.unsigned = new Uint16Array(buffer);
    this.signed = new Int16Array(buffer);
  }

  /** @internal Moves what is held to the front, which also puts `head` on a word boundary. Gives the room left. */
  wrap(): number {
    const bytes = this.bytes;
    const head = this.head;
    const held = this.tail - head;
    if (head > 0) for (let i = 0; i < held; i++) bytes[i] = bytes[head + i];
    this.head = 0;
    this.tail = held;
    this.wake -= head;
    return this.capacity - held;
  }
}
