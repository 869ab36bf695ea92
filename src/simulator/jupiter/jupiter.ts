/** A Jupiter: its cycle, its output schedule, and the framing of its commands in both protocols. */
import {
  ACK,
  CONNECT,
  Decoder,
  DISCONNECT,
  IDENTIFIER,
  isJupiter,
  jupiter,
  JupiterWriter,
  LOG,
  NAK,
  nmea,
  QUERY,
  REQUEST,
  type JupiterFrame,
  type Message,
} from "../../core/index.js";
import { midnight } from "../../core/navigation/calendar.js";
import { DEGREES } from "../../core/navigation/units.js";
import { baudAt, baudIndex } from "../../core/receiver/settings/setting-ranges.js";
import { layouts } from "../../layouts/index.js";
import { bytesOf, copyMessage, type Values } from "../../messages/index.js";
import { Device, type DeviceOptions, type Fields } from "../device.js";
import type { Satellite, Solution, Tuning } from "../navigator.js";
import { sentencesOf } from "../sentences.js";
import type { LineSettings } from "../wire.js";
import type { World } from "../world.js";
import { BLOCKS, commands, gpsSecondsOf } from "./commands.js";
import { channelFlags, ephemerisFields, failures, reports } from "./reports.js";
import { JupiterSettings, type Schedule } from "./settings.js";

const NAMES = new Map(Object.entries(layouts.jupiter).map(([name, { id }]) => [id, name]));
/** In the order of output, by the letters that PRWIILOG knows them by. */
const SENTENCES: Record<string, string> = {
  GGA: "gga",
  GSA: "gsa",
  GSV: "gsv",
  RMC: "rmc",
  VTG: "vtg",
  ZCH: "channelStatus",
  RID: "receiverId",
  BIT: "selfTestResults",
  ERR: "firmwareError",
};
/** Seconds between two of one input, where that is not 1. */
const SPACING: Record<string, number> = { rtcmData: 0.1, restart: 5, selfTest: 10 };
/** The clock of the simulation moves in steps of this size. */
const SLACK = 0.051;
const TEST_TIME = 4;
const MARK_PHASE = 600;
const LEAVE_MOTOROLA = "@@Wb\x014\r\n";
/** Motorola's position report, with nothing in it. */
const MOTOROLA_REPORT = `@@Ea${"\0".repeat(69)}$\r\n`;

const bytesIn = (text: string): Uint8Array => Uint8Array.from(text, (letter) => letter.charCodeAt(0));

export class Jupiter extends Device {
  settings: JupiterSettings;
  /** The solution being reported, which is a second old, and the channels as they were then. */
  solution: Solution;
  channels: Satellite[] = [];
  oscillator: { model: Values; table: Values };
  private next: { solution: Solution; channels: Satellite[] };
  private readonly decoder = new Decoder({ protocols: [jupiter, nmea], onMessage: (message) => this.hear(message) });
  private readonly once = new Set<string>();
  private readonly sequences = new Map<string, number>();
  private readonly lastInputs = new Map<string, number>();
  /** What the host has sent to a DeLorme that waits to be woken, or to a Jupiter-T in Motorola mode; else undefined. */
  private heard: string | undefined;

  constructor(world: World, options: DeviceOptions) {
    super(world, options, 12);
    this.settings = new JupiterSettings(options);
    this.line = this.storedLine();
    this.solution = this.navigator.solve(world.now - 1);
    this.next = { solution: this.solution, channels: [] };
    const learnt = options.start !== "cold";
    const temperatures = Array.from({ length: 256 }, (_, i) => ({
      updated: 4 * (i % 200),
      frequencyError: 0.15 * Math.round(20 * Math.sin(i / 40)),
    }));
    this.oscillator = {
      model: learnt
        ? { issue: 1 + Math.floor(999 * world.random()), c0: 2e-6, c1: -1e-7, inflection: 27, referenceTemperature: 25 }
        : {},
      table: learnt ? { offset: 1.5, offsetValid: true, temperatures } : {},
    };
  }

