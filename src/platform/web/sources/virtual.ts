/** The sources that run on virtual time. */
import type { Simulator } from "../../../simulator/index.js";
import { replayOf } from "../../../simulator/replay.js";
import type { Source } from "./source.js";

export function simulatedSource(simulator: Simulator, description: string): Source {
  return {
    isReal: false,
    receiverOptions: { onLine: simulator.setLine },
    describe: () => description,
    drive: (host, milliseconds) => simulator.drive(host, milliseconds),
  };
}

export function logSource(bytes: Uint8Array, name: string): Source {
  const replay = replayOf(bytes, name);
  return {
    isReal: false,
    receiverOptions: {},
    describe: () => `${name}, ${replay.sent < replay.fixes ? `fix ${replay.sent} of ${replay.fixes}` : "at its end"}`,
    drive: replay.drive,
  };
}
