/** The standard NMEA 2.01 sentences, as both makes send them. */
import { dateOf, DAY } from "../core/navigation/calendar.js";
import { KNOT } from "../core/navigation/units.js";
import type { Values } from "../messages/index.js";
import type { Navigator, Solution } from "./navigator.js";
import { GEOID_SEPARATION } from "./world.js";

/** The fields of each sentence of one kind that a solution gives. */
export function sentencesOf(
  name: string,
  navigator: Navigator,
  solution: Solution,
  valid: boolean,
  now: number,
): Values[] {
  const { latitude, longitude, course, used } = solution;
  const { utc, leaping } = navigator.clock(solution.time);
  const { pdop, hdop, vdop } = navigator.dilution;
  const time = (utc % DAY) / 1000 + Number(leaping);
  const speed = solution.speed / KNOT;
  if (name === "rmc")
    return [
      { time, status: valid ? "A" : "V", latitude, longitude, speed, course, date: dateOf(utc), magneticVariation: 0 },
    ];
  if (name === "vtg") return valid ? [{ course, magneticCourse: course, speed, speedKmh: 3.6 * solution.speed }] : [];
  if (name === "gsa")
    return [
      valid ? { selection: "A", mode: solution.dimension, prn: used, pdop, hdop, vdop } : { selection: "A", mode: 1 },
    ];
  if (name === "gsv") return viewOf(navigator);
  if (!valid) return [{ quality: 0, satellitesUsed: navigator.satellites.filter(({ signal }) => signal).length }];
  const newest = Math.max(...[...navigator.corrections.values()].map(({ at }) => at));
  const corrected = solution.differential
    ? { quality: 2, dgpsAge: now - newest, dgpsStation: navigator.station }
    : { quality: 1 };
  const heights = { altitude: solution.height - GEOID_SEPARATION, geoidSeparation: GEOID_SEPARATION };
  return [{ time, latitude, longitude, satellitesUsed: used.length, hdop, ...heights, ...corrected }];
}

function viewOf(navigator: Navigator): Values[] {
  const placed = navigator.fixing || navigator.aided;
  const satellites = navigator.satellites
    .filter(({ signal }) => placed || signal)
    .map(({ prn, elevation, azimuth, signal }) => ({
      prn,
      signal: signal || NaN,
      ...(placed && { elevation, azimuth: Math.round(azimuth) % 360 }),
    }));
  const parts = Math.max(1, Math.ceil(satellites.length / 4));
  return Array.from({ length: parts }, (_, i) => ({
    parts,
    part: i + 1,
    inView: satellites.length,
    satellites: satellites.slice(4 * i, 4 * i + 4),
  }));
}