  tuning(): Tuning {
    const { user, altitude } = this.settings;
    return {
      mask: Number(user.elevationMask) * DEGREES,
      excluded: ~Number(user.candidates),
      dgps: !user.dgpsDisabled,
      dgpsTimeout: Number(user.dgpsTimeout),
      mostUsed: 12,
      altitude,
    };
  }

  /** As if a host had stored it earlier. */
  presetLine({ baud, parity }: LineSettings): boolean {
    this.settings.ports[0] = { ...this.settings.ports[0], rate: baudIndex(baud) + 1, parity };
    this.line = { baud, parity };
    return baudIndex(baud) >= 0;
  }

  setPorts(host = this.settings.ports[0], auxiliary = this.settings.ports[1]): void {
    this.settings.ports = [host, auxiliary];
    this.nextLine = this.storedLine();
  }

  store(block: number): void {
    this.counters.writes++;
    if (!this.settings.nmea && this.settings.binary.eepromUpdate?.on) this.frame("eepromUpdate", { block });
  }

  test(): void {
    this.navigator.restart("hot");
    this.next = { solution: this.navigator.solve(Math.floor(this.world.now)), channels: [] };
    this.occupy(TEST_TIME, () => {
      this.send("selfTestResults");
      if (this.options.model === "jupiter-t") this.heard = "";
    });
  }

  /** The firmware reports an error, if that message is switched on. */
  fail(code: number): void {
    const { nmea: inNmea, sentences, binary } = this.settings;
    const fields = { kind: 5, code, address: 0x5bc9 };
    if (!(inNmea ? sentences : binary).firmwareError?.on) return;
    if (inNmea) this.emit("nmea", "firmwareError", fields);
    else this.frame("firmwareError", fields);
  }

  protected reset(forgetSettings: boolean): void {
    if (forgetSettings) this.settings = new JupiterSettings(this.options);
    this.settings.altitude = undefined;
    this.nextLine = this.storedLine();
    this.next = { solution: this.navigator.solve(Math.floor(this.world.now)), channels: [] };
    this.once.clear();
  }

  protected announce(): void {
    this.heard = this.password ? "" : undefined;
    if (this.password !== "EARTHA" && this.password !== LEAVE_MOTOROLA) this.send("receiverId");
    for (const name of ["visibleSatellites", "ionosphereUtc", "ephemeris"])
      if (this.settings.binary[name]?.on && !this.settings.nmea) this.once.add(name);
  }

  protected report(phase: number): void {
    const { navigator, settings, world } = this;
    const second = Math.floor(world.now);
    if (this.heard !== undefined) {
      if (phase === 0) this.wire.add(bytesIn(this.options.prompt ? `${this.options.prompt}\r\n` : MOTOROLA_REPORT));
      return;
    }
    if (phase === MARK_PHASE && !settings.nmea && this.isDue("timeMark", second + 1)) {
      this.send("timeMark");
    } else if (
      phase === MARK_PHASE + 200 &&
      !settings.nmea &&
      (second - Math.floor(navigator.bootedAt)) % 3600 === 3599
    ) {
      // The surplus one that real firmware sends each hour.
      if (this.isDue("timeMark", second + 1)) this.send("timeMark");
    }
    if (phase !== 0) return;
    ({ solution: this.solution, channels: this.channels } = this.next);
    const searching = navigator.satellites.map((satellite) => ({ ...satellite }));
    this.next = { solution: navigator.solve(second, settings.userDatums.get(settings.datum)), channels: searching };
    const { view, selection, almanac, ephemerides } = navigator.news;
    const updated: Record<string, boolean> = {
      visibleSatellites: view || selection,
      almanac,
      ionosphereUtc: almanac,
      geodeticPosition: true,
      channelSummary: true,
    };
    for (const name of settings.nmea ? Object.values(SENTENCES) : Object.keys(reports)) {
      if (name !== "timeMark" && this.isDue(name, second, settings.nmea ? name.length === 3 : updated[name]))
        this.send(name);
    }
    if (settings.nmea || !settings.binary.ephemeris?.on || !settings.binary.ephemeris.onUpdate) return;
    for (const [prn, held] of navigator.ephemerides)
      if (ephemerides.includes(prn)) this.frame("ephemeris", ephemerisFields(held));
  }

