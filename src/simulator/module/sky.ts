/** The satellites that a module sees: those of GPS, which give its fix, and made-up ones of other systems. */
import type { Direction } from "../../core/index.js";
import { DEGREES } from "../../core/navigation/units.js";
import { PRNS } from "../constellation.js";
import type { Navigator, Satellite } from "../navigator.js";
import type { World } from "../world.js";

export type System = "gps" | "glonass" | "galileo" | "beidou";

/** `prn` counts from 1 in each system. The angles are whole degrees, or NaN while the module does not know them. */
export interface Seen extends Omit<Satellite, "usable"> {
  system: System;
}

/** Another system is `count` of the GPS satellites, as they look from `east` degrees away, with at `most` so many in view. */
const STAND_INS: Partial<Record<System, { count: number; east: number; most: number }>> = {
  glonass: { count: 24, east: 95, most: 10 },
  galileo: { count: 30, east: 170, most: 12 },
  beidou: { count: 32, east: 265, most: 8 },
};
/** The elevations from which one of those is heard, and used. */
const LOWEST_HEARD = 6;
const LOWEST_USED = 22;
const SECONDS_BETWEEN_LOOKS = 10;

const GLONASS_BASE = 64;

/** Its number in NMEA and in NAV-SVINFO, where GLONASS shares a list with GPS. */
export const listedNumber = ({ system, prn }: Seen): number => (system === "glonass" ? GLONASS_BASE + prn : prn);

export class Sky {
  private others: (Direction & { system: System; prn: number })[] = [];
  private lookedAt = -Infinity;

  constructor(
    private readonly world: World,
    private readonly navigator: Navigator,
    private readonly systems: readonly System[],
  ) {}

  /** In the order of their numbers within each system. */
  satellites(mask: number): Seen[] {
    const { satellites, fixing, aided } = this.navigator;
    if (this.world.now - this.lookedAt >= SECONDS_BETWEEN_LOOKS) this.look();
    const hearing = satellites.some(({ signal }) => signal > 0);
    const gps = satellites.map((satellite): Seen => ({ ...satellite, system: "gps" })).sort((a, b) => a.prn - b.prn);
    const others = this.others.map(({ elevation, ...rest }) => ({
      ...rest,
      elevation,
      signal: hearing && elevation >= LOWEST_HEARD ? Math.round(28 + 17 * Math.sin(elevation / DEGREES)) : 0,
      used: fixing && elevation >= Math.max(mask, LOWEST_USED),
    }));
    const all = [...gps, ...others];
    if (fixing || aided)
      return all.map((one) => ({
        ...one,
        elevation: Math.round(one.elevation),
        azimuth: Math.round(one.azimuth) % 360,
      }));
    return all.filter(({ signal }) => signal > 0).map((one) => ({ ...one, elevation: NaN, azimuth: NaN }));
  }

  private look(): void {
    const { world } = this;
    const here = world.motionAt(world.now);
    this.lookedAt = world.now;
    this.others = this.systems.flatMap((system) => {
      const { count = 0, east = 0, most = 0 } = STAND_INS[system] ?? {};
      const there = { ...here, longitude: here.longitude + east };
      return PRNS.slice(0, count)
        .map((prn) => ({ system, prn, ...world.directionOf(prn, there) }))
        .filter(({ elevation }) => elevation > 0)
        .slice(0, most);
    });
  }
}
