/** The messages that make up an epoch, each as a bit. */
export const PVT = 1;
export const SOL = 2;
export const POSLLH = 4;
export const STATUS = 8;
export const VELNED = 16;
export const DOP = 32;
export const TIMEUTC = 64;
export const TIMEGPS = 128;
export const TIMELS = 256;
export const EOE = 512;
export const SAT = 1024;
export const SVINFO = 2048;

export const SKIES = SAT | SVINFO;
/** A fix does not wait for a sky, which is long, nor for leap seconds, which keep. */
export const AWAITED = PVT | SOL | POSLLH | STATUS | VELNED | DOP | TIMEUTC | TIMEGPS | EOE;

/** Whether they give a position and say if it is valid. POSLLH alone does not. @inline */
export function givesSolution(kinds: number): boolean {
  return (kinds & (PVT | SOL)) !== 0 || (kinds & (POSLLH | STATUS)) === (POSLLH | STATUS);
}
