/** Checks a sentence that is held as a string, and reads its fields once they are split. */
import { midnight } from "../../core/navigation/calendar.js";
import { angle, fullYear, LAST_MINUTE } from "../../core/nmea/frame.js";
import type { Natives } from "./globals.js";

declare const E: Natives;

/**
 * Measured inner loop: Espruino has no native XOR over an array, so this takes four characters a word and six words a
 * pass, and then folds the word into a byte. A word beyond the end is undefined, which counts as 0.
 */
export function checksum(body: string): number {
  const count = (body.length + 3) >> 2;
  const w = new Int32Array(E.toArrayBuffer(body + "\0\0\0"), 0, count);
  let sum = 0;
  for (let i = 0; i < count; i += 6) sum ^= w[i] ^ w[i + 1] ^ w[i + 2] ^ w[i + 3] ^ w[i + 4] ^ w[i + 5];
  sum ^= sum >> 16;
  return (sum ^ (sum >> 8)) & 0xff;
}

/** A field for `parseFloat` to read, since Espruino takes "010" for octal unless it sees a point. @inline */
function decimal(field: string): string {
  return field + ".";
}

/** The same, by the field's number. @inline */
export function decimalAt(fields: string[], at: number): string {
  return fields[at] + ".";
}

/** What was read from a field's start, or NaN unless the whole field is a number. @inline */
function ifWhole(read: number, field: string): number {
  return read + 0 * +field;
}

/** hhmmss.ss as seconds. 23:59:60 is 86400. */
export function timeOfDay(field: string): number {
  const read = parseFloat(decimal(field));
  const value = Math.floor(ifWhole(read, field) * 1000 + 0.5);
  const milliseconds = value % 100000;
  const minutes = (value - milliseconds) / 100000;
  const minute = minutes % 100;
  const exists =
    value >= 0 && minutes <= LAST_MINUTE && minute < 60 && milliseconds < (minutes === LAST_MINUTE ? 61000 : 60000);
  return exists ? ((minutes - minute) * 36000 + minute * 60000 + milliseconds) / 1000 : NaN;
}

/** The start of the day ddmmyy. */
export function startOfDay(field: string): number {
  const read = parseFloat(decimal(field));
  const value = ifWhole(read, field);
  return midnight(fullYear(value % 100), Math.floor(value / 100) % 100, Math.floor(value / 10000));
}

/** An angle and the letter after it, as degrees. `letters` has the positive one first. */
export function coordinate(field: string, letter: string, limit: number, letters: string): number {
  const read = parseFloat(decimal(field));
  const degrees = angle(ifWhole(read, field), limit);
  if (letter === letters[0]) return degrees;
  return letter === letters[1] ? 0 - degrees : NaN;
}
