/** Controls a Trimble receiver with the SVeeSix's commands. */
import { GPS_EPOCH, WEEK } from "../navigation/calendar.js";
import { listedOffset } from "../navigation/clock.js";
import type { Fix } from "../navigation/fix.js";
import { DEGREES } from "../navigation/units.js";
import type { Message, Protocol } from "../protocol.js";
import { COLD_START, FACTORY_RESET, HOT_START, MAKE_TRIMBLE } from "../receiver/codes.js";
import { Continuity } from "../receiver/continuity.js";
import {
  GREET,
  IDENTIFY,
  INITIALISE,
  LINE_GROUP,
  RESTART,
  SELF_TEST,
  type Driver,
  type Request,
} from "../receiver/driver.js";
import { NO_REPLY, RESTARTED } from "../receiver/exchange.js";
import { CONFIRMED, PENDING, REFUSED, TIMED_OUT, UNSUPPORTED } from "../receiver/outcome.js";
import type { Receiver } from "../receiver/receiver.js";
import * as s from "../receiver/setting.js";
import { DLE, ETX, REPORT, TSIP, type TsipPacket } from "./frame.js";
import * as m from "./generated/index.js";
import { verdict } from "./generated/verdict.js";
import { PortChange, writePort } from "./port.js";
import { tsip } from "./reader.js";
import { keyOf, replyTo } from "./replies.js";
import { Rescue } from "./rescue.js";
import { groupOf, nearest, readSettings, requestSettings, writeSettings } from "./settings.js";
import { TsipWriter } from "./writer.js";

const PATIENCE = 1500;
const SLOW = 10000;
const DEFAULT_SKY_INTERVAL = 5;
/** Seconds between requests for the time, the leap second, and the options that give a fix its meaning. */
const REFRESH = 60;
const TIME_REFUSED = 78;
const COLD = 0x4b;

export class TsipDriver implements Driver {
  readonly name: string = TSIP;
  readonly protocol: Protocol = tsip;
  readonly receiver: Receiver;
  /** For the running request alone. */
  readonly writer: TsipWriter = new TsipWriter();
  /** The last 55 and the last 8F-4A, of which a change keeps the rest. */
  readonly kept: Uint8Array = new Uint8Array(20);
  /** What that 55 says of the fixes. */
  reportsPlace = true;
  onRequestOnly = false;
  /** Seconds of polling. */
  private seconds = 0;
  private readonly continuity = new Continuity();
  private readonly rescue = new Rescue(this);
  private readonly port = new PortChange();

  constructor(receiver: Receiver) {
    this.receiver = receiver;
  }

  /** Sends what is in the writer, and waits for its report if it has one. */
  ask(tries = 3): void {
    const reply = replyTo(this.writer);
    this.receiver.exchange.ask(
      this.writer,
      reply,
      reply === NO_REPLY ? 50 : reply === RESTARTED ? SLOW : PATIENCE,
      tries,
    );
  }

  /** A request that nothing waits for, with at most one data byte. */
  hint(id: number, data = -1): void {
    const output = this.receiver.output;
    if (!output.reserve(5)) return;
    output.put(DLE);
    output.put(id);
    if (data >= 0) output.put(data);
    output.put(DLE);
    output.put(ETX);
  }

  probe(): void {
    this.hint(m.requestHealth.id);
  }

  /** With its output in NMEA, the receiver still takes TSIP. */
  recall(): void {
    if (writePort(this.writer, this.receiver.line.baud, this.receiver.line.parity, false))
      this.writer.send(this.receiver.output);
  }

  poll(): number {
    const { wanted } = this.receiver.settings;
    const seconds = this.seconds++;
    const skyInterval = isNaN(wanted[s.skyInterval]) ? DEFAULT_SKY_INTERVAL : wanted[s.skyInterval];
    if (seconds % REFRESH === 0) {
      this.hint(m.requestIoOptions.id);
      this.hint(m.requestCurrentDatum.id, 0x15);
      this.hint(m.requestTime.id);
      this.hint(m.requestUtc.id);
    }
    // An earlier host may have left the receiver silent until it is asked.
    if (wanted[s.fixInterval] > 1 ? seconds % wanted[s.fixInterval] === 0 : this.onRequestOnly)
      this.hint(m.requestLastFix.id);
    if (seconds % skyInterval === 0) {
      this.hint(m.requestSelection.id);
      this.hint(m.requestTracking.id, 0);
      // Another kind of report after the last satellite completes the sky.
      this.hint(m.requestHealth.id);
    }
    this.rescue.watch();
    return 1000;
  }

  weigh(message: Message): number {
    return verdict(message as TsipPacket) === REPORT ? 1 : 0;
  }

  trusts(fix: Fix): boolean {
    if (this.continuity.follows(fix, this.receiver.now, this.receiver.decoder.counters)) return true;

    if (this.continuity.votes > 0) this.receiver.decoder.current?.forgetDate?.();
    // The damage may have been to a report that holds for many fixes, so those are asked for again.
    this.seconds = this.receiver.pollAt = this.receiver.restUntil = 0;
    return false;
  }

