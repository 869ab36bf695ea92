/** The SDK's desktop simulator, which has no pins. Our simulated receiver is on its UART. */
import Modules from "modules";
import type { Board, UartClient, UartPins } from "./board.js";
import type SimulatedUart from "./simulated-uart.js";
import { turn } from "./turned-screen.js";

function refusePins(): never {
  throw new Error("the desktop simulator has no pins");
}

const board: Board = Object.freeze({
  hasParity: true,
  turn,
  openUart(_: UartPins, client: UartClient) {
    // A plain import would have it preloaded, and its buffers made read-only.
    const Uart = Modules.importNow("jupiter-gps/simulated-uart") as typeof SimulatedUart;
    return new Uart(client);
  },
  openKeys: refusePins,
  openPulse: refusePins,
  openDrain: refusePins,
});

export default board;
