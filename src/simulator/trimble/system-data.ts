/** Packets 38 and 58. A block that was loaded is given back byte for byte. */
import {
  IonosphereUtc,
  Orbit,
  readTsipAlmanac,
  readTsipEphemeris,
  TsipWriter,
  writeTsipAlmanac,
  writeTsipEphemeris,
  writeTsipIonosphereUtc,
  type TsipPacket,
} from "../../core/index.js";
import * as m from "../../core/tsip/generated/index.js";
import { bytesOf } from "../../messages/index.js";
import type { Navigator } from "../navigator.js";

const ALMANAC = 2;
const HEALTH = 3;
const EPHEMERIS = 6;

export class SystemData {
  /** The health, ionosphere and UTC blocks, by type. */
  private readonly loaded = new Map<number, number[]>();

  constructor(private readonly navigator: Navigator) {}

  /** The 58 that holds a block, if there is one. */
  fetch(type: number, prn: number): Uint8Array | undefined {
    const { navigator } = this;
    const writer = new TsipWriter();
    const orbit = (type === ALMANAC ? navigator.almanac : navigator.ephemerides).get(prn);
    const isOrbit = type === ALMANAC || type === EPHEMERIS;
    // Models that have come from the sky since replace the loaded ones.
    const block = isOrbit ? orbit?.block : navigator.models?.block && this.loaded.get(type);
    if (block) {
      writer.begin(m.almanacData.id, block.length);
      writer.bytes.set(block);
    } else if (isOrbit) {
      if (!orbit) return undefined;
      (type === ALMANAC ? m.almanacData : m.ephemerisData).begin(writer);
      (type === ALMANAC ? writeTsipAlmanac : writeTsipEphemeris)(writer, orbit.model);
    } else if (!navigator.models || navigator.models.block || type < HEALTH) return undefined;
    else if (type === HEALTH) {
      m.healthData.begin(writer);
      m.healthData.setPageWeek(writer, navigator.models.model.week % 256);
      m.healthData.setWeek(writer, navigator.models.model.week);
    } else {
      (type === HEALTH + 1 ? m.ionosphereData : m.utcData).begin(writer);
      writeTsipIonosphereUtc(writer, navigator.models.model);
    }
    return bytesOf(writer);
  }

  load(packet: TsipPacket, week: number): boolean {
    const { navigator } = this;
    const block = Array.from(packet.bytes.subarray(packet.start, packet.start + packet.length));
    const model = new Orbit();
    if (readTsipAlmanac(packet, week, model)) navigator.almanac.set(model.prn, { model, block });
    else if (readTsipEphemeris(packet, week, model)) navigator.ephemerides.set(model.prn, { model, block });
    else if (block[1] === ALMANAC || block[1] === EPHEMERIS) return false;
    else {
      if (!navigator.models?.block) this.loaded.clear();
      navigator.models = { model: new IonosphereUtc(), block: [] };
      this.loaded.set(block[1], block);
    }
    return true;
  }
}
