/** `jupiter-gps/moddable-receivers`: every receiver that we know, for a firmware that takes whatever is plugged in. */
import type { DriverFactory } from "../../core/receiver/driver.js";
import type { MemoryFactory } from "../../core/storage/memory.js";
import type { Storage } from "../../core/storage/records.js";
import { jupiterDriver } from "../../core/jupiter/driver.js";
import { jupiterMemory } from "../../core/jupiter/memory.js";
import { lastLine, type LineMemory } from "./last-line.js";
import { nmeaDriver } from "./nmea.js";
import { FOUR_SYSTEMS, type Room } from "./room.js";
import { tsipDriver, tsipMemory } from "./tsip.js";

export { lastLine, type LineMemory };

export interface ReceiverChoice extends Required<Room> {
  drivers: readonly DriverFactory[];
  memories: readonly MemoryFactory[];
  lineMemory(storage: Storage): LineMemory;
}

/** Spread these into the options of `startHandheld`, or of a `Location`. */
export const everyReceiver: Readonly<ReceiverChoice> = Object.freeze({
  ...FOUR_SYSTEMS,
  drivers: Object.freeze([jupiterDriver, nmeaDriver, tsipDriver]),
  memories: Object.freeze([jupiterMemory, tsipMemory]),
  lineMemory: lastLine,
});
