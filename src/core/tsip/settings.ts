/** Where each setting lies in the SVeeSix's packets, and in those that all models share. */
import { eccentricitySquared, inverseFlatteningOf } from "../navigation/datum.js";
import { DEGREES } from "../navigation/units.js";
import type { Message } from "../protocol.js";
import { AIR, LAKE, LAND, PEDESTRIAN, SEA, STATIC, USER_DATUM } from "../receiver/codes.js";
import { BLIND, LINE_GROUP, NO_GROUP, PROTOCOL_GROUP } from "../receiver/driver.js";
import * as s from "../receiver/settings/setting.js";
import type { Settings } from "../receiver/settings/settings.js";
import * as m from "./generated/index.js";
import type { TsipWriter } from "./writer.js";

export const PARAMETERS = 3;
export const SATELLITES = 4;
export const DGPS = 5;
export const AGE = 6;
const DATUM = 7;
export const OUTPUT = 8;
const PULSE = 9;
const SCALE = 10;
export const POSITION_FILTER = 11;
export const ALTITUDE_FILTER = 12;
export const CONSTELLATION = 13;
const ALTITUDE = BLIND;
export const FIX_MODE = BLIND + 1;
export const POLLING = BLIND + 2;

/** Platforms by dynamics code. */
export const PLATFORMS = /*#__PURE__*/ new Uint8Array([LAND, LAND, SEA, AIR, STATIC, LAND]);
/** The position filter's factory values. Their meanings are unpublished. */
const FILTER_INTEGERS = /*#__PURE__*/ new Uint8Array([1, 1, 0, 6]);
const FILTER_REALS = /*#__PURE__*/ new Float32Array([0.1, 100, 1.21, 1e6]);
/** Where `kept` has 8F-4A, and its size. */
const KEPT_PULSE = 4;
const KEPT_BYTES = 20;

/** In 2C, these leave a field alone. */
export const KEEP_DYNAMICS = 0;
export const KEEP = -1;
/** The operations of 39. */
export const ENABLE = 1;
const DISABLE = 2;
export const LIST = 3;
/** The modes of 62. "Corrected fixes only" is neither of the setting's two values, so it reads as a third. */
const DGPS_REQUIRED = 1;
export const DGPS_AUTOMATIC = 2;
export const ASK_DGPS_MODE = 255;
const NEITHER = 2;

export function dgpsSettingOf(mode: number): number {
  return mode === DGPS_REQUIRED ? NEITHER : Math.min(mode, 1);
}

export function dynamicsOf(platform: number): number {
  return isNaN(platform) ? KEEP_DYNAMICS : Math.max(1, PLATFORMS.indexOf(nearest(s.platform, platform)));
}

export function groupOf(setting: number, knowsNmea: boolean): number {
  if (setting === s.protocol) return knowsNmea ? PROTOCOL_GROUP : NO_GROUP;
  if (setting <= s.parity) return LINE_GROUP;
  if (setting <= s.platform || (setting >= s.signalMask && setting <= s.dopSwitch)) return PARAMETERS;
  if (setting === s.excludedSatellites) return SATELLITES;
  if (setting === s.dgps) return DGPS;
  if (setting === s.dgpsTimeout) return AGE;
  if (setting <= s.datum) return DATUM;
  if (setting === s.fixInterval) return OUTPUT;
  if (setting === s.skyInterval) return POLLING;
  if (setting === s.altitude) return ALTITUDE;
  if (setting === s.cableDelay) return PULSE;
  if (setting === s.pulseOnGps) return SCALE;
  if (setting === s.fixMode) return FIX_MODE;
  if (setting === s.positionFilter) return POSITION_FILTER;
  if (setting === s.altitudeFilter) return ALTITUDE_FILTER;
  return setting === s.constellation ? CONSTELLATION : NO_GROUP;
}

