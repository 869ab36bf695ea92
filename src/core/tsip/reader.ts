/** Merges TSIP's reports into one fix per fix time. */
import * as Char from "../characters.js";
import { DAY_SECONDS } from "../navigation/calendar.js";
import { Epoch } from "../navigation/epoch.js";
import { AUTONOMOUS, DIFFERENTIAL, FIX_2D, FIX_3D, NO_FIX, SURVEYED, WGS84, type Fix } from "../navigation/fix.js";
import { fromEcef, rotateToEnu } from "../navigation/geodesy.js";
import type { Output } from "../navigation/output.js";
import { eastOf } from "../navigation/rough.js";
import { compass, DEGREES } from "../navigation/units.js";
import { fromUtm } from "../navigation/utm.js";
import type { DecoderParts, Reader } from "../protocol.js";
import * as code from "./codes.js";
import { TSIP, type TsipPacket } from "./frame.js";
import { TsipFramer } from "./framer.js";
import * as m from "./generated/index.js";
import { MOST_SATELLITES, TsipSky } from "./sky.js";
import { TsipTime } from "./time.js";

/** Where reports disagree on the position, the higher bit wins. */
const TIMING_POSITION = 1;
const UTM = 2;
const ECEF = 4;
const GEODETIC = 8;
const ECEF_DOUBLE = 16;
const GEODETIC_DOUBLE = 32;
const FIXED_POINT = 64;
const POSITIONS = 127;
const ECEF_VELOCITY = 128;
const ENU_VELOCITY = 256;
const TIME = 512;

/** The id of every 8F packet. */
const SUPERPACKET = m.primaryTiming.id;

/** What names the seconds. Once one has been heard, those below it are passed over. */
const NO_TIMING = 0;
const EVENT_TIMING = 1;
const UTC_TIMING = 2;
const PRIMARY_TIMING = 3;

/** Seconds between two 41s with no position, after which the receiver is taken to have no fix. */
const IDLE = 5;
const LOWEST_HEIGHT = -100000;

function setVelocity(fix: Fix, east: number, north: number, up: number): void {
  fix.speed = Math.sqrt(east * east + north * north);
  fix.track = compass(Math.atan2(east, north) * DEGREES);
  fix.climb = up;
}

class TsipReader implements Reader {
  readonly satellites = MOST_SATELLITES;
  private readonly output: Output;
  readonly framer: TsipFramer;
  private readonly sky: TsipSky;
  private readonly time: TsipTime;
  private readonly epoch = new Epoch();
  /** The open epoch's GPS second of the week, and the kind that gave its position. */
  private second = NaN;
  private source = 0;
  private readonly velocity = { x: 0, y: 0, z: 0 };
  private readonly point = { x: 0, y: 0, z: 0, zone: 0, south: false, easting: 0, northing: 0 };
  /** The second of a 41 that no position has followed. */
  private idleSecond = NaN;
  /** Timing packets since the last other position. They make epochs only where nothing else does. */
  private timingRun = code.TIMING_ALONE;
  private timing = NO_TIMING;
  private unhealthy = false;
  private corrected = false;
  private aboveSeaLevel = false;
  private datum = WGS84;

  constructor(parts: DecoderParts) {
    this.output = parts.output;
    this.framer = new TsipFramer(parts.ring, parts.counters);
    this.sky = new TsipSky(parts.output);
    this.time = new TsipTime(parts.clock);
  }

  interpret(): void {
    const p = this.framer.message;
    const id = p.id;
    // An interpreter tries these in order, so the most frequent come first.
    if (id === m.tracking.id || id === m.gnssTracking.id) return this.sky.readTracking(p as m.tracking.Frame);
    if (this.sky.due) this.sky.pause();
    if (id === SUPERPACKET) this.readSuperpacket(p);
    else if (id === m.selection.id || id === m.gnssSelection.id || id === m.bestFour.id) this.sky.readSelection(p);
    else if (m.dgpsMode.is(p)) this.corrected = (m.dgpsMode.mode(p) & code.USING_CORRECTIONS) !== 0;
    else if (m.health.is(p)) this.readHealth(m.health.status(p));
    else if (m.gpsTime.is(p)) this.readTime(p);
    else if (m.geodetic.is(p)) this.readGeodetic(p);
    else if (m.geodeticDouble.is(p)) this.readGeodeticDouble(p);
    else if (m.ecef.is(p)) this.readEcef(p);
    else if (m.ecefDouble.is(p)) this.readEcefDouble(p);
    else if (m.enuVelocity.is(p)) this.readEnuVelocity(p);
    else if (m.ecefVelocity.is(p)) this.readEcefVelocity(p);
    else this.readSetting(p);
  }

