/** `jupiter-gps/moddable-protocol-nmea`: NMEA 0183, for Moddable's own GPS driver. */
import { nmea } from "../../../core/nmea/reader.js";
import { LEAN } from "../lean.js";
import { identify } from "../location/identification.js";
import { LocationProtocol, type LocationUpdate } from "./protocol.js";

export type { LocationUpdate };

export default class NmeaProtocol extends LocationProtocol {
  static readonly identification = identify("NMEA", "NMEA 0183, decoded by jupiter-gps");

  constructor(onParsed: (update: LocationUpdate) => void) {
    super(onParsed, [nmea], LEAN.capacity);
  }
}
