/** The store of a navigator in this program. */
import type { GpxLine, GpxPoint } from "../formats/gpx-reader.js";
import { isCloseTo } from "../formats/names.js";
import { Route, Waypoint, type Navigator, type Routes } from "../handheld/index.js";
import { TransferError, type Store, type Survey } from "./store.js";

export const textOfName = (name: Uint8Array): string =>
  String.fromCharCode(...name.filter(Boolean)).replace(/[^ -~]/g, "?");

const bytesOfName = (text: string): number[] => Array.from(text, (letter) => letter.charCodeAt(0));

function toPoint({ name, latitude, longitude, altitude }: Waypoint): GpxPoint {
  return { name: textOfName(name), latitude, longitude, elevation: altitude, time: NaN };
}

function toWaypoint({ name, latitude, longitude, elevation }: GpxPoint): Waypoint {
  const waypoint = Object.assign(new Waypoint(), { latitude, longitude, altitude: elevation });
  waypoint.name.set(bytesOfName(name));
  return waypoint;
}

export class LocalStore implements Store {
  constructor(
    private readonly navigator: Navigator,
    private readonly routeStore: Routes,
  ) {}

  async survey(): Promise<Survey> {
    const { waypoints, track } = this.navigator;
    if (waypoints.tooNew || this.routeStore.tooNew) throw new TransferError("the store was written by a newer version");
    return {
      waypoints: waypoints.count,
      routes: this.routeStore.count,
      trackPoints: track.count,
      waypointRoom: waypoints.capacity - waypoints.count,
      routeRoom: this.routeStore.freeCount(),
    };
  }

  /** With those who went overboard while the store was full, and so have no waypoint. */
  async *waypoints(): AsyncIterable<GpxPoint> {
    const { waypoints, overboard } = this.navigator;
    const waypoint = new Waypoint();
    const listed: GpxPoint[] = [];
    for (let slot = waypoints.next(-1); slot >= 0; slot = waypoints.next(slot)) {
      waypoints.get(waypoint, slot);
      listed.push(toPoint(waypoint));
    }
    yield* listed;
    for (let person = 0; person < overboard.count; person++) {
      overboard.get(waypoint, person);
      const isListed = listed.some((other) => other.name.startsWith("MOB") && isCloseTo(other, waypoint));
      if (!isListed) yield { ...toPoint(waypoint), name: `MOB-${person + 1}` };
    }
  }

  async *routes(): AsyncIterable<GpxLine> {
    const { routeStore } = this;
    const route = new Route();
    const waypoint = new Waypoint();
    for (let slot = routeStore.next(-1); slot >= 0; slot = routeStore.next(slot)) {
      if (!routeStore.get(route, slot)) throw new TransferError("a route could not be read");
      const points = Array.from({ length: route.count }, (_, index) => {
        route.get(waypoint, index);
        return toPoint(waypoint);
      });
      yield { name: textOfName(route.name), points };
    }
  }

  /** It is read in one go, since the navigator may add to it or thin it at its next tick. */
  async *track(): AsyncIterable<GpxPoint> {
    const { track } = this.navigator;
    if (track.tooNew) throw new TransferError("the track was written by a newer version");
    const points = Array.from({ length: track.count }, (_, index) => {
      const place = { latitude: 0, longitude: 0 };
      const starts = track.get(place, index);
      return { ...place, name: "", elevation: NaN, time: track.timeOf(index), starts };
    });
    yield* points.filter(({ latitude }) => !Number.isNaN(latitude));
  }

  async addWaypoint(point: GpxPoint): Promise<void> {
    const { waypoints } = this.navigator;
    if (!waypoints.put(waypoints.freeSlot(), toWaypoint(point)))
      throw new TransferError(`"${point.name}" could not be stored`);
  }

  async addRoute({ name, points }: GpxLine): Promise<void> {
    const route = new Route();
    route.name.set(bytesOfName(name));
    const isWhole = points.every((point) => route.insert(toWaypoint(point)));
    if (!isWhole || !this.routeStore.put(this.routeStore.freeSlot(), route))
      throw new TransferError(`the route "${name}" could not be stored`);
  }
}
