import type { TransmitRing } from "../transmit-ring.js";

/** What an adapter or a simulator runs: a `Receiver` or a `Handheld`. */
export interface Host {
  readonly output: TransmitRing;
  /** It would like its next tick sooner. */
  readonly busy?: boolean;
  push(bytes: Uint8Array, length?: number): void;
  tick(time: number): void;
  pulse?(time: number): void;
}
