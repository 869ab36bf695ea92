/** A Quectel L76K, whose chip is CASIC's AT6558. It acknowledges nothing. */
import type { UbxFrame } from "../../core/index.js";
import { UBX } from "../../core/ubx/frame.js";
import { layouts } from "../../layouts/index.js";
import { encodeMessage } from "../../messages/index.js";
import type { DeviceOptions } from "../device.js";
import type { Epoch } from "../module/epoch.js";
import { codesOf, frameBytes, wholeNumber, type Sentence } from "../module/framing.js";
import type { Changes } from "../module/memory.js";
import { Module, USUAL_BAUDS, type ModuleModel } from "../module/module.js";
import { NOTICE, textSentence, WARNING } from "../module/sentences.js";
import type { Start } from "../navigator.js";
import type { World } from "../world.js";
import { binaryFramesOf } from "./binary.js";

/** In the order of PCAS03, which is also that of the output. */
const MESSAGES = ["GGA", "GLL", "GSA", "GSV", "RMC", "VTG", "ZDA", "TXT"];

const L76K: ModuleModel = {
  dialect: {
    talker: "GN",
    systems: [
      { system: "gps", talker: "GP", signal: 0 },
      { system: "beidou", talker: "BD", signal: 0 },
    ],
    decimals: { time: 3, minutes: 5, dop: 1, speed: 2 },
    modern: true,
    noDop: "25.5",
    courseAtRest: true,
    mostCounted: Infinity,
  },
  messages: MESSAGES,
  factory: {
    baud: 9600,
    interval: 1000,
    elevationMask: 5,
    platform: 0,
    ...Object.fromEntries(MESSAGES.map((name) => [name, 1])),
  },
  bauds: USUAL_BAUDS,
  fastest: 200,
};

const TEXT_TALKER = "GP";
const SOFTWARE = "SW=URANUS5,V5.3.0.0";
const BANNER = ["MA=CASIC", "IC=AT6558R-5N-32-1C580901", SOFTWARE];
/** By the field of PCAS06. */
const ANSWERS = [SOFTWARE, "HW=L76K,0000000000001"];
/** By the field of PCAS10. */
const STARTS: Start[] = ["hot", "warm", "cold", "cold"];
const FACTORY_START = 3;
const INTERVALS = [1000, 500, 200];
const LARGEST_DIVISOR = 9;
const LAST_PLATFORM = 7;

/** Gives false if it is ignored. `value` is the first field. */
type Command = (module: Casic, value: number, fields: string[]) => boolean | void;

function setSentences(module: Casic, _: number, fields: string[]): boolean | void {
  const changes: Changes = {};
  MESSAGES.forEach((name, place) => {
    if (fields[place]) changes[name] = wholeNumber(fields[place]);
  });
  const allowed = fields.length >= MESSAGES.length && Object.values(changes).every((one) => one <= LARGEST_DIVISOR);
  return allowed && module.write(changes);
}

const COMMANDS: Record<string, Command | undefined> = {
  PCAS00: (module) => module.save(),
  PCAS01: (module, code) => code in USUAL_BAUDS && module.write({ baud: USUAL_BAUDS[code] }),
  PCAS02: (module, interval) => INTERVALS.includes(interval) && module.write({ interval }),
  PCAS03: setSentences,
  PCAS06: (module, subject) => subject in ANSWERS && module.send(textSentence(TEXT_TALKER, NOTICE, ANSWERS[subject])),
  PCAS10(module, kind) {
    if (kind === FACTORY_START) module.memory.erase();
    return kind in STARTS && module.reboot(STARTS[kind], kind === FACTORY_START);
  },
  PCAS11: (module, platform) => platform <= LAST_PLATFORM && module.write({ platform }),
};

export class Casic extends Module {
  constructor(world: World, options: DeviceOptions) {
    super(world, options, L76K);
  }

  protected announce(): void {
    for (const text of BANNER) this.send(textSentence(TEXT_TALKER, NOTICE, text));
  }

  protected override sendMessage(name: string, epoch: Epoch): void {
    if (name === "TXT") this.send(textSentence(TEXT_TALKER, WARNING, "ANTENNA OK"));
    else super.sendMessage(name, epoch);
  }

  protected override afterSecond(epoch: Epoch): void {
    const runTime = Math.round(1000 * (epoch.time - this.navigator.bootedAt));
    for (const frame of binaryFramesOf(epoch, runTime)) this.send(frame);
  }

  protected obeySentence([address, ...fields]: Sentence): void {
    if (!address.startsWith("PCAS")) return;
    const command = COMMANDS[address];
    this.conclude(command !== undefined && command(this, wholeNumber(fields[0]), fields) !== false);
  }

  /** Enough of UBX to be taken for a u-blox by a careless host: its rate, and a MON-VER that is too short. */
  protected override obeyFrame({ id, length }: UbxFrame): void {
    const { monVer, cfgRate } = layouts[UBX];
    if (length > 0) return;
    if (id === monVer.id) this.send(frameBytes(id, codesOf(SOFTWARE)));
    if (id === cfgRate.id)
      this.send(encodeMessage(UBX, "cfgRate", { interval: this.memory.stated.interval, measurements: 1 }));
  }
}
