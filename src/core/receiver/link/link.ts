/** Runs the table in link-states.ts: which driver is in charge, on which line, and whether the receiver answers. */
import { NMEA } from "../../nmea/frame.js";
import type { Message } from "../../protocol.js";
import { NEEDS_PARITY, NO_ANSWER, ODD_PARITY } from "../codes.js";
import type { Driver, DriverLink } from "../driver.js";
import { askQuestion, echoesQuestion, isDialect, recognises } from "./drivers.js";
import { Hailing, type Traffic } from "./hailing.js";
import { baudOf, parityOf } from "./hunt.js";
import { OPENING_TIME, type Line } from "./line.js";
import * as on from "./link-states.js";
import { ANSWERED, ASKING, CHANGING, FOLLOWING, HUNTING, IGNORED, transition, UNANSWERED } from "./link-states.js";
import { clearIdentity, type Identity, type LinkCounters } from "../reports.js";
import { ENOUGH, Search } from "./search.js";

/** What the link needs of its owner, and tells it. */
export interface LinkHost extends Traffic {
  readonly counters: LinkCounters;
  readonly identity: Identity;
  /** The last that was in charge. */
  readonly lastDriver: Driver | undefined;
  wake(): void;
  /** Milliseconds that may pass between two fixes. */
  fixLife(): number;
  /** `moved` says that it is the same receiver, which was told to change; `previous` was in charge until now. */
  onFound(moved: boolean, previous: Driver | undefined): void;
  /** Commands have begun to arrive. */
  onReached(): void;
  onRestarted(): void;
  onLost(): void;
  /** What was received on the last line is of no more use. */
  onNewLine(): void;
}

/** Milliseconds of silence after which the receiver is probed, and at least how many more until it is lost. */
const QUIET = 2000;
const QUIET_BYTES = 300;
const LOST = 4500;
const PROBE_INTERVAL = 1100;
const PROBE_BYTES = 100;
/** A receiver that does not answer is asked again after a wait that doubles. */
const FIRST_RETRY = 15000;
const LAST_RETRY = 240000;
/** So many frames in a row prove a receiver whose protocol has no checksum. */
const UNCHECKED_PROOF = 2;

/** @inline */
function shouldAnswer(driver: Driver): boolean {
  return driver.talksBack || driver.question !== undefined;
}

export class Link implements DriverLink {
  readonly line: Line;
  readonly drivers: Driver[] = [];
  /** Of each driver's protocol. They are known once there is a decoder. */
  names!: readonly string[];
  readonly search: Search;
  /** The one in charge while a receiver is heard, and the name of its protocol. */
  driver: Driver | undefined = undefined;
  protocol: string | undefined = undefined;
  /** The last round of hails was answered. */
  commandable = false;
  /** When the receiver was lost. */
  lostAt = 0;
  private state: number = HUNTING;
  private readonly host: LinkHost;
  private readonly hailing: Hailing;
  /** A driver other than the one in charge, and how many of its frames have come. */
  private suitor: Driver | undefined = undefined;
  private proof = 0;
  private heardAt = 0;
  private excusedUntil = 0;
  private probeAt = 0;
  /** Infinity unless the last round of hails went unanswered. */
  private retryAt = Infinity;
  private retryWait = FIRST_RETRY;

  constructor(host: LinkHost, line: Line) {
    this.host = host;
    this.line = line;
    this.search = new Search(host, line);
    this.hailing = new Hailing(host, line);
  }

  /** Requests may go out. */
  get isOpen(): boolean {
    return this.state > ASKING;
  }

  /** Polls may too. */
  get isSteady(): boolean {
    return this.state === ANSWERED || this.state === UNANSWERED;
  }

  /** What draws no answer to a hail, such as corrections, need not wait for the verdict. */
  get isClear(): boolean {
    return this.isSteady || (this.state === ASKING && this.line.portParity === this.line.parity);
  }

  get isHailing(): boolean {
    return this.state === ASKING && this.hailing.hasAsked;
  }

  get damage(): number {
    return this.search.noise.total;
  }

