/** The sentences for an autopilot, a radio or a plotter. Without a fix or a destination they say so, and have no figures. */
import * as Char from "../../core/characters.js";
import { dateOf } from "../../core/navigation/calendar.js";
import { DEAD_RECKONED, DIFFERENTIAL, FIX_3D, SIMULATED } from "../../core/navigation/fix.js";
import { KNOT } from "../../core/navigation/units.js";
import { constant } from "../constant.js";
import { label, type Label } from "../display/label.js";
import type { Navigator } from "../navigator/navigator.js";
import * as preference from "../navigator/preference.js";
import { NAUTICAL_MILE, writeCrossTrack, type Direction, type Phrases } from "./phrases.js";
import type { Sentence } from "./sentence.js";

/** Adds the fields to a sentence that has been begun. */
type Writer = (sentence: Sentence, navigator: Navigator, phrases: Phrases) => void;

/** What NMEA allows: miles to go, and knots. */
const LARGEST_RANGE = 999.9;
const LARGEST_DISTANCE = 9999.9;
const LARGEST_SPEED = 999.9;
/** Decimals of a mile off the line. RMB has no room for the fourth. */
const FINE = 4;
const COARSE = 3;

/** In milliseconds. It allows for a receiver that reports every two seconds. */
const OLDEST_FIX = 2500;

const VALID = Char.A;
const INVALID = Char.V;
const NO_MODE = Char.N;
/** GGA's qualities. */
const GPS_FIX = 1;
const DGPS_FIX = 2;
const ESTIMATED_FIX = 6;
const SIMULATED_FIX = 8;
/** By those, the letter for the mode. */
const MODES = label("NADAAAEAS");

function qualityOf(navigator: Navigator): number {
  const status = navigator.receiver.fix.status;
  if (status === DIFFERENTIAL) return DGPS_FIX;
  if (status === DEAD_RECKONED) return ESTIMATED_FIX;
  return status === SIMULATED ? SIMULATED_FIX : GPS_FIX;
}

function modeOf(navigator: Navigator): number {
  return MODES[1 + qualityOf(navigator)];
}

/** @inline */
function flag(isSo: boolean): number {
  return isSo ? VALID : INVALID;
}

/** A receiver that falls silent or sends strays still has a fix for some seconds, and its first fix may be a stray. */
export function isFresh(navigator: Navigator): boolean {
  const here = navigator.here;
  return navigator.hasFix() && here.settled && navigator.receiver.now - here.fixedAt < OLDEST_FIX;
}

/** A fix that is only an estimate must not be called valid. */
function isValid(navigator: Navigator): boolean {
  return isFresh(navigator) && navigator.receiver.fix.status !== DEAD_RECKONED;
}

function canSteer(navigator: Navigator): boolean {
  return isValid(navigator) && !isNaN(navigator.guidance.distance);
}

/** The time of the place, or of the present if there is none. */
function timeOf(navigator: Navigator): number {
  const fix = navigator.receiver.fix;
  return isFresh(navigator) ? fix.time || 1000 * fix.timeOfDay : navigator.time();
}

/** The course of the line. A line too short to have one is taken to point at the destination. */
function courseOf(navigator: Navigator): number {
  return isNaN(navigator.guidance.course) ? navigator.guidance.bearing : navigator.guidance.course;
}

/** From the owner's north. */
function ownersBearing(sentence: Sentence, navigator: Navigator, direction: Direction, degrees: number): void {
  const { settings, variation } = navigator;
  const isMagnetic = settings.get(preference.north) === preference.MAGNETIC_NORTH && !isNaN(variation);
  if (isMagnetic) sentence.add(direction.fromMagnetic.of(degrees - variation)).letter(Char.M);
  else sentence.add(direction.fromTrue.of(degrees)).letter(Char.T);
}

function bothBearings(sentence: Sentence, navigator: Navigator, direction: Direction, degrees: number): void {
  sentence.add(direction.fromTrue.of(degrees)).letter(Char.T);
  sentence.add(direction.fromMagnetic.of(degrees - navigator.variation)).letter(Char.M);
}

function rmc(sentence: Sentence, navigator: Navigator, phrases: Phrases): void {
  const { here, variation } = navigator;
  const hasFix = isFresh(navigator);
  const date = phrases.date.of(dateOf(hasFix ? navigator.receiver.fix.time : navigator.time()));
  sentence.add(phrases.time.of(timeOf(navigator))).letter(flag(isValid(navigator)));
  if (!hasFix) return void sentence.empty(6).add(date).empty(2).letter(NO_MODE);
  sentence.add(phrases.boat.of(here.latitude, here.longitude));
  sentence.number(here.speed / KNOT, 1).angle(here.course);
  sentence.add(date).add(phrases.variation.of(variation)).letter(modeOf(navigator));
}

