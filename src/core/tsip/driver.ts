/** Controls a Trimble receiver, with the SVeeSix's commands or the later ones. */
import * as Char from "../characters.js";
import { GPS_EPOCH, WEEK } from "../navigation/calendar.js";
import { listedOffset } from "../navigation/clock.js";
import { DEGREES } from "../navigation/units.js";
import type { Message, Protocol } from "../protocol.js";
import { HOT_START, MAKE_TRIMBLE } from "../receiver/codes.js";
import { LINE_GROUP, type Driver, type DriverKit, type DriverLink, type Outgoing } from "../receiver/driver.js";
import { NO_REPLY, RESTARTED, type Exchange } from "../receiver/requests/exchange.js";
import { LASSEN_IQ, LATER_TRIMBLE, SVEESIX, UNKNOWN } from "../receiver/model.js";
import { CONFIRMED, PENDING, REFUSED, TIMED_OUT, UNSUPPORTED } from "../receiver/requests/outcome.js";
import {
  ANTENNA_FAILED,
  firmwareDate,
  OSCILLATOR_FAILED,
  SIGNAL_PROCESSOR_FAILED,
  type Health,
  type Identity,
} from "../receiver/reports.js";
import * as s from "../receiver/settings/setting.js";
import type { Request } from "../receiver/requests/request.js";
import type { Clock } from "../receiver/scheduler.js";
import type { Settings } from "../receiver/settings/settings.js";
import type { TransmitRing } from "../transmit-ring.js";
import { DLE, ETX, REPORT, type TsipPacket } from "./frame.js";
import * as m from "./generated/index.js";
import { verdict } from "./generated/verdict.js";
import { erasureFor, isLater, LaterSettings, laterGroupOf, NO_ERASURE, takesCorrections } from "./later-settings.js";
import { PortChange } from "./port.js";
import { tsip } from "./reader.js";
import { keyOf, replyTo } from "./replies.js";
import { Rescue } from "./rescue.js";
import { ASK_DGPS_MODE, groupOf, nearest, POLLING, TsipSettings } from "./settings.js";
import { TsipWriter } from "./writer.js";

const PATIENCE = 1500;
const SLOW = 10000;
const DEFAULT_SKY_INTERVAL = 5;
/** Seconds between requests for the time, the leap second, and the options that give a fix its meaning. */
const REFRESH = 60;
/** Milliseconds without those options after which commands are thought not to arrive. */
const IGNORED = 150000;

/** The data byte of a request. */
const NO_DATA = -1;
const ALL_SATELLITES = 0;
const HARDWARE = 0x03;
const CURRENT_DATUM = 0x15;
const PRIMARY_CONFIGURATION = 0;
const SUPERPACKET = 0x8e;
/** The error bits of 46. With the antenna's, later units use the oscillator's to say that the fault is a short. */
const SIGNAL_PROCESSOR_ERRORS = 0x0e;
const ANTENNA_ERROR = 0x10;
const OSCILLATOR_ERROR = 0x20;
/** In 4B: the Lassen iQ's machine code, and the superpackets of the Resolution family. */
const LASSEN_IQ_MACHINE = 0x5a;
const TIMING_SUPERPACKETS = 2;

export class TsipDriver implements Driver {
  readonly protocol: Protocol = tsip;
  model: number = UNKNOWN;
  /** For the running request alone. */
  readonly writer: TsipWriter = new TsipWriter();
  private readonly clock: Clock;
  private readonly output: TransmitRing;
  private readonly link: DriverLink;
  private readonly exchange: Exchange;
  private readonly settings: Settings;
  private readonly identity: Identity;
  private readonly health: Health;
  private readonly packets: TsipSettings;
  private readonly later: LaterSettings;
  private readonly rescue: Rescue;
  private readonly port: PortChange;
  /** Seconds of polling. */
  private seconds = 0;
  private optionsAt = 0;
  private errors = 0;

  constructor(kit: DriverKit) {
    this.clock = kit;
    this.output = kit.output;
    this.link = kit.link;
    this.exchange = kit.exchange;
    this.settings = kit.settings;
    this.identity = kit.identity;
    this.health = kit.health;
    this.packets = new TsipSettings(this.writer, kit.settings);
    this.later = new LaterSettings(this.writer, kit.settings);
    this.rescue = new Rescue(kit, this, this.packets);
    this.port = new PortChange(this.writer, kit.link, kit.exchange, kit.settings);
  }

  get talksBack(): boolean {
    return true;
  }

  get reportsSettings(): boolean {
    return true;
  }

  get unchecked(): boolean {
    return true;
  }

  get startsWithParity(): boolean {
    return true;
  }

  /** Sends what is in the writer, and waits for its report if it has one. */
  ask(tries = 3): void {
    const reply = replyTo(this.writer);
    if (reply === RESTARTED) this.exchange.ask(this.writer, reply, SLOW, Math.min(tries, 2));
    else this.exchange.ask(this.writer, reply, reply === NO_REPLY ? 50 : PATIENCE, tries);
  }

