/**
 * What is wanted of the receiver, what it has, and the job that brings the two together. Group by group, the job reads,
 * writes only what differs, and reads again. It goes over everything once a minute, which catches a restart that went
 * unseen, and returns to what failed after a wait that doubles.
 */
import { NMEA_PROTOCOL, NO_PARITY } from "./codes.js";
import { BLIND, LINE_GROUP, PROTOCOL_GROUP, WATCHED, type Driver, type Job, type Request } from "./driver.js";
import { ACCEPTED, CONFIRMED, INVALID, NO_RECEIVER, PENDING, REFUSED, TIMED_OUT, UNSUPPORTED } from "./outcome.js";
import type { Receiver } from "./receiver.js";
import { isAllowed, SETTING_COUNT } from "./setting-ranges.js";
import { baud, fixInterval, parity, protocol, skyInterval } from "./setting.js";

/** The job's kinds, which no driver uses. */
export const APPLY = 8;
export const READ_ALL = 9;

const AUDIT = 60000;
const FIRST_RETRY = 15000;
const LAST_RETRY = 86400000;
const MOST_WRITES = 2;
/** Each restart begins the work again, so without this a receiver that keeps restarting would hold a request for ever. */
const MOST_STEPS = 600;

/** Flags on a setting. */
const DUE = 1;
const SEEN = 2;

const CHOOSING = 0;
const READING = 1;
const WRITING = 2;

export class Settings implements Job {
  /** NaN is "leave it alone", and "not known". */
  readonly wanted: Float64Array = new Float64Array(SETTING_COUNT);
  readonly actual: Float64Array = new Float64Array(SETTING_COUNT);
  readonly outcomes: Uint8Array = new Uint8Array(SETTING_COUNT);
  /** The job has work from then on. */
  wakeAt = Infinity;
  private readonly flags = new Uint8Array(SETTING_COUNT);
  private readonly receiver: Receiver;
  private auditAt = 0;
  private retryAt = 0;
  private retryWait = FIRST_RETRY;
  private startedAt = 0;
  private phase = CHOOSING;
  private group = 0;
  private part = 0;
  private writes = 0;
  /** Writes that change the line or the protocol. They are counted across the hunts that follow them. */
  private moves = 0;
  private unanswered = false;

  constructor(receiver: Receiver) {
    this.receiver = receiver;
    this.wanted.fill(NaN);
    this.actual.fill(NaN);
  }

  set(setting: number, value: number): boolean {
    if (!(setting < SETTING_COUNT && setting >= 0 && (isAllowed(setting, value) || value !== value))) return false;
    this.wanted[setting] = value;
    this.outcomes[setting] = PENDING;
    this.flags[setting] = isNaN(value) ? 0 : DUE;
    this.retryWait = FIRST_RETRY;
    this.wakeAt = this.moves = this.receiver.restUntil = 0;
    return true;
  }

  /** For a driver: the receiver has reported a setting. */
  saw(setting: number, value: number): void {
    this.actual[setting] = value;
    this.flags[setting] |= SEEN;
  }

  /** For a driver: what to write. */
  value(setting: number): number {
    return isNaN(this.wanted[setting]) ? this.actual[setting] : this.wanted[setting];
  }

  /** The receiver has started or been found. If it only changed its line as told, what is known of it holds. */
  restart(moved: boolean, protocolChanged: boolean): void {
    for (let i = 0; i < SETTING_COUNT; i++) {
      this.flags[i] = isNaN(this.wanted[i]) ? 0 : DUE;
      if (moved && !(protocolChanged && (i === fixInterval || i === skyInterval))) continue;
      this.actual[i] = NaN;
      this.outcomes[i] = PENDING;
    }
    if (!moved) {
      this.retryWait = FIRST_RETRY;
      this.moves = 0;
    }
    this.startedAt = this.receiver.now;
    this.auditAt = this.startedAt + AUDIT;
    this.wakeAt = 0;
    this.phase = CHOOSING;
  }

