/** The settings that receivers after the SVeeSix keep in other packets: BB for most, and 70 for the filter. */
import * as Char from "../characters.js";
import { DEGREES } from "../navigation/units.js";
import { FACTORY_RESET, WARM_START } from "../receiver/codes.js";
import { NO_GROUP, WATCHED } from "../receiver/driver.js";
import { ACUTIME_GOLD, COPERNICUS, COPERNICUS_II, LASSEN_IQ, LATER_TRIMBLE, THUNDERBOLT_E } from "../receiver/model.js";
import * as s from "../receiver/settings/setting.js";
import type { Settings } from "../receiver/settings/settings.js";
import * as m from "./generated/index.js";
import * as sveeSix from "./settings.js";
import type { TsipWriter } from "./writer.js";

const CONFIGURATION = 14;
const FILTERS = 15;
/** They give one fix a second, which no command changes. */
const FIXED_RATE = WATCHED;

const LONGEST_CONFIGURATION = 43;
const FILTER_BYTES = 4;

/** What 1E erases. */
export const NO_ERASURE = -1;
const ERASE_WARM = 0x0e;
const ERASE_COLD = Char.K;
const ERASE_FACTORY = Char.F;

export function isLater(model: number): boolean {
  return model >= LATER_TRIMBLE;
}

export function takesCorrections(model: number): boolean {
  return model !== COPERNICUS && model !== COPERNICUS_II && model < ACUTIME_GOLD;
}

/** The byte of 1E for a warm start, a cold one or a factory reset, or `NO_ERASURE` if the model is not known to have one. */
export function erasureFor(kind: number, model: number): number {
  if (kind === WARM_START) return model === THUNDERBOLT_E ? ERASE_WARM : NO_ERASURE;
  // An SVeeSix can forget all or nothing.
  return kind === FACTORY_RESET && isLater(model) ? ERASE_FACTORY : ERASE_COLD;
}

/** `group` is the setting's on an SVeeSix. */
export function laterGroupOf(setting: number, group: number, model: number): number {
  if (group === sveeSix.PARAMETERS || group === sveeSix.FIX_MODE) return CONFIGURATION;
  if (group === sveeSix.DGPS || group === sveeSix.AGE) return model === LASSEN_IQ ? CONFIGURATION : NO_GROUP;
  if (group === sveeSix.ALTITUDE_FILTER || group === sveeSix.CONSTELLATION) return NO_GROUP;
  if (group === sveeSix.POSITION_FILTER) return FILTERS;
  return setting === s.fixInterval ? FIXED_RATE : group;
}

export class LaterSettings {
  private readonly writer: TsipWriter;
  private readonly settings: Settings;
  /** The last 70 and then the last BB, of which a change keeps the rest. */
  private readonly kept = new Uint8Array(FILTER_BYTES + LONGEST_CONFIGURATION);
  private configurationLength = 0;

  constructor(writer: TsipWriter, settings: Settings) {
    this.writer = writer;
    this.settings = settings;
  }

  owns(group: number): boolean {
    return group === CONFIGURATION || group === FILTERS || group === FIXED_RATE;
  }

  /** Puts the question for a group in the writer, if it is one of these. */
  request(group: number): boolean {
    if (group === CONFIGURATION) m.requestConfiguration.begin(this.writer);
    if (group === FILTERS) m.requestFilters.begin(this.writer);
    return this.owns(group);
  }

  readConfiguration(p: m.configuration.Frame, model: number): void {
    const { settings } = this;
    this.configurationLength = p.length;
    for (let i = 0; i < p.length; i++) this.kept[FILTER_BYTES + i] = p.bytes[p.start + i];
    settings.saw(s.fixMode, m.configuration.mode(p));
    settings.saw(s.platform, sveeSix.PLATFORMS[m.configuration.dynamics(p)]);
    settings.saw(s.elevationMask, m.configuration.elevationMask(p) * DEGREES);
    settings.saw(s.signalMask, m.configuration.signalMask(p));
    settings.saw(s.dopMask, m.configuration.dopMask(p));
    settings.saw(s.dopSwitch, m.configuration.dopSwitch(p));
    if (model !== LASSEN_IQ) return;
    settings.saw(s.dgps, sveeSix.dgpsSettingOf(m.configuration.dgpsMode(p)));
    settings.saw(s.dgpsTimeout, m.configuration.dgpsAge(p));
  }

  readFilters(p: m.filters.Frame): void {
    for (let i = 0; i < FILTER_BYTES; i++) this.kept[i] = p.bytes[p.start + i];
    this.settings.saw(s.positionFilter, m.filters.dynamic(p));
  }

  /** Puts one part of a group in the writer. False if there is no such part. */
  write(group: number, part: number, model: number): boolean {
    const { writer } = this;
    if (part > 0 || group === FIXED_RATE) return false;
    if (group === CONFIGURATION) this.writeConfiguration(model);
    else {
      m.filters.begin(writer);
      for (let i = 0; i < FILTER_BYTES; i++) writer.bytes[i] = this.kept[i];
      m.filters.setDynamic(writer, this.settings.wanted[s.positionFilter]);
    }
    return true;
  }

  /** What is not wanted goes back as it came. */
  private writeConfiguration(model: number): void {
    const { writer } = this;
    const { wanted } = this.settings;
    writer.begin(m.configuration.id, this.configurationLength);
    for (let i = 0; i < writer.length; i++) writer.bytes[i] = this.kept[FILTER_BYTES + i];
    if (wanted[s.fixMode] >= 0) m.configuration.setMode(writer, wanted[s.fixMode]);
    if (wanted[s.platform] >= 0) m.configuration.setDynamics(writer, sveeSix.dynamicsOf(wanted[s.platform]));
    if (wanted[s.elevationMask] >= 0) m.configuration.setElevationMask(writer, wanted[s.elevationMask] / DEGREES);
    if (wanted[s.signalMask] >= 0) m.configuration.setSignalMask(writer, wanted[s.signalMask]);
    if (wanted[s.dopMask] >= 0) m.configuration.setDopMask(writer, wanted[s.dopMask]);
    if (wanted[s.dopSwitch] >= 0) m.configuration.setDopSwitch(writer, wanted[s.dopSwitch]);
    if (model !== LASSEN_IQ) return;
    if (wanted[s.dgps] >= 0) m.configuration.setDgpsMode(writer, sveeSix.DGPS_AUTOMATIC * wanted[s.dgps]);
    if (wanted[s.dgpsTimeout] >= 0) m.configuration.setDgpsAge(writer, wanted[s.dgpsTimeout]);
  }
}
