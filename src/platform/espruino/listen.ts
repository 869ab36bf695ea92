import { gather, type Gathering } from "./gather.js";
import type { Natives, Serial } from "./globals.js";

declare const E: Natives;

/** Well within the ring, so that the decoder copies each piece natively. */
const PIECE = 128;

/** Passes a port's strings on as bytes, with no loop over them. */
export function listen(serial: Serial, target: { push(bytes: Uint8Array): void }, onClose?: () => void): Gathering {
  return gather(serial, (text, last) => {
    for (let at = 0; at < text.length; at += PIECE) target.push(E.toUint8Array(text.substr(at, PIECE)));
    if (last && onClose) onClose();
    return "";
  });
}
