/**
 * The SEM almanac of ICD-GPS-240: a line with the number of records and a title, a line with the week and the time of
 * applicability, and fourteen numbers for each satellite. Angles are in semicircles.
 */
import { Orbit } from "../core/index.js";
import { InputError } from "../messages/input-error.js";
import { completeAlmanac } from "./almanac.js";
import { fromFortran } from "./numbers.js";

const RECORD = [
  "PRN",
  "SVN",
  "URA",
  "eccentricity",
  "inclination offset",
  "rate of right ascension",
  "square root of the axis",
  "longitude of the node",
  "argument of perigee",
  "mean anomaly",
  "af0",
  "af1",
  "health",
  "configuration",
] as const;
/** In semicircles. A record gives its inclination as an offset from this. */
const NOMINAL_INCLINATION = 0.3;
/** Both lines of the heading, and then the three whole numbers and the fraction that open a record. */
const START = /^\d{1,2}([ \t].*)?\n+\d{1,4}[ \t]+\d+\n(\s*\d+\s){3}\s*[+-]?\d*\./;

interface Word {
  text: string;
  line: number;
}

/** Comment lines are left empty, so that the others keep their numbers. */
const linesOf = (text: string): string[] =>
  text.split(/\r*\n|\r/).map((line) => (/^\s*(#|;|\/\/)/.test(line) ? "" : line.replace("\x1a", "").trim()));

export const isSem = (text: string): boolean => START.test(linesOf(text.slice(0, 4096)).join("\n").trimStart());

function readRecord(words: Word[]): Orbit {
  const value = (name: (typeof RECORD)[number]): number => {
    const word = words[RECORD.indexOf(name)];
    if (!word) throw new InputError(`the last almanac ends before its ${name}`);
    const number = fromFortran(word.text);
    if (Number.isNaN(number)) throw new InputError(`line ${word.line}: the ${name} is not a number`);
    return number;
  };
  RECORD.forEach(value);
  return Object.assign(new Orbit(), {
    prn: value("PRN"),
    e: value("eccentricity"),
    i0: (NOMINAL_INCLINATION + value("inclination offset")) * Math.PI,
    omegaDot: value("rate of right ascension") * Math.PI,
    sqrtA: value("square root of the axis"),
    omega0: value("longitude of the node") * Math.PI,
    omega: value("argument of perigee") * Math.PI,
    m0: value("mean anomaly") * Math.PI,
    af0: value("af0"),
    af1: value("af1"),
    health: value("health"),
  });
}

/** `near` is any week within 512 of the almanac's. */
export function fromSem(text: string, near: number): Orbit[] {
  const [count, ...rest] = linesOf(text).flatMap((line, index) =>
    line ? line.split(/\s+/).map((word) => ({ text: word, line: index + 1 })) : [],
  );
  const [week, toe, ...words] = rest.filter(({ line }) => line > count.line);
  if (!toe) throw new InputError("the almanac ends before its week and time");
  const orbits: Orbit[] = [];
  for (let at = 0; at < words.length; at += RECORD.length) {
    const orbit = readRecord(words.slice(at, at + RECORD.length));
    orbit.week = fromFortran(week.text);
    orbit.toe = fromFortran(toe.text);
    orbits.push(completeAlmanac(orbit, words[at].line, near));
  }
  if (orbits.length < Number(count.text)) {
    throw new InputError(`the almanac ends after ${orbits.length} of its ${Number(count.text)} satellites`);
  }
  return orbits;
}
