/** The content of an SVeeSix's reports, by name. */
import { toUtm } from "../../core/index.js";
import { eccentricitySquared } from "../../core/navigation/datum.js";
import { rotateFromEnu } from "../../core/navigation/geodesy.js";
import { utmBand } from "../../core/navigation/grid-names.js";
import { DEGREES, L1_WAVELENGTH, LIGHT_SPEED } from "../../core/navigation/units.js";
import { accuracyOf, WEEK_SECONDS } from "../../core/orbits/orbit.js";
import type { Values } from "../../messages/index.js";
import type { Navigator, Satellite, Solution } from "../navigator.js";
import { ecefOf, vector } from "../route.js";
import { GEOID_SEPARATION, type World } from "../world.js";
import type { Report, TrimbleUnit } from "./unit.js";

export const CHANNELS = 8;
const ANTENNA_ERROR = 0x10;
export const signalOf = (amu: number): number => 26.4 + 20 * Math.log10(amu);
const amuOf = (signal: number): number => (signal ? 10 ** ((signal - 26.4) / 20) : 0);
const chosen = (navigator: Navigator, prn: number): Satellite[] =>
  navigator.satellites.slice(0, CHANNELS).filter((one) => !prn || one.prn === prn);
const dops = ({ dilution: { pdop, hdop, vdop, tdop } }: Navigator): Values => ({
  pdop: pdop || 0,
  hdop: hdop || 0,
  vdop: vdop || 0,
  tdop: tdop || 0,
});

/** A stored position has a negative time. */
function fixTime({ navigator, solution, settings }: TrimbleUnit): number {
  const { second, offset } = navigator.clock(solution.time);
  return solution.dimension ? (second - (settings.io.utc ? offset : 0) + WEEK_SECONDS) % WEEK_SECONDS : -100;
}

function local({ solution, settings }: TrimbleUnit): Solution {
  const shifted = { ...solution };
  if (settings.datumIndex) settings.datum.fromWgs84(shifted, solution);
  else if (settings.io.outputAboveSeaLevel) shifted.height -= GEOID_SEPARATION;
  return shifted;
}

const stamped = (trimble: TrimbleUnit, world: World): Values => ({
  clockBias: world.clockAt(trimble.solution.time).bias,
  fixTime: fixTime(trimble),
});
const moving = (trimble: TrimbleUnit, world: World): Values => ({
  clockDrift: world.clockAt(trimble.solution.time).drift,
  fixTime: fixTime(trimble),
});

const geodetic: Report = (trimble, world) => {
  const { latitude, longitude, height } = local(trimble);
  return { latitude: latitude / DEGREES, longitude: longitude / DEGREES, altitude: height, ...stamped(trimble, world) };
};

const utm: Report = (trimble, world) => {
  const place = local(trimble);
  const grid = { zone: 0, south: false, easting: 0, northing: 0 };
  toUtm(grid, place, trimble.settings.datum);
  const { zone, easting, northing } = grid;
  return zone
    ? {
        band: utmBand(grid, place.latitude),
        zone,
        easting,
        northing,
        altitude: place.height,
        ...stamped(trimble, world),
      }
    : [];
};

const datum: Report = ({ settings: { datumIndex, datum: d } }) => ({
  datum: datumIndex,
  dx: d.dx,
  dy: d.dy,
  dz: d.dz,
  semiMajorAxis: d.axis,
  eccentricitySquared: eccentricitySquared(d.inverseFlattening),
});

/** The status of 85, by `Navigator.correctionFault`. */
const CORRECTION_STATUS = [0, 6, 2, 3, 5];

