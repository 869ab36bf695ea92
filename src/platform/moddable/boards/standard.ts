/** Any board with the SDK's own Serial, in the forms that behave alike on all and make no garbage. */
import Serial from "embedded:io/serial";
import Time from "time";
import { io, openDigital } from "../pins.js";
import type { Board, Uart, UartClient, UartPins } from "./board.js";

type SerialOptions = ConstructorParameters<typeof Serial>[0];

/** The decoder is far quicker with many bytes at once, so they are pushed in pieces of this size. */
const PIECE = 64;
/** Every board does this rate. */
const COMMON_BAUD = 9600;
/** Some boards refuse to fill less than the whole of a buffer. There, bytes are read in runs of 32, 16, 8 and so on. */
const LONGEST_POWER = 5;
const LONGEST_RUN = 1 << LONGEST_POWER;

class SerialUart implements Uart {
  private readonly options: object;
  private readonly bytes = new Uint8Array(PIECE + LONGEST_RUN);
  private readonly run = new Uint8Array(LONGEST_RUN);
  private readonly shorterRuns: Uint8Array[] = [];
  private fillsPartly = false;
  private count = 0;
  private room = 0;
  private serial: Serial | undefined;

  constructor(
    { receive, transmit, port }: UartPins,
    private readonly client: UartClient,
  ) {
    // Boards ask whether an option is there, and not whether it is defined.
    this.options = {
      ...(receive !== undefined && { receive }),
      ...(transmit !== undefined && { transmit }),
      ...(port !== undefined && { port }),
      format: "buffer",
      onReadable: (count: number): void => this.gather(count),
      onWritable: (room: number): void => {
        this.room = room;
        this.transmit();
      },
    };
  }

  /** The rate cannot be changed in place. */
  setLine(baud: number): void {
    this.close();
    try {
      this.serial = new Serial({ ...this.options, baud } as SerialOptions);
    } catch (error) {
      // At the common rate, the pins must be wrong. Another may just be beyond the board, and the hunt moves on.
      if (baud === COMMON_BAUD) throw error;
    }
  }

  receive(): boolean {
    if (this.count > 0) this.deliver();
    return false;
  }

  transmit(): void {
    const serial = this.serial;
    const output = this.client.output;
    const single = this.runWithin(1);
    for (; serial && this.room > 0 && output.size > 0; this.room--) {
      single[0] = output.readByte();
      serial.write(single);
    }
  }

  close(): void {
    this.serial?.close();
    this.serial = undefined;
    this.count = 0;
    this.room = 0;
  }

  /** The SDK's buffer holds only a few pieces, so it is always emptied. The client drops what it has no time for. */
  private gather(waiting: number): void {
    const { serial } = this;
    // The client may close the port, or open another.
    while (waiting > 0 && serial && serial === this.serial) {
      const run = this.fillsPartly ? this.run : this.runWithin(waiting);
      const result = serial.read(run) as unknown as number | Uint8Array;
      if (!result) return;
      // A board that gives a count, and not the buffer back, takes as many bytes as there are.
      this.fillsPartly = result !== run;
      const count = this.fillsPartly ? (result as number) : run.length;
      this.bytes.set(run, this.count);
      this.count += count;
      waiting -= count;
      if (this.count >= PIECE) this.deliver();
    }
  }

  /** The longest that so many bytes fill. Each is made when it is first wanted, in the memory of the longest. */
  private runWithin(count: number): Uint8Array {
    let power = LONGEST_POWER;
    while (1 << power > count) power--;
    this.shorterRuns[power] ??= this.run.subarray(0, 1 << power);
    return this.shorterRuns[power];
  }

  private deliver(): void {
    const count = this.count;
    this.count = 0;
    this.client.push(this.bytes, count);
  }
}

const board = Object.freeze<Board>({
  hasParity: false,
  openUart: (pins: UartPins, client: UartClient) => new SerialUart(pins, client),
  openKeys(pins: readonly number[], wake: () => void) {
    const { Digital } = io();
    const inputs = pins.map((pin) =>
      openDigital({ pin, mode: Digital.InputPullUp, edge: Digital.Falling, onReadable: wake }),
    );
    return (index: number) => inputs[index].read() === 0;
  },
  openPulse(pin, listener) {
    const { Digital } = io();
    const onReadable = (): void => listener.pulse?.(Time.ticks);
    return openDigital({ pin, mode: Digital.Input, edge: Digital.Rising, onReadable });
  },
  openDrain(pin: number) {
    const { Digital } = io();
    const output = openDigital({ pin, mode: Digital.OutputOpenDrain });
    return (low: boolean) => output.write(low ? 0 : 1);
  },
});

export default board;
