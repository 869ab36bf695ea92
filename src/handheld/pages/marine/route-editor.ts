/** The points of a route, and changes to them. Each change is stored at once. */
import { action, constant, measureLeg, menu, words } from "../../api.js";
import type { Handheld, List } from "../../api.js";
import { MOST_ROUTE_POINTS, type Route } from "../../marine-api.js";
import { navigatePage } from "../navigate.js";
import { WaypointList } from "../waypoints.js";
import { highwayPage } from "./highway.js";
import { drawPointLine } from "./route-page.js";
import { followerOf, routeParts } from "./route-parts.js";

/** A point's menu has the route's slot and the point's index as one subject. */
const PER_SLOT = 64;

function routeOf(handheld: Handheld, subject: number): Route {
  return handheld.part(routeParts).open(Math.floor(subject / PER_SLOT));
}

export function storeRoute(handheld: Handheld): void {
  if (!handheld.part(routeParts).store()) handheld.notify(words.storageFailed);
}

export function showTheWay(handheld: Handheld): void {
  if (!handheld.turnTo(highwayPage) && !handheld.turnTo(navigatePage)) handheld.closeAll();
}

/** From the point `index`, or else from the nearest leg. */
export function follow(handheld: Handheld, slot: number, index?: number): void {
  const follower = followerOf(handheld);
  if (index === undefined ? follower.followSoon(slot) : follower.follow(slot, index)) showTheWay(handheld);
  else handheld.notify(handheld.navigator.overboard.count > 0 ? words.overboardFirst : words.routeEmpty);
}

function insertChosen(handheld: Handheld, waypoint: number, subject: number): void {
  const route = routeOf(handheld, subject);
  const isAtEnd = subject % PER_SLOT === route.count;
  handheld.waypoints.get(handheld.spare, waypoint);
  route.insert(handheld.spare, subject % PER_SLOT);
  storeRoute(handheld);
  handheld.close();
  // The selection stays on the row that adds another.
  if (isAtEnd) handheld.select(route.count);
}

/** For `handheld.part`. */
export function pointChooser(handheld: Handheld): List {
  return new WaypointList(handheld, words.choosePoint, insertChosen);
}

function choosePoint(handheld: Handheld, subject: number): void {
  if (routeOf(handheld, subject).count === MOST_ROUTE_POINTS) handheld.notify(words.routeFull);
  else if (handheld.waypoints.count === 0) handheld.notify(words.noWaypoints);
  else handheld.openList(handheld.part(pointChooser), subject);
}

function move(handheld: Handheld, subject: number, step: number): void {
  const route = routeOf(handheld, subject);
  const to = Math.max(0, Math.min(route.count - 1, (subject % PER_SLOT) + step));
  route.swap(subject % PER_SLOT, to);
  storeRoute(handheld);
  handheld.close();
  handheld.select(to);
}

/** The point's name, and its place in the route. */
function heading(handheld: Handheld, subject: number): void {
  const route = routeOf(handheld, subject);
  route.get(handheld.spare, subject % PER_SLOT);
  drawPointLine(handheld, handheld.spare.name, subject % PER_SLOT, route.count);
}

const POINT_ROWS = constant([
  action(words.insertPoint, {
    run(handheld, subject) {
      handheld.close();
      choosePoint(handheld, subject);
    },
  }),
  action(words.moveUp, { run: (handheld, subject) => move(handheld, subject, -1) }),
  action(words.moveDown, { run: (handheld, subject) => move(handheld, subject, 1) }),
  action(words.removePoint, {
    run(handheld, subject) {
      routeOf(handheld, subject).remove(subject % PER_SLOT);
      storeRoute(handheld);
      handheld.close();
    },
  }),
  action(words.steerToPoint, {
    run: (handheld, subject) => follow(handheld, Math.floor(subject / PER_SLOT), subject % PER_SLOT),
  }),
]);

const POINT_MENU = menu(words.routePoint, POINT_ROWS, { heading });

/** Its subject is the route's slot. Each point has the length of the leg that ends at it. */
export const pointList: List = constant({
  title: words.routePoints,
  count: (handheld: Handheld, slot: number) => handheld.part(routeParts).open(slot).count + 1,
  name(handheld: Handheld, index: number, slot: number) {
    const route = handheld.part(routeParts).open(slot);
    if (index === route.count) return void handheld.screen.text.label(words.addPoint);
    route.get(handheld.spare, index);
    handheld.format.name(handheld.spare.name);
  },
  write(handheld: Handheld, index: number, _: number, slot: number) {
    const { spare, leg } = handheld;
    const route = handheld.part(routeParts).open(slot);
    if (index === 0 || index === route.count) return;
    route.getPlace(spare, index - 1);
    route.getPlace(leg, index);
    measureLeg(leg, spare, leg);
    handheld.format.distance(leg.distance);
  },
  press(handheld: Handheld, index: number, _: number, slot: number) {
    const subject = PER_SLOT * slot + index;
    if (index === routeOf(handheld, subject).count) choosePoint(handheld, subject);
    else handheld.openList(POINT_MENU, subject);
  },
});
