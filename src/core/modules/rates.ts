/**
 * What the three makes share: `fixInterval`, `skyInterval` and `sentences`, which a module keeps as one interval and a
 * divisor for each kind of output. The driver reads back what it can. The stream is then watched, and where the two differ,
 * the stream counts. A write changes the divisors before the interval, and never asks for more than the line can carry.
 */
import { FIRST_GROUP, NO_GROUP, outcome, setting, type Control, type Fix } from "../kit.js";
import type { NmeaSentence } from "../kit-nmea.js";
import * as txt from "../nmea/generated/txt.js";
import { BINARY_SKY, GSV, kindOfSentence, KINDS, OTHER, SENTENCES } from "./kinds.js";
import { Watch } from "./watch.js";

/** Groups. The interval is one by itself while no divisor is wanted, so that its check is quick. */
export const INTERVAL_GROUP = FIRST_GROUP;
export const RATES_GROUP = FIRST_GROUP + 1;
/** The driver's own groups and keys start here. */
export const FIRST_OWN_GROUP = FIRST_GROUP + 2;
const WATCHING = 1;
const SETTLING = 2;
export const FIRST_OWN_KEY = 3;
/** The driver's own parts of a change of baud start here. */
export const LINE_CHECKS = 2;

/** In milliseconds: the longest watch, a longer one for a sky that cannot be read back, and the wait after a write. */
const WATCH = 10000;
const SKY_WATCH = 25000;
const BACKLOG = 1200;
/** A sky that stays away for longer than so many fixes is taken to be as it was read back, or else off. */
const LONGEST_WATCHED_DIVISOR = 10;
/** Milliseconds within which a receiver at 1 Hz or more has sent a fix. */
const STREAMING = 2500;
/** Bytes of each kind once there is a fix. Before that they are shorter, so a measurement may only raise these. */
const USUAL_BYTES = /*#__PURE__*/ new Uint16Array([75, 52, 62, 72, 38, 38, 210, 152]);
/** The star, the checksum and the line's end. */
const SENTENCE_END = 5;
/** The bytes a second that a line may be asked to carry, for each baud. */
const BYTES_A_BAUD = 0.095;

/** The stages of a write. */
const WRITING_DIVISORS = 0;
const WRITING_INTERVAL = 1;
const WRITTEN = 2;

/** Each starts the exchange for a step of what is planned, counted from 0. False if there is no such step. */
export interface RatesWriter {
  writeDivisors(step: number): boolean;
  writeInterval(step: number): boolean;
}

export class Rates {
  /** What the receiver has, in seconds, and once in how many fixes it sends each kind. NaN until it is known. */
  interval = NaN;
  readonly divisors: Float32Array = new Float32Array(KINDS);
  /** After `plan`: what it should have. */
  plannedInterval = NaN;
  readonly planned: Float32Array = new Float32Array(KINDS);
  private readonly control: Control;
  private readonly largestDivisor: number;
  private readonly watch = new Watch();
  private group: number = NO_GROUP;
  private fixedAt = -Infinity;
  /** The last interval that was written, until the receiver is seen to have it. */
  private tried = NaN;
  /** The interval before that write, to go back to if the line proves unable to carry the new one. */
  private before = NaN;
  /** The last write changed the sky, or the stream has belied what was read back of it. */
  private doubtsSky = false;
  /** This watch goes on until the sky's interval is known; and until every divisor is. */
  private timesSky = false;
  private timesAll = false;
  /** Of the write, and the part at which that stage began. */
  private stage = WRITTEN;
  private stagePart = 0;

  constructor(control: Control, largestDivisor: number) {
    this.control = control;
    this.largestDivisor = largestDivisor;
  }

  /** Another receiver has been found. */
  forget(): void {
    this.interval = NaN;
    this.tried = NaN;
    this.before = NaN;
    this.doubtsSky = false;
  }

  groupOf(which: number): number {
    const { control } = this;
    if (which === setting.skyInterval || which === setting.sentences) return RATES_GROUP;
    if (which !== setting.fixInterval) return NO_GROUP;
    const wantsDivisor = control.wanted(setting.skyInterval) >= 0 || control.wanted(setting.sentences) >= 0;
    return wantsDivisor ? RATES_GROUP : INTERVAL_GROUP;
  }

  /** The nearest `skyInterval` that the receiver can keep at its present rate. */
  nearestSky(seconds: number): number {
    const interval = this.interval || 1;
    return this.skyDivisor(seconds, interval) * interval;
  }

  /** Once in how many fixes a sky should come. */
  skyDivisor(seconds: number, interval: number): number {
    if (seconds === 0) return 0;
    return Math.max(1, Math.min(this.largestDivisor, Math.floor(seconds / interval + 0.5)));
  }

