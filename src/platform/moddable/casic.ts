/** `jupiter-gps/moddable-casic`. It brings NMEA with it. */
import { casicDriver as driver } from "../../core/modules/casic.js";
import { FOUR_SYSTEMS, withRoom } from "./room.js";

/** A CASIC module. */
export const casicDriver = withRoom(driver, { satellites: FOUR_SYSTEMS.satellites });
