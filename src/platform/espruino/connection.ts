import { Decoder, type Counters } from "../../core/decoder.js";
import type { Fix } from "../../core/navigation/fix.js";
import type { Sky } from "../../core/navigation/sky.js";
import type { TimeMark } from "../../core/navigation/time-mark.js";
import type { Message, Protocol } from "../../core/protocol.js";
import type { Serial } from "./globals.js";
import { listen } from "./listen.js";

export interface ConnectOptions {
  onSky?(sky: Sky): void;
  onTimeMark?(mark: TimeMark): void;
  notBefore?: number;
}

export interface FixOptions {
  notBefore?: number;
}

export interface Connection {
  readonly counters: Counters;
  /** Reports the epoch still open, and stops listening. */
  close(): void;
}

/** The port must be set up already. Nothing is sent to the receiver. */
export function attach(
  serial: Serial,
  protocol: Protocol,
  options: ConnectOptions = {},
  onFix?: (fix: Fix) => void,
  onMessage?: (message: Message) => void,
): Connection {
  const { onSky, onTimeMark, notBefore } = options;
  const decoder = new Decoder({ protocols: [protocol], onFix, onSky, onTimeMark, onMessage, notBefore });
  const { close } = listen(serial, decoder, () => decoder.flush());
  return { counters: decoder.counters, close };
}
