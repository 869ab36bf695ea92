/** Controls a Jupiter in its binary protocol. */
import { dateOf, DAY } from "../navigation/calendar.js";
import { DEGREES } from "../navigation/units.js";
import type { Fix } from "../navigation/fix.js";
import { Continuity } from "../receiver/continuity.js";
import type { Message, Protocol } from "../protocol.js";
import { COLD_START, FACTORY_RESET, HOT_START, MAKE_JUPITER } from "../receiver/codes.js";
import { GREET, IDENTIFY, INITIALISE, RESTART, SELF_TEST, type Driver, type Request } from "../receiver/driver.js";
import { ACKNOWLEDGEMENT, NO_REPLY, RESTARTED } from "../receiver/exchange.js";
import { CONFIRMED, INVALID, PENDING, UNSUPPORTED } from "../receiver/outcome.js";
import type { Receiver } from "../receiver/receiver.js";
import { noteError } from "../receiver/reports.js";
import {
  ACK,
  IDENTIFIER,
  JUPITER,
  LOG,
  MOST_DATA_WORDS,
  NAK,
  QUERY,
  REQUEST,
  SYNC,
  type JupiterFrame,
} from "./frame.js";
import * as m from "./generated/index.js";
import { jupiter } from "./reader.js";
import { groupOf, nearest, readBackOf, readSettings, writeSettings } from "./settings.js";
import { JupiterWriter } from "./writer.js";

/** A query is answered in the next output interval. */
const PATIENCE = 1500;
const TRIES = 3;
/** The built-in test and a restart take an undocumented time; other hosts allow this. */
const SLOW = 10000;
/** The visible list comes only when it changes, so its angles are asked for this often. */
const ANGLES_INTERVAL = 60000;
/** $PRWIIPRO,,RBIN*0F */
const TO_BINARY = /*#__PURE__*/ new Uint8Array([
  36, 80, 82, 87, 73, 73, 80, 82, 79, 44, 44, 82, 66, 73, 78, 42, 48, 70, 13, 10,
]);

/** The decimal number in some text, read from `from` up to the first other character. */
function numberAt(frame: JupiterFrame, word: number, from: number): number {
  let value = NaN;
  for (let i = from; ; i++) {
    const digit = ((frame.unsigned[frame.origin + word + (i >> 1)] >> (i & 1 ? 8 : 0)) & 255) - 48;
    if (!(digit >= 0 && digit < 10 && i < 20)) return value;
    value = (value || 0) * 10 + digit;
  }
}

export class JupiterDriver implements Driver {
  readonly name: string = JUPITER;
  readonly protocol: Protocol = jupiter;
  readonly receiver: Receiver;
  /** For the running request alone. */
  readonly writer: JupiterWriter;
  /** The words of 1055 that a change must keep. */
  readonly timing: Uint16Array = new Uint16Array(15);

  private identifier = 0;
  private setTime = 0;

  private readonly continuity = new Continuity();

  constructor(receiver: Receiver) {
    this.receiver = receiver;
    this.writer = new JupiterWriter(Math.min(MOST_DATA_WORDS, (receiver.output.room() - 12) >> 1));
  }

  /** Sends what is in the writer, under a fresh identifier and its ID's rate limit. */
  ask(reply: number = ACKNOWLEDGEMENT, tries: number = TRIES, patience: number = PATIENCE): void {
    const { writer } = this;
    const id = writer.id;
    // The writer may add one to an identifier, so they go in twos.
    this.identifier = (this.identifier % 62) + 2;
    writer.flags = (writer.flags & ~IDENTIFIER) | REQUEST | ACK | NAK | this.identifier;
    this.receiver.exchange.ask(writer, reply, patience, tries);
    if (id < m.initialise.id || writer.count === 0) return;
    this.receiver.exchange.limit(
      id,
      id === m.selfTest.id ? SLOW : id === m.restart.id ? 5000 : id === m.rtcmData.id ? 100 : 1000,
    );
  }

  query(id: number, tries: number = TRIES): void {
    this.writer.query(id);
    this.ask(id, tries, PATIENCE + (id === m.almanac.id ? this.receiver.line.timeOf(850) : 0));
  }

  /** A query that nothing waits for. */
  hint(id: number): void {
    const { output } = this.receiver;
    if (!output.reserve(10)) return;
    for (let i = 0; i < 5; i++) {
      const word = i === 0 ? SYNC : i === 1 ? id : i === 2 ? 0 : i === 3 ? QUERY : -(SYNC + id + QUERY);
      output.put(word);
      output.put(word >> 8);
    }
  }

  probe(): void {
    this.hint(m.userSettings.id);
    // A host that knows no NMEA can only ask a Jupiter to leave it.
    if (!this.receiver.nmea && !this.receiver.driver) this.receiver.output.write(TO_BINARY);
  }

  poll(): number {
    this.hint(m.visibleSatellites.id);
    return ANGLES_INTERVAL;
  }

  weigh(message: Message): number {
    return (message as JupiterFrame).count > 3 && message.id < m.initialise.id ? 2 : 0;
  }

  trusts(fix: Fix): boolean {
    return this.continuity.vouchesFor(fix, this.receiver.now, this.receiver.decoder.counters);
  }