  run(request: Request): number {
    const driver = this.receiver.driver as Driver;
    const result = request.result;
    this.noteLine();
    if (request.ticket && request.step > MOST_STEPS) return TIMED_OUT;
    if (request.kind === READ_ALL) return this.readAll(request, driver);
    request.resumes = request.ticket > 0;
    if (request.step === 0 || result === NO_RECEIVER) {
      this.phase = CHOOSING;
      this.review(request.ticket > 0 && request.step === 0);
    } else if (this.phase === WRITING) this.written(driver, result);
    else if (this.phase === READING) {
      if (result === CONFIRMED) this.compare(driver);
      else this.finish(driver, result === REFUSED ? UNSUPPORTED : result);
    }
    if (this.phase !== CHOOSING) return PENDING;
    // Between groups, a request that waits goes first.
    if (!request.ticket && this.receiver.queue.waiting) return ACCEPTED;
    const waits = this.choose(driver);
    if (this.phase !== CHOOSING) return PENDING;
    if (waits && request.ticket) {
      this.receiver.exchange.pause(500);
      return PENDING;
    }
    this.wakeAt = waits ? this.receiver.now + 500 : this.retryAt ? Math.min(this.retryAt, this.auditAt) : this.auditAt;
    return this.worst();
  }

  private worst(): number {
    let worst = CONFIRMED;
    for (let i = 0; i < SETTING_COUNT; i++) if (!isNaN(this.wanted[i])) worst = Math.max(worst, this.outcomes[i]);
    return worst;
  }

  private noteLine(): void {
    const { line, driver, nmea, options } = this.receiver;
    this.saw(protocol, driver === nmea ? NMEA_PROTOCOL : 0);
    if (!options.onLine) return;
    this.saw(baud, line.baud);
    this.saw(parity, line.parity);
  }

  /** Makes settings due again, when their time has come or the user asks. */
  private review(asked: boolean): void {
    const now = this.receiver.now;
    const audit = now >= this.auditAt;
    const retry = asked || (this.retryAt > 0 && now >= this.retryAt);
    if (audit) this.auditAt = now + AUDIT;
    if (retry) this.retryAt = this.moves = 0;
    for (let i = 0; (audit || retry) && i < SETTING_COUNT; i++) {
      if (!isNaN(this.wanted[i]) && (this.outcomes[i] > ACCEPTED ? retry : audit)) this.flags[i] = DUE;
    }
  }

  /** Starts on the first group that needs an exchange. Says whether any is waiting for its output to be measured. */
  private choose(driver: Driver): boolean {
    const watched = this.receiver.now - this.startedAt;
    // NMEA can change little, so it is left first and entered last.
    const first = this.wanted[protocol] === NMEA_PROTOCOL ? 1 : 0;
    let waits = false;
    for (let n = first; n < SETTING_COUNT + first && this.phase === CHOOSING; n++) {
      const i = n % SETTING_COUNT;
      if (!(this.flags[i] & DUE) || (i === protocol && waits)) continue;
      const group = (this.group = this.groupOf(driver, i));
      this.writes = 0;
      this.unanswered = false;
      if (!group) {
        const holds = this.wanted[i] === this.actual[i] || this.outcomes[i] === CONFIRMED;
        if (this.outcomes[i] !== ACCEPTED) this.outcomes[i] = holds ? CONFIRMED : UNSUPPORTED;
        this.flags[i] &= ~DUE;
      } else if (group & WATCHED && isNaN(this.actual[i]) && watched < Math.min(30, 3 * this.wanted[i] + 4) * 1000) {
        waits = true;
      } else if (group > LINE_GROUP && group < BLIND && !(this.flags[i] & SEEN)) this.read(driver);
      else this.compare(driver);
    }
    return waits;
  }

  private groupOf(driver: Driver, setting: number): number {
    const options = this.receiver.options;
    if (setting !== baud && setting !== parity) return driver.groupOf(setting);
    const possible = options.onLine && !(setting === parity && options.noParity && this.wanted[parity] > NO_PARITY);
    return possible ? driver.groupOf(setting) : 0;
  }

