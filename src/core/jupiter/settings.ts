/** Where each setting lies in a Jupiter's messages. */
import { DEGREES } from "../navigation/units.js";
import type { Message } from "../protocol.js";
import { LAND, USER_DATUM } from "../receiver/codes.js";
import { BLIND, LINE_GROUP, PROTOCOL_GROUP, WATCHED } from "../receiver/driver.js";
import { ACKNOWLEDGEMENT, NO_REPLY } from "../receiver/exchange.js";
import { baudIndex } from "../receiver/setting-ranges.js";
import * as s from "../receiver/setting.js";
import type { Settings } from "../receiver/settings.js";
import type { JupiterDriver } from "./driver.js";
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
const FIXES = WATCHED;
const SKIES = WATCHED + 1;

/** The user datum slot that `Receiver.setDatum` fills. */
const SLOT = 300;
const ALL_SATELLITES = 0xffffffff;

export function groupOf(setting: number, knowsNmea: boolean): number {
  if (setting === s.protocol) return knowsNmea ? PROTOCOL_GROUP : 0;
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
  // The codes of the mode in 1055 are unknown, so it cannot be read back.
  return setting === s.timingMode ? BLIND + TIMING : setting === s.surveyLength ? TIMING : 0;
}

export function nearest(setting: number, value: number): number {
  if (setting === s.elevationMask) return (Math.floor((value / DEGREES) * 1000 + 0.5) / 1000) * DEGREES;
  if (setting === s.horizontalErrorLimit || setting === s.verticalErrorLimit)
    return Math.floor(value * 100 + 0.5) / 100;
  return setting === s.datum && value === SLOT ? USER_DATUM : value;
}

export function readBackOf(group: number): number {
  if (group === DATUM) return m.geodeticPosition.id;
  return group === POWER ? m.powerManagement.id : group === TIMING ? m.timingConfiguration.id : m.userSettings.id;
}

export function readSettings(driver: JupiterDriver, message: Message): void {
  const settings = driver.receiver.settings;
  if (m.geodeticPosition.is(message)) settings.saw(s.datum, nearest(s.datum, m.geodeticPosition.datum(message)));
  else if (m.userSettings.is(message)) readUserSettings(settings, message);
  else if (m.powerManagement.is(message)) settings.saw(s.powerSaving, m.powerManagement.dutyCycle(message));
  else if (m.timingConfiguration.is(message)) {
    for (let i = 0; i < driver.timing.length; i++) driver.timing[i] = message.unsigned[message.origin + 9 + i];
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

export function writeSettings(driver: JupiterDriver, group: number, part: number): boolean {
  const { writer } = driver;
  const settings = driver.receiver.settings;
  if (group === RAW) {
    if (part > 2) return false;
    const id = part === 0 ? m.channelMeasurement.id : part === 1 ? m.ephemeris.id : m.ionosphereUtc.id;
    setRate(writer, id, settings.value(s.rawInterval), part > 0);
  } else if (group === BLIND + TIMING && part === 0) {
    driver.query(m.timingConfiguration.id);
    return true;
  } else if (part > (group === BLIND + TIMING ? 1 : 0)) return false;
  else if (group === PROTOCOL_GROUP) {
    m.selectProtocol.begin(writer);
    m.selectProtocol.setProtocol(writer, settings.value(s.protocol));
  } else if (group === LINE_GROUP) {
    m.configurePorts.begin(writer);
    m.configurePorts.setHostValid(writer, true);
    m.configurePorts.setEightBits(writer, 0, 1);
    m.configurePorts.setParity(writer, 0, settings.lineParity());
    m.configurePorts.setRate(writer, 0, baudIndex(settings.value(s.baud)) + 1);
  } else if (group === FIXES) setRate(writer, m.geodeticPosition.id, settings.value(s.fixInterval), false);
  else if (group === SKIES) setRate(writer, m.channelSummary.id, settings.value(s.skyInterval), false);
  else if (group % BLIND === TIMING) writeTiming(driver, group === TIMING ? 0 : settings.value(s.timingMode));
  else if (group === DEFINITION) writeDefinition(writer, settings);
  else writeNavigation(writer, settings, group);
  // A write that is read back goes once: a second would wear the EEPROM for nothing if only the answer was lost.
  if (group > LINE_GROUP) driver.ask(ACKNOWLEDGEMENT, group < BLIND ? 1 : 3);
  else driver.ask(NO_REPLY, 1, group === LINE_GROUP ? 200 : 4000 + driver.receiver.line.timeOf(600));
  return true;
}

function writeTiming(driver: JupiterDriver, mode: number): void {
  const { writer } = driver;
  const settings = driver.receiver.settings;
  m.configureTiming.begin(writer);
  for (let i = 0; i < driver.timing.length; i++) writer.setWord(7 + i, driver.timing[i]);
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
