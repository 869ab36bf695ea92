/** Joins routes to a handheld. */
import { action, constant, mix, words } from "../../api.js";
import type { Handheld } from "../../api.js";
import type { RouteFollower } from "../../marine-api.js";
import { mapLayers, type MapLayer, type MapView } from "../map-view.js";
import { pointChooser } from "./route-editor.js";
import { routeList } from "./route-menus.js";
import { routePage } from "./route-page.js";
import { followerOf, routeParts } from "./route-parts.js";

const ROUTES_ROW = action(words.routes, {
  value: (handheld) => handheld.part(routeParts).routes.count,
  write: ({ screen }, count) => screen.text.number(count),
  run: (handheld) => handheld.openList(routeList),
});

const DASHED = 2;
/** In dots: the work of placing a leg's two ends, and of its ring. */
const LEG_WORK = 45;

/** A leg in each step: dashed, with a ring at its end. */
const ROUTE_LAYER: MapLayer = constant({
  signature: (handheld: Handheld) => mix(followerOf(handheld).slot, followerOf(handheld).routes.changes),
  draw(handheld: Handheld, view: MapView, index: number) {
    const { screen, leg } = handheld;
    const { active, route } = followerOf(handheld);
    if (!active || index >= route.count) return -1;
    route.getPlace(leg, Math.max(0, index - 1));
    view.project(leg);
    const { x, y } = view;
    route.getPlace(leg, index);
    view.project(leg);
    const dots = screen.frame.flipLine(x, y, view.x, view.y, DASHED);
    view.ring(screen, leg, 1 + screen.unit);
    return dots + LEG_WORK;
  },
});

/** Routes: a row after the waypoints, a page while one is followed, and its line on the map. */
export function routeFeature(handheld: Handheld): RouteFollower {
  const { routes, follower } = handheld.part(routeParts);
  handheld.part(pointChooser);
  handheld.addRows(words.waypoints, [ROUTES_ROW]);
  handheld.addPage(routePage);
  handheld.part(mapLayers).push(ROUTE_LAYER);
  if (routes.damaged) handheld.notify(words.routesDamaged, routes.count);
  if (routes.tooNew) handheld.notify(words.storedByNewer);
  return follower;
}