  private isDue(driver: Driver, setting: number): boolean {
    return (this.flags[setting] & DUE) !== 0 && this.groupOf(driver, setting) === this.group;
  }

  private read(driver: Driver): void {
    this.phase = READING;
    driver.read(this.group);
  }

  /** Settles what matches, and writes the group if anything is left. */
  private compare(driver: Driver): void {
    const moves = this.group <= LINE_GROUP;
    let differs = false;
    for (let i = 0; i < SETTING_COUNT; i++) {
      if (!this.isDue(driver, i)) continue;
      if (Math.abs(driver.nearest(i, this.wanted[i]) - this.actual[i]) < 0.001) {
        this.outcomes[i] =
          this.group & BLIND || (this.group & WATCHED && this.outcomes[i] === ACCEPTED) ? ACCEPTED : CONFIRMED;
        this.flags[i] &= ~DUE;
      } else differs = true;
    }
    this.phase = CHOOSING;
    if (!differs) {
      if (moves) this.moves = 0;
    } else if ((moves ? this.moves++ : this.writes++) >= MOST_WRITES) {
      this.finish(driver, this.unanswered ? TIMED_OUT : REFUSED);
    } else if (driver.write(this.group, (this.part = 0))) {
      this.receiver.counters.writes++;
      this.receiver.line.moving = moves;
      this.phase = WRITING;
    } else this.finish(driver, UNSUPPORTED);
  }

  private written(driver: Driver, result: number): void {
    const line = this.receiver.line;
    const failed = result === REFUSED || result === INVALID || result === UNSUPPORTED;
    // The form of an acknowledgement is unverified, so without one the read-back still decides.
    if (result === TIMED_OUT) this.unanswered = true;
    if (!failed && driver.write(this.group, ++this.part)) return;
    if (failed || this.group === PROTOCOL_GROUP) line.moving = false;
    if (failed) this.finish(driver, result);
    else if (this.group === PROTOCOL_GROUP) this.compare(driver);
    else if (this.group === LINE_GROUP) line.move(this.value(baud), this.lineParity());
    else if (this.group < BLIND) this.read(driver);
    else this.finish(driver, this.unanswered ? TIMED_OUT : ACCEPTED);
  }

  /** For a driver: the parity of a new line. */
  lineParity(): number {
    return this.receiver.options.noParity ? NO_PARITY : this.value(parity);
  }

  private finish(driver: Driver, outcome: number): void {
    for (let i = 0; i < SETTING_COUNT; i++) {
      if (!this.isDue(driver, i)) continue;
      if (outcome === ACCEPTED) this.actual[i] = driver.nearest(i, this.wanted[i]);
      this.outcomes[i] = outcome;
      this.flags[i] &= ~DUE;
    }
    this.phase = CHOOSING;
    if (outcome === ACCEPTED) this.receiver.freshness.restartMeasuring();
    if (outcome === ACCEPTED || this.retryAt) return;
    this.retryAt = this.receiver.now + this.retryWait;
    this.retryWait = Math.min(LAST_RETRY, 2 * this.retryWait);
  }

  /** Reads every group that can be read. One that the receiver lacks stays unknown. */
  private readAll(request: Request, driver: Driver): number {
    const values = request.values;
    if (request.step === 0) {
      for (let i = 0; i < SETTING_COUNT; i++) this.flags[i] &= ~SEEN;
      values[0] = values[1] = 0;
      values[2] = TIMED_OUT;
    } else if (request.result === CONFIRMED) values[2] = CONFIRMED;
    while (values[0] < SETTING_COUNT) {
      const setting = values[0]++;
      const group = driver.groupOf(setting);
      if (group <= LINE_GROUP || group >= BLIND || this.flags[setting] & SEEN || values[1] & (1 << group)) continue;
      values[1] |= 1 << group;
      driver.read(group);
      return PENDING;
    }
    if (!isNaN(this.actual[fixInterval]) || this.receiver.now - this.startedAt > 4000)
      return values[1] ? values[2] : CONFIRMED;
    this.receiver.exchange.pause(500);
    return PENDING;
  }
}
