/** Reads a frame's header and checks its sums. Moddable has a twin of this file in C. */
import { BAD_CHECKSUM, CHECKSUM_BYTES, FIRST_SYNC, HEADER_BYTES, NO_SYNC, SECOND_SYNC, SYNC_BYTES } from "./frame.js";
import type { UbxFrame } from "./frame.js";

/** The two running sums, as they stand on the wire: the first in the low byte. */
function checksumOf(bytes: Uint8Array, from: number, to: number): number {
  let sum = 0;
  let sumOfSums = 0;
  for (let i = from; i < to; i++) {
    sum += bytes[i];
    sumOfSums += sum;
  }
  return (sum & 0xff) | ((sumOfSums & 0xff) << 8);
}

/**
 * If an intact frame lies in `frame.bytes` from `head`, fills `frame` and gives its length. Otherwise gives NO_SYNC,
 * BAD_CHECKSUM, or minus the bytes that it would take to tell. At least one byte must lie before `tail`.
 */
export function readFrame(frame: UbxFrame, head: number, tail: number): number {
  const bytes = frame.bytes;
  const held = tail - head;
  if (bytes[head] !== FIRST_SYNC) return NO_SYNC;
  if (held < SYNC_BYTES) return -SYNC_BYTES;
  if (bytes[head + 1] !== SECOND_SYNC) return NO_SYNC;
  if (held < HEADER_BYTES) return -HEADER_BYTES;
  const payload = bytes[head + 4] | (bytes[head + 5] << 8);
  const length = HEADER_BYTES + payload + CHECKSUM_BYTES;
  if (held < length) return -length;
  const end = head + HEADER_BYTES + payload;
  if (checksumOf(bytes, head + SYNC_BYTES, end) !== (bytes[end] | (bytes[end + 1] << 8))) return BAD_CHECKSUM;
  frame.id = (bytes[head + 2] << 8) | bytes[head + 3];
  frame.start = head + HEADER_BYTES;
  frame.length = payload;
  return length;
}