  heard(message: Message): void {
    const { receiver } = this;
    const frame = message as JupiterFrame;
    if (frame.count === 0) return this.readReply(frame);
    if (frame.count < 4 || frame.id >= m.initialise.id) return;
    const setTime = m.timeMark.setTime(frame as m.timeMark.Frame);
    const asked = receiver.answer(frame.id, frame);
    const identified = m.receiverId.is(frame);
    // Some seconds are allowed for messages that were built in another order than they were sent.
    if (setTime < this.setTime - 5 || (identified && !asked && setTime < 30)) receiver.restarted();
    this.setTime = setTime;
    if (identified) this.readIdentity(frame);
    else if (m.selfTestResults.is(message)) {
      let failures = 0;
      for (let part = 0; part < 6; part++) if (message.unsigned[message.origin + 9 + part]) failures |= 1 << part;
      receiver.health.testFailures = failures;
    } else if (m.firmwareError.is(message)) {
      noteError(
        receiver.health,
        m.firmwareError.kind(message),
        m.firmwareError.code(message),
        m.firmwareError.address(message),
      );
    } else readSettings(this, message);
  }

  /** Which bits come back beside the identifier is unverified, so only ACK or NAK alone is looked for. */
  private readReply(frame: JupiterFrame): void {
    const verdict = frame.flags & (ACK | NAK);
    if ((frame.flags & IDENTIFIER) !== (this.writer.flags & IDENTIFIER)) return;
    if (verdict === ACK) this.receiver.exchange.answer(ACKNOWLEDGEMENT);
    if (verdict === NAK) this.receiver.exchange.refuse();
  }

  private readIdentity(frame: JupiterFrame): void {
    const identity = this.receiver.identity;
    const whole = numberAt(frame, 19, 0);
    const year = numberAt(frame, 29, 6);
    identity.make = MAKE_JUPITER;
    identity.channels = numberAt(frame, 9, 0);
    identity.version = (whole * 100 + (numberAt(frame, 19, 3) || 0)) / 100;
    identity.date = (year + (year < 80 ? 2000 : 1900)) * 10000 + numberAt(frame, 29, 0) * 100 + numberAt(frame, 29, 3);
  }

  run(request: Request): number {
    const { kind, step, result, values } = request;
    const { writer, receiver } = this;
    if (step > 0) {
      if (kind === SELF_TEST && result === CONFIRMED) receiver.settings.restart(false, false);
      return result;
    }
    if (kind === GREET || kind === IDENTIFY) {
      receiver.identity.make = MAKE_JUPITER;
      this.query(m.receiverId.id);
    } else if (kind === INITIALISE) {
      this.writeInitial(values[0], values[1], values[2], values[3] + receiver.now - request.since);
      this.ask();
    } else if (kind === RESTART) {
      m.restart.begin(writer);
      m.restart.setInvalidateRam(writer, values[0] > HOT_START);
      m.restart.setColdStart(writer, values[0] >= COLD_START);
      m.restart.setInvalidateEeprom(writer, values[0] === FACTORY_RESET);
      m.restart.setInvalidateClock(writer, values[0] === FACTORY_RESET);
      this.ask(RESTARTED, 2, SLOW);
    } else if (kind === SELF_TEST) {
      m.selfTest.begin(writer);
      this.ask(m.selfTestResults.id, 1, 2 * SLOW);
      receiver.line.heardAt = receiver.now + SLOW;
    } else return this.forward();
    return PENDING;
  }

  private writeInitial(latitude: number, longitude: number, height: number, time: number): void {
    const { writer } = this;
    m.initialise.begin(writer);
    m.initialise.setPositionValid(writer, !isNaN(latitude));
    m.initialise.setHeightValid(writer, !isNaN(latitude + height));
    m.initialise.setLatitude(writer, latitude / DEGREES || 0);
    m.initialise.setLongitude(writer, longitude / DEGREES || 0);
    m.initialise.setHeight(writer, height || 0);
    if (isNaN(time)) return;
    const date = dateOf(time);
    const second = Math.floor((time % DAY) / 1000);
    m.initialise.setUtcValid(writer, true);
    m.initialise.setYear(writer, Math.floor(date / 10000));
    m.initialise.setMonth(writer, Math.floor(date / 100) % 100);
    m.initialise.setDay(writer, date % 100);
    m.initialise.setHour(writer, Math.floor(second / 3600));
    m.initialise.setMinute(writer, Math.floor(second / 60) % 60);
    m.initialise.setSecond(writer, second % 60);
  }

  /** Takes the user's frame into the writer, so that it can be given an identifier. */
  private forward(): number {
    const { writer } = this;
    const { ring, length } = this.receiver.outbox;
    if (ring.peek(0) !== 0xff) return UNSUPPORTED;
    const id = ring.peek(2) + 256 * ring.peek(3);
    const flags = 256 * ring.peek(7);
    const count = ring.peek(4) + 256 * ring.peek(5);
    if (length !== (count ? 2 * count + 12 : 10)) return INVALID;
    const numbered = count > 0 && id >= m.initialise.id && !(flags & LOG);
    writer.begin(id, count, numbered ? 6 : 0);
    for (let i = numbered ? 1 : 0; i < count; i++)
      writer.setWord(6 + i, ring.peek(10 + 2 * i) + 256 * ring.peek(11 + 2 * i));
    writer.flags = flags;
    if (flags & QUERY) this.query(id);
    // After these the acknowledgement may come at another rate, or not at all.
    else if (id === m.configurePorts.id || id === m.selectProtocol.id) this.ask(NO_REPLY, 1, 300);
    else this.ask(ACKNOWLEDGEMENT, id === m.restart.id || id === m.selfTest.id ? 1 : TRIES);
    return PENDING;
  }

  groupOf(setting: number): number {
    return groupOf(setting, this.receiver.nmea !== undefined);
  }

  nearest(setting: number, value: number): number {
    return nearest(setting, value);
  }

  read(group: number): void {
    this.query(readBackOf(group));
  }

  write(group: number, part: number): boolean {
    return writeSettings(this, group, part);
  }
}

/** Control of a Jupiter in its binary protocol. */
export function jupiterDriver(receiver: Receiver): Driver {
  return new JupiterDriver(receiver);
}
