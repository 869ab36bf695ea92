/**
 * The Raspberry Pi Pico, where C of our own stands in for three parts of the SDK. Its Serial cannot be opened twice, has
 * no parity, and frees itself while in use. Its open drain is push-pull, and a pin whose interrupt finds no free message
 * never reports again. Its event loop never sleeps.
 */
import {
  isKeyDown,
  onKey,
  pullLow,
  pullUp,
  replayKeys,
  takePulse,
  unwatch,
  wasKeyDown,
  watchKey,
  watchPulse,
} from "jupiter-gps/native/pico-pins";
import sleepWhenIdle from "jupiter-gps/native/pico-sleep";
import { close, open, read, setLine, write } from "jupiter-gps/native/pico-uart";
import { checkEngine } from "../engine-check.js";
import { io, openDigital } from "../pins.js";
import type { Board, Uart, UartClient, UartPins } from "./board.js";

const CLOSED = -1;
/** Each push has its cost, and a larger one of the dearest bytes would hold a turn for too long. */
const PIECE = 192;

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
    const count = this.unit === CLOSED ? 0 : read(this.unit, this.bytes);
    if (count > 0) this.client.push(this.bytes, count);
    else if (count < 0) this.client.drop(-count);
    return count === PIECE || count < 0;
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

/** Sets an input up, and keeps the rest of the firmware from using it. The SDK holds on to the object. */
function claim(pin: number, pull: "InputPullUp" | "InputPullDown"): { close(): void } {
  return openDigital({ pin, mode: io().Digital[pull] });
}

const board = Object.freeze<Board>({
  hasParity: true,
  checkEngine,
  pullUp,
  keyHistory: Object.freeze({ advance: replayKeys, wasDown: wasKeyDown }),
  openUart(pins: UartPins, client: UartClient) {
    checkEngine();
    sleepWhenIdle();
    return new PicoUart(pins, client);
  },
  openKeys(pins: readonly number[], wake: () => void) {
    onKey(wake);
    for (const pin of pins) {
      claim(pin, "InputPullUp");
      watchKey(pin);
    }
    return (index: number) => isKeyDown(pins[index]);
  },
  openPulse(pin, listener) {
    const input = claim(pin, "InputPullDown");
    watchPulse(pin);
    return {
      poll() {
        const edgeAt = takePulse(pin);
        if (edgeAt !== undefined) listener.pulse?.(edgeAt);
      },
      close() {
        unwatch(pin);
        input.close();
      },
    };
  },
  openDrain(pin: number) {
    claim(pin, "InputPullUp");
    return (low: boolean) => pullLow(pin, low);
  },
});

export default board;
