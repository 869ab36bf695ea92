const LAST_BYTE = 255;

/** The bytes of a text. It allocates, so call it once and keep them. */
export function ascii(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < bytes.length; i++) {
    // eslint-disable-next-line no-restricted-properties -- This is for constants and constructors.
    const code = text.charCodeAt(i);
    if (code > LAST_BYTE) throw new Error("not a byte: " + text);
    bytes[i] = code;
  }
  return bytes;
}
