/** The kinds of sentence that make up an epoch, as bits. */

/** Where sentences disagree on the position, the higher bit wins. */
export const GLL = 1;
export const RMC = 2;
export const GNS = 4;
export const GGA = 8;
export const POSITIONS = GLL | RMC | GNS | GGA;
/** The sentences that give the height and the satellites too. */
export const DETAILED = GNS | GGA;
export const VTG = 16;
export const GSA = 32;
export const GST = 64;
export const ZDA = 128;
/** From another device, in place of what the one that is followed does not send. */
export const LENT_VTG = 256;
export const LENT_ZDA = 512;
