/** What warm start asks of a make: how to fetch the blocks of its memory, and how to give them back unchanged. */
import type { Factory } from "../factory.js";
import type { Message } from "../protocol.js";
import type { DriverLink } from "../receiver/driver.js";
import type { Exchange } from "../receiver/requests/exchange.js";
import type { Health } from "../receiver/reports.js";

/** The sections of warm-start data, in the order in which they are given back. */
export const OSCILLATOR = 0;
export const PLACE = 1;
export const ALMANAC = 2;
export const MODELS = 3;
export const EPHEMERIS = 4;
export const SECTIONS = 5;

/** An ephemeris holds for two hours either side of its toe. */
export const EPHEMERIS_LIFE = 7200000;
/** In weeks, for the almanac and the ionosphere and UTC models. */
export const ALMANAC_LIFE = 26;

export interface Memory {
  /** @internal */
  readonly make: number;
  /** @internal Whether the protocol lacks a checksum, so that each block is fetched twice. */
  readonly unchecked: boolean;
  /** @internal Whether its driver is the one in charge. */
  isPresent(): boolean;
  /** @internal Starts the exchange for an item of a section. False if there is no such item. */
  fetch(section: number, item: number): boolean;
  /** @internal Copies a sound block of this section to `at`, if there is room. Gives its length, or 0. */
  take(section: number, message: Message, bytes: Uint8Array, at: number): number;
  /** @internal What tells a block from the others of its section, from 0 to 31. */
  identify(section: number, bytes: Uint8Array, at: number, length: number): number;
  /**
   * @internal Starts the exchange that gives a block back, unless it is too old or unsound. Times are GPS milliseconds
   * since week 0, and `now` may be NaN.
   */
  give(section: number, bytes: Uint8Array, at: number, length: number, saved: number, now: number): boolean;
  /** @internal Starts an exchange after which `hasAlmanac` is known. */
  askForAlmanac(): void;
  /** @internal */
  hasAlmanac(message: Message, week: number): boolean;
}

/** The parts of a receiver from which a memory keeps those that it uses. */
export interface MemoryKit {
  /** @internal */
  readonly link: DriverLink;
  /** @internal */
  readonly exchange: Exchange;
  /** @internal */
  readonly health: Health;
}

/** `jupiterMemory` or `tsipMemory`. */
export type MemoryFactory = Factory<MemoryKit, Memory>;
