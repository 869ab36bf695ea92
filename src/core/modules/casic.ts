/** Controls a CASIC, such as the AT6558, the ATGM336H or the L76K. It acknowledges nothing, so its output is watched. */
import {
  AIR,
  ascii,
  BLIND,
  Control,
  LAND,
  LINE_GROUP,
  MAKE_CASIC,
  model,
  NO_REPLY,
  outcome,
  RESTARTED,
  setting,
} from "../kit.js";
import type { Driver, DriverFactory, DriverKit, Fix, Message, Outgoing, Protocol } from "../kit.js";
import { fieldStart, nmea, nmeaDriver, NmeaWriter, sentenceBytes, type NmeaSentence } from "../kit-nmea.js";
import * as m from "../nmea/generated/index.js";
import { GGA, GLL, GSA, GSV, RMC, VTG, ZDA } from "./kinds.js";
import { says, TEXT_FIELD } from "./notices.js";
import { FIRST_OWN_KEY, LINE_CHECKS, Rates, type RatesWriter } from "./rates.js";
import { versionIn } from "./text.js";

const QUESTION = /*#__PURE__*/ sentenceBytes("PCAS06,0");
const ASKING = /*#__PURE__*/ ascii("$PCAS06,");
/** The kind of TXT that answers it. */
const INFORMATION = 2;
/** How the answer starts, and two of the lines at start-up. */
const SOFTWARE = /*#__PURE__*/ ascii("SW=");
const MAKER = /*#__PURE__*/ ascii("MA=");
const CHIP = /*#__PURE__*/ ascii("IC=");

/** In the order of their codes, and of the fields of PCAS03. */
const BAUDS = /*#__PURE__*/ new Uint32Array([4800, 9600, 19200, 38400, 57600, 115200]);
const FIELDS = /*#__PURE__*/ new Uint8Array([GGA, GLL, GSA, GSV, RMC, VTG, ZDA]);
const INTERVALS = /*#__PURE__*/ new Float64Array([1, 0.5, 0.25, 0.2, 0.1]);
const LARGEST_DIVISOR = 9;
/** The other codes of PCAS11 rest on one source, and are not sent. */
const CAR = 3;
const AIRBORNE = 5;

const PLATFORM_GROUP = BLIND;
/** The keys of the answers to a question of the program's, and to the one that begins a read. */
const NOTICE = FIRST_OWN_KEY;
const PRESENCE = FIRST_OWN_KEY + 1;
/** In milliseconds: between two commands, for that answer, and for the text at start-up. */
const SPACING = 200;
const PATIENCE = 1200;
const STARTING = 3000;

class CasicDriver implements Driver, RatesWriter {
  readonly protocol: Protocol = nmea;
  readonly base: DriverFactory = nmeaDriver;
  readonly model: number = model.CASIC;
  readonly question: Uint8Array = QUESTION;
  private readonly control: Control;
  private readonly rates: Rates;
  private readonly writer = new NmeaWriter();

  constructor(control: Control) {
    this.control = control;
    this.rates = new Rates(control, LARGEST_DIVISOR);
  }

  recognises(message: Message): boolean {
    return says(message, SOFTWARE);
  }

  found(moved: boolean): void {
    this.control.identity.make = MAKE_CASIC;
    if (!moved) this.rates.forget();
  }

  heard(message: Message): void {
    const sentence = message as NmeaSentence;
    this.rates.heardSentence(sentence);
    if (message.id !== m.txt.id) return;
    if (this.control.awaits(NOTICE) && m.txt.kind(message as m.txt.Frame) === INFORMATION) {
      this.control.end(outcome.CONFIRMED, message);
    } else if (says(message, SOFTWARE)) this.readVersion(sentence);
    else if (says(message, MAKER) || says(message, CHIP)) this.control.restarted();
  }

  fixed(fix: Fix): void {
    this.rates.fixed(fix);
  }