  get trouble(): number {
    const { driver } = this;
    if (!driver) return this.search.trouble;
    if (this.retryAt === Infinity || !shouldAnswer(driver)) return 0;
    return driver.startsWithParity && !this.line.allows(ODD_PARITY) ? NEEDS_PARITY : NO_ANSWER;
  }

  get knowsNmea(): boolean {
    return this.names.indexOf(NMEA) >= 0;
  }

  get knowsBinary(): boolean {
    for (let i = 0; i < this.drivers.length; i++) if (this.drivers[i].hail && this.names[i] !== NMEA) return true;
    return false;
  }

  /** Gives the driver in charge, if the message is its own or has just put it in charge. */
  hear(message: Message): Driver | undefined {
    const { protocol } = message;
    const isOwn = protocol === this.protocol || (protocol === NMEA && this.driver?.base !== undefined);
    if (!isOwn && !this.court(message)) return undefined;
    if (this.state === ASKING && protocol === NMEA && this.hailing.hasAsked) this.seekDialect(message);
    this.suitor = undefined;
    this.heardAt = this.host.now;
    return this.driver;
  }

  tick(now: number): void {
    const { driver } = this;
    if (!driver) return this.hunt(now);
    if (this.state === ASKING) {
      const hasQuestion = driver.hail !== undefined || driver.question !== undefined;
      if (!hasQuestion || !this.hailing.tick(this, this.heardAt)) this.raise(on.GIVE_UP);
    } else if (now >= this.retryAt && this.state === UNANSWERED && this.mayYetAnswer(driver)) this.raise(on.RETRY);
    if (now - this.heardAt >= QUIET) this.mindSilence(now);
  }

  /** For `Hailing`. */
  get hasParity(): boolean {
    return (this.driver as Driver).talksBack === true;
  }

  /** A receiver in NMEA is also asked whether it is of another make, unless its own is known and has not failed to answer. */
  hail(): void {
    const { drivers, host } = this;
    const driver = this.driver as Driver;
    if (driver.hail) driver.hail();
    else askQuestion(driver, host.output);
    const speaksNmea = this.protocol === NMEA || driver.base !== undefined;
    if (!speaksNmea || (host.identity.make > 0 && !this.hailing.hasAsked)) return;
    for (let i = 0; i < drivers.length; i++) {
      if (drivers[i].base && drivers[i] !== driver) askQuestion(drivers[i], host.output);
    }
  }

  answered(): void {
    if (this.isHailing) this.raise(on.ANSWER);
  }

  doubt(): void {
    this.raise(on.DOUBT);
  }

  restarted(): void {
    this.host.counters.restarts++;
    this.raise(this.state === UNANSWERED ? on.RETRY : on.DOUBT);
    this.host.onRestarted();
  }

  excuse(milliseconds: number): void {
    this.excusedUntil = this.host.now + milliseconds;
  }

  recall(): void {
    for (let i = 0; i < this.drivers.length; i++) this.drivers[i].recall?.();
  }

  beginChange(): void {
    this.raise(on.CHANGE);
  }

  /** Any change that was begun has come to nothing. */
  abandonChange(): void {
    if (this.state === CHANGING) this.raise(on.RETRY);
  }

  /** Follows the receiver to a new line, unless the change was abandoned. If it is not there, the hunt goes on from the old one. */
  follow(baud: number, parity: number): boolean {
    const backlog = this.line.timeOf(ENOUGH);
    if (!this.raise(on.MOVE)) return false;
    this.open(baud, parity);
    this.search.linger(backlog);
    return true;
  }

  /** Says whether the event meant anything. */
  private raise(event: number): boolean {
    const next = transition(this.state, event);
    if (next === IGNORED) return false;
    this.state = next;
    this.host.wake();
    if (next === ASKING) this.hailing.begin();
    else if (next === ANSWERED) this.enterAnswered();
    else if (next === UNANSWERED) this.enterUnanswered();
    else if (next !== CHANGING) this.enterSearch();
    return true;
  }

  private enterAnswered(): void {
    const isNews = this.hailing.adopt() || !this.commandable;
    this.clearVerdict();
    this.commandable = true;
    this.search.hunt.settle();
    if (isNews) this.host.onReached();
  }

