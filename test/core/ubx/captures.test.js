// Real logs against gpsd's output for them. docs/ubx.md lists the differences that are allowed for here.
import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { decode } from "../../support/decode.js";
import { capture, CAPTURES, gpsdSays, hasCaptures } from "../../support/environment.js";

/** Each log, and the places among our fixes of the epochs for which gpsd prints none. */
const LOGS = [
  ["u-blox-m8t-time.log", [0]],
  ["ublox-lea-4t.log", []],
  ["ublox-neo-f9v.log", [0]],
  // It ends inside the last epoch, after an intact PVT.
  ["ublox-neo-m8n.log", [0, 23]],
  ["ublox-neo-m8t-s.log", []],
  ["ublox-zed-f9p-hp.log", [0]],
  ["ublox8-uniqid-monhw.log", []],
];

/** gpsd's key, ours, and half a step of the coarser. It reads the F9P's finer position messages, which we do not. */
const KEYS = [
  ["mode", "mode", 0],
  ["lat", "latitude", 5.1e-8],
  ["lon", "longitude", 5.1e-8],
  ["altHAE", "height", 0.0006],
  ["altMSL", "altitude", 0.0006],
  ["speed", "speed", 0.0006],
  ["track", "track", 0.00006],
  ["eph", "horizontalError", 0.0011],
  ["epv", "verticalError", 0.0011],
  ["leapseconds", "leapSeconds", 0],
];
/** For this epoch gpsd prints only what SOL and NMEA say. Its PVT is the spec's example, which messages.test.js reads. */
const WITHOUT_PVT = Date.parse("2024-03-24T20:42:22Z");
const DOPS = ["gdop", "pdop", "hdop", "vdop", "tdop"];

/** gpsd dates the LEA-4T's first epoch before it has read the leap seconds, and so 3 s early. */
const timeOf = ({ time }) => Date.parse(time === "2009-01-28T20:35:40.001Z" ? "2009-01-28T20:35:43.001Z" : time);
const byTime = (reports) =>
  reports.reduce((all, one) => all.set(timeOf(one), [...(all.get(timeOf(one)) ?? []), one]), new Map());

/** gpsd gives SBAS the numbers of NMEA, and an azimuth of 0 beside an unknown elevation. */
const satelliteOf = ({ PRN, gnssid, svid, el = NaN, az, ss, used }) => ({
  prn: gnssid === 1 ? svid : PRN,
  elevation: el,
  azimuth: Number.isNaN(el) ? NaN : az,
  signal: ss,
  used,
});

describe.skipIf(!hasCaptures())("real captures of UBX", () => {
  test("each has a row", () => {
    const names = readdirSync(`${CAPTURES}/ubx`).filter((name) => name.endsWith(".log"));
    expect(names.sort()).toEqual(LOGS.map(([name]) => name));
  });

  test.each(LOGS)("%s has gpsd's fixes, each once", (name, unprinted) => {
    const { fixes, counters } = decode(capture(`ubx/${name}`));
    const expected = byTime(gpsdSays(`ubx/${name}`, "TPV"));
    const printed = fixes.filter((_, i) => !unprinted.includes(i));
    expect(printed.map((fix) => fix.time)).toEqual([...expected.keys()]);
    expect(counters).toMatchObject({ checksumFailures: 0, overruns: 0 });
    for (const fix of printed) {
      // gpsd may print an epoch several times, as each message adds to it.
      const reports = expected.get(fix.time);
      const differing = KEYS.filter(([theirs, ours, most]) => {
        if (fix.time === WITHOUT_PVT && !["mode", "lat", "lon"].includes(theirs)) return false;
        const values = reports.map((report) => report[theirs]).filter((value) => value !== undefined);
        return values.length > 0 && values.every((value) => Math.abs(value - fix[ours]) > most);
      });
      expect(differing, `at ${reports[0].time}`).toEqual([]);
      expect(fix.latitude + fix.longitude + fix.height).not.toBeNaN();
      expect(fix.status).toBe(reports.at(-1).status ?? 1);
    }
  });

  test.each(LOGS)("%s has gpsd's skies, each once", (name) => {
    const expected = byTime(gpsdSays(`ubx/${name}`, "SKY").filter(({ time }) => time));
    const times = [...expected].filter(([, reports]) => reports.some((one) => one.satellites)).map(([time]) => time);
    // The first two skies of the mixed log are GSV's.
    const first = name.startsWith("ublox8") ? 2 : 0;
    const { skies } = decode(capture(`ubx/${name}`));
    expect(skies.slice(first && 1).map((sky) => sky.time)).toEqual(times);
    for (const sky of skies.slice(first)) {
      const reports = expected.get(sky.time);
      // A later list of the same epoch is from a message of signals, which we do not read.
      expect(sky.satellites).toEqual(reports.find((one) => one.satellites).satellites.map(satelliteOf));
      // In a log without NAV-DOP gpsd works the DOPs out itself, and may round them the other way.
      const most = name === "ublox-neo-m8n.log" ? 0.0101 : 0;
      const differing = DOPS.filter((key) => {
        const values = reports.map((report) => report[key]).filter(Boolean);
        return values.length > 0 && values.every((value) => Math.abs(value - sky[key]) > most);
      });
      expect(differing, `at ${reports[0].time}`).toEqual([]);
    }
  });

  test("each of the M8T's pulses is the second after its epoch", () => {
    const { fixes, marks } = decode(capture("ubx/u-blox-m8t-time.log"));
    expect(marks.slice(1).map((mark) => mark.time - 2000)).toEqual(fixes.map((fix) => fix.time));
  });
});
