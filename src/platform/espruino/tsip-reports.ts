/**
 * Merges TSIP's reports of latitude and longitude into fixes, in little RAM. Each function costs Espruino about seven
 * blocks, and one that is made inside another costs more, so these take what they know as an argument.
 */
import { DAY, GPS_EPOCH, nearestInWeek, WEEK } from "../../core/navigation/calendar.js";
import { earliestWith, unrollTo } from "../../core/navigation/clock.js";
import { AUTONOMOUS, DIFFERENTIAL, FIX_2D, FIX_3D, NO_FIX, SURVEYED, type Fix } from "../../core/navigation/fix.js";
import { DEGREES } from "../../core/navigation/units.js";
import * as code from "../../core/tsip/codes.js";
import * as m from "../../core/tsip/generated/index.js";
import * as keys from "../../core/tsip/generated/keys.js";
import * as plausible from "../../core/tsip/generated/plausible.js";
import type { Epochs } from "./epochs.js";

/** Where reports disagree on the position, the higher bit wins. */
const VELOCITY = 1;
const TIME = 2;
const TIMING_POSITION = 4;
const GEODETIC = 8;
const GEODETIC_DOUBLE = 16;
const FIXED_POINT = 32;
export const REPORTABLE = ~VELOCITY;

/** What the reports so far have said. */
export interface Known {
  readonly epochs: Epochs;
  readonly notBefore: number;
  /** The open epoch's second of the week, as its reports give it. */
  second: number;
  /** The latest GPS time as if it were UTC, GPS - UTC then, and the earliest date that fits. */
  reference: number;
  offset: number;
  earliest: number;
  /** The second of a 41 that no position has followed, and whether 4A and 84 have proved to be timed in UTC. */
  recent: number;
  inUtc: boolean;
  /** Timing packets since the last other position. They make epochs only where nothing else does. */
  timingRun: number;
  unhealthy: boolean;
  flat: boolean;
}

function setTime(known: Known, week: number, second: number, offset: number): void {
  known.reference = GPS_EPOCH + week * WEEK + second * 1000;
  if (offset === known.offset) return;
  known.offset = offset;
  known.earliest = Math.max(known.notBefore, earliestWith(offset));
}

/** Opens an epoch unless it is open, and dates it. There is no UTC until the receiver knows its offset. */
function enter(known: Known, second: number, inUtc?: boolean): void {
  const fix = known.epochs.fix;
  if (!(Math.abs(second - known.second) < code.SAME_TIME)) known.epochs.close(REPORTABLE);
  known.second = second;
  if (!(second >= 0 && known.offset > 0)) return;
  const { reference, earliest } = known;
  const ofWeek = Math.floor(second * 1000 + 0.5);
  known.reference = nearestInWeek(ofWeek, reference);
  const time = inUtc ? known.reference : known.reference - known.offset * 1000;
  fix.time = unrollTo(time, earliest);
  fix.timeOfDay = (time % DAY) / 1000;
  fix.leapSeconds = known.offset;
}

function setPlace(fix: Fix, mode: number, latitude: number, longitude: number, height: number): void {
  fix.mode = mode;
  fix.status = AUTONOMOUS;
  fix.latitude = latitude;
  fix.longitude = longitude > 180 ? longitude - 360 : longitude;
  fix.height = height;
}

function setVelocity(fix: Fix, east: number, north: number, up: number): void {
  fix.speed = Math.sqrt(east * east + north * north);
  fix.track = (Math.atan2(east, north) * DEGREES + 360) % 360;
  fix.climb = up;
}

/** @inline */
function modeOf(flat: boolean): number {
  return flat ? FIX_2D : FIX_3D;
}

function readGeodetic(
  known: Known,
  kind: number,
  second: number,
  latitude: number,
  longitude: number,
  height: number,
): void {
  const { epochs, flat } = known;
  // Right after a 41, a lag of just the offset shows that fix times are UTC.
  const lag = known.recent - second;
  if (Math.abs(lag) < code.LATENCY) known.inUtc = false;
  else if (Math.abs(lag - known.offset) < code.LATENCY) known.inUtc = true;
  known.recent = NaN;
  known.timingRun = 0;
  enter(known, second, known.inUtc);
  // A negative time marks the stored position that is sent at start-up.
  const mode = second >= 0 && !known.unhealthy ? modeOf(flat) : NO_FIX;
  if (kind > epochs.seen) setPlace(epochs.fix, mode, latitude * DEGREES, longitude * DEGREES, height);
  epochs.add(kind);
}

/** A receiver that has no fix sends no position, so it is reported from its health and its time. */
function reportNoFix(known: Known, second: number): void {
  if (!known.unhealthy || known.epochs.seen & TIME) return;
  enter(known, NaN);
  enter(known, second);
  known.epochs.report();
  known.second = NaN;
}

/** By a packet's id, followed by its sub-id if it has one. Each says whether the packet agreed with its layout. */
export const readers: Record<number, ((packet: never, known: Known) => boolean) | undefined> = {};

