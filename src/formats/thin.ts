/** Fewer points, for a store that is smaller than the file. The sums are on a sphere, so they hold at 180° and the poles. */
import type { Place, Vector } from "../core/index.js";

const RADIANS = Math.PI / 180;
/** In radii of the Earth: about 10 cm. */
const NEGLIGIBLE = 1.5e-8;

/** The part of a line between two points that are kept, and the point of it that strays farthest from the direct way. */
interface Stretch {
  first: number;
  last: number;
  farthest: number;
  offset: number;
}

function directionOf({ latitude, longitude }: Place): Vector {
  const fromAxis = Math.cos(latitude * RADIANS);
  return {
    x: fromAxis * Math.cos(longitude * RADIANS),
    y: fromAxis * Math.sin(longitude * RADIANS),
    z: Math.sin(latitude * RADIANS),
  };
}

const dot = (a: Vector, b: Vector): number => a.x * b.x + a.y * b.y + a.z * b.z;

const cross = (a: Vector, b: Vector): Vector => ({
  x: a.y * b.z - a.z * b.y,
  y: a.z * b.x - a.x * b.z,
  z: a.x * b.y - a.y * b.x,
});

const chord = (a: Vector, b: Vector): number => Math.sqrt((a.x - b.x) ** 2 + (a.y - b.y) ** 2 + (a.z - b.z) ** 2);

/** Measures a point's distance from the great circle's arc between two others. */
function offsetFrom(start: Vector, end: Vector): (point: Vector) => number {
  const pole = cross(start, end);
  const size = Math.sqrt(dot(pole, pole));
  const onward = cross(pole, start);
  const backward = cross(end, pole);
  return (point) => {
    const isAbeam = size > NEGLIGIBLE && dot(point, onward) >= 0 && dot(point, backward) >= 0;
    return isAbeam ? Math.abs(dot(point, pole)) / size : Math.min(chord(point, start), chord(point, end));
  };
}

function stretchOf(line: readonly Vector[], first: number, last: number): Stretch {
  const offsetOf = offsetFrom(line[first], line[last]);
  const stretch = { first, last, farthest: first, offset: 0 };
  for (let index = first + 1; index < last; index++) {
    const offset = offsetOf(line[index]);
    if (offset > stretch.offset) {
      stretch.farthest = index;
      stretch.offset = offset;
    }
  }
  return stretch;
}

/**
 * At most `most` points of a line, in order and with both ends. This is Douglas and Peucker's method, taking the worst
 * stretch first so that it can stop at a count. A line that is short enough is left as it is.
 */
export function simplify<Point extends Place>(points: readonly Point[], most: number): Point[] {
  if (points.length <= most || most < 2) return points.slice(0, Math.max(most, 0));
  const line = points.map(directionOf);
  const kept = new Set([0, points.length - 1]);
  /** The worst is last. */
  const stretches = [stretchOf(line, 0, points.length - 1)];
  while (kept.size < most) {
    const worst = stretches.pop();
    if (!worst || worst.offset < NEGLIGIBLE) break;
    kept.add(worst.farthest);
    for (const half of [stretchOf(line, worst.first, worst.farthest), stretchOf(line, worst.farthest, worst.last)]) {
      stretches.splice(stretches.findLastIndex(({ offset }) => offset <= half.offset) + 1, 0, half);
    }
  }
  return points.filter((_, index) => kept.has(index));
}

/** The `count` points nearest to a place, nearest first. */
export function nearest<Point extends Place>(points: readonly Point[], place: Place, count: number): Point[] {
  const centre = directionOf(place);
  return points
    .map((point) => ({ point, distance: chord(directionOf(point), centre) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, Math.max(count, 0))
    .map(({ point }) => point);
}
