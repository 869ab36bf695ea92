/**
 * The broadcast bits of the models. A subframe here is words 3 to 10 without parity: twelve 16-bit words, the earliest
 * bit highest. Each layout is stated once, as a method that serves for reading and for writing.
 */
import type { IonosphereUtc } from "./ionosphere.js";
import { isPlausible, nearestWeek, resetOrbit, type Orbit } from "./orbit.js";

const SEMICIRCLE = 3.1415926535898;
const IONOSPHERE_PAGE = 56;
/** Every page opens with it. */
const DATA_ID = 1;
/** The first bits of an ephemeris's later subframes. */
const SECOND = 192;
const THIRD = 384;
const TWO_HOURS = 7200;

export class Subframes {
  /** Room for the three subframes of an ephemeris. A single page lies in the first twelve words. */
  readonly words: Uint16Array = new Uint16Array(36);
  private writing = false;

  /** `week` is the full week of the page's toa. Each reader says whether the result is plausible. */
  readAlmanac(orbit: Orbit, week: number): boolean {
    this.writing = false;
    resetOrbit(orbit, true);
    this.almanac(orbit);
    orbit.week = week;
    orbit.toc = orbit.toe;
    return isPlausible(orbit);
  }

  /** `week` is any full week within 512 of the true one. */
  readEphemeris(orbit: Orbit, prn: number, week: number): boolean {
    this.writing = false;
    resetOrbit(orbit, false);
    const issue = this.ephemeris(orbit, 0);
    orbit.prn = prn;
    // The broadcast week is that of transmission, which begins two hours before toe.
    orbit.week = nearestWeek(orbit.week, 1024, week) + (orbit.toe < TWO_HOURS ? 1 : 0);
    return issue === orbit.iode && issue === (orbit.iodc & 255) && isPlausible(orbit);
  }

  readIonosphereUtc(model: IonosphereUtc, week: number): boolean {
    this.writing = false;
    const page = this.ionosphereUtc(model);
    model.week = nearestWeek(model.week, 256, week);
    model.leapWeek = nearestWeek(model.leapWeek, 256, week);
    return (
      page === IONOSPHERE_PAGE && model.leapSeconds >= 0 && Math.abs(model.futureLeapSeconds - model.leapSeconds) < 2
    );
  }

  writeAlmanac(orbit: Orbit): void {
    this.startWriting();
    this.almanac(orbit);
  }

  writeEphemeris(orbit: Orbit): void {
    this.startWriting();
    this.ephemeris(orbit, orbit.toe < TWO_HOURS ? 1 : 0);
  }

  writeIonosphereUtc(model: IonosphereUtc): void {
    this.startWriting();
    this.ionosphereUtc(model);
  }

  private startWriting(): void {
    this.writing = true;
    this.words.fill(0);
  }

  private almanac(o: Orbit): void {
    this.field(0, 2, 0, DATA_ID);
    o.prn = this.field(2, 6, 0, o.prn);
    o.e = this.field(8, 16, -21, o.e);
    o.toe = this.field(24, 8, 12, o.toe);
    const tilt = this.angle(32, 16, -19, o.i0 - 0.3 * SEMICIRCLE);
    if (!this.writing) o.i0 = 0.3 * SEMICIRCLE + tilt;
    o.omegaDot = this.angle(48, 16, -38, o.omegaDot);
    o.health = this.field(64, 8, 0, o.health);
    o.sqrtA = this.field(72, 24, -11, o.sqrtA);
    o.omega0 = this.angle(96, 24, -23, o.omega0);
    o.omega = this.angle(120, 24, -23, o.omega);
    o.m0 = this.angle(144, 24, -23, o.m0);
    const bias = Math.floor(o.af0 * 1048576 + 0.5);
    const joined = this.field(168, -8, 0, bias >> 3) * 8 + this.field(187, 3, 0, bias & 7);
    if (!this.writing) o.af0 = joined / 1048576;
    o.af1 = this.field(176, -11, -38, o.af1);
  }

