/** The satellites in view, as parallel arrays of which the first `count` entries hold. Unknown is NaN. */
export class Sky {
  /** Of the latest fix, in milliseconds since 1970. */
  time = NaN;
  count = 0;
  gdop = NaN;
  pdop = NaN;
  hdop = NaN;
  vdop = NaN;
  tdop = NaN;
  /** GPS 1-32, GLONASS 65-96, SBAS 120-158, QZSS 193-202, Galileo 301-336, BeiDou 401-463, NavIC 801-814. */
  readonly prn: Uint16Array;
  /** In degrees. */
  readonly elevation: Float32Array;
  readonly azimuth: Float32Array;
  /** In dB-Hz. */
  readonly signal: Float32Array;
  /** 1 if the fix uses the satellite. */
  readonly used: Uint8Array;

  constructor(capacity: number) {
    this.prn = new Uint16Array(capacity);
    this.elevation = new Float32Array(capacity);
    this.azimuth = new Float32Array(capacity);
    this.signal = new Float32Array(capacity);
    this.used = new Uint8Array(capacity);
  }
}

/** Appends a satellite of which nothing is known yet. Gives its index, or -1 when the sky is full. */
export function addSatellite(sky: Sky, prn: number): number {
  const index = sky.count;
  if (index === sky.prn.length) return -1;
  sky.count++;
  sky.prn[index] = prn;
  sky.used[index] = 0;
  sky.elevation[index] = sky.azimuth[index] = sky.signal[index] = NaN;
  return index;
}

export function clearSky(sky: Sky): void {
  sky.count = 0;
  sky.gdop = sky.pdop = sky.hdop = sky.vdop = sky.tdop = NaN;
}
