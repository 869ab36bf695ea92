/** The list of routes, and what can be done with one. Each menu's subject is the route's slot. */
import { action, constant, label, menu, nameForm, words } from "../../api.js";
import type { Handheld, List } from "../../api.js";
import { follow, pointList, showTheWay, storeRoute } from "./route-editor.js";
import { followerOf, routeParts } from "./route-parts.js";

/** A new route's name, before its number. */
const STEM = label("ROUTE ");
const FOLLOWED = label("▸");

function writePointCount(handheld: Handheld, slot: number): void {
  const count = handheld.part(routeParts).routes.pointsIn(slot);
  handheld.screen.text.number(count).label(words.pointCount, count === 1 ? 0 : 1);
}

function heading(handheld: Handheld, slot: number): void {
  const { screen, spare } = handheld;
  handheld.part(routeParts).routes.getName(spare.name, slot);
  const split = handheld.format.name(spare.name).length;
  writePointCount(handheld, slot);
  screen.pair(split, 0, screen.take(screen.row), screen.width, screen.row);
}

const NAME_FORM = nameForm({
  offer: (handheld, slot) => handheld.part(routeParts).routes.getName(handheld.spare.name, slot),
  accept(handheld, slot) {
    const parts = handheld.part(routeParts);
    const holder = parts.routes.find(handheld.spare.name);
    if (holder >= 0 && holder !== slot) return words.nameTaken;
    parts.open(slot).name.set(handheld.spare.name);
    storeRoute(handheld);
    return undefined;
  },
});

const ROUTE_MENU = menu(
  words.route,
  [
    action(words.follow, { run: (handheld, slot) => follow(handheld, slot) }),
    action(words.editPoints, { run: (handheld, slot) => handheld.openList(pointList, slot) }),
    action(words.reverse, {
      run(handheld, slot) {
        const wasFollowed = followerOf(handheld).slot === slot;
        handheld.part(routeParts).open(slot).reverse();
        storeRoute(handheld);
        // The point that was ahead now lies behind.
        if (wasFollowed) follow(handheld, slot);
        else handheld.openList(pointList, slot);
      },
    }),
    action(words.rename, { run: (handheld, slot) => handheld.edit(NAME_FORM, slot) }),
    action(words.remove, {
      confirm: words.askDeleteRoute,
      run(handheld, slot) {
        if (handheld.part(routeParts).routes.put(slot)) handheld.close();
        else handheld.notify(words.storageFailed);
      },
    }),
  ],
  { heading },
);

/** It is named by the first number that no other has. */
function create(handheld: Handheld): void {
  const parts = handheld.part(routeParts);
  const text = handheld.screen.text;
  const slot = parts.routes.freeSlot();
  if (slot < 0) return handheld.notify(words.routesFull);
  const route = parts.open(slot);
  for (let number = 1; number === 1 || parts.routes.find(route.name) >= 0; number++) {
    text.label(STEM).number(number);
    for (let i = 0; i < route.name.length; i++) route.name[i] = i < text.length ? text.bytes[i] : 0;
    text.length = 0;
  }
  if (!parts.store()) return handheld.notify(words.storageFailed);
  handheld.openList(ROUTE_MENU, slot);
  handheld.openList(pointList, slot);
}

function trackBack(handheld: Handheld): void {
  if (followerOf(handheld).trackBack()) showTheWay(handheld);
  else handheld.notify(handheld.navigator.overboard.count > 0 ? words.overboardFirst : words.trackEmpty);
}

const MORE = menu(words.routes, [action(words.newRoute, { run: create }), action(words.trackBack, { run: trackBack })]);

/** The slot of the route at a place in the list, or -1 for the rows after them. */
function slotAt(handheld: Handheld, index: number): number {
  const routes = handheld.part(routeParts).routes;
  let slot = routes.next(-1);
  for (let i = 0; i < index && slot >= 0; i++) slot = routes.next(slot);
  return slot;
}

function routeCount(handheld: Handheld): number {
  return handheld.part(routeParts).routes.count;
}

export const routeList: List = constant({
  title: words.routes,
  count: (handheld: Handheld) => routeCount(handheld) + MORE.count(handheld, 0),
  name(handheld: Handheld, index: number) {
    const slot = slotAt(handheld, index);
    if (slot < 0) return MORE.name(handheld, index - routeCount(handheld), 0);
    if (slot === followerOf(handheld).slot) handheld.screen.text.label(FOLLOWED);
    handheld.part(routeParts).routes.getName(handheld.spare.name, slot);
    handheld.format.name(handheld.spare.name);
  },
  write(handheld: Handheld, index: number) {
    const slot = slotAt(handheld, index);
    if (slot >= 0) writePointCount(handheld, slot);
  },
  press(handheld: Handheld, index: number, key: number) {
    const slot = slotAt(handheld, index);
    if (slot >= 0) handheld.openList(ROUTE_MENU, slot);
    else MORE.press(handheld, index - routeCount(handheld), key, 0);
  },
});
