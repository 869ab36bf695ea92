/** The standard sentences, digit for digit as each make of module writes them. */
import { KNOT } from "../../core/navigation/units.js";
import { GEOID_SEPARATION } from "../world.js";
import type { Epoch } from "./epoch.js";
import { sentenceBytes } from "./framing.js";
import { listedNumber, type Seen, type System } from "./sky.js";

export interface Dialect {
  talker: string;
  /** The systems that it receives, in its order, with the talker of their GSV and, from NMEA 4.10, its signal. */
  systems: readonly { system: System; talker: string; signal?: number }[];
  decimals: { time: number; minutes: number; dop: number; speed: number };
  /** NMEA 4.10, in which GSA names its system and RMC has a navigational status. */
  modern: boolean;
  /** What it writes for a DOP that it does not have. */
  noDop: string;
  courseAtRest: boolean;
  /** The most satellites that GGA owns to. */
  mostCounted: number;
}

type Field = string | number;

const SYSTEM_IDS: Record<System, number> = { gps: 1, glonass: 2, galileo: 3, beidou: 4 };
const GSA_SLOTS = 12;
const GSV_SLOTS = 4;
const KMH = 1 / 3.6;

const padded = (value: number, width = 2): string => (Number.isNaN(value) ? "" : String(value).padStart(width, "0"));
const empty = (count: number): string[] => Array<string>(count).fill("");
const numberOf = (satellite: Seen): string => padded(listedNumber(satellite));
const statusOf = ({ fixed }: Epoch): string => (fixed ? "A" : "V");
const modeOf = ({ fixed }: Epoch): string => (fixed ? "A" : "N");

function timeOf({ timeKnown, calendar, millisecond }: Epoch, { decimals }: Dialect): string {
  const whole = [calendar.hour, calendar.minute, calendar.second].map((part) => padded(part)).join("");
  return timeKnown ? `${whole}.${padded(millisecond, 3).slice(0, decimals.time)}` : "";
}

function angleOf(degrees: number, width: number, decimals: number): string {
  const scale = 10 ** decimals;
  const steps = Math.round(Math.abs(degrees) * 60 * scale);
  const minutes = Math.floor(steps / scale);
  return `${padded(Math.floor(minutes / 60), width)}${padded(minutes % 60)}.${padded(steps % scale, decimals)}`;
}

function placeOf({ fixed, latitude, longitude }: Epoch, { decimals: { minutes } }: Dialect): Field[] {
  if (!fixed) return empty(4);
  return [
    angleOf(latitude, 2, minutes),
    latitude < 0 ? "S" : "N",
    angleOf(longitude, 3, minutes),
    longitude < 0 ? "W" : "E",
  ];
}

const dopOf = (dop: number, { decimals, noDop }: Dialect): string => (dop < 99 ? dop.toFixed(decimals.dop) : noDop);

const speedOf = ({ fixed, speed }: Epoch, { decimals }: Dialect, unit: number): string =>
  fixed ? (speed / unit).toFixed(decimals.speed) : "";

const courseOf = ({ fixed, moving, course }: Epoch, { courseAtRest }: Dialect): string =>
  fixed && (moving || courseAtRest) ? ((Math.round(100 * course) / 100) % 360).toFixed(2) : "";

function gga(epoch: Epoch, dialect: Dialect): Field[] {
  const { fixed, height, satellitesUsed, dilution } = epoch;
  const heights = fixed ? [(height - GEOID_SEPARATION).toFixed(1), "M", GEOID_SEPARATION.toFixed(1), "M"] : empty(4);
  const quality = [Number(fixed), padded(Math.min(satellitesUsed, dialect.mostCounted)), dopOf(dilution.hdop, dialect)];
  return [timeOf(epoch, dialect), ...placeOf(epoch, dialect), ...quality, ...heights, ...empty(2)];
}

function gll(epoch: Epoch, dialect: Dialect): Field[] {
  return [...placeOf(epoch, dialect), timeOf(epoch, dialect), statusOf(epoch), modeOf(epoch)];
}

function rmc(epoch: Epoch, dialect: Dialect): Field[] {
  const { day, month, year } = epoch.calendar;
  const date = epoch.timeKnown ? padded(day) + padded(month) + padded(year % 100) : "";
  const motion = [speedOf(epoch, dialect, KNOT), courseOf(epoch, dialect)];
  const modes = dialect.modern ? [modeOf(epoch), "V"] : [modeOf(epoch)];
  return [timeOf(epoch, dialect), statusOf(epoch), ...placeOf(epoch, dialect), ...motion, date, ...empty(2), ...modes];
}

function vtg(epoch: Epoch, dialect: Dialect): Field[] {
  const speeds = [speedOf(epoch, dialect, KNOT), "N", speedOf(epoch, dialect, KMH), "K"];
  return [...(epoch.fixed ? [courseOf(epoch, dialect), "T", "", "M", ...speeds] : empty(8)), modeOf(epoch)];
}

function zda(epoch: Epoch, dialect: Dialect): Field[] {
  const { day, month, year } = epoch.calendar;
  return [timeOf(epoch, dialect), ...(epoch.timeKnown ? [padded(day), padded(month), year] : empty(3)), "00", "00"];
}

function gsa({ satellites, dimension, dilution }: Epoch, dialect: Dialect): Uint8Array[] {
  const dops = [dilution.pdop, dilution.hdop, dilution.vdop].map((dop) => dopOf(dop, dialect));
  return dialect.systems.map(({ system }) => {
    const used = satellites.filter((satellite) => satellite.system === system && satellite.used).map(numberOf);
    const slots = [...used, ...empty(GSA_SLOTS)].slice(0, GSA_SLOTS);
    const trailer = dialect.modern ? [SYSTEM_IDS[system]] : [];
    return sentenceBytes(`${dialect.talker}GSA`, "A", dimension || 1, ...slots, ...dops, ...trailer);
  });
}

function gsv({ satellites }: Epoch, dialect: Dialect): Uint8Array[] {
  return dialect.systems.flatMap(({ system, talker, signal }) => {
    const blocks = satellites
      .filter((satellite) => satellite.system === system)
      .map((one) => [numberOf(one), padded(one.elevation), padded(one.azimuth, 3), padded(one.signal || NaN)]);
    const parts = Math.max(1, Math.ceil(blocks.length / GSV_SLOTS));
    const trailer = signal === undefined ? [] : [signal];
    return Array.from({ length: parts }, (_, i) => {
      const fields = blocks.slice(GSV_SLOTS * i, GSV_SLOTS * (i + 1)).flat();
      return sentenceBytes(`${talker}GSV`, parts, i + 1, padded(blocks.length), ...fields, ...trailer);
    });
  });
}

const SINGLE: Record<string, typeof gga> = { GGA: gga, GLL: gll, RMC: rmc, VTG: vtg, ZDA: zda };
const FOR_EACH_SYSTEM: Record<string, typeof gsa> = { GSA: gsa, GSV: gsv };

/** All the sentences of one kind, such as "GSV". */
export function sentencesOf(name: string, epoch: Epoch, dialect: Dialect): Uint8Array[] {
  return (
    FOR_EACH_SYSTEM[name]?.(epoch, dialect) ?? [sentenceBytes(dialect.talker + name, ...SINGLE[name](epoch, dialect))]
  );
}

export const ERROR = 0;
export const WARNING = 1;
export const NOTICE = 2;

export const textSentence = (talker: string, kind: number, text: string): Uint8Array =>
  sentenceBytes(`${talker}TXT`, "01", "01", padded(kind), text);
