/** Listens to any NMEA receiver, and controls a Jupiter as far as its few input sentences allow. */
import * as Char from "../characters.js";
import { dateOf, DAY } from "../navigation/calendar.js";
import type { Message, Protocol } from "../protocol.js";
import { BINARY_PROTOCOL, HOT_START, MAKE_JUPITER } from "../receiver/codes.js";
import {
  NO_GROUP,
  PROTOCOL_GROUP,
  WATCHED,
  type Driver,
  type DriverKit,
  type DriverLink,
  type Outgoing,
} from "../receiver/driver.js";
import { NO_REPLY, RESTARTED, type Exchange } from "../receiver/requests/exchange.js";
import { BACKLOG } from "../receiver/link/line.js";
import { JUPITER, UNKNOWN } from "../receiver/model.js";
import { PENDING, UNSUPPORTED } from "../receiver/requests/outcome.js";
import { JUPITER_PARTS, noteError, type Health, type Identity } from "../receiver/reports.js";
import type { Request } from "../receiver/requests/request.js";
import type { Clock } from "../receiver/scheduler.js";
import type { Settings } from "../receiver/settings/settings.js";
import type { TransmitRing } from "../transmit-ring.js";
import * as s from "../receiver/settings/setting.js";
import { type NmeaSentence } from "./frame.js";
import * as m from "./generated/index.js";
import { nmea } from "./reader.js";
import { NmeaWriter } from "./writer.js";

/** Letters, as the writer takes them. */
const ON = Char.A;
const OFF = Char.V;
const BY_TIME = Char.T;
const RID = 0x524944;
const RBIN = 0x5242494e;
/** A standard sentence's ID with these bits is its three letters. */
const LETTERS = 0x404040;

const FIXES = WATCHED;
const SKIES = WATCHED + 1;
const SLOW = 10000;
/** A Jupiter names itself when it starts. If it does so again within this, it has been set to repeat the sentence. */
const REPEATED = 10000;

/** It is kept apart from the writer, which may hold a request. */
// prettier-ignore
const ASK_FOR_NAME = /*#__PURE__*/ new Uint8Array([
  Char.DOLLAR, Char.P, Char.R, Char.W, Char.I, Char.I, Char.L, Char.O, Char.G, Char.COMMA, Char.R, Char.I, Char.D, Char.COMMA,
  ON, Char.COMMA, BY_TIME, Char.COMMA, Char.ZERO, Char.COMMA, Char.ZERO, Char.STAR, Char.SEVEN, Char.SEVEN, Char.CR, Char.LF,
]);
const FIX_SENTENCES = /*#__PURE__*/ new Int32Array([m.gga.id, m.gsa.id, m.rmc.id]);

class NmeaDriver implements Driver {
  readonly protocol: Protocol = nmea;
  private readonly clock: Clock;
  private readonly output: TransmitRing;
  private readonly link: DriverLink;
  private readonly exchange: Exchange;
  private readonly settings: Settings;
  private readonly identity: Identity;
  private readonly health: Health;
  private readonly writer = new NmeaWriter();
  private isJupiter = false;
  private announcedAt = -Infinity;

  constructor(kit: DriverKit) {
    this.clock = kit;
    this.output = kit.output;
    this.link = kit.link;
    this.exchange = kit.exchange;
    this.settings = kit.settings;
    this.identity = kit.identity;
    this.health = kit.health;
  }

  get model(): number {
    return this.isJupiter ? JUPITER : UNKNOWN;
  }

  get talksBack(): boolean {
    return this.isJupiter || this.wantsBinary();
  }

  /** Another receiver may have been here meanwhile. */
  found(moved: boolean): void {
    if (!moved && this.identity.make !== MAKE_JUPITER) this.isJupiter = false;
  }

  probe(): void {
    // The writer may hold a request that is to be sent again.
    if (this.link.driver === this && this.exchange.result === PENDING) return;
    m.query.begin(this.writer);
    m.query.setSentence(this.writer, m.gsa.id | LETTERS);
    this.writer.send(this.output);
  }

  hail(): void {
    this.output.write(ASK_FOR_NAME);
    // A Trimble answers nothing in NMEA, so only its leaving NMEA shows that it hears us at this parity.
    if (!this.isJupiter && this.wantsBinary()) this.link.recall();
  }

  private wantsBinary(): boolean {
    return this.settings.wanted[s.protocol] === BINARY_PROTOCOL && this.link.knowsBinary;
  }

  /** A line that echoes must not pass for a receiver. */
  recognises(message: Message): boolean {
    return !m.query.is(message) && !m.log.is(message);
  }

