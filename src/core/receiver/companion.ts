import type { Message } from "../protocol.js";

/** Something that works beside the queue: see `Receiver.attach`. */
export interface Companion {
  /** At each tick that is not spent resting, so at least twice a second. */
  tick?(): void;
  heard?(message: Message): void;
  done?(ticket: number, outcome: number): void;
  /** The receiver was found, or has restarted. `asked` says that the host told it to restart. */
  started?(asked: boolean): void;
}
