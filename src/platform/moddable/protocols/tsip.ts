/** `jupiter-gps/moddable-protocol-tsip`: Trimble TSIP, for Moddable's own GPS driver. */
import { tsip } from "../../../core/tsip/reader.js";
import { LEAN } from "../lean.js";
import { identify } from "../location/identification.js";
import { LocationProtocol, type LocationUpdate } from "./protocol.js";

export type { LocationUpdate };

export default class TsipProtocol extends LocationProtocol {
  static readonly identification = identify("TSIP", "Trimble TSIP, decoded by jupiter-gps");

  constructor(onParsed: (update: LocationUpdate) => void) {
    super(onParsed, [tsip], LEAN.capacity);
  }
}
