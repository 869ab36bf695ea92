/** What the modules of u-blox, MediaTek and CASIC do alike: their rhythm, their memory, and the habits of their line. */
import { NO_PARITY, type UbxFrame } from "../../core/index.js";
import { Device, STEP, type DeviceOptions, type SimulatorSettings } from "../device.js";
import type { Start, Tuning } from "../navigator.js";
import type { LineSettings } from "../wire.js";
import type { World } from "../world.js";
import { epochAt, type Epoch } from "./epoch.js";
import { CommandFramer, type Sentence } from "./framing.js";
import { Memory, type Changes, type Settings } from "./memory.js";
import { sentencesOf, type Dialect } from "./sentences.js";
import { Sky } from "./sky.js";

/** What sets one module apart. */
export interface ModuleModel {
  dialect: Dialect;
  /** The names of all that it can send at a fix, in order. */
  messages: readonly string[];
  /** A message that it does not name is off. */
  factory: Settings;
  bauds: readonly number[];
  /** The fewest milliseconds between fixes, whatever it has agreed to. */
  fastest: number;
}

export const USUAL_BAUDS: readonly number[] = [4800, 9600, 19200, 38400, 57600, 115200];

const GPS_CHANNELS = 12;
/** The bytes that can wait for the line. Once they overflow, nothing more is taken until only so many are left. */
const BUFFER_BYTES = 4096;
const RESUMING_BYTES = 3072;
/** These keep to the second, however many fixes it has. */
const EACH_SECOND = ["TIM-TP", "TXT"];

export abstract class Module<Model extends ModuleModel = ModuleModel> extends Device {
  readonly memory: Memory;
  private readonly sky: Sky;
  private readonly framer = new CommandFramer();
  private overflowing = false;
  private course = 0;

  constructor(
    world: World,
    options: DeviceOptions,
    readonly model: Model,
  ) {
    super(world, options, GPS_CHANNELS);
    const allOff = Object.fromEntries(model.messages.map((name) => [name, 0]));
    const systems = model.dialect.systems.map(({ system }) => system);
    this.memory = new Memory({ ...allOff, ...model.factory }, world.faults);
    this.sky = new Sky(world, this.navigator, systems);
    this.followBaud();
  }

  tuning(): Tuning {
    return {
      mask: this.memory.inForce.elevationMask,
      excluded: 0,
      dgps: false,
      dgpsTimeout: 0,
      mostUsed: GPS_CHANNELS,
    };
  }

  override describe(): SimulatorSettings {
    const { inForce } = this.memory;
    const rates = Object.fromEntries(this.model.messages.map((name) => [name, inForce[name]]));
    return { ...super.describe(), fixInterval: this.interval / 1000, platform: inForce.platform, rates };
  }

  presetLine({ baud, parity }: LineSettings): boolean {
    this.preset({ baud });
    return this.model.bauds.includes(baud) && parity === NO_PARITY;
  }

  /** Obeys a command that sets something, or `count` things. */
  write(changes: Changes, count = 1): void {
    this.counters.writes += count;
    this.memory.write(changes);
  }

  save(changes: Changes = this.memory.inForce): void {
    this.counters.saves++;
    this.memory.save(changes);
  }

  /** Queues a whole message, or drops it. */
  send(bytes: Uint8Array): void {
    this.overflowing ||= this.wire.size + bytes.length > BUFFER_BYTES;
    if (!this.overflowing) this.wire.add(bytes);
  }

  /** Obeys a command to restart. What was waiting for the line is lost. */
  reboot(start: Start, forgetSettings: boolean): void {
    if (this.world.faults.emptyPromises) return;
    this.wire.clear();
    this.restart(start, forgetSettings);
  }

  /** The milliseconds between fixes. */
  protected get interval(): number {
    return Math.max(this.model.fastest, this.askedInterval(this.memory.inForce));
  }

  protected askedInterval(settings: Settings): number {
    return settings.interval;
  }

  /** As an earlier host left it. */
  protected preset(changes: Changes): void {
    this.memory.save(changes);
    this.reset(true);
  }

  /** Ends a command. If that changed the baud rate, its acknowledgement comes at the new rate or not at all. */
  protected conclude(obeyed: boolean, acknowledgement?: Uint8Array): void {
    this.counters[obeyed ? "commands" : "refused"]++;
    const lost = this.followBaud() && this.tossCoin();
    if (acknowledgement && !lost) this.send(acknowledgement);
  }

  protected tossCoin(): boolean {
    return this.world.random() < 0.5;
  }

  protected reset(forgetSettings: boolean): void {
    if (forgetSettings) this.memory.load();
    this.framer.clear();
    this.overflowing = false;
    this.followBaud();
  }

  protected listen(bytes: Uint8Array): void {
    const { line } = this;
    for (const byte of bytes) {
      const command = this.framer.take(byte);
      if (Array.isArray(command)) this.obeySentence(command);
      else if (command) this.obeyFrame?.(command);
      if (this.busy || this.line !== line) return;
    }
  }

  protected report(phase: number): void {
    if (this.overflowing && this.wire.size <= RESUMING_BYTES) {
      this.overflowing = false;
      this.afterOverflow?.();
    }
    const { interval } = this;
    const now = 1000 * Math.floor(this.world.now) + phase;
    if (now % interval >= STEP) return;
    const epoch = this.latestEpoch();
    const time = now - (now % interval);
    const opensSecond = time % 1000 < interval;
    for (const name of this.model.messages) {
      const divisor = this.memory.inForce[name];
      const bySeconds = EACH_SECOND.includes(name);
      const count = Math.floor(time / (bySeconds ? Math.max(1000, interval) : interval));
      if (divisor > 0 && count % divisor === 0 && (opensSecond || !bySeconds)) this.sendMessage(name, epoch);
    }
    if (opensSecond) this.afterSecond?.(epoch);
  }

  protected latestEpoch(): Epoch {
    const now = Math.round(1000 * this.world.now);
    const satellites = this.sky.satellites(this.memory.inForce.elevationMask);
    const epoch = epochAt((now - (now % this.interval)) / 1000, this.navigator, satellites, this.course);
    this.course = epoch.course;
    return epoch;
  }

  protected sendMessage(name: string, epoch: Epoch): void {
    for (const sentence of sentencesOf(name, epoch, this.model.dialect)) this.send(sentence);
  }

  /** A change takes effect at once, and cuts off what was being sent. */
  private followBaud(): boolean {
    const { baud } = this.memory.inForce;
    if (baud === this.line.baud) return false;
    this.line = { baud, parity: NO_PARITY };
    this.wire.clear();
    this.overflowing = false;
    return true;
  }

  protected abstract obeySentence(sentence: Sentence): void;
  protected obeyFrame?(frame: UbxFrame): void;
  protected afterOverflow?(): void;
  /** After the first fix of each second. */
  protected afterSecond?(epoch: Epoch): void;
}
