/** gpsd's JSON, one object a line. Its Python client reads only lines that end in CR LF. */
import { isRtcm, type Fix, type Sky } from "../core/index.js";
import { WGS84 } from "../core/navigation/fix.js";
import type { Format } from "./format.js";
import { rtcm2 } from "./gpsd-rtcm.js";
import { Field, Label, type TextBuffer } from "./text-buffer.js";

const field = (name: string, places: number): Field => new Field(`,"${name}":`, places);

// Each of these is a run of numbers in the order of writing, with their most decimals.
const STATE = { mode: field("mode", 0), status: field("status", 0) };
const SOLUTION = {
  timeOfDay: field("timeOfDay", 3),
  leapSeconds: field("leapseconds", 3),
  latitude: field("lat", 9),
  longitude: field("lon", 9),
  height: field("altHAE", 4),
  altitude: field("altMSL", 4),
  geoidSeparation: field("geoidSep", 3),
  speed: field("speed", 3),
  track: field("track", 4),
  climb: field("climb", 3),
  magneticVariation: field("magvar", 1),
  horizontalError: field("eph", 3),
  verticalError: field("epv", 3),
  speedError: field("eps", 3),
  timeError: field("ept", 10),
  dgpsAge: field("dgpsAge", 3),
  dgpsStation: field("dgpsSta", 3),
};
const VIEW = {
  gdop: field("gdop", 2),
  pdop: field("pdop", 2),
  hdop: field("hdop", 2),
  vdop: field("vdop", 2),
  tdop: field("tdop", 2),
  count: field("nSat", 0),
  used: field("uSat", 0),
};
const SATELLITE = {
  prn: new Field('{"PRN":', 0),
  elevation: field("el", 1),
  azimuth: field("az", 1),
  signal: field("ss", 1),
};
const [STATE_FIELDS, SOLUTION_FIELDS, VIEW_FIELDS, SATELLITE_FIELDS] = [STATE, SOLUTION, VIEW, SATELLITE].map((run) =>
  Object.values(run),
);

const TPV = new Label('{"class":"TPV"');
const SKY = new Label('{"class":"SKY"');
const TIME = new Label(',"time":"');
const QUOTE = new Label('"');
const SATELLITES = new Label(',"satellites":[');
const USED = new Label(',"used":true},');
const UNUSED = new Label(',"used":false},');
const TPV_END = new Label("}\r\n");
const SKY_END = new Label("]}\r\n");

function writeTime(out: TextBuffer, time: number, timeOfDay: number): void {
  if (Number.isNaN(time)) return;
  out.label(TIME);
  out.time(time, timeOfDay);
  out.label(QUOTE);
}

function writeFix(out: TextBuffer, fix: Fix): void {
  STATE.mode.value = fix.mode;
  STATE.status.value = fix.status;
  SOLUTION.timeOfDay.value = Number.isNaN(fix.time) ? fix.timeOfDay : NaN;
  SOLUTION.leapSeconds.value = fix.leapSeconds;
  SOLUTION.latitude.value = fix.latitude;
  SOLUTION.longitude.value = fix.longitude;
  SOLUTION.height.value = fix.height;
  SOLUTION.altitude.value = fix.altitude;
  SOLUTION.geoidSeparation.value = fix.geoidSeparation;
  SOLUTION.speed.value = fix.speed;
  SOLUTION.track.value = fix.track;
  SOLUTION.climb.value = fix.climb;
  SOLUTION.magneticVariation.value = fix.magneticVariation;
  SOLUTION.horizontalError.value = fix.horizontalError;
  SOLUTION.verticalError.value = fix.verticalError;
  SOLUTION.speedError.value = fix.speedError;
  SOLUTION.timeError.value = fix.timeError;
  SOLUTION.dgpsAge.value = fix.dgpsAge;
  SOLUTION.dgpsStation.value = fix.dgpsStation;
  out.label(TPV);
  out.fields(STATE_FIELDS);
  writeTime(out, fix.time, fix.timeOfDay);
  out.fields(SOLUTION_FIELDS);
  if (fix.datum !== WGS84) out.text(`,"datum":"${fix.datum > 0 ? `${fix.protocol} ${fix.datum}` : "other"}"`);
  out.label(TPV_END);
}

function writeSatellites(out: TextBuffer, { count, prn, elevation, azimuth, signal, used }: Sky): void {
  for (let i = 0; i < count; i++) {
    SATELLITE.prn.value = prn[i];
    SATELLITE.elevation.value = elevation[i];
    SATELLITE.azimuth.value = azimuth[i];
    SATELLITE.signal.value = signal[i];
    out.fields(SATELLITE_FIELDS);
    out.label(used[i] ? USED : UNUSED);
  }
  // The last takes no comma.
  if (count > 0) out.length--;
}

function writeSky(out: TextBuffer, sky: Sky, timeOfDay: number): void {
  let used = 0;
  for (let i = 0; i < sky.count; i++) used += sky.used[i];
  VIEW.gdop.value = sky.gdop;
  VIEW.pdop.value = sky.pdop;
  VIEW.hdop.value = sky.hdop;
  VIEW.vdop.value = sky.vdop;
  VIEW.tdop.value = sky.tdop;
  VIEW.count.value = sky.count;
  VIEW.used.value = used;
  out.label(SKY);
  writeTime(out, sky.time, timeOfDay);
  out.fields(VIEW_FIELDS);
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
