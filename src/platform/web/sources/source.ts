import type { Host, ReceiverOptions } from "../../../core/index.js";

/** Where the handheld's bytes come from. */
export interface Source {
  /** It keeps the world's time, and cannot be hurried. */
  readonly isReal: boolean;
  readonly receiverOptions: Pick<ReceiverOptions, "onLine" | "notBefore">;
  /** What it is and how it stands, in a few words. */
  describe(): string;
  drive(host: Host, milliseconds: number): void;
  close?(): Promise<void>;
}
