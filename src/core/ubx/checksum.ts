/** The two running sums of a frame, as they stand on the wire: the first in the low byte. Moddable has a twin in C. */
export function checksumOf(bytes: Uint8Array, from: number, to: number): number {
  let sum = 0;
  let sumOfSums = 0;
  for (let i = from; i < to; i++) {
    sum += bytes[i];
    sumOfSums += sum;
  }
  return (sum & 0xff) | ((sumOfSums & 0xff) << 8);
}
