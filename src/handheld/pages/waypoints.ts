/** The list of waypoints with their distances. After them comes a menu: a new one, the order, and what a product adds. */
import { action, listPage, measureLeg, menu, preference, words } from "../api.js";
import type { Handheld, Label, List, Page } from "../api.js";
import { newWaypointMenu, waypointMenu } from "./waypoint-menu.js";
import { WaypointOrder } from "./waypoint-order.js";

/** In milliseconds. Each distance is measured this often, and they fall due by turns. */
const REFRESH = 4000;
const STAGGER = 1000;

const MORE = menu(words.waypoints, [
  action(words.newWaypoint, {
    value: ({ waypoints }) => waypoints.capacity - waypoints.count,
    write: ({ screen }, free) => screen.text.counted(words.free, free),
    run(handheld) {
      if (handheld.waypoints.freeSlot() < 0) handheld.notify(words.waypointsFull);
      else handheld.openList(newWaypointMenu);
    },
  }),
  action(words.order, {
    value: ({ settings }) => settings.get(preference.waypointOrder),
    write: ({ screen }, order) => screen.text.label(words.orders, order),
    run: ({ settings }) => settings.set(preference.waypointOrder, 1 - settings.get(preference.waypointOrder)),
  }),
]);

/** The waypoints in the owner's order. `choose` is given the slot of the one that is entered. */
export class WaypointList implements List {
  readonly title: Label;
  private readonly order: WaypointOrder;
  private readonly choose: (handheld: Handheld, slot: number, subject: number) => void;
  /** The rows that follow the waypoints. */
  private readonly more: List | undefined;

  constructor(handheld: Handheld, title: Label, choose: WaypointList["choose"], more?: List) {
    this.title = title;
    this.order = new WaypointOrder(handheld);
    this.choose = choose;
    this.more = more;
  }

  appear(): void {
    this.order.restart();
  }

  isReady(): boolean {
    return this.order.advance();
  }

  count(handheld: Handheld): number {
    return handheld.waypoints.count + (this.more ? this.more.count(handheld, 0) : 0);
  }

  name(handheld: Handheld, index: number): void {
    const { waypoints, spare } = handheld;
    if (index >= waypoints.count) return this.more?.name(handheld, index - waypoints.count, 0);
    waypoints.get(spare, this.order.slotAt(index));
    handheld.format.name(spare.name);
  }

  value(handheld: Handheld, index: number): number {
    const count = handheld.waypoints.count;
    if (index >= count) return this.more?.value?.(handheld, index - count, 0) ?? 0;
    const { fix, now } = handheld.receiver;
    return handheld.hasFix() ? Math.floor(((1000 * fix.timeOfDay || now) + STAGGER * index) / REFRESH) : NaN;
  }

  write(handheld: Handheld, index: number, value: number): void {
    const { waypoints, leg } = handheld;
    if (index >= waypoints.count) return this.more?.write?.(handheld, index - waypoints.count, value, 0);
    if (isNaN(value)) return;
    waypoints.getPlace(leg, this.order.slotAt(index));
    measureLeg(leg, handheld.navigator.here, leg);
    handheld.format.distance(leg.distance);
  }

  press(handheld: Handheld, index: number, key: number, subject: number): void {
    const count = handheld.waypoints.count;
    if (index < count) return this.choose(handheld, this.order.slotAt(index), subject);
    this.more?.press(handheld, index - count, key, 0);
    this.order.restart();
  }
}

function show(handheld: Handheld, slot: number): void {
  handheld.openList(waypointMenu, slot);
}

export function waypointsPage(handheld: Handheld): Page {
  return listPage(handheld, new WaypointList(handheld, words.waypoints, show, MORE));
}
