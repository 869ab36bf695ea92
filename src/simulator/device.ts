/** What the simulator asks of a make, and what all makes do alike. */
import { Decoder, rtcm, type Message } from "../core/index.js";
import { copyMessage, encodeMessage, type Values } from "../messages/index.js";
import { InputError } from "../messages/input-error.js";
import type { MODELS } from "./models.js";
import { Navigator, type Start, type Tuning } from "./navigator.js";
import { Wire, type LineSettings } from "./wire.js";
import type { World } from "./world.js";

/** The fields of a command. Flags read as numbers do. */
export type Fields = Record<string, number>;

export interface DeviceOptions {
  start: Start;
  nmea: boolean;
  raw: boolean;
  binary: boolean;
  timing: boolean;
  ticks: number;
  prompt?: string;
  model: (typeof MODELS)[number];
}

export interface SimulatorCounters {
  /** Commands that were obeyed, and that were bad or came too fast. */
  commands: number;
  refused: number;
  /** Writes of a setting: to the EEPROM or the backed-up memory, or to a module's RAM. */
  writes: number;
  /** Commands that saved a module's settings to its flash or its backed-up memory. */
  saves: number;
}

export interface SimulatorSettings {
  elevationMask: number;
  excludedSatellites: number;
  dgps: boolean;
  dgpsTimeout: number;
  /** Only a module has these: the seconds between fixes, its make's code for the platform, and each message's divisor. */
  fixInterval?: number;
  platform?: number;
  rates?: Record<string, number>;
}

/** Milliseconds between two steps of a device. */
export const STEP = 50;

/** Seconds from a restart to the first output. */
const BOOT_TIME = 0.5;

export abstract class Device {
  readonly navigator: Navigator;
  readonly wire: Wire;
  readonly counters: SimulatorCounters = { commands: 0, refused: 0, writes: 0, saves: 0 };
  line: LineSettings = { baud: 9600, parity: 0 };
  /** It takes effect once what is queued has left. */
  protected nextLine: LineSettings | undefined;
  /** While it boots or tests itself, it neither sends nor listens. */
  private busyUntil: number;
  private then: (() => void) | undefined = () => this.announce();
  private readonly rtcm = new Decoder({ protocols: [rtcm], onMessage: (message) => this.correct(message) });

  constructor(
    protected readonly world: World,
    protected readonly options: DeviceOptions,
    channels: number,
  ) {
    this.wire = new Wire(world, true);
    this.navigator = new Navigator(world, channels, () => this.tuning(), options.start);
    this.busyUntil = world.now;
  }

  /** Twenty times a second. `phase` is the milliseconds into the GPS second. */
  step(phase: number): void {
    if (this.nextLine && this.wire.backlog(this.line) === 0) [this.line, this.nextLine] = [this.nextLine, undefined];
    if (this.world.now < this.busyUntil) return;
    const then = this.then;
    this.then = undefined;
    if (then) return then();
    if (phase === 0) this.navigator.step();
    this.report(phase);
  }

  /** The bytes are `garbled` if the two ends of the line disagree. */
  receive(bytes: Uint8Array, garbled: boolean): void {
    if (!this.busy && !this.world.faults.ignoredCommands) this.listen(bytes, garbled);
  }

  describe(): SimulatorSettings {
    const { mask, excluded, dgps, dgpsTimeout } = this.tuning();
    return { elevationMask: mask, excludedSatellites: excluded >>> 0, dgps, dgpsTimeout };
  }

  receiveCorrections(bytes: Uint8Array): void {
    this.rtcm.push(bytes);
  }

  restart(start: Start, forgetSettings: boolean): void {
    this.navigator.restart(start);
    this.reset(forgetSettings);
    this.occupy(BOOT_TIME, () => this.announce());
  }

  protected occupy(seconds: number, then: () => void): void {
    this.busyUntil = this.world.now + seconds;
    this.then = then;
  }

  protected get busy(): boolean {
    return this.then !== undefined;
  }

  /** A line that cannot keep up loses routine output, and not replies. */
  protected get congested(): boolean {
    return this.nextLine !== undefined || this.wire.backlog(this.line) > 1;
  }

  /** The name and fields of a command, unless it is unknown or a value is out of range. */
  protected understand(message: Message): { name: string; fields: Fields } | undefined {
    const { protocol, name, fields = {} } = copyMessage(message);
    try {
      encodeMessage(protocol, name ?? "", fields);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
    return { name: name as string, fields: fields as Fields };
  }

  protected emit(protocol: string, name: string, fields: Values): void {
    this.wire.add(encodeMessage(protocol, name, fields));
  }

  protected correct(message: Message): void {
    const { id, station, zCount, health, fields } = copyMessage(message) as unknown as Fields & {
      fields: { satellites: Fields[] };
    };
    if (id !== 1 && id !== 9) return;
    this.navigator.station = station;
    for (const { prn, iod, range, rate } of fields.satellites) {
      if (!Number.isNaN(range + rate))
        this.navigator.corrections.set(prn, { iod, range, rate, zCount, health, at: this.world.now });
    }
  }

  abstract tuning(): Tuning;
  /** Gives false if it cannot have that line. */
  abstract presetLine(line: LineSettings): boolean;
  /** The power-up sequence. */
  protected abstract announce(): void;
  protected abstract report(phase: number): void;
  protected abstract listen(bytes: Uint8Array, garbled: boolean): void;
  protected abstract reset(forgetSettings: boolean): void;
}
