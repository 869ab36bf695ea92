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
  /** GPS 1-32, SBAS 33-64 or 120-158, GLONASS 65-96, QZSS 193-202, Galileo 301-336, BeiDou 401-463, NavIC 801-814. */
  readonly prn: Uint16Array;
  /** In degrees. */
  readonly elevation: Float32Array;
  readonly azimuth: Float32Array;
  /** In dB-Hz. */
  readonly signal: Float32Array;
  /** 1 if the fix uses the satellite. */
  readonly used: Uint8Array;
  /** @internal Where each satellite was last put, by PRN modulo `slots`. It saves searching. */
  readonly places: Uint8Array;
  /** @internal */
  readonly slots: number;
  /** @internal */
  readonly capacity: number;

  constructor(capacity: number) {
    this.prn = new Uint16Array(capacity);
    this.elevation = new Float32Array(capacity);
    this.azimuth = new Float32Array(capacity);
    this.signal = new Float32Array(capacity);
    this.used = new Uint8Array(capacity);
    this.capacity = capacity;
    this.slots = capacity > 24 ? 200 : 33;
    this.places = new Uint8Array(this.slots);
  }
}

export function clearSky(sky: Sky): void {
  sky.count = 0;
  sky.gdop = sky.pdop = sky.hdop = sky.vdop = sky.tdop = NaN;
}

/** The index of a satellite, or -1. With `add`, a new one is appended if there is room. */
export function satelliteIndex(sky: Sky, prn: number, add: boolean): number {
  const slot = prn % sky.slots;
  let index = sky.places[slot];
  if (index < sky.count) {
    const there = sky.prn[index];
    if (there === prn) return index;
    if (there % sky.slots === slot && (index = sky.prn.indexOf(prn)) >= 0 && index < sky.count) return index;
  }
  if (!add || (index = sky.count) === sky.capacity) return -1;
  sky.prn[(sky.places[slot] = sky.count++)] = prn;
  sky.elevation[index] = sky.azimuth[index] = sky.signal[index] = NaN;
  return index;
}

/** The satellites that a fix uses. Receivers list them apart from those in view. */
export class Selection {
  count = 0;
  readonly prn: Uint16Array;
  pdop = NaN;
  hdop = NaN;
  vdop = NaN;
  tdop = NaN;

  constructor(capacity: number) {
    this.prn = new Uint16Array(capacity);
  }

  clear(): void {
    this.count = 0;
    this.pdop = this.hdop = this.vdop = this.tdop = NaN;
  }

  add(prn: number): void {
    if (prn > 0 && this.count < this.prn.length) this.prn[this.count++] = prn;
  }

  /** Receivers send a DOP of 0, or a negative one, when they have none. */
  applyTo(sky: Sky): void {
    sky.used.fill(0, 0, sky.count);
    for (let i = 0; i < this.count; i++) {
      const prn = this.prn[i];
      let index = sky.places[prn % sky.slots];
      if (sky.prn[index] !== prn || index >= sky.count) index = satelliteIndex(sky, prn, false);
      if (index >= 0) sky.used[index] = 1;
    }
    sky.pdop = this.pdop > 0 ? this.pdop : NaN;
    sky.hdop = this.hdop > 0 ? this.hdop : NaN;
    sky.vdop = this.vdop > 0 ? this.vdop : NaN;
    sky.tdop = this.tdop > 0 ? this.tdop : NaN;
    sky.gdop = Math.sqrt(sky.pdop * sky.pdop + sky.tdop * sky.tdop);
  }
}
