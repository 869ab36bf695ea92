/**
 * The job that makes the receiver's settings the wanted ones. Group by group, it reads, writes only what differs, and
 * reads again. It goes over everything once a minute, which catches a restart that went unseen, and returns to what
 * failed after a wait that doubles.
 */
import { NMEA_PROTOCOL } from "../codes.js";
import { BLIND, isReadable, LINE_GROUP, NO_GROUP, PROTOCOL_GROUP, WATCHED, type Driver } from "../driver.js";
import type { Exchange } from "../requests/exchange.js";
import type { Link } from "../link/link.js";
import {
  ACCEPTED,
  CONFIRMED,
  INVALID,
  NO_RECEIVER,
  PENDING,
  REFUSED,
  TIMED_OUT,
  UNSUPPORTED,
} from "../requests/outcome.js";
import { readLink } from "./reading.js";
import type { LinkCounters } from "../reports.js";
import { UNASKED, type Job, type Request } from "../requests/request.js";
import type { Scheduler } from "../scheduler.js";
import { SETTING_COUNT } from "./setting-ranges.js";
import { baud, fixInterval, parity, protocol, sentences, skyInterval } from "./setting.js";
import type { Settings } from "./settings.js";

export interface ConfiguringHost extends Scheduler {
  readonly counters: LinkCounters;
  readonly queue: { readonly waiting: number };
  /** The receiver may have been told to report at another rate. */
  measureAfresh(): void;
  /** It has been told to make up its fixes from other reports. */
  decodeAfresh(): void;
}

const AUDIT = 60000;
const FIRST_RETRY = 15000;
const LAST_RETRY = 86400000;
const MOST_WRITES = 2;
const MOST_PARTS = 255;
/** Each restart begins the work again, so without this a receiver that keeps restarting would hold a request for ever. */
const MOST_STARTS = 20;
/** An interval is measured over three reports and some seconds, up to a limit, with a look every so many milliseconds. */
const WATCH_REPORTS = 3;
const WATCH_EXTRA = 4;
const LONGEST_WATCH = 30;
const WATCH_STEP = 500;
/** Values nearer than this are the same. */
const SAME = 0.001;

const CHOOSING = 0;
const READING = 1;
const WRITING = 2;

export class Configuring implements Job {
  /** The job has work from then on. */
  wakeAt = Infinity;
  private readonly host: ConfiguringHost;
  private readonly link: Link;
  private readonly exchange: Exchange;
  private readonly settings: Settings;
  private auditAt = 0;
  private retryAt = Infinity;
  private retryWait = FIRST_RETRY;
  private startedAt = 0;
  /** Of the receiver, during this request. */
  private starts = 0;
  private phase = CHOOSING;
  private group = NO_GROUP;
  private part = 0;
  private writes = 0;
  /** Writes that change the line or the protocol. They are counted across the hunts that follow them. */
  private moves = 0;
  private unanswered = false;

  constructor(host: ConfiguringHost, link: Link, exchange: Exchange, settings: Settings) {
    this.host = host;
    this.link = link;
    this.exchange = exchange;
    this.settings = settings;
  }

  /** Something else is wanted now. */
  reconsider(): void {
    this.retryWait = FIRST_RETRY;
    this.moves = 0;
    this.wakeAt = 0;
    this.host.wake();
  }

  /** Commands have begun to arrive, so what failed may now succeed. */
  recheck(): void {
    for (let setting = 0; setting < SETTING_COUNT; setting++) {
      if (!this.settings.isDue(setting)) this.settings.makeDue(setting);
    }
    this.wakeAt = 0;
  }

  /** The receiver has started or been found. If it only changed its line as told, what is known of it holds. */
  restart(moved: boolean, protocolChanged: boolean): void {
    for (let setting = 0; setting < SETTING_COUNT; setting++) {
      const isInterval = setting === fixInterval || setting === skyInterval;
      if (!moved || (protocolChanged && isInterval)) this.settings.forget(setting);
      this.settings.makeDue(setting);
    }
    if (!moved) this.reconsider();
    this.wakeAt = 0;
    this.starts++;
    this.startedAt = this.host.now;
    this.auditAt = this.startedAt + AUDIT;
    this.phase = CHOOSING;
  }

  run(request: Request): number {
    const { host, link } = this;
    const driver = link.driver as Driver;
    const asked = request.ticket !== UNASKED;
    if (request.step === 0) this.starts = 0;
    if (asked && this.starts > MOST_STARTS) return TIMED_OUT;
    request.resumes = asked;
    readLink(link, this.settings);
    if (request.step === 0 || request.result === NO_RECEIVER) this.review(asked && request.step === 0);
    else if (this.phase === WRITING) this.written(driver, request.result);
    else if (this.phase === READING) this.wasRead(driver, request.result);
    if (this.phase !== CHOOSING) return PENDING;
    if (!link.isOpen) return this.pause(0);
    // Between groups, a request that waits goes first.
    if (!asked && host.queue.waiting) return ACCEPTED;
    const watching = this.choose(driver);
    if (this.phase !== CHOOSING) return PENDING;
    if (watching && asked) return this.pause(WATCH_STEP);
    this.wakeAt = watching ? host.now + WATCH_STEP : Math.min(this.retryAt, this.auditAt);
    return this.settings.worstOutcome();
  }

