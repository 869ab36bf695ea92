/** Listens to any NMEA receiver, and controls a Jupiter as far as its few input sentences allow. */
import { dateOf, DAY } from "../navigation/calendar.js";
import type { Fix } from "../navigation/fix.js";
import { Continuity } from "../receiver/continuity.js";
import type { Message, Protocol } from "../protocol.js";
import { HOT_START, MAKE_JUPITER } from "../receiver/codes.js";
import {
  GREET,
  IDENTIFY,
  INITIALISE,
  PROTOCOL_GROUP,
  RESTART,
  SELF_TEST,
  SEND,
  WATCHED,
  type Driver,
  type Request,
} from "../receiver/driver.js";
import { NO_REPLY, RESTARTED } from "../receiver/exchange.js";
import { PENDING, UNSUPPORTED } from "../receiver/outcome.js";
import type { Receiver } from "../receiver/receiver.js";
import { noteError } from "../receiver/reports.js";
import * as s from "../receiver/setting.js";
import { NMEA, type NmeaSentence } from "./frame.js";
import * as m from "./generated/index.js";
import { nmea } from "./reader.js";
import { NmeaWriter } from "./writer.js";

/** Letters, as the writer takes them. */
const A = 65;
const T = 84;
const V = 86;
const RID = 0x524944;
const RBIN = 0x5242494e;
/** A standard sentence's ID with these bits is its three letters. */
const LETTERS = 0x404040;

const FIXES = WATCHED;
const SKIES = WATCHED + 1;
const SLOW = 10000;
/** A Jupiter names itself when it starts. If it does so again within this, it has been set to repeat the sentence. */
const REPEATED = 10000;

class NmeaDriver implements Driver {
  readonly name: string = NMEA;
  readonly protocol: Protocol = nmea;
  private readonly receiver: Receiver;
  private readonly writer = new NmeaWriter();
  private isJupiter = false;
  private announcedAt = -Infinity;

  private readonly continuity = new Continuity();

  constructor(receiver: Receiver) {
    this.receiver = receiver;
  }

  probe(): void {
    // The writer may hold a request that is to be sent again.
    if (this.receiver.driver === this && this.receiver.exchange.result === PENDING) return;
    m.query.begin(this.writer);
    m.query.setSentence(this.writer, m.gsa.id | LETTERS);
    this.writer.send(this.receiver.output);
  }

  /** A line that echoes must not pass for a receiver. */
  weigh(message: Message): number {
    return m.query.is(message) ? 0 : 2;
  }

  trusts(fix: Fix): boolean {
    return this.continuity.vouchesFor(fix, this.receiver.now, this.receiver.decoder.counters);
  }

  heard(message: Message): void {
    const { receiver } = this;
    const asked = receiver.answer(message.id, message);
    if (message.id > 0) return;
    if (m.receiverId.is(message)) {
      const identity = receiver.identity;
      identity.version = m.receiverId.softwareVersion(message);
      identity.date = m.receiverId.softwareDate(message);
      identity.channels = m.receiverId.channels(message);
      if (!asked && (receiver.now - this.announcedAt > REPEATED || receiver.exchange.awaits(RESTARTED)))
        receiver.restarted();
      if (!asked) this.announcedAt = receiver.now;
    } else if (m.selfTestResults.is(message)) this.readTest(message);
    else if (m.firmwareError.is(message)) {
      noteError(
        receiver.health,
        m.firmwareError.kind(message),
        m.firmwareError.code(message),
        m.firmwareError.address(message),
      );
    } else if (!m.channelStatus.is(message)) return;
    this.isJupiter = true;
    receiver.identity.make = MAKE_JUPITER;
  }

  private readTest(sentence: NmeaSentence): void {
    let failures = 0;
    for (let part = 0; part < 6; part++) if (sentence.values[1 + part] !== 0) failures |= 1 << part;
    this.receiver.health.testFailures = failures;
  }

  run(request: Request): number {
    const { kind, values } = request;
    const { writer, receiver } = this;
    const exchange = receiver.exchange;
    if (request.step > 0) return request.result;
    if (kind === GREET || kind === IDENTIFY) {
      this.log(RID, 0, true);
      exchange.ask(writer, m.receiverId.id, 1500, 2);
    } else if (kind === SEND) {
      if (receiver.outbox.ring.peek(0) !== 36) return UNSUPPORTED;
      exchange.ask(receiver.outbox, NO_REPLY, 1200, 1);
    } else if (!this.isJupiter) return UNSUPPORTED;
    else if (kind === INITIALISE) {
      const time = values[3] + receiver.now - request.since;
      m.initialise.begin(writer);
      m.initialise.setReset(writer, V);
      m.initialise.setLatitude(writer, values[0]);
      m.initialise.setLongitude(writer, values[1]);
      m.initialise.setAltitude(writer, values[2]);
      m.initialise.setTime(writer, Math.floor((time % DAY) / 1000));
      m.initialise.setDate(writer, dateOf(time));
      exchange.ask(writer, NO_REPLY, 0, 1);
    } else if (kind === RESTART) {
      if (values[0] !== HOT_START) return UNSUPPORTED;
      m.initialise.begin(writer);
      m.initialise.setReset(writer, A);
      exchange.ask(writer, RESTARTED, SLOW, 2);
    } else if (kind === SELF_TEST) {
      m.selfTest.begin(writer);
      exchange.ask(writer, m.selfTestResults.id, 2 * SLOW, 1);
      receiver.line.heardAt = receiver.now + SLOW;
    }
    return PENDING;
  }

  groupOf(setting: number): number {
    if (setting === s.protocol) return this.receiver.drivers.length > 1 ? PROTOCOL_GROUP : 0;
    return !this.isJupiter ? 0 : setting === s.fixInterval ? FIXES : setting === s.skyInterval ? SKIES : 0;
  }

  nearest(setting: number, value: number): number {
    return value;
  }

  /** Nothing can be read back. */
  read(): void {}

  write(group: number, part: number): boolean {
    const { writer, receiver } = this;
    if (part > (group === FIXES ? 2 : 0)) return false;
    if (group === PROTOCOL_GROUP) {
      m.selectProtocol.begin(writer);
      m.selectProtocol.setProtocol(writer, RBIN);
      for (let i = 0; i < receiver.drivers.length && !this.isJupiter; i++) receiver.drivers[i].recall?.();
    } else {
      const interval = receiver.settings.value(group === FIXES ? s.fixInterval : s.skyInterval);
      const id = group === SKIES ? m.gsv.id : part === 0 ? m.gga.id : part === 1 ? m.gsa.id : m.rmc.id;
      this.log(id | LETTERS, interval, interval > 0);
    }
    receiver.exchange.ask(writer, NO_REPLY, group === PROTOCOL_GROUP ? 4000 + receiver.line.timeOf(600) : 50, 1);
    return true;
  }

  private log(sentence: number, interval: number, on: boolean): void {
    const { writer } = this;
    m.log.begin(writer);
    m.log.setSentence(writer, sentence);
    m.log.setEnable(writer, on ? A : V);
    if (!on) return;
    m.log.setTrigger(writer, T);
    m.log.setInterval(writer, interval);
    // Counted from the minute, the sentences of a fix keep together.
    m.log.setOffset(writer, 0);
  }
}

/** Any NMEA receiver, and control of a Jupiter in that protocol. */
export function nmeaDriver(receiver: Receiver): Driver {
  return new NmeaDriver(receiver);
}
