/** Reads the waypoints, routes and tracks of GPX 1.0 and 1.1. A bad point costs only itself. */
import { InputError } from "../messages/input-error.js";
import { toNumber } from "./numbers.js";
import { readXml, type Attributes, type XmlListener } from "./xml.js";

export { decodeXml as decodeGpx } from "./xml.js";

export interface GpxPoint {
  name: string;
  latitude: number;
  longitude: number;
  /** In metres. NaN where the file has none. */
  elevation: number;
  /** In milliseconds since 1970. NaN where the file has none. */
  time: number;
  /** Marks the first point of a track segment. */
  starts?: boolean;
}

export interface GpxLine {
  name: string;
  points: GpxPoint[];
}

export interface Gpx {
  waypoints: GpxPoint[];
  routes: GpxLine[];
  tracks: GpxLine[];
  /** One sentence for each thing that was left out, with the cause. */
  problems: string[];
}

type Field = "name" | "ele" | "time";
type Role = "document" | "gpx" | "route" | "track" | "segment" | "point" | "ignored" | Field;

/** What an element is, by its parent's role and its own name. All else, extensions included, is ignored. */
const ROLES = new Map<Role, ReadonlyMap<string, Role>>([
  ["document", children({ gpx: "gpx" })],
  ["gpx", children({ wpt: "point", rte: "route", trk: "track" })],
  ["route", children({ name: "name", rtept: "point" })],
  ["track", children({ name: "name", trkseg: "segment", trkpt: "point" })],
  ["segment", children({ trkpt: "point" })],
  ["point", children({ name: "name", ele: "ele", time: "time" })],
]);

function children(roles: Record<string, Role>): ReadonlyMap<string, Role> {
  return new Map(Object.entries(roles));
}

const isField = (role: Role): role is Field => role === "name" || role === "ele" || role === "time";

/** Longitudes are also counted from 0 to 360, and run on past 180 in a track that crosses it. */
const LARGEST_ANGLE = { latitude: 90, longitude: 360 };
const LONGEST_QUOTATION = 60;
const ISO_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:Z|UTC|([+-]\d\d):?(\d\d)?)?)?$/i;
const PERHAPS_THOUSANDS = /^[1-9],\d{3}$/;

/** Programs that format by the user's locale write a decimal comma, and some a typographic minus. */
const localNumber = (text: string): number => toNumber(text.replace(",", ".").replace("\u2212", "-"));

/** A time with no zone is UTC. */
function toTime(text: string): number {
  const [, date, time = "00:00", zoneHours = "+00", zoneMinutes = "00"] = ISO_TIME.exec(text.replace(",", ".")) ?? [];
  return date ? Date.parse(`${date}T${time}${zoneHours}:${zoneMinutes}`) : NaN;
}

/** "1,234" is a decimal only beside a latitude with a decimal comma. Elsewhere it may be thousands, so it is unknown. */
const toElevation = (text: string, latitude: string): number =>
  PERHAPS_THOUSANDS.test(text) && !latitude.includes(",") ? NaN : localNumber(text);

const wrapped = (longitude: number): number =>
  Math.abs(longitude) <= 180 ? longitude : Number((longitude - 360 * Math.sign(longitude)).toFixed(12));

const quoted = (text: string): string =>
  `"${text.length > LONGEST_QUOTATION ? `${text.slice(0, LONGEST_QUOTATION)}...` : text}"`;

const label = (kind: string, number: number, name = ""): string => `${kind} ${number}${name && ` (${quoted(name)})`}`;

function whatIsWrong(angle: keyof typeof LARGEST_ANGLE, text: string, value: number): string | undefined {
  if (Math.abs(value) <= LARGEST_ANGLE[angle]) return undefined;
  if (text.trim() === "") return `it has no ${angle}`;
  return `its ${angle} ${quoted(text)} is ${Number.isNaN(value) ? "not a number" : "out of range"}`;
}

