/** Fixes as a GPX track, and the pieces that every writer of GPX needs. */
import { FIX_2D, type Fix, type Place } from "../core/index.js";
import { decimal, hasPosition, isoTime, READ_AS_WGS84, type Format } from "./format.js";

export const GPX_HEAD =
  '<?xml version="1.0" encoding="UTF-8"?>\n' +
  '<gpx version="1.1" creator="jupiter-gps" xmlns="http://www.topografix.com/GPX/1/1">\n';

/** GPX's longitudes stop short of 180. */
export const coordinates = ({ latitude, longitude }: Place): string =>
  `lat="${latitude.toFixed(9)}" lon="${longitude.toFixed(9).replace(/^180\.0+$/, "-180")}"`;

export const element = (name: string, value: number, places: number): string =>
  Number.isNaN(value) ? "" : `<${name}>${decimal(value, places)}</${name}>`;

function point(fix: Fix): string {
  // GPX has no second 60, so a leap second repeats 59.
  return (
    `<trkpt ${coordinates(fix)}>` +
    element("ele", Number.isNaN(fix.altitude) ? fix.height : fix.altitude, 4) +
    (Number.isNaN(fix.time) ? "" : `<time>${isoTime({ time: fix.time })}</time>`) +
    element("geoidheight", fix.geoidSeparation, 3) +
    `<fix>${fix.mode === FIX_2D ? "2d" : "3d"}</fix>` +
    element("sat", fix.satellitesUsed, 0) +
    element("hdop", fix.hdop, 2) +
    "</trkpt>\n"
  );
}

/** One track, with a new segment after each loss of the fix. */
export function gpx(): Format {
  let open = false;
  function segment(wanted: boolean): string {
    if (open === wanted) return "";
    open = wanted;
    return open ? "<trkseg>\n" : "</trkseg>\n";
  }
  return {
    datumWarning: READ_AS_WGS84,
    head: `${GPX_HEAD}<trk>\n`,
    fix: (fix) => (hasPosition(fix) ? segment(true) + point(fix) : segment(false)),
    end: () => `${segment(false)}</trk>\n</gpx>\n`,
  };
}
