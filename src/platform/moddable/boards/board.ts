/**
 * What differs from one family of boards to the next. The manifests give the specifiers `jupiter-gps/board` and
 * `jupiter-gps/board-flash` to one of the modules in this folder.
 */
import type { Flash } from "../../../core/storage/flash-storage.js";
import type { TransmitRing } from "../../../core/transmit-ring.js";

export interface UartPins {
  /** Pins and port, as far as the board needs them. `device.Serial.default` is not used: it may be the console. */
  receive?: number;
  transmit?: number;
  port?: number | string;
}

export interface UartClient {
  readonly output: TransmitRing;
  push(bytes: Uint8Array, length: number): void;
  /** So many bytes were lost before they could be pushed. */
  drop(count: number): void;
}

/** It is silent until the first `setLine`. Its client may call any of these from within `push`. */
export interface Uart {
  /** What has arrived and is not yet delivered is dropped. */
  setLine(baud: number, parity: number): void;
  /**
   * Pushes one piece of what has arrived, and says whether more may be waiting. A UART that has no room to keep its bytes
   * also pushes a piece by itself, whenever one is full.
   */
  receive(): boolean;
  /** Takes as much of the client's output as there is room for. */
  transmit(): void;
  close(): void;
}

/** A pin that the time pulse comes in on. */
export interface PulsePin {
  /** Where edges are only noted as they come, this hands on the last. */
  poll?(): void;
  close(): void;
}

/** What the keys have done while nobody was reading them. */
export interface KeyHistory {
  /** Moves to the moment just before the next change, then to that change, and so on to the present. Gives its age in ms. */
  advance(): number;
  /** At that moment. */
  wasDown(pin: number): boolean;
}

export interface UartOpener {
  openUart(pins: UartPins, client: UartClient): Uart;
}

export interface Board extends UartOpener {
  /** It can do 8 data bits with a parity bit. */
  readonly hasParity: boolean;
  /** Throws, with what to do about it, unless the engine is one that our code can run on. */
  checkEngine?(): void;
  /** Gives a function that says whether the key at an index of `pins` is down. `wake` is called when one goes down. */
  openKeys(pins: readonly number[], wake: () => void): (index: number) => boolean;
  /** Of the pins that `openKeys` was given. */
  readonly keyHistory?: KeyHistory;
  /** The listener is given the `Time.ticks` of each rising edge. */
  openPulse(pin: number, listener: { pulse?(time: number): void }): PulsePin;
  /** In place of the pull-down that a pin starts with. It leaves the pin free for the product to use. */
  pullUp?(pin: number): void;
  /** Gives a function that pulls the pin low, or lets it float. */
  openDrain(pin: number): (low: boolean) => void;
  /** Why one of our default pins will not do, in words that follow "GPIO 16". */
  objectionTo?(pin: number): string | undefined;
  /** Where `screen` cannot turn a picture itself, what Poco is to draw on instead. */
  turn?(screen: PixelsOut, degrees: number): PixelsOut;
}

/** As much of the SDK's `screen` as Poco uses. */
export interface PixelsOut {
  readonly width: number;
  readonly height: number;
  readonly pixelFormat: number;
  pixelsToBytes(count: number): number;
  begin(area: { x: number; y: number; width: number; height: number }): void;
  send(pixels: ArrayBufferLike, offset?: number, count?: number): void;
  end(): void;
}

/**
 * Whose the flash is. If it is "taken", our log may have been there until now. If it is "given up", no release has
 * written to it in a firmware like this one, so what Preference holds is newer than any log.
 */
export type Tenure = "ours" | "taken" | "given up";

export interface BoardFlash {
  /** The flash where our log belongs, if there is any. */
  open(): Flash | undefined;
  /** Unless it is "ours", the flash may only be read. */
  tenure?(flash: Flash): Tenure;
  /** The sector that the SDK's Preference has in use, on boards where it cannot read back all that it has written. */
  preferenceSector?(): ArrayBuffer | undefined;
}
