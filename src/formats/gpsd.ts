/** gpsd's JSON, one object a line. Its Python client reads only lines that end in CR LF. */
import { isRtcm, type Fix, type Sky } from "../core/index.js";
import { WGS84 } from "../core/navigation/fix.js";
import type { Format } from "./format.js";
import { rtcm2 } from "./gpsd-rtcm.js";
import { Label, type TextBuffer } from "./text-buffer.js";

const key = (name: string): Label => new Label(`,"${name}":`);

const KEYS = {
  mode: key("mode"),
  status: key("status"),
  timeOfDay: key("timeOfDay"),
  leapseconds: key("leapseconds"),
  lat: key("lat"),
  lon: key("lon"),
  altHAE: key("altHAE"),
  altMSL: key("altMSL"),
  geoidSep: key("geoidSep"),
  speed: key("speed"),
  track: key("track"),
  climb: key("climb"),
  magvar: key("magvar"),
  eph: key("eph"),
  epv: key("epv"),
  eps: key("eps"),
  ept: key("ept"),
  dgpsAge: key("dgpsAge"),
  dgpsSta: key("dgpsSta"),
  gdop: key("gdop"),
  pdop: key("pdop"),
  hdop: key("hdop"),
  vdop: key("vdop"),
  tdop: key("tdop"),
  nSat: key("nSat"),
  uSat: key("uSat"),
  el: key("el"),
  az: key("az"),
  ss: key("ss"),
};
const TPV = new Label('{"class":"TPV"');
const SKY = new Label('{"class":"SKY"');
const TIME = new Label(',"time":"');
const QUOTE = new Label('"');
const SATELLITES = new Label(',"satellites":[');
const FIRST_PRN = new Label('{"PRN":');
const NEXT_PRN = new Label(',{"PRN":');
const USED = new Label(',"used":true}');
const UNUSED = new Label(',"used":false}');
const TPV_END = new Label("}\r\n");
const SKY_END = new Label("]}\r\n");

function writeTime(out: TextBuffer, time: number, timeOfDay: number): void {
  if (Number.isNaN(time)) return;
  out.label(TIME);
  out.time(time, timeOfDay);
  out.label(QUOTE);
}

function writeFix(out: TextBuffer, fix: Fix): void {
  out.label(TPV);
  out.field(KEYS.mode, fix.mode, 0);
  out.field(KEYS.status, fix.status, 0);
  writeTime(out, fix.time, fix.timeOfDay);
  if (Number.isNaN(fix.time)) out.field(KEYS.timeOfDay, fix.timeOfDay, 3);
  out.field(KEYS.leapseconds, fix.leapSeconds, 3);
  out.field(KEYS.lat, fix.latitude, 9);
  out.field(KEYS.lon, fix.longitude, 9);
  out.field(KEYS.altHAE, fix.height, 4);
  out.field(KEYS.altMSL, fix.altitude, 4);
  out.field(KEYS.geoidSep, fix.geoidSeparation, 3);
  out.field(KEYS.speed, fix.speed, 3);
  out.field(KEYS.track, fix.track, 4);
  out.field(KEYS.climb, fix.climb, 3);
  out.field(KEYS.magvar, fix.magneticVariation, 1);
  out.field(KEYS.eph, fix.horizontalError, 3);
  out.field(KEYS.epv, fix.verticalError, 3);
  out.field(KEYS.eps, fix.speedError, 3);
  out.field(KEYS.ept, fix.timeError, 10);
  out.field(KEYS.dgpsAge, fix.dgpsAge, 3);
  out.field(KEYS.dgpsSta, fix.dgpsStation, 3);
  if (fix.datum !== WGS84) out.text(`,"datum":"${fix.datum > 0 ? `${fix.protocol} ${fix.datum}` : "other"}"`);
  out.label(TPV_END);
}

function writeSatellites(out: TextBuffer, { count, prn, elevation, azimuth, signal, used }: Sky): void {
  for (let i = 0; i < count; i++) {
    out.field(i === 0 ? FIRST_PRN : NEXT_PRN, prn[i], 0);
    out.field(KEYS.el, elevation[i], 1);
    out.field(KEYS.az, azimuth[i], 1);
    out.field(KEYS.ss, signal[i], 1);
    out.label(used[i] ? USED : UNUSED);
  }
}

function writeSky(out: TextBuffer, sky: Sky, timeOfDay: number): void {
  let used = 0;
  for (let i = 0; i < sky.count; i++) used += sky.used[i];
  out.label(SKY);
  writeTime(out, sky.time, timeOfDay);
  out.field(KEYS.gdop, sky.gdop, 2);
  out.field(KEYS.pdop, sky.pdop, 2);
  out.field(KEYS.hdop, sky.hdop, 2);
  out.field(KEYS.vdop, sky.vdop, 2);
  out.field(KEYS.tdop, sky.tdop, 2);
  out.field(KEYS.nSat, sky.count, 0);
  out.field(KEYS.uSat, used, 0);
  out.label(SATELLITES);
  writeSatellites(out, sky);
  out.label(SKY_END);
}

export function gpsd(out: TextBuffer): Format {
  let latest: Fix | undefined;
  return {
    message: (message) => (isRtcm(message) ? rtcm2(message) : ""),
    fix(fix) {
      latest = fix;
      writeFix(out, fix);
    },
    // Only the fix knows whether the time that they share is a leap second.
    sky: (sky) => writeSky(out, sky, latest?.time === sky.time ? latest.timeOfDay : 0),
  };
}
