/** The 16-bit sum of the words from `i` up to `to`. Unrolled, since an interpreter pays for every pass. */
export function sumWords(w: Uint16Array, i: number, to: number): number {
  let sum = 0;
  for (to -= 7; i < to; i += 8)
    sum += w[i] + w[i + 1] + w[i + 2] + w[i + 3] + w[i + 4] + w[i + 5] + w[i + 6] + w[i + 7];
  for (to += 6; i < to; i += 2) sum += w[i] + w[i + 1];
  return (i === to ? sum + w[i] : sum) & 0xffff;
}
