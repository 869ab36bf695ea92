/** What a receiver asks of a protocol's driver, and what it gives one. Only `DriverFactory` is public. */
import type { Factory } from "../factory.js";
import type { Message, Protocol } from "../protocol.js";
import type { TransmitRing } from "../transmit-ring.js";
import type { Exchange } from "./requests/exchange.js";
import type { Line } from "./link/line.js";
import type { Outbox } from "./requests/outbox.js";
import type { Queue } from "./requests/queue.js";
import type { Health, Identity, LinkCounters } from "./reports.js";
import type { Request } from "./requests/request.js";
import type { Settings } from "./settings/settings.js";

/** The weight of messages that proves a receiver to be there. */
export const PROOF = 2;

/** Settings that one message writes share a group. These are the same in every driver. */
export const NO_GROUP = 0;
export const PROTOCOL_GROUP = 1;
export const LINE_GROUP = 2;
/** Flags on a group: it cannot be read back, or shows only in the output. */
export const BLIND = 64;
export const WATCHED = 128;

export function isReadable(group: number): boolean {
  return group > LINE_GROUP && group < BLIND;
}

export interface Driver {
  /** @internal */
  readonly name: string;
  /** @internal */
  readonly protocol: Protocol;
  /** @internal As `Receiver.model`. */
  readonly model: number;
  /** @internal */
  readonly hasChecksum: boolean;
  /** @internal The make leaves the factory with parity. */
  readonly startsWithParity: boolean;
  /** @internal False for a receiver that is not known to answer anything. */
  readonly talksBack: boolean;

  /** @internal Writes something harmless that makes a silent receiver speak. */
  probe(): void;
  /** @internal Writes a question whose answer never comes unasked, and asks the receiver what it is. */
  hail(): void;
  /** @internal Writes what brings a receiver of this make back from NMEA, if that is said in its own protocol. */
  recall?(): void;
  /** @internal How far a message goes towards PROOF. */
  weigh(message: Message): number;
  /** @internal It has been put in charge. `moved` says that the receiver is the one that was told to change. */
  found?(moved: boolean): void;
  /** @internal */
  heard(message: Message): void;
  /** @internal Asks for what the receiver does not send by itself. Gives the milliseconds until the next call. */
  poll?(navigating: boolean): number;
  /** @internal What the polls have told may be out of date, so the next one should ask for everything. */
  refresh?(): void;

  // Each of these starts an exchange and gives PENDING, or gives an outcome. Those with a request are called at each step.

  /** @internal */
  identify(): number;
  /** @internal */
  restart(kind: number): number;
  /** @internal */
  forward(message: Outbox): number;
  /** @internal `time` is UTC now, or NaN. */
  initialise(request: Request, time: number): number;
  /** @internal */
  selfTest(request: Request): number;

  /** @internal */
  groupOf(setting: number): number;
  /** @internal What the receiver will report once it has been given `value`. */
  nearest(setting: number, value: number): number;
  /** @internal Starts the exchange that reads a group. */
  read(group: number): void;
  /** @internal Starts the exchange for one part of a group. False if there is no such part. */
  write(group: number, part: number): boolean;
}

/** The link, as a driver sees it. */
export interface DriverLink {
  readonly line: Line;
  /** The one in charge. */
  readonly driver: Driver | undefined;
  readonly drivers: readonly Driver[];
  readonly commandable: boolean;
  /** A hail is out, so what answers it is no sign of a restart. */
  readonly isHailing: boolean;
  /** Bytes so far that belonged to no frame. */
  readonly damage: number;
  readonly knowsNmea: boolean;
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

/** The parts from which a driver keeps those that it uses. */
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

/** `jupiterDriver`, `nmeaDriver` or `tsipDriver`. */
export type DriverFactory = Factory<DriverKit, Driver>;
