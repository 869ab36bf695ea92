/**
 * Merges TSIP's satellite reports into the sky. Nothing marks the last of a set of tracking reports, so a set ends when
 * a satellite comes again, and is reported earlier once it is as large as the one before.
 */
import type { Output } from "../navigation/output.js";
import { satelliteIndex, Selection } from "../navigation/sky.js";
import { DEGREES } from "../navigation/units.js";
import type { TsipPacket } from "./frame.js";
import * as bestFour from "./generated/bestFour.js";
import * as gnssSelection from "./generated/gnssSelection.js";
import * as levels from "./generated/levels.js";
import * as selection from "./generated/selection.js";
import * as tracking from "./generated/tracking.js";

export const MOST_SATELLITES = 40;
/** No signal is this strong in AMU, so a level above it shows that the receiver reports dB-Hz. */
const STRONGEST_AMU = 30;
/** TSIP's own numbers for Galileo and BeiDou, and what turns them into `Sky.prn`. */
const FIRST_GALILEO = 97;
const LAST_GALILEO = 133;
const GALILEO_SHIFT = 301 - FIRST_GALILEO;
const FIRST_BEIDOU = 201;
const BEIDOU_SHIFT = 401 - FIRST_BEIDOU;

function prnOf(number: number): number {
  if (number >= FIRST_GALILEO && number <= LAST_GALILEO) return number + GALILEO_SHIFT;
  return number >= FIRST_BEIDOU ? number + BEIDOU_SHIFT : number;
}

/** An unverified estimate. */
function amuToDbHz(level: number): number {
  return Math.max(0, 26.4 + (20 * Math.log(level)) / Math.LN10);
}

export class TsipSky {
  readonly selection: Selection = new Selection(MOST_SATELLITES);
  /** As in 6D; 0 until known. */
  dimension = 0;
  inDbHz = false;
  private readonly output: Output;
  private readonly levels = new Float32Array(MOST_SATELLITES);
  /** Satellites in this set of tracking reports, and in the one before. */
  private count = 0;
  private expected = 0;
  /** A tracking report has come since the sky was last reported. */
  due = false;
  private hasLevels = false;

  constructor(output: Output) {
    this.output = output;
  }

  /** 5D has these fields where 5C has them. */
  readTracking(packet: tracking.Frame): void {
    const sky = this.output.sky;
    let prn = tracking.prn(packet);
    if (prn >= FIRST_GALILEO) prn = prnOf(prn);
    if (prn === 0) return;
    sky.count = this.count;
    let index = satelliteIndex(sky, prn, true);
    if (index < 0 || index >= MOST_SATELLITES) return;
    if (index < this.count) {
      this.endSet();
      sky.count = 0;
      index = satelliteIndex(sky, prn, true);
    }
    const level = tracking.level(packet);
    this.levels[index] = level;
    if (level > STRONGEST_AMU) this.inDbHz = true;
    const elevation = tracking.elevation(packet);
    const azimuth = tracking.azimuth(packet);
    this.count = sky.count;
    this.due = true;
    // Only the satellites show where a set ends, so they are kept even while the sky is not wanted.
    if (!sky.wanted) sky.count = 0;
    // Without an almanac both angles are 0.
    if (elevation === 0 && azimuth === 0) return;
    sky.elevation[index] = elevation * DEGREES;
    sky.azimuth[index] = (azimuth * DEGREES + 720) % 360;
  }

  readLevels(packet: levels.Frame): void {
    this.output.sky.count = this.count;
    for (let i = 0; i < levels.entries(packet); i++)
      this.readLevel(prnOf(levels.prn(packet, i)), levels.level(packet, i));
    this.hasLevels = true;
    this.report();
  }

  /** 44, 6C or 6D. */
  readSelection(packet: TsipPacket): void {
    const used = this.selection;
    const prns = used.prn;
    // All three have the dimension in the same place, and 6C and 6D the DOPs too.
    const common = packet as selection.Frame;
    this.dimension = selection.dimension(common);
    used.pdop = selection.pdop(common);
    used.hdop = selection.hdop(common);
    used.vdop = selection.vdop(common);
    used.tdop = selection.tdop(common);
    used.count = 0;
    if (packet.id === selection.id) {
      let kept = 0;
      for (let i = 0, count = selection.count(common); i < count; i++) {
        const prn = selection.prn(common, i);
        prns[kept] = prn;
        if (prn > 0) kept++;
      }
      used.count = kept;
    } else if (gnssSelection.is(packet)) {
      for (let i = gnssSelection.entries(packet) - 1; i >= 0; i--) used.add(prnOf(gnssSelection.prn(packet, i)));
    } else if (bestFour.is(packet)) {
      used.pdop = bestFour.pdop(packet);
      used.hdop = bestFour.hdop(packet);
      used.vdop = bestFour.vdop(packet);
      used.tdop = bestFour.tdop(packet);
      for (let i = 0; i < 4; i++) used.add(bestFour.prn(packet, i));
    }
    if (this.count > 0 || this.hasLevels) return;
    // Until the receiver is asked for more, the satellites in use are all that is known.
    this.output.sky.count = 0;
    for (let i = 0; i < used.count; i++) this.readLevel(used.prn[i], NaN);
    this.report();
  }

  /** Called when a tracking report is `due` and another kind of packet comes. */
  pause(): void {
    if (this.count >= this.expected) this.report();
  }

  forget(): void {
    this.endSet();
    this.expected = 0;
    this.dimension = 0;
    this.inDbHz = false;
    this.hasLevels = false;
    this.selection.clear();
  }

  private readLevel(prn: number, level: number): void {
    const index = prn > 0 ? satelliteIndex(this.output.sky, prn, true) : -1;
    if (index < 0 || index >= MOST_SATELLITES) return;
    this.levels[index] = level;
    if (level > STRONGEST_AMU) this.inDbHz = true;
  }

  private endSet(): void {
    if (this.due) this.report();
    this.expected = this.count;
    this.count = 0;
  }

  private report(): void {
    const sky = this.output.sky;
    this.due = false;
    sky.count = sky.wanted ? Math.min(sky.count || this.count, MOST_SATELLITES) : 0;
    for (let i = 0; i < sky.count; i++) {
      const level = this.levels[i];
      // A negative level means that the signal is lost.
      if (level <= 0) sky.signal[i] = 0;
      else sky.signal[i] = this.inDbHz ? level : amuToDbHz(level);
    }
    this.selection.applyTo(sky);
    sky.time = this.output.fix.time;
    this.output.reportSky();
  }
}
