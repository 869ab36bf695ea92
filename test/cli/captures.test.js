import { describe, expect, test } from "vitest";
import { CAPTURES, command, gpsdSays, hasCaptures, jsonLines } from "../support/environment.js";

const ours = (name, kind, ...flags) =>
  jsonLines(command(["decode", `${CAPTURES}/${name}`, ...flags]).stdout).filter((report) => report.class === kind);
const placed = (reports) => reports.filter((report) => report.time && report.lat !== undefined);

describe.skipIf(!hasCaptures())("real captures against gpsd", () => {
  // The number is how many more epochs we report, for which gpsd printed nothing. The sentences are intact in each.
  test.each([
    ["jupiter/zodiac.log", 0],
    ["nmea/ais-nmea.log", 3],
    ["nmea/bu353-glonass.log", 0],
    ["nmea/garmin25lp.log", 0],
    // GLL has a second of its own here, and gpsd keeps only that one of each cycle.
    ["nmea/garmin48.log", 6],
    ["nmea/gp-320fw-2019-04-06-overflow.log", 1],
    // At 09:53:04 both GGA and RMC say that the fix is valid. gpsd prints no position for it.
    ["nmea/haicom-305N.log", 1],
    ["nmea/mt3339.log", 0],
    // Recorded in 2015, as its header and sentences say. gpsd moves it to 2034, so ours is moved to match.
    ["nmea/neo-m8n.log", 1, "--not-before", "2020-01-01"],
    ["nmea/ublox-f9p-hpnmea.log", 0],
    ["tsip/trimble-lassen_iq-3dfix.log", 0],
    ["tsip/trimble-lasseniq-bin2d.log", 0],
    ["tsip/trimble-smtx.log", 0],
  ])("%s", (name, more, ...flags) => {
    // gpsd dates the first packet of the 2D capture before it has a week, and seven months wrong; 8F-20 then corrects it.
    const reports = placed(gpsdSays(name, "TPV")).filter(({ time }) => time !== "2019-04-12T23:37:39.000Z");
    const expected = new Map(reports.map((report) => [report.time, report]));
    const fixes = placed(ours(name, "TPV", ...flags));
    expect(fixes).toHaveLength(expected.size + more);
    // gpsd divides TSIP's semicircles by 2^31 - 1, which is up to 2e-7 degrees off.
    const digits = name.includes("lassen") ? 6 : 8;
    expect(fixes.filter(({ time }) => expected.has(time))).toMatchObject(
      [...expected.values()].map(({ time, lat, lon }) => ({
        time,
        lat: expect.closeTo(lat, digits),
        lon: expect.closeTo(lon, digits),
      })),
    );
  });

  test("the ThunderBolt's 105 seconds, with a leap second pending", () => {
    const times = placed(ours("tsip/thunderbolt.tsip", "TPV")).map(({ time }) => Date.parse(time));
    expect(times).toEqual(Array.from({ length: 105 }, (_, i) => Date.parse("2015-06-20T00:32:16Z") + 1000 * i));
  });

  // The counts are the spec's; gpsd loses a few messages while it synchronises.
  test.each([
    ["rtcm2/sample.log", 131],
    ["rtcm2/rtcm2.bend.log", 162],
    ["rtcm2/naujoks-rtcm2.log", 92],
  ])("%s", (name, count) => {
    const messages = ours(name, "RTCM2");
    const header = (m) => JSON.stringify([m.type, m.station_id, m.zcount, m.seqnum, m.length, m.station_health]);
    expect(messages).toHaveLength(count);
    for (const expected of gpsdSays(name, "RTCM2")) {
      const message = messages.find((one) => header(one) === header(expected));
      expect(message).toBeDefined();
      delete expected.device;
      if ([1, 3, 9, 16].includes(expected.type)) expect(message).toMatchObject(expected);
    }
  });
});
