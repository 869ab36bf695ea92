/** Sentences and UBX frames, as a module writes them and picks them out of its input. */
import { UbxWriter, type UbxFrame } from "../../core/index.js";
import { CHECKSUM_BYTES, FIRST_SYNC, HEADER_BYTES, SECOND_SYNC, SYNC_BYTES, UBX } from "../../core/ubx/frame.js";
import { bytesOf } from "../../messages/index.js";

/** A sentence is its address, and then its fields. */
export type Sentence = string[];

const DOLLAR = 0x24;
const LINE_FEED = 0x0a;
const LONGEST_SENTENCE = 255;
const LONGEST_FRAME = 776;

export const codesOf = (text: string): Uint8Array => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

export function sentenceBytes(...fields: (string | number)[]): Uint8Array {
  const body = fields.join();
  const sum = codesOf(body).reduce((xor, code) => xor ^ code, 0);
  return codesOf(`$${body}*${sum.toString(16).toUpperCase().padStart(2, "0")}\r\n`);
}

/** For a frame that has no layout. */
export function frameBytes(id: number, payload: Uint8Array): Uint8Array {
  const writer = new UbxWriter();
  writer.begin(id, payload.length);
  writer.bytes.set(payload);
  return bytesOf(writer);
}

/** Less forgiving than a decoder: a sentence needs its checksum and its line end, and a bad frame is not searched again. */
export class CommandFramer {
  private held: number[] = [];

  clear(): void {
    this.held = [];
  }

  /** Gives the command that this byte completes. */
  take(byte: number): Sentence | UbxFrame | undefined {
    const { held } = this;
    const inFrame = held[0] === FIRST_SYNC && (held.length >= SYNC_BYTES || byte === SECOND_SYNC);
    if (inFrame) return this.extendFrame(byte);
    if (byte === DOLLAR || byte === FIRST_SYNC) this.held = [byte];
    else if (held[0] === DOLLAR && held.length < LONGEST_SENTENCE) return this.extendSentence(byte);
    else this.clear();
    return undefined;
  }

  private extendSentence(byte: number): Sentence | undefined {
    this.held.push(byte);
    if (byte !== LINE_FEED) return undefined;
    const text = String.fromCharCode(...this.held);
    const body = text.slice(1, text.indexOf("*"));
    this.clear();
    return text === String.fromCharCode(...sentenceBytes(body)) ? body.split(",") : undefined;
  }

  private extendFrame(byte: number): UbxFrame | undefined {
    const { held } = this;
    if (held.push(byte) < HEADER_BYTES) return undefined;
    const [, , messageClass, messageId, low, high] = held;
    const length = low + 256 * high;
    const end = HEADER_BYTES + length;
    if (length > LONGEST_FRAME) this.clear();
    if (held.length < end + CHECKSUM_BYTES) return undefined;
    this.clear();
    const bytes = Uint8Array.from(held);
    const id = 256 * messageClass + messageId;
    if (frameBytes(id, bytes.subarray(HEADER_BYTES, end)).some((sound, i) => sound !== bytes[i])) return undefined;
    return { protocol: UBX, id, start: HEADER_BYTES, length, bytes, view: new DataView(bytes.buffer) };
  }
}

/** A field's whole number, or NaN. */
export const wholeNumber = (field = ""): number => (/^\d+$/.test(field) ? Number(field) : NaN);
