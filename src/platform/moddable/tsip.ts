/** `jupiter-gps/moddable-tsip`. The receiver must have been set to no parity beforehand. */
export { tsipDriver } from "../../core/tsip/driver.js";
export { tsipMemory } from "../../core/tsip/memory.js";
