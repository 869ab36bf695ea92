/**
 * What can be told from the bytes that belong to no frame: a DeLorme's prompt, and the packets of TSIP v1.
 *
 * Three patterns are sought at once. Each of their places is a bit, which is set while the latest bytes match the pattern
 * up to that place. While none is set, the bytes are passed over up to the next that could open a pattern.
 */
import * as Char from "../../characters.js";
import { findOpening } from "../../openings.js";
import type { TransmitRing } from "../../transmit-ring.js";

const DLE = 0x10;
const ETX = 0x03;
/** The ids of TSIP v1's reports lie in this range, which the older TSIP leaves unused. */
const FIRST_V1_ID = 0x90;
const LAST_V1_ID = 0xa3;
const V1_PROOF = 2;

/** A DeLorme sends only its name until the host sends it back. The last row is where one packet ends and the next begins. */
// prettier-ignore
const PATTERNS = /*#__PURE__*/ new Uint8Array([
  Char.E, Char.A, Char.R, Char.T, Char.H, Char.A,
  Char.A, Char.S, Char.T, Char.R, Char.A, Char.L,
  DLE, ETX, DLE, FIRST_V1_ID,
]);
// prettier-ignore
const OPENINGS = /*#__PURE__*/ new Uint8Array([
  Char.E, Char.A, Char.A,
  Char.A, Char.S, Char.S,
  DLE, ETX, ETX,
]);
const NAME_LENGTH = 6;
/** Where each pattern starts in the table. */
const EARTHA = 0;
const ASTRAL = EARTHA + NAME_LENGTH;
const V1_PACKET = ASTRAL + NAME_LENGTH;
const FIRST_PLACES = (1 << EARTHA) | (1 << ASTRAL) | (1 << V1_PACKET);
const END_OF_EARTHA = 1 << (EARTHA + NAME_LENGTH - 1);
const END_OF_ASTRAL = 1 << (ASTRAL + NAME_LENGTH - 1);
const END_OF_V1 = 1 << (V1_PACKET + 3);

function placesByByte(): Uint16Array {
  const places = new Uint16Array(256);
  for (let place = 0; place < PATTERNS.length; place++) places[PATTERNS[place]] |= 1 << place;
  for (let id = FIRST_V1_ID; id <= LAST_V1_ID; id++) places[id] = END_OF_V1;
  return places;
}

/** For each byte, the places that it can fill. */
const PLACES = /*#__PURE__*/ placesByByte();

function echo(name: number, output: TransmitRing): void {
  if (output.room() < NAME_LENGTH + 2) return;
  for (let i = 0; i < NAME_LENGTH; i++) output.put(PATTERNS[name + i]);
  output.put(Char.CR);
  output.put(Char.LF);
}

export class Noise {
  /** Bytes since the start. */
  total = 0;
  private packetsOfV1 = 0;
  private matched = 0;

  get isTsipV1(): boolean {
    return this.packetsOfV1 >= V1_PROOF;
  }

  /** Answers any DeLorme's prompt that ends among these bytes, and says whether one did. */
  take(bytes: Uint8Array, from: number, to: number, output: TransmitRing): boolean {
    let matched = this.matched;
    let prompted = false;
    for (let at = from; at < to; at++) {
      if (!matched) at = findOpening(bytes, at, to, OPENINGS);
      if (at === to) break;
      matched = ((matched << 1) | FIRST_PLACES) & PLACES[bytes[at]];
      if (matched & END_OF_V1) this.packetsOfV1++;
      if (matched & (END_OF_EARTHA | END_OF_ASTRAL)) {
        echo(matched & END_OF_EARTHA ? EARTHA : ASTRAL, output);
        prompted = true;
      }
    }
    this.matched = matched;
    this.total += to - from;
    return prompted;
  }

  forget(): void {
    this.packetsOfV1 = 0;
  }
}
