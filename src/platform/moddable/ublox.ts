/** `jupiter-gps/moddable-ublox`. It brings NMEA with it. */
import { ubloxDriver as driver } from "../../core/modules/ublox/driver.js";
import { FOUR_SYSTEMS, withRoom } from "./room.js";

/** Any u-blox, in UBX or NMEA. */
export const ubloxDriver = withRoom(driver, FOUR_SYSTEMS);
