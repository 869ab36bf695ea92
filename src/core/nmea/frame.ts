import * as Char from "../characters.js";
import type { Message } from "../protocol.js";

export const NMEA = "nmea";
/** Fields that are told apart; any more run together in the last. */
export const MOST_FIELDS = 40;
/** The talker of a GPS receiver, as `letters` packs it. */
export const GP = (Char.G << 8) | Char.P;
/** As hhmm. Only it can have a second 60. */
export const LAST_MINUTE = 2359;
const SLASHED_DATE_LENGTH = 8;
/** Of a standard GSA: the field of its PDOP, its fields without a system's ID, and the width of that with its comma. */
const GSA_PDOP = 15;
const GSA_FIELDS = 17;
const SYSTEM_WIDTH = 2;

/** A sentence, read where it lies. Field 0 is the address. */
export interface NmeaSentence extends Message {
  /** A code for the address without its talker. Each generated sentence exports its own as `id`. */
  id: number;
  /** Two letters as `letters` packs them, or 0 in a proprietary sentence. */
  talker: number;
  /** Fields after the address. */
  count: number;
  /** The text from `$` up to the checksum is `length` bytes from `start`. */
  readonly bytes: Uint8Array;
  start: number;
  length: number;
  /** Each field as a number: NaN if it is empty, absent or anything else. */
  readonly values: Float64Array;
  /** @internal Where each field's text ends, from `start`. */
  readonly ends: Uint16Array;
}

export function isNmea(message: Message): message is NmeaSentence {
  return message.protocol === NMEA;
}

/** Up to six characters, eight bits each, the first highest: "A" is 65. NaN if the field is empty. */
export function letters(sentence: NmeaSentence, field: number): number {
  if (field > sentence.count) return NaN;
  const from = sentence.start + sentence.ends[field - 1] + 1;
  const to = sentence.start + sentence.ends[field];
  if (to === from + 1) return sentence.bytes[from];
  let code = 0;
  for (let i = from; i < to && i < from + 6; i++) code = code * 256 + sentence.bytes[i];
  return code || NaN;
}

export function hexDigit(byte: number): number {
  if (byte >= Char.ZERO && byte <= Char.NINE) return byte - Char.ZERO;
  const letter = byte | Char.LOWER_CASE;
  return letter >= Char.a && letter <= Char.f ? letter - (Char.a - 10) : NaN;
}

export function hex(sentence: NmeaSentence, field: number): number {
  if (field > sentence.count) return NaN;
  const from = sentence.start + sentence.ends[field - 1] + 1;
  const to = sentence.start + sentence.ends[field];
  let value = from < to ? 0 : NaN;
  for (let i = from; i < to; i++) value = value * 16 + hexDigit(sentence.bytes[i]);
  return value;
}

/** The field after GSV's last block of four, if there is one. */
export function trailer(sentence: NmeaSentence, remainder: number): number {
  return sentence.count % 4 === remainder ? hex(sentence, sentence.count) : NaN;
}

/** The places that a GSA has beyond the standard twelve. They move the fields after them. */
export function addedPlaces({ count, ends, values }: NmeaSentence): number {
  // A satellite's number has no fraction, and a system's ID is one digit where a DOP is more.
  if (count <= GSA_FIELDS || values[GSA_PDOP] % 1) return 0;
  const endsWithSystem = ends[count] - ends[count - 1] <= SYSTEM_WIDTH;
  return count - GSA_FIELDS - (endsWithSystem ? 1 : 0);
}

/** hhmmss.ss as seconds. 23:59:60 is 86400. */
export function time(sentence: NmeaSentence, field: number): number {
  const value = Math.floor(sentence.values[field] * 1000 + 0.5);
  const milliseconds = value % 100000;
  const minutes = (value - milliseconds) / 100000;
  const minuteLength = minutes === LAST_MINUTE ? 61000 : 60000;
  const exists = value >= 0 && minutes <= LAST_MINUTE && minutes % 100 < 60 && milliseconds < minuteLength;
  return exists ? ((minutes - 40 * Math.floor(minutes / 100)) * 60000 + milliseconds) / 1000 : NaN;
}

/** GPS began in 1980, so two-digit years run from then to 2079. */
export function fullYear(year: number): number {
  if (year < 80) return year + 2000;
  return year < 100 ? year + 1900 : year;
}

/** ddmmyy as yyyymmdd. */
export function date(sentence: NmeaSentence, field: number): number {
  const value = sentence.values[field];
  return fullYear(value % 100) * 10000 + (Math.floor(value / 100) % 100) * 100 + Math.floor(value / 10000);
}

function pair(bytes: Uint8Array, at: number): number {
  return hexDigit(bytes[at]) * 10 + hexDigit(bytes[at + 1]);
}

/** mm/dd/yy as yyyymmdd. */
export function slashedDate(sentence: NmeaSentence, field: number): number {
  if (field > sentence.count || sentence.ends[field] - sentence.ends[field - 1] !== SLASHED_DATE_LENGTH + 1) return NaN;
  const at = sentence.start + sentence.ends[field - 1] + 1;
  return fullYear(pair(sentence.bytes, at + 6)) * 10000 + pair(sentence.bytes, at) * 100 + pair(sentence.bytes, at + 3);
}

function signed(sentence: NmeaSentence, field: number, value: number, plus: number, minus: number): number {
  const letter = field < sentence.count ? sentence.bytes[sentence.start + sentence.ends[field] + 1] : Char.NUL;
  if (letter === plus) return value;
  return letter === minus ? 0 - value : NaN;
}

/** dddmm.mmmm as degrees, if it is at most `limit`. */
export function angle(value: number, limit: number): number {
  const minutes = value % 100;
  return value >= 0 && value <= limit && minutes <= 60 ? (value - minutes) / 100 + minutes / 60 : NaN;
}

export function latitude(sentence: NmeaSentence, field: number): number {
  return signed(sentence, field, angle(sentence.values[field], 9000), Char.N, Char.S);
}

export function longitude(sentence: NmeaSentence, field: number): number {
  return signed(sentence, field, angle(sentence.values[field], 18000), Char.E, Char.W);
}

/** A number followed by E or W. */
export function east(sentence: NmeaSentence, field: number): number {
  return signed(sentence, field, sentence.values[field], Char.E, Char.W);
}
