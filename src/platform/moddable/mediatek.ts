/** `jupiter-gps/moddable-mediatek`. It brings NMEA with it. */
import { mediatekDriver as driver } from "../../core/modules/mediatek.js";
import { FOUR_SYSTEMS, withRoom } from "./room.js";

/** A MediaTek module. */
export const mediatekDriver = withRoom(driver, { satellites: FOUR_SYSTEMS.satellites });
