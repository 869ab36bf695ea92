/** 40, 4F, 58 and 38, as models. Each reader says whether the packet held a plausible one. */
import type { IonosphereUtc } from "../orbits/ionosphere.js";
import {
  accuracyOf,
  EARTH_ROTATION,
  isPlausible,
  MU,
  nearestWeek,
  resetOrbit,
  WEEK_SECONDS,
  type Orbit,
} from "../orbits/orbit.js";
import type { Message } from "../protocol.js";
import * as almanac from "./generated/almanacData.js";
import * as brief from "./generated/almanac.js";
import * as ephemeris from "./generated/ephemerisData.js";
import * as ionosphere from "./generated/ionosphereData.js";
import * as loadAlmanac from "./generated/loadAlmanac.js";
import * as loadEphemeris from "./generated/loadEphemeris.js";
import * as loadIonosphere from "./generated/loadIonosphere.js";
import * as loadUtc from "./generated/loadUtc.js";
import * as utc from "./generated/utcData.js";
import * as utcParameters from "./generated/utcParameters.js";
import type { TsipWriter } from "./writer.js";

/** The week in which `second` lies within half a week of another time. */
function weekNear(second: number, week: number, near: number): number {
  return week + Math.floor((near - second) / WEEK_SECONDS + 0.5);
}

function meanMotion(orbit: Orbit): number {
  return Math.sqrt(MU / Math.pow(orbit.sqrtA, 6)) + orbit.deltaN;
}

/** Reads 40, which has no clock terms or health, or an almanac block. `week` is any within 512 of the true one. */
export function readTsipAlmanac(message: Message, week: number, o: Orbit): boolean {
  resetOrbit(o, true);
  if (brief.is(message)) {
    o.prn = brief.prn(message);
    o.toe = brief.toa(message);
    o.toc = o.toe;
    o.e = brief.e(message);
    o.i0 = brief.i0(message);
    o.omegaDot = brief.omegaDot(message);
    o.sqrtA = brief.sqrtA(message);
    o.omega0 = brief.omega0(message);
    o.omega = brief.omega(message);
    o.m0 = brief.m0(message);
    o.week = nearestWeek(weekNear(o.toe, brief.week(message), brief.collected(message)), 1024, week);
    return brief.collected(message) >= 0 && isPlausible(o);
  }
  if (!almanac.is(message) && !loadAlmanac.is(message)) return false;
  const p = message as almanac.Frame;
  o.prn = almanac.prn(p);
  o.health = almanac.health(p);
  o.toe = almanac.toa(p);
  o.toc = o.toe;
  o.e = almanac.e(p);
  o.i0 = almanac.i0(p);
  o.omegaDot = almanac.omegaDot(p);
  o.sqrtA = almanac.sqrtA(p);
  o.omega0 = almanac.omega0(p);
  o.omega = almanac.omega(p);
  o.m0 = almanac.m0(p);
  o.af0 = almanac.af0(p);
  o.af1 = almanac.af1(p);
  o.week = nearestWeek(almanac.week(p), 1024, week);
  return almanac.collected(p) >= 0 && isPlausible(o);
}

export function readTsipEphemeris(message: Message, week: number, o: Orbit): boolean {
  if (!ephemeris.is(message) && !loadEphemeris.is(message)) return false;
  const p = message as ephemeris.Frame;
  o.isAlmanac = false;
  o.prn = ephemeris.satellite(p);
  o.l2Codes = ephemeris.l2Codes(p);
  o.l2pFlag = ephemeris.l2pFlag(p);
  o.uraIndex = ephemeris.uraIndex(p);
  o.health = ephemeris.health(p);
  o.iodc = ephemeris.iodc(p);
  o.iode = ephemeris.iode(p);
  o.fitFlag = ephemeris.fitFlag(p);
  o.tgd = ephemeris.tgd(p);
  o.toc = ephemeris.toc(p);
  o.af0 = ephemeris.af0(p);
  o.af1 = ephemeris.af1(p);
  o.af2 = ephemeris.af2(p);
  o.toe = ephemeris.toe(p);
  o.sqrtA = ephemeris.sqrtA(p);
  o.e = ephemeris.e(p);
  o.m0 = ephemeris.m0(p);
  o.deltaN = ephemeris.deltaN(p);
  o.omega = ephemeris.omega(p);
  o.omega0 = ephemeris.omega0(p);
  o.omegaDot = ephemeris.omegaDot(p);
  o.i0 = ephemeris.i0(p);
  o.iDot = ephemeris.iDot(p);
  o.cuc = ephemeris.cuc(p);
  o.cus = ephemeris.cus(p);
  o.crc = ephemeris.crc(p);
  o.crs = ephemeris.crs(p);
  o.cic = ephemeris.cic(p);
  o.cis = ephemeris.cis(p);
  o.week = nearestWeek(weekNear(o.toe, ephemeris.week(p), ephemeris.collected(p)), 1024, week);
  return ephemeris.collected(p) >= 0 && o.iode === (o.iodc & 255) && isPlausible(o);
}

