/** Controls a Jupiter in its binary protocol. */
import * as Char from "../characters.js";
import { dateOf, DAY } from "../navigation/calendar.js";
import { DEGREES } from "../navigation/units.js";
import type { Message, Protocol } from "../protocol.js";
import { COLD_START, FACTORY_RESET, HOT_START, MAKE_JUPITER } from "../receiver/codes.js";
import {
  isReadable,
  LINE_GROUP,
  PROTOCOL_GROUP,
  type Driver,
  type DriverKit,
  type DriverLink,
  type Outgoing,
} from "../receiver/driver.js";
import { ACKNOWLEDGEMENT, NO_REPLY, RESTARTED, type Exchange } from "../receiver/requests/exchange.js";
import { BACKLOG } from "../receiver/link/line.js";
import * as model from "../receiver/model.js";
import { INVALID, PENDING, UNSUPPORTED } from "../receiver/requests/outcome.js";
import { firmwareDate, JUPITER_PARTS, noteError, type Health, type Identity } from "../receiver/reports.js";
import type { Request } from "../receiver/requests/request.js";
import type { Clock } from "../receiver/scheduler.js";
import type { Settings } from "../receiver/settings/settings.js";
import type { TransmitRing } from "../transmit-ring.js";
import { ACK, IDENTIFIER, LOG, MOST_DATA_WORDS, NAK, QUERY, REQUEST, SYNC, type JupiterFrame } from "./frame.js";
import * as m from "./generated/index.js";
import { jupiter } from "./reader.js";
import { groupOf, nearest, readBackOf, readSettings, TIMING_MODE, TIMING_WORDS, writeSettings } from "./settings.js";
import { JupiterWriter } from "./writer.js";

/** A query is answered in the next output interval. */
const PATIENCE = 1500;
const TRIES = 3;
/** The built-in test and a restart take an undocumented time; other hosts allow this. */
const SLOW = 10000;
/** The visible list comes only when it changes, so its angles are asked for this often. */
const ANGLES_INTERVAL = 60000;
/** Milliseconds between two of one input, where the manual gives no other; and of the two that it does. */
const SPACING = 1000;
const RESTART_SPACING = 5000;
const RTCM_SPACING = 100;
const ALMANAC_BYTES = 850;
/** In seconds: how far set times may go back among messages that were built in another order, and how long a start takes. */
const DISORDER = 5;
const STARTING = 30;
const HEADER_BYTES = 10;
/** Of the header's fourth word, whose other bits are the identifier. */
const FLAG_BITS = 0xff00;
/** Words as the manual numbers them: the first of data, the first after a report's stamp, and the texts of 1011. */
const FIRST_DATA_WORD = 6;
const FIRST_FIELD = 9;
const CHANNELS_TEXT = 9;
const VERSION_TEXT = 19;
const DATE_TEXT = 29;
const TEXT_LENGTH = 20;

// prettier-ignore
const LEAVE_NMEA = /*#__PURE__*/ new Uint8Array([
  Char.DOLLAR, Char.P, Char.R, Char.W, Char.I, Char.I, Char.P, Char.R, Char.O, Char.COMMA, Char.COMMA,
  Char.R, Char.B, Char.I, Char.N, Char.STAR, Char.ZERO, Char.F, Char.CR, Char.LF,
]);
/** A Jupiter-T may start in Motorola's protocol, and go back to it after a restart or a test. 0x34 is the checksum. */
const LEAVE_MOTOROLA = /*#__PURE__*/ new Uint8Array([Char.AT, Char.AT, Char.W, Char.b, 1, 0x34, Char.CR, Char.LF]);

/** The decimal number in some text, read from `from` up to the first other character. */
function numberAt(frame: JupiterFrame, word: number, from: number): number {
  let value = NaN;
  for (let i = from; i < TEXT_LENGTH; i++) {
    const pair = frame.unsigned[frame.origin + word + (i >> 1)];
    const character = i & 1 ? pair >> 8 : pair & 0xff;
    if (!(character >= Char.ZERO && character <= Char.NINE)) break;
    value = (value || 0) * 10 + character - Char.ZERO;
  }
  return value;
}

function spacingOf(id: number): number {
  if (id === m.selfTest.id) return SLOW;
  if (id === m.restart.id) return RESTART_SPACING;
  return id === m.rtcmData.id ? RTCM_SPACING : SPACING;
}

function putWord(output: TransmitRing, word: number): void {
  output.put(word);
  output.put(word >> 8);
}

/** Words count from 1, as in the manual. */
function wordOf(message: Outgoing, word: number): number {
  return message.byteAt(2 * word - 2) + 256 * message.byteAt(2 * word - 1);
}

