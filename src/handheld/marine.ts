/** `jupiter-gps/marine`: routes, more watches, the almanac and the data port. A firmware has them only if it imports this. */
export * from "./marine-api.js";

export { marineFeatures, marinePages, routesPage } from "./pages/marine/all.js";
export { highwayPage } from "./pages/marine/highway.js";
export { sunPage } from "./pages/marine/sun.js";
export { routeFeature } from "./pages/marine/route-feature.js";
export { watchFeature } from "./pages/marine/watches.js";
export { magneticFeature, summerTimeFeature } from "./pages/marine/local.js";
export { dataPortFeature } from "./pages/marine/data-port-menu.js";
