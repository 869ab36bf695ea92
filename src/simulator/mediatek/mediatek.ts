/** A MediaTek MT3339, and its PMTK commands. */
import type { DeviceOptions } from "../device.js";
import { sentenceBytes, wholeNumber, type Sentence } from "../module/framing.js";
import type { Changes, Settings } from "../module/memory.js";
import { Module, USUAL_BAUDS, type ModuleModel } from "../module/module.js";
import type { Start } from "../navigator.js";
import type { World } from "../world.js";

const FACTORY_RATES = { GLL: 0, RMC: 1, VTG: 1, GGA: 1, GSA: 1, GSV: 5, ZDA: 0 };

const MT3339: ModuleModel = {
  dialect: {
    talker: "GP",
    systems: [{ system: "gps", talker: "GP" }],
    decimals: { time: 3, minutes: 4, dop: 2, speed: 2 },
    modern: false,
    noDop: "",
    courseAtRest: true,
    mostCounted: Infinity,
  },
  messages: ["GGA", "GLL", "GSA", "GSV", "RMC", "VTG", "ZDA"],
  // 220 sets `reportInterval`, 300 sets `fixInterval`, and either sets `interval`, which is what 400 reads.
  factory: {
    baud: 9600,
    interval: 1000,
    reportInterval: 1000,
    fixInterval: 1000,
    elevationMask: 5,
    platform: 0,
    ...FACTORY_RATES,
  },
  bauds: [...USUAL_BAUDS, 14400],
  fastest: 200,
};

/** The flags of PMTK001. */
const INVALID = 0;
const UNSUPPORTED = 1;
const FAILED = 2;
const DONE = 3;

/** Each sentence's place in 314 and 514, and the bytes that it is reckoned to take at a fix. */
const SENTENCES = [
  { name: "GLL", place: 0, bytes: 51 },
  { name: "RMC", place: 1, bytes: 72 },
  { name: "VTG", place: 2, bytes: 39 },
  { name: "GGA", place: 3, bytes: 74 },
  { name: "GSA", place: 4, bytes: 64 },
  { name: "GSV", place: 5, bytes: 210 },
  { name: "ZDA", place: 17, bytes: 39 },
];
const DIVISORS = 19;
const LARGEST_DIVISOR = 5;
const LAST_PLATFORM = 4;
const SHORTEST_INTERVAL = 100;
const LONGEST_INTERVAL = 10000;
const BITS_A_BYTE = 10;

/** Gives the flag to acknowledge it with, or nothing if it has an answer of its own. */
type Command = (module: MediaTek, fields: string[]) => number | void;

function set(module: MediaTek, changes: Changes): number {
  module.write(changes);
  return DONE;
}

function setIfLineAllows(module: MediaTek, changes: Changes): number {
  const wanted = { ...module.memory.stated, ...changes };
  const bytesAFix = SENTENCES.reduce((sum, { name, bytes }) => sum + (wanted[name] ? bytes / wanted[name] : 0), 0);
  return (BITS_A_BYTE * bytesAFix * 1000) / wanted.interval > wanted.baud ? FAILED : set(module, changes);
}

const setInterval =
  (name: string, fieldCount: number): Command =>
  (module, fields) => {
    const interval = wholeNumber(fields[0]);
    const allowed = fields.length === fieldCount && interval >= SHORTEST_INTERVAL && interval <= LONGEST_INTERVAL;
    return allowed ? setIfLineAllows(module, { interval, [name]: interval }) : INVALID;
  };

const restart =
  (start: Start): Command =>
  (module) =>
    module.reboot(start, false);

const COMMANDS: Record<number, Command | undefined> = {
  101: restart("hot"),
  102: restart("warm"),
  103: restart("cold"),
  104(module) {
    module.memory.erase();
    module.reboot("cold", true);
  },
  220: setInterval("reportInterval", 1),
  251(module, [field]) {
    const baud = wholeNumber(field);
    return MT3339.bauds.includes(baud) ? setIfLineAllows(module, { baud }) : INVALID;
  },
  300: setInterval("fixInterval", 5),
  314(module, fields) {
    if (fields.join() === "-1") return set(module, FACTORY_RATES);
    const divisors = fields.map(wholeNumber);
    if (divisors.length < DIVISORS || !divisors.every((divisor) => divisor <= LARGEST_DIVISOR)) return INVALID;
    return set(module, Object.fromEntries(SENTENCES.map(({ name, place }) => [name, divisors[place]])));
  },
  400: (module) => module.send(sentenceBytes("PMTK500", module.memory.stated.interval, "0,0,0.0,0.0")),
  414(module) {
    const divisors = Array<number>(DIVISORS).fill(0);
    for (const { name, place } of SENTENCES) divisors[place] = module.memory.stated[name];
    module.send(sentenceBytes("PMTK514", ...divisors));
  },
  605: (module) => module.send(sentenceBytes("PMTK705,AXN_2.31_3339_13101700,5632,PA6H,1.0")),
  886(module, [field]) {
    const platform = wholeNumber(field);
    return platform <= LAST_PLATFORM ? set(module, { platform }) : INVALID;
  },
};

export class MediaTek extends Module {
  constructor(world: World, options: DeviceOptions) {
    super(world, options, MT3339);
  }

  protected override askedInterval({ reportInterval, fixInterval }: Settings): number {
    return Math.max(reportInterval, fixInterval);
  }

  protected announce(): void {
    this.send(sentenceBytes("PMTK011,MTKGPS"));
    this.send(sentenceBytes("PMTK010,001"));
  }

  protected obeySentence([address, ...fields]: Sentence): void {
    if (!/^PMTK\d{3}$/.test(address)) return;
    const number = Number(address.slice("PMTK".length));
    const command = COMMANDS[number];
    const flag = command ? command(this, fields) : UNSUPPORTED;
    if (flag === undefined) this.conclude(true);
    else this.conclude(flag === DONE, sentenceBytes("PMTK001", number, flag));
  }
}
