/** The part of each request that is the same for every make: its checks, and a restart that moves the receiver. */
import { DAY, GPS_EPOCH } from "../../navigation/calendar.js";
import { FACTORY_RESET, HOT_START } from "../codes.js";
import type { Driver, DriverLink } from "../driver.js";
import type { SendResult } from "../../range-check.js";
import type { TransmitRing } from "../../transmit-ring.js";
import { NO_REPLY, PROGRAMS_REPLY, QUESTION, type Exchange, type Sendable } from "./exchange.js";
import type { Outbox } from "./outbox.js";
import { ACCEPTED, CONFIRMED, INVALID, NO_RECEIVER, PENDING, UNSUPPORTED } from "./outcome.js";
import { ASK, IDENTIFY, INITIALISE, RESTART, SELF_TEST, type Job, type Request } from "./request.js";
import type { Clock } from "../scheduler.js";

export interface CommandsHost extends Clock {
  readonly exchange: Exchange;
  /** The receiver may have lost its settings without a sign of a restart. */
  forgetSettings(): void;
}

/** Receivers take years up to 2079, and heights in metres up to this. */
const LAST_DAY = 40176;
const HIGHEST = 50000;
/** For a driver's question: milliseconds, and tries. */
const PATIENCE = 1500;
const TRIES = 2;

function isPlaceOrTime(request: Request): boolean {
  const { latitude, longitude, height, time } = request;
  const placed = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && !(Math.abs(height) > HIGHEST);
  const unplaced = isNaN(latitude) && isNaN(longitude);
  const timed = time >= GPS_EPOCH && time < LAST_DAY * DAY;
  return timed ? placed || unplaced : placed && isNaN(time);
}

export class Commands implements Job, Sendable {
  private readonly host: CommandsHost;
  private readonly link: DriverLink;
  private readonly outbox: Outbox;
  /** Where the receiver was when it was told to restart. */
  private driverBefore: Driver | undefined = undefined;
  private baudBefore = 0;
  private parityBefore = 0;

  constructor(host: CommandsHost, link: DriverLink, outbox: Outbox) {
    this.host = host;
    this.link = link;
    this.outbox = outbox;
  }

  run(request: Request): number {
    const driver = this.link.driver as Driver;
    if (request.kind === INITIALISE) return this.initialise(driver, request);
    if (request.kind === SELF_TEST) return this.selfTest(driver, request);
    if (request.kind === RESTART) return this.restart(driver, request);
    if (request.step > 0) return request.result;
    if (request.kind === IDENTIFY) return this.identify(driver);
    if (this.outbox.length === 0) return INVALID;
    if (request.kind === ASK && request.reply) return this.ask(this.outbox, PROGRAMS_REPLY, request.time, 1);
    if (request.kind !== ASK && driver.forward) return driver.forward(this.outbox);
    return this.ask(this.outbox, NO_REPLY, 0, 1);
  }

  /** Writes the driver's question. */
  send(output: TransmitRing): SendResult {
    return output.write((this.link.driver as Driver).question as Uint8Array);
  }

  private ask(message: Sendable, reply: number, patience: number, tries: number): number {
    if (!(patience >= 0)) return INVALID;
    this.host.exchange.ask(message, reply, patience, tries);
    return PENDING;
  }

  private identify(driver: Driver): number {
    if (driver.identify) return driver.identify();
    return driver.question ? this.ask(this, QUESTION, PATIENCE, TRIES) : UNSUPPORTED;
  }

  private initialise(driver: Driver, request: Request): number {
    if (!isPlaceOrTime(request)) return INVALID;
    return driver.initialise?.(request, request.time + this.host.now - request.since) ?? UNSUPPORTED;
  }

  private selfTest(driver: Driver, request: Request): number {
    const outcome = driver.selfTest?.(request) ?? UNSUPPORTED;
    if (outcome === CONFIRMED) this.host.forgetSettings();
    return outcome;
  }

  private restart(driver: Driver, request: Request): number {
    const { baud, parity } = this.link.line;
    const kind = request.argument;
    if (request.step > 0) {
      if (request.result === ACCEPTED && kind === FACTORY_RESET) this.host.forgetSettings();
      // Straps, or the loss of its memory, may bring the receiver back on another line or in another protocol.
      const moved = driver !== this.driverBefore || baud !== this.baudBefore || parity !== this.parityBefore;
      return request.result === NO_RECEIVER && moved ? CONFIRMED : request.result;
    }
    if (!(kind >= HOT_START && kind <= FACTORY_RESET && kind % 1 === 0)) return INVALID;
    this.driverBefore = driver;
    this.baudBefore = baud;
    this.parityBefore = parity;
    request.resumes = true;
    return driver.restart?.(kind) ?? UNSUPPORTED;
  }
}
