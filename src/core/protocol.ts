/** What the decoder and a protocol ask of each other. docs/extending.md shows how to write one. */
import type { Factory } from "./factory.js";
import type { Clock } from "./navigation/clock.js";
import type { Leader, Output } from "./navigation/output.js";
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

/** More bytes are needed. The framer may set the ring's `wake` to say how many. */
export const WAIT = 0;
/** No frame of this protocol starts at the head. */
export const NO_FRAME = -1;
/** The byte at the head belongs between this protocol's frames. */
export const FILLER = -2;

/** Whose the stream's last frame was, as a framer sees it. */
export const NO_PROTOCOL = 0;
export const OTHER_PROTOCOL = 1;
export const SAME_PROTOCOL = 2;

/** Finds a protocol's frames in the ring. */
export interface Framer {
  /** The view that `frame` fills. Its `protocol` is the protocol's name. */
  readonly message: Message;
  /** @internal Bytes that are worth waiting for after a frame. */
  readonly shortest?: number;
  /** Three bytes for each way in which a frame starts: its first byte, and the least and the greatest second byte. */
  readonly openings: Uint8Array;
  /** @internal In the same form, the bytes for which it gives FILLER while the stream is its protocol's. */
  readonly fillers?: Uint8Array;
  /**
   * Looks at the ring's head. If an intact frame is there, fills `message` and gives the frame's length. Otherwise gives
   * NO_FRAME or WAIT. With `last` no more bytes can come, and the decoder counts a WAIT as a malformed frame.
   */
  frame(last: boolean): number;
  /** @internal It may give FILLER too. `previous` is NO_PROTOCOL, OTHER_PROTOCOL or SAME_PROTOCOL. */
  frame(last: boolean, previous: number): number;
}

/** Turns a protocol's frames into fixes, skies and time marks. */
export interface Reader {
  readonly framer: Framer;
  /** The most satellites that the protocol reports at once. */
  readonly satellites: number;
  /** For a protocol that a receiver sends beside NMEA. Without it, a frame of either ends the other's stream. */
  readonly leader?: Leader;
  /** Takes the frame just found into the `output`. */
  interpret(): void;
  /** The stream has ended. Reports any epoch that is still open, and forgets what it knew. */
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
  readonly ring: ReceiveRing;
  readonly clock: Clock;
  readonly output: Output;
}

/** Makes the reader of one protocol: `jupiter`, `nmea`, `tsip`, `ubx`, `rtcm`, or your own. */
export type Protocol = Factory<DecoderParts, Reader>;
