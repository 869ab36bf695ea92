export const bytes = (text) => Uint8Array.from(Buffer.from(text.replace(/\s/g, ""), "hex"));
export const hex = (data) => Buffer.from(data).toString("hex");
export const concat = (...parts) => Uint8Array.from(Buffer.concat(parts.map((part) => Buffer.from(part))));

/** A seeded source of whole numbers below a limit. */
export const random = (seed) => (limit) => {
  seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
  return Math.floor((seed / 2 ** 32) * limit);
};

/** A copy with bits flipped and bytes dropped. */
export function damage(data, below, times) {
  const copy = [...data];
  while (times--) {
    if (below(2)) copy[below(copy.length)] ^= 1 << below(8);
    else copy.splice(below(copy.length), 1);
  }
  return Uint8Array.from(copy);
}
