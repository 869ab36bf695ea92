import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { concat } from "../support/bytes.js";
import { command, hasTool, jsonLines, scratchFolder } from "../support/environment.js";
import { CYCLE, patched, POSITION } from "../support/jupiter.js";
import { at, nmeaCycle, pvt, sat } from "../support/ubx.js";

test("standard input becomes gpsd's JSON, with unknown keys left out", () => {
  const { stdout, stderr, status } = command(["decode", "-"], concat(CYCLE, patched(POSITION, { 10: 4 })));
  const [tpv, sky, lost] = jsonLines(stdout);
  const time = "2005-06-13T20:42:20.000Z";
  expect(tpv).toMatchObject({ class: "TPV", mode: 3, time, lat: 52.062625946, lon: 5.138537608, altMSL: 8.23 });
  expect(sky).toMatchObject({ class: "SKY", nSat: 11, uSat: 8 });
  expect(sky.satellites[1]).toEqual({ PRN: 5, ss: 50, used: true });
  expect(lost).toEqual({ class: "TPV", mode: 1, time, leapseconds: 13 });
  expect([status, stderr]).toEqual([0, ""]);
});

test("--format messages prints each frame, and rejections go to standard error", () => {
  const { stdout, stderr } = command(["decode", "--format", "messages"], concat(POSITION.slice(0, 50), CYCLE));
  expect(jsonLines(stdout).map(({ name }) => name)).toEqual(["timeMark", "geodeticPosition", "channelSummary"]);
  expect(stderr).toBe("jupiter: 3 frames decoded; 1 checksum failure, 50 skipped bytes\n");
});

test("UBX beside NMEA gives one TPV and one SKY an epoch, and each format takes it", () => {
  const epochs = [0, 1, 2].map((second) => at(second));
  const log = concat(...epochs.flatMap((t) => [pvt(t), sat(t, [{ system: 2, id: 5, used: true }]), nmeaCycle(t)]));
  const { stdout, stderr } = command(["decode"], log);
  const reports = epochs.flatMap(({ utc }) => [
    { class: "TPV", time: utc.toISOString(), lat: 46.4046016, eph: 17.85 },
    { class: "SKY", time: utc.toISOString(), satellites: [{ PRN: 305, el: 45, az: 180, ss: 40, used: true }] },
  ]);
  expect([jsonLines(stdout), stderr]).toMatchObject([reports, ""]);
  const printed = {
    csv: "46.4046016",
    gpx: "46.4046016",
    geojson: "46.4046016",
    nmea: "$GAGSV,1,1,01,05,45,180,40",
    messages: '"navPvt"',
  };
  for (const [format, text] of Object.entries(printed)) {
    expect(command(["decode", "--format", format], log).stdout).toContain(text);
  }
});

test.each([
  [["decode", "missing\x1b.log"], 1, "missing\\u001b.log: no such file"],
  [["decode", "src"], 1, "it is a directory"],
  [["decode", "LICENSE"], 1, "no GPS data"],
  [["decode"], 1, "no GPS data (empty)"],
  [["decode", "--port", "missing"], 1, "no such file or device"],
  [["decode", "--format", "kml"], 2, "kml"],
  [["decode", "--port", "x", "--baud", "fast"], 2, "such as 9600"],
  [["decode", "--not-before", "2020-02-30"], 2, "YYYY-MM-DD"],
  [["decode", "a", "--port", "b"], 2, "not both"],
])("%j fails with one line", (args, code, cause) => {
  const { stdout, stderr, status } = command(args, "");
  expect([status, stdout, stderr.trimEnd().split("\n")]).toEqual([code, "", [expect.stringContaining(cause)]]);
});

test("files decode where serialport is missing", () => {
  const cwd = scratchFolder();
  const needed = Object.entries(JSON.parse(readFileSync("package-lock.json")).packages).flatMap(([path, entry]) =>
    path && !entry.dev && !entry.optional && !entry.devOptional ? [path] : [],
  );
  for (const path of ["dist", "package.json", ...needed]) cpSync(path, `${cwd}/${path}`, { recursive: true });
  const run = (...args) => spawnSync(process.execPath, ["dist/cli.js", "decode", ...args], { cwd, input: CYCLE });
  expect(`${run().stdout}`).toContain('"lat":52.062625946');
  expect(`${run("--port", "x").stderr}`).toContain('optional package "serialport"');
});

describe.skipIf(!hasTool("socat"))("over a pseudo-terminal pair", () => {
  async function listen() {
    const folder = scratchFolder();
    const [host, receiver] = [`${folder}/host`, `${folder}/receiver`];
    const socat = spawn("socat", [`pty,raw,echo=0,link=${host}`, `pty,raw,echo=0,link=${receiver}`]);
    onTestFinished(() => socat.kill());
    await vi.waitUntil(() => existsSync(host) && existsSync(receiver), 20000);
    const child = spawn(process.execPath, ["dist/cli.js", "decode", "--port", host, "--baud", "4800"]);
    onTestFinished(() => child.kill());
    const seen = { stdout: "", stderr: "" };
    for (const name of Object.keys(seen)) child[name].on("data", (text) => (seen[name] += text));
    await vi.waitUntil(() => writeFileSync(receiver, CYCLE) ?? seen.stdout.includes("TPV"), 20000);
    return { host, socat, child, seen };
  }

  test("fixes arrive in today's era, the port is busy meanwhile, and Ctrl-C ends cleanly", async () => {
    const { host, child, seen } = await listen();
    expect(command(["decode", "--port", host]).stderr).toContain("busy");
    child.kill("SIGINT");
    expect(await once(child, "close")).toEqual([0, null]);
    const tpv = jsonLines(seen.stdout).find((report) => report.class === "TPV");
    expect(tpv).toMatchObject({ lat: 52.062625946, time: "2044-09-12T20:42:20.000Z" });
  });

  test("unplugging is a failure with its cause", async () => {
    const { socat, child, seen } = await listen();
    socat.kill();
    expect(await once(child, "close")).toEqual([1, null]);
    expect(seen.stderr).toContain("disconnected");
  });
});
