/** Writes UBX frames to a transmit ring. */
import { NO_ROOM, OUT_OF_RANGE, SENT, type SendResult, type TransmitRing } from "../kit.js";
import { CHECKSUM_BYTES, FIRST_SYNC, HEADER_BYTES, SECOND_SYNC, SYNC_BYTES, UBX, type UbxFrame } from "./frame.js";

/** A sky of 64 satellites. */
const LONGEST_PAYLOAD = 776;
const LAST_ID = 0xffff;

function isWhole(value: number, most: number): boolean {
  return value >= 0 && value <= most && value % 1 === 0;
}

/** Builds one frame at a time: its `begin`, its setters, then `send`. Fields that are not set are 0. */
export class UbxWriter implements UbxFrame {
  readonly protocol: string = UBX;
  id = 0;
  start = 0;
  length = 0;
  readonly bytes: Uint8Array;
  readonly view: DataView;
  outOfRange = false;
  /** The header, and then the checksum. */
  private readonly edge = new Uint8Array(HEADER_BYTES);

  /** A lower `capacity`, in bytes of payload, saves memory. It must hold each message that is begun. */
  constructor(capacity: number = LONGEST_PAYLOAD) {
    this.bytes = new Uint8Array(capacity);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Starts a frame of `length` bytes of payload. For one with no layout, fill `bytes` or `view`. With none, it is a poll. */
  begin(id: number, length = 0): void {
    this.outOfRange = !(isWhole(id, LAST_ID) && isWhole(length, this.bytes.length));
    this.id = id;
    this.length = this.outOfRange ? 0 : length;
    this.bytes.fill(0);
  }

  send(ring: TransmitRing): SendResult {
    const { bytes, edge, length } = this;
    if (this.outOfRange) return OUT_OF_RANGE;
    if (ring.room() < HEADER_BYTES + length + CHECKSUM_BYTES) {
      ring.overruns++;
      return NO_ROOM;
    }
    edge[0] = FIRST_SYNC;
    edge[1] = SECOND_SYNC;
    edge[2] = this.id >> 8;
    edge[3] = this.id;
    edge[4] = length;
    edge[5] = length >> 8;
    ring.write(edge);
    ring.write(bytes, length);
    let sum = 0;
    let sumOfSums = 0;
    for (let i = SYNC_BYTES; i < HEADER_BYTES + length; i++) {
      sum += i < HEADER_BYTES ? edge[i] : bytes[i - HEADER_BYTES];
      sumOfSums += sum;
    }
    edge[0] = sum;
    edge[1] = sumOfSums;
    ring.write(edge, CHECKSUM_BYTES);
    return SENT;
  }
}
