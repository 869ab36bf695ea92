/** Merges Jupiter's messages into the fix, the sky and the time mark. */
import type { Decoder } from "../decoder.js";
import { DAY, GPS_EPOCH, midnight, nearestInWeek, WEEK } from "../navigation/calendar.js";
import { ERA, LARGEST_OFFSET } from "../navigation/clock.js";
import { AUTONOMOUS, clearSolution, DIFFERENTIAL, FIX_2D, FIX_3D } from "../navigation/fix.js";
import { clearSky, satelliteIndex } from "../navigation/sky.js";
import { compass, DEGREES, LIGHT_SPEED } from "../navigation/units.js";
import type { Reader } from "../protocol.js";
import { JUPITER } from "./frame.js";
import { JupiterFramer } from "./framer.js";
import * as channels from "./generated/channelSummary.js";
import * as dgps from "./generated/dgpsStatus.js";
import * as position from "./generated/geodeticPosition.js";
import * as pulse from "./generated/timeMark.js";
import * as visible from "./generated/visibleSatellites.js";

/** Seconds for which a 1005 is taken to describe the fixes after it. */
const DGPS_STATUS_LIFE = 30;

class JupiterReader implements Reader {
  readonly framer: JupiterFramer;
  /** Twelve visible, and twelve channels that may be searching for others. */
  readonly satellites = 24;
  private readonly decoder: Decoder;
  /** The sky starts with this many satellites from 1003; -1 while it is another protocol's. */
  private listed = -1;
  /** Each channel's PRN in the last 1002, and its index in the sky, or -1. They hold while `mapped`. */
  private readonly tracked = new Uint16Array(12);
  private readonly places = new Int8Array(12);
  private mapped = false;
  /** The last date seen, as a number, and its midnight. */
  private date = 0;
  private midnight = NaN;
  private hasChannels = false;
  /** The receiver's own date, which gives 1108 its week. */
  private reference = NaN;
  private leapSeconds = NaN;
  private markTime = NaN;
  private markSecond = NaN;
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
    switch (frame.id) {
      case position.id:
        if (position.is(frame)) return this.readPosition(frame);
        break;
      case channels.id:
        if (channels.is(frame)) return this.readChannels(frame);
        break;
      case pulse.id:
        if (pulse.is(frame)) return this.readPulse(frame);
        break;
      case visible.id:
        if (visible.is(frame) && visible.count(frame) <= 12) return this.readVisible(frame);
        break;
      case dgps.id:
        if (dgps.is(frame)) return this.readDgps(frame);
        break;
      default:
        return;
    }
    // Replies and log requests borrow these IDs; they have at most three data words.
    if (frame.count > 3) this.decoder.counters.malformed++;
  }

  flush(): void {
    this.listed = -1;
    this.hasChannels = this.mapped = false;
    this.reference = this.leapSeconds = this.markTime = this.markSecond = this.dgpsTime = NaN;
  }

  private readPosition(frame: position.Frame): void {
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

  private readChannels(frame: channels.Frame): void {
    const sky = this.decoder.sky;
    const signal = sky.signal;
    const used = sky.used;
    const tracked = this.tracked;
    const places = this.places;
    // Channels seldom change satellites, so their places in the sky are kept.
    if (!this.mapped) this.mapChannels(frame);
    for (let channel = 0; channel < 12; channel++) {
      if (channels.prn(frame, channel) !== tracked[channel]) {
        this.mapped = false;
        return this.readChannels(frame);
      }
      const index = places[channel];
      if (index < 0) continue;
      signal[index] = channels.signal(frame, channel);
      used[index] = +channels.used(frame, channel);
    }
    if (!(this.reference > 0)) {
      this.reference = GPS_EPOCH + channels.week(frame) * WEEK + channels.secondOfWeek(frame) * 1000;
    }
    this.hasChannels = true;
    sky.time = this.decoder.fix.time;
    this.decoder.reportSky();
  }

  private mapChannels(frame: channels.Frame): void {
    const sky = this.decoder.sky;
    let shared = false;
    if (this.listed < 0) clearSky(sky);
    sky.count = this.listed = Math.max(0, this.listed);
    sky.signal.fill(NaN);
    sky.used.fill(0);
    for (let channel = 0; channel < 12; channel++) {
      const prn = (this.tracked[channel] = channels.prn(frame, channel));
      const index = prn > 0 && prn <= 32 ? satelliteIndex(sky, prn, true) : -1;
      // In a cold start several channels search for one satellite. The strongest speaks for it.
      if (index >= 0 && sky.signal[index] >= 0) shared = true;
      const strongest = index >= 0 && !(sky.signal[index] > channels.signal(frame, channel));
      this.places[channel] = strongest ? index : -1;
      if (strongest) sky.signal[index] = channels.signal(frame, channel);
    }
    this.mapped = !shared;
  }

  private readVisible(frame: visible.Frame): void {
    const sky = this.decoder.sky;
    clearSky(sky);
    sky.used.fill(0);
    for (let entry = 0; entry < visible.count(frame); entry++) {
      const prn = visible.prn(frame, entry);
      const index = prn > 0 && prn <= 32 ? satelliteIndex(sky, prn, true) : -1;
      if (index < 0) continue;
      sky.elevation[index] = visible.elevation(frame, entry) * DEGREES;
      sky.azimuth[index] = compass(visible.azimuth(frame, entry) * DEGREES);
    }
    this.listed = sky.count;
    this.mapped = false;
    sky.gdop = visible.gdop(frame) || NaN;
    sky.pdop = visible.pdop(frame) || NaN;
    sky.hdop = visible.hdop(frame) || NaN;
    sky.vdop = visible.vdop(frame) || NaN;
    sky.tdop = visible.tdop(frame) || NaN;
    sky.time = this.decoder.fix.time;
    // With channel summaries coming, the next one completes the picture.
    if (!this.hasChannels) this.decoder.reportSky();
  }

  private readDgps(frame: dgps.Frame): void {
    let usable = 0;
    for (let entry = dgps.entries(frame); entry-- > 0;) if (!dgps.faults(frame, entry)) usable++;
    this.dgpsUsable = usable >= 4 && !dgps.stationBad(frame) && !dgps.disabled(frame);
    this.dgpsTime = dgps.setTime(frame);
    this.dgpsAge = dgps.age(frame);
    this.dgpsStation = dgps.station(frame);
  }

  private readPulse(frame: pulse.Frame): void {
    if (!pulse.valid(frame)) return;
    const mark = this.decoder.mark;
    const offset = pulse.leapSeconds(frame) + (pulse.leapNanoseconds(frame) < 500000000 ? 0 : 1);
    const second = pulse.utcSecondOfWeek(frame) - (pulse.alignedToUtc(frame) ? 0 : offset);
    const setTime = pulse.setTime(frame);
    const since = setTime - this.markTime;
    // Once an hour a surplus 1108 follows 200 ms after the real one, and the second repeats when there is no pulse.
    if ((since >= 0 && since < 0.5) || second + offset === this.markSecond) return;
    this.markTime = setTime;
    this.markSecond = second + offset;
    this.leapSeconds = offset;
    mark.ahead = true;
    this.decoder.clock.stamp(mark, nearestInWeek(second * 1000, this.reference), offset);
    if (!(mark.time > 0)) mark.timeOfDay = (second + 86400) % 86400;
    this.decoder.reportMark();
  }
}

/** The binary protocol of Navman Jupiter and other Rockwell Zodiac receivers. */
export function jupiter(decoder: Decoder): Reader {
  return new JupiterReader(decoder);
}
