/** Any board with the SDK's own Serial, in the one form that behaves alike on all: a number at a time. */
import Serial from "embedded:io/serial";
import { io } from "../pins.js";
import { PIECE, type Board, type Uart, type UartClient, type UartPins } from "./board.js";

type SerialOptions = ConstructorParameters<typeof Serial>[0];

/** Every board does this rate. */
const COMMON_BAUD = 9600;

class SerialUart implements Uart {
  private readonly options: object;
  private readonly bytes = new Uint8Array(PIECE);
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
    const bytes = this.bytes;
    const serial = this.serial;
    this.heard = true;
    // The client may close the port, or open another.
    while (waiting > 0 && serial && serial === this.serial) {
      let at = this.count;
      const end = at + waiting < PIECE ? at + waiting : PIECE;
      waiting -= end - at;
      while (at < end) bytes[at++] = serial.read() as number;
      this.count = end;
      if (end === PIECE) this.deliver();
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
