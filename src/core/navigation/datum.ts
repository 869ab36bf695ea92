import { fromEcef, toEcef, WGS84_AXIS, WGS84_INVERSE_FLATTENING, type Ellipsoid, type Position } from "./geodesy.js";

/** An ellipsoid and where its centre lies: WGS 84 = local + (dx, dy, dz), in metres. A new one is WGS 84. */
export class Datum implements Ellipsoid {
  dx = 0;
  dy = 0;
  dz = 0;
  axis: number = WGS84_AXIS;
  inverseFlattening: number = WGS84_INVERSE_FLATTENING;
  private readonly point = { x: 0, y: 0, z: 0 };

  /** `out` may be `from`. */
  fromWgs84(out: Position, from: Position): void {
    toEcef(this.point, from);
    this.shift(-1);
    fromEcef(out, this.point, this);
  }

  toWgs84(out: Position, from: Position): void {
    toEcef(this.point, from, this);
    this.shift(1);
    fromEcef(out, this.point);
  }

  private shift(sign: number): void {
    this.point.x += sign * this.dx;
    this.point.y += sign * this.dy;
    this.point.z += sign * this.dz;
  }
}

export function eccentricitySquared(inverseFlattening: number): number {
  return (2 - 1 / inverseFlattening) / inverseFlattening;
}

export function inverseFlatteningOf(e2: number): number {
  return e2 <= 1 ? 1 / (1 - Math.sqrt(1 - e2)) : NaN;
}
