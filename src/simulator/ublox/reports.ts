/** What a u-blox reports in UBX, by the names that its maker gives the messages. */
import { fromEnu } from "../../core/index.js";
import { WEEK } from "../../core/navigation/calendar.js";
import type { Values } from "../../messages/index.js";
import type { Epoch } from "../module/epoch.js";
import { listedNumber, type Seen, type System } from "../module/sky.js";
import { ecefOf, lengthOf, vector } from "../route.js";
import { GEOID_SEPARATION } from "../world.js";

export interface Report {
  layout: string;
  /** Nothing, while there is nothing to say. */
  fields(epoch: Epoch): Values | undefined;
}

const GNSS_IDS: Record<System, number> = { gps: 0, galileo: 2, beidou: 3, glonass: 6 };
const UNKNOWN_ELEVATION = -91;
/** In nanoseconds, with and without a time; and in metres a second. */
const TIME_ERROR = 25;
const NO_TIME_ERROR = 0xffffffff;
const SPEED_ERROR = 0.05;
/** The sources of NAV-TIMELS. */
const FROM_FIRMWARE = 0;
const FROM_GPS = 2;

const stamp = ({ timeOfWeek }: Epoch): Values => ({ timeOfWeek });
const verdict = ({ dimension, fixed }: Epoch): Values => ({ fixType: dimension, fixOk: fixed });
const dop = (value: number): number => (value < 99 ? value : NaN);

const utc = ({ calendar, millisecond, timeKnown }: Epoch): Values => ({
  ...calendar,
  nanoseconds: 1e6 * millisecond,
  timeError: timeKnown ? TIME_ERROR : NO_TIME_ERROR,
});

const gpsTimeValidity = ({ timeKnown }: Epoch): Values => ({ timeOfWeekValid: timeKnown, weekValid: timeKnown });

/** Without a fix it is the last place, or zeros. */
const place = ({ latitude, longitude, height, horizontalError, verticalError }: Epoch): Values => ({
  latitude,
  longitude,
  height,
  altitude: height - GEOID_SEPARATION,
  horizontalError,
  verticalError,
});

const motion = ({ velocity, speed, course }: Epoch): Values => ({
  north: velocity.y,
  east: velocity.x,
  down: -velocity.z,
  speed,
  track: course,
  speedError: SPEED_ERROR,
});

const geometry = ({ satellitesUsed, dilution }: Epoch): Values => ({ satellitesUsed, pdop: dop(dilution.pdop) });

const look = ({ signal, elevation, azimuth, used }: Seen): Values => ({
  signal,
  used,
  elevation: Number.isNaN(elevation) ? UNKNOWN_ELEVATION : elevation,
  azimuth: azimuth || 0,
});

function ecef(epoch: Epoch): Values {
  const point = ecefOf(epoch);
  const ahead = vector();
  fromEnu(ahead, epoch.velocity, epoch);
  const { x: vx, y: vy, z: vz } = vector((axis) => ahead[axis] - point[axis]);
  const positionError = Math.hypot(epoch.horizontalError, epoch.verticalError);
  return { ...point, vx, vy, vz, positionError, speedError: SPEED_ERROR };
}

function nextPulse({ timeKnown, week, timeOfWeek, leapSeconds }: Epoch): Values | undefined {
  const time = week * WEEK + 1000 * (Math.floor(timeOfWeek / 1000) + 1 - leapSeconds);
  return timeKnown
    ? { week: Math.floor(time / WEEK), timeOfWeek: time % WEEK, inUtc: true, utcKnown: true }
    : undefined;
}

/** A NAV message, from the groups of fields that it has after its time. */
const navigation = (layout: string, ...parts: ((epoch: Epoch) => Values)[]): Report => ({
  layout,
  fields: (epoch) => Object.assign(stamp(epoch), ...parts.map((part) => part(epoch))),
});

export const REPORTS: Record<string, Report | undefined> = {
  "NAV-PVT": navigation("navPvt", utc, verdict, place, motion, geometry, ({ timeKnown }) => ({
    dateValid: timeKnown,
    timeValid: timeKnown,
    resolved: timeKnown,
  })),
  "NAV-SOL": navigation("navSol", verdict, gpsTimeValidity, ecef, geometry, ({ week }) => ({ week })),
  "NAV-STATUS": navigation("navStatus", verdict),
  "NAV-POSLLH": navigation("navPosLlh", place),
  "NAV-VELNED": navigation("navVelNed", motion, ({ velocity }) => ({ speed3d: lengthOf(velocity) })),
  "NAV-DOP": navigation("navDop", ({ dilution }) =>
    Object.fromEntries((["gdop", "pdop", "tdop", "vdop", "hdop"] as const).map((name) => [name, dop(dilution[name])])),
  ),
  "NAV-TIMEUTC": navigation("navTimeUtc", utc, gpsTimeValidity, ({ timeKnown }) => ({ utcValid: timeKnown })),
  "NAV-TIMEGPS": navigation("navTimeGps", gpsTimeValidity, ({ week, leapSeconds, timeKnown }) => ({
    week,
    leapSeconds,
    leapSecondsValid: timeKnown,
  })),
  "NAV-TIMELS": navigation("navTimeLs", ({ leapSeconds, timeKnown }) => ({
    source: timeKnown ? FROM_GPS : FROM_FIRMWARE,
    leapSeconds,
    leapSecondsValid: timeKnown,
  })),
  "NAV-SAT": navigation("navSat", ({ satellites }) => ({
    version: 1,
    satellites: satellites.map((one) => ({ system: GNSS_IDS[one.system], satellite: one.prn, ...look(one) })),
  })),
  "NAV-SVINFO": navigation("navSvInfo", ({ satellites }) => ({
    satellites: satellites.map((one) => ({ satellite: listedNumber(one), ...look(one) })),
  })),
  "NAV-EOE": navigation("navEoe"),
  "TIM-TP": { layout: "timTp", fields: nextPulse },
};
