/** Reads one packet, and takes its stuffing out. Moddable has a twin of this file in C. */
import { NO_FRAME, WAIT } from "../protocol.js";
import { DLE, ETX, MOST_DATA_BYTES, TOO_LONG, type TsipPacket } from "./frame.js";

/** The view to be filled, and what saves work in filling it. */
export interface Progress {
  readonly message: TsipPacket;
  /** Most packets have no stuffing and are read in the ring. The rest are copied out. */
  readonly ringView: DataView;
  readonly copy: Uint8Array;
  readonly copyView: DataView;
  /** Whether the message points at the copy. */
  copied: boolean;
  /** Bytes of the packet that are already scanned, which the caller clears for a new one, and the stuffing among them. */
  resume: number;
  stuffing: number;
  /** Which data bytes are DLE. */
  readonly stuffed: Uint8Array;
}

/** Copies the runs between the stuffing four bytes at a time. Each overwrites the excess of the one before. */
function unstuff(progress: Progress, from: number, length: number): void {
  const source = progress.ringView;
  const target = progress.copyView;
  for (let run = 0, n = 0; run <= progress.stuffing; run++, from++) {
    const end = run < progress.stuffing ? progress.stuffed[run] + 1 : length;
    for (; n < end; n += 4) target.setInt32(n, source.getInt32(from + n));
    n = end;
  }
  const packet = progress.message;
  packet.start = 0;
  if (progress.copied) return;
  progress.copied = true;
  packet.bytes = progress.copy;
  packet.view = target;
}

/** Points the message at the packet whose DLE is at `start` in the ring's bytes. Gives its length, WAIT, NO_FRAME or TOO_LONG. */
export function readPacket(progress: Progress, bytes: Uint8Array, start: number, tail: number): number {
  let i = start + progress.resume;
  if (i === start) {
    i++;
    if (i >= tail) return WAIT;
    if (bytes[i] === DLE || bytes[i] === ETX) return NO_FRAME;
    progress.stuffing = 0;
  }
  // A sentinel saves testing for the end at each byte.
  bytes[tail] = DLE;
  for (; ; i++, progress.stuffing++) {
    i = bytes.indexOf(DLE, i + 1);
    if (i - start - progress.stuffing > MOST_DATA_BYTES + 2) return TOO_LONG;
    if (i + 2 > tail) {
      progress.resume = i - 1 - start;
      return WAIT;
    }
    if (bytes[i + 1] === ETX) break;
    if (bytes[i + 1] !== DLE) return NO_FRAME;
    progress.stuffed[progress.stuffing] = i - start - 2 - progress.stuffing;
  }
  const packet = progress.message;
  packet.id = bytes[start + 1];
  packet.start = start + 2;
  packet.length = i - packet.start - progress.stuffing;
  if (progress.stuffing) unstuff(progress, start + 2, packet.length);
  else if (progress.copied) {
    progress.copied = false;
    packet.bytes = bytes;
    packet.view = progress.ringView;
  }
  return i + 2 - start;
}