export const reports: Record<string, Report> = {
  port: ({ settings }) => settings.port,
  almanac({ navigator }, _, prn) {
    const orbit = navigator.almanac.get(prn)?.model;
    if (!orbit) return { prn, collected: -1 };
    const { week, e, toe, i0, omegaDot, sqrtA, omega0, omega, m0 } = orbit;
    return { prn, collected: toe, week, e, toa: toe, i0, omegaDot, sqrtA, omega0, omega, m0 };
  },
  gpsTime({ navigator }, world) {
    const { week, second, offset } = navigator.clock(world.now);
    return navigator.timeError === undefined ? { timeOfWeek: -1 } : { timeOfWeek: second, week, leapSeconds: offset };
  },
  ecef: (trimble) => ({ ...ecefOf(trimble.solution), fixTime: fixTime(trimble) }),
  ecefDouble: (trimble, world) => ({ ...ecefOf(trimble.solution), ...stamped(trimble, world) }),
  ecefVelocity(trimble, world) {
    const velocity = vector();
    rotateFromEnu(velocity, trimble.solution.velocity, trimble.solution);
    return { ...velocity, ...moving(trimble, world) };
  },
  enuVelocity(trimble, world) {
    const { x: east, y: north, z: up } = trimble.solution.velocity;
    return { east, north, up, ...moving(trimble, world) };
  },
  geodetic,
  geodeticDouble: geodetic,
  utm,
  utmDouble: utm,
  utmStatus: ({ settings }) => ({ state: settings.utm ? 69 : 68 }),
  fixedPointFix({ navigator, solution, settings }) {
    const { latitude, longitude, height, velocity, used, dimension, differential } = solution;
    const { week, second, offset } = navigator.clock(solution.time);
    const coarse = solution.speed > 160;
    const listed = used.map((prn) => ({ prn, iode: navigator.ephemerides.get(prn)?.model.iode ?? 0 }));
    return {
      ...{
        coarse,
        east: velocity.x,
        north: velocity.y,
        up: velocity.z,
        latitude,
        longitude: Math.min(179.9999999, longitude),
        height,
      },
      ...{
        timeOfWeek: second,
        week: navigator.timeError === undefined ? 0 : week,
        leapSeconds: offset,
        datum: settings.datumIndex ? 0 : 1,
      },
      ...{ noFix: !dimension, differential, twoDimensional: dimension === 2, satellitesUsed: used.length },
      satellites: Array.from({ length: CHANNELS }, (_, i) => listed[i] ?? {}),
    };
  },
  bestFour: ({ navigator, solution }) => ({
    dimension: solution.dimension === 3 ? 4 : 3,
    prn: solution.used.slice(0, 4),
    ...dops(navigator),
  }),
  selection: ({ navigator, solution }) => ({
    dimension: solution.dimension === 3 ? 4 : 3,
    prn: solution.used,
    ...dops(navigator),
  }),
  versions: () => ({
    major: 5,
    minor: 10,
    month: 6,
    day: 15,
    year: 98,
    signalMajor: 2,
    signalMinor: 6,
    signalMonth: 8,
    signalDay: 5,
    signalYear: 88,
  }),
  health: (trimble, { faults }) => ({
    status: trimble.status(),
    errors: Number(trimble.memoryLost) | (faults.shortedAntenna ? ANTENNA_ERROR : 0),
  }),
  machine: ({ navigator, memoryLost }) => ({
    machine: 27,
    noClockAtPowerUp: memoryLost,
    almanacIncomplete: navigator.almanac.size < 32,
    superpackets: 1,
  }),
  levels: ({ navigator }) => ({
    satellites: chosen(navigator, 0).map(({ prn, signal }) => ({ prn, level: amuOf(signal) })),
  }),
  systemMessage: () => ({ text: "SIMULATED".padEnd(22) }),
  almanacHealth: () => ({}),
  operatingParameters: ({ settings }) => settings.parameters,
  oscillatorOffset: ({ settings }) => ({ offset: settings.oscillatorOffset }),
  utcParameters(_, world) {
    const { a0, a1, leapSeconds, tot, week, leapWeek, leapDay, futureLeapSeconds } = world.models();
    return { a0, a1, leapSeconds, tot, week, leapWeek, leapDay, futureLeapSeconds };
  },
  clock(trimble, world) {
    return { ...world.clockAt(world.now), fixTime: trimble.navigator.clock(Math.floor(world.now)).second };
  },
  ioOptions: ({ settings }) => settings.io,
  lastFix({ navigator, solution }) {
    const { week, second } = navigator.clock(solution.time);
    return solution.dimension
      ? { source: 1, timeOfWeek: second, week }
      : { source: navigator.position ? 0 : 8, timeOfWeek: -1 };
  },
  measurement: ({ navigator }, world, prn) =>
    chosen(navigator, prn)
      .filter(({ signal }) => signal)
      .map((satellite) => {
        const time = Math.floor(world.now);
        const milliseconds = (1000 * world.rangeOf(satellite.prn, time, satellite).code) / LIGHT_SPEED;
        const doppler = -world.rateOf(satellite.prn, time, satellite) / L1_WAVELENGTH;
        return {
          prn: satellite.prn,
          sampleLength: 500,
          level: amuOf(satellite.signal),
          codePhase: (milliseconds % 1) * 16368,
          doppler,
          timeOfWeek: time % WEEK_SECONDS,
        };
      }),
  ephemerisStatus: ({ navigator }, _, prn) =>
    [...navigator.ephemerides.values()].flatMap(({ model: o }) =>
      prn && o.prn !== prn
        ? []
        : { prn: o.prn, collected: Math.max(0, o.toe - 7200), iode: o.iode, toe: o.toe, ura: accuracyOf(o.uraIndex) },
    ),
  tracking: ({ navigator }, world, prn) =>
    chosen(navigator, prn).map((satellite, channel) => ({
      ...{
        prn: satellite.prn,
        channel,
        acquisition: Number(satellite.signal > 0),
        ephemeris: Number(navigator.hasEphemeris(satellite.prn)),
      },
      ...{ level: amuOf(satellite.signal), measured: satellite.signal ? Math.floor(world.now) % WEEK_SECONDS : -1 },
      ...((navigator.fixing || navigator.aided) && {
        elevation: satellite.elevation / DEGREES,
        azimuth: satellite.azimuth / DEGREES,
      }),
    })),
  fixStatus: () => ({}),
  positionFilter: ({ settings }) => settings.positionFilter,
  altitudeFilter: ({ settings }) => ({ count: settings.altitudeFilter }),
  constellation: ({ settings }) => ({ mode: settings.constellation }),
  correctionAge: ({ settings }) => ({ age: settings.correctionAge }),
  dgpsMode: ({ settings, solution }) => ({
    mode: settings.dgpsMode < 2 ? settings.dgpsMode : solution.differential ? 3 : 2,
  }),
  correctionStatus: ({ navigator }, _, only) =>
    [...navigator.corrections].flatMap(([prn, { iod, health, zCount, range, rate }]) =>
      only && prn !== only
        ? []
        : {
            prn,
            status: CORRECTION_STATUS[navigator.correctionFault(prn)],
            stationHealth: health,
            iode1: iod,
            zCount,
            range,
            rate,
          },
    ),
  auxiliaryPort: ({ settings }) => settings.auxiliaryPort,
  datum,
  currentDatum: datum,
  pulse: ({ settings }) => settings.pulse,
  timeScale: ({ settings }) => settings.timeScale,
  primaryTiming({ navigator, settings }, world) {
    const { week, second, offset, utc } = navigator.clock(Math.floor(world.now));
    const date = new Date(settings.timeScale.calendarInUtc ? utc : utc + 1000 * offset);
    const day = { day: date.getUTCDate(), month: date.getUTCMonth() + 1, year: date.getUTCFullYear() };
    const time = { second: date.getUTCSeconds(), minute: date.getUTCMinutes(), hour: date.getUTCHours() };
    return {
      timeOfWeek: second,
      week,
      leapSeconds: offset,
      timeNotSet: !navigator.synchronised,
      ...settings.timeScale,
      ...day,
      ...time,
    };
  },
};
