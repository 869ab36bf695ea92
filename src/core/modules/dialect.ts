/** The settings of a make that is set by sentences of its own: its line, its platform and its rates. */
import { BLIND, LINE_GROUP, setting, type Control } from "../kit.js";
import { GSV } from "./kinds.js";
import { LINE_CHECKS, type Rates, type RatesWriter } from "./rates.js";

export const BAUDS = /*#__PURE__*/ new Uint32Array([4800, 9600, 19200, 38400, 57600, 115200]);
const PLATFORM_GROUP = BLIND;

export interface Dialect extends RatesWriter {
  readonly control: Control;
  readonly rates: Rates;
  /** Whether the make has this `fixInterval`, and this `platform`. */
  hasInterval(seconds: number): boolean;
  hasPlatform(platform: number): boolean;
  /** Each starts its exchange. */
  writeBaud(baud: number): void;
  writePlatform(platform: number): void;
}

export function groupOf(make: Dialect, which: number): number {
  if (which === setting.baud) return LINE_GROUP;
  return which === setting.platform ? PLATFORM_GROUP : make.rates.groupOf(which);
}

export function nearest(make: Dialect, which: number, value: number): number {
  if (which === setting.skyInterval) return make.rates.nearestSky(value);
  if (which === setting.baud && BAUDS.indexOf(value) < 0) return NaN;
  if (which === setting.fixInterval && !make.hasInterval(value)) return NaN;
  return which === setting.platform && !make.hasPlatform(value) ? NaN : value;
}

/** The program may change its mind between two parts, so this is asked at each. */
function goalOf(make: Dialect, which: number): number {
  return nearest(make, which, make.control.wanted(which));
}

export function write(make: Dialect, group: number, part: number): boolean {
  const { control, rates } = make;
  if (group === PLATFORM_GROUP) {
    if (part === 0) make.writePlatform(goalOf(make, setting.platform));
    return part === 0;
  }
  if (group !== LINE_GROUP) {
    if (part === 0) rates.plan(goalOf(make, setting.fixInterval), GSV, control.baud);
    return rates.write(part, make);
  }
  const baud = goalOf(make, setting.baud);
  if (part > LINE_CHECKS || isNaN(baud)) return false;
  if (part < LINE_CHECKS) rates.checkLine(part);
  else make.writeBaud(baud);
  return true;
}
