/** `jupiter-gps/moddable-tsip`. Except on a Pico, the receiver must have been set to no parity beforehand. */
export { tsipDriver } from "../../core/tsip/driver.js";
export { tsipMemory } from "../../core/tsip/memory.js";