  private pause(milliseconds: number): number {
    this.exchange.pause(milliseconds);
    return PENDING;
  }

  /** Makes settings due again, when their time has come or the user asks. */
  private review(asked: boolean): void {
    const { settings } = this;
    const { now } = this.host;
    const audit = now >= this.auditAt;
    const retry = asked || now >= this.retryAt;
    this.phase = CHOOSING;
    this.link.abandonChange();
    if (!audit && !retry) return;
    if (audit) this.auditAt = now + AUDIT;
    if (retry) {
      this.retryAt = Infinity;
      this.moves = 0;
    }
    for (let setting = 0; setting < SETTING_COUNT; setting++) {
      if (isNaN(settings.wanted[setting])) continue;
      if (settings.hasFailed(setting) ? retry : audit) settings.makeDue(setting);
    }
  }

  /** Starts on the first group that needs an exchange. Says whether any is waiting, for its output to be measured or for its turn. */
  private choose(driver: Driver): boolean {
    const { settings } = this;
    // NMEA can change little, so it is left first and entered last.
    const first = settings.wanted[protocol] === NMEA_PROTOCOL ? protocol + 1 : protocol;
    let watching = false;
    for (let n = first; n < first + SETTING_COUNT && this.phase === CHOOSING; n++) {
      const setting = n % SETTING_COUNT;
      if (!settings.isDue(setting) || (setting === protocol && watching)) continue;
      this.group = this.groupOf(driver, setting);
      this.writes = 0;
      this.unanswered = false;
      if (this.group === LINE_GROUP && this.isSlowingDown()) watching = true;
      else if (isReadable(this.group) && !driver.reportsSettings) this.read(driver);
      else if (this.needsWatching(setting)) watching = true;
      else if (this.group === NO_GROUP) this.settleUnwritable(setting);
      else if (isReadable(this.group) && !settings.wasSeen(setting)) this.read(driver);
      else this.compare(driver);
    }
    return watching;
  }

  /** A line is made faster before its load is changed, and slower afterwards. */
  private isSlowingDown(): boolean {
    const { settings } = this;
    const loadMayFall = settings.isDue(fixInterval) || settings.isDue(skyInterval) || settings.isDue(sentences);
    return loadMayFall && settings.wanted[baud] < settings.actual[baud];
  }

  /** What the receiver does counts for more than what it says, so the fixes are timed even where their rate can be read. */
  private needsWatching(setting: number): boolean {
    const { actual, wanted } = this.settings;
    if (!(this.group & WATCHED || setting === fixInterval) || !isNaN(actual[setting])) return false;
    const seconds = Math.min(LONGEST_WATCH, WATCH_REPORTS * wanted[setting] + WATCH_EXTRA);
    return this.host.now - this.startedAt < 1000 * seconds;
  }

  /** What was set in another protocol still holds. */
  private settleUnwritable(setting: number): void {
    const { settings } = this;
    const before = settings.outcomes[setting];
    if (before === ACCEPTED || before === CONFIRMED) settings.settle(setting, before);
    else settings.settle(setting, settings.wanted[setting] === settings.actual[setting] ? CONFIRMED : UNSUPPORTED);
  }

  private groupOf(driver: Driver, setting: number): number {
    const { line } = this.link;
    if ((setting === baud || setting === parity) && !line.isSettable) return NO_GROUP;
    if (setting === parity && !line.allows(this.settings.wanted[parity])) return NO_GROUP;
    const { wanted } = this.settings;
    if (!isNaN(wanted[setting]) && isNaN(this.goalOf(driver, setting))) return NO_GROUP;
    return driver.groupOf?.(setting) ?? NO_GROUP;
  }

  /** What the receiver will report once it has the wanted value. */
  private goalOf(driver: Driver, setting: number): number {
    const wanted = this.settings.wanted[setting];
    return driver.nearest ? driver.nearest(setting, wanted) : wanted;
  }

  private isInHand(driver: Driver, setting: number): boolean {
    return this.settings.isDue(setting) && this.groupOf(driver, setting) === this.group;
  }

  private read(driver: Driver): void {
    this.phase = READING;
    driver.read?.(this.group);
  }

  private wasRead(driver: Driver, result: number): void {
    if (result > ACCEPTED) return this.finish(driver, result === REFUSED ? UNSUPPORTED : result);
    if (this.writes > 0) this.reopenGroup(driver);
    this.compare(driver);
  }

  /** A write may have upset a setting of the group that was right before it. */
  private reopenGroup(driver: Driver): void {
    const { settings } = this;
    for (let setting = 0; setting < SETTING_COUNT; setting++) {
      const wasRight = settings.outcomes[setting] === CONFIRMED && !settings.isDue(setting);
      if (wasRight && this.groupOf(driver, setting) === this.group) settings.makeDue(setting);
    }
  }

