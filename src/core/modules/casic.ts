/** Controls a CASIC, such as the AT6558, the ATGM336H or the L76K. It acknowledges nothing, so its output is watched. */
import { AIR, ascii, Control, LAND, MAKE_CASIC, model, NO_REPLY, outcome, RESTARTED, setting } from "../kit.js";
import type { Driver, DriverFactory, DriverKit, Fix, Message, Outgoing, Protocol } from "../kit.js";
import { fieldStart, nmea, nmeaDriver, NmeaWriter, sentenceBytes, type NmeaSentence } from "../kit-nmea.js";
import * as m from "../nmea/generated/index.js";
import * as dialect from "./dialect.js";
import { GGA, GLL, GSA, GSV, RMC, VTG, ZDA } from "./kinds.js";
import { says, TEXT_FIELD } from "./notices.js";
import { FIRST_OWN_KEY, Rates } from "./rates.js";
import { versionIn } from "./text.js";

const QUESTION = /*#__PURE__*/ sentenceBytes("PCAS06,0");
const ASKING = /*#__PURE__*/ ascii("$PCAS06,");
/** The kind of TXT that answers it. */
const INFORMATION = 2;
/** How the answer starts, and two of the lines at start-up. */
const SOFTWARE = /*#__PURE__*/ ascii("SW=");
const MAKER = /*#__PURE__*/ ascii("MA=");
const CHIP = /*#__PURE__*/ ascii("IC=");

/** In the order of the fields of PCAS03. */
const FIELDS = /*#__PURE__*/ new Uint8Array([GGA, GLL, GSA, GSV, RMC, VTG, ZDA]);
const INTERVALS = /*#__PURE__*/ new Float64Array([1, 0.5, 0.25, 0.2, 0.1]);
const LARGEST_DIVISOR = 9;
/** The other codes of PCAS11 rest on one source, and are not sent. */
const CAR = 3;
const AIRBORNE = 5;

/** The keys of the answers to a question of the program's, and to the one that begins a read. */
const NOTICE = FIRST_OWN_KEY;
const PRESENCE = FIRST_OWN_KEY + 1;
/** In milliseconds: between two commands, for that answer, and for the text at start-up. */
const SPACING = 200;
const PATIENCE = 1200;
const STARTING = 3000;

class CasicDriver implements Driver, dialect.Dialect {
  readonly protocol: Protocol = nmea;
  readonly base: DriverFactory = nmeaDriver;
  readonly model: number = model.CASIC;
  readonly question: Uint8Array = QUESTION;
  readonly control: Control;
  readonly rates: Rates;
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
    return dialect.groupOf(this, which);
  }

  nearest(which: number, value: number): number {
    return dialect.nearest(this, which, value);
  }

  hasInterval(seconds: number): boolean {
    return INTERVALS.indexOf(seconds) >= 0;
  }

  hasPlatform(platform: number): boolean {
    return platform === LAND || platform === AIR;
  }

  /** The question comes first, since any NMEA would pass the watch, whoever sent it and whether or not it hears us. */
  read(group: number): void {
    this.rates.beginReading(group);
    this.control.ask(QUESTION, PRESENCE);
  }

  write(group: number, part: number): boolean {
    return dialect.write(this, group, part);
  }

  /** Its codes are in the order of the rates. */
  writeBaud(baud: number): void {
    m.pcasSetBaud.begin(this.writer);
    m.pcasSetBaud.setRate(this.writer, dialect.BAUDS.indexOf(baud));
    this.control.ask(this.writer, NO_REPLY, SPACING);
  }

  writePlatform(platform: number): void {
    m.pcasSetPlatform.begin(this.writer);
    m.pcasSetPlatform.setMode(this.writer, platform === AIR ? AIRBORNE : CAR);
    this.control.ask(this.writer, NO_REPLY, SPACING);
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
