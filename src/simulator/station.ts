/** A DGPS reference station beside the antenna. */
import { RtcmWriter, type Direction } from "../core/index.js";
import * as corrections from "../core/rtcm/generated/corrections.js";
import { bytesOf } from "../messages/index.js";
import { ephemerisOf } from "./constellation.js";
import type { World } from "./world.js";

export class Station {
  private readonly writer = Object.assign(new RtcmWriter(), { station: 1 });

  constructor(private readonly world: World) {}

  /** The next type 1 message of its stream. */
  send(satellites: readonly (Direction & { prn: number })[]): Uint8Array {
    const { writer, world } = this;
    const time = Math.floor(world.now);
    corrections.begin(writer, satellites.length);
    writer.zCount = time % 3600;
    satellites.forEach((satellite, entry) => {
      corrections.setPrn(writer, entry, satellite.prn);
      corrections.setRange(writer, entry, -world.rangeOf(satellite.prn, time, satellite).delay);
      corrections.setIod(writer, entry, ephemerisOf(satellite.prn, time).iode);
    });
    return bytesOf(writer);
  }
}
