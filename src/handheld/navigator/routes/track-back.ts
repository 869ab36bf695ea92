/**
 * Simplifies the track into a route home, a few points at a time. Each point is added to a line, newest first. When the
 * line is too long, the point that is least off the way between its neighbours goes, and they inherit its error.
 */
import * as Char from "../../../core/characters.js";
import type { Place } from "../../../core/navigation/geodesic.js";
import { eastOf, METRES_PER_DEGREE } from "../../../core/navigation/rough.js";
import { DEGREES } from "../../../core/navigation/units.js";
import { label } from "../../display/label.js";
import { writeNumberedName } from "../names.js";
import type { Track } from "../track.js";
import type { Waypoint } from "../waypoints.js";
import { MOST_ROUTE_POINTS, type Route } from "./route.js";

const NAME = label("TRACKBACK");
const POINT_PREFIX = /*#__PURE__*/ new Uint8Array([Char.T, Char.B]);

/** In metres. A point that matters less goes even if there is room for it. */
const TOLERANCE = 15;
const POINTS_PER_STEP = 5;
const ROOM = MOST_ROUTE_POINTS + 1;

function letterOfName(index: number): number {
  return index < NAME[0] ? NAME[1 + index] : 0;
}

export function hasTrackBackName(route: Route): boolean {
  for (let i = 0; i < route.name.length; i++) if (route.name[i] !== letterOfName(i)) return false;
  return true;
}

export class TrackBack {
  isWorking = false;
  private readonly latitudes = new Float64Array(ROOM);
  private readonly longitudes = new Float64Array(ROOM);
  /** The metres that each point has inherited, and those together with its own. */
  private readonly inherited = new Float32Array(ROOM);
  private readonly weights = new Float32Array(ROOM);
  private count = 0;
  private readonly place = { latitude: 0, longitude: 0 };
  /** The next point of the track, and the track's `changes` when that was its index. */
  private next = 0;
  private changes = 0;

  start(track: Track, here: Place): void {
    this.isWorking = true;
    this.count = 0;
    this.next = track.count - 1;
    this.changes = track.changes;
    this.add(here);
  }

  cancel(): void {
    this.isWorking = false;
  }

  /** Says whether the line is ready for `finish`. */
  step(track: Track): boolean {
    if (track.changes !== this.changes) {
      this.place.latitude = this.latitudes[0];
      this.place.longitude = this.longitudes[0];
      this.start(track, this.place);
    }
    for (let i = 0; i < POINTS_PER_STEP && this.next >= 0; i++, this.next--) {
      track.get(this.place, this.next);
      this.add(this.place);
    }
    return this.next < 0;
  }

  /** `point` is overwritten. */
  finish(out: Route, point: Waypoint): void {
    this.isWorking = false;
    out.count = 0;
    for (let i = 0; i < out.name.length; i++) out.name[i] = letterOfName(i);
    for (let i = 0; i < this.count; i++) {
      writeNumberedName(point.name, POINT_PREFIX, i + 1);
      point.latitude = this.latitudes[i];
      point.longitude = this.longitudes[i];
      out.insert(point);
    }
  }

  private add(place: Place): void {
    const last = this.count;
    if (isNaN(place.latitude)) return;
    this.latitudes[last] = place.latitude;
    this.longitudes[last] = place.longitude;
    this.inherited[last] = 0;
    this.count++;
    this.weigh(last);
    this.weigh(last - 1);
    if (last > 0 && this.weights[last - 1] < TOLERANCE) this.remove(last - 1);
    else if (this.count === ROOM) this.remove(this.lightest());
  }

  private lightest(): number {
    const weights = this.weights;
    let best = 1;
    for (let i = 2; i < this.count - 1; i++) if (weights[i] < weights[best]) best = i;
    return best;
  }

  private remove(index: number): void {
    const { latitudes, longitudes, inherited, weights } = this;
    const error = weights[index];
    this.count--;
    for (let i = index; i < this.count; i++) {
      latitudes[i] = latitudes[i + 1];
      longitudes[i] = longitudes[i + 1];
      inherited[i] = inherited[i + 1];
      weights[i] = weights[i + 1];
    }
    for (let i = index - 1; i <= index; i++) {
      inherited[i] = Math.max(inherited[i], error);
      this.weigh(i);
    }
  }

  /** The ends are never removed. */
  private weigh(index: number): void {
    if (index < 0) return;
    const isEnd = index === 0 || index === this.count - 1;
    this.weights[index] = isEnd ? Infinity : this.inherited[index] + this.offWay(index);
  }

  /** In metres, from the nearest point of the straight way between its neighbours. */
  private offWay(index: number): number {
    const { latitudes, longitudes } = this;
    const scale = Math.cos(latitudes[index] / DEGREES);
    const east = eastOf(longitudes[index - 1], longitudes[index]) * scale;
    const north = latitudes[index] - latitudes[index - 1];
    const wayEast = eastOf(longitudes[index - 1], longitudes[index + 1]) * scale;
    const wayNorth = latitudes[index + 1] - latitudes[index - 1];
    const length = wayEast * wayEast + wayNorth * wayNorth;
    const part = length > 0 ? Math.max(0, Math.min(1, (east * wayEast + north * wayNorth) / length)) : 0;
    const x = east - part * wayEast;
    const y = north - part * wayNorth;
    return METRES_PER_DEGREE * Math.sqrt(x * x + y * y);
  }
}