  heard(message: Message): void {
    const asked = this.exchange.answer(message.id, message);
    if (message.id > 0) return;
    if (m.receiverId.is(message)) this.readIdentity(message, asked);
    else if (m.selfTestResults.is(message)) this.readTest(message);
    else if (m.firmwareError.is(message)) {
      noteError(
        this.health,
        m.firmwareError.kind(message),
        m.firmwareError.code(message),
        m.firmwareError.address(message),
      );
    } else if (!m.channelStatus.is(message)) return;
    this.isJupiter = true;
    this.identity.make = MAKE_JUPITER;
  }

  private readIdentity(sentence: m.receiverId.Frame, asked: boolean): void {
    const { identity, link } = this;
    const { now } = this.clock;
    identity.version = m.receiverId.softwareVersion(sentence);
    identity.date = m.receiverId.softwareDate(sentence);
    identity.channels = m.receiverId.channels(sentence);
    if (link.isHailing) return link.answered();
    if (asked) return;
    if (now - this.announcedAt > REPEATED || this.exchange.awaits(RESTARTED)) link.restarted();
    this.announcedAt = now;
  }

  private readTest(sentence: NmeaSentence): void {
    let failures = 0;
    for (let part = 0; part < JUPITER_PARTS; part++) if (sentence.values[1 + part] !== 0) failures |= 1 << part;
    this.health.testFailures = failures;
  }

  identify(): number {
    this.log(RID, 0, true);
    return this.ask(m.receiverId.id, 1500, 2);
  }

  forward(message: Outgoing): number {
    if (message.byteAt(0) !== Char.DOLLAR) return UNSUPPORTED;
    this.exchange.ask(message, NO_REPLY, 1200, 1);
    return PENDING;
  }

  initialise(request: Request, time: number): number {
    const { writer } = this;
    if (request.step > 0) return request.result;
    if (!this.isJupiter) return UNSUPPORTED;
    m.initialise.begin(writer);
    m.initialise.setReset(writer, OFF);
    m.initialise.setLatitude(writer, request.latitude);
    m.initialise.setLongitude(writer, request.longitude);
    m.initialise.setAltitude(writer, request.height);
    m.initialise.setTime(writer, Math.floor((time % DAY) / 1000));
    m.initialise.setDate(writer, dateOf(time));
    return this.ask(NO_REPLY, 0, 1);
  }

  restart(kind: number): number {
    if (!this.isJupiter || kind !== HOT_START) return UNSUPPORTED;
    m.initialise.begin(this.writer);
    m.initialise.setReset(this.writer, ON);
    return this.ask(RESTARTED, SLOW, 2);
  }

  selfTest(request: Request): number {
    if (request.step > 0) return request.result;
    if (!this.isJupiter) return UNSUPPORTED;
    m.selfTest.begin(this.writer);
    this.link.excuse(SLOW);
    return this.ask(m.selfTestResults.id, 2 * SLOW, 1);
  }

  private ask(reply: number, patience: number, tries: number): number {
    this.exchange.ask(this.writer, reply, patience, tries);
    return PENDING;
  }

  groupOf(setting: number): number {
    if (setting === s.protocol && this.link.knowsBinary) return PROTOCOL_GROUP;
    if (setting === s.fixInterval && this.isJupiter) return FIXES;
    return setting === s.skyInterval && this.isJupiter ? SKIES : NO_GROUP;
  }

  nearest(setting: number, value: number): number {
    return setting === s.fixInterval && value < 1 ? NaN : value;
  }

  write(group: number, part: number): boolean {
    const { writer, link } = this;
    if (part >= (group === FIXES ? FIX_SENTENCES.length : 1)) return false;
    if (group === PROTOCOL_GROUP) {
      m.selectProtocol.begin(writer);
      m.selectProtocol.setProtocol(writer, RBIN);
      if (!this.isJupiter) link.recall();
      this.ask(NO_REPLY, 4000 + link.line.timeOf(BACKLOG), 1);
      return true;
    }
    const interval = this.settings.value(group === FIXES ? s.fixInterval : s.skyInterval);
    const id = group === FIXES ? FIX_SENTENCES[part] : m.gsv.id;
    this.log(id | LETTERS, interval, interval > 0);
    this.ask(NO_REPLY, 50, 1);
    return true;
  }

  private log(sentence: number, interval: number, on: boolean): void {
    const { writer } = this;
    m.log.begin(writer);
    m.log.setSentence(writer, sentence);
    m.log.setEnable(writer, on ? ON : OFF);
    if (!on) return;
    m.log.setTrigger(writer, BY_TIME);
    m.log.setInterval(writer, interval);
    // Counted from the minute, the sentences of a fix keep together.
    m.log.setOffset(writer, 0);
  }
}

/** Any NMEA receiver, and control of a Jupiter in that protocol. */
export function nmeaDriver(kit: DriverKit): Driver {
  return new NmeaDriver(kit);
}