  /** Gives the third subframe's issue of data. */
  private ephemeris(o: Orbit, weeksEarly: number): number {
    o.week = this.field(0, 10, 0, o.week - weeksEarly) + weeksEarly;
    o.l2Codes = this.field(10, 2, 0, o.l2Codes);
    o.uraIndex = this.field(12, 4, 0, o.uraIndex);
    o.health = this.field(16, 6, 0, o.health);
    o.iodc = this.field(22, 2, 0, o.iodc >> 8) * 256 + this.field(120, 8, 0, o.iodc & 255);
    o.l2pFlag = this.field(24, 1, 0, o.l2pFlag);
    o.tgd = this.field(112, -8, -31, o.tgd);
    o.toc = this.field(128, 16, 4, o.toc);
    o.af2 = this.field(144, -8, -55, o.af2);
    o.af1 = this.field(152, -16, -43, o.af1);
    o.af0 = this.field(168, -22, -31, o.af0);

    o.iode = this.field(SECOND, 8, 0, o.iode);
    o.crs = this.field(SECOND + 8, -16, -5, o.crs);
    o.deltaN = this.angle(SECOND + 24, 16, -43, o.deltaN);
    o.m0 = this.angle(SECOND + 40, 32, -31, o.m0);
    o.cuc = this.field(SECOND + 72, -16, -29, o.cuc);
    o.e = this.field(SECOND + 88, 32, -33, o.e);
    o.cus = this.field(SECOND + 120, -16, -29, o.cus);
    o.sqrtA = this.field(SECOND + 136, 32, -19, o.sqrtA);
    o.toe = this.field(SECOND + 168, 16, 4, o.toe);
    o.fitFlag = this.field(SECOND + 184, 1, 0, o.fitFlag);

    o.cic = this.field(THIRD, -16, -29, o.cic);
    o.omega0 = this.angle(THIRD + 16, 32, -31, o.omega0);
    o.cis = this.field(THIRD + 48, -16, -29, o.cis);
    o.i0 = this.angle(THIRD + 64, 32, -31, o.i0);
    o.crc = this.field(THIRD + 96, -16, -5, o.crc);
    o.omega = this.angle(THIRD + 112, 32, -31, o.omega);
    o.omegaDot = this.angle(THIRD + 144, 24, -43, o.omegaDot);
    o.iDot = this.angle(THIRD + 176, 14, -43, o.iDot);
    return this.field(THIRD + 168, 8, 0, o.iode);
  }

  /** Gives the page's ID. */
  private ionosphereUtc(m: IonosphereUtc): number {
    for (let k = 0; k < 4; k++) {
      m.alpha[k] = this.field(8 + 8 * k, -8, Math.min(-24, 3 * k - 30), m.alpha[k]);
      m.beta[k] = this.field(40 + 8 * k, -8, Math.min(16, 3 * k + 11), m.beta[k]);
    }
    m.a1 = this.field(72, -24, -50, m.a1);
    m.a0 = this.field(96, -32, -30, m.a0);
    m.tot = this.field(128, 8, 12, m.tot);
    m.week = this.field(136, 8, 0, m.week);
    m.leapSeconds = this.field(144, -8, 0, m.leapSeconds);
    m.leapWeek = this.field(152, 8, 0, m.leapWeek);
    m.leapDay = this.field(160, 8, 0, m.leapDay);
    m.futureLeapSeconds = this.field(168, -8, 0, m.futureLeapSeconds);
    this.field(0, 2, 0, DATA_ID);
    return this.field(2, 6, 0, IONOSPHERE_PAGE);
  }

  private angle(at: number, width: number, exponent: number, value: number): number {
    const semicircles = this.field(at, -width, exponent, value / SEMICIRCLE);
    return this.writing ? value : semicircles * SEMICIRCLE;
  }

  /** Reads a field, or writes `value` and gives it back. A negative `width` is signed; a count is 2 to the `exponent`. */
  private field(at: number, width: number, exponent: number, value: number): number {
    const words = this.words;
    const step = Math.pow(2, exponent);
    const end = at + Math.abs(width);
    let count = this.writing ? Math.floor(value / step + 0.5) : 0;
    // A word's worth of bits at a time.
    for (let take = 0; at < end; at += take) {
      take = Math.min(end - at, 16 - (at & 15));
      const mask = (1 << take) - 1;
      const shift = 16 - (at & 15) - take;
      if (this.writing) words[at >> 4] |= ((count >> (end - at - take)) & mask) << shift;
      else count = count * (mask + 1) + ((words[at >> 4] >> shift) & mask);
    }
    if (this.writing) return value;
    return (width < 0 ? (count << (32 + width)) >> (32 + width) : count) * step;
  }
}
