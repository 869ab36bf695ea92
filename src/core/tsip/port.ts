/**
 * Changes a Trimble's line or protocol. One flipped bit in that command can switch off its output, or make it take all
 * input for RTCM, and no later command undoes that. So it waits for a spell without damage.
 */
import { EVEN_PARITY, NMEA_PROTOCOL, ODD_PARITY } from "../receiver/codes.js";
import { LINE_GROUP } from "../receiver/driver.js";
import { NO_REPLY } from "../receiver/exchange.js";
import type { Receiver } from "../receiver/receiver.js";
import { baudIndex } from "../receiver/setting-ranges.js";
import * as s from "../receiver/setting.js";
import * as m from "./generated/index.js";
import type { TsipWriter } from "./writer.js";

/** The codes of 3D, from 300 to 38400 baud. */
const RATES = /*#__PURE__*/ new Uint8Array([4, 5, 6, 8, 9, 11, 28, 12]);
/** Milliseconds in a spell, and how many may pass: a lower rate may be the very cure for the noise. */
const SPELL = 2000;
const MOST_SPELLS = 30;

/** False if the rate is beyond an SVeeSix. */
export function writePort(writer: TsipWriter, baud: number, parity: number, nmea: boolean): boolean {
  const index = baudIndex(baud);
  if (index < 0 || index >= RATES.length) return false;
  m.port.begin(writer);
  m.port.setOutputRate(writer, RATES[index]);
  m.port.setInputRate(writer, RATES[index]);
  m.port.setDataBits(writer, 3);
  m.port.setParity(writer, parity === ODD_PARITY ? 1 : parity === EVEN_PARITY ? 0 : 4);
  m.port.setStopBits(writer, 7);
  m.port.setOutputLanguage(writer, nmea ? 5 : 0);
  return true;
}

export class PortChange {
  private skipped = 0;
  private sent = false;

  /** As `Driver.write`. */
  write(receiver: Receiver, writer: TsipWriter, group: number, part: number): boolean {
    const { settings, line, exchange } = receiver;
    const moves = group === LINE_GROUP;
    const nmea = !moves && settings.value(s.protocol) === NMEA_PROTOCOL;
    const skipped = receiver.decoder.counters.skippedBytes;
    // Over a line that the host cannot set, it does not know the rate to keep.
    if ((part > 0 && this.sent) || !receiver.options.onLine) return false;
    if (
      !writePort(writer, moves ? settings.value(s.baud) : line.baud, moves ? settings.lineParity() : line.parity, nmea)
    )
      return false;
    this.sent = part > 0 && (skipped === this.skipped || part >= MOST_SPELLS);
    this.skipped = skipped;
    if (this.sent) exchange.ask(writer, NO_REPLY, moves ? 200 : 4000 + line.timeOf(600), 1);
    else exchange.pause(SPELL);
    return true;
  }
}
