/** What a Jupiter does with each binary input. A command gives false to be refused. */
import { Datum, IonosphereUtc, JupiterOrbits, Orbit, type JupiterFrame } from "../../core/index.js";
import { GPS_EPOCH } from "../../core/navigation/calendar.js";
import { listedOffset } from "../../core/navigation/clock.js";
import { DEGREES } from "../../core/navigation/units.js";
import { WEEK_SECONDS } from "../../core/orbits/orbit.js";
import { PRNS, weekOf } from "../constellation.js";
import type { Fields } from "../device.js";
import { GEOID_SEPARATION, type World } from "../world.js";
import type { Jupiter } from "./jupiter.js";

type Command = (jupiter: Jupiter, fields: Fields, frame: JupiterFrame, world: World) => boolean | void;

const orbits = new JupiterOrbits();
const words = ({ unsigned, origin }: JupiterFrame, from: number, count: number): number[] =>
  Array.from(unsigned.subarray(origin + from, origin + from + count));
const user = (jupiter: Jupiter, values: Fields): void => void Object.assign(jupiter.settings.user, values);

export const gpsSecondsOf = (utc: number): number => (utc - GPS_EPOCH) / 1000 + listedOffset(utc);

/** By name: the EEPROM block that it writes, if any, and what it does. */
export const commands: Record<string, [block: number | undefined, obey: Command]> = {
  initialise: [
    undefined,
    ({ navigator }, f) => {
      if (f.gpsTimeValid) navigator.setTime(f.week * WEEK_SECONDS + f.secondOfWeek);
      if (f.utcValid) navigator.setTime(gpsSecondsOf(Date.UTC(f.year, f.month - 1, f.day, f.hour, f.minute, f.second)));
      if (f.positionValid)
        navigator.position = {
          latitude: f.latitude * DEGREES,
          longitude: f.longitude * DEGREES,
          height: f.heightValid ? f.height : 0,
        };
    },
  ],
  defineDatum: [
    21,
    ({ settings }, f) => {
      const shape = {
        axis: f.semiMajorAxis + f.semiMajorAxisFraction,
        inverseFlattening: f.inverseFlattening + f.inverseFlatteningFraction,
      };
      settings.userDatums.set(f.datum, Object.assign(new Datum(), shape, { dx: f.dx, dy: f.dy, dz: f.dz }));
    },
  ],
  selectDatum: [
    9,
    ({ settings }, { datum }) => {
      if (datum >= 300 && !settings.userDatums.has(datum)) return false;
      settings.datum = datum;
    },
  ],
  elevationMask: [12, (jupiter, f) => user(jupiter, { elevationMask: f.angle })],
  candidateSatellites: [13, (jupiter, f) => user(jupiter, { candidates: f.candidates })],
  dgpsControl: [
    16,
    (jupiter, f) => {
      user(jupiter, { dgpsDisabled: f.disabled, dgpsTimeout: f.timeout });
      if (f.reset) jupiter.navigator.corrections.clear();
    },
  ],
  coldStartControl: [11, (jupiter, f) => user(jupiter, { coldStartDisabled: f.disabled, coldStartTimeout: f.timeout })],
  validityCriteria: [7, user],
  userAltitude: [
    undefined,
    (jupiter, f) => {
      jupiter.settings.altitude = f.clearRam ? undefined : f.altitude + (f.aboveSeaLevel ? GEOID_SEPARATION : 0);
      if (f.storeInEeprom || f.clearEeprom) jupiter.store(15);
    },
  ],
  selectPlatform: [10, user],
  navigationOptions: [25, user],
  loadAlmanac: [
    23,
    ({ navigator }, _, frame) => {
      for (const prn of PRNS) {
        const model = new Orbit();
        if (orbits.readAlmanac(frame, prn, model))
          navigator.almanac.set(prn, { model, block: words(frame, 13 * prn - 6, 13) });
      }
    },
  ],
  loadEphemeris: [
    undefined,
    ({ navigator }, { prn }, frame, world) => {
      const model = new Orbit();
      if (!orbits.readEphemeris(frame, weekOf(world.now), model)) return false;
      navigator.ephemerides.set(prn, { model, block: words(frame, 7, 39) });
    },
  ],
  loadIonosphereUtc: [
    2,
    ({ navigator }, _, frame) => {
      const model = new IonosphereUtc();
      if (!orbits.readIonosphereUtc(frame, model)) return false;
      navigator.models = { model, block: words(frame, 7, 13) };
    },
  ],
  configureTiming: [
    undefined,
    ({ settings }, f) => void (settings.timing = { ...f, mode: f.mode || settings.timing.mode || 1 }),
  ],
  selfTest: [undefined, (jupiter) => jupiter.test()],
  restart: [
    undefined,
    (jupiter, f) => {
      const { navigator } = jupiter;
      const { timeError, almanac, models } = { ...navigator, almanac: new Map(navigator.almanac) };
      jupiter.restart(
        f.coldStart || f.invalidateEeprom ? "cold" : f.invalidateRam ? "warm" : "hot",
        Boolean(f.invalidateEeprom),
      );
      // The clock and the EEPROM keep what they are not told to forget.
      navigator.timeError = f.invalidateClock ? undefined : timeError;
      if (f.invalidateEeprom) jupiter.oscillator = { model: {}, table: {} };
      else Object.assign(navigator, { almanac, models });
    },
  ],
  loadOscillatorModel: [3, ({ oscillator }, f) => void (oscillator.model = f)],
  managePower: [8, ({ settings }, f) => void (settings.dutyCycle = f.dutyCycle)],
  configurePorts: [
    4,
    (jupiter, f) => {
      const [host, auxiliary] = f.ports as unknown as Fields[];
      // Custom rates and seven-bit characters are not simulated.
      if (f.hostValid && !(host.rate && host.eightBits)) return false;
      jupiter.setPorts(f.hostValid ? host : undefined, f.auxiliaryValid ? auxiliary : undefined);
    },
  ],
  selectProtocol: [17, ({ settings }, f) => void (settings.nmea = f.protocol === 1)],
  calibrate: [
    24,
    ({ oscillator }, f) => {
      oscillator.model = { ...oscillator.model, c0: f.frequencyError / 1e6, referenceTemperature: f.temperature };
    },
  ],
  rtcmData: [undefined, (jupiter, f) => jupiter.receiveCorrections(Uint8Array.from(f.data as unknown as number[]))],
  loadOscillatorTable: [22, ({ oscillator }, f) => void (oscillator.table = f)],
};
