import type { Natives, Serial } from "./globals.js";

declare const E: Natives;

/** Well within the ring, so that the decoder copies each piece natively. */
const PIECE = 128;

/** Passes a port's strings on as bytes, with no loop over them. Gives a function that stops it. */
export function listen(serial: Serial, target: { push(bytes: Uint8Array): void }): () => void {
  function onData(data: string): void {
    for (let at = 0; at < data.length; at += PIECE) target.push(E.toUint8Array(data.substr(at, PIECE)));
  }
  serial.on("data", onData);
  return () => serial.removeListener("data", onData);
}
