/** What every make has inside: a memory, channels that acquire satellites, and a solution. */
import {
  Dilution,
  fromEcef,
  fromEnu,
  type Datum,
  type Direction,
  type IonosphereUtc,
  type Orbit,
  type Position,
} from "../core/index.js";
import { GPS_EPOCH } from "../core/navigation/calendar.js";
import { compass, DEGREES } from "../core/navigation/units.js";
import { WEEK_SECONDS } from "../core/orbits/orbit.js";
import { almanacOf, ephemerisOf, PRNS, weekOf } from "./constellation.js";
import { bell } from "./random.js";
import { vector, type Motion } from "./route.js";
import type { World } from "./world.js";

/** Hot has everything; warm lacks the ephemerides; cold has nothing. */
export type Start = "hot" | "warm" | "cold";

/** A model, with the very block that it was uploaded as, if it was. */
export interface Held<Model> {
  model: Model;
  block?: number[];
}

export interface Satellite extends Direction {
  prn: number;
  /** In dB-Hz; 0 while it is not tracked. */
  signal: number;
  usable: boolean;
  used: boolean;
}

export interface Solution extends Motion {
  /** GPS seconds. */
  time: number;
  /** 0, 2 or 3. */
  dimension: number;
  used: number[];
  differential: boolean;
  speed: number;
  /** In degrees. */
  course: number;
  horizontalError: number;
  verticalError: number;
}

export interface Correction {
  iod: number;
  at: number;
  zCount: number;
  health: number;
  range: number;
  rate: number;
}

export interface Tuning {
  /** In degrees. */
  mask: number;
  /** Bit k is PRN k + 1. */
  excluded: number;
  dgps: boolean;
  dgpsTimeout: number;
  mostUsed: number;
  /** The height to hold in 2D, and whether to hold it always. */
  altitude?: number;
  flat?: boolean;
  weakest?: number;
}

/** Seconds. They are plausible, and no maker's figures. */
const AIDED_SEARCH = 2;
const BLIND_SEARCH = 60;
const EPHEMERIS_TIME = 33;
const ALMANAC_TIME = 750;
/** Where a receiver with no time starts counting: late in 1995. */
const DEFAULT_TIME = 833 * WEEK_SECONDS;
const GEOMETRY_INTERVAL = 10;

export class Navigator {
  almanac = new Map<number, Held<Orbit>>();
  ephemerides = new Map<number, Held<Orbit>>();
  models: Held<IonosphereUtc> | undefined;
  corrections = new Map<number, Correction>();
  station = 0;
  position: Position | undefined;
  /** The receiver's time less the true one, or undefined while it has none. */
  timeError: number | undefined;
  /** The time has come from a satellite. */
  synchronised = false;
  /** Above the horizon, highest first. */
  satellites: Satellite[] = [];
  /** Of the satellites used, and of all above the mask. */
  readonly dilution = new Dilution();
  readonly bestDilution = new Dilution();
  /** What the last second brought. */
  news = { ephemerides: [] as number[], almanac: false, selection: false, view: false };
  bootedAt = 0;
  private readonly searched = new Map<number, number>();
  private readonly tracked = new Map<number, number>();
  private collecting = 0;
  private lookedAt = -Infinity;
  private used: number[] = [];
  private readonly error = vector();

  constructor(
    private readonly world: World,
    private readonly channels: number,
    private readonly tuning: () => Tuning,
    start: Start,
  ) {
    this.position = world.motionAt(world.now);
    this.timeError = 0;
    this.collectAlmanac();
    this.look();
    for (const { prn } of this.satellites) this.ephemerides.set(prn, { model: ephemerisOf(prn, world.now) });
    this.restart(start);
  }

  restart(start: Start): void {
    if (start !== "hot") this.ephemerides.clear();
    if (start === "cold") {
      this.almanac.clear();
      this.models = this.position = this.timeError = undefined;
    }
    this.corrections.clear();
    this.searched.clear();
    this.tracked.clear();
    this.synchronised = false;
    this.collecting = 0;
    this.used = [];
    this.bootedAt = this.world.now;
    for (const satellite of this.satellites) Object.assign(satellite, { signal: 0, used: false, usable: false });
  }

