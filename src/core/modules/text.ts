/** Reads the text in which a module names itself, where it lies. */

/** The ASCII of "0" and of the point. */
const ZERO = 48;
const POINT = 46;

/** Whether the bytes from `from`, and before `to`, start with `text`. */
export function startsWith(bytes: Uint8Array, from: number, to: number, text: Uint8Array): boolean {
  if (to - from < text.length) return false;
  for (let i = 0; i < text.length; i++) if (bytes[from + i] !== text[i]) return false;
  return true;
}

/** @inline */
function isDigit(byte: number): boolean {
  return byte >= ZERO && byte < ZERO + 10;
}

/** The first number that has a point, as in AXN_1.30 or V5.3.0.0, or NaN. */
export function versionIn(bytes: Uint8Array, from: number, to: number): number {
  let whole = NaN;
  let at = from;
  for (; at < to && !(bytes[at] === POINT && whole >= 0); at++) {
    const byte = bytes[at];
    whole = isDigit(byte) ? (whole || 0) * 10 + byte - ZERO : NaN;
  }
  let scale = 1;
  for (at++; at < to && isDigit(bytes[at]); at++) {
    whole = whole * 10 + bytes[at] - ZERO;
    scale *= 10;
  }
  return scale > 1 ? whole / scale : NaN;
}
