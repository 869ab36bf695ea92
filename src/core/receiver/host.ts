import type { TransmitRing } from "../transmit-ring.js";

/** What an adapter or a simulator runs: a `Receiver` or a `Handheld`. */
export interface Host {
  readonly output: TransmitRing;
  /** It would like its next tick sooner. */
  readonly busy?: boolean;
  /** @internal It has an alarm to see to, so its ports should wait. */
  isUrgent?(): boolean;
  /** @internal The milliseconds until its next deadline. */
  restFor?(): number;
  push(bytes: Uint8Array, length?: number): void;
  /** In place of `push`, for bytes that the adapter could not keep up with. */
  drop?(count: number): void;
  /** @internal `tick` has thrown this. Says whether it can go on. */
  recover?(error: unknown): boolean;
  tick(time: number): void;
  pulse?(time: number): void;
}
