/** A UART that leads to our simulated receiver, as `config.gps.simulator` describes it. */
import config from "mc/config";
import Time from "time";
import { drain } from "../../../messages/index.js";
import { Simulator } from "../../../simulator/simulator.js";
import { demonstrationTrip } from "../../../simulator/demonstration.js";
import type { Uart, UartClient } from "./board.js";

/** After a halt in the debugger, the receiver has gone on for at most this many milliseconds. */
const LONGEST_STEP = 1000;

export default class SimulatedUart implements Uart {
  private readonly simulator: Simulator;
  private advancedAt = Time.ticks;

  constructor(private client: UartClient | undefined) {
    const given = config.gps?.simulator;
    const route = given?.position ? undefined : demonstrationTrip();
    this.simulator = new Simulator({ route, time: Date.now(), ...given });
  }

  setLine(baud: number, parity: number): void {
    this.simulator.setLine(baud, parity);
  }

  receive(): boolean {
    const now = Time.ticks;
    const bytes = this.simulator.advance(Math.min(LONGEST_STEP, (now - this.advancedAt) >>> 0));
    this.advancedAt = now;
    if (bytes.length > 0) this.client?.push(bytes, bytes.length);
    return false;
  }

  transmit(): void {
    if (this.client) this.simulator.write(drain(this.client.output));
  }

  close(): void {
    this.client = undefined;
  }
}