export class JupiterDriver implements Driver {
  readonly protocol: Protocol = jupiter;
  /** For the running request alone. */
  readonly writer: JupiterWriter;
  private readonly clock: Clock;
  private readonly output: TransmitRing;
  private readonly link: DriverLink;
  private readonly exchange: Exchange;
  private readonly settings: Settings;
  private readonly identity: Identity;
  private readonly health: Health;
  /** The words of 1055 that a change must keep. */
  private readonly timing = new Uint16Array(TIMING_WORDS);
  private identifier = 0;
  private setTime = 0;
  private restartAskedAt = 0;

  constructor(kit: DriverKit) {
    this.clock = kit;
    this.output = kit.output;
    this.link = kit.link;
    this.exchange = kit.exchange;
    this.settings = kit.settings;
    this.identity = kit.identity;
    this.health = kit.health;
    this.writer = new JupiterWriter(Math.min(MOST_DATA_WORDS, (kit.output.room() - HEADER_BYTES - 2) >> 1));
  }

  get model(): number {
    return model.JUPITER;
  }

  get talksBack(): boolean {
    return true;
  }

  get reportsSettings(): boolean {
    return true;
  }

  /** Sends what is in the writer, under a fresh identifier and its ID's rate limit. */
  ask(reply: number = ACKNOWLEDGEMENT, tries: number = TRIES, patience: number = PATIENCE): void {
    const { writer } = this;
    const id = writer.id;
    // The writer may add one to an identifier, so they go in twos.
    this.identifier = (this.identifier % 62) + 2;
    writer.flags = (writer.flags & ~IDENTIFIER) | REQUEST | ACK | NAK | this.identifier;
    this.exchange.ask(writer, reply, patience, tries);
    if (id >= m.initialise.id && writer.count > 0) this.exchange.limit(id, spacingOf(id));
  }

  query(id: number, tries: number = TRIES): void {
    this.writer.query(id);
    this.ask(id, tries, PATIENCE + (id === m.almanac.id ? this.link.line.timeOf(ALMANAC_BYTES) : 0));
  }

  /** A query that nothing waits for. */
  hint(id: number): void {
    const { output } = this;
    if (!output.reserve(HEADER_BYTES)) return;
    putWord(output, SYNC);
    putWord(output, id);
    putWord(output, 0);
    putWord(output, QUERY);
    putWord(output, -(SYNC + id + QUERY));
  }

  probe(): void {
    this.hint(m.userSettings.id);
    // A host that knows no NMEA can only ask a Jupiter to leave it.
    if (!this.link.knowsNmea && !this.link.driver) this.output.write(LEAVE_NMEA);
    this.output.write(LEAVE_MOTOROLA);
  }

  hail(): void {
    this.hint(m.receiverId.id);
  }

  found(): void {
    this.identity.make = MAKE_JUPITER;
  }

  poll(): number {
    this.hint(m.visibleSatellites.id);
    return ANGLES_INTERVAL;
  }

  recognises(message: Message): boolean {
    return (message as JupiterFrame).count > 3 && message.id < m.initialise.id;
  }

  heard(message: Message): void {
    const { exchange, link } = this;
    const frame = message as JupiterFrame;
    if (frame.count === 0) return this.readReply(frame);
    if (frame.count < 4 || frame.id >= m.initialise.id) return;
    const setTime = m.timeMark.setTime(frame as m.timeMark.Frame);
    const asked = exchange.answer(frame.id, frame);
    const identified = m.receiverId.is(frame);
    const announced = identified && !asked && !link.isHailing && setTime < STARTING;
    // A Jupiter-T that came back in Motorola's protocol has not announced itself, but it is younger than the request.
    const obeyed = exchange.awaits(RESTARTED) && 1000 * setTime < this.clock.now - this.restartAskedAt;
    if (announced || obeyed || setTime < this.setTime - DISORDER) link.restarted();
    else if (identified) link.answered();
    this.setTime = setTime;
    if (identified) this.readIdentity(frame);
    else if (m.selfTestResults.is(message)) this.readTest(message);
    else if (m.firmwareError.is(message)) this.readError(message);
    else readSettings(this.settings, this.timing, message);
  }

  private readTest(frame: JupiterFrame): void {
    let failures = 0;
    for (let part = 0; part < JUPITER_PARTS; part++)
      if (frame.unsigned[frame.origin + FIRST_FIELD + part]) failures |= 1 << part;
    this.health.testFailures = failures;
  }

