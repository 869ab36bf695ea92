/** Quectel's modems list BeiDou and QZSS under the talker PQ, which by the standard begins a proprietary address. */
import * as Char from "../characters.js";
import type { NmeaSentence } from "./frame.js";
import * as gsa from "./generated/gsa.js";
import * as gsv from "./generated/gsv.js";
import { GQ, PQ, QZSS } from "./systems.js";

/** A proprietary id has six bits a character, and is negative. */
const PQGS = (((Char.P & 63) * 64 + (Char.Q & 63)) * 64 + (Char.G & 63)) * 64 + (Char.S & 63);
export const PQGSA = -(PQGS * 64 + (Char.A & 63));
export const PQGSV = -(PQGS * 64 + (Char.V & 63));

/** Makes a PQGSA or a PQGSV into the standard sentence that it stands for. */
export function standardise(sentence: NmeaSentence): void {
  sentence.id = sentence.id === PQGSA ? gsa.id : gsv.id;
  sentence.talker = PQ;
  // After its satellites, a PQGSV may have both a band and a system.
  if (sentence.id === gsv.id && sentence.count % 4 === 1 && sentence.values[sentence.count] <= QZSS) {
    if (sentence.values[sentence.count] === QZSS) sentence.talker = GQ;
    sentence.count--;
  }
}