  /** A request that nothing waits for, with at most one data byte. */
  private hint(id: number, data = NO_DATA): void {
    const { output } = this;
    if (!output.reserve(5)) return;
    output.put(DLE);
    output.put(id);
    if (data !== NO_DATA) output.put(data);
    output.put(DLE);
    output.put(ETX);
  }

  probe(): void {
    this.hint(m.requestHealth.id);
  }

  /** Health and versions also come unasked, so 55 is the proof. It is asked for last, when the model is known. */
  hail(): void {
    this.askForModel();
    this.hint(m.requestVersions.id);
    this.hint(m.requestIoOptions.id);
  }

  private askForModel(): void {
    this.hint(m.requestHealth.id);
    this.hint(m.requestHardware.id, HARDWARE);
    this.hint(m.requestConfiguration.id, PRIMARY_CONFIGURATION);
  }

  askAboutCorrections(): void {
    if (!takesCorrections(this.model)) return;
    this.hint(m.requestCorrectionStatus.id, ALL_SATELLITES);
    // Its answer says whether fixes are corrected.
    if (!isLater(this.model)) this.hint(m.setDgpsMode.id, ASK_DGPS_MODE);
  }

  /** With its output in NMEA, the receiver still takes TSIP. */
  recall(): void {
    this.port.recall(this.output);
  }

  found(moved: boolean): void {
    this.identity.make = MAKE_TRIMBLE;
    this.identity.channels = NaN;
    if (!moved) this.model = UNKNOWN;
  }

  refresh(): void {
    this.seconds = 0;
  }

  poll(navigating: boolean): number {
    const { seconds } = this;
    const { wanted } = this.settings;
    const skyInterval = isNaN(wanted[s.skyInterval]) ? DEFAULT_SKY_INTERVAL : wanted[s.skyInterval];
    this.seconds++;
    if (this.clock.now - this.optionsAt > IGNORED && this.link.commandable) {
      this.link.doubt();
      return 1000;
    }
    if (seconds % REFRESH === 0) {
      this.hint(m.requestIoOptions.id);
      this.hint(m.requestCurrentDatum.id, CURRENT_DATUM);
      this.hint(m.requestTime.id);
      this.hint(m.requestUtc.id);
    }
    // An earlier host may have left the receiver silent until it is asked.
    const fixInterval = wanted[s.fixInterval] > 1 ? wanted[s.fixInterval] : 1;
    if (this.packets.onRequestOnly && seconds % fixInterval === 0) this.hint(m.requestLastFix.id);
    if (seconds % skyInterval === 0) {
      this.hint(m.requestSelection.id);
      this.hint(m.requestTracking.id, ALL_SATELLITES);
      // Another kind of report after the last satellite completes the sky.
      this.hint(m.requestHealth.id);
    }
    this.rescue.watch(navigating);
    return 1000;
  }

  recognises(message: Message): boolean {
    return verdict(message as TsipPacket) === REPORT;
  }

  heard(message: Message): void {
    const { exchange } = this;
    const p = message as TsipPacket;
    if (p.id === m.tracking.id && !exchange.awaits(p.id)) return;
    if (p.id === m.timeSet.id && p.bytes[p.start] === Char.N && exchange.awaits(p.id)) exchange.refuse();
    const asked = exchange.answer(keyOf(p), p);
    if (p.id === m.primaryTiming.id) this.packets.readSuperpacket(p);
    else if (m.health.is(message)) {
      this.errors = m.health.errors(message);
      this.health.antennaFault = (this.errors & ANTENNA_ERROR) !== 0;
    } else if (m.machine.is(message)) this.readMachine(message);
    else if (m.versions.is(message)) this.readVersions(message, asked);
    else if (m.ioOptions.is(message)) this.readOptions(message);
    else if (m.notUnderstood.is(message)) this.readRefusal(message);
    else if (m.hardware.is(message)) this.model = Math.max(LATER_TRIMBLE, m.hardware.code(message));
    else if (m.configuration.is(message)) {
      this.model = Math.max(LATER_TRIMBLE, this.model);
      this.later.readConfiguration(message, this.model);
    } else if (m.filters.is(message)) this.later.readFilters(message);
    else if (m.portSettings.is(message)) this.port.read(message);
    else this.rescue.note(this.packets.read(p));
  }

  private readMachine(p: m.machine.Frame): void {
    this.health.almanacComplete = !m.machine.almanacIncomplete(p);
    if (isLater(this.model) && this.model !== LATER_TRIMBLE) return;
    if (m.machine.machine(p) === LASSEN_IQ_MACHINE) this.model = LASSEN_IQ;
    else if (m.machine.superpackets(p) === TIMING_SUPERPACKETS) this.model = LATER_TRIMBLE;
  }

