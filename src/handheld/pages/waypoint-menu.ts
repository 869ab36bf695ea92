/** One waypoint and what can be done with it, and the making of new ones. Each menu's subject is the waypoint's slot. */
import { action, CENTRE, constant, legForm, menu, nameForm, PLAIN, placeForm, project, words } from "../api.js";
import type { Handheld, Label, List } from "../api.js";
import { navigatePage } from "./navigate.js";

/** A screen of so many lines has room for the position in full size. */
const TALL = 9;

function heading(handheld: Handheld, slot: number): void {
  const { screen, format, spare } = handheld;
  const { row, text } = screen;
  const isTall = screen.rest.height >= TALL * row;
  handheld.waypoints.get(spare, slot);
  format.name(spare.name);
  screen.strip(isTall ? 2 * row : row, CENTRE);
  format.locate(spare);
  format.coordinate(0);
  if (isTall) screen.strip(row, CENTRE + PLAIN);
  else text.space();
  format.coordinate(1);
  screen.strip(row, CENTRE + PLAIN);
}

/** Stores `handheld.spare`. */
function store(handheld: Handheld, slot: number): undefined {
  if (!handheld.waypoints.put(slot, handheld.spare)) handheld.notify(words.storageFailed);
  return undefined;
}

const NAME_FORM = nameForm({
  offer: ({ waypoints, spare }, slot) => waypoints.get(spare, slot),
  accept(handheld, slot) {
    const holder = handheld.waypoints.find(handheld.spare.name);
    return holder < 0 || holder === slot ? store(handheld, slot) : words.nameTaken;
  },
});

const PLACE_FORM = placeForm(words.position, {
  offer: ({ waypoints }, out, slot) => waypoints.getPlace(out, slot),
  accept(handheld, place, slot) {
    const spare = handheld.spare;
    handheld.waypoints.get(spare, slot);
    spare.latitude = place.latitude;
    spare.longitude = place.longitude;
    return store(handheld, slot);
  },
});

function goTo(handheld: Handheld, slot: number): void {
  if (!handheld.navigator.goTo(slot)) return handheld.notify(words.overboardFirst);
  if (!handheld.turnTo(navigatePage)) handheld.closeAll();
}

function remove(handheld: Handheld, slot: number): void {
  if (handheld.waypoints.put(slot)) handheld.close();
  else handheld.notify(words.storageFailed);
}

const GO_TO = action(words.goTo, { run: goTo });
const RENAME = action(words.rename, { run: (handheld, slot) => handheld.edit(NAME_FORM, slot) });
const EDIT = action(words.editPosition, { run: (handheld, slot) => handheld.edit(PLACE_FORM, slot) });
const DELETE = action(words.remove, { confirm: words.askDelete, run: remove });
const DONE = action(words.done, { run: (handheld) => handheld.close() });
const WITH_HEADING = constant({ heading });

export const waypointMenu: List = menu(words.waypoint, [GO_TO, RENAME, EDIT, DELETE], WITH_HEADING);

/** It starts on the row that changes nothing, since mark and enter are often pressed in one go. */
export const markedMenu: List = menu(words.marked, [DONE, RENAME, EDIT, GO_TO, DELETE], WITH_HEADING);

function create(handheld: Handheld, place: { latitude: number; longitude: number }): Label | undefined {
  const slot = handheld.navigator.markAt(place);
  handheld.close();
  if (slot >= 0) handheld.openList(waypointMenu, slot);
  else handheld.notify(words.storageFailed);
  return undefined;
}

const NEW_PLACE = placeForm(words.position, {
  offer({ navigator }, out) {
    out.latitude = navigator.here.latitude;
    out.longitude = navigator.here.longitude;
  },
  accept: create,
});

const NEW_LEG = legForm(words.fromHere, {
  accept(handheld, { bearing, distance }) {
    if (!handheld.hasFix()) return words.needsFix;
    project(handheld.leg, handheld.navigator.here, bearing, distance);
    return create(handheld, handheld.leg);
  },
});

export const newWaypointMenu: List = menu(words.newWaypoint, [
  action(words.byPosition, { run: (handheld) => handheld.edit(NEW_PLACE) }),
  action(words.byBearing, { run: (handheld) => handheld.edit(NEW_LEG) }),
]);
