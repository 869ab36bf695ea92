/** What a receiver asks of a driver, and what it gives one. docs/extending.md shows how to write one. */
import type { Factory } from "../factory.js";
import type { Fix } from "../navigation/fix.js";
import type { Message, Protocol } from "../protocol.js";
import type { TransmitRing } from "../transmit-ring.js";
import type { Line } from "./link/line.js";
import type { Health, Identity, LinkCounters } from "./reports.js";
import type { Exchange, Sendable } from "./requests/exchange.js";
import type { Queue } from "./requests/queue.js";
import type { Request } from "./requests/request.js";
import type { Settings } from "./settings/settings.js";

/** The group of a setting that the receiver lacks. */
export const NO_GROUP = 0;
/** @internal */
export const PROTOCOL_GROUP = 1;
/** The group of `baud`. It is never read. Once its last part is written, the port follows, and the question confirms it. */
export const LINE_GROUP = 2;
/** A driver numbers the groups that it can read from this, up to 31. */
export const FIRST_GROUP = 3;
/** It numbers those that it can only write from this, up to 127. */
export const BLIND = 64;
/** @internal And from this, those that show only in the output. */
export const WATCHED = 128;

/** @internal */
export function isReadable(group: number): boolean {
  return group > LINE_GROUP && group < BLIND;
}

/** A message that the program has given to `Receiver.send`. */
export interface Outgoing extends Sendable {
  readonly length: number;
  byteAt(index: number): number;
}

/** Speaks for one make of receiver. With only a `protocol`, the receiver is found and gives fixes. */
export interface Driver {
  readonly protocol: Protocol;
  /**
   * `nmeaDriver`, for a make that speaks NMEA. That driver is in charge until this one `recognises` a message, and this
   * one then hears the NMEA too.
   */
  readonly base?: DriverFactory;
  /** For `Receiver.model`. */
  readonly model?: number;
  /** Something harmless that only this make answers. It goes to every receiver. Call `Control.answered` at the answer. */
  readonly question?: Uint8Array;

  /** Whether the message shows that this make is there. An echo of a command does not. By default, every message does. */
  recognises?(message: Message): boolean;
  /** It has been put in charge. `moved` says that the receiver is the one that was told to change its line. */
  found?(moved: boolean): void;
  /** While it is in charge: each message, and each fix. */
  heard?(message: Message): void;
  fixed?(fix: Fix): void;

  /** Starts the exchange and gives PENDING, or gives an outcome. `kind` is from HOT_START to FACTORY_RESET. */
  restart?(kind: number): number;
  /** The same, for a driver that knows what answers a message. By default the message is only sent. */
  forward?(message: Outgoing): number;

  /** Settings that are read and written together share a group. */
  groupOf?(setting: number): number;
  /** What the receiver will report once it has been given `value`, or NaN if it cannot take it. By default, `value`. */
  nearest?(setting: number, value: number): number;
  /** Starts the exchange that reads a group. A group is read before it is written, and again afterwards. */
  read?(group: number): void;
  /** Starts the exchange for one part of a group, counted from 0. False if there is no such part. */
  write?(group: number, part: number): boolean;

  // The rest is for the receivers of the last century, which have parity, polls and tests.

  /** @internal The protocol has no checksum. */
  readonly unchecked?: boolean;
  /** @internal The make leaves the factory with parity. */
  readonly startsWithParity?: boolean;
  /** @internal The receiver should answer a `hail`, perhaps only at another parity. */
  readonly talksBack?: boolean;
  /** @internal A setting that the receiver has reported need not be read before it is written. */
  readonly reportsSettings?: boolean;
  /** @internal In place of the `question`: writes something harmless that makes a silent receiver speak. */
  probe?(): void;
  /** @internal In place of the `question`: writes one whose answer never comes unasked, and asks the receiver what it is. */
  hail?(): void;
  /** @internal In place of the `question`: starts the exchange that fills the identity. */
  identify?(): number;
  /** @internal Writes what brings a receiver of this make back from NMEA, if that is said in its own protocol. */
  recall?(): void;
  /** @internal Asks for what the receiver does not send by itself. Gives the milliseconds until the next call. */
  poll?(navigating: boolean): number;
  /** @internal What the polls have told may be out of date, so the next one should ask for everything. */
  refresh?(): void;
  /** @internal As `restart`, but called at each step of the request. `time` is UTC now, or NaN. */
  initialise?(request: Request, time: number): number;
  /** @internal */
  selfTest?(request: Request): number;
}

/** @internal The link, as a driver sees it. */
export interface DriverLink {
  readonly line: Line;
  /** The one in charge, and the name of its protocol. */
  readonly driver: Driver | undefined;
  readonly protocol: string | undefined;
  readonly commandable: boolean;
  /** A hail is out, so what answers it is no sign of a restart. */
  readonly isHailing: boolean;
  /** Bytes so far that belonged to no frame. */
  readonly damage: number;
  readonly knowsNmea: boolean;
  /** There is a driver for what a Jupiter or a Trimble speaks when it leaves NMEA. */
  readonly knowsBinary: boolean;
  /** The answer to the hail has come. */
  answered(): void;
  /** Commands may no longer be arriving. */
  doubt(): void;
  /** The receiver has shown that it started afresh. */
  restarted(): void;
  /** The receiver will be silent for a while, and is not to be taken for lost. */
  excuse(milliseconds: number): void;
  /** Has every driver write its `recall`. */
  recall(): void;
}

/** What a driver is made from. Give it to `Control`. */
export interface DriverKit {
  /** @internal */
  readonly now: number;
  /** @internal */
  readonly output: TransmitRing;
  /** @internal */
  readonly link: DriverLink;
  /** @internal */
  readonly exchange: Exchange;
  /** @internal */
  readonly queue: Queue;
  /** @internal */
  readonly settings: Settings;
  /** @internal */
  readonly identity: Identity;
  /** @internal */
  readonly health: Health;
  /** @internal */
  readonly counters: LinkCounters;
}

/** Makes a driver: one of the package's, such as `jupiterDriver` or `ubloxDriver`, or your own. */
export type DriverFactory = Factory<DriverKit, Driver>;
