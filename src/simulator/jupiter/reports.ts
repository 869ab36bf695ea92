/** The content of a Jupiter's output messages, by name. */
import { JupiterOrbits, JupiterWriter, type Orbit } from "../../core/index.js";
import * as m from "../../core/jupiter/generated/index.js";
import { rotateFromEnu } from "../../core/navigation/geodesy.js";
import { DEGREES } from "../../core/navigation/units.js";
import { WEEK_SECONDS } from "../../core/orbits/orbit.js";
import type { Values } from "../../messages/index.js";
import { PRNS } from "../constellation.js";
import type { Held, Satellite } from "../navigator.js";
import { bell } from "../random.js";
import { ecefOf, vector } from "../route.js";
import { GEOID_SEPARATION, type World } from "../world.js";
import type { JupiterUnit } from "./unit.js";

type Report = (jupiter: JupiterUnit, world: World) => Values | Values[];

const orbits = new JupiterOrbits();
const writer = new JupiterWriter();
const words = (from: number, count: number): number[] =>
  Array.from(writer.unsigned.subarray(from - 1, from - 1 + count));
/** In metres: the most that 1000 can say, which is how a receiver shows that it is counting from the date in its ROM. */
const LARGEST_TIME_ERROR = 3000000;
const TEXT = { channels: "12", softwareVersion: "02.30", softwareDate: "11/18/98", options: "0003" };

function almanacPage(held: Held<Orbit> | undefined): Values {
  if (!held) return {};
  if (!held.block) {
    m.almanac.begin(writer);
    orbits.writeAlmanac(writer, held.model);
    held.block = words(9 + 13 * (held.model.prn - 1), 13);
  }
  return { week: held.block[0], page: held.block.slice(1) };
}

export function ephemerisFields(held: Held<Orbit>): Values {
  if (!held.block) {
    m.ephemeris.begin(writer);
    orbits.writeEphemeris(writer, held.model);
    held.block = words(9, 39);
  }
  const [prn, alert, antiSpoof, ...subframes] = held.block;
  return { prn, alert, antiSpoof, subframes };
}

/** The failed criteria, as in word 10 of 1000. */
export function failures({ solution, settings: { user } }: JupiterUnit): number {
  const reasons = [
    user.require3d && solution.dimension < 3,
    user.requireDgps && !solution.differential,
    solution.used.length < Math.max(3, Number(user.fewestSatellites)),
    solution.horizontalError > Number(user.horizontalErrorLimit),
    solution.verticalError > Number(user.verticalErrorLimit),
  ];
  return reasons.reduce<number>((bits, failed, bit) => (failed ? bits | (1 << bit) : bits), 0);
}

export function channelFlags({ navigator }: JupiterUnit, { prn, used, signal }: Satellite): Record<string, boolean> {
  return {
    used,
    hasEphemeris: navigator.hasEphemeris(prn),
    valid: signal > 0,
    hasCorrections: navigator.correctionFault(prn) === 0,
  };
}

function epoch({ navigator, solution }: JupiterUnit): Values {
  const { week, second } = navigator.clock(solution.time);
  return { measurement: solution.time % 32768, week, secondOfWeek: second };
}

const position: Report = (jupiter, world) => {
  const { navigator, solution, settings } = jupiter;
  // Like the real one, it states UTC a nanosecond short of the second.
  const date = new Date(navigator.clock(solution.time).utc - 1);
  const { bias, drift } = world.clockAt(solution.time);
  const pinned = !settings.user.pinningDisabled && solution.speed < 0.2;
  return {
    ...epoch(jupiter),
    invalid: failures(jupiter),
    altitudeUsed: solution.dimension === 2,
    differential: solution.differential,
    satellitesUsed: solution.used.length,
    year: date.getUTCFullYear(),
    month: date.getUTCMonth() + 1,
    day: date.getUTCDate(),
    hour: date.getUTCHours(),
    minute: date.getUTCMinutes(),
    second: date.getUTCSeconds(),
    utcNanoseconds: 999999999,
    latitude: solution.latitude / DEGREES,
    longitude: solution.longitude / DEGREES,
    height: solution.height,
    geoidSeparation: GEOID_SEPARATION,
    speed: pinned ? 0 : solution.speed,
    course: pinned ? 0 : solution.course / DEGREES,
    climb: solution.velocity.z,
    datum: settings.datum,
    horizontalError: solution.horizontalError,
    verticalError: solution.verticalError,
    timeError: navigator.timeError === undefined ? LARGEST_TIME_ERROR : solution.horizontalError,
    speedError: 0.5,
    clockBias: bias,
    clockBiasError: solution.horizontalError,
    clockDrift: drift,
    clockDriftError: 0.3,
  };
};

