/** `jupiter-gps/moddable-protocol-jupiter`: Navman Jupiter binary, for Moddable's own GPS driver. */
import { jupiter } from "../../../core/jupiter/reader.js";
import { LEAN } from "../lean.js";
import { identify } from "../location/identification.js";
import { LocationProtocol, type LocationUpdate } from "./protocol.js";

export type { LocationUpdate };

export default class JupiterProtocol extends LocationProtocol {
  static readonly identification = identify("Jupiter", "Navman Jupiter binary, decoded by jupiter-gps");

  constructor(onParsed: (update: LocationUpdate) => void) {
    super(onParsed, [jupiter], LEAN.capacity);
  }
}
