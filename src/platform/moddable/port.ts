/** ECMA-419 Serial in the one form that behaves alike on every board: a number at a time, within the counts given. */
import type Digital from "embedded:io/digital";
import type Serial from "embedded:io/serial";
import Time from "time";
import Timer from "timer";
import type { Host } from "../../core/receiver/host.js";
import { io } from "./io.js";

export interface PortOptions {
  /** Pins and port, as far as the board needs them. `device.Serial.default` is not used: it may be the console. */
  receive?: number;
  transmit?: number;
  port?: number | string;
  /** The pin of the time pulse. */
  pulse?: number;
}

/** In milliseconds. Bytes are gathered for as long, since the decoder is far quicker with many at once. */
const TICK = 50;
const BUSY_TICK = 10;
const GATHERED = 64;

export class Port {
  /** Spread these into the options of the `Receiver`. No board can do 8 data bits with parity. */
  readonly line = { noParity: true, onLine: (baud: number): void => this.open(baud) };
  private readonly settings: object;
  private readonly pulsePin: number | undefined;
  private readonly bytes = new Uint8Array(GATHERED);
  private count = 0;
  private room = 0;
  private host: Host | undefined;
  private serial: Serial | undefined;
  private pulse: Digital | undefined;
  private timer: Timer | undefined;

  constructor({ receive, transmit, port, pulse }: PortOptions) {
    // Boards ask whether an option is there, and not whether it is defined.
    const pins = {
      ...(receive !== undefined && { receive }),
      ...(transmit !== undefined && { transmit }),
      ...(port !== undefined && { port }),
    };
    const onReadable = (count: number): void => this.read(count);
    const onWritable = (room: number): void => this.write(room);
    this.settings = { ...pins, format: "number", onReadable, onWritable };
    this.pulsePin = pulse;
  }

  /** Runs a `Receiver` or a `Handheld` until `close`. */
  start(host: Host): void {
    const { Digital } = io();
    this.host = host;
    // The first tick opens the port, so wrong pins show at once.
    this.tick(host);
    this.timer = Timer.repeat(() => this.tick(host), TICK);
    if (this.pulsePin === undefined) return;
    this.pulse = new Digital({
      pin: this.pulsePin,
      mode: Digital.Input,
      edge: Digital.Rising,
      onReadable: () => host.pulse?.(Time.ticks),
    });
  }

  close(): void {
    if (this.timer) Timer.clear(this.timer);
    this.serial?.close();
    this.pulse?.close();
    this.host = this.timer = this.serial = this.pulse = undefined;
  }

  /** The rate cannot be changed in place. The receiver has waited for the last byte to leave. */
  private open(baud: number): void {
    this.serial?.close();
    this.serial = undefined;
    this.count = this.room = 0;
    try {
      if (this.host)
        this.serial = new (io().Serial)({ ...this.settings, baud } as ConstructorParameters<typeof Serial>[0]);
    } catch (error) {
      // Every board does this rate, so the pins are wrong. Another may just be beyond it, and the hunt moves on.
      if (baud === 9600) throw error;
    }
  }

  private read(count: number): void {
    const bytes = this.bytes;
    const serial = this.serial;
    // A callback may close the port, or open another.
    while (count > 0 && serial && serial === this.serial) {
      let at = this.count;
      const end = at + count < GATHERED ? at + count : GATHERED;
      count -= end - at;
      while (at < end) bytes[at++] = serial.read() as number;
      if ((this.count = at) === GATHERED) this.deliver();
    }
  }

  private deliver(): void {
    const count = this.count;
    this.count = 0;
    this.host?.push(this.bytes, count);
  }

  private write(room: number): void {
    const { serial, host } = this;
    for (; room > 0 && serial && host && host.output.size > 0; room--) serial.write(host.output.readByte());
    this.room = room;
  }

  private tick(host: Host): void {
    if (this.count) this.deliver();
    if (this.host) host.tick(Time.ticks);
    if (host.busy && this.timer) Timer.schedule(this.timer, BUSY_TICK, TICK);
    if (host.output.size) this.write(this.room);
  }
}
