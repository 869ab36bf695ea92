import { execFile, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { concat } from "../support/bytes.js";
import { command, jsonLines } from "../support/environment.js";
import { CYCLE, patched, POSITION } from "../support/jupiter.js";
import { gga, rmc, sentence, sentences } from "../support/nmea.js";

const decode = (input, ...flags) => command(["decode", ...flags], input);

describe("a log with no date", () => {
  const LOG = sentences("GPGGA,235950,,,,,0,00,,,M,,M,,", gga("120000.25"), gga("235959"), gga("000000"));

  test("keeps its times of day, and says how to date it", () => {
    const { stdout, stderr } = decode(LOG);
    expect(jsonLines(stdout).map(({ timeOfDay }) => timeOfDay)).toEqual([86390, 43200.25, 86399, 0]);
    expect(stderr).toContain("--date");
    expect(decode(LOG, "--format", "csv").stdout.split("\n")[2]).toMatch(/^,3,.*,43200.25$/);
  });

  test("takes --date, across midnight, until the receiver gives its own", () => {
    const { stdout, stderr } = decode(LOG + sentences(rmc("000001")), "--date", "2024-06-15");
    expect(jsonLines(stdout).slice(1)).toMatchObject(
      [
        "2024-06-15T12:00:00.250Z",
        "2024-06-15T23:59:59.000Z",
        "2024-06-16T00:00:00.000Z",
        "1996-04-16T00:00:01.000Z",
      ].map((time) => ({ time })),
    );
    expect(stderr).toBe("");
  });
});

describe("NMEA output in another datum", () => {
  const dtms = (text) => text.match(/\$GPDTM.*\r\n/g);

  test("repeats the receiver's DTM before each fix, and marks the return to WGS 84", () => {
    const local = "DTM,TOY,M,0.19,S,0.19,E,0.0,W84";
    const back = "GPDTM,W84,,0.0,N,0.0,E,0.0,W84";
    const log = sentences(`GN${local}`, rmc("120000"), rmc("120001"), back, rmc("120002"), rmc("120003"));
    const { stdout, stderr } = decode(log, "--format", "nmea");
    expect(dtms(stdout)).toEqual([sentence(`GP${local}`), sentence(`GP${local}`), sentence(back)]);
    expect(stdout).toMatch(/^\$GPDTM/);
    expect(stderr).toContain("another datum");
  });

  test("has a DTM for a binary receiver too, and none in WGS 84", () => {
    expect(dtms(decode(patched(POSITION, { 39: 7 }), "--format", "nmea").stdout)).toEqual([
      sentence("GPDTM,999,,,,,,,W84"),
    ]);
    expect(dtms(decode(POSITION, "--format", "nmea").stdout)).toBeNull();
  });
});

test.each([
  ["prompts", ["EARTHA\r\nEARTHA\r\n", POSITION, POSITION, POSITION]],
  ["a banner, and a cut end", ["\r\nASTRAL\r\n\r\nASTRAL\r\n", POSITION, POSITION, POSITION, POSITION.slice(0, 40)]],
  ["a line end after each frame", [POSITION, "\r\n", POSITION, "\r\n", POSITION, "\r\n", POSITION.slice(0, 40)]],
])("a binary log with %s is not called ruined", (_, parts) => {
  const { stdout, stderr } = decode(concat(...parts.map((part) => Buffer.from(part))));
  expect(jsonLines(stdout)).toHaveLength(3);
  expect(stderr).not.toContain("saved as text");
});

test("time stamps come off before a numeric talker", () => {
  const { stdout, stderr } = decode(`12:00:00.1 ${sentence(rmc("120000").replace("GP", "02"))}`);
  expect([jsonLines(stdout).length, stderr]).toEqual([1, ""]);
});

test("frames that give no output are not passed over in silence", () => {
  expect(decode(sentences("GPTXT,01,01,02,hello")).stderr).toContain("--format messages");
});

const PYTHON = "/usr/bin/python3";
const hasClient = spawnSync(PYTHON, ["-c", "import gps"]).status === 0;
const CLIENT = `
import gps, sys
session = gps.gps(host="127.0.0.1", port=sys.argv[1])
for report in session:
    print(report["class"])
print(session.fix.latitude, session.fix.time, len(session.satellites))`;

test.skipIf(!hasClient && !process.env.CI)("gpsd's Python client, where it is installed, reads the JSON", async () => {
  const server = createServer((socket) => socket.end(decode(CYCLE).stdout)).listen(0, "127.0.0.1");
  onTestFinished(() => server.close());
  await once(server, "listening");
  const { stdout } = await promisify(execFile)(PYTHON, ["-c", CLIENT, `${server.address().port}`]);
  expect(stdout).toBe("TPV\nSKY\n52.062625946 2005-06-13T20:42:20.000Z 11\n");
});
