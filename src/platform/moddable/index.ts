/** `jupiter-gps/moddable`: the adapters, with as much of the core as a Jupiter needs. */
export type { LocationIdentification } from "./location/identification.js";
export { Location, type LocationOptions } from "./location/location.js";
export type { LocationSample } from "./location/sample.js";
export type { SensorOptions } from "./location/sensor-uart.js";
export { Port, type PortOptions } from "./port.js";
export { PreferenceStorage } from "./preference-storage.js";

export * from "../../core/receiver/index.js";
export { FIX_2D, FIX_3D, NO_FIX } from "../../core/navigation/fix.js";
export { WarmStart } from "../../core/storage/warm-start.js";
export { jupiterDriver } from "../../core/jupiter/driver.js";
export { jupiterMemory } from "../../core/jupiter/memory.js";
