import { DEGREES } from "../navigation/units.js";

/** Dilution of precision: `clear`, `add` each satellite, then `solve`. With fewer than four all are NaN. */
export class Dilution {
  gdop = NaN;
  pdop = NaN;
  hdop = NaN;
  vdop = NaN;
  tdop = NaN;
  private readonly normal = new Float64Array(16);
  private readonly row = new Float64Array(4);

  clear(): void {
    this.normal.fill(0);
  }

  /** In degrees. */
  add(azimuth: number, elevation: number): void {
    const row = this.row;
    row[0] = Math.cos(elevation / DEGREES) * Math.sin(azimuth / DEGREES);
    row[1] = Math.cos(elevation / DEGREES) * Math.cos(azimuth / DEGREES);
    row[2] = Math.sin(elevation / DEGREES);
    row[3] = 1;
    for (let i = 0; i < 16; i++) this.normal[i] += row[i >> 2] * row[i & 3];
  }

  /** Inverts the sums where they lie, so `clear` comes before the next set. */
  solve(): void {
    const m = this.normal;
    for (let k = 0; k < 4; k++) {
      const pivot = m[5 * k] * 1e9 > 1 ? m[5 * k] : NaN;
      m[5 * k] = 1;
      for (let j = 0; j < 4; j++) m[4 * k + j] /= pivot;
      for (let i = 0; i < 4; i++) {
        if (i === k) continue;
        const factor = m[4 * i + k];
        m[4 * i + k] = 0;
        for (let j = 0; j < 4; j++) m[4 * i + j] -= factor * m[4 * k + j];
      }
    }
    this.hdop = Math.sqrt(m[0] + m[5]);
    this.vdop = Math.sqrt(m[10]);
    this.pdop = Math.sqrt(m[0] + m[5] + m[10]);
    this.tdop = Math.sqrt(m[15]);
    this.gdop = Math.sqrt(m[0] + m[5] + m[10] + m[15]);
  }
}
