/** Controls a u-blox of any generation, whether it speaks UBX, NMEA or both. */
import {
  ascii,
  Control,
  FACTORY_RESET,
  HOT_START,
  LINE_GROUP,
  MAKE_UBLOX,
  model,
  NO_REPLY,
  outcome,
  SENT,
} from "../../kit.js";
import type { Driver, DriverFactory, DriverKit, Fix, Message, Outgoing, Protocol } from "../../kit.js";
import type { Sendable, SendResult, TransmitRing } from "../../kit.js";
import { nmeaDriver } from "../../kit-nmea.js";
import { CHECKSUM_BYTES, FIRST_SYNC, HEADER_BYTES, UBX, type UbxFrame } from "../../ubx/frame.js";
import * as m from "../../ubx/generated/index.js";
import { ubx } from "../../ubx/reader.js";
import { UbxWriter } from "../../ubx/writer.js";
import { says } from "../notices.js";
import { UART1, USB } from "./items.js";
import { FIRST_DRIVERS_KEY } from "./protocols.js";
import { UbloxSettings } from "./settings.js";
import { verdictOn } from "./values.js";
import { generationOf, isVersions, protocolVersionOf } from "./versions.js";

/** Two polls: which port this is, which a receiver need not say, and then MON-VER. */
// prettier-ignore
const QUESTION = /*#__PURE__*/ new Uint8Array([
  0xb5, 0x62, 0x06, 0x00, 0x00, 0x00, 0x06, 0x18,
  0xb5, 0x62, 0x0a, 0x04, 0x00, 0x00, 0x0e, 0x34,
]);
/** How the first line at start-up begins. */
const BANNER = /*#__PURE__*/ ascii("u-blox ");
/** CFG-NAV5 is the longest that we write. */
const LONGEST_COMMAND = 36;
const NAV_CLASS = 0x01;
const CFG_CLASS = 0x06;
const TIM_CLASS = 0x0d;
/** A CFG message with no more payload than this asks for something. */
const LONGEST_POLL = 2;

/** What CFG-RST clears for each kind of restart. */
const CLEARED = /*#__PURE__*/ new Uint16Array([0, 1, 0xffff, 0xffff]);
/** The other modes would drop the settings in RAM, and a USB link. */
const GNSS_ONLY = 2;
const ALL_SECTIONS = 0xffff;
/** In milliseconds: for a restart to begin, and for an answer that may not come. */
const RESTARTING = 500;
const PATIENCE = 1200;

/** Keys, for the program's own messages. */
const VERDICT = FIRST_DRIVERS_KEY;
const ANSWER = FIRST_DRIVERS_KEY + 1;
/** The key of the question that begins a change of baud. */
const PORT = FIRST_DRIVERS_KEY + 2;

class UbloxDriver implements Driver, Sendable {
  readonly protocol: Protocol = ubx;
  readonly base: DriverFactory = nmeaDriver;
  readonly question: Uint8Array = QUESTION;
  private readonly control: Control;
  private readonly writer = new UbxWriter(LONGEST_COMMAND);
  private readonly settings: UbloxSettings;
  /** What the receiver has said to the first half of the question. */
  private port: number = UART1;
  private restartKind: number = HOT_START;
  /** The id of the program's message. */
  private forwarded = 0;

  constructor(control: Control) {
    this.control = control;
    this.settings = new UbloxSettings(control, this.writer);
  }

  get model(): number {
    return this.settings.generation;
  }

  /** A poll has no payload, so its echo is no report. */
  recognises(message: Message): boolean {
    const group = message.id >> 8;
    const isReport = (group === NAV_CLASS || group === TIM_CLASS) && (message as UbxFrame).length > 0;
    return isReport || isVersions(message);
  }

  found(moved: boolean): void {
    this.control.identity.make = MAKE_UBLOX;
    if (moved) return;
    this.port = UART1;
    this.settings.forget();
  }

