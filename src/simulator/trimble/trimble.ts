/** A Trimble: its power-up sequence, its background output, and the framing of its commands. */
import type { TsipPacket } from "../../core/index.js";
import { DEGREES } from "../../core/navigation/units.js";
import { DLE, ETX, MOST_DATA_BYTES, TSIP } from "../../core/tsip/frame.js";
import type { Values } from "../../messages/index.js";
import { Device, type DeviceOptions, type Fields } from "../device.js";
import type { Solution, Start, Tuning } from "../navigator.js";
import { sentencesOf } from "../sentences.js";
import type { LineSettings } from "../wire.js";
import type { World } from "../world.js";
import { lassenIq, resolutionSmtx, sveeSix, timingSveeSix } from "./models.js";
import { CHANNELS, signalOf } from "./reports.js";
import { NMEA_LANGUAGE, PARITIES, RATES, TrimbleSettings } from "./settings.js";
import { SystemData } from "./system-data.js";
import type { TrimbleModel } from "./unit.js";

const MOST_USED = [4, 6, 8];
const LATER_MODELS: Record<string, TrimbleModel> = { "lassen-iq": lassenIq, "resolution-smtx": resolutionSmtx };
/** Hosts send 1C, BB and BC to tell the models apart, and an SVeeSix passes over them. */
const LATER_IDS = [0x1c, 0xbb, 0xbc];

export class Trimble extends Device {
  settings = new TrimbleSettings();
  solution: Solution;
  memoryLost: boolean;
  /** Satellites, as bits. A reset clears both. */
  disabled = 0;
  healthIgnored = 0;
  readonly systemData = new SystemData(this.navigator);
  private readonly model: TrimbleModel;
  private lastStatus = -1;
  /** The id and data of the packet that is coming in, and whether a DLE came last. */
  private incoming: number[] | undefined;
  private escaped = false;

  constructor(world: World, options: DeviceOptions) {
    super(world, options, CHANNELS);
    this.model = LATER_MODELS[options.model] ?? (options.timing ? timingSveeSix : sveeSix);
    this.model.factory?.(this.settings);
    if (options.nmea)
      Object.assign(this.settings.port, { outputRate: 9, inputRate: 9, parity: 4, outputLanguage: NMEA_LANGUAGE });
    this.settings.io.rawMeasurements = options.raw;
    this.line = this.storedLine();
    this.memoryLost = options.start === "cold";
    this.solution = this.navigator.solve(world.now);
  }

  tuning(): Tuning {
    const { parameters, dgpsMode, correctionAge, constellation, altitude, fixMode } = this.settings;
    const masks = {
      mask: parameters.elevationMask * DEGREES,
      weakest: Math.max(0, signalOf(parameters.signalMask)),
      excluded: this.disabled,
    };
    return {
      ...masks,
      dgps: dgpsMode > 0,
      dgpsTimeout: correctionAge,
      mostUsed: MOST_USED[constellation],
      altitude,
      flat: fixMode === 3,
    };
  }

  presetLine({ baud, parity }: LineSettings): boolean {
    const rate = Number(Object.keys(RATES).find((code) => RATES[Number(code)] === baud));
    Object.assign(this.settings.port, { outputRate: rate, inputRate: rate, parity: PARITIES[parity] });
    this.line = { baud, parity };
    return rate > 0 && (baud <= 38400 || this.model.unasked !== undefined);
  }

  setPort(port: Fields): void {
    this.settings.port = port;
    this.nextLine = this.storedLine();
  }

  /** As in 46. */
  status(): number {
    const { navigator } = this;
    if (this.solution.dimension) return 0;
    const usable = navigator.satellites.filter((satellite) => satellite.usable).length;
    return !navigator.synchronised ? 1 : usable > 3 ? 3 : 8 + usable;
  }

  override restart(start: Start, forgetSettings: boolean): void {
    this.memoryLost = start === "cold";
    super.restart(start, forgetSettings);
  }

  send(name: string, prn = 0): void {
    for (const fields of [this.model.reports[name](this, this.world, prn)].flat()) this.packet(name, fields);
  }

  packet(name: string, fields: Values): void {
    if (this.settings.port.outputLanguage === 0) this.emit(TSIP, name, fields);
  }

  sendSelection(): void {
    this.send(this.settings.constellation === 0 ? "bestFour" : "selection");
  }

  sendFix(): void {
    const { io, utm, fixedPoint } = this.settings;
    const precision = io.doublePrecision ? "Double" : "";
    const wanted = {
      [`ecef${precision}`]: io.ecefPosition,
      [`geodetic${precision}`]: io.geodeticPosition,
      [`utm${precision}`]: utm,
      ecefVelocity: io.ecefVelocity,
      enuVelocity: io.enuVelocity,
      fixedPointFix: io.superpackets && fixedPoint,
      fixStatus: io.fixStatus,
    };
    for (const [name, on] of Object.entries(wanted)) if (on) this.send(name);
  }

