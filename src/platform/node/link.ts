/** Runs a host against a port, a socket or a simulator. A port or socket that fails is opened again until it returns. */
import { EventEmitter } from "node:events";
import type { Duplex } from "node:stream";
import type { SerialPortStream } from "@serialport/stream";
import { PARITIES } from "../../formats/words.js";
import { drain } from "../../messages/index.js";
import type { Host } from "../../core/index.js";
import { explain, InputError } from "./errors.js";
import { openSerial, type SerialOptions } from "./serial.js";
import { isTcp, openSource } from "./source.js";

/** Something on virtual time, such as a `Simulator`. */
export interface VirtualSource {
  drive(host: Host, milliseconds: number): void;
  setLine?(baud: number, parity: number): void;
}

/** A serial port, "tcp://host:port", or a `Simulator`. */
export type LinkSource = SerialOptions | string | VirtualSource;

const TICK = 20;
const RETRY = 1000;

export const isVirtual = (source: LinkSource): source is VirtualSource =>
  typeof source === "object" && "drive" in source;

export class Link extends EventEmitter<{ data: [Uint8Array]; tick: []; noParity: []; down: [InputError] }> {
  /** For `ReceiverOptions`. */
  readonly line: { baud?: number; parity?: number; onLine?(baud: number, parity: number): void } = {};
  private stream: Duplex | undefined;
  private host: Host | undefined;
  private timer: NodeJS.Timeout | undefined;
  /** Changes to the stream happen one after another. */
  private work: Promise<void> = Promise.resolve();
  private changes = 0;
  private retryAt = Infinity;
  private closed = false;

  private constructor(private source: LinkSource) {
    super();
    if (isVirtual(source)) this.line.onLine = source.setLine;
    else if (typeof source !== "string") {
      const parity = PARITIES.indexOf(source.parity ?? "none");
      this.line = { baud: source.baudRate, parity, onLine: (...line) => this.setLine(...line) };
    }
  }

  /** Rejects with an `InputError` if the source cannot be opened the first time. */
  static async open(source: LinkSource): Promise<Link> {
    if (typeof source === "string" && !isTcp(source))
      throw new InputError(`${source} is not of the form tcp://HOST:PORT`);
    const link = new Link(source);
    if (!isVirtual(source)) await link.reopen();
    return link;
  }

  /** A virtual source runs `pace` times as fast as the clock. */
  start(host: Host, pace = 1): void {
    const { source } = this;
    this.host = host;
    const watched: Host = {
      output: host.output,
      push: (bytes) => this.deliver(bytes),
      tick: (time) => this.tick(time),
      pulse: (time) => host.pulse?.(time),
    };
    let last = performance.now();
    this.timer = setInterval(() => {
      const now = performance.now();
      // After the machine has slept, virtual time does not race to catch up.
      if (isVirtual(source)) source.drive(watched, Math.round(Math.min(now - last, 5 * TICK) * pace));
      else this.service(host, now);
      last = now;
    }, TICK);
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.timer);
    await this.work;
    await this.release();
  }

  private deliver(bytes: Uint8Array): void {
    if (this.closed) return;
    this.emit("data", bytes);
    this.host?.push(bytes);
  }

  private tick(time: number): void {
    if (this.closed) return;
    this.host?.tick(time);
    this.emit("tick");
  }

  private service(host: Host, now: number): void {
    this.tick(now);
    // With no stream the bytes are lost, as they would be on a cut wire.
    const bytes = drain(host.output);
    // What is meant for a new line waits until the port has it, and leaves before the next change.
    if (bytes.length > 0 && this.changes > 0 && typeof this.source !== "string") this.change(() => this.write(bytes));
    else if (bytes.length > 0) void this.write(bytes);
    if (now < this.retryAt) return;
    this.retryAt = Infinity;
    this.change(() => this.reopen());
  }

  private async write(bytes: Uint8Array): Promise<void> {
    const { stream } = this;
    if (!stream || stream.writableNeedDrain) return;
    await new Promise((resolve) => stream.write(Buffer.from(bytes), resolve));
  }

  /** A port that opens only without parity is used so from then on. */
  private async reopenAt(source: SerialOptions): Promise<void> {
    try {
      await this.reopen(source);
    } catch (error) {
      if (source.parity === "none") throw error;
      await this.reopen({ ...source, parity: "none" });
      this.emit("noParity");
    }
  }

  private setLine(baudRate: number, code: number): void {
    const before = this.source as SerialOptions;
    const parity = PARITIES[code];
    const after = { ...before, baudRate, parity };
    this.source = after;
    this.change(async () => {
      const port = (this.stream as SerialPortStream | undefined)?.port;
      // Closing drops DTR, which resets some receivers, so it is done only where parity demands it.
      if (port && parity === (before.parity ?? "none")) await port.update({ baudRate });
      else await this.reopenAt(after);
    });
  }

  private change(action: () => Promise<void>): void {
    this.changes++;
    this.work = this.work
      .then(() => (this.closed ? undefined : action()))
      .catch((error) => this.fail(error))
      .finally(() => this.changes--);
  }

  private fail(error: unknown): void {
    this.retryAt = performance.now() + RETRY;
    this.emit("down", explain("the link failed", error));
  }

  private async release(): Promise<void> {
    const { stream } = this;
    this.stream = undefined;
    if (stream && !stream.closed) await new Promise((resolve) => stream.once("close", resolve).destroy());
  }

  private async reopen(source = this.source as SerialOptions | string): Promise<void> {
    await this.release();
    const stream = (typeof source === "string" ? await openSource(source) : await openSerial(source)) as Duplex;
    const end = (error: unknown): void => {
      if (this.stream !== stream) return;
      this.stream = undefined;
      stream.destroy();
      this.fail(error);
    };
    this.stream = stream.on("data", (bytes) => this.deliver(bytes)).on("error", end);
    stream.on("close", () => end(new InputError("the connection was closed")));
    this.retryAt = Infinity;
  }
}