  private enterUnanswered(): void {
    this.commandable = false;
    this.retryAt = this.host.now + this.retryWait;
    this.retryWait = Math.min(LAST_RETRY, 2 * this.retryWait);
  }

  private enterSearch(): void {
    if (this.state === HUNTING) this.host.counters.losses++;
    this.driver = undefined;
    this.protocol = undefined;
    this.lostAt = this.host.now;
    this.clearVerdict();
    this.search.begin();
    this.host.onLost();
  }

  private clearVerdict(): void {
    this.commandable = false;
    this.retryAt = Infinity;
    this.retryWait = FIRST_RETRY;
  }

  /** A module may have missed its question, as one does that is still starting. */
  private mayYetAnswer(driver: Driver): boolean {
    if (shouldAnswer(driver)) return true;
    for (let i = 0; i < this.drivers.length; i++) if (this.drivers[i].base && this.protocol === NMEA) return true;
    return false;
  }

  /** The first driver of the message's protocol that recognises it. Dialects wait their turn. */
  private suitorFor(message: Message): Driver | undefined {
    const { drivers, names } = this;
    for (let i = 0; i < drivers.length; i++) {
      const driver = drivers[i];
      const name = names[i];
      if (name === message.protocol && !isDialect(driver, name) && recognises(driver, message)) return driver;
    }
    return undefined;
  }

  /** Says whether the message has put its driver in charge. */
  private court(message: Message): boolean {
    const suitor = this.suitorFor(message);
    if (!suitor || echoesQuestion(this.drivers, message)) return false;
    this.proof = suitor === this.suitor ? this.proof + 1 : 1;
    this.suitor = suitor;
    if (suitor.unchecked && this.proof < UNCHECKED_PROOF) return false;
    const { lastDriver } = this.host;
    const keepsMake = this.state === FOLLOWING && message.protocol === NMEA && lastDriver?.base !== undefined;
    this.putInCharge(keepsMake ? (lastDriver as Driver) : suitor);
    return true;
  }

  private seekDialect(message: Message): void {
    const { drivers, names } = this;
    for (let i = 0; i < drivers.length; i++) {
      const driver = drivers[i];
      if (driver !== this.driver && isDialect(driver, names[i]) && recognises(driver, message)) {
        return this.putInCharge(driver);
      }
    }
  }

  private putInCharge(driver: Driver): void {
    const moved = this.state === FOLLOWING || this.state === CHANGING;
    const previous = this.driver;
    this.driver = driver;
    this.protocol = this.names[this.drivers.indexOf(driver)];
    if (!moved && driver !== this.host.lastDriver) clearIdentity(this.host.identity);
    driver.found?.(moved);
    this.clearVerdict();
    this.search.hunt.settle();
    this.raise(on.HEARD);
    this.host.onFound(moved, previous);
  }

  private hunt(now: number): void {
    if (this.search.isDue) {
      const name = this.search.hunt.next();
      this.open(baudOf(name), parityOf(name));
    }
    this.probe(now);
  }

  private open(baud: number, parity: number): void {
    const { host, line } = this;
    if (!line.is(baud, parity)) {
      host.counters.linesTried++;
      host.output.clear();
      host.onNewLine();
    }
    line.open(baud, parity);
    this.search.dwell();
    this.probeAt = host.now + OPENING_TIME;
  }

  private mindSilence(now: number): void {
    const { line } = this;
    const overdue = now - Math.max(this.heardAt, this.excusedUntil) - QUIET;
    if (overdue > Math.max(LOST, this.host.fixLife()) + line.timeOf(ENOUGH)) this.raise(on.SILENCE);
    else if (now - this.heardAt >= QUIET + line.timeOf(QUIET_BYTES)) this.probe(now);
  }

  /** In every protocol, since a silent receiver may have gone back to another. */
  private probe(now: number): void {
    if (now < this.probeAt || this.host.output.size > 0) return;
    this.probeAt = now + PROBE_INTERVAL + this.line.timeOf(PROBE_BYTES);
    for (let i = 0; i < this.drivers.length; i++) {
      const driver = this.drivers[i];
      if (driver.probe) driver.probe();
      else askQuestion(driver, this.host.output);
    }
  }
}