  protected listen(bytes: Uint8Array): void {
    if (this.heard === undefined) return this.decoder.push(bytes);
    this.heard = (this.heard + String.fromCharCode(...bytes)).slice(-64);
    if (!this.heard.includes(this.password as string)) return;
    this.heard = undefined;
    if (this.options.prompt === "EARTHA") this.send("receiverId");
  }

  /** What it must hear after each start before it speaks its own protocol. */
  private get password(): string | undefined {
    return this.options.model === "jupiter-t" ? LEAVE_MOTOROLA : this.options.prompt;
  }

  private storedLine(): LineSettings {
    return { baud: baudAt(this.settings.ports[0].rate - 1), parity: this.settings.ports[0].parity };
  }

  private isDue(name: string, second: number, updated = name === "timeMark"): boolean {
    const schedule: Schedule | undefined = (this.settings.nmea ? this.settings.sentences : this.settings.binary)[name];
    if (this.once.delete(name)) return true;
    return (
      schedule?.on === true &&
      (schedule.onUpdate ? updated : (second - schedule.from) % schedule.interval === 0) &&
      !this.congested
    );
  }

  private send(name: string): void {
    if (this.settings.nmea) for (const fields of this.sentences(name)) this.emit("nmea", name, fields);
    else for (const fields of [reports[name](this, this.world)].flat()) this.frame(name, fields);
  }

  private sentences(name: string): Values[] {
    if (name === "receiverId") return [{ channels: 12, softwareVersion: 2.3, softwareDate: 19981118, options: 3 }];
    if (name === "firmwareError") return [];
    if (name === "selfTestResults")
      return [
        {
          ...Object.fromEntries(Object.keys(layouts.nmea.selfTestResults.fields).map((key) => [key, 0])),
          softwareVersion: 2.3,
        },
      ];
    if (name !== "channelStatus")
      return sentencesOf(name, this.navigator, this.solution, failures(this) === 0, this.world.now);
    const status = (satellite: Satellite): number =>
      Object.values(channelFlags(this, satellite)).reduce((bits, set, bit) => bits | (Number(set) << bit), 0);
    return [
      {
        channels: Array.from({ length: 12 }, (_, i) =>
          this.channels[i] ? { prn: this.channels[i].prn, status: status(this.channels[i]) } : { prn: 0, status: 0 },
        ),
      },
    ];
  }

  private frame(name: string, fields: Values): void {
    const sequence = ((this.sequences.get(name) ?? 0) + 1) % 32768;
    const ticks = Math.round(100 * (this.world.now - this.navigator.bootedAt)) + this.options.ticks;
    this.sequences.set(name, sequence);
    this.emit("jupiter", name, { ...fields, sequence, setTime: (ticks % 2 ** 32) / 100 });
  }

  private hear(message: Message): void {
    if (isJupiter(message) === this.settings.nmea) return;
    const { id, flags } = message as JupiterFrame;
    const obeyed = isJupiter(message) ? this.obeyFrame(message) : this.obeySentence(message);
    this.counters[obeyed ? "commands" : "refused"]++;
    if (!isJupiter(message) || !(flags & REQUEST && flags & (obeyed ? ACK : NAK))) return;
    const writer = new JupiterWriter(0);
    writer.reply(id, flags & IDENTIFIER, obeyed);
    this.wire.add(bytesOf(writer));
  }

