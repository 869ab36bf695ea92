/** Where each setting lies in TSIP's packets. */
import { eccentricitySquared, inverseFlatteningOf } from "../navigation/datum.js";
import { DEGREES } from "../navigation/units.js";
import type { Message } from "../protocol.js";
import { AIR, LAKE, LAND, PEDESTRIAN, SEA, STATIC, USER_DATUM } from "../receiver/codes.js";
import { BLIND, LINE_GROUP, PROTOCOL_GROUP } from "../receiver/driver.js";
import * as s from "../receiver/setting.js";
import type { Settings } from "../receiver/settings.js";
import type { TsipDriver } from "./driver.js";
import * as m from "./generated/index.js";
import type { TsipWriter } from "./writer.js";

export const PARAMETERS = 3;
export const SATELLITES = 4;
const DGPS = 5;
const AGE = 6;
const DATUM = 7;
export const OUTPUT = 8;
const PULSE = 9;
const SCALE = 10;
const POSITION_FILTER = 11;
const ALTITUDE_FILTER = 12;
const CONSTELLATION = 13;
const ALTITUDE = BLIND;
const FIX_MODE = BLIND + 1;
const POLLING = BLIND + 2;

/** Platforms by dynamics code. */
const PLATFORMS = /*#__PURE__*/ new Uint8Array([LAND, LAND, SEA, AIR, STATIC, LAND]);
/** The position filter's factory values. Their meanings are unpublished. */
const FILTER_INTEGERS = /*#__PURE__*/ new Uint8Array([1, 1, 0, 6]);
const FILTER_REALS = /*#__PURE__*/ new Float32Array([0.1, 100, 1.21, 1e6]);
/** Where `kept` has 8F-4A. */
const KEPT_PULSE = 4;

export function groupOf(setting: number, knowsNmea: boolean): number {
  if (setting === s.protocol) return knowsNmea ? PROTOCOL_GROUP : 0;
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
  return setting === s.altitudeFilter ? ALTITUDE_FILTER : setting === s.constellation ? CONSTELLATION : 0;
}

export function nearest(setting: number, value: number): number {
  return setting !== s.platform ? value : value === PEDESTRIAN ? LAND : value === LAKE ? SEA : value;
}

export function requestSettings(writer: TsipWriter, group: number): void {
  if (group === PARAMETERS) writeParameters(writer, 0, -1, -1, -1, -1);
  else if (group === SATELLITES) {
    m.useSatellites.begin(writer);
    m.useSatellites.setOperation(writer, 3);
  } else if (group === DGPS) {
    m.setDgpsMode.begin(writer);
    m.setDgpsMode.setMode(writer, 255);
  } else if (group === AGE) m.requestCorrectionAge.begin(writer);
  else if (group === DATUM) m.requestCurrentDatum.begin(writer);
  else if (group === OUTPUT) m.requestIoOptions.begin(writer);
  else if (group === PULSE) m.requestPulse.begin(writer);
  else if (group === SCALE) m.requestTimeScale.begin(writer);
  else if (group === POSITION_FILTER) m.requestPositionFilter.begin(writer);
  else if (group === ALTITUDE_FILTER) m.requestAltitudeFilter.begin(writer);
  else m.requestConstellation.begin(writer);
}

export function readSettings(driver: TsipDriver, p: Message): void {
  const settings = driver.receiver.settings;
  if (m.operatingParameters.is(p)) {
    settings.saw(s.platform, PLATFORMS[m.operatingParameters.dynamics(p)]);
    settings.saw(s.elevationMask, m.operatingParameters.elevationMask(p) * DEGREES);
    settings.saw(s.signalMask, m.operatingParameters.signalMask(p));
    settings.saw(s.dopMask, m.operatingParameters.dopMask(p));
    settings.saw(s.dopSwitch, m.operatingParameters.dopSwitch(p));
  } else if (m.satelliteUse.is(p)) {
    let excluded = 0;
    for (let i = 32; i-- > 0;) excluded = 2 * excluded + (m.satelliteUse.flags(p, i) ? 1 : 0);
    if (m.satelliteUse.operation(p) === 3) settings.saw(s.excludedSatellites, excluded);
  } else if (m.dgpsMode.is(p)) {
    // "Corrected fixes only" is neither off nor the automatic mode that 1 stands for.
    settings.saw(s.dgps, m.dgpsMode.mode(p) === 1 ? 2 : m.dgpsMode.mode(p) ? 1 : 0);
  } else if (m.correctionAge.is(p)) settings.saw(s.dgpsTimeout, m.correctionAge.age(p));
  else if (m.currentDatum.is(p) || m.datum.is(p)) readDatum(settings, p as m.datum.Frame);
  else if (m.ioOptions.is(p)) readOutput(driver, p);
  else if (m.pulse.is(p)) {
    for (let i = 0; i < p.length; i++) driver.kept[KEPT_PULSE + i] = p.bytes[p.start + i];
    settings.saw(s.cableDelay, 0 - m.pulse.offset(p) * 1e9);
  } else if (m.timeScale.is(p)) settings.saw(s.pulseOnGps, +!m.timeScale.pulseOnUtc(p));
  else if (m.positionFilter.is(p)) settings.saw(s.positionFilter, m.positionFilter.enabled(p));
  else if (m.altitudeFilter.is(p)) settings.saw(s.altitudeFilter, Math.max(1, m.altitudeFilter.count(p)));
  else if (m.constellation.is(p)) settings.saw(s.constellation, m.constellation.mode(p));
}

