/** What `Receiver` asks of a protocol, and of whatever else shares the line. Only `DriverFactory` is public. */
import type { Fix } from "../navigation/fix.js";
import type { Message, Protocol } from "../protocol.js";
import type { Receiver } from "./receiver.js";

/** The kinds of request that a driver runs. */
export const GREET = 0;
export const IDENTIFY = 1;
export const INITIALISE = 2;
export const RESTART = 3;
export const SELF_TEST = 4;
export const SEND = 5;

export class Request {
  /** 0 for what the receiver does of its own accord. */
  ticket = 0;
  kind = 0;
  /** When it was made. */
  since = 0;
  /** Exchanges so far, and how the last one ended. NO_RECEIVER says that the link was lost and found again. */
  step = 0;
  result = 0;
  /** It outlives a loss of the link. */
  resumes = false;
  readonly values: Float64Array = new Float64Array(4);
}

export interface Job {
  /** Starts the next exchange and gives PENDING, or gives the request's outcome. */
  run(request: Request): number;
}

/** Something that works beside the queue. */
export interface Companion {
  tick?(): void;
  heard?(message: Message): void;
  done?(ticket: number, outcome: number): void;
  /** The receiver was found, or has restarted. `asked` says that the host told it to restart. */
  started?(asked: boolean): void;
}

/** Flags on a group of settings: it cannot be read back, or shows only in the output. */
export const BLIND = 64;
export const WATCHED = 128;
/** Groups that every driver numbers alike. */
export const PROTOCOL_GROUP = 1;
export const LINE_GROUP = 2;

export interface Driver {
  /** @internal */
  readonly name: string;
  /** @internal */
  readonly protocol: Protocol;
  /** @internal Writes something harmless that the receiver answers. */
  probe(): void;
  /** @internal Writes what brings a receiver of this make back from NMEA, if that is said in its own protocol. */
  recall?(): void;
  /** @internal How far a message proves that a receiver is there: 2 is enough. */
  weigh(message: Message): number;
  /** @internal */
  heard(message: Message): void;
  /** @internal False for a fix that is probably damaged. */
  trusts(fix: Fix): boolean;
  /** @internal Asks for what the receiver does not send by itself. Gives the milliseconds until the next call. */
  poll?(): number;
  /** @internal */
  run(request: Request): number;
  /** @internal Settings that one message writes share a group. 0 is unsupported. */
  groupOf(setting: number): number;
  /** @internal What the receiver will report once it has been given `value`. */
  nearest(setting: number, value: number): number;
  /** @internal Starts the exchange that reads a group. */
  read(group: number): void;
  /** @internal Starts the exchange for one part of a group. False if there is no such part. */
  write(group: number, part: number): boolean;
}

/** `jupiterDriver`, `nmeaDriver` or `tsipDriver`. */
export type DriverFactory = (receiver: Receiver) => Driver;
