/** `jupiter-gps/moddable-nmea`: a module of its own, since the linker leaves nothing out of one. */
export { nmeaDriver } from "../../core/nmea/driver.js";
