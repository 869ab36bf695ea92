/** Makes a fix of each 1000. */
import type { Decoder } from "../decoder.js";
import { DAY, GPS_EPOCH, midnight, WEEK } from "../navigation/calendar.js";
import { ERA, LARGEST_OFFSET } from "../navigation/clock.js";
import { AUTONOMOUS, clearSolution, DIFFERENTIAL, FIX_2D, FIX_3D } from "../navigation/fix.js";
import { DEGREES, LIGHT_SPEED } from "../navigation/units.js";
import type { Reader } from "../protocol.js";
import { JUPITER } from "./frame.js";
import { JupiterFramer } from "./framer.js";
import * as dgps from "./generated/dgpsStatus.js";
import * as position from "./generated/geodeticPosition.js";

/** Seconds for which a 1005 is taken to describe the fixes after it. */
const DGPS_STATUS_LIFE = 30;

export class JupiterFixes implements Reader {
  readonly framer: JupiterFramer;
  /** The least that marks it as a receiver's protocol. */
  readonly satellites = 1;
  /** The receiver's own date, which gives 1108 its week, and GPS - UTC as 1108 has it. */
  reference = NaN;
  leapSeconds = NaN;
  private readonly decoder: Decoder;
  /** The last date seen, as a number, and its midnight. */
  private date = 0;
  private midnight = NaN;
  private dgpsTime = NaN;
  private dgpsAge = NaN;
  private dgpsStation = NaN;
  private dgpsUsable = false;

  constructor(decoder: Decoder) {
    this.decoder = decoder;
    this.framer = new JupiterFramer(decoder);
  }

  interpret(): void {
    const frame = this.framer.message;
    if (position.is(frame)) this.readPosition(frame);
    else if (dgps.is(frame)) this.readDgps(frame);
  }

  flush(): void {
    this.reference = this.leapSeconds = this.dgpsTime = NaN;
  }

  readPosition(frame: position.Frame): void {
    const fix = this.decoder.fix;
    const used = position.satellitesUsed(frame);
    const latitude = position.latitude(frame) * DEGREES;
    const longitude = position.longitude(frame) * DEGREES;
    fix.protocol = JUPITER;
    fix.satellitesUsed = used;
    fix.datum = position.datum(frame);
    this.readTime(frame);
    // With fewer than three satellites the filter is coasting, though it may still pass the receiver's criteria.
    if (position.invalid(frame) || used < 3 || latitude * latitude > 8100.001 || longitude * longitude > 32400.001) {
      clearSolution(fix);
      return this.decoder.reportFix();
    }
    const since = this.dgpsTime >= 0 ? position.setTime(frame) - this.dgpsTime : -1;
    const described = since >= 0 && since < DGPS_STATUS_LIFE;
    const corrected = position.differential(frame) || (described && this.dgpsUsable);
    const polar = position.polar(frame);
    fix.mode = used < 4 || position.altitudeUsed(frame) ? FIX_2D : FIX_3D;
    fix.status = corrected ? DIFFERENTIAL : AUTONOMOUS;
    fix.dgpsAge = corrected && described ? this.dgpsAge + Math.floor(since) : NaN;
    fix.dgpsStation = corrected && described ? this.dgpsStation : NaN;
    fix.latitude = latitude;
    fix.longitude = polar ? NaN : longitude;
    fix.altitude = (fix.height = position.height(frame)) - (fix.geoidSeparation = position.geoidSeparation(frame));
    fix.speed = position.speed(frame);
    fix.track = polar ? NaN : (position.course(frame) * DEGREES) % 360;
    fix.climb = position.climb(frame);
    fix.magneticVariation = position.magneticVariation(frame) * DEGREES;
    fix.horizontalError = position.horizontalError(frame);
    fix.verticalError = position.verticalError(frame);
    fix.speedError = position.speedError(frame);
    fix.timeError = position.timeError(frame) / LIGHT_SPEED;
    fix.hdop = NaN;
    this.decoder.reportFix();
  }

  readDgps(frame: dgps.Frame): void {
    let usable = 0;
    for (let entry = dgps.entries(frame); entry-- > 0;) if (!dgps.faults(frame, entry)) usable++;
    this.dgpsUsable = usable >= 4 && !dgps.stationBad(frame) && !dgps.disabled(frame);
    this.dgpsTime = dgps.setTime(frame);
    this.dgpsAge = dgps.age(frame);
    this.dgpsStation = dgps.station(frame);
  }

  private readTime(frame: position.Frame): void {
    const fix = this.decoder.fix;
    const second = position.second(frame);
    // The nanoseconds are usually 999999999, so without them the time is a second early.
    const fraction = ((position.utcNanoseconds(frame) + 500000) / 1000000) | 0;
    const ofDay = ((position.hour(frame) * 60 + position.minute(frame)) * 60 + second) * 1000 + fraction;
    const date = (position.year(frame) * 65536 + position.month(frame)) * 65536 + position.day(frame);
    if (date !== this.date) this.midnight = midnight(position.year(frame), position.month(frame), position.day(frame));
    this.date = date;
    const utc = this.midnight + ofDay;
    const gps = GPS_EPOCH + position.week(frame) * WEEK + position.secondOfWeek(frame) * 1000;
    // Offsets are whole seconds, and the two dates need not be in the same era.
    const offset = Math.ceil(((gps - utc + 8.5 * ERA) % ERA) / 1000) - ERA / 2000;
    if (!(utc > 0 && ofDay <= DAY + 1000 && second <= 60 && fraction <= 1000)) {
      fix.time = fix.timeOfDay = fix.leapSeconds = NaN;
      return;
    }
    const agrees = offset >= 0 && offset <= LARGEST_OFFSET;
    const clock = this.decoder.clock;
    if (agrees && second === 60 && fraction < 1000) clock.announce(clock.unroll(utc - ofDay + DAY), offset + 1);
    clock.stamp(fix, (this.reference = utc), agrees ? offset : this.leapSeconds);
  }
}

/** A Jupiter's binary protocol with no sky and no time mark, for the smallest firmware. */
export function jupiterFixes(decoder: Decoder): Reader {
  return new JupiterFixes(decoder);
}
