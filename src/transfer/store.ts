/** What a transfer needs of a store. Names in it are the device's: short, and in ASCII. */
import type { GpxLine, GpxPoint } from "../formats/gpx-reader.js";
import { InputError } from "../messages/input-error.js";

export class TransferError extends InputError {
  /** `remedy` is the option of `importGpx` that would help, for the caller to name in its own way. */
  constructor(
    message: string,
    readonly remedy?: "near" | "tracksAsRoutes",
  ) {
    super(message);
  }
}

export interface Survey {
  waypoints: number;
  routes: number;
  trackPoints: number;
  /** How many more there is room for. */
  waypointRoom: number;
  routeRoom: number;
}

export interface Store {
  survey(): Promise<Survey>;
  waypoints(): AsyncIterable<GpxPoint>;
  routes(): AsyncIterable<GpxLine>;
  track(): AsyncIterable<GpxPoint>;
  /** Each of these is stored whole or not at all. Its name must be new to the store. */
  addWaypoint(point: GpxPoint): Promise<void>;
  addRoute(route: GpxLine): Promise<void>;
}
