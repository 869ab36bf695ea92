/** Reads the whole of a store, as GPX. */
import { toGpx } from "../formats/gpx-writer.js";
import { Progress, type OnProgress } from "./progress.js";
import type { Store } from "./store.js";

export interface ExportOptions {
  /** Whether the track goes too. */
  track?: boolean;
  onProgress?: OnProgress;
}

export async function exportGpx(store: Store, { track, onProgress }: ExportOptions = {}): Promise<string> {
  const progress = new Progress(onProgress);
  const survey = await store.survey();
  progress.expect(survey.waypoints + survey.routes + (track ? survey.trackPoints : 0));
  const waypoints = await progress.collect(store.waypoints());
  const routes = await progress.collect(store.routes());
  const points = track ? await progress.collect(store.track()) : [];
  return toGpx({ waypoints, routes, tracks: points.length > 0 ? [{ name: "", points }] : [] });
}