function readDatum(settings: Settings, p: m.datum.Frame): void {
  settings.saw(s.datum, m.datum.datum(p));
  settings.saw(s.datumDx, m.datum.dx(p));
  settings.saw(s.datumDy, m.datum.dy(p));
  settings.saw(s.datumDz, m.datum.dz(p));
  settings.saw(s.datumAxis, m.datum.semiMajorAxis(p));
  settings.saw(s.datumInverseFlattening, inverseFlatteningOf(m.datum.eccentricitySquared(p)));
}

/** A wanted interval is met only with the reports that `writeOutput` chooses. */
function readOutput(driver: TsipDriver, p: m.ioOptions.Frame): void {
  const settings = driver.receiver.settings;
  const wanted = settings.wanted[s.fixInterval];
  const chosen = m.ioOptions.geodeticPosition(p) && m.ioOptions.doublePrecision(p) && m.ioOptions.enuVelocity(p);
  const interval = m.ioOptions.onRequestOnly(p) ? (wanted > 1 ? wanted : NaN) : m.ioOptions.wholeSeconds(p) ? 1 : 0.5;
  for (let i = 0; i < KEPT_PULSE; i++) driver.kept[i] = p.bytes[p.start + i];
  driver.reportsPlace = m.ioOptions.ecefPosition(p) || m.ioOptions.geodeticPosition(p) || m.ioOptions.superpackets(p);
  driver.onRequestOnly = m.ioOptions.onRequestOnly(p);
  settings.saw(s.fixInterval, chosen || isNaN(wanted) ? interval : NaN);
}

export function writeSettings(driver: TsipDriver, group: number, part: number): boolean {
  const { writer, receiver } = driver;
  const { settings, exchange } = receiver;
  if (group === SATELLITES) {
    if (!writeSatellite(writer, settings, part)) return false;
  } else if (part > 0) return false;
  else if (group === POLLING) {
    // The host does the asking, so there is nothing to send.
    exchange.pause(0);
    return true;
  } else if (group === DATUM) writeDatum(writer, settings);
  else if (group === OUTPUT) writeOutput(driver);
  else if (group === PULSE) {
    m.setPulse.begin(writer);
    for (let i = 0; i < writer.length; i++) writer.bytes[i] = driver.kept[KEPT_PULSE + i];
    m.setPulse.setOffset(writer, -settings.value(s.cableDelay) / 1e9);
  } else writeNavigation(writer, settings, group);
  driver.ask(1);
  return true;
}

/** One packet for each satellite that differs. */
function writeSatellite(writer: TsipWriter, settings: Settings, part: number): boolean {
  const wanted = settings.wanted[s.excludedSatellites];
  const differing = wanted ^ settings.actual[s.excludedSatellites];
  for (let bit = 0; bit < 32; bit++) {
    if (!((differing >> bit) & 1) || part-- > 0) continue;
    m.useSatellites.begin(writer);
    m.useSatellites.setOperation(writer, (wanted >> bit) & 1 ? 2 : 1);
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

/** Double-precision geodetic reports: the factory's are good to half a metre only, and take no datum. */
export function writeOutput(driver: TsipDriver): void {
  const { writer } = driver;
  m.setIoOptions.begin(writer);
  for (let i = 0; i < KEPT_PULSE; i++) writer.bytes[i] = driver.kept[i];
  m.setIoOptions.setEcefPosition(writer, false);
  m.setIoOptions.setEcefVelocity(writer, false);
  m.setIoOptions.setGeodeticPosition(writer, true);
  m.setIoOptions.setDoublePrecision(writer, true);
  m.setIoOptions.setEnuVelocity(writer, true);
  m.setIoOptions.setWholeSeconds(writer, true);
  m.setIoOptions.setOnRequestOnly(writer, driver.receiver.settings.value(s.fixInterval) > 1);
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
  m.setOperatingParameters.setElevationMask(w, elevation >= 0 ? elevation : -1);
  m.setOperatingParameters.setSignalMask(w, signal >= 0 ? signal : -1);
  m.setOperatingParameters.setDopMask(w, dop >= 0 ? dop : -1);
  m.setOperatingParameters.setDopSwitch(w, flat >= 0 ? flat : -1);
}

function writeNavigation(writer: TsipWriter, settings: Settings, group: number): void {
  const wanted = settings.wanted;
  if (group === PARAMETERS) {
    const dynamics = isNaN(wanted[s.platform])
      ? 0
      : Math.max(1, PLATFORMS.indexOf(nearest(s.platform, wanted[s.platform])));
    writeParameters(
      writer,
      dynamics,
      wanted[s.elevationMask] / DEGREES,
      wanted[s.signalMask],
      wanted[s.dopMask],
      wanted[s.dopSwitch],
    );
  } else if (group === DGPS) {
    m.setDgpsMode.begin(writer);
    m.setDgpsMode.setMode(writer, 2 * wanted[s.dgps]);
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