  private readVersions(p: m.versions.Frame, asked: boolean): void {
    const { identity, link } = this;
    identity.version = (m.versions.major(p) * 100 + m.versions.minor(p)) / 100;
    identity.date = firmwareDate(m.versions.year(p), m.versions.month(p), m.versions.day(p));
    if (asked) return;
    if (!link.isHailing || this.exchange.awaits(RESTARTED)) link.restarted();
    // Where there is no parity to choose, nothing rests on telling this from a start.
    else if (!link.line.isSettable) this.noteAnswer();
  }

  private readOptions(p: m.ioOptions.Frame): void {
    this.noteAnswer();
    this.rescue.note(this.packets.readOutput(p, isLater(this.model)));
  }

  private noteAnswer(): void {
    this.optionsAt = this.clock.now;
    if (this.model === UNKNOWN && this.link.isHailing) this.model = SVEESIX;
    this.link.answered();
  }

  private readRefusal(p: m.notUnderstood.Frame): void {
    const { writer } = this;
    const sameSubId = writer.id !== SUPERPACKET || m.notUnderstood.data(p, 0) === writer.bytes[0];
    if (m.notUnderstood.command(p) === writer.id && sameSubId) this.exchange.refuse();
  }

  identify(): number {
    this.askForModel();
    m.requestVersions.begin(this.writer);
    this.ask();
    return PENDING;
  }

  restart(kind: number): number {
    const erasure = erasureFor(kind, this.model);
    if (erasure === NO_ERASURE) return UNSUPPORTED;
    if (kind === HOT_START) m.softReset.begin(this.writer);
    else this.erase(erasure);
    this.ask();
    return PENDING;
  }

  private erase(what: number): void {
    m.eraseAndReset.begin(this.writer);
    m.eraseAndReset.setKind(this.writer, what);
  }

  /** A restart tests the receiver, and its health then tells the result. */
  selfTest(request: Request): number {
    if (request.step === 0) return this.restart(HOT_START);
    if (request.result !== CONFIRMED) return request.result;
    if (request.step === 1) {
      m.requestHealth.begin(this.writer);
      this.ask();
      return PENDING;
    }
    const { errors } = this;
    let failures = errors & SIGNAL_PROCESSOR_ERRORS ? SIGNAL_PROCESSOR_FAILED : 0;
    if (errors & ANTENNA_ERROR) failures |= ANTENNA_FAILED;
    if (errors & OSCILLATOR_ERROR && !isLater(this.model)) failures |= OSCILLATOR_FAILED;
    this.health.testFailures = failures;
    return CONFIRMED;
  }

  /** Position, then time, as the manual has it. */
  initialise(request: Request, time: number): number {
    const { writer } = this;
    const { step, result } = request;
    const timeStep = isNaN(request.latitude) ? 0 : 1;
    if (step < timeStep) {
      m.setRoughPosition.begin(writer);
      m.setRoughPosition.setLatitude(writer, request.latitude / DEGREES);
      m.setRoughPosition.setLongitude(writer, request.longitude / DEGREES);
      m.setRoughPosition.setAltitude(writer, request.height || 0);
    } else if (step === timeStep && time > 0 && result !== TIMED_OUT && result !== REFUSED) {
      const gps = time + 1000 * listedOffset(time) - GPS_EPOCH;
      m.setTime.begin(writer);
      m.setTime.setTimeOfWeek(writer, (gps % WEEK) / 1000);
      m.setTime.setWeek(writer, Math.floor(gps / WEEK));
    } else return result;
    this.ask();
    return PENDING;
  }

  /** Takes the user's packet into the writer, less its stuffing, to see what answers it. */
  forward(message: Outgoing): number {
    const { writer } = this;
    if (message.byteAt(0) !== DLE) return UNSUPPORTED;
    writer.begin(message.byteAt(1));
    for (let i = 2; i < message.length - 2 && writer.length < writer.bytes.length; i++) {
      const byte = message.byteAt(i);
      writer.bytes[writer.length] = byte;
      writer.length++;
      if (byte === DLE) i++;
    }
    this.ask();
    return PENDING;
  }

  groupOf(setting: number): number {
    const group = groupOf(setting, this.link.knowsNmea);
    return isLater(this.model) ? laterGroupOf(setting, group, this.model) : group;
  }

  nearest(setting: number, value: number): number {
    return nearest(setting, value);
  }

  read(group: number): void {
    this.rescue.hasten();
    if (!this.later.request(group)) this.packets.request(group);
    this.ask();
  }

  write(group: number, part: number): boolean {
    if (group <= LINE_GROUP) return this.port.write(group, part, this.model);
    if (group === POLLING && part === 0) {
      // The host does the asking, so there is nothing to send.
      this.exchange.pause(0);
      return true;
    }
    const written = this.later.owns(group)
      ? this.later.write(group, part, this.model)
      : this.packets.write(group, part);
    if (written) this.ask(1);
    return written;
  }
}

/** Control of a Trimble receiver. */
export function tsipDriver(kit: DriverKit): Driver {
  return new TsipDriver(kit);
}