const measurements: Report = ({ channels, solution: { time } }, world) => ({
  measurement: time % 32768,
  channels: channels.map((satellite) => {
    if (!satellite.signal) return {};
    const { code, carrier } = world.rangeOf(satellite.prn, time, satellite);
    const pseudorangeRate = world.rateOf(satellite.prn, time, satellite);
    return {
      pseudorange: code + 0.3 * bell(world.random),
      pseudorangeRate,
      carrierPhase: carrier + 0.002 * bell(world.random),
    };
  }),
});

const visible: Report = ({ navigator, settings }) => {
  const { gdop, pdop, hdop, vdop, tdop } = navigator.bestDilution;
  const placed = navigator.fixing || navigator.aided;
  const listed = navigator.satellites.filter(
    ({ prn }) => placed && (Number(settings.user.candidates) >>> (prn - 1)) & 1,
  );
  return {
    ...Object.fromEntries(
      Object.entries({ gdop, pdop, hdop, vdop, tdop }).map(([name, dop]) => [
        name,
        placed ? Math.min(99, dop || 0) : 0,
      ]),
    ),
    satellites: listed.map(({ prn, azimuth, elevation }) => ({
      prn,
      azimuth: (azimuth > 180 ? azimuth - 360 : azimuth) / DEGREES,
      elevation: elevation / DEGREES,
    })),
  };
};

/** The bits of 1005, by `Navigator.correctionFault`. */
const FAULT_BITS = [0, 2, 16, 32, 64];

const dgpsStatus: Report = ({ navigator, settings }, world) => {
  const held = [...navigator.corrections].sort(([, a], [, b]) => b.at - a.at).slice(0, 12);
  return {
    disabled: Boolean(settings.user.dgpsDisabled),
    stationBad: held[0]?.[1].health === 7,
    station: navigator.station,
    age: Math.min(999, Math.floor(world.now - (held[0]?.[1].at ?? -Infinity))),
    corrections: held.map(([prn]) => ({
      prn,
      faults: navigator.hasEphemeris(prn) ? FAULT_BITS[navigator.correctionFault(prn)] : 1,
    })),
  };
};

export const reports: Record<string, Report> = {
  geodeticPosition: position,
  channelSummary: (jupiter) => ({
    ...epoch(jupiter),
    channels: jupiter.channels.map((satellite) => ({
      prn: satellite.prn,
      signal: satellite.signal,
      ...channelFlags(jupiter, satellite),
    })),
  }),
  visibleSatellites: visible,
  dgpsStatus,
  channelMeasurement: measurements,
  ecefPosition({ solution }) {
    const velocity = vector();
    rotateFromEnu(velocity, solution.velocity, solution);
    return {
      measurement: solution.time % 32768,
      ...ecefOf(solution),
      velocityX: velocity.x,
      velocityY: velocity.y,
      velocityZ: velocity.z,
    };
  },
  receiverId: () => TEXT,
  userSettings: ({ settings }) => ({ ...settings.user, powerManaged: settings.dutyCycle > 0 }),
  almanac: ({ navigator }) => ({ almanacs: PRNS.map((prn) => almanacPage(navigator.almanac.get(prn))) }),
  ephemeris: ({ navigator }) =>
    [...navigator.ephemerides].filter(([prn]) => navigator.hasEphemeris(prn)).map(([, held]) => ephemerisFields(held)),
  ionosphereUtc({ navigator: { models } }) {
    if (!models) return {};
    m.ionosphereUtc.begin(writer);
    orbits.writeIonosphereUtc(writer, models.model);
    const [week, ...page] = models.block ?? words(9, 13);
    return { week, page };
  },
  timingConfiguration: ({ settings }) => settings.timing,
  timingStatus: ({ settings: { timing } }) => ({
    mode: timing.mode === 3 ? 0 : timing.mode > 3 ? 1 : 2,
    alignedToGps: Boolean(timing.alignedToGps),
  }),
  selfTestResults: ({ counters }) => ({ hostErrors: counters.refused % 65536, softwareVersion: 2.3 }),
  outputControl: () => ({ mode: 0 }),
  timeMark({ navigator, settings }, world) {
    const { second, offset } = navigator.clock(Math.floor(world.now) + 1);
    const alignedToUtc = !settings.timing.alignedToGps;
    const utcSecondOfWeek = (second - (alignedToUtc ? offset : 0) + WEEK_SECONDS) % WEEK_SECONDS;
    return { utcSecondOfWeek, leapSeconds: offset, leapNanoseconds: 1, valid: navigator.fixing, alignedToUtc };
  },
  oscillatorModel: ({ oscillator }) => oscillator.model,
  powerManagement: ({ settings }) => ({ dutyCycle: settings.dutyCycle }),
  serialPorts: ({ settings }) => ({ ports: settings.ports }),
  eepromUpdate: () => [],
  eepromStatus: ({ navigator }) => ({ almanacStatus: navigator.almanac.size === 32 ? 0xffffffff : 0, status: 1 }),
  rawRtcm: () => [],
  oscillatorTable: ({ oscillator }) => oscillator.table,
  firmwareError: () => [],
};
