/** The UART that the option `sensor` describes: an instance of the maker's own class, at one rate. */
import board from "jupiter-gps/board";
import Time from "time";
import type { Uart, UartClient, UartPins } from "../boards/board.js";

/** As much of ECMA-419's Serial as is used, in the format "buffer". */
export interface SensorSerial {
  read(): unknown;
  write(bytes: ArrayBuffer): unknown;
  close(): void;
}

/** The options of a serial port. With `io`, all but `format`, `target` and the callbacks are passed on to that class. */
export interface SensorOptions extends UartPins {
  /** Such as `device.io.Serial`. Without it the board's own UART is used, and `baud` is only where the search begins. */
  io?: new (options: never) => SensorSerial;
  /** 9600 by default. */
  baud?: number;
  [other: string]: unknown;
}

export const DEFAULT_BAUD = 9600;
/** Every board's Serial takes so many bytes at once. */
const PIECE = 32;
/** Start, eight of data, parity and stop. */
const BITS_IN_A_BYTE = 11;

export class SensorUart implements Uart {
  private readonly baud: number;
  private serial: SensorSerial | undefined;
  /** When the last piece was written, and the milliseconds that it takes to leave. */
  private writtenAt = Time.ticks;
  private leaving = 0;

  constructor(
    sensor: SensorOptions,
    private readonly client: UartClient,
    private readonly onError: (error: unknown) => void,
  ) {
    const { io, baud = DEFAULT_BAUD } = sensor;
    const options: SensorOptions = { ...sensor, baud, format: "buffer", onReadable: () => this.read() };
    delete options.target;
    // With both callbacks, a Pico's Serial frees itself while in use.
    delete options.onWritable;
    board.checkEngine?.();
    this.baud = baud;
    this.serial = new (io as NonNullable<typeof io>)(options as never);
  }

  /** The line is fixed, since a Pico's Serial cannot be opened a second time. */
  setLine(): void {}

  /** Bytes are pushed as they come. */
  receive(): boolean {
    return false;
  }

  transmit(): void {
    const { output } = this.client;
    const since = (Time.ticks - this.writtenAt) >>> 0;
    if (!this.serial || since < this.leaving) return;
    const bytes = new Uint8Array(Math.min(PIECE, output.size));
    output.read(bytes);
    this.writtenAt = Time.ticks;
    this.leaving = (1000 * BITS_IN_A_BYTE * bytes.length) / this.baud;
    try {
      this.serial.write(bytes.buffer);
    } catch {
      // A port that cannot send still gives fixes, and a request that is lost is tried again.
      output.clear();
    }
  }

  close(): void {
    this.serial?.close();
    this.serial = undefined;
  }

  private read(): void {
    try {
      const buffer = this.serial?.read() as ArrayBuffer | undefined;
      if (buffer) this.client.push(new Uint8Array(buffer), buffer.byteLength);
    } catch (error) {
      this.onError(error);
    }
  }
}
