/** Where each setting lies in a Jupiter's messages. */
import { DEGREES } from "../navigation/units.js";
import type { Message } from "../protocol.js";
import { LAND, USER_DATUM } from "../receiver/codes.js";
import { BLIND, LINE_GROUP, NO_GROUP, PROTOCOL_GROUP, WATCHED } from "../receiver/driver.js";
import type { Line } from "../receiver/link/line.js";
import { baudIndex } from "../receiver/settings/setting-ranges.js";
import * as s from "../receiver/settings/setting.js";
import type { Settings } from "../receiver/settings/settings.js";
import { CONNECT } from "./frame.js";
import * as m from "./generated/index.js";
import type { JupiterWriter } from "./writer.js";

const MASK = 3;
const PLATFORM = 4;
const CANDIDATES = 5;
const DGPS = 6;
const CRITERIA = 7;
const COLD_START = 8;
const OPTIONS = 9;
const DATUM = 10;
const POWER = 11;
const TIMING = 12;
const DEFINITION = BLIND;
const ALTITUDE = BLIND + 1;
const RAW = BLIND + 2;
/** The codes of the mode in 1055 are unknown, so it cannot be read back. */
export const TIMING_MODE = BLIND + 3;
const FIXES = WATCHED;
const SKIES = WATCHED + 1;

/** The user datum slot that `Receiver.setDatum` fills. */
const SLOT = 300;
/** The words that 1055 and 1255 share, and where they begin in each. */
export const TIMING_WORDS = 15;
const TIMING_REPORTED = 9;
const TIMING_WRITTEN = 7;
const KEEP_MODE = 0;
/** The ranges come at the interval, and the others when they change. */
const RAW_REPORTS = /*#__PURE__*/ new Uint16Array([m.channelMeasurement.id, m.ephemeris.id, m.ionosphereUtc.id]);
const ALL_SATELLITES = 0xffffffff;

export function groupOf(setting: number, knowsNmea: boolean): number {
  if (setting === s.protocol) return knowsNmea ? PROTOCOL_GROUP : NO_GROUP;
  if (setting <= s.parity) return LINE_GROUP;
  if (setting === s.elevationMask) return MASK;
  if (setting === s.platform) return PLATFORM;
  if (setting === s.excludedSatellites) return CANDIDATES;
  if (setting <= s.dgpsTimeout) return DGPS;
  if (setting <= s.datumInverseFlattening) return DEFINITION;
  if (setting === s.datum) return DATUM;
  if (setting === s.fixInterval) return FIXES;
  if (setting === s.skyInterval) return SKIES;
  if (setting === s.altitude) return ALTITUDE;
  if (setting <= s.pulseOnGps) return TIMING;
  if (setting <= s.verticalErrorLimit) return CRITERIA;
  if (setting <= s.coldStartTimeout) return COLD_START;
  if (setting === s.powerSaving) return POWER;
  if (setting <= s.flawlessOnly) return OPTIONS;
  if (setting === s.rawInterval) return RAW;
  if (setting === s.timingMode) return TIMING_MODE;
  return setting === s.surveyLength ? TIMING : NO_GROUP;
}

export function nearest(setting: number, value: number): number {
  if (setting === s.fixInterval && value < 1) return NaN;
  if (setting === s.elevationMask) return (Math.floor((value / DEGREES) * 1000 + 0.5) / 1000) * DEGREES;
  if (setting === s.horizontalErrorLimit || setting === s.verticalErrorLimit)
    return Math.floor(value * 100 + 0.5) / 100;
  return setting === s.datum && value === SLOT ? USER_DATUM : value;
}

export function readBackOf(group: number): number {
  if (group === DATUM) return m.geodeticPosition.id;
  if (group === POWER) return m.powerManagement.id;
  return group === TIMING ? m.timingConfiguration.id : m.userSettings.id;
}

export function readSettings(settings: Settings, timing: Uint16Array, message: Message): void {
  if (m.geodeticPosition.is(message)) settings.saw(s.datum, nearest(s.datum, m.geodeticPosition.datum(message)));
  else if (m.userSettings.is(message)) readUserSettings(settings, message);
  else if (m.powerManagement.is(message)) settings.saw(s.powerSaving, m.powerManagement.dutyCycle(message));
  else if (m.timingConfiguration.is(message)) {
    for (let i = 0; i < timing.length; i++) timing[i] = message.unsigned[message.origin + TIMING_REPORTED + i];
    settings.saw(s.cableDelay, m.timingConfiguration.cableDelay(message));
    settings.saw(s.pulseOnGps, +m.timingConfiguration.alignedToGps(message));
    settings.saw(s.surveyLength, m.timingConfiguration.surveyLength(message));
  }
}

