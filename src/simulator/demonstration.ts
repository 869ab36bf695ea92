/** The made-up trip and route that the handheld shows when it is given no other. */
import type { RoutePoint } from "./route.js";

const LAPS = 200;
const POINTS_IN_A_LAP = 20;

/** Laps of a made-up course round Greenwich, about 4 km each. */
export const demonstrationTrip = (): RoutePoint[] =>
  Array.from({ length: LAPS * POINTS_IN_A_LAP }, (_, i) => {
    const angle = (2 * Math.PI * i) / POINTS_IN_A_LAP;
    const reach = 0.005 * (1 + 0.25 * Math.sin(3 * angle));
    return {
      latitude: 51.4778 + reach * Math.sin(angle),
      longitude: -0.0095 + 1.6 * reach * Math.cos(angle),
      height: 92,
    };
  });

/** Marks at every other corner of a lap, so that the trip runs beside the legs. */
export const demonstrationRoute = (): (RoutePoint & { name: string })[] =>
  demonstrationTrip()
    .filter((_, i) => i < POINTS_IN_A_LAP && i % 2 === 0)
    .map((point, i) => ({ ...point, name: `MARK ${i + 1}` }));
