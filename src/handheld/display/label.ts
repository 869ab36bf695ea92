/** Constant text, as bytes that can lie in flash. Strings would allocate on XS. */
import * as Char from "../../core/characters.js";

/**
 * One text or several. The first byte is the room that each has. Each is padded with zeros, and the last two bytes are
 * the label's number in the catalogue of words, or 0.
 */
export type Label = Uint8Array;

/** The font's letters from code 127, beside those of Latin-1. */
const SIGNS = "°±◂▸✓▴▾⚓◤◣◥◢▯▂▄█⍾";
export const DEGREE = 127;
export const PLUS_MINUS = 128;
export const LEFT_ARROW = 129;
export const RIGHT_ARROW = 130;
export const TICK = 131;
export const ANCHOR_SIGN = 134;
/** Four in a row: the top left, bottom left, top right and bottom right corners. */
export const FIRST_CORNER = 135;
/** Four in a row, from empty to full. */
export const EMPTY_BATTERY = 139;
export const BELL = 143;

const FIRST_LATIN = 160;
const LAST_LATIN = 255;
/** In a word of the catalogue: where a value is put in. */
export const BLANK = 1;
const NUMBER_BYTES = 2;

/** @inline */
export function isPrintable(code: number): boolean {
  return (code >= Char.SPACE && code <= BELL) || (code >= FIRST_LATIN && code <= LAST_LATIN);
}

/** @inline */
export function isDigit(code: number): boolean {
  return code >= Char.ZERO && code <= Char.NINE;
}

/** The letter that a code of the font stands for. This allocates. */
export function letterOf(code: number): string {
  return code >= DEGREE && code <= BELL ? SIGNS.charAt(code - DEGREE) : String.fromCharCode(code);
}

function codeOf(letter: string, hasBlanks: boolean): number {
  // eslint-disable-next-line no-restricted-properties -- This runs once, while the module loads.
  const code = letter.charCodeAt(0);
  if (hasBlanks && code === Char.AT) return BLANK;
  if (code >= Char.SPACE && code < Char.DELETE) return code;
  if (SIGNS.indexOf(letter) >= 0) return DEGREE + SIGNS.indexOf(letter);
  return code >= FIRST_LATIN && code <= LAST_LATIN ? code : Char.QUESTION;
}

/** A label with a number in the catalogue. In it, @ is a blank for a value. */
/*#__NO_SIDE_EFFECTS__*/
export function numberedLabel(source: string, number: number): Label {
  const texts = source.split("|");
  let room = 1;
  for (let i = 0; i < texts.length; i++) room = Math.max(room, texts[i].length);
  const bytes = new Uint8Array(1 + room * texts.length + NUMBER_BYTES);
  bytes[0] = room;
  for (let i = 0; i < texts.length; i++)
    for (let k = 0; k < texts[i].length; k++) bytes[1 + i * room + k] = codeOf(texts[i].charAt(k), number > 0);
  bytes[bytes.length - 2] = number >> 8;
  bytes[bytes.length - 1] = number & 0xff;
  return bytes;
}

/** Makes a label from Latin-1, with | between alternatives. Call it at the top of a module, so that it lies in flash. */
/*#__NO_SIDE_EFFECTS__*/
export function label(source: string): Label {
  return numberedLabel(source, 0);
}

/** @inline */
export function numberOf(texts: Label): number {
  return (texts[texts.length - 2] << 8) | texts[texts.length - 1];
}

/** How many alternatives it has. */
export function countOf(texts: Label): number {
  return Math.floor((texts.length - 1 - NUMBER_BYTES) / texts[0]);
}

/** Gives the label back, or throws. */
export function checkLabel(texts: Label): Label {
  if (!(texts && texts.buffer)) throw new Error("this needs a label: make one with label(), outside draw");
  return texts;
}