  /** Settles what matches, and writes the group if anything is left. */
  private compare(driver: Driver): void {
    const { group, link, settings } = this;
    if (group === LINE_GROUP && !link.commandable) {
      // Only an answer confirms a line, though another rate is plain from hearing it.
      const keepsAnother = settings.isDue(baud) && settings.wanted[baud] !== settings.actual[baud];
      return this.finish(driver, keepsAnother ? REFUSED : TIMED_OUT);
    }
    // A receiver in NMEA may obey a change of protocol, though it answers nothing.
    const cannotTell = !driver.hail && !driver.question;
    const mayArrive = link.commandable || cannotTell || this.phase === READING || group === PROTOCOL_GROUP;
    const isMove = group <= LINE_GROUP;
    this.phase = CHOOSING;
    if (!this.settleMatches(driver)) {
      if (isMove) this.moves = 0;
    } else if (!mayArrive) this.finish(driver, TIMED_OUT);
    else if ((isMove ? this.moves : this.writes) < MOST_WRITES) this.write(driver, isMove);
    else this.finish(driver, this.unanswered ? TIMED_OUT : REFUSED);
  }

  /** Says whether any setting of the group is left. */
  private settleMatches(driver: Driver): boolean {
    const { group, settings } = this;
    let anyLeft = false;
    for (let setting = 0; setting < SETTING_COUNT; setting++) {
      if (!this.isInHand(driver, setting)) continue;
      const matches = Math.abs(this.goalOf(driver, setting) - settings.actual[setting]) < SAME;
      const onlyAssumed = group & BLIND || (group & WATCHED && settings.outcomes[setting] === ACCEPTED);
      if (matches) settings.settle(setting, onlyAssumed ? ACCEPTED : CONFIRMED);
      else anyLeft = true;
    }
    return anyLeft;
  }

  /** A setting that was confirmed is wrong now, which is how a start that went unseen shows itself. */
  private hasSlipped(driver: Driver): boolean {
    for (let setting = 0; setting < SETTING_COUNT; setting++) {
      if (this.isInHand(driver, setting) && this.settings.outcomes[setting] === CONFIRMED) return true;
    }
    return false;
  }

  private doubtBlindSettings(driver: Driver): void {
    const { settings } = this;
    for (let setting = 0; setting < SETTING_COUNT; setting++) {
      if (!(this.groupOf(driver, setting) & BLIND) || settings.outcomes[setting] !== ACCEPTED) continue;
      settings.forget(setting);
      settings.makeDue(setting);
    }
  }

  private write(driver: Driver, isMove: boolean): void {
    if (this.writes === 0 && this.hasSlipped(driver)) this.doubtBlindSettings(driver);
    this.part = 0;
    if (!driver.write?.(this.group, this.part)) return this.finish(driver, UNSUPPORTED);
    this.host.counters.writes++;
    this.phase = WRITING;
    if (isMove) {
      this.moves++;
      this.link.beginChange();
    } else this.writes++;
  }

  private written(driver: Driver, result: number): void {
    const { group, link } = this;
    if (result === REFUSED || result === INVALID || result === UNSUPPORTED) {
      link.abandonChange();
      return this.finish(driver, result);
    }
    // The form of an acknowledgement is unverified, so without one the read-back still decides.
    if (result === TIMED_OUT) this.unanswered = true;
    this.part++;
    if (this.part > MOST_PARTS) throw new Error("a driver's write must give false after its last part");
    if (driver.write?.(group, this.part)) return;
    this.host.measureAfresh();
    const changesReports = driver.reportsSettings && isReadable(group) && group === driver.groupOf?.(fixInterval);
    if (changesReports) this.host.decodeAfresh();
    if (group === PROTOCOL_GROUP) {
      // Had the protocol changed, the link would have said so by now.
      link.abandonChange();
      this.phase = CHOOSING;
    } else if (group === LINE_GROUP) this.follow(driver);
    else if (isReadable(group)) this.read(driver);
    else this.finish(driver, this.unanswered ? TIMED_OUT : ACCEPTED);
  }

  private follow(driver: Driver): void {
    const { link, settings } = this;
    const newParity = this.groupOf(driver, parity) === LINE_GROUP ? settings.parityFor(link.line) : link.line.parity;
    if (!link.follow(settings.value(baud), newParity)) this.phase = CHOOSING;
  }

  private finish(driver: Driver, outcome: number): void {
    const { settings } = this;
    for (let setting = 0; setting < SETTING_COUNT; setting++) {
      if (!this.isInHand(driver, setting)) continue;
      if (outcome === ACCEPTED) settings.saw(setting, this.goalOf(driver, setting));
      settings.settle(setting, outcome);
    }
    this.phase = CHOOSING;
    if (outcome === ACCEPTED || this.retryAt < Infinity) return;
    this.retryAt = this.host.now + this.retryWait;
    this.retryWait = Math.min(LAST_RETRY, 2 * this.retryWait);
  }
}
