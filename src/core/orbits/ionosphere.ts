/** What subframe 4, page 18 broadcasts: the ionosphere model and GPS - UTC. */
import type { Place } from "../navigation/geodesic.js";
import { DEGREES, LIGHT_SPEED } from "../navigation/units.js";
import type { Direction } from "./orbit.js";

export class IonosphereUtc {
  readonly alpha: Float64Array = new Float64Array(4);
  readonly beta: Float64Array = new Float64Array(4);
  a0 = 0;
  a1 = 0;
  tot = 0;
  /** The full week of `tot`. */
  week = 0;
  leapSeconds = 0;
  /** A leap second ends day `leapDay`, counted from Sunday as 1, of this full week. */
  leapWeek = 0;
  leapDay = 0;
  futureLeapSeconds = 0;
}

function cubic(terms: Float64Array, x: number): number {
  return terms[0] + x * (terms[1] + x * (terms[2] + x * terms[3]));
}

/** Klobuchar's delay on L1, in metres, at a GPS second of the week. */
export function ionosphereDelay(model: IonosphereUtc, place: Place, direction: Direction, second: number): number {
  const elevation = direction.elevation / 180;
  const azimuth = direction.azimuth / DEGREES;
  const reach = 0.0137 / (elevation + 0.11) - 0.022;
  const latitude = Math.max(-0.416, Math.min(0.416, place.latitude / 180 + reach * Math.cos(azimuth)));
  const longitude = place.longitude / 180 + (reach * Math.sin(azimuth)) / Math.cos(Math.PI * latitude);
  const magnetic = latitude + 0.064 * Math.cos(Math.PI * (longitude - 1.617));
  const localTime = (43200 * longitude + second + 172800) % 86400;
  const x = (2 * Math.PI * (localTime - 50400)) / Math.max(72000, cubic(model.beta, magnetic));
  const daytime =
    Math.abs(x) < 1.57 ? Math.max(0, cubic(model.alpha, magnetic)) * (1 - (x * x) / 2 + (x * x * x * x) / 24) : 0;
  return LIGHT_SPEED * (1 + 16 * Math.pow(0.53 - elevation, 3)) * (5 / 1e9 + daytime);
}
