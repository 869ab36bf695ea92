/** gpsd's JSON, one object a line. */
import { isRtcm, type Fix, type Sky } from "../../core/index.js";
import { decimal, isoTime, type Format } from "./format.js";
import { rtcm2 } from "./gpsd-rtcm.js";

const key = (name: string, value: number, places = 3): string =>
  Number.isFinite(value) ? `,"${name}":${decimal(value, places)}` : "";
const time = (stamp: Fix | Sky): string => (Number.isNaN(stamp.time) ? "" : `,"time":"${isoTime(stamp)}"`);

function tpv(fix: Fix): string {
  return (
    `{"class":"TPV","mode":${fix.mode}${key("status", fix.status)}${time(fix)}${key("leapseconds", fix.leapSeconds)}` +
    key("lat", fix.latitude, 9) +
    key("lon", fix.longitude, 9) +
    key("altHAE", fix.height, 4) +
    key("altMSL", fix.altitude, 4) +
    key("geoidSep", fix.geoidSeparation) +
    key("speed", fix.speed) +
    key("track", fix.track, 4) +
    key("climb", fix.climb) +
    key("magvar", fix.magneticVariation, 1) +
    key("eph", fix.horizontalError) +
    key("epv", fix.verticalError) +
    key("eps", fix.speedError) +
    key("ept", fix.timeError, 10) +
    key("dgpsAge", fix.dgpsAge) +
    key("dgpsSta", fix.dgpsStation) +
    (fix.datum === 0 ? "}\n" : `,"datum":"${fix.datum > 0 ? `${fix.protocol} ${fix.datum}` : "other"}"}\n`)
  );
}

function skyReport(sky: Sky, leap: Fix | undefined): string {
  let satellites = "";
  let used = 0;
  for (let i = 0; i < sky.count; i++) {
    const angles = key("el", sky.elevation[i], 1) + key("az", sky.azimuth[i], 1);
    satellites += `${i ? "," : ""}{"PRN":${sky.prn[i]}${angles}${key("ss", sky.signal[i], 1)},"used":${sky.used[i] > 0}}`;
    used += sky.used[i];
  }
  const dops = (["gdop", "pdop", "hdop", "vdop", "tdop"] as const).map((dop) => key(dop, sky[dop], 2)).join("");
  return `{"class":"SKY"${time(leap ?? sky)}${dops},"nSat":${sky.count},"uSat":${used},"satellites":[${satellites}]}\n`;
}

export function gpsd(): Format {
  let latest: Fix | undefined;
  return {
    message: (message) => (isRtcm(message) ? rtcm2(message) : ""),
    fix: (fix) => tpv((latest = fix)),
    // Only the fix knows whether the time that they share is a leap second.
    sky: (sky) => skyReport(sky, latest?.time === sky.time ? latest : undefined),
  };
}
