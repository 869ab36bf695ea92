/** Settings as the user types and reads them. */
import { DATUM_COUNT, datumNames, loadDatum } from "../core/datums.js";
import { Datum, sentence, setting, USER_DATUM } from "../core/index.js";
import { isAllowed, RANGES } from "../core/receiver/settings/setting-ranges.js";
import type { SettingName } from "../platform/node/connection.js";
import { PARITIES } from "../formats/words.js";
import { toNumber, UsageError } from "./arguments.js";
import { decimal } from "../formats/format.js";

const WORDS: Record<string, readonly string[]> = {
  protocol: ["binary", "nmea"],
  parity: PARITIES,
  platform: ["", "static", "pedestrian", "lake", "sea", "land", "air"],
  timingMode: ["", "navigate", "", "survey", "", "hold"],
  constellation: ["best4", "high6", "high8"],
};
const SENTENCES = Object.keys(sentence) as (keyof typeof sentence)[];
const plain = (text: string): string => text.toLowerCase().replace(/[^a-z0-9]/g, "");
const wordsOf = (name: SettingName): readonly string[] =>
  WORDS[name] ?? (RANGES[3 * setting[name] + 1] === 1 ? ["off", "on"] : []);

export const satellitesIn = (bits: number): number[] =>
  Array.from({ length: 32 }, (_, i) => i + 1).filter((prn) => (bits >>> (prn - 1)) & 1);

export function showSetting(name: SettingName, value: number): string {
  if (name === "excludedSatellites") return satellitesIn(value).join() || "none";
  if (name === "sentences") return SENTENCES.filter((one) => value & sentence[one]).join() || "none";
  if (name === "datum" && value === USER_DATUM) return "user";
  return (
    wordsOf(name)[value] || decimal(value, name === "datumInverseFlattening" ? 9 : name === "elevationMask" ? 1 : 3)
  );
}

function datumOf(text: string): number | Datum {
  const index = datumNames().map(plain).indexOf(plain(text));
  const datum = new Datum();
  if (index <= 0) return index === 0 ? 0 : text === "user" ? USER_DATUM : toNumber(text);
  loadDatum(datum, index);
  return datum;
}

function sentencesOf(text: string): number {
  const names = new Set(text.split(",").map((name) => SENTENCES.find((one) => plain(one) === plain(name))));
  return [...names].reduce((bits, name) => bits + (name ? sentence[name] : NaN), 0);
}

function valueOf(name: SettingName, text: string): number | Datum {
  if (name === "sentences") return sentencesOf(text);
  if (name === "datum") return datumOf(text);
  if (name !== "excludedSatellites")
    return text && wordsOf(name).includes(text.toLowerCase())
      ? wordsOf(name).indexOf(text.toLowerCase())
      : toNumber(text);
  const prns = new Set(text === "none" ? [] : text.split(",").map(toNumber));
  return [...prns].reduce((bits, prn) => bits + (prn >= 1 && prn <= 32 && prn % 1 === 0 ? 2 ** (prn - 1) : NaN), 0);
}

function allowed(name: SettingName): string {
  if (name === "datum")
    return `the receiver's own code, or one of the ${DATUM_COUNT} names that "jupiter config datums" lists`;
  if (name === "excludedSatellites") return "PRNs from 1 to 32 with commas between, or none";
  if (name === "sentences")
    return `any of ${SENTENCES.join(",")} with commas between, and one of them GGA, GLL or RMC; GSV goes by skyInterval`;
  if (name === "fixInterval")
    return "a whole number from 1 to 3600, or a whole part of a second down to 0.05, such as 0.2";
  if (name === "baud") return "a standard rate from 300 to 115200";
  const [min, max, whole] = RANGES.subarray(3 * setting[name]);
  return wordsOf(name).filter(Boolean).join(", ") || `a ${whole ? "whole " : ""}number from ${min} to ${max}`;
}

/** Case and hyphens do not matter. */
export function settingCalled(text: string): SettingName {
  const names = Object.keys(setting) as SettingName[];
  const name = names.find((one) => plain(one) === plain(text));
  if (!name) throw new UsageError(`there is no setting called ${text}; there are ${names.join(", ")}`);
  return name;
}

export function splitAssignment(text: string): [string, string] {
  const at = text.indexOf("=");
  if (at < 1) throw new UsageError(`${text} is not of the form NAME=VALUE`);
  return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
}

export function parseSetting(assignment: string): [SettingName, number | Datum] {
  const [called, text] = splitAssignment(assignment);
  const name = settingCalled(called);
  const value = valueOf(name, text);
  if (typeof value === "number" && !isAllowed(setting[name], value))
    throw new UsageError(`${name} takes ${allowed(name)}`);
  return [name, value];
}
