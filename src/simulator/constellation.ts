/** 32 made-up satellites in six planes, and what they broadcast. Times are GPS seconds since week 0. */
import { IonosphereUtc, Orbit, Subframes } from "../core/index.js";
import { EARTH_ROTATION, MU, WEEK_SECONDS } from "../core/orbits/orbit.js";
import { seeded } from "./random.js";

export const PRNS: readonly number[] = Array.from({ length: 32 }, (_, index) => index + 1);
export const weekOf = (time: number): number => Math.floor(time / WEEK_SECONDS);

const TURN = 2 * Math.PI;
const UPLOAD = 7200;
const subframes = new Subframes();
const wrapped = (angle: number): number => angle - TURN * Math.round(angle / TURN);

/** The same motion, whichever time it is stated for. */
function elements(prn: number, reference: number): Orbit {
  const random = seeded(prn);
  const spread = (size: number): number => size * (2 * random() - 1);
  const plane = (prn - 1) % 6;
  const slot = Math.floor((prn - 1) / 6) / (plane < 2 ? 6 : 5);
  const orbit = Object.assign(new Orbit(), { prn, week: weekOf(reference), toe: reference % WEEK_SECONDS });
  orbit.toc = orbit.toe;
  // One period for all keeps the spacing good in any year.
  orbit.sqrtA = 5153.6875;
  orbit.e = 0.008 + spread(0.007);
  orbit.i0 = 0.96 + spread(0.01);
  orbit.omega = spread(3);
  orbit.omegaDot = -8e-9;
  orbit.m0 = wrapped(TURN * (slot + plane / 30) - orbit.omega + Math.sqrt(MU / orbit.sqrtA ** 6) * reference);
  orbit.omega0 = wrapped(
    (TURN * plane) / 6 + (orbit.omegaDot - EARTH_ROTATION) * reference + EARTH_ROTATION * orbit.toe,
  );
  orbit.af0 = spread(4e-4);
  return Object.assign(orbit, {
    crs: spread(90),
    crc: 220 + spread(60),
    cus: spread(9e-6),
    cuc: spread(5e-6),
    cic: spread(1e-7),
    cis: spread(1e-7),
    tgd: spread(1e-8),
  });
}

const current = new Map<number, Orbit>();

/** The set on the air, with just the precision of its broadcast bits. It is also the truth. */
export function ephemerisOf(prn: number, time: number): Orbit {
  const reference = (Math.floor(time / UPLOAD) + 1) * UPLOAD;
  const known = current.get(prn);
  if (known && known.week * WEEK_SECONDS + known.toe === reference) return known;
  const orbit = elements(prn, reference);
  orbit.iode = orbit.iodc = (reference / UPLOAD + prn) % 240;
  orbit.l2Codes = 1;
  subframes.writeEphemeris(orbit);
  subframes.readEphemeris(orbit, prn, orbit.week);
  current.set(prn, orbit);
  return orbit;
}

/** toa is a multiple of 4096 s, about three days ahead. */
function toaOf(time: number): number {
  const day = Math.floor(time / 86400 + 3) * 86400;
  return day - ((day % WEEK_SECONDS) % 4096);
}

export function almanacOf(prn: number, time: number): Orbit {
  const orbit = elements(prn, toaOf(time));
  subframes.writeAlmanac(orbit);
  subframes.readAlmanac(orbit, orbit.week);
  return orbit;
}

/** The ionosphere is one that was really broadcast, on 2020-08-07. `leapDay` counts days since week 0. */
export function modelsOf(time: number, leapSeconds: number, futureLeapSeconds: number, leapDay: number): IonosphereUtc {
  const model = new IonosphereUtc();
  model.alpha.set([5 * 2 ** -30, 2 * 2 ** -27, -(2 ** -24), -(2 ** -24)]);
  model.beta.set([77824, 49152, -65536, -327680]);
  const reference = { tot: toaOf(time) % WEEK_SECONDS, week: weekOf(toaOf(time)), a0: 2 ** -29 };
  return Object.assign(model, reference, {
    leapSeconds,
    futureLeapSeconds,
    leapWeek: Math.floor(leapDay / 7),
    leapDay: (leapDay % 7) + 1,
  });
}
