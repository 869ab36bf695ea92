import { NO_ROOM, only, OUT_OF_RANGE, SENT, whole, type SendResult } from "../range-check.js";
import type { TransmitRing } from "../transmit-ring.js";
import { DLE, ETX, MOST_DATA_BYTES, TSIP, type TsipPacket } from "./frame.js";

/** Builds one packet at a time: its `begin`, its setters, then `send`. Fields that are not set are 0. */
export class TsipWriter implements TsipPacket {
  readonly protocol: string = TSIP;
  id = 0;
  start = 0;
  length = 0;
  readonly bytes: Uint8Array = new Uint8Array(MOST_DATA_BYTES);
  readonly view: DataView = new DataView(this.bytes.buffer);
  outOfRange = false;

  /** Starts a packet of `length` data bytes. For one with no layout, fill `bytes` or `view`. */
  begin(id: number, length = 0): void {
    this.outOfRange = false;
    this.id = only(this, whole(this, id, 0, 255), id !== DLE && id !== ETX);
    this.length = whole(this, length, 0, MOST_DATA_BYTES);
    this.bytes.fill(0);
  }

  send(ring: TransmitRing): SendResult {
    if (this.outOfRange) return OUT_OF_RANGE;
    let size = this.length + 4;
    for (let i = 0; i < this.length; i++) if (this.bytes[i] === DLE) size++;
    if (!ring.reserve(size)) return NO_ROOM;
    ring.put(DLE);
    ring.put(this.id);
    for (let i = 0; i < this.length; i++) {
      if (this.bytes[i] === DLE) ring.put(DLE);
      ring.put(this.bytes[i]);
    }
    ring.put(DLE);
    ring.put(ETX);
    return SENT;
  }
}
