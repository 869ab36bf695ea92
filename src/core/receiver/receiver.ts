/** A receiver at the end of a serial line. The host pushes bytes, calls `tick`, and drains `output`. */
import { Decoder, type DecoderCallbacks } from "../decoder.js";
import type { Datum } from "../navigation/datum.js";
import { clearSolution, type Fix } from "../navigation/fix.js";
import type { Sky } from "../navigation/sky.js";
import { NMEA } from "../nmea/frame.js";
import type { Message } from "../protocol.js";
import { NO_ROOM } from "../range-check.js";
import { TransmitRing } from "../transmit-ring.js";
import { ACQUIRING, HOT_START, NAVIGATING, NO_PARITY, SEARCHING, STALE, USER_DATUM } from "./codes.js";
import { Commands } from "./commands.js";
import {
  GREET,
  IDENTIFY,
  INITIALISE,
  RESTART,
  SELF_TEST,
  SEND,
  type Companion,
  type Driver,
  type DriverFactory,
} from "./driver.js";
import { Exchange, RESTARTED, type Sendable } from "./exchange.js";
import { Freshness } from "./freshness.js";
import { Intake } from "./intake.js";
import { Line } from "./line.js";
import { Outbox } from "./outbox.js";
import { CANCELLED } from "./outcome.js";
import { PulseClock } from "./pulse.js";
import { Queue } from "./queue.js";
import { Health, Identity, type LinkCounters } from "./reports.js";
import { isAllowed } from "./setting-ranges.js";
import * as setting from "./setting.js";
import { APPLY, READ_ALL, Settings } from "./settings.js";

export interface ReceiverOptions extends DecoderCallbacks {
  drivers: readonly DriverFactory[];
  /** Sets the port to 8 data bits, one stop bit and these. Without it the line is fixed, as over TCP. */
  onLine?(baud: number, parity: number): void;
  /** The port cannot do 8 data bits with parity. */
  noParity?: boolean;
  /** Where to look first: 9600 and NO_PARITY by default. */
  baud?: number;
  parity?: number;
  onState?(state: number): void;
  /** Once for each ticket. */
  onDone?(ticket: number, outcome: number): void;
  /** The message that answers a request, before its `onDone`. */
  onReply?(ticket: number, message: Message): void;
  /** Requests that may wait: 4 by default. */
  queue?: number;
  /** Bytes for the messages of `send` that wait: 128 by default. */
  outbox?: number;
  /** Bytes in `output`: 896 by default. 128 will do without almanac uploads or a Trimble's corrections. */
  outputCapacity?: number;
  /** As for `Decoder`. */
  notBefore?: number;
  capacity?: number;
  satellites?: number;
}

const WRAP = 4294967296;
/** With nothing to do, the receiver looks round only this often, which spares an interpreter most ticks. */
const REST = 500;

export class Receiver {
  /** SEARCHING, ACQUIRING, NAVIGATING or STALE. Only while NAVIGATING has `fix` a position. */
  state: number = SEARCHING;
  readonly fix: Fix;
  readonly sky: Sky;
  /** Bytes for the port. */
  readonly output: TransmitRing;
  readonly identity: Identity = new Identity();
  readonly health: Health = new Health();
  readonly counters: LinkCounters = { linesTried: 0, losses: 0, restarts: 0, writes: 0 };
  /** For its `counters`. */
  readonly decoder: Decoder;
  /** Milliseconds since the first tick. It never wraps or goes back. */
  now = 0;
  /** @internal Until then a tick only keeps the time. Whatever brings work sets it to 0. */
  restUntil = 0;
  private lastTick = NaN;
  readonly options: ReceiverOptions;
  /** @internal */
  readonly drivers: Driver[] = [];
  /** @internal The one in charge, while there is a receiver. */
  driver: Driver | undefined = undefined;
  /** @internal */
  nmea: Driver | undefined = undefined;
  /** @internal */
  readonly companions: Companion[] = [];
  /** @internal */
  readonly line: Line;
  /** @internal */
  readonly exchange: Exchange = new Exchange(this);
  /** @internal */
  readonly queue: Queue;
  /** @internal */
  readonly outbox: Outbox;
  /** @internal */
  readonly settings: Settings = new Settings(this);
  /** @internal */
  readonly freshness: Freshness = new Freshness(this);
  /** @internal */
  readonly pulses: PulseClock = new PulseClock();
  /** @internal */
  readonly commands: Commands = new Commands(this);
  /** @internal Counts of fixes and changes of state, and of the steps of requests. */
  reports = 0;
  /** @internal */
  work = 0;
  /** @internal When the fix goes stale. */
  expiresAt = Infinity;
  /** @internal When the driver polls next. */
  pollAt = 0;
  private readonly intake: Intake;
  private greeted = false;
  private wasNmea = false;

