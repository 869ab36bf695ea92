/** Writes waypoints, routes and tracks as GPX 1.1. */
import { isoTime } from "./format.js";
import type { Gpx, GpxLine, GpxPoint } from "./gpx-reader.js";
import { coordinates, element, GPX_HEAD } from "./gpx.js";

/** XML has no way to write most control characters, or half of a surrogate pair. */
const UNWRITABLE = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

const escaped = (text: string): string =>
  text.replace(UNWRITABLE, "?").replace(/[<>&"']/g, (letter) => `&#${letter.charCodeAt(0)};`);

const nameElement = (name: string): string => (name ? `<name>${escaped(name)}</name>` : "");

const timeElement = (time: number): string => (Number.isNaN(time) ? "" : `<time>${isoTime({ time })}</time>`);

const pointElement = (tag: string, point: GpxPoint): string =>
  `<${tag} ${coordinates(point)}>` +
  element("ele", point.elevation, 3) +
  timeElement(point.time) +
  nameElement(point.name) +
  `</${tag}>\n`;

function routeElement({ name, points }: GpxLine): string {
  const body = points.map((point) => pointElement("rtept", point));
  return `<rte>${nameElement(name)}\n${body.join("")}</rte>\n`;
}

function trackElement({ name, points }: GpxLine): string {
  const body = points.map((point, index) => {
    const gap = point.starts && index > 0 ? "</trkseg>\n<trkseg>\n" : "";
    return gap + pointElement("trkpt", point);
  });
  return `<trk>${nameElement(name)}\n<trkseg>\n${body.join("")}</trkseg>\n</trk>\n`;
}

export const toGpx = ({ waypoints, routes, tracks }: Omit<Gpx, "problems">): string =>
  GPX_HEAD +
  waypoints.map((point) => pointElement("wpt", point)).join("") +
  routes.map(routeElement).join("") +
  tracks.map(trackElement).join("") +
  "</gpx>\n";
