/** Every receiver, for a host that has room for them all. */
import * as core from "../core/index.js";

export const allDrivers = [
  core.jupiterDriver,
  core.nmeaDriver,
  core.tsipDriver,
  core.ubloxDriver,
  core.mediatekDriver,
  core.casicDriver,
];
export const allMemories = [core.jupiterMemory, core.tsipMemory];
