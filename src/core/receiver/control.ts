/** All that a driver does to a `Receiver`. A firmware whose drivers do not use it does not carry it. */
import type { Message } from "../protocol.js";
import type { SendResult } from "../range-check.js";
import type { TransmitRing } from "../transmit-ring.js";
import type { DriverKit } from "./driver.js";
import type { Identity } from "./reports.js";
import { QUESTION, RESTARTED, type Sendable } from "./requests/exchange.js";
import { CONFIRMED, PENDING } from "./requests/outcome.js";

const PATIENCE = 1500;
const TRIES = 3;
/** Signs of a start that come within so many milliseconds of each other are of one start. */
const ONE_START = 3000;

export class Control {
  /** The driver fills this. It is empty when the driver is put in charge. */
  readonly identity: Identity;
  private readonly kit: DriverKit;
  private startedAt = -Infinity;
  /** Those of the exchange, where it was given bytes. */
  private bytes: Uint8Array | undefined = undefined;

  constructor(kit: DriverKit) {
    if (!kit.link) throw new TypeError("a driver belongs among a Receiver's drivers, and not among protocols");
    this.kit = kit;
    this.identity = kit.identity;
  }

  /** In milliseconds, as `Receiver.now`. */
  get now(): number {
    return this.kit.now;
  }

  /** The port's rate, or NaN where it is unknown, as over TCP. */
  get baud(): number {
    const { line } = this.kit.link;
    return line.isSettable ? line.baud : NaN;
  }

  /**
   * Starts an exchange, or goes on to the next step of one, and gives PENDING. `message` must be left alone until the end.
   * `key` is the driver's own number for what it awaits, from 1 up, or NO_REPLY or RESTARTED. After `patience`
   * milliseconds the message is sent again, and after so many `tries` the exchange has TIMED_OUT. With 0 tries, which is
   * the default for RESTARTED, or with NO_REPLY, it is sent once, and silence ends it as ACCEPTED.
   */
  ask(message: Sendable | Uint8Array, key: number, patience: number = PATIENCE, tries?: number): number {
    const isBytes = message instanceof Uint8Array;
    if (isBytes) this.bytes = message;
    this.kit.exchange.ask(isBytes ? this : message, key, patience, tries ?? (key === RESTARTED ? 0 : TRIES));
    return PENDING;
  }

  /** @internal */
  send(output: TransmitRing): SendResult {
    return output.write(this.bytes as Uint8Array);
  }

  /** As `ask` with 0 tries, but nothing is sent. */
  listen(key: number, milliseconds: number): void {
    this.kit.exchange.listen(key, milliseconds);
  }

  awaits(key: number): boolean {
    return this.kit.exchange.awaits(key);
  }

  /** Ends the exchange that the driver `awaits`. A `reply` goes to the program's `onReply`. */
  end(outcome: number, reply?: Message): void {
    this.kit.exchange.end(outcome, reply);
  }

  /** The answer to the driver's `question` has come. */
  answered(answer: Message): void {
    this.kit.link.answered();
    if (this.awaits(QUESTION)) this.end(CONFIRMED, answer);
  }

  /** The receiver has shown that it has started afresh, so its settings are applied again. */
  restarted(): void {
    const isNews = this.now - this.startedAt > ONE_START || this.awaits(RESTARTED);
    this.startedAt = this.now;
    if (isNews) this.kit.link.restarted();
  }

  /** What the program has `set`, or NaN. */
  wanted(setting: number): number {
    return this.kit.settings.wanted[setting];
  }

  /** What the receiver has. */
  report(setting: number, value: number): void {
    this.kit.settings.saw(setting, value);
  }
}
