/** Parsers of flags. Each throws commander's error for wrong usage. */
import { InvalidArgumentError } from "commander";
import type { Position } from "../core/index.js";
import { toNumber } from "../formats/numbers.js";

export { toNumber };

export const between =
  (min: number, max: number, whole = false) =>
  (text: string): number => {
    const value = toNumber(text);
    if (value >= min && value <= max && !(whole && value % 1)) return value;
    throw new InvalidArgumentError(`Give a ${whole ? "whole " : ""}number from ${min} to ${max}.`);
  };

export function baudRate(text: string): number {
  if (!/^[1-9]\d{1,6}$/.test(text)) throw new InvalidArgumentError("Give a rate such as 9600.");
  return Number(text);
}

function parseTime(text: string, pattern: RegExp, complaint: string): number {
  const time = pattern.test(text) ? Date.parse(/T[\d:.]+$/.test(text) ? `${text}Z` : text) : NaN;
  const day = Date.parse(text.slice(0, 10));
  if (Number.isNaN(time + day) || !new Date(day).toISOString().startsWith(text.slice(0, 10)))
    throw new InvalidArgumentError(complaint);
  return time;
}

export const date = (text: string): number => parseTime(text, /^\d{4}-\d\d-\d\d$/, "Give a date as YYYY-MM-DD.");

/** With no zone it is UTC. */
export const moment = (text: string): number =>
  text === "now"
    ? Date.now()
    : parseTime(
        text,
        /^\d{4}-\d\d-\d\d(T\d\d:\d\d(:[\d.]+)?(Z|[+-]\d\d:\d\d)?)?$/,
        "Give a time as 2026-12-01T12:00:00Z, or now.",
      );

export function position(text: string): Position {
  const [latitude, longitude, height = 0, ...rest] = text.split(",").map(toNumber);
  if (Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && Number.isFinite(height) && !rest.length)
    return { latitude, longitude, height };
  throw new InvalidArgumentError("Give LAT,LON or LAT,LON,HEIGHT in degrees and metres, with south and west negative.");
}

/** Wrong usage that shows only once a command has begun. */
export class UsageError extends Error {}
