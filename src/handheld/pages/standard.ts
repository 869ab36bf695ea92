/** The nine standard pages, in their order. */
import type { PageFactory } from "../api.js";
import { clockPage } from "./clock.js";
import { diagnosticsPage } from "./diagnostics.js";
import { mapPage } from "./map.js";
import { navigatePage } from "./navigate.js";
import { positionPage } from "./position.js";
import { satellitesPage } from "./satellites.js";
import { setupPage } from "./setup.js";
import { tripPage } from "./trip.js";
import { waypointsPage } from "./waypoints.js";

export function standardPages(): PageFactory[] {
  return [
    satellitesPage,
    positionPage,
    navigatePage,
    mapPage,
    tripPage,
    clockPage,
    waypointsPage,
    setupPage,
    diagnosticsPage,
  ];
}
