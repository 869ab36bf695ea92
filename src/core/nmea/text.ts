/** Sentences as text. */
import { ascii } from "../ascii.js";
import * as Char from "../characters.js";
import type { NmeaSentence } from "./frame.js";

const HEX_DIGITS = "0123456789ABCDEF";

/** Where in the sentence's `bytes` a field starts. It ends just before the next one's start, and so does the last. */
export function fieldStart(sentence: NmeaSentence, field: number): number {
  if (field <= 0) return sentence.start + 1;
  return sentence.start + sentence.ends[Math.min(field - 1, sentence.count)] + 1;
}

/** A whole sentence, from the text between its `$` and its checksum. It allocates, so call it once and keep the bytes. */
export function sentenceBytes(text: string): Uint8Array {
  const bytes = ascii(text);
  let sum = 0;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    const endsSentence = byte === Char.DOLLAR || byte === Char.EXCLAMATION || byte === Char.STAR;
    if (endsSentence || byte < Char.SPACE || byte > Char.TILDE) throw new Error("not for a sentence: " + text[i]);
    sum ^= byte;
  }
  return ascii("$" + text + "*" + HEX_DIGITS[sum >> 4] + HEX_DIGITS[sum & 15] + "\r\n");
}
