/** Any board with the SDK's own Serial, in the forms that behave alike on all and make no garbage. */
import Serial from "embedded:io/serial";
import { io } from "../pins.js";
import { PIECE, type Board, type Uart, type UartClient, type UartPins } from "./board.js";

type SerialOptions = ConstructorParameters<typeof Serial>[0];

/** Every board does this rate. */
const COMMON_BAUD = 9600;
/** Some boards refuse to fill less than the whole of a buffer, so bytes are read in runs of this many, and then singly. */
const RUN = 8;

class SerialUart implements Uart {
  private readonly options: object;
  private readonly bytes = new Uint8Array(PIECE + RUN);
  private readonly run = new Uint8Array(RUN);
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
      format: "number",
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
    for (; serial && this.room > 0 && output.size > 0; this.room--) serial.write(output.readByte());
  }

  close(): void {
    this.serial?.close();
    this.serial = undefined;
    this.count = 0;
    this.room = 0;
  }

  private gather(waiting: number): void {
    const { bytes, run, serial } = this;
    this.heard = true;
    // The client may close the port, or open another.
    while (waiting > 0 && serial && serial === this.serial) {
      let at = this.count;
      if (waiting >= RUN) {
        serial.format = "buffer";
        for (; waiting >= RUN && at < PIECE; waiting -= RUN, at += RUN) {
          serial.read(run);
          bytes.set(run, at);
        }
        serial.format = "number";
      }
      for (; waiting > 0 && at < PIECE; waiting--, at++) bytes[at] = serial.read() as number;
      this.count = at;
      if (at >= PIECE) this.deliver();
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
