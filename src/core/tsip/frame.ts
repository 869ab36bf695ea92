/** What a packet of TSIP is, for the framer, the reader and the writer. */
import type { Message } from "../protocol.js";

export const TSIP = "tsip";
export const DLE = 0x10;
export const ETX = 0x03;
export const MOST_DATA_BYTES = 256;
/** What `readPacket` gives for a packet with more data than that. */
export const TOO_LONG = -3;

/** What the layouts make of a packet. */
export const IMPOSSIBLE = -1;
export const UNKNOWN = 0;
export const COMMAND = 1;
export const REPORT = 2;

/** A packet with its stuffing removed. A sub-id is data byte 0. */
export interface TsipPacket extends Message {
  id: number;
  /** The data are `length` bytes from `start`, in both views. */
  start: number;
  length: number;
  bytes: Uint8Array;
  view: DataView;
}

export function isTsip(message: Message): message is TsipPacket {
  return message.protocol === TSIP;
}
