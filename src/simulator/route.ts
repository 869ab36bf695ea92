/** Where the antenna is, and how it moves. */
import { fromEcef, measure, toEcef, type Position, type Vector } from "../core/index.js";
import { rotateToEnu } from "../core/navigation/geodesy.js";

export interface RoutePoint {
  latitude: number;
  longitude: number;
  /** Above the ellipsoid; 0 by default. */
  height?: number;
  /** Milliseconds. Between two points that have one, it sets the speed. */
  time?: number;
}

export interface Motion extends Position {
  /** East, north and up. */
  velocity: Vector;
}

const AXES = ["x", "y", "z"] as const;
export const vector = (of: (axis: "x" | "y" | "z") => number = () => 0): Vector => {
  const [x, y, z] = AXES.map(of);
  return { x, y, z };
};
export const lengthOf = ({ x, y, z }: Vector): number => Math.sqrt(x * x + y * y + z * z);

export function ecefOf(position: Position): Vector {
  const point = vector();
  toEcef(point, position);
  return point;
}

/** Follows the points from second 0, and stands at the last. */
export class Route {
  private readonly stops: { second: number; height: number; point: Vector }[] = [];
  private leg = 0;

  constructor(points: readonly RoutePoint[], speed: number) {
    const way = { distance: 0, bearing: 0 };
    let second = 0;
    points.forEach(({ latitude, longitude, height = 0, time = NaN }, index) => {
      if (index > 0) {
        measure(way, points[index - 1], points[index]);
        const given = (time - (points[index - 1].time ?? NaN)) / 1000;
        second += given > 0 ? given : way.distance / speed;
      }
      this.stops.push({ second, height, point: ecefOf({ latitude, longitude, height }) });
    });
  }

  at(second: number): Motion {
    const { stops } = this;
    while (this.leg > 0 && second < stops[this.leg].second) this.leg--;
    while (this.leg + 1 < stops.length && second >= stops[this.leg + 1].second) this.leg++;
    const from = stops[this.leg];
    const to = (second >= from.second && stops[this.leg + 1]) || from;
    const duration = to.second - from.second || Infinity;
    const part = (second - from.second) / duration;
    const motion = {
      latitude: 0,
      longitude: 0,
      height: 0,
      velocity: vector((k) => (to.point[k] - from.point[k]) / duration),
    };
    fromEcef(
      motion,
      vector((k) => from.point[k] + part * (to.point[k] - from.point[k])),
    );
    rotateToEnu(motion.velocity, motion.velocity, motion);
    // A long leg keeps to the surface, and not to its chord.
    motion.height = from.height + part * (to.height - from.height);
    motion.velocity.z = (to.height - from.height) / duration;
    return motion;
  }
}
