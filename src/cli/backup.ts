/** `jupiter backup` and `restore`: the records of warm start, in one JSON file. */
import { NAVIGATING, type WarmStart } from "../core/index.js";
import { RequestError } from "../platform/node/connection.js";
import { InputError } from "../platform/node/errors.js";
import { nameOf, readText, writeWhole } from "./files.js";
import { storageIn } from "./memory-storage.js";
import { withReceiver, type TargetFlags } from "./target.js";
import { isModule } from "../formats/words.js";
import { say } from "./terminal.js";

export interface BackupFlags extends TargetFlags {
  unit?: number;
  force?: boolean;
}

const FORMAT = "jupiter-gps backup";
const VERSION = 1;
const SECTIONS = ["oscillator data", "position and time", "almanac", "ionosphere and UTC", "ephemerides"];

const named = (bits: number): string => SECTIONS.filter((_, section) => (bits >> section) & 1).join(", ") || "nothing";

/** Runs a save or a restore. That there was nothing to do is left to the caller. */
function transfer(
  flags: BackupFlags,
  slots: Record<number, unknown>,
  action: string,
  run: (warm: WarmStart) => number,
): Promise<WarmStart> {
  const warmStart = { storage: storageIn(slots), unit: flags.unit, manual: true };
  return withReceiver(
    flags,
    async (connection) => {
      const warm = connection.warmStart as WarmStart;
      warm.setTime(Date.now());
      await connection.until(() => connection.receiver.state === NAVIGATING, action === "saving" ? 5000 : 0);
      await connection
        .request(action, () => run(warm))
        .catch((error) =>
          error instanceof RequestError && error.reason === "unsupported" ? undefined : Promise.reject(error),
        );
      if (isModule(connection.receiver)) say("a module gives only its position and time, and takes nothing back");
      else if (connection.receiver.protocol === "nmea")
        say("NMEA carries only position and time; for the rest, first run: jupiter config set protocol=binary");
      return warm;
    },
    { warmStart },
  );
}

export async function backup(path: string, flags: BackupFlags): Promise<void> {
  const slots = {};
  const { saved } = await transfer(flags, slots, "saving", (warm) => warm.save());
  if (!saved) throw new InputError("the receiver has nothing to save yet");
  writeWhole(path, `${JSON.stringify({ format: FORMAT, version: VERSION, slots }, null, 2)}\n`);
  say(`saved ${named(saved)}`);
}

export async function restore(path: string, flags: BackupFlags): Promise<void> {
  const text = await readText(path);
  let file: { format?: string; version?: number; slots?: Record<number, unknown> } | null = null;
  try {
    file = JSON.parse(text);
  } catch {
    // It is refused just below.
  }
  if (file?.format !== FORMAT || !file.slots) throw new InputError(`${nameOf(path)} is no backup, or is damaged`);
  if (file.version !== VERSION) throw new InputError(`${nameOf(path)} was made by a newer version, or is damaged`);
  const { restored } = await transfer(flags, file.slots, "restoring", (warm) => warm.restore(flags.force));
  say(`restored ${named(restored)}`);
  if (restored !== 31) say(`left out as absent, too old, damaged or another receiver's: ${named(~restored)}`);
  if (!(restored & 1) && file.slots[0])
    say("oscillator data go back only with the same --unit as at the backup, or with --force");
  if (!restored) throw new InputError("nothing was restored");
}
