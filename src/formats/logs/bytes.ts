/** Bytes as text of one character each, so that patterns can be matched in them; and streams of bytes. */

export type Chunks = AsyncIterable<Uint8Array>;

/** The decoder that is called "latin1" is Windows-1252, which moves some bytes. Widened to UTF-16, none moves. */
const WIDE = new TextDecoder("utf-16le");

export const textOf = (bytes: Uint8Array): string => WIDE.decode(new Uint16Array(bytes));

export function bytesOf(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const whole = new Uint8Array(parts.reduce((length, part) => length + part.length, 0));
  let at = 0;
  for (const part of parts) {
    whole.set(part, at);
    at += part.length;
  }
  return whole;
}