readers[keys.fixedPointFix] = (p: m.fixedPointFix.Frame, known) => {
  if (!plausible.fixedPointFix(p)) return false;
  const fix = known.epochs.fix;
  const week = m.fixedPointFix.week(p);
  const second = m.fixedPointFix.timeOfWeek(p);
  const flat = m.fixedPointFix.twoDimensional(p);
  const mode = m.fixedPointFix.noFix(p) ? NO_FIX : modeOf(flat);
  // Before it has the time, a receiver sends week 0.
  setTime(known, week || NaN, second, m.fixedPointFix.leapSeconds(p));
  enter(known, second);
  known.timingRun = 0;
  setPlace(fix, mode, m.fixedPointFix.latitude(p), m.fixedPointFix.longitude(p), m.fixedPointFix.height(p));
  setVelocity(fix, m.fixedPointFix.east(p), m.fixedPointFix.north(p), m.fixedPointFix.up(p));
  if (m.fixedPointFix.differential(p)) fix.status = DIFFERENTIAL;
  fix.satellitesUsed = m.fixedPointFix.satellitesUsed(p);
  // This packet counts the datums from 1.
  fix.datum = (m.fixedPointFix.datum(p) || 1) - 1;
  known.epochs.add(FIXED_POINT);
  return true;
};

readers[keys.geodetic] = (p: m.geodetic.Frame, known) => {
  if (!plausible.geodetic(p)) return false;
  const second = m.geodetic.fixTime(p);
  readGeodetic(known, GEODETIC, second, m.geodetic.latitude(p), m.geodetic.longitude(p), m.geodetic.altitude(p));
  return true;
};

readers[keys.geodeticDouble] = (p: m.geodeticDouble.Frame, known) => {
  if (!plausible.geodeticDouble(p)) return false;
  const second = m.geodeticDouble.fixTime(p);
  const height = m.geodeticDouble.altitude(p);
  readGeodetic(known, GEODETIC_DOUBLE, second, m.geodeticDouble.latitude(p), m.geodeticDouble.longitude(p), height);
  return true;
};

readers[keys.enuVelocity] = (p: m.enuVelocity.Frame, known) => {
  if (!plausible.enuVelocity(p)) return false;
  enter(known, m.enuVelocity.fixTime(p), known.inUtc);
  setVelocity(known.epochs.fix, m.enuVelocity.east(p), m.enuVelocity.north(p), m.enuVelocity.up(p));
  known.epochs.add(VELOCITY);
  return true;
};

readers[keys.gpsTime] = (p: m.gpsTime.Frame, known) => {
  if (!plausible.gpsTime(p)) return false;
  const second = m.gpsTime.timeOfWeek(p);
  const week = m.gpsTime.week(p);
  if (second >= 0 && week >= 0) {
    setTime(known, week, second, Math.floor(m.gpsTime.leapSeconds(p) + 0.5));
    known.recent = second;
    reportNoFix(known, second);
  }
  return true;
};

readers[keys.health] = (p: m.health.Frame, known) => {
  if (!plausible.health(p)) return false;
  const was = known.unhealthy;
  known.unhealthy = m.health.status(p) !== code.DOING_FIXES && m.health.status(p) !== code.CLOCK_MODE_HEALTH;
  if (!was) reportNoFix(known, NaN);
  return true;
};

readers[keys.selection] = (p: m.selection.Frame, known) => {
  if (!plausible.selection(p)) return false;
  known.flat = m.selection.dimension(p) === code.SELECTION_2D;
  return true;
};

readers[keys.primaryTiming] = (p: m.primaryTiming.Frame, known) => {
  if (!plausible.primaryTiming(p)) return false;
  const second = m.primaryTiming.timeNotSet(p) ? NaN : m.primaryTiming.timeOfWeek(p);
  setTime(known, m.primaryTiming.week(p), second, m.primaryTiming.noUtcData(p) ? 0 : m.primaryTiming.leapSeconds(p));
  known.timingRun++;
  if (known.timingRun > code.TIMING_ALONE) {
    enter(known, second);
    known.epochs.add(TIME);
  }
  return true;
};

readers[keys.supplementalTiming] = (p: m.supplementalTiming.Frame, known) => {
  if (!plausible.supplementalTiming(p)) return false;
  if (known.timingRun < code.TIMING_ALONE) return true;
  const epochs = known.epochs;
  if (epochs.seen >= TIMING_POSITION) enter(known, NaN);
  const mode = m.supplementalTiming.mode(p);
  const flat = mode === code.HORIZONTAL || mode === code.CLOCK_HOLD_2D;
  setPlace(
    epochs.fix,
    m.supplementalTiming.status(p) === code.DOING_FIXES ? modeOf(flat) : NO_FIX,
    m.supplementalTiming.latitude(p) * DEGREES,
    m.supplementalTiming.longitude(p) * DEGREES,
    m.supplementalTiming.height(p),
  );
  if (mode === code.ONE_SATELLITE || mode === code.OVERDETERMINED_CLOCK) epochs.fix.status = SURVEYED;
  epochs.add(TIMING_POSITION);
  return true;
};
