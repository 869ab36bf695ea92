/** Fills the sky from NAV-SAT or NAV-SVINFO, and reports it with the DOPs of its epoch. */
import type { Output } from "../kit.js";
import { fillFromSat, fillFromSvInfo } from "./entries.js";
import type { UbxFrame } from "./frame.js";
import * as dop from "./generated/navDop.js";
import type * as sat from "./generated/navSat.js";
import type * as svInfo from "./generated/navSvInfo.js";

export const MOST_SATELLITES = 64;

/** Both messages have a head, and then an entry for each satellite. */
const HEAD_BYTES = 8;
const ENTRY_BYTES = 12;

/** Whether a message is long enough for as many satellites as it counts. */
export function holds(frame: UbxFrame, count: number): boolean {
  return frame.length >= HEAD_BYTES + count * ENTRY_BYTES;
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
    if (this.begin()) fillFromSat(this.output.sky, frame);
  }

  readSvInfo(frame: svInfo.Frame): void {
    if (this.begin()) fillFromSvInfo(this.output.sky, frame);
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
  private begin(): boolean {
    const sky = this.output.sky;
    sky.count = 0;
    this.filled = sky.wanted;
    return sky.wanted;
  }
}
