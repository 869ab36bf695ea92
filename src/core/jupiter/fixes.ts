/** Makes a fix of each 1000. */
import { DAY, GPS_EPOCH, midnight, WEEK } from "../navigation/calendar.js";
import { ERA, LARGEST_OFFSET, type Clock } from "../navigation/clock.js";
import { AUTONOMOUS, clearSolution, DIFFERENTIAL, FIX_2D, FIX_3D } from "../navigation/fix.js";
import type { Output } from "../navigation/output.js";
import { DEGREES, LIGHT_SPEED } from "../navigation/units.js";
import type { DecoderParts, Reader } from "../protocol.js";
import { JUPITER, type JupiterFrame } from "./frame.js";
import { JupiterFramer } from "./framer.js";
import * as dgps from "./generated/dgpsStatus.js";
import * as position from "./generated/geodeticPosition.js";

/** Seconds for which a 1005 is taken to describe the fixes after it. */
const DGPS_STATUS_LIFE = 30;
/** A time error, in metres, that shows the receiver to be counting from a date in its ROM. It says at most 3,000 km. */
const GUESSED_TIME = 1000000;
const LEAP_SECOND = 60;
/** In degrees squared, with room for the rounding of radians. */
const LATITUDE_LIMIT = 8100.001;
const LONGITUDE_LIMIT = 32400.001;

type FixOutput = Pick<Output, "fix" | "reportFix">;

export class JupiterFixes {
  /** The receiver's own date, which gives 1108 its week, and GPS - UTC as 1108 has it. */
  reference = NaN;
  leapSeconds = NaN;
  private readonly output: FixOutput;
  private readonly clock: Clock;
  /** The last date seen, as a number, and its midnight. */
  private date = 0;
  private midnight = NaN;
  private dgpsTime = NaN;
  private dgpsAge = NaN;
  private dgpsStation = NaN;
  private dgpsUsable = false;

  constructor(output: FixOutput, clock: Clock) {
    this.output = output;
    this.clock = clock;
  }

  read(frame: JupiterFrame): void {
    if (position.is(frame)) this.readPosition(frame);
    else if (dgps.is(frame)) this.readDgps(frame);
  }

  flush(): void {
    this.reference = NaN;
    this.leapSeconds = NaN;
    this.dgpsTime = NaN;
  }

  readPosition(frame: position.Frame): void {
    const fix = this.output.fix;
    const used = position.satellitesUsed(frame);
    const latitude = position.latitude(frame) * DEGREES;
    const longitude = position.longitude(frame) * DEGREES;
    fix.protocol = JUPITER;
    fix.satellitesUsed = used;
    fix.datum = position.datum(frame);
    fix.timeError = position.timeError(frame) / LIGHT_SPEED;
    const onEarth = latitude * latitude <= LATITUDE_LIMIT && longitude * longitude <= LONGITUDE_LIMIT;
    // With fewer than three satellites the filter is coasting, though it may still pass the receiver's criteria.
    const valid = onEarth && used >= 3 && !position.invalid(frame);
    this.readTime(frame, valid || fix.timeError < GUESSED_TIME / LIGHT_SPEED);
    if (!valid) {
      clearSolution(fix);
      return this.output.reportFix();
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
    fix.height = position.height(frame);
    fix.geoidSeparation = position.geoidSeparation(frame);
    fix.altitude = fix.height - fix.geoidSeparation;
    fix.speed = position.speed(frame);
    fix.track = polar ? NaN : (position.course(frame) * DEGREES) % 360;
    fix.climb = position.climb(frame);
    fix.magneticVariation = position.magneticVariation(frame) * DEGREES;
    fix.horizontalError = position.horizontalError(frame);
    fix.verticalError = position.verticalError(frame);
    fix.speedError = position.speedError(frame);
    fix.hdop = NaN;
    this.output.reportFix();
  }

  readDgps(frame: dgps.Frame): void {
    let usable = 0;
    for (let entry = dgps.entries(frame) - 1; entry >= 0; entry--) if (!dgps.faults(frame, entry)) usable++;
    this.dgpsUsable = usable >= 4 && !dgps.stationBad(frame) && !dgps.disabled(frame);
    this.dgpsTime = dgps.setTime(frame);
    this.dgpsAge = dgps.age(frame);
    this.dgpsStation = dgps.station(frame);
  }

  private readTime(frame: position.Frame, known: boolean): void {
    const fix = this.output.fix;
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
    if (!(known && utc > 0 && ofDay <= DAY + 1000 && second <= LEAP_SECOND && fraction <= 1000)) {
      fix.time = NaN;
      fix.timeOfDay = NaN;
      fix.leapSeconds = NaN;
      return;
    }
    const agrees = offset >= 0 && offset <= LARGEST_OFFSET;
    const clock = this.clock;
    if (agrees && second === LEAP_SECOND && fraction < 1000)
      clock.announce(clock.unroll(utc - ofDay + DAY), offset + 1);
    this.reference = utc;
    clock.stamp(fix, utc, agrees ? offset : this.leapSeconds);
  }
}

class FixesReader implements Reader {
  readonly framer: JupiterFramer;
  /** The least that marks it as a receiver's protocol. */
  readonly satellites = 1;
  private readonly fixes: JupiterFixes;

  constructor(parts: DecoderParts) {
    this.framer = new JupiterFramer(parts.ring, parts.counters);
    this.fixes = new JupiterFixes(parts.output, parts.clock);
  }

  interpret(): void {
    this.fixes.read(this.framer.message);
  }

  flush(): void {
    this.fixes.flush();
  }
}

/** A Jupiter's binary protocol with no sky and no time mark, for the smallest firmware. */
export function jupiterFixes(parts: DecoderParts): Reader {
  return new FixesReader(parts);
}