  /** The driver is about to read back what it can. It then calls `watchStream`. */
  beginReading(group: number): void {
    this.group = group;
    this.interval = NaN;
    this.divisors.fill(NaN);
  }

  /**
   * The last step of a read. If the fixes are too few to be timed, what was read back stands. `timesAll` is for a make that
   * can only write all its divisors at once, and has not said what they are.
   */
  watchStream(timesAll = false): void {
    const { control, divisors } = this;
    const lacksSky = isNaN(divisors[GSV]) && isNaN(divisors[BINARY_SKY]);
    this.timesSky = this.group === RATES_GROUP && (lacksSky || this.doubtsSky);
    this.timesAll = timesAll;
    if (this.interval > 1 || control.now - this.fixedAt > STREAMING) this.report();
    this.watch.begin();
    control.listen(WATCHING, this.timesSky ? SKY_WATCH : WATCH);
  }

  /** A receiver's notices do not grow with its rate. */
  heardSentence(sentence: NmeaSentence): void {
    if (this.control.awaits(WATCHING) && sentence.id !== txt.id) {
      this.watch.note(kindOfSentence(sentence), sentence.length + SENTENCE_END);
    }
  }

  heardBinary(kind: number, length: number): void {
    if (this.control.awaits(WATCHING)) this.watch.note(kind, length);
  }

  fixed(fix: Fix): void {
    const { control, watch } = this;
    this.fixedAt = control.now;
    if (!control.awaits(WATCHING)) return;
    watch.endEpoch(fix, control.now);
    if (isNaN(watch.interval) || !this.hasSeenEnough()) return;
    const saidOfSky = this.leastSkyDivisor();
    this.interval = watch.interval;
    for (let kind = 0; kind < KINDS; kind++) this.divisors[kind] = this.watchedDivisor(kind);
    if (this.group === RATES_GROUP) this.doubtsSky = this.leastSkyDivisor() !== saidOfSky;
    this.report();
    control.end(outcome.CONFIRMED);
  }

  /** Works out what to write. `skyKind` is the kind of sky to switch on if there is none, and `baud` is NaN if it is unknown. */
  plan(interval: number, skyKind: number, baud: number): void {
    const { divisors, planned } = this;
    // Whatever lightens the line may be written, even if it is not enough.
    const room = Math.max(baud * BYTES_A_BAUD, this.load(divisors, this.interval) || 0);
    this.plannedInterval = this.isDrowning() ? this.before : interval || this.interval;
    this.planDivisors(this.plannedInterval, skyKind);
    if (this.load(planned, this.plannedInterval) > room) this.planWithin(room, skyKind);
    // An interval that has been refused once will probably be refused again, and the sky must suit the one that stays.
    else if (this.plannedInterval === this.tried) this.planDivisors(this.interval, skyKind);
    if (this.changesInterval && this.plannedInterval === interval) {
      this.tried = interval;
      this.before = this.interval;
    }
    if (this.changes(GSV) || this.changes(BINARY_SKY)) this.doubtsSky = true;
  }

  get changesInterval(): boolean {
    return this.plannedInterval > 0 && this.plannedInterval !== this.interval;
  }

  changes(kind: number): boolean {
    return this.planned[kind] >= 0 && this.planned[kind] !== this.divisors[kind];
  }

  /**
   * The first LINE_CHECKS parts of a change of baud. Before a line is made slower its stream is watched, and the change is
   * given up if it would not fit.
   */
  checkLine(part: number): void {
    const { control } = this;
    const baud = control.wanted(setting.baud);
    const slowsDown = baud < control.baud;
    control.listen(SETTLING, 0);
    if (slowsDown && part === 0) {
      this.beginReading(INTERVAL_GROUP);
      this.watchStream();
    } else if (slowsDown && this.load(this.divisors, this.interval) > baud * BYTES_A_BAUD) {
      control.end(outcome.UNSUPPORTED);
    }
  }

  /** Starts the next exchange of the plan. The last lets the output from before it pass. False if none is left. */
  write(part: number, make: RatesWriter): boolean {
    if (part === 0 && !this.changesDivisors && !this.changesInterval) return false;
    if (part === 0) this.enter(WRITING_DIVISORS, 0);
    if (this.stage === WRITING_DIVISORS) {
      if (this.changesDivisors && make.writeDivisors(part - this.stagePart)) return true;
      this.enter(WRITING_INTERVAL, part);
    }
    if (this.stage === WRITTEN) return false;
    if (this.changesInterval && make.writeInterval(part - this.stagePart)) return true;
    this.enter(WRITTEN, part);
    this.control.listen(SETTLING, BACKLOG);
    return true;
  }

