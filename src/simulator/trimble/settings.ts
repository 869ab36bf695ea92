/** What an SVeeSix keeps in backed-up memory, in the fields of its packets. Where the manual gives two defaults, this has one. */
import { Datum } from "../../core/index.js";
import type { Values } from "../../messages/index.js";
import type { Fields } from "../device.js";

/** The rates of 3D that are simulated, by code. */
export const RATES: Record<number, number> = {
  4: 300,
  5: 600,
  6: 1200,
  8: 2400,
  9: 4800,
  11: 9600,
  28: 19200,
  12: 38400,
  // 3D has no code for these, which only BC sets.
  100: 57600,
  101: 115200,
};
/** Its parity codes, in the order none, odd, even. */
export const PARITIES = [4, 1, 0];
export const NMEA_LANGUAGE = 5;

export const FACTORY_FILTER: Values = {
  enabled: 1,
  dynamicGain: 0.0625,
  integers: [1, 1, 0, 6],
  reals: [0.1, 100, 1.21, 1e6],
  staticCount: 2,
};

export class TrimbleSettings {
  port: Fields = {
    outputRate: 11,
    inputRate: 11,
    dataBits: 3,
    parity: 1,
    stopBits: 7,
    outputLanguage: 0,
    inputLanguage: 0,
  };
  auxiliaryPort: Fields = {
    outputRate: 9,
    inputRate: 9,
    dataBits: 3,
    parity: 4,
    stopBits: 7,
    outputLanguage: 1,
    inputLanguage: 1,
  };
  parameters: Fields = { dynamics: 1, elevationMask: 0.1745, signalMask: 4, dopMask: 12, dopSwitch: 5 };
  io: Record<string, boolean | number> = { ecefPosition: true, ecefVelocity: true };
  fixMode = 6;
  dgpsMode = 0;
  correctionAge = 60;
  altitude: number | undefined;
  datumIndex = 0;
  datum = new Datum();
  positionFilter = FACTORY_FILTER;
  altitudeFilter = -1;
  constellation = 2;
  oscillatorOffset = 0;
  timingSatellite = 0;
  filters: Fields = { dynamic: 1, stationary: 0, altitude: 1, kalman: 1 };
  utm = false;
  fixedPoint = false;
  pulse: Fields = { enabled: 1, offset: 0, uncertaintyLimit: 300 };
  timeScale: Values = { calendarInUtc: true, pulseOnUtc: true };
}
