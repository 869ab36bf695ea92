/** What an output format is, and the ways of writing values that they share. */
import type { Fix, Message, Sky } from "../core/index.js";
import type { TextBuffer } from "./text-buffer.js";

/** Turns the decoder's reports into text, which it returns, or else writes to the buffer that it was made with. */
export interface Format {
  /** Before the first report. */
  head?: string;
  /** What to tell the user if a position is not in WGS 84, unless the output says so beyond mistaking. */
  datumWarning?: string;
  fix?(fix: Fix): string | void;
  sky?(sky: Sky): string | void;
  message?(message: Message): string;
  end?(): string;
}

export type MakeFormat = (out: TextBuffer) => Format;

export const READ_AS_WGS84 = "this format is read as WGS 84, but the receiver used another datum";

export const hasPosition = (fix: Fix): boolean => !Number.isNaN(fix.latitude + fix.longitude);

/** ISO 8601, with 23:59:60 in a leap second. */
export function isoTime({ time, timeOfDay = 0 }: { time: number; timeOfDay?: number }): string {
  const text = new Date(time).toISOString();
  return timeOfDay >= 86400 ? `${text.slice(0, 17)}60${text.slice(19)}` : text;
}

/** At most `places` decimals. */
export const decimal = (value: number, places: number): string => `${Math.round(value * 10 ** places) / 10 ** places}`;

/** Control characters from a receiver or a file name must not reach the terminal. */
export const printable = (text: string): string =>
  text.replace(/\p{Cc}/gu, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`);

export const jsonLine = (value: object, end = "\n"): string => printable(JSON.stringify(value)) + end;
