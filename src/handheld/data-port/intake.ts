/** Stores the waypoints and routes that come in on the data port. Nothing is stored until it is whole. */
import * as Char from "../../core/characters.js";
import type { Navigator } from "../navigator/navigator.js";
import { isOnEarth, isSamePlace, toStored } from "../navigator/places.js";
import { MOST_ROUTE_POINTS, Route } from "../navigator/routes/route.js";
import type { Routes } from "../navigator/routes/routes.js";
import { NO_SLOT, Waypoint } from "../navigator/waypoints.js";
import { isSameName } from "../navigator/names.js";
import type { LineReader } from "./line-reader.js";
import { DONE, FULL, NOT_STORED, REFUSED } from "./protocol.js";

/** In place of the number of the RTE sentence that is to come next. */
const NO_ROUTE = 0;
/** A route that comes with no name. */
const UNNAMED = /*#__PURE__*/ new Uint8Array([Char.R, Char.O, Char.U, Char.T, Char.E]);

/** Each method gives one of the protocol's replies. */
export class Intake {
  /** What is coming in. */
  readonly point: Waypoint = new Waypoint();
  readonly route: Route = new Route();
  private readonly navigator: Navigator;
  private readonly routes: Routes;
  private nextSentence = NO_ROUTE;
  /** The last WPL for which the waypoints had no room. They can still be the points of an RTE. */
  private readonly overflow = new Route();

  constructor(navigator: Navigator, routes: Routes) {
    this.navigator = navigator;
    this.routes = routes;
  }

  /** `point` takes the place of any waypoint of its name. One that is there already costs no write. */
  storeWaypoint(): number {
    const { waypoints, spare } = this.navigator;
    const point = this.point;
    if (point.name[0] === 0 || !isOnEarth(toStored(point.latitude), toStored(point.longitude))) return REFUSED;
    const held = waypoints.find(point.name);
    if (held !== NO_SLOT) waypoints.get(spare, held);
    if (held !== NO_SLOT && isSamePlace(spare, point)) return DONE;
    const slot = held === NO_SLOT ? waypoints.freeSlot() : held;
    if (slot === NO_SLOT) return FULL;
    return waypoints.put(slot, point) ? DONE : NOT_STORED;
  }

  /** The same for `route`. */
  storeRoute(): number {
    const { routes, route } = this;
    if (route.name[0] === 0) return REFUSED;
    const held = routes.find(route.name);
    if (held !== NO_SLOT && routes.get(routes.spare, held) && isSameRoute(routes.spare, route)) return DONE;
    const slot = held === NO_SLOT ? routes.freeSlot() : held;
    if (slot === NO_SLOT) return FULL;
    return routes.put(slot, route) ? DONE : NOT_STORED;
  }

  takeWpl(line: LineReader): number {
    const point = this.point;
    point.latitude = line.coordinate(Char.N, Char.S);
    point.longitude = line.coordinate(Char.E, Char.W);
    point.altitude = NaN;
    line.name(point.name);
    const reply = this.storeWaypoint();
    if (reply !== FULL) return reply;
    if (this.overflow.count === MOST_ROUTE_POINTS) this.overflow.remove(0);
    this.overflow.insert(point);
    return FULL;
  }

  /** A route's sentences must come in order, and name waypoints that are stored or have just come. */
  takeRte(line: LineReader): number {
    const { route, point } = this;
    const total = line.number();
    const number = line.number();
    const expected = this.nextSentence;
    // Whether it is the complete route or the working one, it is a route.
    line.letter();
    line.name(point.name);
    if (point.name[0] === 0) point.name.set(UNNAMED);
    this.nextSentence = NO_ROUTE;
    if (number === 1) {
      route.name.set(point.name);
      route.count = 0;
    } else if (number !== expected || expected === NO_ROUTE || !isSameName(route.name, point.name)) return REFUSED;
    if (!(number <= total) || !this.addNamedPoints(line)) return REFUSED;
    if (number === total) return route.count > 0 ? this.storeRoute() : REFUSED;
    this.nextSentence = number + 1;
    return DONE;
  }

  /** A route that comes by the protocol ends any that was coming in RTE. */
  beginRoute(): void {
    this.nextSentence = NO_ROUTE;
    this.route.count = 0;
  }

  private addNamedPoints(line: LineReader): boolean {
    const { point, route } = this;
    const waypoints = this.navigator.waypoints;
    while (line.hasMore()) {
      line.name(point.name);
      if (point.name[0] === 0) continue;
      const slot = waypoints.find(point.name);
      if (slot !== NO_SLOT) waypoints.getPlace(point, slot);
      else if (!this.placeFromOverflow()) return false;
      if (!route.insert(point)) return false;
    }
    return true;
  }

  /** Gives `point` the place of the latest that had its name. */
  private placeFromOverflow(): boolean {
    const { overflow, point } = this;
    const spare = this.navigator.spare;
    let index = overflow.count - 1;
    for (; index >= 0; index--) {
      overflow.get(spare, index);
      if (isSameName(spare.name, point.name)) break;
    }
    if (index >= 0) overflow.getPlace(point, index);
    return index >= 0;
  }
}

function isSameRoute(one: Route, other: Route): boolean {
  if (one.count !== other.count) return false;
  for (let i = one.length - 1; i >= 0; i--) if (one.bytes[i] !== other.bytes[i]) return false;
  return true;
}