export function nearest(setting: number, value: number): number {
  if (setting === s.fixInterval && value < 1) return NaN;
  if (setting === s.platform && value === PEDESTRIAN) return LAND;
  return setting === s.platform && value === LAKE ? SEA : value;
}

export class TsipSettings {
  /** What the last 55 says of the fixes. */
  reportsPlace = true;
  onRequestOnly = false;
  private isLater = false;
  private readonly writer: TsipWriter;
  private readonly settings: Settings;
  /** The last 55 and the last 8F-4A, of which a change keeps the rest. */
  private readonly kept = new Uint8Array(KEPT_BYTES);

  constructor(writer: TsipWriter, settings: Settings) {
    this.writer = writer;
    this.settings = settings;
  }

  /** Puts the question for a group in the writer. */
  request(group: number): void {
    const { writer } = this;
    if (group === PARAMETERS) writeParameters(writer, KEEP_DYNAMICS, KEEP, KEEP, KEEP, KEEP);
    else if (group === SATELLITES) {
      m.useSatellites.begin(writer);
      m.useSatellites.setOperation(writer, LIST);
    } else if (group === DGPS) {
      m.setDgpsMode.begin(writer);
      m.setDgpsMode.setMode(writer, ASK_DGPS_MODE);
    } else if (group === AGE) m.requestCorrectionAge.begin(writer);
    else if (group === DATUM) m.requestCurrentDatum.begin(writer);
    else if (group === OUTPUT) m.requestIoOptions.begin(writer);
    else if (group === PULSE) m.requestPulse.begin(writer);
    else if (group === SCALE) m.requestTimeScale.begin(writer);
    else if (group === POSITION_FILTER) m.requestPositionFilter.begin(writer);
    else if (group === ALTITUDE_FILTER) m.requestAltitudeFilter.begin(writer);
    else m.requestConstellation.begin(writer);
  }

  /** Gives the group, if the packet is one that `Rescue` follows. */
  read(p: Message): number {
    const { settings } = this;
    if (m.operatingParameters.is(p)) {
      settings.saw(s.platform, PLATFORMS[m.operatingParameters.dynamics(p)]);
      settings.saw(s.elevationMask, m.operatingParameters.elevationMask(p) * DEGREES);
      settings.saw(s.signalMask, m.operatingParameters.signalMask(p));
      settings.saw(s.dopMask, m.operatingParameters.dopMask(p));
      settings.saw(s.dopSwitch, m.operatingParameters.dopSwitch(p));
      return PARAMETERS;
    }
    if (m.satelliteUse.is(p) && m.satelliteUse.operation(p) === LIST) {
      let excluded = 0;
      for (let i = 31; i >= 0; i--) excluded = 2 * excluded + (m.satelliteUse.flags(p, i) ? 1 : 0);
      settings.saw(s.excludedSatellites, excluded);
      return SATELLITES;
    }
    // Later units send 82 too, with other meanings, and are read by BB.
    if (m.dgpsMode.is(p)) {
      if (!this.isLater) settings.saw(s.dgps, dgpsSettingOf(m.dgpsMode.mode(p)));
    } else if (m.correctionAge.is(p)) settings.saw(s.dgpsTimeout, m.correctionAge.age(p));
    else if (m.positionFilter.is(p)) settings.saw(s.positionFilter, m.positionFilter.enabled(p));
    else if (m.altitudeFilter.is(p)) settings.saw(s.altitudeFilter, Math.max(1, m.altitudeFilter.count(p)));
    else if (m.constellation.is(p)) settings.saw(s.constellation, m.constellation.mode(p));
    return NO_GROUP;
  }

  readSuperpacket(p: Message): void {
    const { settings } = this;
    if (m.currentDatum.is(p) || m.datum.is(p)) readDatum(settings, p as m.datum.Frame);
    else if (m.pulse.is(p)) {
      for (let i = 0; i < p.length; i++) this.kept[KEPT_PULSE + i] = p.bytes[p.start + i];
      settings.saw(s.cableDelay, 0 - m.pulse.offset(p) * 1e9);
    } else if (m.timeScale.is(p)) settings.saw(s.pulseOnGps, +!m.timeScale.pulseOnUtc(p));
  }

