import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { Simulator } from "../../src/simulator/index.js";
import { decode } from "../support/decode.js";
import {
  background,
  command,
  commandAsync,
  hasTool,
  liveSimulator,
  scratchFolder,
  simulated,
} from "../support/environment.js";

const run = (line) => command(line.split(" "));

test.each(["jupiter", "jupiter-nmea", "trimble"])(
  "simulate --receiver %s has a fix at the place within 30 s, in whole frames",
  (receiver) => {
    const { fixes, counters } = decode(
      simulated("--receiver", receiver, "--seconds", "30", "--position=-33.5,-70.6,500"),
    );
    expect(fixes.at(-1)).toMatchObject({
      mode: 3,
      latitude: expect.closeTo(-33.5, 4),
      longitude: expect.closeTo(-70.6, 4),
      height: expect.closeTo(500, -1),
    });
    expect(counters).toMatchObject({ checksumFailures: 0, malformed: 0, skippedBytes: 0 });
  },
);

test("simulate follows a GPX track by its times, and has faults when told", () => {
  const path = `${scratchFolder()}/route.gpx`;
  const point = (lat, second) =>
    `<trkpt lat="${lat}" lon="5"><ele>10</ele><time>2020-01-01T00:00:${second}Z</time></trkpt>`;
  writeFileSync(path, `<gpx><trk><trkseg>${point(52, "00")}${point(52.001, 20)}</trkseg></trk></gpx>`);
  const { fixes, counters } = decode(
    simulated("--route", path, "--seconds", "40", "--fault", "lost-sky@22-26", "--fault", "bit-errors=0.01@27-30"),
  );
  expect(fixes[10].speed).toBeCloseTo(5.56, 0);
  expect([fixes[24].mode, counters.checksumFailures > 0]).toEqual([1, true]);
  expect(fixes.at(-1)).toMatchObject({ latitude: expect.closeTo(52.001, 4), altitude: expect.closeTo(10, -1) });
});

test.each([
  ["probe --simulator trimble", /Trimble\nline: tsip at 9600 8O1\nfirmware: 5.10 of 1998-06-15/],
  ["config get elevation-mask platform --simulator", /^elevationMask=5\nplatform=land\n$/],
  [
    "config set protocol=binary platform=sea excludedSatellites=3,32 --simulator jupiter-nmea",
    /platform=sea confirmed\nexcludedSatellites=3,32 confirmed/,
  ],
  ["config set datum=nad27 --simulator trimble", /datum=user confirmed/],
  ["config datums", /^WGS 84\n/],
  ["probe --simulator lassen-iq", /8O1\n[^]*model: Lassen iQ\ncommands: answered/],
  ["send receiverId --simulator", /"softwareVersion":"02.30"/],
  ["send requestTracking --simulator trimble", /(.*"tracking".*\n){8}/],
  ["send elevationMask angle=0.175 --dry-run jupiter", /^FF 81 BC 04 02 00 00 00 43 79 01 00 AF 00 50 FF\n$/],
  ["send 1303 coldStart=true --dry-run jupiter", /^FF 81 17 05 02 00 00 00 E8 78 01 00 00 80 FF 7F\n$/],
  ["send selectProtocol protocol=1 --dry-run jupiter", /^FF 81 33 05 03 00 00 00 CB 78 01 00 00 00 01 00 FE FF\n$/],
  ["reset factory --force --simulator", /restarted/],
  ["selftest --simulator jupiter-nmea", /ROM: pass/],
])("%s", (line, output) => {
  expect(run(line)).toMatchObject({ status: 0, stdout: expect.stringMatching(output) });
});

test.each([
  ["reset cold --simulator", 2, "add --force"],
  ["send elevationMask --simulator", 2, "its fields: angle"],
  ["send calibrate --simulator", 2, "add --force"],
  ["send restart invalidateEeprom=true --simulator", 2, "add --force"],
  ["send eraseAndReset kind=75 --simulator trimble", 2, "add --force"],
  ["send elevationMask angle=2 --simulator", 2, "out of range"],
  ["send selectDatum datum=301 --simulator", 1, "refused"],
  ["config set mask=3 --simulator", 2, "no setting called mask"],
  ["config set platform=moon --simulator", 2, "static, pedestrian"],
  ["config set elevationMask=9 --simulator jupiter-nmea", 1, "protocol=binary"],
  ["probe", 2, "--port"],
  ["probe --port /dev/no-such-port", 1, "no such file"],
  ["simulate --position 91,0", 2, "LAT,LON"],
  ["simulate --fault gremlins", 2, "bit-errors"],
])("%s fails with %i", (line, status, complaint) => {
  expect(run(line)).toMatchObject({ status, stderr: expect.stringContaining(complaint) });
});