  get fixing(): boolean {
    return this.used.length >= 3;
  }

  /** Whether it knows where to look. */
  get aided(): boolean {
    if (!this.position || !(Math.abs(this.timeError ?? NaN) < 600) || this.almanac.size < 24) return false;
    const { latitude, longitude } = this.world.motionAt(this.world.now);
    const east = (compass(this.position.longitude - longitude + 180) - 180) * Math.cos(latitude / DEGREES);
    return Math.hypot(this.position.latitude - latitude, east) < 10;
  }

  /** A true time, as the receiver would state it. */
  clock(time: number): { week: number; second: number; utc: number; offset: number; leaping: boolean } {
    const { world } = this;
    const error = this.timeError ?? DEFAULT_TIME - Math.floor(this.bootedAt);
    const shift =
      this.timeError !== undefined && world.faults.weekRollover && time > 1024 * WEEK_SECONDS
        ? error - 1024 * WEEK_SECONDS
        : error;
    const { utc, offset, leaping } = world.utcAt(time);
    const own = time + shift;
    return {
      week: weekOf(own),
      second: own % WEEK_SECONDS,
      utc: Math.max(GPS_EPOCH, utc + 1000 * shift),
      offset,
      leaping,
    };
  }

  /** Takes a time from the host, unless it has a better one. */
  setTime(time: number): boolean {
    if (!this.synchronised) this.timeError = Math.round(time - this.world.now);
    return !this.synchronised;
  }

  hasEphemeris(prn: number): boolean {
    const orbit = this.ephemerides.get(prn)?.model;
    return orbit !== undefined && Math.abs(orbit.week * WEEK_SECONDS + orbit.toe - this.world.now) <= 7200;
  }

  /** 0 if the correction can be used; else 1 none, 2 unhealthy station, 3 old, 4 for another ephemeris. */
  correctionFault(prn: number): number {
    const correction = this.corrections.get(prn);
    if (!correction) return 1;
    if (correction.health === 7) return 2;
    if (this.world.now - correction.at > this.tuning().dgpsTimeout) return 3;
    return correction.iod === this.ephemerides.get(prn)?.model.iode ? 0 : 4;
  }

  /** Once a second. */
  step(): void {
    const { world } = this;
    const tuning = this.tuning();
    const before = this.used.join();
    this.news = { ephemerides: [], almanac: false, selection: false, view: false };
    if (world.now - this.lookedAt >= GEOMETRY_INTERVAL) this.look();
    const search = this.synchronised || this.aided ? AIDED_SEARCH : BLIND_SEARCH;
    let channels = this.channels;
    for (const satellite of this.satellites) {
      const heard = !world.faults.lostSky && !((tuning.excluded >>> (satellite.prn - 1)) & 1) && channels-- > 0;
      this.track(satellite, heard, search);
      satellite.usable =
        satellite.signal > (tuning.weakest ?? 0) &&
        satellite.elevation >= tuning.mask &&
        this.hasEphemeris(satellite.prn);
    }
    if (this.tracked.size > 0 && ++this.collecting % ALMANAC_TIME === 0) this.collectAlmanac();
    const usable = this.satellites.filter((satellite) => satellite.usable).slice(0, tuning.mostUsed);
    this.used = usable.length < 3 ? [] : usable.map(({ prn }) => prn);
    for (const satellite of this.satellites) satellite.used = this.used.includes(satellite.prn);
    this.news.selection = this.used.join() !== before;
    if (this.news.selection || this.lookedAt === world.now) {
      solve(this.dilution, usable);
      solve(
        this.bestDilution,
        this.satellites.filter(({ elevation }) => elevation >= tuning.mask),
      );
    }
    // The error wanders by a few decimetres, as a filtered solution does.
    for (const axis of ["x", "y", "z"] as const) this.error[axis] = 0.97 * this.error[axis] + 0.1 * bell(world.random);
  }