  constructor(options: ReceiverOptions) {
    const baud = options.baud ?? 9600;
    const parity = options.noParity ? NO_PARITY : (options.parity ?? NO_PARITY);
    if (!(baud >= 50 && baud % 10 === 0 && isAllowed(setting.parity, parity))) throw new Error("no such line");
    if (!((options.outputCapacity ?? 128) >= 128)) throw new Error("outputCapacity is below 128");
    this.options = options;
    this.output = new TransmitRing(options.outputCapacity);
    this.line = new Line(this, baud, parity);
    this.queue = new Queue(this, options.queue ?? 4);
    this.outbox = new Outbox(options.outbox ?? 128);
    for (let i = 0; i < options.drivers.length; i++) {
      this.drivers[i] = options.drivers[i](this);
      if (this.drivers[i].name === NMEA) this.nmea = this.drivers[i];
    }
    this.intake = new Intake(this);
    this.decoder = new Decoder(this.intake);
    this.decoder.spare = this.line;
    this.fix = this.decoder.fix;
    this.sky = this.decoder.sky;
  }

  get baud(): number {
    return this.line.baud;
  }

  get parity(): number {
    return this.line.parity;
  }

  /** As in `Fix.protocol`, or undefined while SEARCHING. */
  get protocol(): string | undefined {
    return this.driver && this.driver.name;
  }

  /** While SEARCHING: SILENT, GARBLED or NEEDS_PARITY. Else 0. */
  get trouble(): number {
    return this.line.trouble();
  }

  push(bytes: Uint8Array, length?: number): void {
    this.decoder.push(bytes, length);
  }

  /** Call it every 10 to 100 ms with any millisecond counter. One of 32 bits may wrap. */
  tick(time: number): void {
    const step = time - this.lastTick;
    this.lastTick = time;
    if ((this.now += step >= 0 ? step : step < -WRAP / 2 && step >= -WRAP ? step + WRAP : 0) >= this.restUntil)
      this.attend(this.now);
  }

  private attend(now: number): void {
    const line = this.line;
    const queue = this.queue;
    this.restUntil = now + REST;
    if (now >= this.expiresAt) this.expire();
    if (now - line.heardAt >= 2000 || !line.found) line.tick();
    const driver = this.driver;
    if (driver && !queue.job && !this.greeted) {
      this.greeted = true;
      queue.start(this.commands, GREET);
    }
    for (let i = 0; i < this.companions.length; i++) this.companions[i].tick?.();
    if (!driver) {
      this.restUntil = 0;
      return queue.expire(line.since);
    }
    if (!queue.job) {
      if (queue.waiting) queue.take();
      else if (now >= this.settings.wakeAt) queue.start(this.settings, APPLY);
    }
    if (queue.job) queue.advance();
    if (now >= this.pollAt && this.output.size === 0 && !line.moving && driver === this.driver) {
      // A poll that had to wait a little does not delay the later ones.
      this.pollAt = driver.poll ? (now - this.pollAt < REST ? this.pollAt : now) + driver.poll() : Infinity;
    }
    this.restUntil =
      queue.job || queue.waiting || !this.greeted
        ? 0
        : Math.min(this.restUntil, this.expiresAt, this.pollAt, this.settings.wakeAt);
  }

  /** Wants a setting from now on; NaN lets go of it. False, with nothing changed, if the value is out of range. */
  set(which: number, value: number): boolean {
    return this.settings.set(which, value);
  }

  /** Wants a datum by its constants, on either make. False, with nothing changed, if it is no plausible one. */
  setDatum(datum: Datum): boolean {
    const shift = Math.abs(datum.dx) + Math.abs(datum.dy) + Math.abs(datum.dz);
    const shaped = isAllowed(setting.datumInverseFlattening, datum.inverseFlattening);
    if (!(shaped && isAllowed(setting.datumAxis, datum.axis) && isAllowed(setting.datumDx, shift))) return false;
    this.set(setting.datumDx, datum.dx);
    this.set(setting.datumDy, datum.dy);
    this.set(setting.datumDz, datum.dz);
    this.set(setting.datumAxis, datum.axis);
    this.set(setting.datumInverseFlattening, datum.inverseFlattening);
    return this.set(setting.datum, USER_DATUM);
  }

  /** What the receiver last reported or accepted, or NaN. */
  get(which: number): number {
    return this.settings.actual[which];
  }

  outcomeOf(which: number): number {
    return this.settings.outcomes[which];
  }

  // Each request gives a ticket for `onDone`, or 0 if the queue is full.

