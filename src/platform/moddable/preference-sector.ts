/**
 * Reads the sector in which the Pico, the ESP8266 and the nRF52 keep Preference. After a word that marks the sector,
 * each entry is a domain and a key, both ended by a zero, then a type and a value, padded to a whole word. A deleted
 * entry is all zeros.
 */

const WORD = 4;
const ERASED = 0xff;

const STRING = 3;
const BUFFER = 4;
/** The types whose values follow a length of two bytes. Those from 0x80 belong to the SDK's key-value storage. */
const COUNTED = Object.freeze([BUFFER, 0x82, 0x83]);
/** The bytes in a value of each other type. */
const SIZES: Readonly<Record<number, number>> = Object.freeze({
  1: 1,
  2: 4,
  0x85: 1,
  0x86: 1,
  0x87: 2,
  0x88: 2,
  0x89: 4,
  0x8a: 4,
  0x8b: 8,
  0x8c: 8,
});

/** The buffers of one domain, by their keys. It stops at the first entry that makes no sense. */
export function buffersIn(sector: ArrayBuffer, domain: string): Map<string, ArrayBuffer> {
  const bytes = new Uint8Array(sector);
  const found = new Map<string, ArrayBuffer>();
  let at = WORD;

  function text(): string {
    let letters = "";
    for (; at < bytes.length && bytes[at] !== 0; at++) letters += String.fromCharCode(bytes[at]);
    at++;
    return letters;
  }

  while (at < bytes.length && bytes[at] !== ERASED) {
    if (bytes[at] === 0) {
      at++;
      continue;
    }
    const owner = text();
    const key = text();
    const type = bytes[at];
    at++;
    if (type === STRING) text();
    else if (COUNTED.includes(type)) {
      const start = at + 2;
      at = start + bytes[at] + 256 * bytes[at + 1];
      if (type === BUFFER && owner === domain) found.set(key, sector.slice(start, at));
    } else at += SIZES[type] ?? bytes.length;
    at = WORD * Math.ceil(at / WORD);
  }
  return found;
}
