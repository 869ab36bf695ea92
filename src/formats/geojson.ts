/** Fixes as GeoJSON. */
import type { Fix } from "../core/index.js";
import { decimal, hasPosition, isoTime, READ_AS_WGS84, type Format } from "./format.js";

const known = (value: number, places: number): number | undefined =>
  Number.isNaN(value) ? undefined : Number(decimal(value, places));

function feature(fix: Fix): string {
  // GeoJSON's third coordinate is height above the ellipsoid.
  const coordinates = [known(fix.longitude, 9), known(fix.latitude, 9), known(fix.height, 4)];
  return JSON.stringify({
    type: "Feature",
    geometry: { type: "Point", coordinates: coordinates.filter((value) => value !== undefined) },
    properties: {
      time: Number.isNaN(fix.time) ? undefined : isoTime(fix),
      timeOfDay: Number.isNaN(fix.time) ? known(fix.timeOfDay, 3) : undefined,
      mode: fix.mode,
      altMSL: known(fix.altitude, 4),
      speed: known(fix.speed, 3),
      track: known(fix.track, 4),
      climb: known(fix.climb, 3),
    },
  });
}

/** A point for each fix. */
export function geojson(): Format {
  let count = 0;
  return {
    datumWarning: READ_AS_WGS84,
    head: '{"type":"FeatureCollection","features":[',
    fix: (fix) => (hasPosition(fix) ? `${count++ ? "," : ""}\n${feature(fix)}` : ""),
    end: () => "\n]}\n",
  };
}
