import type { Gpx } from "../formats/gpx-reader.js";
import { InputError } from "../messages/input-error.js";
import type { RoutePoint } from "./route.js";
import { GEOID_SEPARATION } from "./world.js";

/** The way for a simulator to go: a file's tracks, or else its routes, or else its waypoints. */
export function routeOf({ tracks, routes, waypoints }: Gpx, name: string): RoutePoint[] {
  const track = tracks.flatMap((line) => line.points);
  const route = routes.flatMap((line) => line.points);
  // When waypoints were made says nothing of the speed between them.
  const points = track.length ? track : (route.length ? route : waypoints).map((point) => ({ ...point, time: NaN }));
  if (points.length === 0) throw new InputError(`${name} has no points`);
  let elevation = points.find((point) => !Number.isNaN(point.elevation))?.elevation ?? 0;
  return points.map((point) => ({
    ...point,
    height: (elevation = Number.isNaN(point.elevation) ? elevation : point.elevation) + GEOID_SEPARATION,
  }));
}
