/** The sun's rising and setting, and the moon's phase, by the short series of the Astronomical Almanac. */
import { DAY } from "../../../core/navigation/calendar.js";
import type { Place } from "../../../core/navigation/geodesic.js";
import { compass, DEGREES } from "../../../core/navigation/units.js";
import { turnBetween } from "../legs.js";

/** Noon on 2000-01-01, from which the series count their days. */
const J2000 = 946728000000;
const OBLIQUITY = 23.436;
/** Degrees below the horizon at which the middle of the sun is when its top is seen to touch it. */
const HORIZON = -0.833;
const PER_DEGREE = DAY / 360;

export interface SunTimes {
  /** UTC in milliseconds. Each is NaN on a day when the sun does not cross the horizon. */
  rise: number;
  set: number;
  /** In seconds. It is a whole day under the midnight sun, and 0 in the polar night. */
  daylight: number;
}

function sine(degrees: number): number {
  return Math.sin(compass(degrees) / DEGREES);
}

function sunAnomaly(days: number): number {
  return 357.529 + 0.98560028 * days;
}

function sunMeanLongitude(days: number): number {
  return 280.459 + 0.98564736 * days;
}

function sunLongitude(days: number): number {
  return sunMeanLongitude(days) + 1.915 * sine(sunAnomaly(days)) + 0.02 * sine(2 * sunAnomaly(days));
}

/** Degrees by which the sun is west of a meridian. */
function hourAngle(time: number, longitude: number): number {
  const days = (time - J2000) / DAY;
  const ecliptic = sunLongitude(days);
  const ascension = Math.atan2(sine(OBLIQUITY + 90) * sine(ecliptic), sine(ecliptic + 90)) * DEGREES;
  return turnBetween(ascension, 360 * days + sunMeanLongitude(days) + longitude);
}

/** The cosine of the hour angle at which the sun is on the horizon. Beyond 1 either way, it never is. */
function horizonCosine(time: number, latitude: number): number {
  const declination = sine(OBLIQUITY) * sine(sunLongitude((time - J2000) / DAY));
  const across = sine(latitude + 90) * Math.sqrt(1 - declination * declination);
  return (sine(HORIZON) - sine(latitude) * declination) / Math.max(across, 1 / 1e9);
}

/** `side` is -1 for the morning and 1 for the evening. The sun moves meanwhile, so the time is found three times over. */
function crossing(place: Place, noon: number, side: number): number {
  let time = noon;
  for (let pass = 0; pass < 3; pass++) {
    const cosine = horizonCosine(time, place.latitude);
    if (!(Math.abs(cosine) <= 1)) return NaN;
    const wanted = side * Math.acos(cosine) * DEGREES;
    const reached = (time - noon) / PER_DEGREE;
    time += PER_DEGREE * (wanted - reached - turnBetween(reached, hourAngle(time, place.longitude)));
  }
  return time;
}

/** At sea level, for the day whose noon is nearest to `near`, which is UTC in milliseconds. */
export function sunTimes(out: SunTimes, place: Place, near: number): void {
  const noon = near - PER_DEGREE * hourAngle(near, place.longitude);
  out.rise = crossing(place, noon, -1);
  out.set = crossing(place, noon, 1);
  out.daylight = (out.set - out.rise) / 1000;
  if (isNaN(out.daylight) && !isNaN(noon)) out.daylight = horizonCosine(noon, place.latitude) < 0 ? DAY / 1000 : 0;
}

/** From 0 at new moon, through 0.5 at full moon, to 1. */
export function moonPhase(time: number): number {
  const days = (time - J2000) / DAY;
  const elongation = 297.85 + 12.19074912 * days;
  const anomaly = 134.963 + 13.06499295 * days;
  const corrections =
    6.289 * sine(anomaly) -
    2.1 * sine(sunAnomaly(days)) +
    1.274 * sine(2 * elongation - anomaly) +
    0.658 * sine(2 * elongation) +
    0.214 * sine(2 * anomaly);
  return compass(elongation + corrections) / 360;
}

/** The part of the moon's face that is lit in a phase, from 0 to 1. */
export function moonLight(phase: number): number {
  return (1 - Math.cos(2 * Math.PI * phase)) / 2;
}
