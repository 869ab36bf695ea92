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
  /**
   * Set it to false while nothing shows the sky, to save the work of merging it. From the receiver's next report of its
   * satellites `count` is then 0, only the DOPs are kept current, and `onSky` is not called. The fixes are the same.
   */
  wanted = true;
  /** @internal While this is false, a reader may leave `signal` and `used` as they are. */
  signalsWanted = true;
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
  sky.gdop = NaN;
  sky.pdop = NaN;
  sky.hdop = NaN;
  sky.vdop = NaN;
  sky.tdop = NaN;
}

/** The index of a satellite, or -1. With `add`, a new one is appended if there is room. */
export function satelliteIndex(sky: Sky, prn: number, add: boolean): number {
  const slot = prn % sky.slots;
  const hint = sky.places[slot];
  if (hint < sky.count) {
    const there = sky.prn[hint];
    if (there === prn) return hint;
    // Two satellites may share a slot, and then only a search finds the earlier one.
    const found = there % sky.slots === slot ? sky.prn.indexOf(prn) : -1;
    if (found >= 0 && found < sky.count) return found;
  }
  const index = sky.count;
  if (!add || index === sky.capacity) return -1;
  sky.count++;
  sky.places[slot] = index;
  sky.prn[index] = prn;
  sky.elevation[index] = NaN;
  sky.azimuth[index] = NaN;
  sky.signal[index] = NaN;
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
    this.pdop = NaN;
    this.hdop = NaN;
    this.vdop = NaN;
    this.tdop = NaN;
  }

  add(prn: number): void {
    if (!(prn > 0) || this.count === this.prn.length) return;
    this.prn[this.count] = prn;
    this.count++;
  }

  /** Receivers send a DOP of 0, or a negative one, when they have none. */
  applyTo(sky: Sky): void {
    sky.used.fill(0, 0, sky.count);
    for (let i = 0, count = sky.count && this.count; i < count; i++) {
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
