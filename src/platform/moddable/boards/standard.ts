/** Any board with the SDK's own Serial, in the forms that behave alike on all and make no garbage. */
import Serial from "embedded:io/serial";
import { io } from "../pins.js";
import { PIECE, type Board, type Uart, type UartClient, type UartPins } from "./board.js";

type SerialOptions = ConstructorParameters<typeof Serial>[0];

/** Every board does this rate. */
const COMMON_BAUD = 9600;
/** Some boards refuse to fill less than the whole of a buffer, so bytes are read in runs of 16, 8, 4, 2 and 1. */
const LONGEST_POWER = 4;
const LONGEST_RUN = 1 << LONGEST_POWER;

/** By the power of two that is the length of each. They share their memory. */
function makeRuns(): Uint8Array[] {
  const buffer = new ArrayBuffer(LONGEST_RUN);
  return Array.from({ length: LONGEST_POWER + 1 }, (_, power) => new Uint8Array(buffer, 0, 1 << power));
}

class SerialUart implements Uart {
  private readonly options: object;
  private readonly bytes = new Uint8Array(PIECE + LONGEST_RUN);
  private readonly runs = makeRuns();
  private count = 0;
  private heard = false;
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
    const heard = this.heard;
    this.heard = false;
    if (this.count > 0) this.deliver();
    return heard;
  }

  transmit(): void {
    const serial = this.serial;
    const output = this.client.output;
    const single = this.runs[0];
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

  private gather(waiting: number): void {
    const { bytes, runs, serial } = this;
    this.heard = true;
    // The client may close the port, or open another.
    for (let power = LONGEST_POWER; waiting > 0 && serial && serial === this.serial;) {
      while (1 << power > waiting) power--;
      const run = runs[power];
      serial.read(run);
      bytes.set(run, this.count);
      waiting -= 1 << power;
      this.count += 1 << power;
      if (this.count >= PIECE) this.deliver();
    }
  }

  private deliver(): void {
    const count = this.count;
    this.count = 0;
    this.client.push(this.bytes, count);
  }
}

const board: Board = Object.freeze({
  hasParity: false,
  openUart: (pins: UartPins, client: UartClient) => new SerialUart(pins, client),
  openDrain(pin: number) {
    const { Digital } = io();
    const output = new Digital({ pin, mode: Digital.OutputOpenDrain });
    return (low: boolean) => output.write(low ? 0 : 1);
  },
});

export default board;