  flush(): void {
    if (this.idleSecond >= 0 && !this.epoch.seen) this.reportNoFix();
    this.close();
    this.sky.forget();
    this.epoch.forget();
    this.time.forget();
    this.idleSecond = NaN;
    this.timingRun = code.TIMING_ALONE;
    this.timing = NO_TIMING;
    this.unhealthy = false;
    this.corrected = false;
    this.aboveSeaLevel = false;
    this.datum = WGS84;
  }

  forgetDate(): void {
    this.time.forgetDate();
  }

  private readSetting(p: TsipPacket): void {
    if (m.levels.is(p)) this.sky.readLevels(p);
    else if (m.ioOptions.is(p)) {
      this.time.setScale(m.ioOptions.utc(p));
      this.aboveSeaLevel = m.ioOptions.outputAboveSeaLevel(p);
      this.sky.inDbHz = m.ioOptions.levelsInDbHz(p);
    } else if (m.utcParameters.is(p)) {
      this.time.announce(m.utcParameters.leapWeek(p), m.utcParameters.leapDay(p), m.utcParameters.futureLeapSeconds(p));
    } else if (m.utcData.is(p))
      this.time.announce(m.utcData.leapWeek(p), m.utcData.leapDay(p), m.utcData.futureLeapSeconds(p));
  }

  private readSuperpacket(p: TsipPacket): void {
    if (m.fixedPointFix.is(p)) this.readFixedPoint(p);
    else if (m.primaryTiming.is(p)) this.readPrimaryTiming(p);
    else if (m.supplementalTiming.is(p)) this.readSupplementalTiming(p);
    else if (m.compactFix.is(p)) this.readCompactFix(p);
    else if (m.utm.is(p)) this.readUtm(p);
    else if (m.utmDouble.is(p)) this.readUtmDouble(p);
    else if (m.utcTime.is(p)) this.readUtcTime(p);
    else if (m.datum.is(p)) this.datum = m.datum.datum(p);
    else if (m.currentDatum.is(p)) this.datum = m.currentDatum.datum(p);
  }

  private readGeodetic(p: m.geodetic.Frame): void {
    if (this.place(GEODETIC, m.geodetic.fixTime(p))) {
      this.setAngles(m.geodetic.latitude(p), m.geodetic.longitude(p));
      this.setAltitude(m.geodetic.altitude(p));
    }
    this.add(GEODETIC);
  }

  private readGeodeticDouble(p: m.geodeticDouble.Frame): void {
    if (this.place(GEODETIC_DOUBLE, m.geodeticDouble.fixTime(p))) {
      this.setAngles(m.geodeticDouble.latitude(p), m.geodeticDouble.longitude(p));
      this.setAltitude(m.geodeticDouble.altitude(p));
    }
    this.add(GEODETIC_DOUBLE);
  }

  private readEcef(p: m.ecef.Frame): void {
    if (this.place(ECEF, m.ecef.fixTime(p))) this.setEcef(m.ecef.x(p), m.ecef.y(p), m.ecef.z(p));
    this.add(ECEF);
  }

  private readEcefDouble(p: m.ecefDouble.Frame): void {
    if (this.place(ECEF_DOUBLE, m.ecefDouble.fixTime(p))) {
      this.setEcef(m.ecefDouble.x(p), m.ecefDouble.y(p), m.ecefDouble.z(p));
    }
    this.add(ECEF_DOUBLE);
  }

  private readUtm(p: m.utm.Frame): void {
    if (this.place(UTM, m.utm.fixTime(p))) {
      this.setUtm(m.utm.zone(p), m.utm.band(p), m.utm.easting(p), m.utm.northing(p));
      this.setAltitude(m.utm.altitude(p));
    }
    this.add(UTM);
  }

  private readUtmDouble(p: m.utmDouble.Frame): void {
    if (this.place(UTM, m.utmDouble.fixTime(p))) {
      this.setUtm(m.utmDouble.zone(p), m.utmDouble.band(p), m.utmDouble.easting(p), m.utmDouble.northing(p));
      this.setAltitude(m.utmDouble.altitude(p));
    }
    this.add(UTM);
  }

  private readFixedPoint(p: m.fixedPointFix.Frame): void {
    const draft = this.epoch.draft;
    this.enterFixedPoint(m.fixedPointFix.week(p), m.fixedPointFix.timeOfWeek(p), m.fixedPointFix.leapSeconds(p));
    this.setQuality(!m.fixedPointFix.noFix(p), m.fixedPointFix.twoDimensional(p), m.fixedPointFix.differential(p));
    draft.latitude = m.fixedPointFix.latitude(p);
    draft.longitude = m.fixedPointFix.longitude(p);
    draft.height = m.fixedPointFix.height(p);
    draft.satellitesUsed = m.fixedPointFix.satellitesUsed(p);
    // This packet counts the datums from 1.
    draft.datum = (m.fixedPointFix.datum(p) || 1) - 1;
    setVelocity(draft, m.fixedPointFix.east(p), m.fixedPointFix.north(p), m.fixedPointFix.up(p));
    this.add(FIXED_POINT);
  }

