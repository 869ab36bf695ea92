/** What the decoder asks of a protocol. Only `Message` and `Protocol` are public. */
import type { Decoder } from "./decoder.js";

/** A frame of any protocol: a reused view, valid until the callback returns. */
export interface Message {
  readonly protocol: string;
  readonly id: number;
}

/** More bytes are needed. The framer sets the ring's `wake`, and perhaps `lastEnder`, to say which. */
export const WAIT = 0;
/** No frame of this protocol starts at the head. */
export const NO_FRAME = -1;
/** The byte at the head belongs between this protocol's frames. */
export const FILLER = -2;

export interface Framer {
  /** The view that `frame` fills. */
  readonly message: Message;
  /** Bytes that are worth waiting for after a frame. */
  readonly shortest: number;
  /**
   * Looks at the ring's head, and gives the length of the frame there or one of the codes above. With `last` no more
   * bytes can come, so it must not wait. `current` says that the frame before was of this protocol.
   */
  frame(last: boolean, current: boolean): number;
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

/** `jupiter`, `nmea`, `tsip` or `rtcm`. */
export type Protocol = (decoder: Decoder) => Reader;
