import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { concat } from "../support/bytes.js";
import { decode } from "../support/decode.js";
import { command, hasTool, scratchFolder, simulated } from "../support/environment.js";
import { sparse } from "../support/jupiter.js";
import { ALMANAC, EPHEMERIS, PAGE_18, YUMA } from "../support/orbit-vector.js";
import { apart } from "../support/rig.js";

const THEN = ["--time", "2020-08-07T03:00Z"];

test("the spec's almanac page prints as its YUMA, which reads back however it was saved", () => {
  expect(command(["almanac", "-", ...THEN], sparse(1040, 425, { 35: [2117, ...ALMANAC] })).stdout).toBe(YUMA);
  const forms = [
    YUMA,
    YUMA.replaceAll("\n", "\r\n"),
    YUMA.replace(/: +/g, ":").trim(),
    YUMA.replace(/69$/m, "2117"),
    Buffer.from(`\ufeff${YUMA}`, "utf16le"),
  ];
  for (const form of forms) expect(command(["almanac", "-", ...THEN], form).stdout).toBe(YUMA);
});

test.each([
  [YUMA.replace("5153.7", "51x3.7"), "line 8"],
  [YUMA.replace("5153.7", "4153.7"), "no orbit"],
  [YUMA.slice(0, YUMA.indexOf("SQRT")), "ends before"],
  ["hello", "no almanac"],
])("a bad almanac is refused", (text, complaint) => {
  expect(command(["almanac", "-"], text)).toMatchObject({ status: 1, stderr: expect.stringContaining(complaint) });
});

test("beneath the spec's satellite position, it is overhead", () => {
  // 442800 s is 02:59:42 UTC. CartConvert puts that point over 53.25 N, 178.80 W.
  const { stdout } = command(["almanac", "-", "--position=53.252,-178.804", "--time", "2020-08-07T02:59:42Z"], YUMA);
  expect(stdout).toMatch(/\n +3 +(90\.0|89\.9) .*\n1 above 0°\n$/);
});

test.each(["jupiter", "trimble"])("a %s's almanac goes to YUMA and back, and a backup is restored", (model) => {
  const folder = scratchFolder();
  const target = ["--simulator", model];
  const { stdout } = command(["almanac", ...target]);
  expect(stdout.match(/almanac for PRN/g).length).toBe(32);
  expect(command(["almanac", "-", ...target], stdout).status).toBe(2);
  expect(command(["almanac", "-", "--force", ...target], stdout).stderr).toContain("32 satellites");
  expect(command(["backup", `${folder}/b`, "--unit", "4", ...target]).stderr).toContain(
    "almanac, ionosphere and UTC, ephemerides",
  );
  const restored = (unit) => command(["restore", `${folder}/b`, "--unit", unit, ...target]).stderr.split("\n")[0];
  expect(restored("5")).toBe("jupiter: restored position and time, almanac, ionosphere and UTC, ephemerides");
  expect(restored("4").includes("oscillator")).toBe(model === "jupiter");
});

test.each([
  ["{", "no backup"],
  ["null", "no backup"],
  ['{"format":"jupiter-gps backup","version":2,"slots":{}}', "newer version"],
])("%s is no backup to restore", (text, complaint) => {
  expect(command(["restore", "-", "--simulator"], text)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(complaint),
  });
});

test("the spec's ephemeris becomes the record that RTKLIB makes of it", () => {
  const nav = `${scratchFolder()}/nav`;
  command(
    ["rinex", "--nav", nav],
    concat(
      sparse(1002, 51, { 10: [2117, 442596 & 0xffff, 442596 >> 16] }),
      sparse(1041, 48, { 9: 3, 12: EPHEMERIS }),
      sparse(1042, 22, { 9: [2117, ...PAGE_18] }),
    ),
  );
  const [header, body] = readFileSync(nav, "utf8").split("END OF HEADER\n");
  expect(header).toContain("     .4657D-08   .1490D-07  -.5960D-07  -.5960D-07          ION ALPHA");
  expect(body).toBe(` 3 20 08 07 04 00 00.0 -.262667890638D-03 -.111413100967D-10  .000000000000D+00
     .940000000000D+02 -.821562500000D+02  .444161358246D-08  .104152998614D+01
    -.447779893875D-05  .313025130890D-02  .579655170441D-05  .515377473450D+04
     .446400000000D+06 -.931322574615D-08  .286074149590D+01  .000000000000D+00
     .966707096762D+00  .269843750000D+03  .818339767959D+00 -.818426947910D-08
    -.203222750758D-09  .100000000000D+01  .211700000000D+04  .000000000000D+00
     .200000000000D+01  .000000000000D+00  .186264514923D-08  .940000000000D+02
     .442596000000D+06  .400000000000D+01
`);
});

test("a log with no ranges is refused, and an earlier file kept", () => {
  const obs = `${scratchFolder()}/obs`;
  writeFileSync(obs, "mine");
  expect(command(["rinex", "--obs", obs], simulated("--seconds", "5"))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("1007"),
  });
  expect(readFileSync(obs, "utf8")).toBe("mine");
});

describe.skipIf(!hasTool("rnx2rtkp"))("RTKLIB, given 240 simulated seconds,", () => {
  test.each([
    [52, 5, 60, "2026-12-01T12:00Z"],
    [-33.5, -70.6, 500, "2026-12-05T23:58Z"],
    [1.3, 103.8, 20, "2026-12-01T05:58Z"],
  ])("finds %d, %d, %d at %s", (latitude, longitude, height, time) => {
    const cwd = scratchFolder();
    const log = simulated("--raw", "--seconds", "240", `--position=${latitude},${longitude},${height}`, "--time", time);
    expect(decode(log).messages.filter(({ id }) => id === 1007).length).toBe(240);
    expect(command(["rinex", "-", "--obs", `${cwd}/a.obs`, "--nav", `${cwd}/a.nav`], log).status).toBe(0);
    writeFileSync(`${cwd}/models`, "pos1-ionoopt=brdc\npos1-tropopt=saas\n");
    const [plain, corrected] = [[], ["-k", "models"]].map((options) => {
      const rows = execFileSync("rnx2rtkp", [...options, "-p", "0", "a.obs", "a.nav"], {
        cwd,
        encoding: "utf8",
        stdio: "pipe",
      })
        .split("\n")
        .filter((row) => /^\d/.test(row))
        .map((row) => row.split(/\s+/));
      expect(rows.length).toBeGreaterThan(225);
      return Math.max(
        ...rows.map((row) =>
          Math.hypot(apart({ latitude, longitude }, { latitude: row[2], longitude: row[3] }), row[4] - height),
        ),
      );
    });
    console.log(`RTKLIB's worst epoch: ${plain.toFixed(1)} m with no atmosphere, ${corrected.toFixed(1)} m with it`);
    expect(plain).toBeLessThan(15);
    expect(corrected).toBeLessThan(4);
  });
});