  /** Later units reserve the bits that time the fixes, and even on an SVeeSix a measured rate outweighs a clear bit. */
  readOutput(p: m.ioOptions.Frame, isLater: boolean): number {
    const { settings } = this;
    const wanted = settings.wanted[s.fixInterval];
    for (let i = 0; i < KEPT_PULSE; i++) this.kept[i] = p.bytes[p.start + i];
    this.isLater = isLater;
    this.reportsPlace = m.ioOptions.ecefPosition(p) || m.ioOptions.geodeticPosition(p) || m.ioOptions.superpackets(p);
    this.onRequestOnly = !isLater && m.ioOptions.onRequestOnly(p);
    if (isLater) return NO_GROUP;
    if (!this.reportsPlace && wanted > 0) settings.saw(s.fixInterval, NaN);
    else if (this.onRequestOnly) settings.saw(s.fixInterval, wanted > 1 ? wanted : NaN);
    else if (m.ioOptions.wholeSeconds(p)) settings.saw(s.fixInterval, 1);
    else if (settings.actual[s.fixInterval] > 1) settings.saw(s.fixInterval, NaN);
    return OUTPUT;
  }

  /** Puts one part of a group in the writer. False if there is no such part. */
  write(group: number, part: number): boolean {
    const { writer, settings } = this;
    if (group === SATELLITES) return writeSatellite(writer, settings, part);
    if (part > 0) return false;
    if (group === DATUM) writeDatum(writer, settings);
    else if (group === OUTPUT) this.writeOutput();
    else if (group === PULSE) {
      m.setPulse.begin(writer);
      for (let i = 0; i < writer.length; i++) writer.bytes[i] = this.kept[KEPT_PULSE + i];
      m.setPulse.setOffset(writer, -settings.value(s.cableDelay) / 1e9);
    } else writeNavigation(writer, settings, group);
    return true;
  }

  /** Double-precision geodetic reports: the factory's are good to half a metre only, and take no datum. */
  private writeOutput(): void {
    const { writer } = this;
    m.setIoOptions.begin(writer);
    for (let i = 0; i < KEPT_PULSE; i++) writer.bytes[i] = this.kept[i];
    m.setIoOptions.setEcefPosition(writer, false);
    m.setIoOptions.setEcefVelocity(writer, false);
    m.setIoOptions.setGeodeticPosition(writer, true);
    m.setIoOptions.setDoublePrecision(writer, true);
    m.setIoOptions.setEnuVelocity(writer, true);
    m.setIoOptions.setWholeSeconds(writer, true);
    m.setIoOptions.setOnRequestOnly(writer, this.settings.value(s.fixInterval) > 1);
  }
}

function readDatum(settings: Settings, p: m.datum.Frame): void {
  settings.saw(s.datum, m.datum.datum(p));
  settings.saw(s.datumDx, m.datum.dx(p));
  settings.saw(s.datumDy, m.datum.dy(p));
  settings.saw(s.datumDz, m.datum.dz(p));
  settings.saw(s.datumAxis, m.datum.semiMajorAxis(p));
  settings.saw(s.datumInverseFlattening, inverseFlatteningOf(m.datum.eccentricitySquared(p)));
}

/** One packet for each satellite that differs. */
function writeSatellite(writer: TsipWriter, settings: Settings, part: number): boolean {
  const wanted = settings.wanted[s.excludedSatellites];
  const differing = wanted ^ settings.actual[s.excludedSatellites];
  let passed = 0;
  for (let bit = 0; bit < 32; bit++) {
    passed += (differing >> bit) & 1;
    if (passed <= part) continue;
    m.useSatellites.begin(writer);
    m.useSatellites.setOperation(writer, (wanted >> bit) & 1 ? DISABLE : ENABLE);
    m.useSatellites.setPrn(writer, bit + 1);
    return true;
  }
  return false;
}

