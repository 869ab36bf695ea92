/**
 * Changes a Trimble's line or protocol. One flipped bit in that command can switch off its output, or make it take all
 * input for RTCM, and no later command undoes that. So it waits for a spell without damage.
 */
import { NMEA_PROTOCOL, NO_PARITY } from "../receiver/codes.js";
import { LINE_GROUP, type DriverLink } from "../receiver/driver.js";
import { NO_REPLY, type Exchange } from "../receiver/requests/exchange.js";
import { BACKLOG } from "../receiver/link/line.js";
import { COPERNICUS_II } from "../receiver/model.js";
import { baudIndex } from "../receiver/settings/setting-ranges.js";
import * as s from "../receiver/settings/setting.js";
import type { Settings } from "../receiver/settings/settings.js";
import type { TransmitRing } from "../transmit-ring.js";
import * as m from "./generated/index.js";
import { isLater } from "./later-settings.js";
import type { TsipWriter } from "./writer.js";

/** The codes of 3D, from 300 to 38400 baud. */
const RATES = /*#__PURE__*/ new Uint8Array([4, 5, 6, 8, 9, 11, 28, 12]);
/** Milliseconds in a spell, and how many may pass: a lower rate may be the very cure for the noise. */
const SPELL = 2000;
const MOST_SPELLS = 30;

/** The other codes of 3D. Its parities are in the order none, odd, even. */
const PARITIES = /*#__PURE__*/ new Uint8Array([4, 1, 0]);
const EIGHT_BITS = 3;
const ONE_STOP_BIT = 7;
const TSIP_LANGUAGE = 0;
const NMEA_LANGUAGE = 5;

/** The codes of BC, from 300 to 115200 baud. It has no 76800. */
const NO_RATE = 0;
const LATER_RATES = /*#__PURE__*/ new Uint8Array([2, 3, 4, 5, 6, 7, 8, 9, 10, NO_RATE, 11]);
const THIS_PORT = 0xff;
const TSIP_BIT = 2;
const NMEA_BIT = 4;

export class PortChange {
  private readonly writer: TsipWriter;
  private readonly link: DriverLink;
  private readonly exchange: Exchange;
  private readonly settings: Settings;
  /** As BC last gave them. */
  private inputProtocols = TSIP_BIT;
  private damage = 0;
  private sent = false;

  constructor(writer: TsipWriter, link: DriverLink, exchange: Exchange, settings: Settings) {
    this.writer = writer;
    this.link = link;
    this.exchange = exchange;
    this.settings = settings;
  }

  read(p: m.portSettings.Frame): void {
    this.inputProtocols = m.portSettings.inputProtocols(p) | TSIP_BIT;
  }

  /** NMEA does not show the model, so both commands go. */
  recall(output: TransmitRing): void {
    const { baud, portParity } = this.link.line;
    if (this.writeEarly(baud, portParity, false)) this.writer.send(output);
    if (this.writeLater(baud, portParity, false)) this.writer.send(output);
  }

  /** As `Driver.write`. */
  write(group: number, part: number, model: number): boolean {
    const { exchange, settings, writer } = this;
    const { line, damage } = this.link;
    const moves = group === LINE_GROUP;
    const baud = moves ? settings.value(s.baud) : line.baud;
    const parity = moves ? settings.parityFor(line) : line.parity;
    const nmea = !moves && settings.value(s.protocol) === NMEA_PROTOCOL;
    if ((part > 0 && this.sent) || !line.isSettable) return false;
    if (model === COPERNICUS_II && parity !== NO_PARITY) return false;
    if (!(isLater(model) ? this.writeLater(baud, parity, nmea) : this.writeEarly(baud, parity, nmea))) return false;
    // A later unit is first asked what its port takes, which the change must keep.
    const asks = isLater(model) && part === 0;
    const hasWaited = part > (isLater(model) ? 1 : 0);
    this.sent = hasWaited && (damage === this.damage || part >= MOST_SPELLS);
    this.damage = damage;
    if (asks) {
      m.requestPortSettings.begin(writer);
      m.requestPortSettings.setPort(writer, THIS_PORT);
      exchange.ask(writer, m.portSettings.id, SPELL, 1);
    } else if (this.sent) exchange.ask(writer, NO_REPLY, moves ? 200 : 4000 + line.timeOf(BACKLOG), 1);
    else exchange.pause(SPELL);
    return true;
  }

  /** False if the rate is beyond an SVeeSix. */
  private writeEarly(baud: number, parity: number, nmea: boolean): boolean {
    const { writer } = this;
    const rate = RATES[baudIndex(baud)];
    if (!rate) return false;
    m.port.begin(writer);
    m.port.setOutputRate(writer, rate);
    m.port.setInputRate(writer, rate);
    m.port.setDataBits(writer, EIGHT_BITS);
    m.port.setParity(writer, PARITIES[parity]);
    m.port.setStopBits(writer, ONE_STOP_BIT);
    m.port.setOutputLanguage(writer, nmea ? NMEA_LANGUAGE : TSIP_LANGUAGE);
    return true;
  }

  private writeLater(baud: number, parity: number, nmea: boolean): boolean {
    const { writer } = this;
    const rate = LATER_RATES[baudIndex(baud)];
    if (!rate) return false;
    m.portSettings.begin(writer);
    m.portSettings.setPort(writer, THIS_PORT);
    m.portSettings.setInputRate(writer, rate);
    m.portSettings.setOutputRate(writer, rate);
    m.portSettings.setDataBits(writer, EIGHT_BITS);
    m.portSettings.setParity(writer, parity);
    m.portSettings.setInputProtocols(writer, this.inputProtocols);
    m.portSettings.setOutputProtocols(writer, nmea ? NMEA_BIT : TSIP_BIT);
    return true;
  }
}