function readUserSettings(settings: Settings, frame: m.userSettings.Frame): void {
  settings.saw(s.elevationMask, m.userSettings.elevationMask(frame) * DEGREES);
  settings.saw(s.platform, m.userSettings.platform(frame) || LAND);
  settings.saw(s.excludedSatellites, ALL_SATELLITES - m.userSettings.candidates(frame));
  settings.saw(s.dgps, +!m.userSettings.dgpsDisabled(frame));
  settings.saw(s.dgpsTimeout, m.userSettings.dgpsTimeout(frame));
  settings.saw(s.require3d, +m.userSettings.require3d(frame));
  settings.saw(s.requireDgps, +m.userSettings.requireDgps(frame));
  settings.saw(s.fewestSatellites, m.userSettings.fewestSatellites(frame));
  settings.saw(s.horizontalErrorLimit, m.userSettings.horizontalErrorLimit(frame));
  settings.saw(s.verticalErrorLimit, m.userSettings.verticalErrorLimit(frame));
  settings.saw(s.coldStart, +!m.userSettings.coldStartDisabled(frame));
  settings.saw(s.coldStartTimeout, m.userSettings.coldStartTimeout(frame));
  settings.saw(s.heldAltitude, +!m.userSettings.heldAltitudeDisabled(frame));
  settings.saw(s.trackSmoothing, +!m.userSettings.trackSmoothingDisabled(frame));
  settings.saw(s.pinning, +!m.userSettings.pinningDisabled(frame));
  settings.saw(s.flawlessOnly, +m.userSettings.flawlessMeasurementsOnly(frame));
}

function setRate(writer: JupiterWriter, id: number, interval: number, onUpdate: boolean): void {
  if (interval === 0) return writer.disconnect(id);
  writer.log(id, onUpdate ? 0 : interval, onUpdate);
  writer.flags |= CONNECT;
}

/** Puts one part of a group in the writer. False if there is no such part. */
export function writeSettings(
  writer: JupiterWriter,
  settings: Settings,
  line: Line,
  timing: Uint16Array,
  group: number,
  part: number,
): boolean {
  if (group === RAW) return writeRaw(writer, settings.value(s.rawInterval), part);
  if (part > (group === TIMING_MODE ? 1 : 0)) return false;
  if (group === PROTOCOL_GROUP) {
    m.selectProtocol.begin(writer);
    m.selectProtocol.setProtocol(writer, settings.value(s.protocol));
  } else if (group === LINE_GROUP) {
    m.configurePorts.begin(writer);
    m.configurePorts.setHostValid(writer, true);
    m.configurePorts.setEightBits(writer, 0, 1);
    m.configurePorts.setParity(writer, 0, settings.parityFor(line));
    m.configurePorts.setRate(writer, 0, baudIndex(settings.value(s.baud)) + 1);
  } else if (group === FIXES) setRate(writer, m.geodeticPosition.id, settings.value(s.fixInterval), false);
  else if (group === SKIES) setRate(writer, m.channelSummary.id, settings.value(s.skyInterval), false);
  else if (group === TIMING) writeTiming(writer, settings, timing, KEEP_MODE);
  else if (group === TIMING_MODE) writeTiming(writer, settings, timing, settings.value(s.timingMode));
  else if (group === DEFINITION) writeDefinition(writer, settings);
  else writeNavigation(writer, settings, group);
  return true;
}

function writeRaw(writer: JupiterWriter, interval: number, part: number): boolean {
  if (part >= RAW_REPORTS.length) return false;
  const id = RAW_REPORTS[part];
  setRate(writer, id, interval, id !== m.channelMeasurement.id);
  return true;
}