function writeDatum(writer: TsipWriter, settings: Settings): void {
  if (settings.value(s.datum) !== USER_DATUM) {
    m.setDatum.begin(writer);
    return m.setDatum.setDatum(writer, settings.value(s.datum));
  }
  m.setCustomDatum.begin(writer);
  m.setCustomDatum.setDx(writer, settings.value(s.datumDx));
  m.setCustomDatum.setDy(writer, settings.value(s.datumDy));
  m.setCustomDatum.setDz(writer, settings.value(s.datumDz));
  m.setCustomDatum.setSemiMajorAxis(writer, settings.value(s.datumAxis));
  m.setCustomDatum.setEccentricitySquared(writer, eccentricitySquared(settings.value(s.datumInverseFlattening)));
}

/** Dynamics 0, or a negative mask, leaves that field alone. */
export function writeParameters(
  w: TsipWriter,
  dynamics: number,
  elevation: number,
  signal: number,
  dop: number,
  flat: number,
): void {
  m.setOperatingParameters.begin(w);
  m.setOperatingParameters.setDynamics(w, dynamics);
  m.setOperatingParameters.setElevationMask(w, elevation >= 0 ? elevation : KEEP);
  m.setOperatingParameters.setSignalMask(w, signal >= 0 ? signal : KEEP);
  m.setOperatingParameters.setDopMask(w, dop >= 0 ? dop : KEEP);
  m.setOperatingParameters.setDopSwitch(w, flat >= 0 ? flat : KEEP);
}

function writeNavigation(writer: TsipWriter, settings: Settings, group: number): void {
  const wanted = settings.wanted;
  if (group === PARAMETERS) {
    writeParameters(
      writer,
      dynamicsOf(wanted[s.platform]),
      wanted[s.elevationMask] / DEGREES,
      wanted[s.signalMask],
      wanted[s.dopMask],
      wanted[s.dopSwitch],
    );
  } else if (group === DGPS) {
    m.setDgpsMode.begin(writer);
    m.setDgpsMode.setMode(writer, DGPS_AUTOMATIC * wanted[s.dgps]);
  } else if (group === AGE) {
    m.setCorrectionAge.begin(writer);
    m.setCorrectionAge.setAge(writer, wanted[s.dgpsTimeout]);
  } else if (group === SCALE) {
    m.setTimeScale.begin(writer);
    m.setTimeScale.setCalendarInUtc(writer, !wanted[s.pulseOnGps]);
    m.setTimeScale.setPulseOnUtc(writer, !wanted[s.pulseOnGps]);
  } else if (group === POSITION_FILTER) {
    m.setPositionFilter.begin(writer);
    m.setPositionFilter.setEnabled(writer, wanted[s.positionFilter]);
    m.setPositionFilter.setDynamicGain(writer, 0.0625);
    m.setPositionFilter.setStaticCount(writer, 2);
    for (let i = 0; i < 4; i++) {
      m.setPositionFilter.setIntegers(writer, i, FILTER_INTEGERS[i]);
      m.setPositionFilter.setReals(writer, i, FILTER_REALS[i]);
    }
  } else if (group === ALTITUDE_FILTER) {
    m.setAltitudeFilter.begin(writer);
    m.setAltitudeFilter.setCount(writer, wanted[s.altitudeFilter]);
  } else if (group === CONSTELLATION) {
    m.setConstellation.begin(writer);
    m.setConstellation.setMode(writer, wanted[s.constellation]);
  } else if (group === FIX_MODE) {
    m.setFixMode.begin(writer);
    m.setFixMode.setMode(writer, wanted[s.fixMode]);
  } else {
    m.setAltitude.begin(writer);
    m.setAltitude.setAltitude(writer, wanted[s.altitude]);
  }
}