/** An ionosphere block fills one half of the model, and 4F or a UTC block the other. */
export function readTsipIonosphereUtc(message: Message, week: number, model: IonosphereUtc): boolean {
  if (ionosphere.is(message) || loadIonosphere.is(message)) {
    let plausible = true;
    for (let k = 0; k < 4; k++) {
      model.alpha[k] = ionosphere.alpha(message as ionosphere.Frame, k);
      model.beta[k] = ionosphere.beta(message as ionosphere.Frame, k);
      plausible &&= Math.abs(model.alpha[k]) * 1e5 < 1 && Math.abs(model.beta[k]) < 1e7;
    }
    return plausible && model.beta[0] > 0;
  }
  if (!utcParameters.is(message) && !utc.is(message) && !loadUtc.is(message)) return false;
  // The block is 4F after a heading, so one set of readers serves both.
  const p = message as utcParameters.Frame;
  const heading = message.id === utcParameters.id ? 0 : 17;
  p.start += heading;
  model.a0 = utcParameters.a0(p);
  model.a1 = utcParameters.a1(p);
  model.tot = utcParameters.tot(p);
  model.week = nearestWeek(utcParameters.week(p), 256, week);
  model.leapSeconds = utcParameters.leapSeconds(p);
  model.leapWeek = nearestWeek(utcParameters.leapWeek(p), 256, week);
  model.leapDay = utcParameters.leapDay(p);
  model.futureLeapSeconds = utcParameters.futureLeapSeconds(p);
  p.start -= heading;
  const leaps = model.leapSeconds > 0 && Math.abs(model.futureLeapSeconds - model.leapSeconds) < 2;
  return leaps && Math.abs(model.a0) < 0.001 && model.tot >= 0 && model.tot < WEEK_SECONDS;
}

/** The writer must have been begun as `almanacData` or `loadAlmanac`. The derived fields are unverified. */
export function writeTsipAlmanac(w: TsipWriter, o: Orbit): void {
  almanac.setPrn(w, o.prn);
  almanac.setRawToa(w, Math.floor(o.toe / 4096));
  almanac.setHealth(w, o.health);
  almanac.setToa(w, o.toe);
  almanac.setE(w, o.e);
  almanac.setI0(w, o.i0);
  almanac.setOmegaDot(w, o.omegaDot);
  almanac.setSqrtA(w, o.sqrtA);
  almanac.setOmega0(w, o.omega0);
  almanac.setOmega(w, o.omega);
  almanac.setM0(w, o.m0);
  almanac.setAf0(w, o.af0);
  almanac.setAf1(w, o.af1);
  almanac.setAxis(w, o.sqrtA * o.sqrtA);
  almanac.setN(w, meanMotion(o));
  almanac.setOmegaN(w, o.omega0 - EARTH_ROTATION * o.toe);
  almanac.setOmegaDotN(w, o.omegaDot - EARTH_ROTATION);
  almanac.setCollected(w, o.toe);
  almanac.setCollectedWeek(w, o.week);
  almanac.setWeek(w, o.week);
}

/** After `ephemerisData.begin` or `loadEphemeris.begin`. */
export function writeTsipEphemeris(w: TsipWriter, o: Orbit): void {
  ephemeris.setPrn(w, o.prn);
  ephemeris.setSatellite(w, o.prn);
  ephemeris.setCollected(w, Math.max(0, o.toe - 7200));
  ephemeris.setWeek(w, o.week);
  ephemeris.setL2Codes(w, o.l2Codes);
  ephemeris.setL2pFlag(w, o.l2pFlag);
  ephemeris.setUraIndex(w, o.uraIndex);
  ephemeris.setUra(w, accuracyOf(o.uraIndex));
  ephemeris.setHealth(w, o.health);
  ephemeris.setIodc(w, o.iodc);
  ephemeris.setIode(w, o.iode);
  ephemeris.setFitFlag(w, o.fitFlag);
  ephemeris.setTgd(w, o.tgd);
  ephemeris.setToc(w, o.toc);
  ephemeris.setAf0(w, o.af0);
  ephemeris.setAf1(w, o.af1);
  ephemeris.setAf2(w, o.af2);
  ephemeris.setToe(w, o.toe);
  ephemeris.setSqrtA(w, o.sqrtA);
  ephemeris.setE(w, o.e);
  ephemeris.setM0(w, o.m0);
  ephemeris.setDeltaN(w, o.deltaN);
  ephemeris.setOmega(w, o.omega);
  ephemeris.setOmega0(w, o.omega0);
  ephemeris.setOmegaDot(w, o.omegaDot);
  ephemeris.setI0(w, o.i0);
  ephemeris.setIDot(w, o.iDot);
  ephemeris.setCuc(w, o.cuc);
  ephemeris.setCus(w, o.cus);
  ephemeris.setCrc(w, o.crc);
  ephemeris.setCrs(w, o.crs);
  ephemeris.setCic(w, o.cic);
  ephemeris.setCis(w, o.cis);
  ephemeris.setAxis(w, o.sqrtA * o.sqrtA);
  ephemeris.setN(w, meanMotion(o));
  ephemeris.setR1me2(w, Math.sqrt(1 - o.e * o.e));
  ephemeris.setOmegaN(w, o.omega0 - EARTH_ROTATION * o.toe);
  ephemeris.setOmegaDotN(w, o.omegaDot - EARTH_ROTATION);
}

/** Fills the half that the writer was begun for. The block's packed copy, whose format is unpublished, stays 0. */
export function writeTsipIonosphereUtc(w: TsipWriter, model: IonosphereUtc): void {
  if (ionosphere.is(w) || loadIonosphere.is(w)) {
    for (let k = 0; k < 4; k++) {
      ionosphere.setAlpha(w, k, model.alpha[k]);
      ionosphere.setBeta(w, k, model.beta[k]);
    }
    return;
  }
  w.start = w.id === utcParameters.id ? 0 : 17;
  utcParameters.setA0(w, model.a0);
  utcParameters.setA1(w, model.a1);
  utcParameters.setTot(w, model.tot);
  utcParameters.setWeek(w, model.week);
  utcParameters.setLeapSeconds(w, model.leapSeconds);
  utcParameters.setLeapWeek(w, model.leapWeek);
  utcParameters.setLeapDay(w, model.leapDay);
  utcParameters.setFutureLeapSeconds(w, model.futureLeapSeconds);
  w.start = 0;
}