  private obeyFrame(frame: JupiterFrame): boolean {
    const name = NAMES.get(frame.id) ?? "";
    if (name.toLowerCase().includes("timing") && !this.options.timing) return false;
    if (!commands[name]) return this.schedule(frame, name);
    const { list, length } = layouts.jupiter[name];
    // A 1200 may leave its calendar at zero, which no range allows.
    const command =
      name === "initialise" && !(frame.unsigned[frame.origin + 7] & 4) ? copyMessage(frame) : this.understand(frame);
    const early = this.world.now - (this.lastInputs.get(name) ?? -Infinity) < (SPACING[name] ?? 1) - SLACK;
    if (!command?.fields || early || (!list?.grows && frame.count !== length - 6)) return false;
    this.lastInputs.set(name, this.world.now);
    const fields = command.fields as Fields;

    delete fields.sequence;
    if (commands[name](this, fields, frame, this.world) === false) return false;
    if (name in BLOCKS) this.store(BLOCKS[name]);
    return true;
  }

  private schedule({ id, flags, count, unsigned, origin }: JupiterFrame, name: string): boolean {
    const { binary } = this.settings;
    const switches = flags & (CONNECT | DISCONNECT);
    if (id === 0xffff && switches === DISCONNECT) for (const schedule of Object.values(binary)) schedule.on = false;
    else if (!reports[name] || switches === (CONNECT | DISCONNECT) || count !== (flags & LOG ? 3 : 0)) return false;
    else if (flags & QUERY || (flags & LOG && !unsigned[origin + 6] && !unsigned[origin + 7]))
      return Boolean(this.once.add(name));
    else if (!(switches || flags & LOG) || (flags & LOG && (unsigned[origin + 6] > 1 || unsigned[origin + 8] > 60)))
      return false;
    else {
      const [trigger, interval, offset] = unsigned.subarray(origin + 6, origin + 9);
      const schedule = (binary[name] ??= { on: false, onUpdate: name === "firmwareError", interval: 1, from: 0 });
      if (flags & LOG)
        Object.assign(schedule, {
          onUpdate: trigger === 1,
          interval,
          from: offset ? this.minuteMark() + offset : Math.ceil(this.world.now),
        });
      if (switches) schedule.on = switches === CONNECT;
      if (schedule.on && schedule.onUpdate) this.once.add(name);
    }
    this.store(19);
    return true;
  }

  private minuteMark(): number {
    return this.world.utcAt(this.world.now).offset;
  }

  private obeySentence(message: Message): boolean {
    const { name, fields } = this.understand(message) ?? {};
    const f = fields as Fields & { sentence: string; enable: string; trigger: string; reset: string; protocol: string };
    const { navigator, settings } = this;
    if (name === "query") return Boolean(SENTENCES[f.sentence]?.length === 3 && this.once.add(SENTENCES[f.sentence]));
    if (name === "selfTest") this.test();
    else if (name === "selectProtocol" && f.protocol === "RBIN") {
      settings.nmea = false;
      this.store(17);
    } else if (name === "initialise") {
      if (f.reset === "A") this.restart("hot", false);
      if (!Number.isNaN(f.latitude + f.longitude))
        navigator.position = { latitude: f.latitude, longitude: f.longitude, height: f.altitude || 0 };
      const day = midnight(Math.floor(f.date / 10000), Math.floor(f.date / 100) % 100, f.date % 100);
      if (day + f.time > 0) navigator.setTime(gpsSecondsOf(day + 1000 * f.time));
    } else if (name !== "log") return false;
    else if (f.sentence === "???" && f.enable === "V")
      for (const schedule of Object.values(settings.sentences)) schedule.on = false;
    else if (!SENTENCES[f.sentence]) return false;
    else if (f.interval === 0 && f.trigger !== "U") this.once.add(SENTENCES[f.sentence]);
    else {
      const schedule = (settings.sentences[SENTENCES[f.sentence]] ??= {
        on: false,
        onUpdate: false,
        interval: 1,
        from: 0,
      });
      if (f.enable) schedule.on = f.enable === "A";
      if (f.trigger) schedule.onUpdate = f.trigger === "U";
      if (f.interval > 0) schedule.interval = f.interval;
      if (f.offset >= 0) schedule.from = this.minuteMark() + f.offset;
      this.store(19);
    }
    return true;
  }
}
