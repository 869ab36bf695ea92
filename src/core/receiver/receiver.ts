/**
 * A receiver at the end of a serial line. The host pushes bytes, calls `tick`, and drains `output`.
 *
 * This class owns the time and the state of the fix, and joins the parts. Each part sees it only through the interface
 * that its own file declares. docs/architecture.md follows a byte in and a request out.
 */
import type { Decoder, DecoderCallbacks } from "../decoder.js";
import type { Datum } from "../navigation/datum.js";
import { clearSolution, NO_FIX, type Fix } from "../navigation/fix.js";
import type { Sky } from "../navigation/sky.js";
import { NMEA } from "../nmea/frame.js";
import type { Message } from "../protocol.js";
import { TransmitRing } from "../transmit-ring.js";
import { ACQUIRING, BINARY_PROTOCOL, HOT_START, NAVIGATING, NO_PARITY, SEARCHING, STALE, USER_DATUM } from "./codes.js";
import { Commands } from "./requests/commands.js";
import type { Companion } from "./companion.js";
import { Configuring } from "./settings/configuring.js";
import type { Driver, DriverFactory } from "./driver.js";
import { Exchange, RESTARTED, type Sendable } from "./requests/exchange.js";
import { Intake } from "./fixes/intake.js";
import { makeDrivers } from "./link/drivers.js";
import { Line } from "./link/line.js";
import { Link } from "./link/link.js";
import { UNKNOWN } from "./model.js";
import { CANCELLED } from "./requests/outcome.js";
import { Queue } from "./requests/queue.js";
import { Reading } from "./settings/reading.js";
import { Health, Identity, type LinkCounters } from "./reports.js";
import { IDENTIFY, RESTART, SELF_TEST, SEND, UNASKED, type Reply } from "./requests/request.js";
import { isAllowed } from "./settings/setting-ranges.js";
import * as setting from "./settings/setting.js";
import { Settings } from "./settings/settings.js";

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
  /** Bytes for the messages of `send` and `ask` that wait: 128 by default. */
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
const SMALLEST_OUTPUT = 128;
const OUTBOX = 128;
/** Milliseconds for which `ask` waits by default. */
const PATIENCE = 2000;

