/** What the decoder asks of a protocol. Only `Message` and `Protocol` are public. */
import type { Decoder } from "./decoder.js";

/** A frame of any protocol: a reused view, valid until the callback returns. */
export interface Message {
  readonly protocol: string;
  readonly id: number;
}

/** More bytes are needed. A framer may raise the ring's `wake` to say how many. */
export const WAIT = 0;
/** No frame of this protocol starts at the head. */
export const NO_FRAME = -1;
/** The byte at the head belongs between this protocol's frames. */
export const FILLER = -2;

export interface Reader {
  /** @internal The view that `frame` fills. */
  readonly message: Message;
  /** @internal The most satellites that the protocol reports at once. */
  readonly satellites: number;
  /**
   * @internal Looks at the ring's head, and gives the length of the frame there or one of the codes above. With `last`
   * no more bytes can come, so it must not wait.
   */
  frame(last: boolean): number;
  /** @internal Merges the frame just found into the fix and sky. */
  interpret(): void;
  /** @internal Reports the epoch still open and forgets the stream. */
  flush(): void;
}

/** `jupiter`, `nmea`, `tsip` or `rtcm`. */
export type Protocol = (decoder: Decoder) => Reader;
