/** gpsd's JSON, one object a line. Its Python client reads only lines that end in CR LF. */
import { isRtcm, type Fix, type Sky } from "../core/index.js";
import { WGS84 } from "../core/navigation/fix.js";
import type { Format } from "./format.js";
import { rtcm2 } from "./gpsd-rtcm.js";
import { LineWriter } from "./line-writer.js";

const line = new LineWriter();

function time(stamp: Fix | Sky): void {
  if (!Number.isNaN(stamp.time)) line.text(',"time":"').time(stamp).text('"');
}

function tpv(fix: Fix): string {
  line.field('{"class":"TPV","mode":', fix.mode, 0).field(',"status":', fix.status, 0);
  time(fix);
  if (Number.isNaN(fix.time)) line.field(',"timeOfDay":', fix.timeOfDay, 3);
  line
    .field(',"leapseconds":', fix.leapSeconds, 3)
    .field(',"lat":', fix.latitude, 9)
    .field(',"lon":', fix.longitude, 9)
    .field(',"altHAE":', fix.height, 4)
    .field(',"altMSL":', fix.altitude, 4)
    .field(',"geoidSep":', fix.geoidSeparation, 3)
    .field(',"speed":', fix.speed, 3)
    .field(',"track":', fix.track, 4)
    .field(',"climb":', fix.climb, 3)
    .field(',"magvar":', fix.magneticVariation, 1)
    .field(',"eph":', fix.horizontalError, 3)
    .field(',"epv":', fix.verticalError, 3)
    .field(',"eps":', fix.speedError, 3)
    .field(',"ept":', fix.timeError, 10)
    .field(',"dgpsAge":', fix.dgpsAge, 3)
    .field(',"dgpsSta":', fix.dgpsStation, 3);
  if (fix.datum !== WGS84) line.text(`,"datum":"${fix.datum > 0 ? `${fix.protocol} ${fix.datum}` : "other"}"`);
  return line.text("}\r\n").take();
}

function skyReport(sky: Sky, leap: Fix | undefined): string {
  let used = 0;
  for (let i = 0; i < sky.count; i++) used += sky.used[i];
  line.text('{"class":"SKY"');
  time(leap ?? sky);
  line
    .field(',"gdop":', sky.gdop, 2)
    .field(',"pdop":', sky.pdop, 2)
    .field(',"hdop":', sky.hdop, 2)
    .field(',"vdop":', sky.vdop, 2)
    .field(',"tdop":', sky.tdop, 2)
    .field(',"nSat":', sky.count, 0)
    .field(',"uSat":', used, 0)
    .text(',"satellites":[');
  for (let i = 0; i < sky.count; i++) {
    line
      .field(i ? ',{"PRN":' : '{"PRN":', sky.prn[i], 0)
      .field(',"el":', sky.elevation[i], 1)
      .field(',"az":', sky.azimuth[i], 1)
      .field(',"ss":', sky.signal[i], 1)
      .text(sky.used[i] ? ',"used":true}' : ',"used":false}');
  }
  return line.text("]}\r\n").take();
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
