/** The checksum of a sentence on the data port. On Moddable its twin, native/nmea-checksum.c, works it out. */

/** The exclusive or of the bytes from `from` up to `to`. */
export function checksumOf(bytes: Uint8Array, from: number, to: number): number {
  let sum = 0;
  for (let i = from; i < to; i++) sum ^= bytes[i];
  return sum;
}
