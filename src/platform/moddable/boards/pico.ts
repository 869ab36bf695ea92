/**
 * The Raspberry Pi Pico. The SDK's Serial there cannot be opened twice, has no parity, and frees itself while in use,
 * and its open drain is push-pull, so both are done in native/pico-uart.c.
 */
import painter from "jupiter-gps/native/painter";
import { close, open, pullLow, read, setLine, write } from "jupiter-gps/native/pico-uart";
import { io } from "../pins.js";
import { PIECE, type Board, type Uart, type UartClient, type UartPins } from "./board.js";

const CLOSED = -1;

class PicoUart implements Uart {
  private readonly bytes = new Uint8Array(PIECE);
  private unit: number;

  constructor(
    { receive, transmit }: UartPins,
    private readonly client: UartClient,
  ) {
    this.unit = open(receive, transmit);
  }

  setLine(baud: number, parity: number): void {
    if (this.unit !== CLOSED) setLine(this.unit, baud, parity);
  }

  receive(): boolean {
    let heard = false;
    for (let count = PIECE; count === PIECE && this.unit !== CLOSED;) {
      count = read(this.unit, this.bytes);
      if (count === 0) break;
      heard = true;
      this.client.push(this.bytes, count);
    }
    return heard;
  }

  transmit(): void {
    const output = this.client.output;
    if (this.unit !== CLOSED) output.skip(write(this.unit, output.bytes, output.start, output.size));
  }

  close(): void {
    if (this.unit !== CLOSED) close(this.unit);
    this.unit = CLOSED;
  }
}

/** The ROM's arithmetic knows no NaN unless the engine is compiled with the defines in our manifest. */
function checkArithmetic(unknown: number): void {
  if (!isNaN(unknown + 0.5)) throw new Error("the engine was compiled without our manifest: clean, and build again");
}

const board: Board = Object.freeze({
  hasParity: true,
  painter,
  openUart(pins: UartPins, client: UartClient) {
    checkArithmetic(Number("unknown"));
    return new PicoUart(pins, client);
  },
  openDrain(pin: number) {
    const { Digital } = io();
    // This claims the pin, and the SDK keeps the object.
    new Digital({ pin, mode: Digital.InputPullUp });
    return (low: boolean) => pullLow(pin, low);
  },
});

export default board;
