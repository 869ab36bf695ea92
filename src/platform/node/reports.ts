/** Plain copies of the decoder's reused objects. */
import type { Fix, Sky, TimeMark } from "../../core/index.js";
import type { MessageCopy } from "../../messages/index.js";

export interface Satellite {
  prn: number;
  elevation: number;
  azimuth: number;
  signal: number;
  used: boolean;
}

export interface SkyCopy extends Pick<Sky, "time" | "gdop" | "pdop" | "hdop" | "vdop" | "tdop"> {
  satellites: Satellite[];
}

export type Report =
  | ({ type: "fix" } & Fix)
  | ({ type: "sky" } & SkyCopy)
  | ({ type: "timeMark" } & TimeMark)
  | ({ type: "message" } & MessageCopy);

/** Drops the digits that 32-bit storage added. */
const tidy = (value: number): number => Math.round(value * 1000) / 1000;

export function copySky(sky: Sky): SkyCopy {
  const { time, gdop, pdop, hdop, vdop, tdop } = sky;
  const satellites = Array.from({ length: sky.count }, (_, i) => ({
    prn: sky.prn[i],
    elevation: tidy(sky.elevation[i]),
    azimuth: tidy(sky.azimuth[i]),
    signal: tidy(sky.signal[i]),
    used: sky.used[i] === 1,
  }));
  return { time, gdop, pdop, hdop, vdop, tdop, satellites };
}