  private enter(stage: number, part: number): void {
    this.stage = stage;
    this.stagePart = part;
  }

  private get changesDivisors(): boolean {
    for (let kind = 0; kind < KINDS; kind++) if (this.changes(kind)) return true;
    return false;
  }

  /** The rate that was just written does not arrive, on a line whose speed could not be reckoned with beforehand. */
  private isDrowning(): boolean {
    return this.watch.isLagging && this.interval === this.tried && this.before > this.interval;
  }

  /** Infinity if there is no sky. */
  private leastSkyDivisor(): number {
    return Math.min(this.divisors[GSV] || Infinity, this.divisors[BINARY_SKY] || Infinity);
  }

  /** A kind must have come twice, or have stayed away for so long that it is off. */
  private hasSeenEnough(): boolean {
    const { epochs, gaps, times } = this.watch;
    const longest = Math.min(this.largestDivisor, LONGEST_WATCHED_DIVISOR);
    if (this.timesAll) return epochs > 2 * longest;
    const skies = Math.max(times[GSV], times[BINARY_SKY]);
    return !this.timesSky || gaps[GSV] + gaps[BINARY_SKY] > 0 || epochs > (skies + 1) * longest;
  }

  /** The first epochs may be cut unevenly, so a sentence that came only once may well come with each fix. */
  private watchedDivisor(kind: number): number {
    const { epochs, gaps, times } = this.watch;
    const readBack = this.divisors[kind];
    if (gaps[kind] > 0) return gaps[kind];
    if (times[kind] === 0) return readBack >= epochs ? readBack : 0;
    if (readBack > 0) return readBack;
    return kind < SENTENCES ? 1 : epochs;
  }

  private report(): void {
    const { control, divisors, interval } = this;
    if (interval === this.tried && !this.isDrowning()) this.tried = NaN;
    if (interval > 0) control.report(setting.fixInterval, this.isDrowning() ? NaN : interval);
    if (this.group !== RATES_GROUP || isNaN(divisors[GSV])) return;
    let sentences = 0;
    for (let kind = 0; kind < SENTENCES; kind++) if (divisors[kind] > 0) sentences |= 1 << kind;
    control.report(setting.sentences, sentences);
    const skyDivisor = this.leastSkyDivisor();
    // The product is rounded, so that five fifths of a second are 1.
    control.report(
      setting.skyInterval,
      skyDivisor < Infinity ? Math.floor(1000 * skyDivisor * interval + 0.5) / 1000 : 0,
    );
  }

  private planDivisors(interval: number, skyKind: number): void {
    const { control, divisors, planned } = this;
    const sentences = control.wanted(setting.sentences);
    const sky = control.wanted(setting.skyInterval);
    planned.set(divisors);
    for (let kind = 0; kind < SENTENCES && sentences >= 0; kind++) {
      planned[kind] = sentences & (1 << kind) ? divisors[kind] || 1 : 0;
    }
    if (isNaN(sky)) return;
    const divisor = this.skyDivisor(sky, interval || 1);
    if (divisors[GSV] > 0) planned[GSV] = divisor;
    if (divisors[BINARY_SKY] > 0) planned[BINARY_SKY] = divisor;
    if (!(divisors[GSV] > 0 || divisors[BINARY_SKY] > 0)) planned[skyKind] = divisor;
  }

  /** The interval does not fall, and if that is not enough, nothing is sent more often than now. */
  private planWithin(room: number, skyKind: number): void {
    const { divisors, planned } = this;
    this.plannedInterval = Math.max(this.plannedInterval, this.interval);
    this.planDivisors(this.plannedInterval || 1, skyKind);
    if (!(this.load(planned, this.plannedInterval) > room)) return;
    for (let kind = 0; kind < KINDS; kind++) {
      if (planned[kind] > 0 && !(divisors[kind] > 0 && planned[kind] > divisors[kind])) planned[kind] = divisors[kind];
    }
  }

  /** In bytes a second. A kind of which nothing is known is taken to come with each fix, as from the factory. */
  private load(divisors: Float32Array, interval: number): number {
    const { bytes, epochs, times } = this.watch;
    let bytesAFix = epochs > 0 ? bytes[OTHER] / epochs : 0;
    for (let kind = 0; kind < KINDS; kind++) {
      const divisor = isNaN(divisors[kind]) ? Number(kind !== BINARY_SKY) : divisors[kind];
      if (divisor > 0) bytesAFix += Math.max(USUAL_BYTES[kind], bytes[kind] / (times[kind] || 1)) / divisor;
    }
    return bytesAFix / interval;
  }
}