  private readCompactFix(p: m.compactFix.Frame): void {
    const draft = this.epoch.draft;
    this.enterFixedPoint(m.compactFix.week(p), m.compactFix.timeOfWeek(p), m.compactFix.leapSeconds(p));
    this.setQuality(!m.compactFix.noFix(p), m.compactFix.twoDimensional(p), m.compactFix.differential(p));
    draft.latitude = m.compactFix.latitude(p);
    draft.longitude = m.compactFix.longitude(p);
    draft.height = m.compactFix.height(p);
    setVelocity(draft, m.compactFix.east(p), m.compactFix.north(p), m.compactFix.up(p));
    this.add(FIXED_POINT);
  }

  private readEnuVelocity(p: m.enuVelocity.Frame): void {
    this.enter(this.time.toGps(m.enuVelocity.fixTime(p)));
    setVelocity(this.epoch.draft, m.enuVelocity.east(p), m.enuVelocity.north(p), m.enuVelocity.up(p));
    this.add(ENU_VELOCITY);
  }

  /** It is turned to east, north and up at the report, when the position is known. */
  private readEcefVelocity(p: m.ecefVelocity.Frame): void {
    this.enter(this.time.toGps(m.ecefVelocity.fixTime(p)));
    this.velocity.x = m.ecefVelocity.x(p);
    this.velocity.y = m.ecefVelocity.y(p);
    this.velocity.z = m.ecefVelocity.z(p);
    this.add(ECEF_VELOCITY);
  }

  private readHealth(status: number): void {
    const was = this.unhealthy;
    this.unhealthy = status !== code.DOING_FIXES && status !== code.CLOCK_MODE_HEALTH;
    if (this.unhealthy && !was && !(this.epoch.seen & TIME)) this.reportNoFix();
  }

  /** 41 gives the time of a receiver that has no fix. */
  private readTime(p: m.gpsTime.Frame): void {
    const second = m.gpsTime.timeOfWeek(p);
    if (second < 0 || m.gpsTime.week(p) < 0) return;
    const idle = this.idleSecond >= 0 && second - this.idleSecond > IDLE;
    // The open epoch keeps the week and the offset that held at its time.
    if (!(this.epoch.draft.time > 0)) this.time.stamp(this.epoch.draft, this.second);
    this.time.set(m.gpsTime.week(p), second, Math.max(0, m.gpsTime.leapSeconds(p)));
    this.idleSecond = second;
    if ((this.unhealthy || idle) && !(this.epoch.seen & TIME)) this.reportNoFix();
  }

  private reportNoFix(): void {
    this.close();
    this.second = this.idleSecond;
    this.report();
    this.idleSecond = NaN;
    this.epoch.skip();
    this.close();
  }

  private readPrimaryTiming(p: m.primaryTiming.Frame): void {
    const second = m.primaryTiming.timeNotSet(p) ? NaN : m.primaryTiming.timeOfWeek(p);
    const offset = m.primaryTiming.noUtcData(p) ? 0 : m.primaryTiming.leapSeconds(p);
    // The first 8F-AB may name the very second that an 8F-AD has opened.
    const opened = this.timing === UTC_TIMING && (second - offset) % DAY_SECONDS === this.epoch.draft.timeOfDay;
    this.timing = PRIMARY_TIMING;
    this.timingRun++;
    const leads = this.timingRun > code.TIMING_ALONE;
    if (leads && !opened) this.close();
    if (second >= 0) {
      this.time.set(m.primaryTiming.week(p), second, offset);
      this.time.stamp(this.output.mark, second);
      if (!opened) this.reportMark();
    }
    if (!leads) return;
    this.second = second;
    this.idleSecond = NaN;
    this.add(TIME);
  }

  /** 8F-AD names the pulse just past, or an event on the receiver's input. */
  private readUtcTime(p: m.utcTime.Frame): void {
    const timing = m.utcTime.event(p) === code.PULSE_EVENT ? UTC_TIMING : EVENT_TIMING;
    if (timing < this.timing) return;
    this.timing = timing;
    this.timingRun++;
    const leads = this.timingRun > code.TIMING_ALONE;
    if (leads) this.close();
    if (timing === UTC_TIMING && this.time.stampUtc(this.output.mark, p)) this.reportMark();
    if (!leads) return;
    this.time.stampUtc(this.epoch.draft, p);
    this.idleSecond = NaN;
    this.add(TIME);
  }

  private reportMark(): void {
    this.output.mark.ahead = false;
    this.output.reportMark();
  }

