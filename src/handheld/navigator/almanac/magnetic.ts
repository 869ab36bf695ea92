/** Magnetic variation by the World Magnetic Model. A receiver's own comes from a table that may be decades old. */
import { DAY } from "../../../core/navigation/calendar.js";
import type { Place } from "../../../core/navigation/geodesic.js";
import { WGS84_AXIS, WGS84_FLATTENING } from "../../../core/navigation/geodesy.js";
import { DEGREES } from "../../../core/navigation/units.js";
import { UPDATED } from "../event.js";
import type { Navigator } from "../navigator.js";
import { copyPlace } from "../places.js";
import { EPOCH, EXPIRY, HIGHEST_DEGREE, TERMS } from "./generated/magnetic-model.js";

/** The year at whose start the model expires. After that it is carried on, and its error grows by the year. */
export const MAGNETIC_MODEL_EXPIRY: number = EXPIRY;

const REFERENCE_RADIUS = 6371200;
const ECCENTRICITY_SQUARED = WGS84_FLATTENING * (2 - WGS84_FLATTENING);
const YEAR = 365.2425 * DAY;
const NUMBERS_IN_TERM = 4;
/** At a pole every way is south or north, so a place is kept this far from one. */
const FARTHEST_LATITUDE = 89.999;
/** It is worked out again after a move of so many degrees, or so many milliseconds. */
const MOVE = 0.05;
const LIFE = DAY;

function yearOf(time: number): number {
  return 1970 + time / YEAR;
}

/** Degrees by which magnetic north is east of true north, at sea level, at UTC in milliseconds. */
export function magneticVariation(place: Place, time: number): number {
  const years = yearOf(time) - EPOCH;
  const latitude = Math.max(-FARTHEST_LATITUDE, Math.min(FARTHEST_LATITUDE, place.latitude)) / DEGREES;
  const sine = Math.sin(latitude);
  const normal = WGS84_AXIS / Math.sqrt(1 - ECCENTRICITY_SQUARED * sine * sine);
  const outward = normal * Math.cos(latitude);
  const upward = normal * (1 - ECCENTRICITY_SQUARED) * sine;
  const radius = Math.sqrt(outward * outward + upward * upward);
  // The cosine and sine of the angle from the north pole, as seen from the Earth's centre.
  const polar = upward / radius;
  const equatorial = outward / radius;
  const ratio = REFERENCE_RADIUS / radius;
  let north = 0;
  let east = 0;
  let down = 0;
  // Schmidt's function of equal degree and order, its slope, and the power of the ratio that goes with them.
  let diagonal = 1;
  let diagonalSlope = 0;
  let diagonalPower = ratio * ratio;
  for (let order = 0, at = 0; order <= HIGHEST_DEGREE; order++) {
    const cosOrder = Math.cos((order * place.longitude) / DEGREES);
    const sinOrder = Math.sin((order * place.longitude) / DEGREES);
    let value = diagonal;
    let slope = diagonalSlope;
    let power = diagonalPower;
    let valueBefore = 0;
    let slopeBefore = 0;
    let root = 0;
    for (let degree = order; degree <= HIGHEST_DEGREE; degree++, at += NUMBERS_IN_TERM) {
      const g = TERMS[at] + years * TERMS[at + 2];
      const h = TERMS[at + 1] + years * TERMS[at + 3];
      const wave = power * (g * cosOrder + h * sinOrder);
      north += wave * slope;
      down -= (degree + 1) * wave * value;
      east += power * order * (g * sinOrder - h * cosOrder) * value;
      // The next degree follows from this one and the one before.
      const nextRoot = Math.sqrt((degree + 1) * (degree + 1) - order * order);
      const nextValue = ((2 * degree + 1) * polar * value - root * valueBefore) / nextRoot;
      const nextSlope = ((2 * degree + 1) * (polar * slope - equatorial * value) - root * slopeBefore) / nextRoot;
      valueBefore = value;
      slopeBefore = slope;
      value = nextValue;
      slope = nextSlope;
      root = nextRoot;
      power *= ratio;
    }
    const factor = order === 0 ? 1 : Math.sqrt((2 * order + 1) / (2 * order + 2));
    diagonalSlope = factor * (equatorial * diagonalSlope + polar * diagonal);
    diagonal *= factor * equatorial;
    diagonalPower *= ratio;
  }
  // The vertical at the place does not point at the Earth's centre.
  const tilt = Math.atan2(upward, outward) - latitude;
  return Math.atan2(east / equatorial, north * Math.cos(tilt) - down * Math.sin(tilt)) * DEGREES;
}

/** Keeps `Navigator.variation` up to date. */
export class MagneticCompass {
  private readonly navigator: Navigator;
  private readonly place = { latitude: NaN, longitude: NaN };
  private time = NaN;
  private isDue = false;

  constructor(navigator: Navigator) {
    this.navigator = navigator;
    navigator.listen(this);
  }

  /** @internal */
  onEvent(code: number): void {
    const { navigator, place } = this;
    if (code !== UPDATED || !navigator.here.current) return;
    const moved =
      Math.abs(navigator.here.latitude - place.latitude) + Math.abs(navigator.here.longitude - place.longitude);
    this.isDue = !(moved < MOVE) || Math.abs(this.date() - this.time) > LIFE;
  }

  /** @internal */
  step(): boolean {
    if (!this.isDue) return false;
    this.isDue = false;
    this.time = this.date();
    copyPlace(this.place, this.navigator.here);
    this.navigator.variation = magneticVariation(this.place, this.time);
    return true;
  }

  /** A receiver that gives no date is taken to be in the middle of the model's years. */
  private date(): number {
    return this.navigator.time() || YEAR * ((EPOCH + EXPIRY) / 2 - 1970);
  }
}
