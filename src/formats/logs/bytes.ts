/** Bytes as text of one character each, so that patterns can be matched in them; and streams of bytes. */

export type Chunks = AsyncIterable<Uint8Array>;

/** The decoder that is called "latin1" is Windows-1252, which moves some bytes. Widened to UTF-16, none moves. */
const WIDE = new TextDecoder("utf-16le");
/** Most logs are all ASCII, and for those these are several times as quick. */
const FROM_UTF8 = new TextDecoder();
const TO_UTF8 = new TextEncoder();
const REPLACEMENT = "\ufffd";

export function textOf(bytes: Uint8Array): string {
  const text = FROM_UTF8.decode(bytes);
  const isAscii = text.length === bytes.length && !text.includes(REPLACEMENT);
  return isAscii ? text : WIDE.decode(new Uint16Array(bytes));
}

export function bytesOf(text: string): Uint8Array {
  const bytes = TO_UTF8.encode(text);
  const isAscii = bytes.length === text.length;
  if (isAscii) return bytes;
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes.subarray(0, text.length);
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
