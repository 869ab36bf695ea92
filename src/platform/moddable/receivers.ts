/** `jupiter-gps/moddable-receivers`: every receiver that we know, for a firmware that takes whatever is plugged in. */
import type { DriverFactory } from "../../core/receiver/driver.js";
import type { MemoryFactory } from "../../core/storage/memory.js";
import type { Storage } from "../../core/storage/records.js";
import { jupiterMemory } from "../../core/jupiter/memory.js";
import { casicDriver } from "./casic.js";
import { jupiterInBinary } from "./jupiter-in-binary.js";
import { lastLine, type LineMemory } from "./last-line.js";
import { mediatekDriver } from "./mediatek.js";
import { nmeaDriver } from "./nmea.js";
import { tsipDriver, tsipMemory } from "./tsip.js";
import { ubloxDriver } from "./ublox.js";

export { lastLine, type LineMemory };

export interface ReceiverChoice {
  drivers: readonly DriverFactory[];
  memories: readonly MemoryFactory[];
  lineMemory(storage: Storage): LineMemory;
}

/** Spread these into the options of `startHandheld`, or of a `Location`. */
export const everyReceiver: Readonly<ReceiverChoice> = Object.freeze({
  drivers: Object.freeze([jupiterInBinary, nmeaDriver, tsipDriver, ubloxDriver, mediatekDriver, casicDriver]),
  memories: Object.freeze([jupiterMemory, tsipMemory]),
  lineMemory: lastLine,
});