  heard(message: Message): void {
    const { receiver } = this;
    const { exchange, health } = receiver;
    const p = message as TsipPacket;
    if (p.id === m.tracking.id && !exchange.awaits(p.id)) return;
    if (p.id === m.timeSet.id && p.bytes[p.start] === TIME_REFUSED && exchange.awaits(p.id)) exchange.refuse();
    const asked = receiver.answer(keyOf(p), p);
    if (m.health.is(message)) {
      const errors = m.health.errors(message);
      health.antennaFault = (errors & 16) !== 0;
      // Only while a test runs: the signal processor, the antenna and the oscillator.
      if (asked && receiver.queue.request.kind === SELF_TEST)
        health.testFailures = (errors & 14 ? 16 : 0) | ((errors & 48) << 2);
    } else if (m.machine.is(message)) health.almanacComplete = !m.machine.almanacIncomplete(message);
    else if (m.versions.is(message)) {
      const year = m.versions.year(message);
      receiver.identity.version = (m.versions.major(message) * 100 + m.versions.minor(message)) / 100;
      receiver.identity.date =
        (year + (year < 80 ? 2000 : 1900)) * 10000 + m.versions.month(message) * 100 + m.versions.day(message);
      if (!asked) receiver.restarted();
    } else if (m.notUnderstood.is(message)) {
      const again = this.writer.id !== 0x8e || m.notUnderstood.data(message, 0) === this.writer.bytes[0];
      if (m.notUnderstood.command(message) === this.writer.id && again) exchange.refuse();
    } else readSettings(this, message);
  }

  run(request: Request): number {
    const { kind, step, result, values } = request;
    const { writer, receiver } = this;
    if (kind === INITIALISE) return this.initialise(request);
    if (step > (kind === SELF_TEST && result === CONFIRMED ? 1 : 0)) return result;
    if (kind === GREET || kind === IDENTIFY) {
      receiver.identity.make = MAKE_TRIMBLE;
      receiver.identity.channels = NaN;
      if (kind === GREET) {
        this.seconds = 0;
        this.rescue.rearm();
      }
      m.requestVersions.begin(writer);
    } else if (kind === SELF_TEST && step > 0) m.requestHealth.begin(writer);
    else if (kind === SELF_TEST || (kind === RESTART && values[0] === HOT_START)) m.softReset.begin(writer);
    else if (kind === RESTART) {
      // An SVeeSix can forget all or nothing.
      if (values[0] !== COLD_START && values[0] !== FACTORY_RESET) return UNSUPPORTED;
      m.eraseAndReset.begin(writer);
      m.eraseAndReset.setKind(writer, COLD);
    } else if (!this.forward()) return UNSUPPORTED;
    this.ask(replyTo(writer) === RESTARTED ? 2 : 3);
    return PENDING;
  }

  /** Position, then time, as the manual has it. */
  private initialise(request: Request): number {
    const { writer } = this;
    const { step, values } = request;
    const placed = isNaN(values[0]) ? 0 : 1;
    if (step < placed) {
      m.setRoughPosition.begin(writer);
      m.setRoughPosition.setLatitude(writer, values[0] / DEGREES);
      m.setRoughPosition.setLongitude(writer, values[1] / DEGREES);
      m.setRoughPosition.setAltitude(writer, values[2] || 0);
    } else if (step === placed && values[3] > 0 && request.result !== TIMED_OUT && request.result !== REFUSED) {
      const time = values[3] + this.receiver.now - request.since;
      const gps = time + 1000 * listedOffset(time) - GPS_EPOCH;
      m.setTime.begin(writer);
      m.setTime.setTimeOfWeek(writer, (gps % WEEK) / 1000);
      m.setTime.setWeek(writer, Math.floor(gps / WEEK));
    } else return request.result;
    this.ask();
    return PENDING;
  }

  /** Takes the user's packet into the writer, to see what answers it. */
  private forward(): boolean {
    const { writer } = this;
    const { ring, length } = this.receiver.outbox;
    if (ring.peek(0) !== DLE) return false;
    writer.begin(ring.peek(1));
    for (let i = 2; i < length - 2 && writer.length < writer.bytes.length; i++) {
      if ((writer.bytes[writer.length++] = ring.peek(i)) === DLE) i++;
    }
    return true;
  }

  groupOf(setting: number): number {
    return groupOf(setting, this.receiver.nmea !== undefined);
  }

  nearest(setting: number, value: number): number {
    return nearest(setting, value);
  }

  read(group: number): void {
    this.rescue.hasten();
    requestSettings(this.writer, group);
    this.ask();
  }

  write(group: number, part: number): boolean {
    return group <= LINE_GROUP
      ? this.port.write(this.receiver, this.writer, group, part)
      : writeSettings(this, group, part);
  }
}

/** Control of a Trimble receiver. */
export function tsipDriver(receiver: Receiver): Driver {
  return new TsipDriver(receiver);
}
