/** RINEX 2.11 for GPS L1. Times are GPS time, written as if it were UTC. */
import type { IonosphereUtc, Orbit, Vector } from "../core/index.js";
import { GPS_EPOCH, WEEK } from "../core/navigation/calendar.js";
import { accuracyOf, nearestWeek, WEEK_SECONDS } from "../core/orbits/orbit.js";
import { fortran } from "./numbers.js";

export interface Observation {
  prn: number;
  /** Metres, cycles, hertz and dB-Hz. */
  values: [code: number, phase: number, doppler: number, signal: number];
  slipped: boolean;
}

const line = (label: string, content = ""): string => `${content.padEnd(60)}${label}\n`;
const f = (value: number, width: number, places: number): string => value.toFixed(places).padStart(width);
const i = (value: number, width: number): string => `${value}`.padStart(width);
const d = (value: number, digits = 12): string =>
  fortran(value, digits, "D", 2)
    .replace("0.", ".")
    .padStart(digits + 7);
const two = (value: number): string => `${value % 100}`.padStart(2, "0");

/** Year, month, day, hour, minute, and the second with its fraction. */
function calendar(week: number, second: number): number[] {
  const date = new Date(GPS_EPOCH + week * WEEK + Math.floor(second) * 1000);
  return [
    date.getUTCFullYear(),
    date.getUTCMonth() + 1,
    date.getUTCDate(),
    date.getUTCHours(),
    date.getUTCMinutes(),
    second % 60,
  ];
}

function heading(type: string): string {
  const now = new Date()
    .toISOString()
    .replace(/[-:]|\..*/g, "")
    .replace("T", " ");
  return (
    line("RINEX VERSION / TYPE", `     2.11           ${type}`) +
    line("PGM / RUN BY / DATE", `${"jupiter-gps".padEnd(40)}${now} UTC`)
  );
}

export function observationHeader(week: number, second: number, { x, y, z }: Vector): string {
  const time = calendar(week, second);
  return [
    heading("OBSERVATION DATA    G (GPS)"),
    line("MARKER NAME", "UNKNOWN"),
    line("OBSERVER / AGENCY"),
    line("REC # / TYPE / VERS", `${"".padEnd(20)}JUPITER`),
    line("ANT # / TYPE"),
    line("APPROX POSITION XYZ", [x, y, z].map((value) => f(value, 14, 4)).join("")),
    line("ANTENNA: DELTA H/E/N", f(0, 14, 4).repeat(3)),
    line("WAVELENGTH FACT L1/2", i(1, 6) + i(0, 6)),
    line("# / TYPES OF OBSERV", "     4    C1    L1    D1    S1"),
    line(
      "TIME OF FIRST OBS",
      `${time
        .slice(0, 5)
        .map((part) => i(part, 6))
        .join("")}${f(time[5], 13, 7)}     GPS`,
    ),
    line("END OF HEADER"),
  ].join("");
}

/** Of at most twelve satellites. A value of 0, or one too wide for its field, is missing. */
export function observationRecord(week: number, second: number, observations: readonly Observation[]): string {
  const time = calendar(week, second);
  const value = (number: number): string => (number && Math.abs(number) < 1e9 ? f(number, 14, 3) : " ".repeat(14));
  const rows = observations.map(({ values, slipped }) =>
    values
      .map((one, k) => value(one) + (k === 1 && slipped ? "1 " : "  "))
      .join("")
      .trimEnd(),
  );
  const satellites = observations.map(({ prn }) => `G${two(prn)}`).join("");
  return ` ${time.slice(0, 5).map(two).join(" ")}${f(time[5], 11, 7)}  0${i(observations.length, 3)}${satellites}\n${rows.join("\n")}\n`;
}

export function navigationHeader(model: IonosphereUtc | undefined): string {
  const terms = (values: Float64Array): string =>
    `  ${Array.from(values, (value) => d(value, 4).padStart(12)).join("")}`;
  const optional = model && [
    line("ION ALPHA", terms(model.alpha)),
    line("ION BETA", terms(model.beta)),
    line("DELTA-UTC: A0,A1,T,W", `   ${d(model.a0)}${d(model.a1)}${i(model.tot, 9)}${i(model.week, 9)}`),
    line("LEAP SECONDS", i(model.leapSeconds, 6)),
  ];
  return heading("N: GPS NAV DATA") + (optional?.join("") ?? "") + line("END OF HEADER");
}

/** `sent` is the second of the week at which it was received. */
export function navigationRecord(o: Orbit, sent: number): string {
  const time = calendar(o.week, nearestWeek(o.toc, WEEK_SECONDS, o.toe));
  const rows = [
    [o.iode, o.crs, o.deltaN, o.m0],
    [o.cuc, o.e, o.cus, o.sqrtA],
    [o.toe, o.cic, o.omega0, o.cis],
    [o.i0, o.crc, o.omega, o.omegaDot],
    [o.iDot, o.l2Codes, o.week, o.l2pFlag],
    [accuracyOf(o.uraIndex), o.health, o.tgd, o.iodc],
    [nearestWeek(sent, WEEK_SECONDS, o.toe), o.fitFlag ? 0 : 4],
  ];
  const numbers = (values: number[]): string => values.map((value) => d(value)).join("");
  const clock = `${i(o.prn, 2)} ${time.slice(0, 5).map(two).join(" ")} ${((time[5] + 60) % 60).toFixed(1).padStart(4, "0")}${numbers([o.af0, o.af1, o.af2])}\n`;
  return clock + rows.map((row) => `   ${numbers(row)}\n`).join("");
}
