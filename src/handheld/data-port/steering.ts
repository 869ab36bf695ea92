/** The sentences for an autopilot, a radio or a plotter. Without a fix or a destination they say so, and have no figures. */
import * as Char from "../../core/characters.js";
import { dateOf } from "../../core/navigation/calendar.js";
import { DEAD_RECKONED, DIFFERENTIAL, FIX_3D, SIMULATED } from "../../core/navigation/fix.js";
import { KNOT } from "../../core/navigation/units.js";
import { constant } from "../constant.js";
import { label } from "../display/label.js";
import type { Navigator } from "../navigator/navigator.js";
import * as preference from "../navigator/preference.js";
import { escapedLength, type Sentence } from "./sentence.js";

/** In the order of the bits of `preference.sentences`. */
export const STEERING_STARTS = label("$GPRMC|$GPGGA|$GPRMB|$GPAPB|$GPXTE|$GPBOD|$GPBWC");

/** `origin` is the name of the point that the leg starts at, which is empty if it has none. */
type Writer = (sentence: Sentence, navigator: Navigator, origin: Uint8Array) => void;

const NAUTICAL_MILE = 1852;
/** What NMEA allows: miles off the line and to go, and knots. */
const LARGEST_ERROR = 9.99;
const LARGEST_RANGE = 999.9;
const LARGEST_DISTANCE = 9999.9;
const LARGEST_SPEED = 999.9;
/** The letters that the longest of these sentences have left for names. */
const NAME_ROOM = 12;
/** Decimals of a minute: 0.2 m for the boat, and 2 m for its destination. */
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

/** The miles off the line, and the side to steer to. */
function crossTrack(sentence: Sentence, navigator: Navigator, decimals: number): void {
  const metres = navigator.guidance.crossTrack || 0;
  sentence
    .number(Math.min(LARGEST_ERROR, Math.abs(metres) / NAUTICAL_MILE), decimals)
    .letter(metres > 0 ? Char.L : Char.R);
}

/** The course of the line. A line too short to have one is taken to point at the destination. */
function courseOf(navigator: Navigator): number {
  return isNaN(navigator.guidance.course) ? navigator.guidance.bearing : navigator.guidance.course;
}

/** From the owner's north. */
function ownersBearing(sentence: Sentence, navigator: Navigator, degrees: number): void {
  const isMagnetic =
    navigator.settings.get(preference.north) === preference.MAGNETIC_NORTH && !isNaN(navigator.variation);
  sentence.bearing(isMagnetic ? degrees - navigator.variation : degrees, isMagnetic ? Char.M : Char.T);
}

function bothBearings(sentence: Sentence, navigator: Navigator, degrees: number): void {
  sentence.bearing(degrees, Char.T).bearing(degrees - navigator.variation, Char.M);
}

function rmc(sentence: Sentence, navigator: Navigator): void {
  const { here, variation } = navigator;
  const hasFix = isFresh(navigator);
  const date = dateOf(hasFix ? navigator.receiver.fix.time : navigator.time());
  const dayFirst = 10000 * (date % 100) + 100 * (Math.floor(date / 100) % 100) + (Math.floor(date / 10000) % 100);
  sentence.time(timeOf(navigator)).letter(flag(isValid(navigator)));
  if (!hasFix) return void sentence.empty(6).number(dayFirst, 0, 6).empty(2).letter(NO_MODE);
  sentence
    .place(here, FINE)
    .number(here.speed / KNOT, 1)
    .angle(here.course)
    .number(dayFirst, 0, 6);
  if (isNaN(variation)) sentence.empty(2);
  else sentence.number(Math.abs(variation), 1).letter(variation < 0 ? Char.W : Char.E);
  sentence.letter(modeOf(navigator));
}