  private readSupplementalTiming(p: m.supplementalTiming.Frame): void {
    if (m.supplementalTiming.minorAlarms(p) & code.LEAP_PENDING) this.time.announcePending();
    if (this.timingRun < code.TIMING_ALONE) return;
    if (this.epoch.seen & TIMING_POSITION) this.close();
    const draft = this.epoch.draft;
    const mode = m.supplementalTiming.mode(p);
    if (!this.source) {
      this.source = TIMING_POSITION;
      this.setQuality(
        m.supplementalTiming.status(p) === code.DOING_FIXES,
        mode === code.HORIZONTAL || mode === code.CLOCK_HOLD_2D,
        false,
      );
      if (mode === code.ONE_SATELLITE || mode === code.OVERDETERMINED_CLOCK) draft.status = SURVEYED;
      this.setAngles(m.supplementalTiming.latitude(p), m.supplementalTiming.longitude(p));
      draft.height = m.supplementalTiming.height(p);
    }
    this.add(TIMING_POSITION);
  }

  /** Enters a position report's epoch, and says whether the report is its best so far. */
  private place(source: number, fixTime: number): boolean {
    this.enter(this.time.toGps(fixTime));
    this.timingRun = 0;
    this.idleSecond = NaN;
    if (source < this.source) return false;
    this.source = source;
    // A negative time marks the stored position that is sent at start-up.
    this.setQuality(fixTime >= 0 && !this.unhealthy, this.sky.dimension === code.SELECTION_2D, this.corrected);
    return true;
  }

  private enterFixedPoint(week: number, second: number, offset: number): void {
    this.enter(second);
    // Before it has the time, a receiver sends week 0.
    if (week > 0) this.time.set(week, second, offset);
    this.second = week > 0 ? second : NaN;
    this.source = FIXED_POINT;
    this.timingRun = 0;
    this.idleSecond = NaN;
  }

  private setQuality(valid: boolean, flat: boolean, corrected: boolean): void {
    const draft = this.epoch.draft;
    const used = this.sky.selection;
    if (valid) draft.mode = flat ? FIX_2D : FIX_3D;
    else draft.mode = NO_FIX;
    draft.status = corrected ? DIFFERENTIAL : AUTONOMOUS;
    draft.satellitesUsed = this.sky.dimension ? used.count : NaN;
    draft.hdop = used.hdop > 0 ? used.hdop : NaN;
  }

  private setAngles(latitude: number, longitude: number): void {
    this.epoch.draft.latitude = Math.max(-90, Math.min(90, latitude * DEGREES));
    this.epoch.draft.longitude = eastOf(0, longitude * DEGREES);
  }

  private setEcef(x: number, y: number, z: number): void {
    const point = this.point;
    const draft = this.epoch.draft;
    point.x = x;
    point.y = y;
    point.z = z;
    fromEcef(draft, point);
    draft.datum = WGS84;
    // Each coordinate may be plausible and the point still be deep inside the Earth.
    if (!(draft.height > LOWEST_HEIGHT)) draft.mode = NO_FIX;
  }

  private setUtm(zone: number, band: number, easting: number, northing: number): void {
    const point = this.point;
    point.zone = zone;
    point.south = band < Char.N;
    point.easting = easting;
    point.northing = northing;
    fromUtm(this.epoch.draft, point);
  }

  private setAltitude(altitude: number): void {
    if (this.aboveSeaLevel) this.epoch.draft.altitude = altitude;
    else this.epoch.draft.height = altitude;
    this.epoch.draft.datum = this.datum;
  }

  private enter(second: number): void {
    if (second === this.second || Math.abs(second - this.second) < code.SAME_TIME) return;
    this.close();
    this.second = second;
  }

  private add(kind: number): void {
    if (this.epoch.add(kind)) this.report();
  }

  private close(): void {
    if (!this.epoch.reported && this.epoch.seen & (POSITIONS | TIME)) this.report();
    this.epoch.next();
    this.second = NaN;
    this.source = 0;
  }

  private report(): void {
    const draft = this.epoch.draft;
    if (this.epoch.seen & ECEF_VELOCITY && isNaN(draft.speed)) {
      const velocity = this.velocity;
      rotateToEnu(velocity, velocity, draft);
      setVelocity(draft, velocity.x, velocity.y, velocity.z);
    }
    draft.geoidSeparation = draft.height - draft.altitude;
    if (!(draft.time > 0)) this.time.stamp(draft, this.second);
    this.epoch.complete(this.output.fix, TSIP);
    this.output.reportFix();
  }
}

/** Trimble's TSIP, from the SVeeSix to the Resolution and ThunderBolt families. */
export function tsip(parts: DecoderParts): Reader {
  return new TsipReader(parts);
}
