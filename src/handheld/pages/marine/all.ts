/** The marine pages and features, as sets. */
import { listPage } from "../../api.js";
import type { Handheld, Page, PageFactory } from "../../api.js";
import { clockPage } from "../clock.js";
import { diagnosticsPage } from "../diagnostics.js";
import { mapPage } from "../map.js";
import { navigatePage } from "../navigate.js";
import { positionPage } from "../position.js";
import { satellitesPage } from "../satellites.js";
import { setupPage } from "../setup.js";
import { tripPage } from "../trip.js";
import { waypointsPage } from "../waypoints.js";
import { highwayPage } from "./highway.js";
import { magneticFeature, summerTimeFeature } from "./local.js";
import { routeFeature } from "./route-feature.js";
import { routeList } from "./route-menus.js";
import { sunPage } from "./sun.js";
import { watchFeature } from "./watches.js";

/** For the option `features`: routes, the other watches, magnetic bearings and summer time, whatever the pages. */
export function marineFeatures(): ((handheld: Handheld) => unknown)[] {
  return [routeFeature, watchFeature, magneticFeature, summerTimeFeature];
}

/** The list of routes, as a page. It brings `marineFeatures`. */
export function routesPage(handheld: Handheld): Page {
  const features = marineFeatures();
  for (let i = 0; i < features.length; i++) handheld.part(features[i]);
  return listPage(handheld, routeList);
}

/** The standard pages, with the highway, the sun and moon, and the routes among them. They bring `marineFeatures`. */
export function marinePages(): PageFactory[] {
  return [
    satellitesPage,
    positionPage,
    navigatePage,
    highwayPage,
    mapPage,
    tripPage,
    clockPage,
    sunPage,
    waypointsPage,
    routesPage,
    setupPage,
    diagnosticsPage,
  ];
}
