/** As much of Espruino's API as the adapters use. */

export interface Serial {
  setup(baud: number, options: object): void;
  on(event: "data", listener: (data: string) => void): void;
  removeListener(event: "data", listener: (data: string) => void): void;
  write(bytes: Uint8Array): void;
}

/** A port of Espruino's own, which buffers what arrives while it has no list of listeners. */
export interface BufferingSerial extends Serial {
  read(): string;
  removeAllListeners(event: "data"): void;
  "#ondata"?: unknown[];
  _baudrate?: number;
}

export interface Graphics {
  getWidth(): number;
  getHeight(): number;
  drawImage(image: { width: number; height: number; bpp: number; buffer: Uint8Array }, x: number, y: number): void;
  flip?(): void;
}

export interface Pin {
  mode(mode: string): void;
  write(high: boolean): void;
}

export interface StorageModule {
  readArrayBuffer(name: string): ArrayBuffer | undefined;
  write(name: string, data: Uint8Array): boolean;
  erase(name: string): void;
}

export interface Natives {
  toUint8Array(text: string): Uint8Array;
  /** A view of the string's own bytes. */
  toArrayBuffer(text: string): ArrayBuffer;
  sum(numbers: Uint16Array): number;
}

export type SetWatch = (
  listener: (event: { state: boolean; time: number }) => void,
  pin: Pin,
  options: object,
) => number;