function gga(sentence: Sentence, navigator: Navigator, phrases: Phrases): void {
  const { here } = navigator;
  const fix = navigator.receiver.fix;
  sentence.add(phrases.time.of(timeOf(navigator)));
  if (!isFresh(navigator)) return void sentence.empty(4).number(0).number(0, 0, 2).empty(7);
  // Where sea level is not known, the ellipsoid stands in for it.
  const knowsSea = !isNaN(fix.altitude);
  const altitude = knowsSea ? fix.altitude : fix.height;
  const isSolid = fix.mode === FIX_3D && Math.abs(altitude) < 1e5;
  sentence.add(phrases.boat.of(here.latitude, here.longitude)).letter(Char.ZERO + qualityOf(navigator));
  sentence.add(phrases.satellites.of(fix.satellitesUsed % 100)).number(Math.min(99, fix.hdop), 1);
  sentence.number(isSolid ? altitude : NaN, 1).letter(Char.M);
  sentence.add(phrases.geoid.of(knowsSea ? fix.geoidSeparation % 1000 : 0));
}

function rmb(sentence: Sentence, navigator: Navigator, phrases: Phrases): void {
  const { guidance } = navigator;
  const { latitude, longitude } = guidance.destination;
  if (!canSteer(navigator)) return void sentence.letter(INVALID).empty(11).letter(INVALID).letter(NO_MODE);
  const miles = Math.min(LARGEST_RANGE, guidance.distance / NAUTICAL_MILE);
  const knots = Math.max(-LARGEST_SPEED, Math.min(LARGEST_SPEED, guidance.closingSpeed / KNOT));
  writeCrossTrack(sentence.letter(VALID), guidance.crossTrack || 0, COARSE);
  sentence.add(phrases.bothNames).add(phrases.destination.of(latitude, longitude));
  sentence.add(phrases.miles.of(miles, miles < 99.99 ? 2 : 1)).add(phrases.bearing.fromTrue.of(guidance.bearing));
  sentence.number(knots, 1).letter(flag(guidance.arrived)).letter(modeOf(navigator));
}

function apb(sentence: Sentence, navigator: Navigator, phrases: Phrases): void {
  const { guidance } = navigator;
  const steers = canSteer(navigator);
  sentence.letter(flag(steers)).letter(flag(steers));
  if (!steers) return void sentence.empty(2).letter(Char.N).letter(INVALID).letter(INVALID).empty(7).letter(NO_MODE);
  sentence.add(phrases.crossTrack.of(guidance.crossTrack || 0, FINE));
  sentence.letter(Char.N).letter(flag(guidance.arrived)).letter(flag(guidance.passed));
  ownersBearing(sentence, navigator, phrases.course, courseOf(navigator));
  sentence.add(phrases.destinationName);
  // The bearing from here is also the heading to steer.
  ownersBearing(sentence, navigator, phrases.bearing, guidance.bearing);
  ownersBearing(sentence, navigator, phrases.bearing, guidance.bearing);
  sentence.letter(modeOf(navigator));
}

function xte(sentence: Sentence, navigator: Navigator, phrases: Phrases): void {
  const steers = canSteer(navigator);
  sentence.letter(flag(steers)).letter(flag(steers));
  if (steers) sentence.add(phrases.crossTrack.of(navigator.guidance.crossTrack || 0, FINE));
  else sentence.empty(2);
  sentence.letter(Char.N).letter(steers ? modeOf(navigator) : NO_MODE);
}

/** It has no field that says invalid, so it is left empty. */
function bod(sentence: Sentence, navigator: Navigator, phrases: Phrases): void {
  const steers = canSteer(navigator);
  bothBearings(sentence, navigator, phrases.course, steers ? courseOf(navigator) : NaN);
  if (steers) sentence.add(phrases.destinationName).add(phrases.originName);
  else sentence.empty(2);
}

function bwc(sentence: Sentence, navigator: Navigator, phrases: Phrases): void {
  const { guidance } = navigator;
  const { latitude, longitude } = guidance.destination;
  const miles = Math.min(LARGEST_DISTANCE, guidance.distance / NAUTICAL_MILE);
  sentence.add(phrases.time.of(timeOf(navigator)));
  if (!canSteer(navigator)) {
    bothBearings(sentence.empty(4), navigator, phrases.bearing, NaN);
    return void sentence.empty().letter(Char.N).empty().letter(NO_MODE);
  }
  sentence.add(phrases.destination.of(latitude, longitude));
  bothBearings(sentence, navigator, phrases.bearing, guidance.bearing);
  sentence.add(phrases.miles.of(miles, miles < 999.99 ? 2 : 1)).letter(Char.N);
  sentence.add(phrases.destinationName).letter(modeOf(navigator));
}

/*#__NO_SIDE_EFFECTS__*/
function kind(address: string, write: Writer): { readonly address: Label; readonly write: Writer } {
  return constant({ address: label(address), write });
}

/** In the order of the bits of `preference.sentences`. */
export const STEERING = constant([
  kind("GPRMC", rmc),
  kind("GPGGA", gga),
  kind("GPRMB", rmb),
  kind("GPAPB", apb),
  kind("GPXTE", xte),
  kind("GPBOD", bod),
  kind("GPBWC", bwc),
]);
