// Whole processes: `jupiter decode` against gpsdecode, and against itself on ten times the input.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { setTimeout as sleep } from "node:timers/promises";
import { logsOf, repeated } from "./streams.js";

const OURS = [process.execPath, "dist/cli.js", "decode"];
const FORMATS = ["json", "csv", "gpx", "geojson", "nmea", "messages"];
const ROUNDS = 7;
/** Node's settings are left out: extra certificates, for one, are read at every start. */
const env = { PATH: process.env.PATH };

/** Linux alone tells the peak. Elsewhere it is NaN. */
function peakOf(pid) {
  try {
    return /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1] / 1024;
  } catch {
    return NaN;
  }
}

/** A slow reader takes at most 64 KB every 2 ms. */
async function measure(command, path, slow) {
  const start = performance.now();
  const child = spawn("sh", ["-c", 'exec "$@" < "$0"', path, ...command], { env, stdio: ["ignore", "pipe", "ignore"] });
  const closed = once(child, "close");
  let megabytes = NaN;
  const watch = setInterval(() => (megabytes = peakOf(child.pid) || megabytes), 20);
  for await (const piece of child.stdout) if (slow && piece.length) await sleep(2);
  const [status] = await closed;
  clearInterval(watch);
  return { seconds: status === 0 ? (performance.now() - start) / 1000 : NaN, megabytes };
}

/** User and system time of all threads, from a file to a pipe. NaN if the command fails. */
function processorSeconds(command, path) {
  const script = 'TIMEFORMAT="%U %S"; set -o pipefail; { time "$@" < "$0" 2> /dev/null; } | cat > /dev/null';
  const { status, stderr } = spawnSync("bash", ["--norc", "-c", script, path, ...command], { env, encoding: "utf8" });
  const [user, system] = stderr.split(" ").map(Number);
  return status === 0 ? user + system : NaN;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

async function withFile(bytes, use) {
  const folder = mkdtempSync(`${tmpdir()}/jupiter-bench-`);
  writeFileSync(`${folder}/input`, bytes);
  return use(`${folder}/input`).finally(() => rmSync(folder, { recursive: true }));
}

const round = (value) => +value.toFixed(2);

export async function benchCommand() {
  const rows = {};
  for (const [name, log] of [...logsOf("jupiter"), ...logsOf("nmea"), ...logsOf("ubx")]) {
    await withFile(repeated(log, 30e6), async (path) => {
      const pair = () => [OURS, ["gpsdecode"]].map((command) => processorSeconds(command, path));
      const pairs = Array.from({ length: ROUNDS }, pair);
      const [ours, theirs] = [0, 1].map((side) => median(pairs.map((times) => times[side])));
      rows[`30 MB of ${name}`] = {
        "jupiter decode, s": round(ours),
        "gpsdecode, s": round(theirs),
        ratio: round(theirs / ours),
      };
    });
  }
  console.table(rows);
}

export async function benchScale() {
  const rows = {};
  const [[, log]] = logsOf("jupiter");
  for (const format of FORMATS) {
    for (const slow of [false, true]) {
      const run = (bytes) =>
        withFile(repeated(log, bytes), (path) => measure([...OURS, "--format", format], path, slow));
      const [small, large] = [await run(6e6), await run(60e6)];
      rows[format + (slow ? ", slow reader" : "")] = {
        "6 MB, s": round(small.seconds),
        "60 MB, s": round(large.seconds),
        "6 MB, peak MB": Math.round(small.megabytes),
        "60 MB, peak MB": Math.round(large.megabytes),
      };
    }
  }
  console.table(rows);
}
