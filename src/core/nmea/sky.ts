/**
 * Merges GSV and GSA into the sky. A talker's first group in an epoch replaces that talker's satellites and no others;
 * its later groups, for other bands, add to them. The sky is reported at the group that ended the last epoch's burst.
 */
import type { Decoder } from "../decoder.js";
import { clearSky, satelliteIndex, Selection } from "../navigation/sky.js";
import * as gsa from "./generated/gsa.js";
import * as gsv from "./generated/gsv.js";

export const MOST_SATELLITES = 80;
const GP = 0x4750;
const MOST_USED = 48;
/** Bursts without a talker, after which its satellites go. */
const PATIENCE = 10;

/** Talkers are numbered as GSA's system ID; 0 is GN or any other. */
function systemOf(talker: number): number {
  if (talker === GP) return 1;
  if (talker === 0x474c) return 2;
  if (talker === 0x4741) return 3;
  if (talker === 0x4742 || talker === 0x4244) return 4;
  if (talker === 0x4751 || talker === 0x515a) return 5;
  return talker === 0x4749 ? 6 : 0;
}

/** Systems number their satellites from 1 in some receivers, and from their own base in others. */
function prnOf(system: number, number: number): number {
  if (system === 2) return number <= 32 ? number + 64 : number;
  if (system === 3) return (number % 100) + 300;
  if (system === 4) return (number % 100) + 400;
  if (system === 5) return number <= 10 ? number + 192 : number;
  return system === 6 ? (number % 100) + 800 : number;
}

export class NmeaSky {
  readonly selection: Selection = new Selection(MOST_USED);
  /** A group has ended since the last report. */
  private due = false;
  private readonly decoder: Decoder;
  private readonly owner = new Uint8Array(MOST_SATELLITES);
  private readonly silence = new Uint8Array(7);
  private fresh = true;
  /** The systems in this burst, as bits. */
  private heard = 0;
  /** The systems in the sky and in the last burst, and whether the last two bursts each had them all. */
  private present = 0;
  private before = 0;
  private steady = false;
  /** Groups, as system and band: this burst's first and latest, and the last burst's last. */
  private first = -1;
  private latest = -1;
  private ender = -1;
  private part = 0;

  constructor(decoder: Decoder) {
    this.decoder = decoder;
  }

  /** `more` says that it continues this epoch's list. */
  readSelection(sentence: gsa.Frame, more: boolean): void {
    const selection = this.selection;
    const system = gsa.system(sentence) || systemOf(sentence.talker);
    if (!more) selection.clear();
    const used = selection.prn;
    let count = selection.count;
    for (let i = 0, number = 0; i < 12; i++) {
      if ((number = gsa.prn(sentence, i)) > 0 && count < MOST_USED)
        used[count++] = system > 1 ? prnOf(system, number) : number;
    }
    // Some receivers leave the unused places out, and then the DOPs are not where they belong.
    if (sentence.count < 15) return selection.clear();
    selection.count = count;
    selection.pdop = gsa.pdop(sentence) || selection.pdop;
    selection.hdop = gsa.hdop(sentence) || selection.hdop;
    selection.vdop = gsa.vdop(sentence) || selection.vdop;
  }

  /** Says whether the picture is now complete. */
  readView(sentence: gsv.Frame, time: number): boolean {
    const sky = this.decoder.sky;
    const system = sentence.talker === GP ? 1 : systemOf(sentence.talker);
    const group = system * 16 + ((sentence.count % 4 === 0 && gsv.band(sentence)) || 0);
    const part = gsv.part(sentence);
    if (this.fresh) {
      clearSky(sky);
      this.fresh = false;
      this.present = 0;
    }
    if (part <= 1) {
      // GN groups cannot be told apart, so only the epoch ends their burst.
      if (group === this.first && (system > 0 || isNaN(time))) this.endBurst(time);
      if (this.first < 0) this.first = group;
      // When each burst renews every system, starting afresh is quicker than picking out one talker's satellites.
      if (!this.heard && this.steady) sky.count = this.present = 0;
      if (this.present & ~this.heard & (1 << system)) this.drop(system);
      this.part = 0;
    }
    this.present |= this.heard |= 1 << system;
    this.latest = group;
    // A last satellite may have lost its empty fields; a lone field after the last one is the band.
    const entries = sentence.count > 20 ? 4 : (sentence.count - 1) >> 2;
    for (let entry = 0, index = 0, value = 0; entry < entries; entry++) {
      if ((value = gsv.prn(sentence, entry) | 0) <= 0) continue;
      if ((index = satelliteIndex(sky, system > 1 ? prnOf(system, value) : value, true)) < 0) continue;
      this.owner[index] = system;
      if ((value = gsv.elevation(sentence, entry)) <= 90) sky.elevation[index] = value;
      if ((value = gsv.azimuth(sentence, entry)) <= 360) sky.azimuth[index] = value % 360;
      if ((value = gsv.signal(sentence, entry)) >= (sky.signal[index] || 0)) sky.signal[index] = value;
    }
    if (++this.part < gsv.parts(sentence) || part < this.part - 1) return false;
    this.due = true;
    return group === this.ender;
  }

  report(time: number): void {
    const sky = this.decoder.sky;
    this.due = false;
    this.selection.applyTo(sky);
    sky.time = time;
    this.decoder.reportSky();
  }

  endBurst(time: number): void {
    if (!this.heard) return;
    if (this.due) this.report(time);
    this.steady = this.heard === this.present && this.heard === this.before;
    this.before = this.heard;
    for (let system = 0; system < 7 && !this.steady; system++) {
      if (this.heard & (1 << system)) this.silence[system] = 0;
      else if (this.silence[system] < PATIENCE && ++this.silence[system] === PATIENCE) this.drop(system);
    }
    this.ender = this.latest;
    this.first = -1;
    this.heard = 0;
  }

  forget(): void {
    this.fresh = true;
    this.ender = -1;
    this.before = 0;
    this.selection.clear();
  }

  private drop(system: number): void {
    const sky = this.decoder.sky;
    const owner = this.owner;
    let kept = 0;
    for (let i = 0, count = sky.count; i < count; i++) {
      if (owner[i] === system) continue;
      owner[kept] = owner[i];
      sky.places[(sky.prn[kept] = sky.prn[i]) % sky.slots] = kept;
      sky.elevation[kept] = sky.elevation[i];
      sky.azimuth[kept] = sky.azimuth[i];
      sky.signal[kept++] = sky.signal[i];
    }
    sky.count = kept;
    this.present &= ~(1 << system);
  }
}
