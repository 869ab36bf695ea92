import { execFile, execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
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

/** A process that is ended with the test. */
export function background(program, args, whenFinished = onTestFinished) {
  const child = spawn(program, args.map(String));
  whenFinished(() => void child.kill());
  return child;
}

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** Runs `jupiter simulate` live on loopback, and gives its address. */
export async function liveSimulator(args, whenFinished) {
  const child = background(process.execPath, ["dist/cli.js", "simulate", "--listen", "0", ...args], whenFinished);
  return /tcp:\S+/.exec(await once(child.stderr, "data"))[0];
}

/** Runs `jupiter web` on a free port, and gives its address. */
export async function webServer(args = []) {
  const child = background(process.execPath, ["dist/cli.js", "web", "--listen", "0", ...args]);
  return String(await once(child.stdout, "data")).trim();
}

/** As `command`, while other things go on. */
export const commandAsync = (args) =>
  new Promise((resolve) =>
    execFile(process.execPath, ["dist/cli.js", ...args], (error, stdout, stderr) =>
      resolve({ status: error?.code ?? 0, stdout, stderr }),
    ),
  );

export const simulated = (...args) =>
  execFileSync(process.execPath, ["dist/cli.js", "simulate", ...args], { maxBuffer: 1 << 28 });
