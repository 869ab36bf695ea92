/** A u-blox's groups of settings, as items. */
import { AIR, LAKE, LAND, LINE_GROUP, NO_GROUP, outcome, PEDESTRIAN, SEA, setting, STATIC } from "../../kit.js";
import type { Control, Fix, Message } from "../../kit.js";
import { isNmea } from "../../kit-nmea.js";
import { CHECKSUM_BYTES, HEADER_BYTES, UBX, type UbxFrame } from "../../ubx/frame.js";
import type { UbxWriter } from "../../ubx/writer.js";
import * as kind from "../kinds.js";
import { FIRST_OWN_GROUP, INTERVAL_GROUP, LINE_CHECKS, Rates, RATES_GROUP, type RatesWriter } from "../rates.js";
import {
  BAUD,
  ELEVATION_MASK,
  FIRST_MESSAGE,
  GSV,
  INTERVAL_ITEMS,
  MEASUREMENT_INTERVAL,
  MEASUREMENTS,
} from "./items.js";
import { messageOf, MODEL, NMEA_ITEMS, NMEA_OUT, SAT, SVINFO, UART1, UART2 } from "./items.js";
import { Protocols, skyItemOf } from "./protocols.js";
import { Values, type ValuesClient } from "./values.js";

const NAVIGATION_GROUP = FIRST_OWN_GROUP;
const PROTOCOL_GROUP = FIRST_OWN_GROUP + 1;
const NAVIGATION_ITEMS = (1 << MODEL) | (1 << ELEVATION_MASK);
const SKY_ITEMS = (1 << SAT) | (1 << SVINFO);

/** The platform of each dynamic model. Portable serves for a lake, since the sea's model assumes sea level. */
const PLATFORMS = /*#__PURE__*/ new Uint8Array([LAKE, 0, STATIC, PEDESTRIAN, LAND, SEA, AIR, AIR, AIR]);
/** Under 2 g. */
const AIRBORNE = 7;
const LARGEST_DIVISOR = 255;
/** In seconds. */
const LONGEST_INTERVAL = 60;
const SLOWEST_BAUD = 4800;
const NAV_CLASS = 0x01;

function platformOf(dynamicModel: number): number {
  return (dynamicModel < PLATFORMS.length && PLATFORMS[dynamicModel]) || NaN;
}

export class UbloxSettings implements RatesWriter, ValuesClient {
  readonly values: Values;
  /** As `model`. */
  generation = 0;
  private readonly control: Control;
  private readonly rates: Rates;
  private readonly protocols: Protocols;
  private group: number = NO_GROUP;
  private fixesAreBinary = false;

  constructor(control: Control, writer: UbxWriter) {
    this.control = control;
    this.rates = new Rates(control, LARGEST_DIVISOR);
    this.values = new Values(control, writer, this);
    this.protocols = new Protocols(control, this.values, this.rates);
  }

  /** Over USB or I2C, the baud rate means nothing. */
  get isOnUart(): boolean {
    return this.values.port === UART1 || this.values.port === UART2;
  }

  forget(): void {
    this.generation = 0;
    this.rates.forget();
  }

  heard(message: Message): void {
    if (isNmea(message)) {
      this.rates.heardSentence(message);
      this.protocols.heardSentence(message);
    } else if (message.id >> 8 === NAV_CLASS) {
      const isSky = message.id === messageOf(SAT) || message.id === messageOf(SVINFO);
      const length = HEADER_BYTES + (message as UbxFrame).length + CHECKSUM_BYTES;
      this.rates.heardBinary(isSky ? kind.BINARY_SKY : kind.OTHER, length);
    } else this.values.heard(message);
  }

  fixed(fix: Fix): void {
    this.fixesAreBinary = fix.protocol === UBX;
    this.rates.fixed(fix);
    this.protocols.fixed(fix);
  }

  /** Nothing can be set until MON-VER has said in which way. */
  groupOf(which: number): number {
    if (this.generation === 0) return NO_GROUP;
    if (which === setting.protocol) return PROTOCOL_GROUP;
    if (which === setting.baud) return LINE_GROUP;
    return which === setting.platform || which === setting.elevationMask ? NAVIGATION_GROUP : this.rates.groupOf(which);
  }

  nearest(which: number, value: number): number {
    if (which === setting.skyInterval) return this.rates.nearestSky(value);
    if (which === setting.elevationMask) return Math.floor(value + 0.5);
    if (which === setting.baud && value < SLOWEST_BAUD) return NaN;
    return which === setting.fixInterval && value > LONGEST_INTERVAL ? NaN : value;
  }

  read(group: number): void {
    this.group = group;
    if (group === PROTOCOL_GROUP) return this.protocols.read();
    if (group === NAVIGATION_GROUP) return this.values.read(NAVIGATION_ITEMS);
    this.rates.beginReading(group);
    // Over TCP only the receiver knows the speed of its line.
    const line = this.isOnUart && isNaN(this.control.baud) ? 1 << BAUD : 0;
    this.values.read(INTERVAL_ITEMS | line | (group === RATES_GROUP ? NMEA_ITEMS | this.skyItems() : 0));
  }

