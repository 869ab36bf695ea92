import type { DecoderParts, Reader } from "../kit.js";
import { UbxFramer } from "./framer.js";

class UbxReader implements Reader {
  readonly framer: UbxFramer;
  readonly satellites = 64;

  constructor(parts: DecoderParts) {
    this.framer = new UbxFramer(parts.ring, parts.counters);
  }

  interpret(): void {}

  flush(): void {}
}

/** The binary protocol of u-blox receivers, alone or beside NMEA. */
export function ubx(parts: DecoderParts): Reader {
  return new UbxReader(parts);
}
