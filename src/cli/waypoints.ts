/** `jupiter waypoints import` and `export`: GPX and the store of `jupiter handheld --state`. */
import { existsSync } from "node:fs";
import { Waypoint, type Navigator, type Waypoints } from "../handheld/index.js";
import { NAME_LENGTH } from "../handheld/navigator/names.js";
import { isSamePlace } from "../handheld/navigator/places.js";
import { InputError } from "../platform/node/errors.js";
import { nameOf, writeWhole } from "./files.js";
import { isoTime } from "../formats/format.js";
import { readGpx } from "./gpx-file.js";
import { coordinates, element, GPX_HEAD } from "../formats/gpx.js";
import { offline, StateFolder } from "./handheld/state.js";
import { emit, say } from "./terminal.js";

/** Letters that lose no accent by decomposition. */
const SPELLINGS: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  Æ: "AE",
  ø: "o",
  Ø: "O",
  œ: "oe",
  Œ: "OE",
  ł: "l",
  Ł: "L",
  đ: "d",
  Đ: "D",
  þ: "th",
  Þ: "Th",
  ð: "d",
  "’": "'",
  "–": "-",
};

const nameIn = ({ name }: Waypoint): string => String.fromCharCode(...name.filter(Boolean)).replace(/[^ -~]/g, "?");
const escaped = (text: string): string => text.replace(/[<>&"']/g, (letter) => `&#${letter.charCodeAt(0)};`);

/** What the handheld's font can show. */
const asAscii = (name: string): string =>
  name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/\s+/g, " ")
    .replace(/[^ -~]/gu, (letter) => SPELLINGS[letter] ?? "?")
    .trim();

function all(store: Waypoints): Waypoint[] {
  const list: Waypoint[] = [];
  for (let slot = store.next(-1); slot >= 0; slot = store.next(slot))
    store.get(list[list.push(new Waypoint()) - 1], slot);
  return list;
}

/** Those who went overboard while the store was full, and so have no waypoint. */
function unlistedOverboard({ overboard, waypoints }: Navigator): Waypoint[] {
  const people = Array.from({ length: overboard.count }, (_, person) => {
    const waypoint = new Waypoint();
    overboard.get(waypoint, person);
    waypoint.name.set(Buffer.from(`MOB-${person + 1}`));
    return waypoint;
  });
  const isListed = (person: Waypoint): boolean =>
    all(waypoints).some((other) => nameIn(other).startsWith("MOB") && isSamePlace(person, other));
  return people.filter((person) => !isListed(person));
}

/** All or nothing, short of a failing disk. One that is there already is passed over. */
export async function importWaypoints(
  path: string,
  { state, capacity }: { state: string; capacity: number },
): Promise<void> {
  const { waypoints, route } = await readGpx(path).then((gpx) => ({
    ...gpx,
    route: gpx.routes.flatMap(({ points }) => points),
  }));
  const given = waypoints.length > 0 ? waypoints : route;
  if (given.length === 0) throw new InputError(`${nameOf(path)} has no waypoints`);
  const files = new StateFolder(state).lock();
  files.reportDamage();
  const store = offline(files, files.capacityFor(capacity)).waypoints;
  if (store.tooNew) throw new InputError(`${state} was written by a newer version`);
  const held = new Map(all(store).map((waypoint) => [nameIn(waypoint), waypoint]));
  const added: Waypoint[] = [];
  const renamed: string[] = [];
  for (const { name: original, latitude, longitude, elevation } of given) {
    const stem = asAscii(original) || "WP";
    const isHere = (other: Waypoint): boolean =>
      Math.abs(other.latitude - latitude) + (Math.abs(other.longitude - longitude) % 360) < 2e-7;
    let name = stem.slice(0, NAME_LENGTH).trim();
    for (let n = 2; held.has(name) && !isHere(held.get(name) as Waypoint); n++)
      name = `${stem.slice(0, NAME_LENGTH - 1 - `${n}`.length)}-${n}`;
    if (held.has(name)) continue;
    const waypoint = Object.assign(new Waypoint(), { latitude, longitude, altitude: elevation });
    waypoint.name.set(Buffer.from(name));
    held.set(name, waypoint);
    if (added.push(waypoint) > store.capacity - store.count) {
      throw new InputError(
        `the store is full: it has room for ${store.capacity - store.count} more, so nothing was imported; see --capacity`,
      );
    }
    if (name !== original) renamed.push(`"${original}" is called "${name}"`);
  }
  for (const waypoint of added) if (!store.put(store.freeSlot(), waypoint)) throw files.failure;
  renamed.forEach(say);
  say(
    `imported ${added.length}${added.length < given.length ? `; ${given.length - added.length} were there already` : ""}`,
  );
}

export async function exportWaypoints(
  path: string,
  { state, track: withTrack }: { state: string; track?: boolean },
): Promise<void> {
  if (!existsSync(state)) throw new InputError(`${state}: no such folder`);
  const files = new StateFolder(state);
  const navigator = files.inspect();
  const { waypoints: store, track } = navigator;
  if (store.tooNew || (withTrack && track.tooNew)) throw new InputError(`${state} was written by a newer version`);
  const points = [...all(store), ...unlistedOverboard(navigator)].map(
    (one) => `<wpt ${coordinates(one)}>${element("ele", one.altitude, 0)}<name>${escaped(nameIn(one))}</name></wpt>\n`,
  );
  const trail = Array.from({ length: withTrack ? track.count : 0 }, (_, index) => {
    const place = { latitude: 0, longitude: 0 };
    const gap = track.get(place, index) && index > 0 ? "</trkseg>\n<trkseg>\n" : "";
    const time = track.timeOf(index);
    if (Number.isNaN(place.latitude)) return "";
    return `${gap}<trkpt ${coordinates(place)}>${Number.isNaN(time) ? "" : `<time>${isoTime({ time })}</time>`}</trkpt>\n`;
  });
  const text = `${GPX_HEAD}${points.join("")}${trail.length ? `<trk>\n<trkseg>\n${trail.join("")}</trkseg>\n</trk>\n` : ""}</gpx>\n`;
  if (path === "-") await emit(text);
  else writeWhole(path, text);
  if (files.reportDamage()) throw new InputError(`not all of ${state} could be read: the export has what could`);
}