function gga(sentence: Sentence, navigator: Navigator): void {
  const fix = navigator.receiver.fix;
  sentence.time(timeOf(navigator));
  if (!isFresh(navigator)) return void sentence.empty(4).number(0).number(0, 0, 2).empty(7);
  // Where sea level is not known, the ellipsoid stands in for it.
  const knowsSea = !isNaN(fix.altitude);
  const altitude = knowsSea ? fix.altitude : fix.height;
  const isSolid = fix.mode === FIX_3D && Math.abs(altitude) < 1e5;
  sentence
    .place(navigator.here, FINE)
    .number(qualityOf(navigator))
    .number(fix.satellitesUsed % 100, 0, 2);
  sentence
    .number(Math.min(99, fix.hdop), 1)
    .number(isSolid ? altitude : NaN, 1)
    .letter(Char.M);
  sentence
    .number(knowsSea ? fix.geoidSeparation % 1000 : 0, 1)
    .letter(Char.M)
    .empty(2);
}

function rmb(sentence: Sentence, navigator: Navigator, origin: Uint8Array): void {
  const guidance = navigator.guidance;
  if (!canSteer(navigator)) return void sentence.letter(INVALID).empty(11).letter(INVALID).letter(NO_MODE);
  const miles = Math.min(LARGEST_RANGE, guidance.distance / NAUTICAL_MILE);
  const knots = Math.max(-LARGEST_SPEED, Math.min(LARGEST_SPEED, guidance.closingSpeed / KNOT));
  const hasRoom = escapedLength(origin) + escapedLength(guidance.destination.name) <= NAME_ROOM;
  crossTrack(sentence.letter(VALID), navigator, COARSE);
  sentence.name(origin, hasRoom ? NAME_ROOM : 0).name(guidance.destination.name, NAME_ROOM);
  sentence
    .place(guidance.destination, COARSE)
    .number(miles, miles < 99.99 ? 2 : 1)
    .angle(guidance.bearing);
  sentence.number(knots, 1).letter(flag(guidance.arrived)).letter(modeOf(navigator));
}

function apb(sentence: Sentence, navigator: Navigator): void {
  const guidance = navigator.guidance;
  sentence.letter(flag(canSteer(navigator))).letter(flag(canSteer(navigator)));
  if (!canSteer(navigator))
    return void sentence.empty(2).letter(Char.N).letter(INVALID).letter(INVALID).empty(7).letter(NO_MODE);
  crossTrack(sentence, navigator, FINE);
  sentence.letter(Char.N).letter(flag(guidance.arrived)).letter(flag(guidance.passed));
  ownersBearing(sentence, navigator, courseOf(navigator));
  sentence.name(guidance.destination.name, NAME_ROOM);
  // The bearing from here is also the heading to steer.
  ownersBearing(sentence, navigator, guidance.bearing);
  ownersBearing(sentence, navigator, guidance.bearing);
  sentence.letter(modeOf(navigator));
}

function xte(sentence: Sentence, navigator: Navigator): void {
  sentence.letter(flag(canSteer(navigator))).letter(flag(canSteer(navigator)));
  if (canSteer(navigator)) crossTrack(sentence, navigator, FINE);
  else sentence.empty(2);
  sentence.letter(Char.N).letter(canSteer(navigator) ? modeOf(navigator) : NO_MODE);
}

/** It has no field that says invalid, so it is left empty. */
function bod(sentence: Sentence, navigator: Navigator, origin: Uint8Array): void {
  bothBearings(sentence, navigator, canSteer(navigator) ? courseOf(navigator) : NaN);
  if (canSteer(navigator)) sentence.name(navigator.guidance.destination.name, NAME_ROOM).name(origin, NAME_ROOM);
  else sentence.empty(2);
}

function bwc(sentence: Sentence, navigator: Navigator): void {
  const guidance = navigator.guidance;
  const miles = Math.min(LARGEST_DISTANCE, guidance.distance / NAUTICAL_MILE);
  sentence.time(timeOf(navigator));
  if (!canSteer(navigator)) {
    bothBearings(sentence.empty(4), navigator, NaN);
    return void sentence.empty().letter(Char.N).empty().letter(NO_MODE);
  }
  bothBearings(sentence.place(guidance.destination, COARSE), navigator, guidance.bearing);
  sentence.number(miles, miles < 999.99 ? 2 : 1).letter(Char.N);
  sentence.name(guidance.destination.name, NAME_ROOM).letter(modeOf(navigator));
}

/** Each adds its fields to a sentence that has been begun. */
export const STEERING_WRITERS: readonly Writer[] = constant([rmc, gga, rmb, apb, xte, bod, bwc]);
