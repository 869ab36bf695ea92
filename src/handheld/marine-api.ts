/** The parts of a complete navigator that have no screen. All of it is public, and the marine pages are written with it. */
export { MOST_ROUTE_POINTS, Route } from "./navigator/routes/route.js";
export { Routes } from "./navigator/routes/routes.js";
export { RouteFollower } from "./navigator/routes/follower.js";
export { OffCourseWatch } from "./navigator/off-course.js";
export { ProximityWatch } from "./navigator/proximity.js";
export { MAGNETIC_MODEL_EXPIRY, MagneticCompass, magneticVariation } from "./navigator/almanac/magnetic.js";
export { SummerTime } from "./navigator/almanac/summer-time.js";
export { moonLight, moonPhase, sunTimes, type SunTimes } from "./navigator/almanac/sun-and-moon.js";
export { DATA_PORT_BAUD, DataPort } from "./data-port/data-port.js";