  wasRead(): void {
    const { control, group } = this;
    const { actual } = this.values;
    if (group === INTERVAL_GROUP || group === RATES_GROUP) return this.readRates();
    if (group === NAVIGATION_GROUP) {
      control.report(setting.platform, platformOf(actual[MODEL]));
      control.report(setting.elevationMask, actual[ELEVATION_MASK]);
    }
    const isRefused = group === LINE_GROUP && isNaN(actual[BAUD]);
    control.end(isRefused ? outcome.UNSUPPORTED : outcome.CONFIRMED);
  }

  write(group: number, part: number): boolean {
    this.group = group;
    if (group === PROTOCOL_GROUP) return this.protocols.write(part, this.generation);
    if (group === LINE_GROUP) return this.writeBaud(part);
    return group === NAVIGATION_GROUP ? this.writeNavigation() : this.writeRates(part);
  }

  /** Generation 8 has both kinds. */
  private skyItems(): number {
    return this.values.hasKeys ? 1 << SAT : SKY_ITEMS;
  }

  private readRates(): void {
    const { rates } = this;
    const { actual } = this.values;
    rates.interval = (actual[MEASUREMENT_INTERVAL] * actual[MEASUREMENTS]) / 1000 || NaN;
    for (let sentence = 0; sentence <= kind.GSV; sentence++) {
      rates.divisors[sentence] = actual[NMEA_OUT] === 0 ? 0 : actual[FIRST_MESSAGE + sentence];
    }
    rates.divisors[kind.BINARY_SKY] = actual[SAT] || actual[SVINFO] || actual[skyItemOf(this.generation)];
    rates.watchStream();
  }

  private writeBaud(part: number): boolean {
    const { values } = this;
    if (!this.isOnUart) return false;
    if (part < LINE_CHECKS) this.rates.checkLine(part);
    else if (part === LINE_CHECKS) values.read(1 << BAUD);
    else values.goals[BAUD] = this.control.wanted(setting.baud);
    return part <= LINE_CHECKS || values.writeNext(1 << BAUD);
  }

  private writeNavigation(): boolean {
    const { actual, goals } = this.values;
    const platform = this.control.wanted(setting.platform);
    if (platform > 0 && platform !== platformOf(actual[MODEL])) {
      goals[MODEL] = platform === AIR ? AIRBORNE : PLATFORMS.indexOf(platform);
    }
    goals[ELEVATION_MASK] = this.nearest(setting.elevationMask, this.control.wanted(setting.elevationMask));
    return this.values.writeNext(NAVIGATION_ITEMS);
  }

  private writeRates(part: number): boolean {
    if (part === 0) this.planRates();
    return this.rates.write(part, this);
  }

  writeDivisors(): boolean {
    return this.values.writeNext(NMEA_ITEMS | SKY_ITEMS);
  }

  writeInterval(): boolean {
    return this.values.writeNext(INTERVAL_ITEMS);
  }

  private planRates(): void {
    const { control, rates } = this;
    const { actual, goals } = this.values;
    const interval = this.nearest(setting.fixInterval, control.wanted(setting.fixInterval));
    rates.plan(
      interval,
      this.fixesAreBinary ? kind.BINARY_SKY : kind.GSV,
      this.isOnUart ? control.baud || actual[BAUD] : NaN,
    );
    if (rates.changesInterval) {
      goals[MEASUREMENT_INTERVAL] = 1000 * rates.plannedInterval;
      goals[MEASUREMENTS] = 1;
    }
    let addsNmea = false;
    for (let sentence = 0; sentence <= kind.GSV; sentence++) {
      if (rates.changes(sentence)) goals[FIRST_MESSAGE + sentence] = rates.planned[sentence];
      if (rates.changes(sentence) && rates.planned[sentence] > 0) addsNmea = true;
    }
    if (addsNmea && actual[NMEA_OUT] === 0) this.planNmeaOut();
    if (rates.changes(kind.BINARY_SKY)) this.planBinarySky(rates.planned[kind.BINARY_SKY]);
  }

  /** The port's switch would let out every sentence that it has been holding back. */
  private planNmeaOut(): void {
    const { goals } = this.values;
    for (let item = FIRST_MESSAGE; item <= GSV; item++) goals[item] = goals[item] || 0;
    goals[NMEA_OUT] = 1;
  }

  private planBinarySky(divisor: number): void {
    const { actual, goals } = this.values;
    if (actual[SAT] > 0) goals[SAT] = divisor;
    if (actual[SVINFO] > 0) goals[SVINFO] = divisor;
    if (!(actual[SAT] > 0 || actual[SVINFO] > 0)) goals[skyItemOf(this.generation)] = divisor;
  }
}
