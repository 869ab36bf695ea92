/** What a frame of Jupiter binary is, for the framer, the reader and the writer. */
import type { Message } from "../protocol.js";

export const JUPITER = "jupiter";
export const SYNC = 0x81ff;
/** Sync, ID, count, flags and their checksum. */
export const HEADER_WORDS = 5;
/** Message 1040, the longest known: 850 bytes. */
export const MOST_DATA_WORDS = 419;

/** Header flags. The positions come from other implementations, not from the manual. */
export const DISCONNECT = 0x8000;
export const CONNECT = 0x4000;
export const LOG = 0x2000;
export const QUERY = 0x0800;
/** Asks for a reply; ACK and NAK beside it say in which cases. */
export const REQUEST = 0x0400;
export const ACK = 0x0200;
export const NAK = 0x0100;
/** The bits that the host chooses and a reply echoes. */
export const IDENTIFIER = 0x003f;

/** A Jupiter frame, read where it lies. */
export interface JupiterFrame extends Message {
  id: number;
  flags: number;
  /** Data words, without their checksum. 0 in a header-only frame. */
  count: number;
  /** Word n of the manual, which counts from 1, is element `origin + n` of both views. */
  origin: number;
  readonly unsigned: Uint16Array;
  readonly signed: Int16Array;
}

export function isJupiter(message: Message): message is JupiterFrame {
  return message.protocol === JUPITER;
}

/** Whether there are `count` words of content, in a frame that is no log request. */
export function holds(message: Message, count: number): boolean {
  const frame = message as JupiterFrame;
  return frame.protocol === JUPITER && frame.count >= count && (frame.flags & LOG) === 0;
}

/** `word + 0.5` is the high byte. */
export function u8(frame: JupiterFrame, word: number): number {
  return (frame.unsigned[frame.origin + Math.floor(word)] >> (word % 1 ? 8 : 0)) & 255;
}

export function i8(frame: JupiterFrame, word: number): number {
  return (u8(frame, word) << 24) >> 24;
}

export function i48(frame: JupiterFrame, word: number): number {
  word += frame.origin;
  return frame.unsigned[word] + frame.unsigned[word + 1] * 65536 + frame.signed[word + 2] * 4294967296;
}
