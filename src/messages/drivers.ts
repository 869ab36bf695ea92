/** Every receiver, for a host that has room for them all. */
import * as core from "../core/index.js";

export const allDrivers = [core.jupiterDriver, core.nmeaDriver, core.tsipDriver];
export const allMemories = [core.jupiterMemory, core.tsipMemory];
