/** A receiver, its sky and its serial line, on virtual time. */
import type { Host } from "../core/index.js";
import { GPS_EPOCH } from "../core/navigation/calendar.js";
import { drain } from "../messages/index.js";
import { InputError } from "../messages/input-error.js";
import { Casic } from "./casic/casic.js";
import { STEP, type Device, type DeviceOptions, type SimulatorCounters, type SimulatorSettings } from "./device.js";
import { Jupiter } from "./jupiter/jupiter.js";
import { MediaTek } from "./mediatek/mediatek.js";
import { MODELS } from "./models.js";
import type { Start } from "./navigator.js";
import { seeded } from "./random.js";
import { Route, type Motion, type RoutePoint } from "./route.js";
import { Station } from "./station.js";
import { Trimble } from "./trimble/trimble.js";
import { Ublox } from "./ublox/ublox.js";
import { Wire, type LineSettings } from "./wire.js";
import { World, type Faults } from "./world.js";

export interface SimulatorOptions {
  /** "jupiter" by default. */
  receiver?: (typeof MODELS)[number];
  /** Greenwich by default. */
  position?: RoutePoint;
  /** Followed from the start, in place of `position`. */
  route?: readonly RoutePoint[];
  /** In metres a second, where the route has no times: 10 by default. */
  speed?: number;
  /** "hot" by default. */
  start?: Start;
  /** UTC at the start, in milliseconds since 1970: noon on 2026-12-01 by default. */
  time?: number;
  seed?: number;
  /** What an earlier host left stored, in place of the factory's. */
  baud?: number;
  parity?: number;
  /** An earlier host left a u-blox sending only UBX, with NMEA off in its port's mask. */
  binary?: boolean;
  /** Raw ranges too, and on a Jupiter ephemerides and the ionosphere, at 19200 baud. */
  raw?: boolean;
  /** A timing model: a Jupiter-T's 1255, or 8F-AB from an SVeeSix. */
  timing?: boolean;
  /** Where a Jupiter's counter of 10 ms ticks starts, to try its wrap. */
  ticks?: number;
}

type Make = new (world: World, options: DeviceOptions) => Device;

/** By the first word of a model's name. Any other is a Jupiter. */
const MODULES: Record<string, Make | undefined> = { ublox: Ublox, mediatek: MediaTek, casic: Casic };
const MAKES: Record<string, Make | undefined> = { trimble: Trimble, lassen: Trimble, resolution: Trimble, ...MODULES };
const PROMPTS: Record<string, string> = { earthmate: "EARTHA", tripmate: "ASTRAL" };

function check(allowed: boolean, complaint: string): void {
  if (!allowed) throw new InputError(complaint);
}

export class Simulator {
  /** Milliseconds since the start. */
  elapsed = 0;
  /** Called at each edge of the time pulse. */
  onPulse: ((elapsed: number) => void) | undefined;
  private readonly world: World;
  private readonly device: Device;
  private readonly inbound: Wire;
  private hostLine: LineSettings | undefined;
  private readonly station: Station;

  constructor(options: SimulatorOptions = {}) {
    const {
      receiver = "jupiter",
      position = { latitude: 51.4778, longitude: -0.0015, height: 92 },
      route = [position],
    } = options;
    const {
      speed = 10,
      start = "hot",
      time = Date.UTC(2026, 11, 1, 12),
      seed = 1,
      raw = false,
      binary = false,
      timing = receiver === "jupiter-t",
      ticks = 0,
    } = options;
    const onEarth = ({ latitude, longitude, height = 0 }: RoutePoint): boolean =>
      Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180 && height > -1000 && height < 40000;
    const nmea = receiver.endsWith("nmea") || receiver === "tripmate";
    const [make] = receiver.split("-");
    check(MODELS.includes(receiver), `there is no simulated receiver called ${receiver}`);
    check(
      route.length > 0 && route.every(onEarth),
      "a place needs a latitude within 90°, a longitude within 180° and a height from -1000 to 40000 m",
    );
    check(speed > 0 && speed <= 500, "the speed must be above 0 and at most 500 m/s");
    check(time > GPS_EPOCH + 864e5 && time < Date.UTC(2079, 0), "the time must be from 1980-01-07 to 2078");
    check(!(raw && nmea), "NMEA has no raw measurements");
    check(!(raw && MODULES[make]), `a simulated ${receiver} has no raw measurements`);
    check(!binary || make === "ublox", "only a u-blox can be left in binary");
    this.world = new World(time, new Route(route, speed), seeded(seed));
    this.station = new Station(this.world);
    this.inbound = new Wire(this.world);
    this.device = new (MAKES[make] ?? Jupiter)(this.world, {
      model: receiver,
      start,
      nmea,
      raw,
      binary,
      timing,
      ticks,
      prompt: PROMPTS[receiver],
    });
    const { baud = this.line.baud, parity = this.line.parity } = options;
    check(
      [0, 1, 2].includes(parity) && this.device.presetLine({ baud, parity }),
      `a ${receiver} cannot be set to ${baud} baud with that parity`,
    );
    this.device.step(0);
  }

