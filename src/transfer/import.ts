/** Adds a GPX file to a store. Nothing that is there is changed, and an import that is cut short can be run again. */
import type { Place } from "../core/index.js";
import type { Gpx } from "../formats/gpx-reader.js";
import { planRoutes, planWaypoints, type Plan } from "./plan.js";
import { Progress, type OnProgress } from "./progress.js";
import { TransferError, type Store } from "./store.js";

export interface ImportOptions {
  /** If the store has no room for all, those nearest to this are taken. */
  near?: Place;
  tracksAsRoutes?: boolean;
  onProgress?: OnProgress;
}

export interface ImportReport {
  /** What was renamed, changed or left out, a sentence each. */
  notes: string[];
  summary: string;
  /** The store's names for the file's routes, whether they were added or were there already. */
  routeNames: string[];
}

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

function summarise(waypoints: Plan<unknown>, routes: Plan<unknown>): string {
  const held = waypoints.held.length + routes.held.length;
  const hasRoutes = routes.added.length + routes.held.length > 0;
  const added = hasRoutes
    ? `${counted(waypoints.added.length, "waypoint")} and ${counted(routes.added.length, "route")}`
    : waypoints.added.length;
  const leftOut = waypoints.leftOut + routes.leftOut;
  const parts = [`imported ${added}`];
  if (held > 0) parts.push(`${held} ${held === 1 ? "was" : "were"} there already`);
  if (leftOut > 0) parts.push(`the store had no room for ${leftOut} more`);
  return parts.join("; ");
}

export async function importGpx(store: Store, gpx: Gpx, options: ImportOptions = {}): Promise<ImportReport> {
  const { near, tracksAsRoutes } = options;
  const tracks = tracksAsRoutes ? gpx.tracks : [];
  const unusedTracks = gpx.tracks.length - tracks.length;
  if (gpx.waypoints.length + gpx.routes.length + tracks.length === 0)
    throw new TransferError("the file has no waypoints or routes", unusedTracks > 0 ? "tracksAsRoutes" : undefined);

  const progress = new Progress(options.onProgress);
  const survey = await store.survey();
  const hasLines = gpx.routes.length + tracks.length > 0;
  progress.expect(survey.waypoints + (hasLines ? survey.routes : 0));
  const heldWaypoints = await progress.collect(store.waypoints());
  const heldRoutes = hasLines ? await progress.collect(store.routes()) : [];

  const waypoints = planWaypoints(gpx.waypoints, { held: heldWaypoints, room: survey.waypointRoom, near });
  const namedPlaces = [...heldWaypoints, ...waypoints.added];
  const routes = planRoutes(gpx.routes, tracks, namedPlaces, { held: heldRoutes, room: survey.routeRoom, near });

  progress.expect(routes.added.reduce((sum, { points }) => sum + points.length, waypoints.added.length));
  for (const waypoint of waypoints.added) {
    await store.addWaypoint(waypoint);
    progress.advance();
  }
  for (const route of routes.added) {
    await store.addRoute(route);
    progress.advance(route.points.length);
  }

  const notes = [...waypoints.notes, ...routes.notes];
  if (unusedTracks > 0) notes.push(`${counted(unusedTracks, "track")} left out: a track can only come in as a route`);
  const routeNames = [...routes.added.map(({ name }) => name), ...routes.held];
  return { notes, summary: summarise(waypoints, routes), routeNames };
}
