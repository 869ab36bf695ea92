import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { onTestFinished } from "vitest";

export const CAPTURES = "../shared/captures";

export function hasCaptures() {
  if (!existsSync(CAPTURES)) console.warn(`Skipping the tests on real captures: ${CAPTURES} is absent.`);
  return existsSync(CAPTURES);
}

/** A missing tool skips its tests on a user's machine, and fails them in CI. */
export function hasTool(name) {
  if (spawnSync("sh", ["-c", `command -v ${name}`]).status === 0) return true;
  if (process.env.CI) throw new Error(`CI needs ${name}`);
  console.warn(`Skipping the tests that need ${name}, which is not installed.`);
  return false;
}

/** A capture without its leading comment lines. */
export function capture(name) {
  const text = readFileSync(`${CAPTURES}/${name}`, "latin1");
  return Uint8Array.from(Buffer.from(text.replace(/^(#.*\n)+/, ""), "latin1"));
}

export const jsonLines = (text) => text.split("\n").flatMap((line) => (line ? [JSON.parse(line)] : []));

export const gpsdSays = (name, kind) =>
  jsonLines(readFileSync(`${CAPTURES}/${name.replace(/log$/, "gpsd.jsonl")}`, "utf8")).filter(
    (report) => report.class === kind,
  );

export function scratchFolder() {
  const folder = mkdtempSync(`${tmpdir()}/jupiter-`);
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Runs the built command. */
export const command = (args, input) =>
  spawnSync(process.execPath, ["dist/cli.js", ...args], { input, encoding: "utf8", maxBuffer: 1 << 28 });
