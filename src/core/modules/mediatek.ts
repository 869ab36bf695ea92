/** Controls a MediaTek, such as the MT3339 or the L80, with PMTK sentences. */
import { AIR, ascii, Control, MAKE_MEDIATEK, model, NO_REPLY, outcome } from "../kit.js";
import { COLD_START, HOT_START, PEDESTRIAN, RESTARTED, STATIC, WARM_START } from "../kit.js";
import type { Driver, DriverFactory, DriverKit, Fix, Message, Outgoing, Protocol } from "../kit.js";
import { fieldStart, nmea, nmeaDriver, NmeaWriter, sentenceBytes, type NmeaSentence } from "../kit-nmea.js";
import * as m from "../nmea/generated/index.js";
import * as dialect from "./dialect.js";
import { GSV } from "./kinds.js";
import { FIRST_OWN_KEY, Rates, RATES_GROUP } from "./rates.js";
import { startsWith, versionIn } from "./text.js";

const QUESTION = /*#__PURE__*/ sentenceBytes("PMTK605");
const OPENING = /*#__PURE__*/ ascii("$PMTK");
const DIGITS = /*#__PURE__*/ ascii("0123456789");
const NUMBER_LENGTH = 3;

/** The numbers of the commands, by which PMTK001 names them. A question's answer has a number 100 higher. */
const SET_INTERVAL = 220;
const SET_BAUD = 251;
const SET_FIX_INTERVAL = 300;
const SET_SENTENCES = 314;
const ASK_INTERVAL = 400;
const ASK_SENTENCES = 414;
const SET_PLATFORM = 886;
const TO_ANSWER = 100;
/** Of the verdicts of PMTK001. The others are refusals. */
const NOT_SUPPORTED = 1;
const DONE = 3;
const STARTED = 1;

/** In seconds. */
const SHORTEST_INTERVAL = 0.1;
const LONGEST_INTERVAL = 10;
/** Where each kind is among the divisors of PMTK314, and how many of those there are. */
const PLACES = /*#__PURE__*/ new Uint8Array([3, 0, 4, 1, 2, 17, 5]);
const FEWEST_DIVISORS = 19;
const MOST_DIVISORS = 22;
const LARGEST_DIVISOR = 5;
const ZEROS = 4;
/** The modes of PMTK886. */
const NORMAL = 0;
const WALKING = 1;
const AVIATION = 2;
const STATIONARY = 4;

/** Keys: a step of a read or of a write of the rates, which goes on whatever the verdict; and a command that stands alone. */
const STEP = FIRST_OWN_KEY;
const COMMAND = FIRST_OWN_KEY + 1;
/** In milliseconds: for a refusal of the baud rate, for an answer that may not come, and for the text at start-up. */
const SWITCHING = 100;
const PATIENCE = 1200;
const STARTING = 3000;

/** A stationary mode rests on one source. A receiver that lacks it says so. */
function modeOf(platform: number): number {
  if (platform === STATIC) return STATIONARY;
  if (platform === PEDESTRIAN) return WALKING;
  return platform === AIR ? AVIATION : NORMAL;
}

function outcomeOf(verdict: number): number {
  if (verdict === DONE) return outcome.ACCEPTED;
  return verdict === NOT_SUPPORTED ? outcome.UNSUPPORTED : outcome.REFUSED;
}

/** The three digits after $PMTK, or NaN. */
function numberOf(bytes: Uint8Array, start: number, end: number): number {
  if (!startsWith(bytes, start, end - NUMBER_LENGTH, OPENING)) return NaN;
  let number = 0;
  for (let i = 0; i < NUMBER_LENGTH; i++) {
    const digit = DIGITS.indexOf(bytes[start + OPENING.length + i]);
    number = digit < 0 ? NaN : number * 10 + digit;
  }
  return number;
}

