/** Fills the sky's arrays from the entries of NAV-SAT or NAV-SVINFO. Moddable has a twin of this file in C. */
import { satelliteIndex, type Sky } from "../kit.js";
import * as sat from "./generated/navSat.js";
import * as svInfo from "./generated/navSvInfo.js";
import { numberInSat, numberInSvInfo } from "./satellites.js";

/** Where there is no room for every satellite, they are taken in this order. */
const IN_USE = 0;
const TRACKED = 1;
const SILENT = 2;
const ANY_RANK = 3;

function rankOf(used: boolean, signal: number): number {
  if (used) return IN_USE;
  return signal > 0 ? TRACKED : SILENT;
}

function add(sky: Sky, prn: number, used: boolean, signal: number, elevation: number, azimuth: number): void {
  const index = prn > 0 ? satelliteIndex(sky, prn, true) : -1;
  if (index < 0) return;
  sky.used[index] = used ? 1 : 0;
  sky.signal[index] = signal;
  // An elevation of -91 says that neither angle is known.
  if (elevation < -90 || elevation > 90) return;
  sky.elevation[index] = elevation;
  if (azimuth >= 0 && azimuth <= 360) sky.azimuth[index] = azimuth % 360;
}

function addFromSat(sky: Sky, frame: sat.Frame, rank: number): void {
  for (let entry = 0, count = sat.count(frame); entry < count; entry++) {
    const used = sat.used(frame, entry);
    const signal = sat.signal(frame, entry);
    if (rank !== ANY_RANK && rank !== rankOf(used, signal)) continue;
    const prn = numberInSat(sat.system(frame, entry), sat.satellite(frame, entry));
    add(sky, prn, used, signal, sat.elevation(frame, entry), sat.azimuth(frame, entry));
  }
}

function addFromSvInfo(sky: Sky, frame: svInfo.Frame, rank: number): void {
  for (let entry = 0, count = svInfo.count(frame); entry < count; entry++) {
    const used = svInfo.used(frame, entry);
    const signal = svInfo.signal(frame, entry);
    if (rank !== ANY_RANK && rank !== rankOf(used, signal)) continue;
    const prn = numberInSvInfo(svInfo.satellite(frame, entry));
    add(sky, prn, used, signal, svInfo.elevation(frame, entry), svInfo.azimuth(frame, entry));
  }
}

/** The frame must hold as many entries as it counts, here and below. */
export function fillFromSat(sky: Sky, frame: sat.Frame): void {
  sky.count = 0;
  if (sat.count(frame) <= sky.prn.length) addFromSat(sky, frame, ANY_RANK);
  else for (let rank = IN_USE; rank <= SILENT; rank++) addFromSat(sky, frame, rank);
}

export function fillFromSvInfo(sky: Sky, frame: svInfo.Frame): void {
  sky.count = 0;
  if (svInfo.count(frame) <= sky.prn.length) addFromSvInfo(sky, frame, ANY_RANK);
  else for (let rank = IN_USE; rank <= SILENT; rank++) addFromSvInfo(sky, frame, rank);
}
