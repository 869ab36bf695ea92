// The modules that the manifests choose by board, and those of the SDK that its typings lack.

declare module "jupiter-gps/board" {
  const board: import("./board.js").Board;
  export default board;
}

declare module "jupiter-gps/board-flash" {
  const flash: import("./board.js").BoardFlash;
  export default flash;
}

/** native/pico-uart.c. `unit` is what `open` gave. */
declare module "jupiter-gps/native/pico-uart" {
  export function open(receive: number | undefined, transmit: number | undefined): number;
  export function close(unit: number): void;
  export function setLine(unit: number, baud: number, parity: number): void;
  /** Fills as much of `target` as it can, and gives the count. If bytes were lost, it first gives minus how many. */
  export function read(unit: number, target: Uint8Array): number;
  /** Takes as many as it has room for of `length` bytes, which run round the end of `ring`, and gives the count. */
  export function write(unit: number, ring: Uint8Array, start: number, length: number): number;
}

/** native/pico-pins.c */
declare module "jupiter-gps/native/pico-pins" {
  export function watchKey(pin: number): void;
  export function watchPulse(pin: number): void;
  export function unwatch(pin: number): void;
  /** It is called between two turns, after any key has gone down. */
  export function onKey(callback: () => void): void;
  export function isKeyDown(pin: number): boolean;
  /** As `advance` and `wasDown` of a `KeyHistory`. */
  export function replayKeys(): number;
  export function wasKeyDown(pin: number): boolean;
  /** The `Time.ticks` of the first rising edge since the last call. */
  export function takePulse(pin: number): number | undefined;
  export function pullUp(pin: number): void;
  /** Makes a pin an output that is low, or an input. */
  export function pullLow(pin: number, low: boolean): void;
}

/** native/pico-sleep.c */
declare module "jupiter-gps/native/pico-sleep" {
  export default function sleepWhenIdle(): void;
}

/** native/watchdog.c, on the boards that it knows. */
declare module "jupiter-gps/native/watchdog" {
  const watchdog: import("../crash-note.js").Watchdog | undefined;
  export default watchdog;
}

/** native/pico-flash.c */
declare module "jupiter-gps/native/pico-flash" {
  /** 0 if the image reaches into our region. */
  export function sectors(): number;
  /** The SDK's files reach into our region. */
  export function isShared(): boolean;
  export function read(address: number, target: Uint8Array, length: number): void;
  export function write(address: number, source: Uint8Array, length: number): boolean;
  export function erase(sector: number): boolean;
  export function crc32(bytes: Uint8Array, start: number, end: number): number;
}

/** native/esp32-target.c */
declare module "jupiter-gps/native/esp32-target" {
  /** As ESP-IDF calls it, such as "esp32s3". */
  export function chip(): string;
  export function hasPsram(): boolean;
  export function hasOctalMemory(): boolean;
  /** Text in which each pin stands in brackets. */
  export function spiPins(): string;
  export function displayPins(): string;
}

/** native/painter.c */
declare module "jupiter-gps/native/painter" {
  const painter: import("../../../handheld/display/painter.js").Painter;
  export default painter;
}

/** native/preference-sector.c */
declare module "jupiter-gps/native/preference-sector" {
  export default function preferenceSector(): ArrayBuffer | undefined;
}

declare module "modules" {
  const Modules: { importNow(specifier: string): unknown; has(specifier: string): boolean };
  export default Modules;
}

declare module "flash" {
  export default class Partition {
    constructor(name: string);
    readonly byteLength: number;
    readonly blockSize: number;
    read(offset: number, length: number): ArrayBuffer;
    write(offset: number, length: number, source: Uint8Array): void;
    erase(sector: number): void;
  }
}
