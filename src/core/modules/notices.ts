/** The text of a TXT sentence. */
import type { Message } from "../kit.js";
import { fieldStart } from "../kit-nmea.js";
import * as txt from "../nmea/generated/txt.js";
import { startsWith } from "./text.js";

export const TEXT_FIELD = 4;

/** Whether the message is a TXT that starts with `text`. */
export function says(message: Message, text: Uint8Array): boolean {
  if (!txt.is(message)) return false;
  return startsWith(message.bytes, fieldStart(message, TEXT_FIELD), message.start + message.length, text);
}