/** The time that has passed when a counter has gone back: none, unless it has wrapped. */
function unwrap(step: number): number {
  return step < -WRAP / 2 && step >= -WRAP ? step + WRAP : 0;
}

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
  /** Those that the host has told of by `drop`. */
  droppedBytes = 0;
  /** Milliseconds since the first tick. It never wraps or goes back. */
  now = 0;
  readonly options: ReceiverOptions;

  // Others only read these four. They are fields because a host looks at them at every tick.

  /** @internal Until this `now`, a tick only keeps the time. */
  restUntil = 0;
  /** @internal Counts the fixes and the changes of state. */
  reports = 0;
  /** @internal Counts the steps of requests. */
  work = 0;
  /** @internal When bytes last came. */
  receivedAt = 0;

  /** @internal */
  readonly companions: Companion[] = [];
  /** @internal */
  readonly settings: Settings = new Settings();
  /** @internal */
  readonly link: Link;
  /** @internal */
  readonly exchange: Exchange;
  /** @internal */
  readonly queue: Queue;
  /** @internal */
  readonly commands: Commands;
  private readonly configuring: Configuring;
  private readonly reading: Reading;
  private readonly intake: Intake;
  private lastTick = NaN;
  /** When the fix goes stale, and when the driver polls next. */
  private expiresAt = Infinity;
  private pollAt = 0;
  /** @internal The last that was in charge. */
  lastDriver: Driver | undefined = undefined;

  constructor(options: ReceiverOptions) {
    const baud = options.baud ?? 9600;
    const parity = options.noParity ? NO_PARITY : (options.parity ?? NO_PARITY);
    if (!(baud >= 50 && baud % 10 === 0 && isAllowed(setting.parity, parity))) throw new Error("no such line");
    if (!((options.outputCapacity ?? SMALLEST_OUTPUT) >= SMALLEST_OUTPUT))
      throw new Error("outputCapacity is below 128");
    const line = new Line(options, baud, parity);
    this.options = options;
    this.output = new TransmitRing(options.outputCapacity);
    this.link = new Link(this, line);
    this.exchange = new Exchange(this, line);
    this.queue = new Queue(this, this.exchange, options.queue ?? 4, options.outbox ?? OUTBOX);
    this.commands = new Commands(this, this.link, this.queue.outbox);
    this.configuring = new Configuring(this, this.link, this.exchange, this.settings);
    this.reading = new Reading(this.link, this.exchange, this.settings);
    makeDrivers(this.link.drivers, options.drivers, this);
    this.intake = new Intake(this, this.link, this.settings);
    this.decoder = this.intake.decoder;
    this.fix = this.decoder.fix;
    this.sky = this.decoder.sky;
  }

  get baud(): number {
    return this.link.line.baud;
  }

  get parity(): number {
    return this.link.line.parity;
  }

  /** As in `Fix.protocol`, or undefined while SEARCHING. */
  get protocol(): string | undefined {
    const { driver, protocol } = this.link;
    return driver?.base && this.settings.actual[setting.protocol] !== BINARY_PROTOCOL ? NMEA : protocol;
  }

  /** One of `model`, as far as the receiver has shown it. */
  get model(): number {
    return this.link.driver?.model ?? UNKNOWN;
  }

  /** The receiver has answered a command on this line. Fixes come without that. */
  get commandable(): boolean {
    return this.link.commandable;
  }

  /** While SEARCHING: SILENT, GARBLED, NEEDS_PARITY or TSIP_V1. If it ought to answer and does not: NO_ANSWER or NEEDS_PARITY. Else 0. */
  get trouble(): number {
    return this.link.trouble;
  }

  push(bytes: Uint8Array, length?: number): void {
    this.receivedAt = this.now;
    this.decoder.push(bytes, length);
  }

  /** So many bytes came that the host could not keep up with, or that had waited too long to be of the present. */
  drop(count: number): void {
    this.receivedAt = this.now;
    this.droppedBytes += count;
    this.intake.freshness.noteDrop();
    // The frames on either side of the gap deserve the same suspicion as those beside any damage.
    this.decoder.counters.skippedBytes += count;
  }

  /** Call it every 10 to 100 ms with any millisecond counter. One of 32 bits may wrap. */
  tick(time: number): void {
    const step = time - this.lastTick;
    this.lastTick = time;
    this.now += step >= 0 ? step : unwrap(step);
    if (this.now >= this.restUntil) this.attend(this.now);
  }

  /** Wants a setting from now on; NaN lets go of it. False, with nothing changed, if the value is out of range. */
  set(which: number, value: number): boolean {
    if (!this.settings.want(which, value)) return false;
    this.configuring.reconsider();
    return true;
  }

  /** Wants a datum by its constants, on a Jupiter or a Trimble. False, with nothing changed, if it is no plausible one. */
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

  /** @internal What was last `set`, or NaN. */
  wanted(which: number): number {
    return this.settings.wanted[which];
  }

  // Each request gives a ticket for `onDone`, or 0 if the queue is full.

  /** Ends when every wanted setting has an outcome, with the worst of them. Settings are applied without it too. */
  apply(): number {
    return this.queue.add(this.configuring);
  }

  /** Reads every setting that can be read, for `get`. */
  readSettings(): number {
    return this.queue.add(this.reading);
  }

  /** Fills `identity` again. It is first filled soon after the receiver is found. */
  identify(): number {
    return this.queue.add(this.commands, IDENTIFY);
  }

  /** A rough position, UTC in milliseconds since 1970, or both. NaN leaves a part out. */
  initialise(latitude: number, longitude: number, height: number, time: number): number {
    return this.queue.addPlace(this.commands, latitude, longitude, height, time);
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
    return this.queue.addMessage(this.commands, writer, SEND);
  }

  /**
   * Queues a copy of any bytes, which go out once and as they are. The first message that `reply.is` goes to `onReply`,
   * and confirms the request. It times out `patience` milliseconds after that could have come.
   */
  ask(message: Sendable | Uint8Array, reply?: Reply, patience: number = PATIENCE): number {
    if (!(message instanceof Uint8Array || message.send)) throw new TypeError("ask takes a Uint8Array or a writer");
    if ((message as Uint8Array).length > (this.options.outbox ?? OUTBOX)) throw new Error("longer than the outbox");
    if (reply && !reply.is) throw new TypeError("a reply needs `is`");
    return this.queue.addQuestion(this.commands, message, reply, patience);
  }

  /** Ends every request as CANCELLED. */
  cancel(): void {
    this.queue.endAll(CANCELLED);
  }

  /** A rising edge of the time pulse came at this time, on the counter that `tick` is given. */
  pulse(time: number): void {
    this.intake.pulses.edge(this.fromHost(time));
  }

  /** UTC at a time on that counter. NaN until a pulse has been paired with its message, and an hour after the last. */
  utc(time: number): number {
    return this.intake.pulses.utc(this.fromHost(time));
  }

  /** @internal As `utc`, at `now`. */
  utcNow(): number {
    return this.intake.pulses.utc(this.now);
  }

  /** @internal The `now` at which the fix came. */
  get fixedAt(): number {
    return this.intake.freshness.at;
  }

  /** @internal */
  attach(companion: Companion): void {
    this.companions.push(companion);
  }

  private fromHost(time: number): number {
    const step = time - this.lastTick;
    return this.now + step - WRAP * Math.floor(step / WRAP + 0.5);
  }

  private attend(now: number): void {
    const { companions, configuring, link, queue } = this;
    this.restUntil = now + REST;
    if (now >= this.expiresAt) this.withdrawFix();
    link.tick(now);
    for (let i = 0; i < companions.length; i++) companions[i].tick?.();
    if (!link.isOpen) {
      if (!link.driver) queue.expire(link.lostAt);
      return this.wake();
    }
    if (queue.job || queue.waiting || now >= configuring.wakeAt) this.runQueue();
    if (now >= this.pollAt && this.output.size === 0 && link.isSteady) this.poll(now);
    if (queue.job || queue.waiting) this.wake();
    else this.restUntil = Math.min(this.restUntil, this.expiresAt, this.pollAt, configuring.wakeAt);
  }

  private runQueue(): void {
    const { exchange, queue } = this;
    if (queue.job) exchange.tick();
    else if (queue.waiting) queue.take();
    else queue.start(this.configuring);
    if (!this.link.isOpen) return;
    queue.advance();
    if (this.link.isOpen) exchange.tick();
  }

  private poll(now: number): void {
    const driver = this.link.driver as Driver;
    // A poll that had to wait a little does not delay the later ones.
    const from = now - this.pollAt < REST ? this.pollAt : now;
    this.pollAt = driver.poll ? from + driver.poll(this.state === NAVIGATING) : Infinity;
  }

  private enter(state: number): void {
    if (state === this.state) return;
    this.state = state;
    this.reports++;
    if (this.options.onState) this.options.onState(state);
  }

  private begin(asked: boolean, moved: boolean): void {
    const protocolChanged = this.link.driver !== this.lastDriver;
    this.lastDriver = this.link.driver;
    this.pollAfresh();
    this.intake.restart(protocolChanged);
    this.configuring.restart(moved, protocolChanged);
    for (let i = 0; i < this.companions.length; i++) this.companions[i].started?.(asked);
  }

  // For every part: `Scheduler`.

  /** @internal */
  wake(): void {
    this.restUntil = 0;
  }

  /** @internal */
  noteWork(): void {
    this.work++;
  }

  // For the link: `LinkHost`.

  /** @internal */
  fixLife(): number {
    return this.intake.fixLife();
  }

  /** @internal */
  onFound(moved: boolean, previous: Driver | undefined): void {
    const { job, request } = this.queue;
    this.begin(job === this.commands && request.kind === RESTART, moved);
    if (previous) this.queue.interrupt();
    if (this.state === SEARCHING) this.enter(ACQUIRING);
  }

  /** @internal */
  onReached(): void {
    this.configuring.recheck();
    this.pollAfresh();
  }

  /** @internal */
  onRestarted(): void {
    this.begin(this.exchange.answer(RESTARTED), false);
    this.withdrawFix();
  }

  /** @internal */
  onLost(): void {
    this.queue.interrupt();
    this.intake.discard();
    this.withdrawFix();
    this.sky.count = 0;
    this.enter(SEARCHING);
  }

  /** @internal */
  onNewLine(): void {
    this.intake.discard();
  }

  // For the intake: `IntakeHost`.

  /** @internal */
  offerFix(fix: Fix, expiresAt: number): void {
    this.reports++;
    this.expiresAt = expiresAt;
    this.enter(fix.mode === NO_FIX ? ACQUIRING : NAVIGATING);
    if (this.options.onFix) this.options.onFix(fix);
  }

  /** @internal Takes the position away, with a last `onFix` that says so. */
  withdrawFix(): void {
    const { fix } = this;
    this.expiresAt = Infinity;
    clearSolution(fix);
    fix.time = NaN;
    fix.timeOfDay = NaN;
    fix.satellitesUsed = NaN;
    if (this.state !== NAVIGATING) return;
    this.enter(STALE);
    if (this.options.onFix) this.options.onFix(fix);
  }

  /** @internal */
  pollAfresh(): void {
    this.link.driver?.refresh?.();
    this.pollAt = 0;
    this.wake();
  }

  // For requests: `ExchangeHost`, `QueueHost`, `CommandsHost` and `ConfiguringHost`.

  /** @internal */
  onReply(message: Message): void {
    const { ticket } = this.queue.request;
    if (ticket !== UNASKED && this.options.onReply) this.options.onReply(ticket, message);
  }

  /** @internal */
  onNoReply(): void {
    this.link.doubt();
  }

  /** @internal */
  onDone(ticket: number, outcome: number): void {
    for (let i = 0; i < this.companions.length; i++) this.companions[i].done?.(ticket, outcome);
    if (this.options.onDone) this.options.onDone(ticket, outcome);
  }

  /** @internal */
  forgetSettings(): void {
    this.configuring.restart(false, false);
  }

  /** @internal */
  measureAfresh(): void {
    this.intake.measureAfresh();
  }

  /** @internal The decoder would otherwise hold each fix back, waiting for reports that no longer come. */
  decodeAfresh(): void {
    this.intake.discard();
    this.pollAfresh();
  }
}
