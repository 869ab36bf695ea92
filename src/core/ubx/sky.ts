/** Fills the sky from NAV-SAT or NAV-SVINFO, and reports it with the DOPs of its epoch. */
import { satelliteIndex, type Output, type Sky } from "../kit.js";
import * as dop from "./generated/navDop.js";
import * as sat from "./generated/navSat.js";
import * as svInfo from "./generated/navSvInfo.js";
import { numberInSat, numberInSvInfo } from "./satellites.js";

export const MOST_SATELLITES = 64;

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

function addFromSat(sky: Sky, frame: sat.Frame, count: number, rank: number): void {
  for (let entry = 0; entry < count; entry++) {
    const used = sat.used(frame, entry);
    const signal = sat.signal(frame, entry);
    if (rank !== ANY_RANK && rank !== rankOf(used, signal)) continue;
    const prn = numberInSat(sat.system(frame, entry), sat.satellite(frame, entry));
    add(sky, prn, used, signal, sat.elevation(frame, entry), sat.azimuth(frame, entry));
  }
}

function addFromSvInfo(sky: Sky, frame: svInfo.Frame, count: number, rank: number): void {
  for (let entry = 0; entry < count; entry++) {
    const used = svInfo.used(frame, entry);
    const signal = svInfo.signal(frame, entry);
    if (rank !== ANY_RANK && rank !== rankOf(used, signal)) continue;
    const prn = numberInSvInfo(svInfo.satellite(frame, entry));
    add(sky, prn, used, signal, svInfo.elevation(frame, entry), svInfo.azimuth(frame, entry));
  }
}

export class UbxSky {
  /** This epoch's, from NAV-DOP. PVT and SOL have the PDOP too. */
  hdop = NaN;
  pdop = NaN;
  private gdop = NaN;
  private vdop = NaN;
  private tdop = NaN;
  private readonly output: Output;
  /** Whether the sky was wanted when its message came. */
  private filled = false;

  constructor(output: Output) {
    this.output = output;
  }

  /** Opens an epoch. */
  clear(): void {
    this.gdop = NaN;
    this.pdop = NaN;
    this.hdop = NaN;
    this.vdop = NaN;
    this.tdop = NaN;
  }

  readDop(frame: dop.Frame): void {
    this.gdop = dop.gdop(frame) || NaN;
    this.pdop = dop.pdop(frame) || NaN;
    this.hdop = dop.hdop(frame) || NaN;
    this.vdop = dop.vdop(frame) || NaN;
    this.tdop = dop.tdop(frame) || NaN;
  }

  readSat(frame: sat.Frame): void {
    const sky = this.output.sky;
    const count = sat.count(frame);
    if (!this.begin(sky)) return;
    if (count <= sky.prn.length) addFromSat(sky, frame, count, ANY_RANK);
    else for (let rank = IN_USE; rank <= SILENT && hasRoom(sky); rank++) addFromSat(sky, frame, count, rank);
  }

  readSvInfo(frame: svInfo.Frame): void {
    const sky = this.output.sky;
    const count = svInfo.count(frame);
    if (!this.begin(sky)) return;
    if (count <= sky.prn.length) addFromSvInfo(sky, frame, count, ANY_RANK);
    else for (let rank = IN_USE; rank <= SILENT && hasRoom(sky); rank++) addFromSvInfo(sky, frame, count, rank);
  }

  report(time: number): void {
    const sky = this.output.sky;
    sky.time = time;
    sky.gdop = this.gdop;
    sky.pdop = this.pdop;
    sky.hdop = this.hdop;
    sky.vdop = this.vdop;
    sky.tdop = this.tdop;
    // One that has become wanted since its message came would be reported empty.
    if (this.filled || !sky.wanted) this.output.reportSky();
  }

  /** Empties the sky, and says whether to fill it. */
  private begin(sky: Sky): boolean {
    sky.count = 0;
    this.filled = sky.wanted;
    return sky.wanted;
  }
}

function hasRoom(sky: Sky): boolean {
  return sky.count < sky.prn.length;
}

/** Whether the message is long enough for as many satellites as it counts. */
export function isWholeSat(frame: sat.Frame): boolean {
  return sat.count(frame) === 0 || !isNaN(sat.azimuth(frame, sat.count(frame) - 1));
}

export function isWholeSvInfo(frame: svInfo.Frame): boolean {
  return svInfo.count(frame) === 0 || !isNaN(svInfo.azimuth(frame, svInfo.count(frame) - 1));
}