  private readError(frame: m.firmwareError.Frame): void {
    noteError(this.health, m.firmwareError.kind(frame), m.firmwareError.code(frame), m.firmwareError.address(frame));
  }

  /** Which bits come back beside the identifier is unverified, so only ACK or NAK alone is looked for. */
  private readReply(frame: JupiterFrame): void {
    const verdict = frame.flags & (ACK | NAK);
    if ((frame.flags & IDENTIFIER) !== (this.writer.flags & IDENTIFIER)) return;
    if (verdict === ACK) this.exchange.answer(ACKNOWLEDGEMENT);
    if (verdict === NAK) this.exchange.refuse();
  }

  /** The version reads 01.83, and the date 12/15/97. */
  private readIdentity(frame: JupiterFrame): void {
    const { identity } = this;
    const month = numberAt(frame, DATE_TEXT, 0);
    const day = numberAt(frame, DATE_TEXT, 3);
    identity.channels = numberAt(frame, CHANNELS_TEXT, 0);
    identity.version = (numberAt(frame, VERSION_TEXT, 0) * 100 + (numberAt(frame, VERSION_TEXT, 3) || 0)) / 100;
    identity.date = firmwareDate(numberAt(frame, DATE_TEXT, 6), month, day);
  }

  identify(): number {
    this.query(m.receiverId.id);
    return PENDING;
  }

  restart(kind: number): number {
    const { writer } = this;
    m.restart.begin(writer);
    m.restart.setInvalidateRam(writer, kind > HOT_START);
    m.restart.setColdStart(writer, kind >= COLD_START);
    m.restart.setInvalidateEeprom(writer, kind === FACTORY_RESET);
    m.restart.setInvalidateClock(writer, kind === FACTORY_RESET);
    this.restartAskedAt = this.clock.now;
    this.ask(RESTARTED, 2, SLOW);
    return PENDING;
  }

  selfTest(request: Request): number {
    if (request.step > 0) return request.result;
    m.selfTest.begin(this.writer);
    this.ask(m.selfTestResults.id, 1, 2 * SLOW);
    this.link.excuse(SLOW);
    return PENDING;
  }

  initialise(request: Request, time: number): number {
    if (request.step > 0) return request.result;
    this.writeInitial(request.latitude, request.longitude, request.height, time);
    this.ask();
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
  forward(message: Outgoing): number {
    const { writer } = this;
    if (message.byteAt(0) !== (SYNC & 0xff)) return UNSUPPORTED;
    const id = wordOf(message, 2);
    const count = wordOf(message, 3);
    const flags = wordOf(message, 4) & FLAG_BITS;
    if (message.length !== HEADER_BYTES + (count ? 2 * count + 2 : 0)) return INVALID;
    const numbered = count > 0 && id >= m.initialise.id && !(flags & LOG);
    writer.begin(id, count, numbered ? FIRST_DATA_WORD : 0);
    for (let i = numbered ? 1 : 0; i < count; i++)
      writer.setWord(FIRST_DATA_WORD + i, wordOf(message, FIRST_DATA_WORD + i));
    writer.flags = flags;
    if (flags & QUERY) this.query(id);
    // After these the acknowledgement may come at another rate, or not at all.
    else if (id === m.configurePorts.id || id === m.selectProtocol.id) this.ask(NO_REPLY, 1, 300);
    else this.ask(ACKNOWLEDGEMENT, id === m.restart.id || id === m.selfTest.id ? 1 : TRIES);
    return PENDING;
  }

  groupOf(setting: number): number {
    return groupOf(setting, this.link.knowsNmea);
  }

  nearest(setting: number, value: number): number {
    return nearest(setting, value);
  }

  read(group: number): void {
    this.query(readBackOf(group));
  }

  write(group: number, part: number): boolean {
    const { line } = this.link;
    // The words that go back with a new mode are fetched first.
    if (group === TIMING_MODE && part === 0) this.query(m.timingConfiguration.id);
    else if (!writeSettings(this.writer, this.settings, line, this.timing, group, part)) return false;
    else if (group === PROTOCOL_GROUP) this.ask(NO_REPLY, 1, 4000 + line.timeOf(BACKLOG));
    else if (group === LINE_GROUP) this.ask(NO_REPLY, 1, 200);
    // A write that is read back goes once: a second would wear the EEPROM for nothing if only the answer was lost.
    else this.ask(ACKNOWLEDGEMENT, isReadable(group) ? 1 : TRIES);
    return true;
  }
}

/** Control of a Jupiter in its binary protocol. */
export function jupiterDriver(kit: DriverKit): Driver {
  return new JupiterDriver(kit);
}
