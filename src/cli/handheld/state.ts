/** The folder of `--state`: its lock, and what can be said of the records in it. */
import { existsSync, mkdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Receiver } from "../../core/index.js";
import { ABSENT, Records, SET_ASIDE, type Storage } from "../../core/storage/records.js";
import { Navigator } from "../../handheld/index.js";
import {
  FIRST_ROUTE_KEY,
  FIRST_TRACK_KEY,
  FIRST_WAYPOINT_KEY,
  LAST_KEY,
  PROXIMITY_KEY,
  SETTINGS_KEY,
} from "../../handheld/navigator/keys.js";
import { PER_RECORD } from "../../handheld/navigator/track-points.js";
import { MOST_POINTS } from "../../handheld/navigator/track.js";
import { MOST_WAYPOINTS, WAYPOINTS_PER_RECORD } from "../../handheld/navigator/waypoints.js";
import { explain, InputError } from "../../platform/node/errors.js";
import { FileStorage } from "../../platform/node/file-storage.js";
import { say } from "../terminal.js";

const LONGEST_CONTENT = 1014;
/** A lock with no number in it yet is being written, unless it is older than this many milliseconds. */
const WRITING_TIME = 5000;

function describeKey(key: number): string {
  const run = (first: number, size: number): string => `${(key - first) * size + 1} to ${(key - first + 1) * size}`;
  if (key >= FIRST_TRACK_KEY) return `track points ${run(FIRST_TRACK_KEY, PER_RECORD)}`;
  if (key >= FIRST_ROUTE_KEY) return `route ${key - FIRST_ROUTE_KEY + 1}`;
  if (key >= FIRST_WAYPOINT_KEY) return `waypoints ${run(FIRST_WAYPOINT_KEY, WAYPOINTS_PER_RECORD)}`;
  return key === PROXIMITY_KEY ? "the proximity alarms" : "set-up, the trip and the watches";
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

function isHeld(lock: string): boolean {
  const pid = Number(readFileSync(lock, "utf8"));
  return pid > 0 ? pid !== process.pid && isRunning(pid) : Date.now() - statSync(lock).mtimeMs < WRITING_TIME;
}

export class StateFolder extends FileStorage {
  /** An empty file is what a lost write leaves, so it reads as damage, and not as a slot that was never written. */
  override read(slot: number, target: Uint8Array): number {
    const length = super.read(slot, target);
    if (length > 0 || !existsSync(this.fileOf(slot))) return length;
    target[0] = 0;
    return 1;
  }

  fileOf(slot: number): string {
    return join(this.folder, `slot-${slot}`);
  }

  /** Until the process ends. The lock names the process, so one that was killed leaves nothing to clear up. */
  lock(): this {
    const lock = join(this.folder, "lock");
    try {
      mkdirSync(this.folder, { recursive: true });
      if (existsSync(lock) && !isHeld(lock)) rmSync(lock, { force: true });
      writeFileSync(lock, `${process.pid}\n`, { flag: "wx" });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EEXIST" || !existsSync(lock))
        throw explain(`cannot write ${this.folder}`, error);
      throw new InputError(`${this.folder} is in use by another process, whose number is in ${lock}`);
    }
    process.once("exit", () => rmSync(lock, { force: true }));
    return this;
  }

  /** All that is stored, to look at. Nothing is written through it. */
  inspect(): Navigator {
    return offline(this.readOnly(), MOST_WAYPOINTS, MOST_POINTS);
  }

  /** The capacity that was asked for, or more if that would hide waypoints. */
  capacityFor(wanted: number): number {
    const { waypoints } = this.inspect();
    const needed = waypoints.next(waypoints.capacity, -1) + 1;
    if (needed <= WAYPOINTS_PER_RECORD * Math.ceil(wanted / WAYPOINTS_PER_RECORD)) return wanted;
    say(`${this.folder} holds ${waypoints.count} waypoints, so the capacity is raised from ${wanted} to ${needed}`);
    return needed;
  }

  /** Says what is damaged, and whether any record is lost altogether. */
  reportDamage(): boolean {
    const records = new Records(this.readOnly(), LONGEST_CONTENT);
    let lost = false;
    for (let key = SETTINGS_KEY; key <= LAST_KEY; key++) {
      const length = records.open(key);
      const files = (offset: number): string[] =>
        [2 * key, 2 * key + 1].map((slot) => this.fileOf(slot + offset)).filter((file) => existsSync(file));
      if (records.damaged) {
        const loss = length === ABSENT ? "lost: it could not be read" : "damaged: its last change may be lost";
        say(`the record of ${describeKey(key)} is ${loss} (${files(0).join(", ")})`);
        lost ||= length === ABSENT;
      } else if (files(SET_ASIDE).length > 0)
        say(`a damaged record of ${describeKey(key)} was set aside earlier, in ${files(SET_ASIDE).join(", ")}`);
    }
    return lost;
  }

  private readOnly(): Storage {
    return { read: (slot, target) => this.read(slot, target), write: () => false };
  }
}

/** A navigator with no receiver to speak of, for its stores. */
export function offline(storage: Storage, waypoints: number, trackPoints?: number): Navigator {
  return new Navigator({ receiver: new Receiver({ drivers: [] }), storage, waypoints, trackPoints });
}
