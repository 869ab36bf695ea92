/** The GPS parity code, and RTCM's six bits to a byte. */

/** The top two bits of every byte are 01. */
export const TAG = 0x40;
export const TAG_BITS = 0xc0;
/** Bit n is the parity of the number n. */
const NIBBLE_PARITIES = 0x6996;

/** For each parity bit, the inputs that it covers: D29* in bit 31, D30* in bit 30, then the 24 data bits. */
const MASKS = /*#__PURE__*/ new Uint32Array([0xbb1f3480, 0x5d8f9a40, 0xaec7cd00, 0x5763e680, 0x6bb1f340, 0x8b7a89c0]);

/** The 30 bits that are sent for 24 data bits, after a word that ended in the two bits `previous`. */
export function encodeWord(data: number, previous: number): number {
  const inputs = (previous << 30) | (data << 6);
  let word = previous & 1 ? data ^ 0xffffff : data;
  for (let i = 0; i < 6; i++) {
    let bits = inputs & MASKS[i];
    bits ^= bits >>> 16;
    bits ^= bits >> 8;
    bits ^= bits >> 4;
    word = (word << 1) | ((NIBBLE_PARITIES >> (bits & 15)) & 1);
  }
  return word;
}

/** The data bits of a received word, or -1 if its parity is wrong. */
export function decodeWord(word: number, previous: number): number {
  const data = previous & 1 ? (word >> 6) ^ 0xffffff : word >> 6;
  return encodeWord(data, previous) === word ? data : -1;
}

/** A byte carries its earliest bit lowest. */
export function reverseSix(bits: number): number {
  let reversed = 0;
  for (let i = 0; i < 6; i++) reversed = (reversed << 1) | ((bits >> i) & 1);
  return reversed;
}