test("send says which fields it left at zero", () => {
  const stderr = expect.stringContaining("left at zero: disabled, reset");
  expect(run("send dgpsControl timeout=20 --dry-run jupiter")).toMatchObject({ status: 0, stderr });
});

test("over TCP a setting stays set, and monitor records and passes corrections on", async () => {
  const folder = scratchFolder();
  const port = ["--port", await liveSimulator(["--time", "2026-12-01T12:00Z"])];
  const station = new Simulator();
  writeFileSync(`${folder}/rtcm`, Buffer.concat([0, 1, 2].map(() => station.corrections())));
  expect((await commandAsync(["config", "set", "elevationMask=7", ...port])).stdout).toBe(
    "elevationMask=7 confirmed\n",
  );
  const [read, watched] = await Promise.all([
    commandAsync(["config", "get", "elevationMask", ...port]),
    commandAsync([
      "monitor",
      "--seconds",
      "7",
      "--record",
      `${folder}/log`,
      "--corrections",
      `${folder}/rtcm`,
      ...port,
    ]),
  ]);
  expect(read.stdout).toBe("elevationMask=7\n");
  expect(watched.stdout).toMatch(/3D DGPS +51\.477[^]*█[^]*corrections: 3 sent/);
  expect(decode(readFileSync(`${folder}/log`)).fixes.length).toBeGreaterThan(4);
});

describe.skipIf(!hasTool("socat"))("on a pseudo-terminal", () => {
  test("probe finds the simulator, and Ctrl-C ends a recording cleanly", async () => {
    const folder = scratchFolder();
    background("socat", [`pty,raw,echo=0,link=${folder}/a`, `pty,raw,echo=0,link=${folder}/b`]);
    await vi.waitUntil(() => existsSync(`${folder}/b`), 5000);
    await once(background(process.execPath, ["dist/cli.js", "simulate", "--port", `${folder}/a`]).stderr, "data");
    expect((await commandAsync(["probe", "--port", `${folder}/b`])).stdout).toContain(
      "receiver: Jupiter\nline: jupiter at 9600 8N1\nfirmware: 2.30",
    );
    const monitor = background(process.execPath, [
      "dist/cli.js",
      "monitor",
      "--port",
      `${folder}/b`,
      "--record",
      `${folder}/log`,
    ]);
    await once(monitor.stdout, "data");
    monitor.kill("SIGINT");
    expect(await once(monitor, "exit")).toEqual([0, null]);
    expect(decode(readFileSync(`${folder}/log`)).fixes.length).toBeGreaterThan(0);
  });
});

test.each([
  ["probe --simulator ublox-m10", 0, /receiver: u-blox\n.*38400 8N1\nprotocol version: 34.*generation 10/s],
  ["config get sentences --simulator casic", 0, /^sentences=GGA,GLL,GSA,RMC,VTG,ZDA\n/],
  ["config set fixInterval=0.2 --simulator casic", 1, /unsupported.*add baud=115200/s],
  ["config set fixInterval=0.2 sentences=gga,RMC skyInterval=0 --simulator mediatek", 0, /^(\S+ confirmed\n){3}$/],
  ["config set sentences=gsv --simulator casic", 2, /GSV goes by skyInterval/],
  ["config set fixInterval=0.3 --simulator casic", 2, /such as 0.2/],
  ["send pollVersions --simulator ublox-m8", 0, /"name":"monVer"/],
  ["send setMessageRate messageClass=1 messageId=7 rate=1 --dry-run ubx", 0, /^B5 62 06 01 03 00 01 07 01 13 51\n/],
  ["send cfgCfg save=65535 --simulator ublox-m8", 2, /--force/],
  ["send valSet layers=7 items=[7,0,145,32,1] --simulator ublox-m10", 2, /--force/],
  ["almanac --simulator ublox-m8", 1, /a Jupiter or a Trimble/],
])("with a module, %s exits with %i", (line, code, said) => {
  const { status, stdout, stderr } = run(line);
  expect([status, stdout + stderr]).toEqual([code, expect.stringMatching(said)]);
});