  protected reset(forgetSettings: boolean): void {
    if (forgetSettings) {
      this.settings = new TrimbleSettings();
      this.model.factory?.(this.settings);
    }
    this.nextLine = this.storedLine();
    this.disabled = this.healthIgnored = 0;
    this.solution = this.navigator.solve(this.world.now);
  }

  protected announce(): void {
    const precision = this.settings.io.doublePrecision ? "Double" : "";
    const time = this.navigator.timeError === undefined ? [] : ["gpsTime"];
    for (const name of [
      "health",
      "machine",
      "versions",
      `ecef${precision}`,
      `geodetic${precision}`,
      ...time,
      "dgpsMode",
    ])
      this.send(name);
    this.lastStatus = this.status();
  }

  protected report(phase: number): void {
    const { navigator, settings, world } = this;
    const inNmea = settings.port.outputLanguage === NMEA_LANGUAGE;
    const fixes = settings.io.wholeSeconds || inNmea || this.model.unasked ? phase === 0 : phase % 500 === 250;
    if (fixes || phase === 0) this.solution = this.solve();
    if (phase === 0) this.background();
    if (!fixes || this.congested) return;
    const valid = this.solution.dimension > 0;
    for (const name of inNmea ? ["gga", "vtg"] : []) {
      for (const fields of sentencesOf(name, navigator, this.solution, valid, world.now))
        this.emit("nmea", name, fields);
    }
    if (settings.io.rawMeasurements && phase < 500) this.send("measurement");
    if (settings.fixMode === 1 && navigator.synchronised) this.send("clock");
    else if (valid && !settings.io.onRequestOnly) this.sendFix();
  }

  protected listen(bytes: Uint8Array): void {
    if (this.settings.port.inputLanguage === 1) return this.receiveCorrections(bytes);
    for (const byte of bytes) {
      const { escaped, incoming } = this;
      this.escaped = byte === DLE && !(escaped && incoming);
      if (this.escaped) continue;
      if (!escaped || byte === DLE) incoming?.push(byte);
      else this.incoming = byte === ETX ? undefined : [byte];
      if (incoming && incoming.length > MOST_DATA_BYTES) this.incoming = undefined;
      else if (incoming && escaped && byte === ETX) this.obey(incoming);
    }
  }

  private storedLine(): LineSettings {
    return { baud: RATES[this.settings.port.outputRate], parity: PARITIES.indexOf(this.settings.port.parity) };
  }

  private solve(): Solution {
    const { fixMode, dgpsMode, parameters } = this.settings;
    const solution = this.navigator.solve(this.world.now);
    const withheld =
      fixMode === 1 || (fixMode === 4 && solution.dimension < 3) || (dgpsMode === 1 && !solution.differential);
    return withheld || this.navigator.dilution.pdop > parameters.dopMask ? { ...solution, dimension: 0 } : solution;
  }

  private background(): void {
    const { navigator, settings } = this;
    const age = Math.floor(this.world.now) - Math.floor(navigator.bootedAt);
    const status = this.status();
    const changed = status !== this.lastStatus;
    this.lastStatus = status;
    if (this.model.unasked) {
      for (const name of this.congested ? [] : this.model.unasked(age)) this.send(name);
      return;
    }
    if (this.options.timing && !this.congested) this.send("primaryTiming");
    if (changed || age % (status ? 16 : 30) === 0) for (const name of ["health", "machine"]) this.send(name);
    if (navigator.timeError !== undefined && (age % (status ? 15 : 150) === 0 || (changed && !status)))
      this.send("gpsTime");
    if (navigator.news.selection || age % 30 === 0) {
      this.sendSelection();
      if (settings.dgpsMode > 1) this.send("dgpsMode");
    }
    for (const prn of navigator.news.ephemerides) this.send("ephemerisStatus", prn);
    if (navigator.news.almanac) this.send("almanacHealth");
  }

  private obey([id, ...data]: number[]): void {
    const bytes = Uint8Array.from(data);
    const packet: TsipPacket = {
      protocol: TSIP,
      id,
      start: 0,
      length: bytes.length,
      bytes,
      view: new DataView(bytes.buffer),
    };
    const { name = "", fields = {} } = this.understand(packet) ?? {};
    const command = this.model.commands[name];
    if (!this.model.unasked && LATER_IDS.includes(id)) return;
    const obeyed = command !== undefined && command(this, fields, packet, this.world) !== false;
    this.counters[obeyed ? "commands" : "refused"]++;
    // An SVeeSix would stay silent. Later units send this, and it helps whoever is writing a host.
    if (!obeyed) this.packet("notUnderstood", { command: id, data: data.slice(0, 255) });
  }
}