  private readVersion(sentence: NmeaSentence): void {
    const { bytes, start, length } = sentence;
    this.control.identity.version = versionIn(bytes, fieldStart(sentence, TEXT_FIELD), start + length);
    this.control.answered(sentence);
    if (this.control.awaits(PRESENCE)) this.rates.watchStream();
  }

  /** Its codes are ours. */
  restart(kind: number): number {
    m.pcasRestart.begin(this.writer);
    m.pcasRestart.setKind(this.writer, kind);
    return this.control.ask(this.writer, RESTARTED, STARTING, 0);
  }

  /** Only PCAS06 is answered. */
  forward(message: Outgoing): number {
    let asks = message.length > ASKING.length;
    for (let i = 0; asks && i < ASKING.length; i++) asks = message.byteAt(i) === ASKING[i];
    return this.control.ask(message, asks ? NOTICE : NO_REPLY, asks ? PATIENCE : SPACING, 0);
  }

  groupOf(which: number): number {
    if (which === setting.baud) return LINE_GROUP;
    return which === setting.platform ? PLATFORM_GROUP : this.rates.groupOf(which);
  }

  nearest(which: number, value: number): number {
    if (which === setting.skyInterval) return this.rates.nearestSky(value);
    if (which === setting.baud && BAUDS.indexOf(value) < 0) return NaN;
    if (which === setting.fixInterval && INTERVALS.indexOf(value) < 0) return NaN;
    return which === setting.platform && value !== LAND && value !== AIR ? NaN : value;
  }

  /** The question comes first, since any NMEA would pass the watch, whoever sent it and whether or not it hears us. */
  read(group: number): void {
    this.rates.beginReading(group);
    this.control.ask(QUESTION, PRESENCE);
  }

  write(group: number, part: number): boolean {
    const { control, writer } = this;
    if (group !== LINE_GROUP && group !== PLATFORM_GROUP) return this.writeRates(part);
    if (group === LINE_GROUP && part < LINE_CHECKS) {
      this.rates.checkLine(part);
      return true;
    }
    if (part > (group === LINE_GROUP ? LINE_CHECKS : 0)) return false;
    if (group === LINE_GROUP) {
      m.pcasSetBaud.begin(writer);
      m.pcasSetBaud.setRate(writer, BAUDS.indexOf(control.wanted(setting.baud)));
    } else {
      m.pcasSetPlatform.begin(writer);
      m.pcasSetPlatform.setMode(writer, control.wanted(setting.platform) === AIR ? AIRBORNE : CAR);
    }
    control.ask(writer, NO_REPLY, SPACING);
    return true;
  }

  private writeRates(part: number): boolean {
    const { control, rates } = this;
    if (part === 0)
      rates.plan(this.nearest(setting.fixInterval, control.wanted(setting.fixInterval)), GSV, control.baud);
    return rates.write(part, this);
  }

  /** An empty field keeps its divisor. A sentence that came too seldom to be seen is switched off all the same. */
  writeDivisors(step: number): boolean {
    const { control, rates, writer } = this;
    if (step > 0) return false;
    const choosesSentences = control.wanted(setting.sentences) >= 0;
    m.pcasSetSentences.begin(writer);
    for (let field = 0; field < FIELDS.length; field++) {
      const kind = FIELDS[field];
      const isUnwanted = choosesSentences && kind < GSV && rates.planned[kind] === 0;
      if (rates.changes(kind) || isUnwanted) m.pcasSetSentences.setDivisor(writer, field, rates.planned[kind]);
    }
    control.ask(writer, NO_REPLY, SPACING);
    return true;
  }

  writeInterval(step: number): boolean {
    if (step > 0) return false;
    m.pcasSetInterval.begin(this.writer);
    m.pcasSetInterval.setInterval(this.writer, 1000 * this.rates.plannedInterval);
    this.control.ask(this.writer, NO_REPLY, SPACING);
    return true;
  }
}

/** Control of a CASIC module. It brings `nmeaDriver` with it. */
export function casicDriver(kit: DriverKit): Driver {
  return new CasicDriver(new Control(kit));
}
