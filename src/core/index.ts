/** `jupiter-gps`: the decoder and its protocols, receiver control, storage, geodesy and orbits. */
export * from "./codec.js";
export { isUbx, type UbxFrame } from "./ubx/frame.js";
export { ubx } from "./ubx/reader.js";
export { UbxWriter } from "./ubx/writer.js";

export * from "./receiver/index.js";
export { Corrections } from "./receiver/corrections.js";
export { jupiterFixes } from "./jupiter/fixes.js";
export { jupiterDriver } from "./jupiter/driver.js";
export { nmeaDriver } from "./nmea/driver.js";
export { tsipDriver } from "./tsip/driver.js";
export { casicDriver } from "./modules/casic.js";
export { mediatekDriver } from "./modules/mediatek.js";
export { ubloxDriver } from "./modules/ublox/driver.js";
export { Sentence, type SentenceField } from "./nmea/declared.js";
export { sentenceBytes } from "./nmea/text.js";

export type { Storage } from "./storage/records.js";
export { FlashStorage, type Flash } from "./storage/flash-storage.js";
export { WarmStart, type WarmStartOptions } from "./storage/warm-start.js";
export type { MemoryFactory } from "./storage/memory.js";
export { jupiterMemory } from "./jupiter/memory.js";
export { tsipMemory } from "./tsip/memory.js";

export { isPlausible, locate, lookAt, Orbit, type Direction, type SatelliteState } from "./orbits/orbit.js";
export { ionosphereDelay, IonosphereUtc } from "./orbits/ionosphere.js";
export { Dilution } from "./orbits/dilution.js";
export { Subframes } from "./orbits/subframes.js";
export { JupiterOrbits } from "./jupiter/orbits.js";
export * from "./tsip/orbits.js";

export { fromEcef, fromEnu, toEcef, toEnu, type Ellipsoid, type Position, type Vector } from "./navigation/geodesy.js";
export { crossTrack, measure, type Leg, type Place } from "./navigation/geodesic.js";
export { fromUtm, toUtm, type Utm } from "./navigation/utm.js";
export { writeMaidenhead, writeMgrs } from "./navigation/grid-names.js";
export { Datum } from "./navigation/datum.js";
