/** `jupiter-gps/moddable-protocol-ubx`: u-blox UBX beside NMEA, for Moddable's own GPS driver. */
import { nmea } from "../../../core/nmea/reader.js";
import { ubx } from "../../../core/ubx/reader.js";
import { identify } from "../location/identification.js";
import { FOUR_SYSTEMS } from "../room.js";
import { LocationProtocol, type LocationUpdate } from "./protocol.js";

export type { LocationUpdate };

export default class UbxProtocol extends LocationProtocol {
  static readonly identification = identify("UBX", "u-blox UBX and NMEA 0183, decoded by jupiter-gps");

  constructor(onParsed: (update: LocationUpdate) => void) {
    super(onParsed, [ubx, nmea], FOUR_SYSTEMS.capacity);
  }

  /** Asks for NAV-PVT at each epoch, in RAM only. NMEA stays on, for a module that takes neither command. */
  static setup(): Uint8Array[] {
    // CFG-MSG, up to generation 8.
    const byMessage = Uint8Array.of(0xb5, 0x62, 0x06, 0x01, 3, 0, 0x01, 0x07, 1, 0x13, 0x51);
    // CFG-VALSET of the key 0x20910007, from the M9 on.
    const byKey = Uint8Array.of(0xb5, 0x62, 0x06, 0x8a, 9, 0, 0, 1, 0, 0, 0x07, 0x00, 0x91, 0x20, 1, 0x53, 0x48);
    return [byMessage, byKey];
  }
}