  heard(message: Message): void {
    const { control } = this;
    this.settings.heard(message);
    if (message.protocol !== UBX) {
      if (says(message, BANNER)) control.restarted();
      return;
    }
    if (isVersions(message)) this.readVersions(message);
    else if (m.cfgPrt.is(message) && !control.awaits(ANSWER)) this.port = Math.min(USB, m.cfgPrt.port(message));
    if (control.awaits(ANSWER) || control.awaits(VERDICT)) this.readReply(message);
  }

  fixed(fix: Fix): void {
    this.settings.fixed(fix);
  }

  private readVersions(frame: m.monVer.Frame): void {
    const { control, settings } = this;
    control.identity.version = protocolVersionOf(frame);
    settings.generation = generationOf(frame);
    settings.values.hasKeys = settings.generation >= model.UBLOX_9;
    settings.values.port = this.port;
    control.answered(frame);
    if (control.awaits(PORT)) control.end(settings.isOnUart ? outcome.CONFIRMED : outcome.UNSUPPORTED);
  }

  private readReply(message: Message): void {
    const { control } = this;
    const verdict = verdictOn(this.forwarded, message);
    const isAnswer = message.id === this.forwarded && (message as UbxFrame).length > 0;
    if (control.awaits(ANSWER) && isAnswer) control.end(outcome.CONFIRMED, message);
    else if (verdict === outcome.REFUSED || (verdict === outcome.ACCEPTED && control.awaits(VERDICT))) {
      control.end(verdict, message);
    }
  }

  /** It is not acknowledged, so it goes once. */
  restart(kind: number): number {
    this.restartKind = kind;
    return this.control.ask(this, NO_REPLY, RESTARTING);
  }

  /** Writes the restart. The factory's settings come after it, since they may change the line. */
  send(output: TransmitRing): SendResult {
    const { writer } = this;
    m.cfgRst.begin(writer);
    m.cfgRst.setClear(writer, CLEARED[this.restartKind]);
    m.cfgRst.setMode(writer, GNSS_ONLY);
    const result = writer.send(output);
    if (result !== SENT || this.restartKind !== FACTORY_RESET) return result;
    m.cfgCfg.begin(writer);
    m.cfgCfg.setClear(writer, ALL_SECTIONS);
    m.cfgCfg.setLoad(writer, ALL_SECTIONS);
    return writer.send(output);
  }

  /** A poll waits for its report, and any other CFG message for its verdict, which a restart and a new baud rate may lack. */
  forward(message: Outgoing): number {
    const { control } = this;
    const payload = message.length - HEADER_BYTES - CHECKSUM_BYTES;
    if (message.byteAt(0) !== FIRST_SYNC || payload < 0) return control.ask(message, NO_REPLY, PATIENCE);
    const id = (message.byteAt(2) << 8) | message.byteAt(3);
    const isSetting = id >> 8 === CFG_CLASS;
    this.forwarded = id;
    if (id === m.valGet.id || payload <= (isSetting ? LONGEST_POLL : 0)) return control.ask(message, ANSWER);
    return control.ask(message, isSetting ? VERDICT : NO_REPLY, PATIENCE, 0);
  }

  groupOf(setting: number): number {
    return this.settings.groupOf(setting);
  }

  nearest(setting: number, value: number): number {
    return this.settings.nearest(setting, value);
  }

  read(group: number): void {
    this.settings.read(group);
  }

  /** A port that has no baud rate is asked about again, lest one wrong answer rule a change out for good. */
  write(group: number, part: number): boolean {
    const { control, settings } = this;
    if (group !== LINE_GROUP) return settings.write(group, part);
    if (part > 0) return settings.write(group, part - 1);
    if (settings.isOnUart) control.listen(PORT, 0);
    else control.ask(QUESTION, PORT);
    return true;
  }
}

/** Any u-blox, in UBX or NMEA. It brings `nmeaDriver` with it. */
export function ubloxDriver(kit: DriverKit): Driver {
  return new UbloxDriver(new Control(kit));
}
