/** Reads a GPX file for a command, and says what was left out of it. */
import { decodeGpx, fromGpx, type Gpx } from "../formats/gpx-reader.js";
import { nameOf, readWhole } from "./files.js";
import { say } from "./terminal.js";

const MOST_PROBLEMS_SAID = 20;

export async function readGpx(path: string): Promise<Gpx> {
  const name = nameOf(path);
  return fromGpx(decodeGpx(await readWhole(path), name), name);
}

export function sayProblems(problems: readonly string[]): void {
  problems.slice(0, MOST_PROBLEMS_SAID).forEach(say);
  if (problems.length > MOST_PROBLEMS_SAID) say(`${problems.length - MOST_PROBLEMS_SAID} more are left out`);
}
