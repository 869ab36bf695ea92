/** The YUMA almanac: a title and thirteen lines for each satellite. */
import { Orbit } from "../core/index.js";
import { InputError } from "../messages/input-error.js";
import { completeAlmanac } from "./almanac.js";
import { fortran, fromFortran } from "./numbers.js";

type Term =
  "prn" | "health" | "e" | "toe" | "i0" | "omegaDot" | "sqrtA" | "omega0" | "omega" | "m0" | "af0" | "af1" | "week";

const scientific = (value: number): string => fortran(value, 10, "E", 3);
const fixed =
  (places: number) =>
  (value: number): string =>
    (value < 0 ? "" : " ") + value.toFixed(places);
const whole =
  (digits: number) =>
  (value: number): string =>
    ` ${`${value}`.padStart(digits, "0")}`;

const LINES: readonly (readonly [string, Term, (value: number) => string])[] = [
  ["ID", "prn", whole(2)],
  ["Health", "health", whole(3)],
  ["Eccentricity", "e", scientific],
  ["Time of Applicability(s)", "toe", (value) => value.toFixed(4).padStart(11)],
  ["Orbital Inclination(rad)", "i0", fixed(10)],
  ["Rate of Right Ascen(r/s)", "omegaDot", scientific],
  ["SQRT(A)  (m 1/2)", "sqrtA", fixed(6)],
  ["Right Ascen at Week(rad)", "omega0", scientific],
  ["Argument of Perigee(rad)", "omega", fixed(9)],
  ["Mean Anom(rad)", "m0", scientific],
  ["Af0(s)", "af0", scientific],
  ["Af1(s/s)", "af1", scientific],
  ["week", "week", (value) => `${value % 1024}`.padStart(5)],
];

export function toYuma(orbit: Orbit): string {
  const lines = LINES.map(([label, term, format]) => `${label}:`.padEnd(27) + format(orbit[term]));
  return `******** Week ${orbit.week % 1024} almanac for PRN-${whole(2)(orbit.prn).trim()} ********\n${lines.join("\n")}\n\n`;
}

export const isYuma = (text: string): boolean => /^\s*Eccentricity\s*:/im.test(text);

/** Labels vary between writers, so lines count by their order. `week` is any within 512 of the almanac's. */
export function fromYuma(text: string, week: number): Orbit[] {
  const values = text
    .split(/\r\n?|\n/)
    .flatMap((line, index) =>
      /^\s*[#*]/.test(line) || !line.includes(":")
        ? []
        : [{ line: index + 1, text: line.slice(line.indexOf(":") + 1) }],
    );
  const orbits: Orbit[] = [];
  for (let at = 0; at < values.length; at += LINES.length) {
    const orbit = new Orbit();
    LINES.forEach(([label, term], index) => {
      const value = values[at + index];
      if (!value) throw new InputError(`the last almanac ends before "${label}"`);
      orbit[term] = fromFortran(value.text);
      if (Number.isNaN(orbit[term])) throw new InputError(`line ${value.line}: "${label}" is not a number`);
    });
    orbits.push(completeAlmanac(orbit, values[at].line, week));
  }
  return orbits;
}
