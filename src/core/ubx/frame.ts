/** What a frame of UBX is, for the framer, the reader and the writer. */
import type { Message } from "../kit.js";

export const UBX = "ubx";
export const FIRST_SYNC = 0xb5;
export const SECOND_SYNC = 0x62;
export const SYNC_BYTES = 2;
/** The sync bytes, the class, the ID and the length. */
export const HEADER_BYTES = 6;
export const CHECKSUM_BYTES = 2;

/** What `readFrame` may give in place of a length. */
export const NO_SYNC = 0;
export const BAD_CHECKSUM = 1;

/** A UBX frame, read where it lies. */
export interface UbxFrame extends Message {
  /** The class in the high byte, and the ID in the low. */
  id: number;
  /** The payload is `length` bytes from `start`, in both views. It is little-endian. */
  start: number;
  length: number;
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

export function isUbx(message: Message): message is UbxFrame {
  return message.protocol === UBX;
}
