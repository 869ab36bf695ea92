/** What can be told from the bytes that belong to no frame. */
import * as Char from "../characters.js";
import type { TransmitRing } from "../transmit-ring.js";

/** A DeLorme sends only its name until the host sends it back. Each is six letters, as one number. */
const EARTHA = 0x454152544841;
const ASTRAL = 0x41535452414c;
const NAME_LENGTH = 6;
const FIVE_BYTES = 0x10000000000;

/** DLE ETX DLE, where one TSIP packet ends and the next begins. */
const BETWEEN_PACKETS = 0x100310;
const THREE_BYTES = 0x1000000;
/** The ids of TSIP v1's reports lie in this range, which the older TSIP leaves unused. */
const FIRST_V1_ID = 0x90;
const LAST_V1_ID = 0xa3;
const V1_PROOF = 2;

export class Noise {
  /** Bytes since the start. */
  total = 0;
  private packetsOfV1 = 0;
  /** The last six bytes. */
  private recent = 0;

  get isTsipV1(): boolean {
    return this.packetsOfV1 >= V1_PROOF;
  }

  /** Says whether the byte ends a DeLorme's prompt. */
  take(byte: number): boolean {
    if (byte >= FIRST_V1_ID && byte <= LAST_V1_ID && this.recent % THREE_BYTES === BETWEEN_PACKETS) this.packetsOfV1++;
    const recent = (this.recent % FIVE_BYTES) * 256 + byte;
    this.recent = recent;
    this.total++;
    return recent === EARTHA || recent === ASTRAL;
  }

  echoPrompt(output: TransmitRing): void {
    if (output.room() < NAME_LENGTH + 2) return;
    for (let scale = FIVE_BYTES; scale >= 1; scale /= 256) output.put(Math.floor(this.recent / scale) % 256);
    output.put(Char.CR);
    output.put(Char.LF);
  }

  forget(): void {
    this.packetsOfV1 = 0;
  }
}