class MediatekDriver implements Driver, dialect.Dialect {
  readonly protocol: Protocol = nmea;
  readonly base: DriverFactory = nmeaDriver;
  readonly model: number = model.MEDIATEK;
  readonly question: Uint8Array = QUESTION;
  readonly control: Control;
  readonly rates: Rates;
  private readonly writer = new NmeaWriter();
  /** The last PMTK514, of which a write keeps the rest. */
  private readonly divisors = new Uint8Array(MOST_DIVISORS);
  private divisorCount = FEWEST_DIVISORS;
  private readonly address = new Uint8Array(OPENING.length + NUMBER_LENGTH);
  /** The number of the command that is out. */
  private command = NaN;
  private readsDivisors = false;
  private wasRefused = false;

  constructor(control: Control) {
    this.control = control;
    this.rates = new Rates(control, LARGEST_DIVISOR);
  }

  recognises(message: Message): boolean {
    return m.pmtkVersion.is(message);
  }

  found(moved: boolean): void {
    this.control.identity.make = MAKE_MEDIATEK;
    if (!moved) this.rates.forget();
  }

  heard(message: Message): void {
    const { control } = this;
    const sentence = message as NmeaSentence;
    // Only proprietary sentences have negative ids.
    if (message.id > 0) return this.rates.heardSentence(sentence);
    if (m.pmtkVersion.is(message)) this.readVersion(message);
    else if (m.pmtkBanner.is(message)) control.restarted();
    else if (m.pmtkStarted.is(message) && m.pmtkStarted.notice(message) === STARTED) control.restarted();
    if (control.awaits(STEP) || control.awaits(COMMAND)) this.readReply(sentence);
  }

  fixed(fix: Fix): void {
    this.rates.fixed(fix);
  }

  private readVersion(sentence: NmeaSentence): void {
    this.control.identity.version = versionIn(sentence.bytes, fieldStart(sentence, 1), fieldStart(sentence, 2));
    this.control.answered(sentence);
  }

  private readReply(sentence: NmeaSentence): void {
    const { command, control } = this;
    const { bytes, start, length } = sentence;
    const isAnswer = numberOf(bytes, start, start + length) === command + TO_ANSWER;
    const isVerdict = m.pmtkAck.is(sentence) && m.pmtkAck.command(sentence) === command;
    if (!isAnswer && !isVerdict) return;
    const result = isAnswer ? outcome.CONFIRMED : outcomeOf(m.pmtkAck.verdict(sentence as m.pmtkAck.Frame));
    if (control.awaits(COMMAND)) control.end(result, sentence);
    else if (command === ASK_INTERVAL || command === ASK_SENTENCES) this.readOn(sentence);
    else {
      this.wasRefused = result === outcome.REFUSED;
      control.end(outcome.ACCEPTED);
    }
  }

  private readOn(reply: Message): void {
    const { rates } = this;
    if (m.pmtkInterval.is(reply)) rates.interval = m.pmtkInterval.interval(reply) / 1000 || NaN;
    else if (m.pmtkSentences.is(reply)) this.readDivisors(reply);
    if (this.command === ASK_SENTENCES) return rates.watchStream(isNaN(rates.divisors[GSV]));
    if (!this.readsDivisors) return rates.watchStream();
    m.pmtkAskSentences.begin(this.writer);
    this.askStep(ASK_SENTENCES);
  }

  private readDivisors(reply: m.pmtkSentences.Frame): void {
    this.divisorCount = Math.max(FEWEST_DIVISORS, Math.min(MOST_DIVISORS, reply.count));
    for (let i = 0; i < MOST_DIVISORS; i++) {
      this.divisors[i] = Math.min(LARGEST_DIVISOR, m.pmtkSentences.divisor(reply, i));
    }
    for (let kind = 0; kind < PLACES.length; kind++) this.rates.divisors[kind] = this.divisors[PLACES[kind]];
  }

  private askStep(command: number): void {
    this.command = command;
    this.wasRefused = false;
    this.control.ask(this.writer, STEP);
  }

