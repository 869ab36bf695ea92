/** The truth that a receiver measures: time, the antenna's motion, and the ranges to the satellites. */
import { ionosphereDelay, locate, lookAt, type Direction, type IonosphereUtc } from "../core/index.js";
import { DAY, GPS_EPOCH } from "../core/navigation/calendar.js";
import { listedOffset } from "../core/navigation/clock.js";
import { DEGREES, LIGHT_SPEED } from "../core/navigation/units.js";
import { EARTH_ROTATION, WEEK_SECONDS } from "../core/orbits/orbit.js";
import { ephemerisOf, modelsOf, weekOf } from "./constellation.js";
import type { Random } from "./random.js";
import { ecefOf, lengthOf, vector, type Motion, type Route } from "./route.js";

/** Each may be changed at any time. */
export interface Faults {
  /** The chance that a byte, in either direction, has a bit flipped; and that it is lost. */
  bitErrors: number;
  droppedBytes: number;
  lostSky: boolean;
  ignoredCommands: boolean;
  /** A module acknowledges commands and reads them back, but goes on as before. */
  emptyPromises?: boolean;
  unplugged: boolean;
  /** A Trimble reports its antenna as shorted. */
  shortedAntenna?: boolean;
  /** Dates are 1024 weeks early. */
  weekRollover: boolean;
}

/** There is no geoid model: sea level is this far above the ellipsoid everywhere. */
export const GEOID_SEPARATION = 47;

export class World {
  readonly faults: Faults = {
    bitErrors: 0,
    droppedBytes: 0,
    lostSky: false,
    ignoredCommands: false,
    unplugged: false,
    weekRollover: false,
  };
  /** GPS seconds since week 0: at the start, and now. */
  readonly start: number;
  now: number;
  private offset: number;
  /** The UTC midnight that a leap second precedes, in milliseconds since 1970. */
  private leap = Infinity;

  constructor(
    utc: number,
    private readonly route: Route,
    readonly random: Random,
  ) {
    this.offset = listedOffset(utc);
    this.start = this.now = Math.floor((utc - GPS_EPOCH) / 1000) + this.offset;
    if (listedOffset(utc + DAY) > this.offset) this.announceLeapSecond();
  }

  /** At the end of the present UTC day. */
  announceLeapSecond(): void {
    const { utc, offset } = this.utcAt(this.now);
    this.offset = offset;
    this.leap = utc - (utc % DAY) + DAY;
  }

  /** In a leap second, `utc` repeats 23:59:59 and `offset` is already the new one. */
  utcAt(time: number): { utc: number; offset: number; leaping: boolean } {
    const plain = GPS_EPOCH + Math.round((time - this.offset) * 1000);
    const past = plain >= this.leap;
    return {
      utc: past ? plain - 1000 : plain,
      offset: this.offset + Number(past),
      leaping: past && plain < this.leap + 1000,
    };
  }

  models(): IonosphereUtc {
    const { offset } = this.utcAt(this.now);
    const known = this.leap < Infinity;
    const day = known ? (this.leap - GPS_EPOCH) / DAY - 1 : Math.floor(this.now / 86400) - 300;
    return modelsOf(this.now, offset, known ? this.offset + 1 : offset, Math.max(0, day));
  }

  motionAt(time: number): Motion {
    return this.route.at(time - this.start);
  }

  /** The receiver's clock error, in metres and metres a second. */
  clockAt(time: number): { bias: number; drift: number } {
    const phase = (time - this.start) / 1500;
    return { bias: 270 + 300 * Math.sin(phase), drift: 0.2 * Math.cos(phase) };
  }

  directionOf(prn: number, from: Motion): Direction {
    const state = { ...vector(), clock: 0 };
    const direction = { azimuth: 0, elevation: 0 };
    locate(state, ephemerisOf(prn, this.now), weekOf(this.now), this.now % WEEK_SECONDS);
    lookAt(direction, state, from);
    return direction;
  }

  /** What code and carrier would measure with no noise, in metres, `later` seconds after `time`. */
  rangeOf(
    prn: number,
    time: number,
    direction: Direction,
    later = 0,
  ): { code: number; carrier: number; delay: number } {
    const orbit = ephemerisOf(prn, time);
    const motion = this.motionAt(time + later);
    const antenna = ecefOf(motion);
    const second = (time % WEEK_SECONDS) + later;
    const state = { ...vector(), clock: 0 };
    let distance = 0;
    for (let pass = 0; pass < 3; pass++) {
      const turn = (EARTH_ROTATION * distance) / LIGHT_SPEED;
      locate(state, orbit, weekOf(time), second - distance / LIGHT_SPEED);
      const seen = { x: state.x + state.y * turn, y: state.y - state.x * turn, z: state.z };
      distance = lengthOf(vector((k) => seen[k] - antenna[k]));
    }
    const ionosphere = ionosphereDelay(this.models(), motion, direction, second);
    const troposphere = (2.4 * Math.exp(-motion.height / 7500)) / (Math.sin(direction.elevation / DEGREES) + 0.015);
    const common = distance + this.clockAt(time + later).bias - LIGHT_SPEED * (state.clock - orbit.tgd) + troposphere;
    return { code: common + ionosphere, carrier: common - ionosphere, delay: ionosphere + troposphere };
  }

  rateOf(prn: number, time: number, direction: Direction): number {
    return (this.rangeOf(prn, time, direction, 0.05).carrier - this.rangeOf(prn, time, direction, -0.05).carrier) * 10;
  }
}
