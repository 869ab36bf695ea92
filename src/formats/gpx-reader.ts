import { XMLParser, XMLValidator } from "fast-xml-parser";
import { InputError } from "../messages/input-error.js";
import { toNumber } from "./numbers.js";

export interface GpxPoint {
  latitude: number;
  longitude: number;
  /** NaN where the file has none. */
  elevation: number;
  time: number;
  name: string;
}

export type Gpx = Record<"waypoints" | "route" | "track", GpxPoint[]>;

type Element = Record<string, Element[] | undefined> & { "#text"?: string; "@_lat"?: string; "@_lon"?: string };

const parser = new XMLParser({
  ignoreAttributes: false,
  removeNSPrefix: true,
  parseTagValue: false,
  alwaysCreateTextNode: true,
  htmlEntities: true,
  isArray: (name, path, leaf, isAttribute) => !isAttribute,
});

const children = (parents: Element[], name: string): Element[] => parents.flatMap((parent) => parent[name] ?? []);
const textOf = (parent: Element, name: string): string => parent[name]?.[0]["#text"] ?? "";

/** `source` names the text in errors. */
export function fromGpx(xml: string, source: string): Gpx {
  const text = xml.trim();
  const refuse = (why: string): never => {
    throw new InputError(`${source}: ${why}`);
  };
  // GPX needs no entities of its own, and they can be made to expand without end.
  if (text.includes("<!ENTITY")) refuse("entity declarations are not accepted");
  const verdict = XMLValidator.validate(text);
  if (verdict !== true) refuse(`not well-formed XML, at line ${verdict.err.line}`);
  let root: Element[] = [];
  try {
    root = children([parser.parse(text)], "gpx");
  } catch (error) {
    refuse((error as Error).message);
  }
  if (root.length === 0) refuse("not GPX");
  const points = (elements: Element[]): GpxPoint[] =>
    elements.map((element, index) => {
      const [latitude, longitude] = [element["@_lat"], element["@_lon"]].map((angle) => toNumber(angle ?? ""));
      if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180))
        refuse(`point ${index + 1} has no valid lat and lon`);
      const time = textOf(element, "time");
      return {
        latitude,
        longitude,
        elevation: toNumber(textOf(element, "ele")),
        time: Date.parse(/T[\d:.]+$/.test(time) ? `${time}Z` : time),
        name: textOf(element, "name"),
      };
    });
  return {
    waypoints: points(children(root, "wpt")),
    route: points(children(children(root, "rte"), "rtept")),
    track: points(children(children(children(root, "trk"), "trkseg"), "trkpt")),
  };
}
