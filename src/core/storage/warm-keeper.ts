/** What the jobs that save and restore need of `WarmStart`, and of the receiver. */
import type { Fix } from "../navigation/fix.js";
import type { Exchange } from "../receiver/requests/exchange.js";
import type { Identity } from "../receiver/reports.js";
import type { Job } from "../receiver/requests/request.js";
import type { Scheduler } from "../receiver/scheduler.js";
import type { Memory } from "./memory.js";
import type { Records } from "./records.js";

export interface Keeper {
  readonly records: Records;
  readonly unit: number;
  /** UTC, or NaN. */
  time(): number;
  /** That of the make in charge. */
  memory(): Memory | undefined;
  noteSaved(section: number): void;
  noteRestored(section: number): void;
  beginSaving(): void;
  beginRestoring(): void;
}

export interface WarmHost extends Scheduler {
  readonly state: number;
  readonly fix: Fix;
  readonly identity: Identity;
  readonly exchange: Exchange;
  readonly commands: Job;
}