  restart(kind: number): number {
    const { writer } = this;
    if (kind === HOT_START) m.pmtkHotStart.begin(writer);
    else if (kind === WARM_START) m.pmtkWarmStart.begin(writer);
    else if (kind === COLD_START) m.pmtkColdStart.begin(writer);
    else m.pmtkFactoryReset.begin(writer);
    return this.control.ask(writer, RESTARTED, STARTING, 0);
  }

  /** Some commands are never answered, so silence is no failure. */
  forward(message: Outgoing): number {
    const { address } = this;
    for (let i = 0; i < address.length; i++) address[i] = message.byteAt(i);
    this.command = numberOf(address, 0, Math.min(address.length, message.length));
    return this.control.ask(message, isNaN(this.command) ? NO_REPLY : COMMAND, PATIENCE, 0);
  }

  groupOf(setting: number): number {
    return dialect.groupOf(this, setting);
  }

  nearest(setting: number, value: number): number {
    return dialect.nearest(this, setting, value);
  }

  hasInterval(seconds: number): boolean {
    return seconds >= SHORTEST_INTERVAL && seconds <= LONGEST_INTERVAL;
  }

  hasPlatform(): boolean {
    return true;
  }

  read(group: number): void {
    this.readsDivisors = group === RATES_GROUP;
    this.divisors.fill(0);
    this.rates.beginReading(group);
    m.pmtkAskInterval.begin(this.writer);
    this.askStep(ASK_INTERVAL);
  }

  write(group: number, part: number): boolean {
    return dialect.write(this, group, part);
  }

  writeBaud(baud: number): void {
    m.pmtkSetBaud.begin(this.writer);
    m.pmtkSetBaud.setBaud(this.writer, baud);
    this.command = SET_BAUD;
    this.control.ask(this.writer, COMMAND, SWITCHING, 0);
  }

  writePlatform(platform: number): void {
    m.pmtkSetPlatform.begin(this.writer);
    m.pmtkSetPlatform.setMode(this.writer, modeOf(platform));
    this.command = SET_PLATFORM;
    this.control.ask(this.writer, COMMAND);
  }

  writeDivisors(step: number): boolean {
    const { divisors, rates, writer } = this;
    if (step > 0) return false;
    for (let kind = 0; kind < PLACES.length; kind++) {
      if (rates.planned[kind] >= 0) divisors[PLACES[kind]] = Math.min(LARGEST_DIVISOR, rates.planned[kind]);
    }
    m.pmtkSetSentences.begin(writer);
    for (let i = 0; i < this.divisorCount; i++) m.pmtkSetSentences.setDivisor(writer, i, divisors[i]);
    this.askStep(SET_SENTENCES);
    return true;
  }

  /** An MT3339 needs both intervals. Reports that came faster than the fixes would only repeat them. */
  writeInterval(step: number): boolean {
    if (step === 0) this.writeFixInterval();
    else if (step === 1 && !this.wasRefused) this.writeReportInterval();
    else return false;
    return true;
  }

  private writeFixInterval(): void {
    const { writer } = this;
    m.pmtkSetFixInterval.begin(writer);
    m.pmtkSetFixInterval.setInterval(writer, 1000 * this.rates.plannedInterval);
    for (let i = 0; i < ZEROS; i++) m.pmtkSetFixInterval.setZeros(writer, i, 0);
    this.askStep(SET_FIX_INTERVAL);
  }

  private writeReportInterval(): void {
    m.pmtkSetInterval.begin(this.writer);
    m.pmtkSetInterval.setInterval(this.writer, 1000 * this.rates.plannedInterval);
    this.askStep(SET_INTERVAL);
  }
}

/** Control of a MediaTek module. It brings `nmeaDriver` with it. */
export function mediatekDriver(kit: DriverKit): Driver {
  return new MediatekDriver(new Control(kit));
}