  solve(time: number, datum?: Datum): Solution {
    const { world } = this;
    const { dgps, altitude, flat } = this.tuning();
    const used = this.used;
    const differential = dgps && used.filter((prn) => this.correctionFault(prn) === 0).length >= 4;
    const dimension = !this.fixing ? 0 : used.length < 4 || flat ? 2 : 3;
    const truth = world.motionAt(time);
    const velocity = vector((axis) => (dimension ? truth.velocity[axis] + 0.02 * bell(world.random) : 0));
    if (dimension) {
      const point = vector((axis) => this.error[axis] * (differential ? 0.5 : 1));
      const held = altitude ?? this.position?.height ?? 0;
      fromEnu(point, point, truth);
      fromEcef((this.position = { latitude: 0, longitude: 0, height: 0 }), point);
      if (dimension === 2) this.position.height = held;
    }
    const { latitude, longitude, height } = this.position ?? { latitude: 0, longitude: 0, height: 0 };
    const scale = differential ? 1 : 2;
    const solution = {
      latitude,
      longitude,
      height,
      velocity,
      time,
      dimension,
      used,
      differential,
      speed: Math.hypot(velocity.x, velocity.y),
      course: compass(Math.atan2(velocity.x, velocity.y) * DEGREES),
      horizontalError: dimension ? scale * Math.min(100, this.dilution.hdop || 4) : 1000,
      verticalError: dimension ? scale * Math.min(100, this.dilution.vdop || 4) : 1000,
    };
    datum?.fromWgs84(solution, solution);
    return solution;
  }

  private look(): void {
    const { world } = this;
    const here = world.motionAt(world.now);
    const before = this.satellites;
    const all = PRNS.map((prn) => ({ prn, signal: 0, usable: false, used: false, ...world.directionOf(prn, here) }));
    this.satellites = all
      .filter(({ elevation }) => elevation > 0)
      .sort((a, b) => b.elevation - a.elevation)
      .slice(0, 12);
    const set = before.filter(({ prn }) => !this.satellites.some((satellite) => satellite.prn === prn));
    for (const satellite of set) this.track(satellite, false, 0);
    this.news.view = set.length > 0 || before.length !== this.satellites.length;
    this.lookedAt = world.now;
  }

  private track(satellite: Satellite, heard: boolean, search: number): void {
    const { prn } = satellite;
    const { world } = this;
    satellite.signal = 0;
    if (!heard) {
      this.searched.delete(prn);
      this.tracked.delete(prn);
      return;
    }
    const searched = (this.searched.get(prn) ?? 0) + 1;
    this.searched.set(prn, searched);
    if (searched < search * (0.5 + (prn % 8) / 8) && !this.tracked.has(prn)) return;
    const tracked = (this.tracked.get(prn) ?? 0) + 1;
    this.tracked.set(prn, tracked);
    satellite.signal = Math.round(36 + 13 * Math.sin(satellite.elevation / DEGREES) + 0.5 * bell(world.random));
    // Each subframe carries the time.
    if (tracked >= 6 || this.hasEphemeris(prn)) {
      this.timeError = 0;
      this.synchronised = true;
    }
    const model = ephemerisOf(prn, world.now);
    if (tracked < EPHEMERIS_TIME || (this.hasEphemeris(prn) && this.ephemerides.get(prn)?.model.iode === model.iode))
      return;
    this.ephemerides.set(prn, { model });
    this.news.ephemerides.push(prn);
  }

  private collectAlmanac(): void {
    const { now } = this.world;
    this.news.almanac = this.almanac.get(1)?.model.toe !== almanacOf(1, now).toe || this.almanac.size < PRNS.length;
    if (this.news.almanac) for (const prn of PRNS) this.almanac.set(prn, { model: almanacOf(prn, now) });
    this.models = { model: this.world.models() };
  }
}

function solve(dilution: Dilution, satellites: readonly Direction[]): void {
  dilution.clear();
  for (const { azimuth, elevation } of satellites) dilution.add(azimuth, elevation);
  dilution.solve();
}
