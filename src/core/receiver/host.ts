import type { TransmitRing } from "../transmit-ring.js";

/** What an adapter or a simulator runs: a `Receiver` or a `Handheld`. */
export interface Host {
  readonly output: TransmitRing;
  /** It would like its next tick sooner. */
  readonly busy?: boolean;
  /** @internal The milliseconds until its next deadline. */
  restFor?(): number;
  push(bytes: Uint8Array, length?: number): void;
  tick(time: number): void;
  pulse?(time: number): void;
}
