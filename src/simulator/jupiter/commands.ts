/** What a Jupiter does with each binary input. A command gives false to be refused. */
import { Datum, IonosphereUtc, JupiterOrbits, Orbit, type JupiterFrame } from "../../core/index.js";
import { GPS_EPOCH } from "../../core/navigation/calendar.js";
import { listedOffset } from "../../core/navigation/clock.js";
import { DEGREES } from "../../core/navigation/units.js";
import { WEEK_SECONDS } from "../../core/orbits/orbit.js";
import { PRNS, weekOf } from "../constellation.js";
import type { Fields } from "../device.js";
import { GEOID_SEPARATION, type World } from "../world.js";
import type { JupiterUnit } from "./unit.js";

type Command = (jupiter: JupiterUnit, fields: Fields, frame: JupiterFrame, world: World) => boolean | void;

const orbits = new JupiterOrbits();
const words = ({ unsigned, origin }: JupiterFrame, from: number, count: number): number[] =>
  Array.from(unsigned.subarray(origin + from, origin + from + count));
const user = (jupiter: JupiterUnit, values: Fields): void => void Object.assign(jupiter.settings.user, values);

export const gpsSecondsOf = (utc: number): number => (utc - GPS_EPOCH) / 1000 + listedOffset(utc);

/** The EEPROM block that each setting is written to. */
export const BLOCKS: Record<string, number> = {
  defineDatum: 21,
  selectDatum: 9,
  elevationMask: 12,
  candidateSatellites: 13,
  dgpsControl: 16,
  coldStartControl: 11,
  validityCriteria: 7,
  selectPlatform: 10,
  navigationOptions: 25,
  loadAlmanac: 23,
  loadIonosphereUtc: 2,
  loadOscillatorModel: 3,
  managePower: 8,
  configurePorts: 4,
  selectProtocol: 17,
  calibrate: 24,
  loadOscillatorTable: 22,
};

export const commands: Record<string, Command> = {
  initialise: ({ navigator }, f) => {
    if (f.gpsTimeValid) navigator.setTime(f.week * WEEK_SECONDS + f.secondOfWeek);
    if (f.utcValid) navigator.setTime(gpsSecondsOf(Date.UTC(f.year, f.month - 1, f.day, f.hour, f.minute, f.second)));
    if (f.positionValid)
      navigator.position = {
        latitude: f.latitude * DEGREES,
        longitude: f.longitude * DEGREES,
        height: f.heightValid ? f.height : 0,
      };
  },
  defineDatum: ({ settings }, f) => {
    const shape = {
      axis: f.semiMajorAxis + f.semiMajorAxisFraction,
      inverseFlattening: f.inverseFlattening + f.inverseFlatteningFraction,
    };
    settings.userDatums.set(f.datum, Object.assign(new Datum(), shape, { dx: f.dx, dy: f.dy, dz: f.dz }));
  },
  selectDatum: ({ settings }, { datum }) => {
    if (datum >= 300 && !settings.userDatums.has(datum)) return false;
    settings.datum = datum;
  },
  elevationMask: (jupiter, f) => user(jupiter, { elevationMask: f.angle }),
  candidateSatellites: (jupiter, f) => user(jupiter, { candidates: f.candidates }),
  dgpsControl: (jupiter, f) => {
    user(jupiter, { dgpsDisabled: f.disabled, dgpsTimeout: f.timeout });
    if (f.reset) jupiter.navigator.corrections.clear();
  },
  coldStartControl: (jupiter, f) => user(jupiter, { coldStartDisabled: f.disabled, coldStartTimeout: f.timeout }),
  validityCriteria: user,
  userAltitude: (jupiter, f) => {
    jupiter.settings.altitude = f.clearRam ? undefined : f.altitude + (f.aboveSeaLevel ? GEOID_SEPARATION : 0);
    if (f.storeInEeprom || f.clearEeprom) jupiter.store(15);
  },
  selectPlatform: user,
  navigationOptions: user,
  loadAlmanac: ({ navigator }, _, frame) => {
    for (const prn of PRNS) {
      const model = new Orbit();
      if (orbits.readAlmanac(frame, prn, model))
        navigator.almanac.set(prn, { model, block: words(frame, 13 * prn - 6, 13) });
    }
  },
  loadEphemeris: ({ navigator }, { prn }, frame, world) => {
    const model = new Orbit();
    if (!orbits.readEphemeris(frame, weekOf(world.now), model)) return false;
    navigator.ephemerides.set(prn, { model, block: words(frame, 7, 39) });
  },
  loadIonosphereUtc: ({ navigator }, _, frame) => {
    const model = new IonosphereUtc();
    if (!orbits.readIonosphereUtc(frame, model)) return false;
    navigator.models = { model, block: words(frame, 7, 13) };
  },
  configureTiming: ({ settings }, f) => void (settings.timing = { ...f, mode: f.mode || settings.timing.mode || 1 }),
  selfTest: (jupiter) => jupiter.test(),
  restart: (jupiter, f) => {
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
  loadOscillatorModel: ({ oscillator }, f) => void (oscillator.model = f),
  managePower: ({ settings }, f) => void (settings.dutyCycle = f.dutyCycle),
  configurePorts: (jupiter, f) => {
    const [host, auxiliary] = f.ports as unknown as Fields[];
    // Custom rates and seven-bit characters are not simulated.
    if (f.hostValid && !(host.rate && host.eightBits)) return false;
    jupiter.setPorts(f.hostValid ? host : undefined, f.auxiliaryValid ? auxiliary : undefined);
  },
  selectProtocol: ({ settings }, f) => void (settings.nmea = f.protocol === 1),
  calibrate: ({ oscillator }, f) => {
    oscillator.model = { ...oscillator.model, c0: f.frequencyError / 1e6, referenceTemperature: f.temperature };
  },
  rtcmData: (jupiter, f) => jupiter.receiveCorrections(Uint8Array.from(f.data as unknown as number[])),
  loadOscillatorTable: ({ oscillator }, f) => void (oscillator.table = f),
};