function writeTiming(writer: JupiterWriter, settings: Settings, timing: Uint16Array, mode: number): void {
  m.configureTiming.begin(writer);
  for (let i = 0; i < timing.length; i++) writer.setWord(TIMING_WRITTEN + i, timing[i]);
  m.configureTiming.setMode(writer, mode);
  m.configureTiming.setCableDelay(writer, settings.value(s.cableDelay));
  m.configureTiming.setAlignedToGps(writer, settings.value(s.pulseOnGps) > 0);
  m.configureTiming.setSurveyLength(writer, settings.value(s.surveyLength));
}

function writeDefinition(writer: JupiterWriter, settings: Settings): void {
  const axis = Math.floor(settings.value(s.datumAxis) * 1e4 + 0.5);
  const flattening = Math.floor(settings.value(s.datumInverseFlattening) * 1e9 + 0.5);
  m.defineDatum.begin(writer);
  m.defineDatum.setDatum(writer, SLOT);
  m.defineDatum.setSemiMajorAxis(writer, Math.floor(axis / 1e4));
  m.defineDatum.setSemiMajorAxisFraction(writer, (axis % 1e4) / 1e4);
  m.defineDatum.setInverseFlattening(writer, Math.floor(flattening / 1e9));
  m.defineDatum.setInverseFlatteningFraction(writer, (flattening % 1e9) / 1e9);
  m.defineDatum.setDx(writer, settings.value(s.datumDx));
  m.defineDatum.setDy(writer, settings.value(s.datumDy));
  m.defineDatum.setDz(writer, settings.value(s.datumDz));
}

function writeNavigation(writer: JupiterWriter, settings: Settings, group: number): void {
  if (group === MASK) {
    m.elevationMask.begin(writer);
    m.elevationMask.setAngle(writer, settings.value(s.elevationMask) / DEGREES);
  } else if (group === PLATFORM) {
    m.selectPlatform.begin(writer);
    m.selectPlatform.setPlatform(writer, settings.value(s.platform));
  } else if (group === CANDIDATES) {
    m.candidateSatellites.begin(writer);
    m.candidateSatellites.setCandidates(writer, ALL_SATELLITES - settings.value(s.excludedSatellites));
    m.candidateSatellites.setStore(writer, true);
  } else if (group === DGPS) {
    m.dgpsControl.begin(writer);
    m.dgpsControl.setDisabled(writer, !settings.value(s.dgps));
    m.dgpsControl.setTimeout(writer, settings.value(s.dgpsTimeout));
  } else if (group === CRITERIA) {
    m.validityCriteria.begin(writer);
    m.validityCriteria.setRequire3d(writer, settings.value(s.require3d) > 0);
    m.validityCriteria.setRequireDgps(writer, settings.value(s.requireDgps) > 0);
    m.validityCriteria.setFewestSatellites(writer, settings.value(s.fewestSatellites));
    m.validityCriteria.setHorizontalErrorLimit(writer, settings.value(s.horizontalErrorLimit));
    m.validityCriteria.setVerticalErrorLimit(writer, settings.value(s.verticalErrorLimit));
  } else if (group === COLD_START) {
    m.coldStartControl.begin(writer);
    m.coldStartControl.setDisabled(writer, !settings.value(s.coldStart));
    m.coldStartControl.setTimeout(writer, settings.value(s.coldStartTimeout));
  } else if (group === OPTIONS) {
    m.navigationOptions.begin(writer);
    m.navigationOptions.setHeldAltitudeDisabled(writer, !settings.value(s.heldAltitude));
    m.navigationOptions.setTrackSmoothingDisabled(writer, !settings.value(s.trackSmoothing));
    m.navigationOptions.setPinningDisabled(writer, !settings.value(s.pinning));
    m.navigationOptions.setFlawlessMeasurementsOnly(writer, settings.value(s.flawlessOnly) > 0);
  } else if (group === DATUM) {
    m.selectDatum.begin(writer);
    m.selectDatum.setDatum(writer, settings.value(s.datum) === USER_DATUM ? SLOT : settings.value(s.datum));
  } else if (group === POWER) {
    m.managePower.begin(writer);
    m.managePower.setDutyCycle(writer, settings.value(s.powerSaving));
  } else {
    // It is sent again after each restart, so it need not go into the EEPROM.
    m.userAltitude.begin(writer);
    m.userAltitude.setForce(writer, true);
    m.userAltitude.setStoreInRam(writer, true);
    m.userAltitude.setAltitude(writer, settings.value(s.altitude));
  }
}
