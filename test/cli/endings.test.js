import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { command, jsonLines, scratchFolder } from "../support/environment.js";
import { gga, sentences } from "../support/nmea.js";

const shell = (line) =>
  spawnSync("bash", ["-o", "pipefail", "-c", line.replaceAll("jupiter ", `"${process.execPath}" dist/cli.js `)], {
    encoding: "utf8",
    timeout: 50_000,
  });
const LOG = "jupiter simulate --raw --seconds 60";

test
  .skipIf(!existsSync("/dev/full"))
  .each([
    `${LOG} > /dev/full`,
    `${LOG} | jupiter decode > /dev/full`,
    "jupiter monitor --simulator --seconds 20 --record /dev/full",
    "jupiter probe --simulator > /dev/full",
  ])("a full disk ends %s with one line", (line) => {
  const { status, stderr } = shell(line);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^jupiter: cannot write .*(full|space).*\n$/)]);
});

test("a recording that outgrows its disk can be read up to there", () => {
  const path = `${scratchFolder()}/log`;
  const { status, stderr } = shell(
    `trap '' XFSZ; ulimit -f 2; jupiter monitor --simulator --seconds 40 --record ${path}`,
  );
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^jupiter: cannot write .*\n$/m)]);
  expect(jsonLines(command(["decode", path]).stdout).filter(({ mode }) => mode === 3).length).toBeGreaterThan(1);
});

test.each([
  "jupiter simulate --seconds 9999999",
  "jupiter simulate --seconds 9999999 | jupiter decode --format gpx",
  "jupiter monitor --simulator",
])("a closed pipe ends %s quietly", (line) => {
  const { status, stdout, stderr } = shell(`${line} | head -c 10 | wc -c`);
  expect([status, stdout.trim(), stderr]).toEqual([0, "10", expect.not.stringMatching(/cannot|EPIPE/)]);
});

test("an import beyond 16 MB is refused, packed or not", () => {
  const folder = scratchFolder();
  writeFileSync(`${folder}/big`, Buffer.alloc(17 << 20, " "));
  for (const line of [
    `jupiter waypoints import ${folder}/big --state ${folder}`,
    `gzip < ${folder}/big | jupiter almanac -`,
  ])
    expect(shell(line)).toMatchObject({ status: 1, stderr: expect.stringContaining("limit of 16 MB") });
});

test("a sentence beyond 512 bytes is counted, and the next is kept", () => {
  const { stdout, stderr } = command(["decode"], sentences(`GPTXT,${"x".repeat(512)}`, gga("120001")));
  expect([jsonLines(stdout).length, stderr]).toEqual([1, expect.stringContaining("1 overlong frame")]);
});
