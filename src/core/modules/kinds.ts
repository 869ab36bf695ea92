/** The kinds of routine output whose rates can be set. The first six are the bits of `setting.sentences`, in order. */
import type { Message } from "../kit.js";
import * as m from "../nmea/generated/index.js";

export const GGA = 0;
export const GLL = 1;
export const GSA = 2;
export const RMC = 3;
export const VTG = 4;
export const ZDA = 5;
export const SENTENCES = 6;
export const GSV = 6;
/** The sky in the make's own protocol. */
export const BINARY_SKY = 7;
export const KINDS = 8;
/** Whatever else comes with each fix. */
export const OTHER = 8;

/** Of a message that is known to be NMEA. */
export function kindOfSentence({ id }: Message): number {
  if (id === m.gsv.id) return GSV;
  if (id === m.gsa.id) return GSA;
  if (id === m.gga.id) return GGA;
  if (id === m.rmc.id) return RMC;
  if (id === m.vtg.id) return VTG;
  if (id === m.gll.id) return GLL;
  return id === m.zda.id ? ZDA : OTHER;
}
