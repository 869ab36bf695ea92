/** Three generations of u-blox. */
import type { Changes } from "../module/memory.js";
import { USUAL_BAUDS, type ModuleModel } from "../module/module.js";
import type { Dialect } from "../module/sentences.js";

export interface UbloxModel extends ModuleModel {
  software: string;
  hardware: string;
  /** The further lines of MON-VER. */
  extensions: readonly string[];
  /** Its start-up text, after the maker's name. */
  banner: readonly string[];
  /** It is set by keys, and not by the CFG messages of earlier generations. */
  keyed: boolean;
  /** The fewest milliseconds between measurements that it agrees to. */
  shortestInterval: number;
  /** It stops listening after too many framing errors. */
  guardsInput: boolean;
  /** The messages of one that was left sending only UBX. */
  binary: Changes;
}

const SENTENCES = ["RMC", "VTG", "GGA", "GSA", "GSV", "GLL", "ZDA"];
const EVERY_GENERATION = ["NAV-STATUS", "NAV-POSLLH", "NAV-DOP", "NAV-VELNED", "NAV-TIMEGPS", "NAV-TIMEUTC"];
const UP_TO_8 = ["NAV-SOL", "NAV-SVINFO"];
const FROM_8 = ["NAV-PVT", "NAV-SAT", "NAV-TIMELS"];

export const AUTOMATIC_FIX_MODE = 3;

/** The flags of a port's masks, as they leave the factory. */
export const PROTOCOLS = { ubxIn: 1, nmeaIn: 1, rtcm2In: 1, rtcm3In: 0, ubxOut: 1, nmeaOut: 1, rtcm3Out: 0 };
const FACTORY_RATES = { RMC: 1, VTG: 1, GGA: 1, GSA: 1, GSV: 1, GLL: 1 };

const factory = {
  baud: 9600,
  interval: 1000,
  measurements: 1,
  grid: 1,
  elevationMask: 5,
  platform: 0,
  fixMode: AUTOMATIC_FIX_MODE,
  ...PROTOCOLS,
  ...FACTORY_RATES,
};

const dialect: Dialect = {
  talker: "GP",
  systems: [{ system: "gps", talker: "GP" }],
  decimals: { time: 2, minutes: 5, dop: 2, speed: 3 },
  modern: false,
  noDop: "99.99",
  courseAtRest: false,
  mostCounted: 12,
};

const generation6: UbloxModel = {
  dialect,
  messages: [...UP_TO_8, ...EVERY_GENERATION, ...SENTENCES, "TIM-TP"],
  factory,
  bauds: [...USUAL_BAUDS, 230400],
  fastest: 200,
  software: "7.03 (45969)",
  hardware: "00040007",
  extensions: [],
  banner: ["HW  UBX-G60xx  00040007", "ROM CORE 7.03 (45969) Mar 17 2011 16:18:34"],
  keyed: false,
  shortestInterval: 50,
  guardsInput: false,
  binary: { "NAV-SOL": 1, "NAV-POSLLH": 1, "NAV-VELNED": 1, "NAV-TIMEUTC": 1, "NAV-SVINFO": 1 },
};

const m8: UbloxModel = {
  dialect: { ...dialect, talker: "GN", systems: [...dialect.systems, { system: "glonass", talker: "GL" }] },
  messages: [...UP_TO_8, ...FROM_8, ...EVERY_GENERATION, ...SENTENCES, "NAV-EOE", "TIM-TP"],
  factory,
  bauds: [...generation6.bauds, 460800],
  fastest: 100,
  software: "ROM CORE 3.01 (107888)",
  hardware: "00080000",
  extensions: ["FWVER=SPG 3.01", "PROTVER=18.00", "GPS;GLO;GAL;BDS", "SBAS;IMES;QZSS"],
  banner: ["HW UBX-M8030 00080000", "ROM CORE 3.01 (107888)"],
  keyed: false,
  shortestInterval: 50,
  guardsInput: true,
  binary: { "NAV-PVT": 1, "NAV-DOP": 1, "NAV-SAT": 1 },
};

const m10: UbloxModel = {
  ...m8,
  dialect: {
    ...m8.dialect,
    modern: true,
    systems: [
      { system: "gps", talker: "GP", signal: 1 },
      { system: "glonass", talker: "GL", signal: 1 },
      { system: "galileo", talker: "GA", signal: 7 },
      { system: "beidou", talker: "GB", signal: 1 },
    ],
  },
  messages: m8.messages.filter((name) => !UP_TO_8.includes(name)),
  factory: { ...factory, baud: 38400 },
  bauds: [...m8.bauds, 921600],
  software: "ROM SPG 5.10 (7b202e)",
  hardware: "000A0000",
  extensions: ["FWVER=SPG 5.10", "PROTVER=34.10", "MOD=MAX-M10S", "GPS;GLO;GAL;BDS", "SBAS;QZSS"],
  banner: ["HW UBX 10 000A0000", "ROM SPG 5.10 (7b202e)"],
  keyed: true,
  shortestInterval: 25,
};

export const UBLOX_MODELS: Record<string, UbloxModel> = { "ublox-6": generation6, "ublox-m8": m8, "ublox-m10": m10 };
