/** Decides what of a file goes into a store, and under what names. */
import type { Place } from "../core/index.js";
import type { GpxLine, GpxPoint } from "../formats/gpx-reader.js";
import { fitNames, isCloseTo, type NamedPlace } from "../formats/names.js";
import { nearest, simplify } from "../formats/thin.js";
import { MOST_ROUTE_POINTS } from "../handheld/index.js";
import { TransferError } from "./store.js";

export interface Plan<Item> {
  added: Item[];
  /** The names of those that are there already. */
  held: string[];
  /** How many found no room. */
  leftOut: number;
  notes: string[];
}

interface Situation<Item> {
  held: readonly Item[];
  room: number;
  near?: Place;
}

/** A long route is cut into parts, which keeps every turn. One that needs more parts than this is simplified instead. */
const MOST_PARTS = 4;
const LEGS_IN_A_PART = MOST_ROUTE_POINTS - 1;

export function planWaypoints(given: readonly GpxPoint[], { held, room, near }: Situation<GpxPoint>): Plan<GpxPoint> {
  const names = fitNames(given, held, "WP");
  const taken = new Set(held.map(({ name }) => name));
  const plan: Plan<GpxPoint> = { added: [], held: [], leftOut: 0, notes: [] };
  const fresh: (GpxPoint & { original: string })[] = [];
  given.forEach((point, index) => {
    const name = names[index];
    if (taken.has(name)) plan.held.push(name);
    else fresh.push({ ...point, name, original: point.name });
    taken.add(name);
  });

  if (fresh.length > room && !near) {
    const reason = `the store has room for ${room} more waypoints, and the file has ${fresh.length}`;
    throw new TransferError(`${reason}, so nothing was imported`, "near");
  }
  const chosen = near && fresh.length > room ? nearest(fresh, near, room) : fresh;
  for (const { original, ...point } of chosen) {
    plan.added.push(point);
    if (point.name !== original) plan.notes.push(`"${original}" is called "${point.name}"`);
  }
  plan.leftOut = fresh.length - chosen.length;
  return plan;
}

function simplified(line: GpxLine, notes: string[]): GpxLine {
  const points = simplify(line.points, MOST_ROUTE_POINTS);
  if (points.length < line.points.length)
    notes.push(`"${line.name}" is simplified from ${line.points.length} points to ${points.length}: check its corners`);
  return { name: line.name, points };
}

/** Each part starts where the one before ends. */
function inParts(route: GpxLine, notes: string[]): GpxLine[] {
  const count = Math.ceil((route.points.length - 1) / LEGS_IN_A_PART);
  if (count <= 1 || count > MOST_PARTS) return [simplified(route, notes)];
  notes.push(`"${route.name}" has ${route.points.length} points, so it comes in as ${count} routes`);
  return Array.from({ length: count }, (_, part) => ({
    name: `${route.name || "Part"} ${part + 1}/${count}`,
    points: route.points.slice(part * LEGS_IN_A_PART, part * LEGS_IN_A_PART + MOST_ROUTE_POINTS),
  }));
}

const isSameWay = (one: GpxLine, other: GpxLine): boolean =>
  one.points.length === other.points.length && one.points.every((point, i) => isCloseTo(point, other.points[i]));

function nearestFirst(lines: readonly GpxLine[], place: Place): GpxLine[] {
  const closest = lines.map((line) => ({ ...nearest(line.points, place, 1)[0], line }));
  return nearest(closest, place, closest.length).map(({ line }) => line);
}

/** `fitNames` tells things apart by their places. These routes all differ, so each is given a place of its own. */
function namesFor(lines: readonly GpxLine[], held: readonly GpxLine[]): string[] {
  const places = [...lines, ...held].map(({ name }, index) => ({ name, latitude: index, longitude: 0 }));
  return fitNames(places.slice(0, lines.length), places.slice(lines.length), "ROUTE");
}

/** A route's point that is one of `waypoints` takes its name. */
export function planRoutes(
  routes: readonly GpxLine[],
  tracks: readonly GpxLine[],
  waypoints: readonly NamedPlace[],
  { held, room, near }: Situation<GpxLine>,
): Plan<GpxLine> {
  const plan: Plan<GpxLine> = { added: [], held: [], leftOut: 0, notes: [] };
  const lines = [
    ...routes.flatMap((route) => inParts(route, plan.notes)),
    ...tracks.map((track) => simplified(track, plan.notes)),
  ];
  const fresh: GpxLine[] = [];
  for (const line of lines) {
    const same = held.find((other) => isSameWay(line, other));
    if (same) plan.held.push(same.name);
    else fresh.push(line);
  }

  const ordered = near && fresh.length > room ? nearestFirst(fresh, near) : fresh;
  const chosen = ordered.slice(0, room);
  plan.leftOut = fresh.length - chosen.length;
  const names = namesFor(chosen, held);
  const allPoints = chosen.flatMap(({ points }) => points);
  const pointNames = fitNames(allPoints, waypoints, "RP");
  chosen.forEach((line, index) => {
    const own = pointNames.splice(0, line.points.length);
    plan.added.push({ name: names[index], points: line.points.map((point, i) => ({ ...point, name: own[i] })) });
    if (names[index] !== line.name) plan.notes.push(`the route "${line.name}" is called "${names[index]}"`);
  });
  for (const { name } of ordered.slice(room)) plan.notes.push(`the route "${name}" is left out: the store is full`);
  return plan;
}
