/**
 * An idle board calls a port's listener for every byte, and the call costs far more than decoding the byte. So when
 * bytes trickle in, the listener steps aside: Espruino then buffers them natively, and a timer collects them until the
 * line falls silent. A port that has other listeners is never buffered, so there the bytes are gathered in a string.
 */
import type { BufferingSerial, Serial } from "./globals.js";

declare function setInterval(action: () => void, milliseconds: number): number;
declare function clearInterval(timer: number): void;

/** A piece of this many bytes is worth decoding at once. */
const ENOUGH = 32;
/** In milliseconds. */
const LONGEST_WAIT = 100;
/** Divided by the baud rate, the milliseconds in which half of Espruino's buffer of 512 bytes fills. */
const HALF_BUFFER = 256 * 10 * 1000;

/** Reads `text`, and gives back an unfinished end, to be shown it again. With `last`, no more bytes can come. */
export type Take = (text: string, last?: boolean) => string;

export interface Gathering {
  /** Passes on what has been gathered so far. */
  collect(): void;
  /** Passes on the rest, and lets go of the port. */
  close(): void;
}

export function gather(serial: Serial, take: Take): Gathering {
  const port = serial as BufferingSerial;
  let held = "";
  let timer = 0;
  let aside = false;

  function pass(data: string, last?: boolean): void {
    const text = held + data;
    // A callback may throw, or close the connection, and nothing must be read twice.
    held = "";
    held = take(text, last);
  }

  function onData(data: string): void {
    if (data.length >= ENOUGH) return pass(data);
    held += data;
    if (!timer) startTimer();
  }

  function startTimer(): void {
    timer = setInterval(collect, Math.min(LONGEST_WAIT, HALF_BUFFER / (port._baudrate || 1)));
    aside = (port["#ondata"] || []).length === 1;
    // `removeListener` would leave an empty list, which swallows the bytes.
    if (aside) port.removeAllListeners("data");
  }

  function collect(last?: boolean): void {
    const data = aside ? port.read() : "";
    if (timer && (last || !data)) {
      clearInterval(timer);
      if (aside) port.on("data", onData);
      timer = 0;
      aside = false;
    }
    pass(data, last);
  }

  port.on("data", onData);
  return {
    collect,
    close() {
      collect(true);
      port.removeListener("data", onData);
    },
  };
}
