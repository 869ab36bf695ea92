// Logs of the faults that people have reported, with the results that their list gives.
import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { command, jsonLines } from "../support/environment.js";

const FOLDER = "../shared/faults/reports";
const reports = (name, kind) =>
  jsonLines(command(["decode", `${FOLDER}/${name}`]).stdout).filter((report) => report.class === kind);

describe.skipIf(!existsSync(FOLDER))("reported logs", () => {
  test.each([
    ["gns-per-system.nmea", 10, 1],
    ["echoed-position.nmea", 8, 2],
    ["second-talker-no-fix.nmea", 8, 1],
    ["time-only-in-zda.nmea", 8, 2],
  ])("%s has %i fixes with motion, %i seconds apart", (name, count, interval) => {
    expect(reports(name, "TPV")).toMatchObject(
      Array.from({ length: count }, (_, i) => ({
        time: new Date(Date.UTC(2027, 5, 14, 10, 0, i * interval)).toISOString(),
        lat: 56.4,
        speed: expect.any(Number),
        track: 90,
      })),
    );
  });

  test("pq-talker.nmea has six satellites, all in use", () => {
    expect(reports("pq-talker.nmea", "SKY").at(-1)).toMatchObject({ nSat: 6, uSat: 6 });
  });
});
