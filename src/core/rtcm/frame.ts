/** What a message of RTCM 2 is, for the reader and the writer. */
import type { Message } from "../protocol.js";

export const RTCM = "rtcm";
export const PREAMBLE = 0x66;
export const MOST_WORDS = 31;

/** A message with its parity removed. `id` is its type. */
export interface RtcmMessage extends Message {
  id: number;
  station: number;
  /** Seconds into the GPS hour, in steps of 0.6. */
  zCount: number;
  sequence: number;
  /** 7 not working, 6 not monitored. */
  health: number;
  /** Data words, of three bytes each. */
  count: number;
  readonly bytes: Uint8Array;
}

export function isRtcm(message: Message): message is RtcmMessage {
  return message.protocol === RTCM;
}

export function newRtcmMessage(): RtcmMessage {
  const bytes = new Uint8Array(3 * MOST_WORDS);
  return { protocol: RTCM, id: 0, station: 0, zCount: 0, sequence: 0, health: 0, count: 0, bytes };
}

/** Takes the 24 data bits of both header words, and says whether they are a header. */
export function setHeader(message: RtcmMessage, first: number, second: number): boolean {
  message.id = (first >> 10) & 63 || 64;
  message.station = first & 1023;
  message.zCount = ((second >> 11) * 6) / 10;
  message.sequence = (second >> 8) & 7;
  message.count = (second >> 3) & 31;
  message.health = second & 7;
  return first >> 16 === PREAMBLE && message.zCount < 3600;
}

export function setWord(message: RtcmMessage, index: number, data: number): void {
  message.bytes[3 * index] = data >> 16;
  message.bytes[3 * index + 1] = data >> 8;
  message.bytes[3 * index + 2] = data;
}

export function unsigned(message: RtcmMessage, at: number, width: number): number {
  let value = 0;
  for (let bit = at; bit < at + width; bit++) value = value * 2 + ((message.bytes[bit >> 3] >> (7 - (bit & 7))) & 1);
  return value;
}

export function signed(message: RtcmMessage, at: number, width: number): number {
  return (unsigned(message, at, width) << (32 - width)) >> (32 - width);
}