/** An element that is still open. */
interface Open {
  role: Role;
  attributes: Attributes;
  /** The text of the fields that it has had so far. */
  fields: Partial<Record<Field, string>>;
}

/** The route or track that is being read. */
interface OpenLine {
  kind: "route" | "track";
  element: Open;
  points: GpxPoint[];
}

class GpxBuilder implements XmlListener {
  readonly gpx: Gpx = { waypoints: [], routes: [], tracks: [], problems: [] };
  private readonly parents: Open[] = [];
  private current: Open = { role: "document", attributes: {}, fields: {} };
  private line: OpenLine | undefined;
  private content = "";
  private segmentStarts = false;
  /** How many the file has had, bad ones included, so that a problem can say which one it is about. */
  private readonly seen = { waypoint: 0, route: 0, track: 0, pointOfLine: 0 };

  constructor(private readonly sourceName: string) {}

  open(name: string, attributes: Attributes): void {
    const role = ROLES.get(this.current.role)?.get(name) ?? "ignored";
    if (this.current.role === "document" && role !== "gpx") {
      throw new InputError(`${this.sourceName}: not GPX: its outermost element is ${quoted(name)}`);
    }
    this.parents.push(this.current);
    this.current = { role, attributes, fields: {} };
    if (isField(role)) this.content = "";
    if (role === "route" || role === "track") this.openLine(role);
    if (role === "track" || role === "segment") this.segmentStarts = true;
  }

  text(text: string): void {
    if (isField(this.current.role)) this.content += text;
  }

  close(): void {
    const closed = this.current;
    this.current = this.parents.pop() ?? closed;
    if (isField(closed.role)) this.current.fields[closed.role] ||= this.content.trim();
    else if (closed.role === "point") this.closePoint(closed);
    else if (closed === this.line?.element) this.closeLine(this.line);
  }

  private openLine(kind: OpenLine["kind"]): void {
    this.line = { kind, element: this.current, points: [] };
    this.seen[kind]++;
    this.seen.pointOfLine = 0;
  }

  private closeLine(line: OpenLine): void {
    const { name = "" } = line.element.fields;
    const lines = line.kind === "route" ? this.gpx.routes : this.gpx.tracks;
    if (line.points.length > 0) lines.push({ name, points: line.points });
    else this.leaveOut(this.labelOf(line), "it has no usable points");
    this.line = undefined;
    this.segmentStarts = false;
  }

  private closePoint({ attributes: { lat = "", lon = "" }, fields: { name = "", ele = "", time = "" } }: Open): void {
    const { line, seen } = this;
    const number = line ? ++seen.pointOfLine : ++seen.waypoint;
    const latitude = localNumber(lat);
    const longitude = localNumber(lon);
    const cause = whatIsWrong("latitude", lat, latitude) ?? whatIsWrong("longitude", lon, longitude);
    if (cause) {
      const which = line ? `${label("point", number, name)} of ${this.labelOf(line)}` : label("waypoint", number, name);
      return this.leaveOut(which, cause);
    }
    const point: GpxPoint = {
      name,
      latitude,
      longitude: wrapped(longitude),
      elevation: toElevation(ele, lat),
      time: toTime(time),
    };
    if (this.segmentStarts) point.starts = true;
    this.segmentStarts = false;
    (line?.points ?? this.gpx.waypoints).push(point);
  }

  private labelOf({ kind, element }: OpenLine): string {
    return label(kind, this.seen[kind], element.fields.name);
  }

  private leaveOut(what: string, cause: string): void {
    this.gpx.problems.push(`${what} is left out: ${cause}`);
  }
}

/** Throws an `InputError`, which starts with `sourceName`, if the text is not GPX or not well-formed. */
export function fromGpx(text: string, sourceName: string): Gpx {
  if (!/^\s*</.test(text)) throw new InputError(`${sourceName}: not GPX: it is ${text.trim() ? "not XML" : "empty"}`);
  const builder = new GpxBuilder(sourceName);
  readXml(text, sourceName, builder);
  return builder.gpx;
}