  get faults(): Faults {
    return this.world.faults;
  }

  get counters(): Readonly<SimulatorCounters> {
    return this.device.counters;
  }

  /** The receiver's end of the line. */
  get line(): Readonly<LineSettings> {
    return this.device.line;
  }

  /** Where the antenna really is, and the true UTC. */
  get truth(): Motion & { time: number } {
    const now = this.world.start + this.elapsed / 1000;
    return { ...this.world.motionAt(now), time: this.world.utcAt(now).utc };
  }

  /** The mask in degrees, the excluded satellites as bits, and the DGPS settings, as the receiver acts on them. */
  get settings(): SimulatorSettings {
    return this.device.describe();
  }

  /** Sets the host's end of the line; fit for `onLine`. Until it is called, that end always agrees with the receiver. */
  readonly setLine = (baud: number, parity: number): void => {
    this.hostLine = { baud, parity };
    this.inbound.clear();
  };

  write(bytes: Uint8Array): void {
    this.inbound.add(bytes);
  }

  /** RTCM for the receiver's second port. */
  writeAuxiliary(bytes: Uint8Array): void {
    this.device.receiveCorrections(bytes);
  }

  /** Lets time pass, and gives the bytes that reached the host. */
  advance(milliseconds: number): Uint8Array {
    const { device, world } = this;
    const end = this.elapsed + milliseconds;
    const arrived: number[] = [];
    while (this.elapsed < end) {
      const step = (Math.floor(this.elapsed / STEP) + 1) * STEP;
      const seconds = (Math.min(end, step) - this.elapsed) / 1000;
      const commands: number[] = [];
      const hostLine = this.hostLine ?? device.line;
      device.wire.pass(seconds, device.line, hostLine, arrived);
      this.inbound.pass(seconds, hostLine, device.line, commands);
      if (commands.length > 0) device.receive(Uint8Array.from(commands), this.inbound.garbles(hostLine, device.line));
      this.elapsed = Math.min(end, step);
      if (step > end) break;
      world.now = world.start + step / 1000;
      device.step(step % 1000);
      if (step % 1000 === 0 && device.navigator.fixing && !world.faults.unplugged) this.onPulse?.(step);
    }
    return Uint8Array.from(arrived);
  }

  /** What the receiver has begun to send and the line has not yet carried, so that a recording ends on a whole frame. */
  finish(): Uint8Array {
    const { wire, line } = this.device;
    const arrived: number[] = [];
    wire.pass(wire.backlog(line) + 1, line, this.hostLine ?? line, arrived);
    return Uint8Array.from(arrived);
  }

  /** Runs a host against the receiver, with a tick every `step` milliseconds. Its counter is `clock(elapsed)`. */
  drive(host: Host, milliseconds: number, step = 20, clock = (elapsed: number): number => elapsed): void {
    const own = this.onPulse;
    this.onPulse = (elapsed) => {
      own?.(elapsed);
      host.pulse?.(clock(elapsed));
    };
    // The first tick opens the port.
    if (this.elapsed === 0) host.tick(clock(0));
    for (const end = this.elapsed + milliseconds; this.elapsed < end;) {
      const bytes = this.advance(Math.min(step, end - this.elapsed));
      if (bytes.length > 0) host.push(bytes);
      host.tick(clock(this.elapsed));
      if (host.output.size > 0) this.write(drain(host.output));
    }
    this.onPulse = own;
  }

  /** A loss of power. Unless `keepSettings`, the receiver comes back as it left the factory, and a module as it was last saved. */
  restart(start: Start = "hot", keepSettings = false): void {
    this.device.wire.clear();
    this.device.restart(start, !keepSettings);
  }

  /** Adds a second to the present UTC day. */
  leapSecond(): void {
    this.world.announceLeapSecond();
  }

  /** A Jupiter reports a firmware error with this number, if the host has switched that message on. */
  firmwareError(code: number): void {
    if (this.device instanceof Jupiter) this.device.fail(code);
  }

  /** An RTCM type 1 message from a station beside the antenna. */
  corrections(): Uint8Array {
    return this.station.send(this.device.navigator.satellites);
  }
}
