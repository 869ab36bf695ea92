/**
 * Merges GSV and GSA into the sky. A talker's first group in an epoch replaces that talker's satellites and no others;
 * its later groups, for other bands, add to them. The sky is reported at the group that ended the last epoch's burst.
 */
import type { Output } from "../navigation/output.js";
import { clearSky, satelliteIndex, Selection } from "../navigation/sky.js";
import { addedPlaces, GP, hex } from "./frame.js";
import type * as gsa from "./generated/gsa.js";
import * as gsaField from "./generated/gsaFields.js";
import * as gsv from "./generated/gsv.js";
import * as gsvField from "./generated/gsvFields.js";
import { GPS, prnOf, SYSTEMS, systemOf, UNNAMED_SYSTEM } from "./systems.js";

export const MOST_SATELLITES = 80;
const MOST_USED = 48;
/** Bursts without a talker, after which its satellites go. */
const PATIENCE = 10;
/** A group is a system and a band, in one number. */
const BANDS = 16;
const NO_GROUP = -1;

export class NmeaSky {
  readonly selection: Selection = new Selection(MOST_USED);
  /** A group has ended since the last report. */
  private due = false;
  private readonly output: Output;
  private readonly owner = new Uint8Array(MOST_SATELLITES);
  private readonly silence = new Uint8Array(SYSTEMS);
  private fresh = true;
  /** The systems in this burst, as bits. */
  private heard = 0;
  /** The systems in the sky and in the last burst, and whether the last two bursts each had them all. */
  private present = 0;
  private before = 0;
  private steady = false;
  /** Groups: this burst's first and latest, and the last burst's last. */
  private first = NO_GROUP;
  private latest = NO_GROUP;
  private ender = NO_GROUP;
  private part = 0;
  /** Some of this burst came while the sky was not wanted. The bursts are still followed, but nothing is merged. */
  private passing = false;

  constructor(output: Output) {
    this.output = output;
  }

  /** `more` says that it continues this epoch's list. */
  readSelection(sentence: gsa.Frame, more: boolean): void {
    const selection = this.selection;
    const { values, count: fields } = sentence;
    // Some receivers leave the unused places out, and then the DOPs are not where they belong.
    if (fields < gsaField.pdop) return selection.clear();
    let system = sentence.talker === GP ? GPS : systemOf(sentence.talker);
    // Others add places to the standard twelve, which moves the fields after them.
    let added = 0;
    if (fields > gsaField.vdop) {
      added = addedPlaces(sentence);
      system = hex(sentence, gsaField.system + added) || system;
    }
    if (!more) selection.clear();
    const used = selection.prn;
    let count = selection.count;
    const end = gsaField.pdop + added;
    for (let field = gsaField.prn; field < end; field++) {
      const number = values[field];
      if (number > 0 && count < MOST_USED) {
        used[count] = system > GPS ? prnOf(system, number) : number;
        count++;
      }
    }
    selection.count = count;
    selection.pdop = values[end] || selection.pdop;
    selection.hdop = values[gsaField.hdop + added] || selection.hdop;
    selection.vdop = values[gsaField.vdop + added] || selection.vdop;
  }

  /** Says whether the picture is now complete. */
  readView(sentence: gsv.Frame, time: number): boolean {
    const sky = this.output.sky;
    const system = sentence.talker === GP ? GPS : systemOf(sentence.talker);
    const group = system * BANDS + (sentence.count % 4 ? 0 : gsv.band(sentence) || 0);
    const part = gsv.part(sentence);
    if (this.fresh) {
      clearSky(sky);
      this.fresh = false;
      this.present = 0;
    }
    if (part <= 1) {
      // GN groups cannot be told apart, so only the epoch ends their burst.
      if (group === this.first && (system !== UNNAMED_SYSTEM || isNaN(time))) this.endBurst(time);
      if (this.first === NO_GROUP) {
        this.first = group;
        if (this.passing && sky.wanted) {
          // A group that ended before now was not merged, so it is no reason to report.
          this.passing = false;
          this.due = false;
        }
      }
      // When each burst renews every system, starting afresh is quicker than picking out one talker's satellites.
      if (!this.heard && this.steady) {
        sky.count = 0;
        this.present = 0;
      }
      if (this.present & ~this.heard & (1 << system)) this.drop(system);
      this.part = 0;
    }
    this.heard |= 1 << system;
    this.present |= this.heard;
    this.latest = group;
    // A last satellite may have lost its empty fields; a lone field after the last one is the band.
    let entries = sentence.count > 20 ? 4 : (sentence.count - 1) >> 2;
    if (this.passing || !sky.wanted) {
      this.passing = true;
      sky.count = 0;
      entries = 0;
    }
    const values = sentence.values;
    const end = gsvField.prn + entries * gsvField.STRIDE;
    for (let at = gsvField.prn; at < end; at += gsvField.STRIDE) {
      const number = values[at] | 0;
      if (number <= 0) continue;
      const index = satelliteIndex(sky, system > GPS ? prnOf(system, number) : number, true);
      if (index < 0) continue;
      const elevation = values[at + (gsvField.elevation - gsvField.prn)];
      const azimuth = values[at + (gsvField.azimuth - gsvField.prn)];
      const signal = values[at + (gsvField.signal - gsvField.prn)];
      this.owner[index] = system;
      if (elevation <= 90) sky.elevation[index] = elevation;
      if (azimuth <= 360) sky.azimuth[index] = azimuth % 360;
      if (signal >= (sky.signal[index] || 0)) sky.signal[index] = signal;
    }
    this.part++;
    if (this.part < gsv.parts(sentence) || part < this.part - 1) return false;
    this.due = true;
    return group === this.ender;
  }

  report(time: number): void {
    const sky = this.output.sky;
    this.due = false;
    // An emptied sky lacks the satellites that later groups of this burst would add to.
    if (!sky.wanted) this.passing = true;
    this.selection.applyTo(sky);
    sky.time = time;
    if (this.passing) this.output.passSky();
    else this.output.reportSky();
  }

  endBurst(time: number): void {
    if (!this.heard) return;
    if (this.due) this.report(time);
    this.steady = this.heard === this.present && this.heard === this.before;
    this.before = this.heard;
    for (let system = 0; system < SYSTEMS && !this.steady; system++) {
      if (this.heard & (1 << system)) this.silence[system] = 0;
      else if (this.silence[system] < PATIENCE) {
        this.silence[system]++;
        if (this.silence[system] === PATIENCE) this.drop(system);
      }
    }
    this.ender = this.latest;
    this.first = NO_GROUP;
    this.heard = 0;
  }

  forget(): void {
    this.fresh = true;
    this.passing = false;
    this.ender = NO_GROUP;
    this.before = 0;
    this.selection.clear();
  }

  /** Another protocol fills the sky, so the burst so far is dropped, and the next that is read starts afresh. */
  yieldToLeader(): void {
    this.fresh = true;
    this.due = false;
    this.heard = 0;
    this.first = NO_GROUP;
  }

  private drop(system: number): void {
    const sky = this.output.sky;
    const owner = this.owner;
    let kept = 0;
    for (let i = 0, count = sky.count; i < count; i++) {
      if (owner[i] === system) continue;
      owner[kept] = owner[i];
      sky.places[sky.prn[i] % sky.slots] = kept;
      sky.prn[kept] = sky.prn[i];
      sky.elevation[kept] = sky.elevation[i];
      sky.azimuth[kept] = sky.azimuth[i];
      sky.signal[kept] = sky.signal[i];
      kept++;
    }
    sky.count = kept;
    this.present &= ~(1 << system);
  }
}