  /** Ends when every wanted setting has an outcome, with the worst of them. Settings are applied without it too. */
  apply(): number {
    return this.queue.add(this.settings, APPLY);
  }

  /** Reads every setting that can be read, for `get`. */
  readSettings(): number {
    return this.queue.add(this.settings, READ_ALL);
  }

  /** Fills `identity` again. It is first filled soon after the receiver is found. */
  identify(): number {
    return this.queue.add(this.commands, IDENTIFY);
  }

  /** A rough position, UTC in milliseconds since 1970, or both. NaN leaves a part out. */
  initialise(latitude: number, longitude: number, height: number, time: number): number {
    return this.queue.add(this.commands, INITIALISE, latitude, longitude, height, time);
  }

  restart(kind: number = HOT_START): number {
    return this.queue.add(this.commands, RESTART, kind);
  }

  /** Fills `health.testFailures`. The receiver stops navigating meanwhile. */
  selfTest(): number {
    return this.queue.add(this.commands, SELF_TEST);
  }

  /** Queues a copy of the message in a writer. It ends with its reply or acknowledgement, where it has one. */
  send(writer: Sendable): number {
    const ring = this.outbox.ring;
    if (this.queue.isFull()) return 0;
    if (!this.queue.job) this.outbox.release();
    const before = ring.size;
    return writer.send(ring) === NO_ROOM ? 0 : this.queue.add(this.commands, SEND, ring.size - before);
  }

  /** Ends every request as CANCELLED. */
  cancel(): void {
    this.queue.endAll(CANCELLED);
  }

  /** A rising edge of the time pulse came at this time, on the counter that `tick` is given. */
  pulse(time: number): void {
    this.pulses.edge(this.fromHost(time));
  }

  /** UTC at a time on that counter. NaN until a pulse has been paired with its message, and an hour after the last. */
  utc(time: number): number {
    return this.pulses.utc(this.fromHost(time));
  }

  private fromHost(time: number): number {
    const step = time - this.lastTick;
    return this.now + step - WRAP * Math.floor(step / WRAP + 0.5);
  }

  /** @internal */
  found(driver: Driver): void {
    const line = this.line;
    const moved = line.moving;
    const asked = this.queue.job === this.commands && this.queue.request.kind === RESTART;
    const replaces = this.driver !== undefined;
    this.driver = driver;
    line.moving = false;
    line.settle();
    this.begin(asked);
    this.settings.restart(moved, this.wasNmea !== (driver === this.nmea));
    this.wasNmea = driver === this.nmea;
    if (replaces) this.queue.interrupt();
    if (this.state === SEARCHING) this.enter(ACQUIRING);
  }

  /** @internal */
  lost(): void {
    this.queue.interrupt();
    this.driver = undefined;
    this.restUntil = 0;
    if (!this.line.moving) this.counters.losses++;
    this.line.lose();
    this.discard();
    this.expire();
    this.sky.count = 0;
    this.enter(SEARCHING);
  }

  /** @internal The receiver has shown that it started afresh. */
  restarted(): void {
    const asked = this.exchange.answer(RESTARTED);
    this.counters.restarts++;
    this.begin(asked);
    this.settings.restart(false, false);
    this.expire();
  }

  private begin(asked: boolean): void {
    this.greeted = false;
    this.pollAt = this.restUntil = 0;
    this.freshness.reset();
    for (let i = 0; i < this.companions.length; i++) this.companions[i].started?.(asked);
  }

  /** @internal Empties the decoder of what came before a gap. */
  discard(): void {
    this.intake.muted = true;
    this.decoder.flush();
    this.intake.muted = false;
  }

  /** @internal Withdraws the position, with a last `onFix` that says so. */
  expire(): void {
    const fix = this.fix;
    this.expiresAt = Infinity;
    clearSolution(fix);
    fix.time = fix.timeOfDay = fix.satellitesUsed = NaN;
    if (this.state !== NAVIGATING) return;
    this.enter(STALE);
    if (this.options.onFix) this.options.onFix(fix);
  }

  /** @internal */
  enter(state: number): void {
    if (state === this.state) return;
    this.state = state;
    this.reports++;
    if (this.options.onState) this.options.onState(state);
  }

  /** @internal For a driver: a message has come that is known by this key. */
  answer(key: number, message: Message): boolean {
    const { ticket } = this.queue.request;
    if (!this.exchange.answer(key)) return false;
    if (ticket && this.options.onReply) this.options.onReply(ticket, message);
    return true;
  }

  /** @internal */
  reportDone(ticket: number, outcome: number): void {
    for (let i = 0; i < this.companions.length; i++) this.companions[i].done?.(ticket, outcome);
    if (this.options.onDone) this.options.onDone(ticket, outcome);
  }
}
