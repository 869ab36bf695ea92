/** What a Jupiter keeps in its EEPROM. Defaults that no manual gives are stand-ins, and marked. */
import type { Datum } from "../../core/index.js";
import type { DeviceOptions, Fields } from "../device.js";

export interface Schedule {
  on: boolean;
  onUpdate: boolean;
  interval: number;
  /** A GPS second at which it is due. */
  from: number;
}

const every = (interval: number): Schedule => ({ on: true, onUpdate: interval === 0, interval, from: 0 });
const PORT = { eightBits: 1, twoStopBits: 0, parity: 0, rate: 6, preScale: 0, postScale: 0 };

export class JupiterSettings {
  nmea: boolean;
  ports: Fields[];
  /** By message name. */
  binary: Record<string, Schedule> = {
    geodeticPosition: every(1),
    channelSummary: every(1),
    visibleSatellites: every(0),
    timeMark: every(1),
    eepromUpdate: every(0),
  };
  sentences: Record<string, Schedule> = {
    gga: every(1),
    gsa: every(1),
    gsv: every(2),
    rmc: every(1),
    channelStatus: every(1),
  };
  /** The fields of 1012. The two error limits are the manual's, and the other numbers stand-ins. */
  user: Record<string, number | boolean> = {
    elevationMask: 0.087,
    candidates: 0xffffffff,
    dgpsTimeout: 45,
    coldStartTimeout: 300,
    horizontalErrorLimit: 10,
    verticalErrorLimit: 25,
    fewestSatellites: 0,
    platform: 5,
  };
  datum = 0;
  userDatums = new Map<number, Datum>();
  dutyCycle = 0;
  altitude: number | undefined;
  timing: Fields = {};

  constructor({ nmea, raw }: DeviceOptions) {
    this.nmea = nmea;
    this.ports = [{ ...PORT, rate: raw ? 7 : nmea ? 5 : 6 }, PORT];
    if (raw) Object.assign(this.binary, { channelMeasurement: every(1), ephemeris: every(0), ionosphereUtc: every(0) });
  }
}
