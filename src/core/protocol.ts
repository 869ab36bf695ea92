/** What the decoder and a protocol ask of each other. Only `Message`, `Counters` and `Protocol` are public. */
import type { Factory } from "./factory.js";
import type { Clock } from "./navigation/clock.js";
import type { Output } from "./navigation/output.js";
import type { ReceiveRing } from "./receive-ring.js";

/** A frame of any protocol: a reused view, valid until the callback returns. */
export interface Message {
  readonly protocol: string;
  readonly id: number;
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

/** @inline */
export function newCounters(): Counters {
  return { frames: 0, checksumFailures: 0, malformed: 0, overruns: 0, skippedBytes: 0 };
}

/** More bytes are needed. The framer sets the ring's `wake`, and perhaps `lastEnder`, to say which. */
export const WAIT = 0;
/** No frame of this protocol starts at the head. */
export const NO_FRAME = -1;
/** The byte at the head belongs between this protocol's frames. */
export const FILLER = -2;

/** Whose the stream's last frame was, as a framer sees it. */
export const NO_PROTOCOL = 0;
export const OTHER_PROTOCOL = 1;
export const SAME_PROTOCOL = 2;

export interface Framer {
  /** The view that `frame` fills. */
  readonly message: Message;
  /** Bytes that are worth waiting for after a frame. */
  readonly shortest: number;
  /** As in openings.ts. After a byte has been dropped, `frame` finds no frame anywhere else, and counts nothing. */
  readonly openings: Uint8Array;
  /** In the same form, the bytes for which it gives FILLER while the stream is its protocol's. */
  readonly fillers?: Uint8Array;
  /**
   * Looks at the ring's head, and gives the length of the frame there, or WAIT, NO_FRAME or FILLER. With `last` no more
   * bytes can come, so it must not wait. `previous` is NO_PROTOCOL, OTHER_PROTOCOL or SAME_PROTOCOL.
   */
  frame(last: boolean, previous: number): number;
}

export interface Reader {
  /** @internal */
  readonly framer: Framer;
  /** @internal The most satellites that the protocol reports at once. */
  readonly satellites: number;
  /** @internal Merges the frame just found into the fix and sky. */
  interpret(): void;
  /** @internal Reports the epoch still open and forgets the stream. */
  flush(): void;
  /** @internal The date that later fixes take from an earlier report has proved wrong. */
  forgetDate?(): void;
}

/** Takes the bytes that no framer wants. */
export interface Spare {
  /** @internal Takes those from the ring's head up to `end`. Before any callback, the head must be past those taken. */
  take(ring: ReceiveRing, end: number): void;
}

/** How a protocol with no byte boundaries gets the bytes that no framer wants, and hands in what it finds. */
export interface Leftovers {
  /** @internal */
  spare: Spare | undefined;
  /** @internal The reader of the last frame. */
  readonly current: Reader | undefined;
  /** @internal */
  accept(reader: Reader): void;
}

/** What a protocol builds its reader from. Each part of the reader keeps only what it uses. */
export interface DecoderParts extends Leftovers {
  readonly counters: Counters;
  /** @internal */
  readonly ring: ReceiveRing;
  /** @internal */
  readonly clock: Clock;
  /** @internal */
  readonly output: Output;
}

/** `jupiter`, `nmea`, `tsip` or `rtcm`. */
export type Protocol = Factory<DecoderParts, Reader>;
