/** The stored routes. Each is one record, so that any change to it is one write. */
import { CONTENT, Records, TOO_NEW, type Storage } from "../../../core/storage/records.js";
import type { Reporter } from "../alarms.js";
import { ROUTES_CHANGED } from "../event.js";
import { FIRST_ROUTE_KEY } from "../keys.js";
import { NAME_LENGTH } from "../names.js";
import { NO_SLOT } from "../waypoints.js";
import { Route, ROUTE_SIZE } from "./route.js";

export const MOST_ROUTES = 20;
/** The way home has a slot of its own, after the others, so that there is always room for it. */
export const TRACK_BACK_SLOT = MOST_ROUTES;
const SLOTS = MOST_ROUTES + 1;
/** In place of a count: a free slot, and one that a later version has. */
const FREE = -1;
const LOCKED = -2;

export class Routes {
  readonly capacity: number = MOST_ROUTES;
  count = 0;
  /** Goes up with each change. `changed` is the slot of the last. */
  changes = 0;
  changed: number = NO_SLOT;
  tooNew = false;
  /** Some could not be read, or not as they last were. Their bytes have been set aside in storage. */
  damaged = false;
  /** For anyone to work in, within one call. */
  readonly spare: Route = new Route();
  private readonly records: Records;
  /** The part of the records' buffer that holds a route. */
  private readonly content: Uint8Array;
  private readonly reporter: Reporter;
  private readonly names = new Uint8Array(NAME_LENGTH * SLOTS);
  private readonly counts = new Int8Array(SLOTS);

  constructor(navigator: { readonly storage: Storage; readonly alarms: Reporter }) {
    this.records = new Records(navigator.storage, ROUTE_SIZE);
    this.content = new Uint8Array(this.records.bytes.buffer, CONTENT, ROUTE_SIZE);
    this.reporter = navigator.alarms;
    this.counts.fill(FREE);
    for (let slot = 0; slot < SLOTS; slot++) {
      const length = this.records.open(FIRST_ROUTE_KEY + slot);
      if (this.records.damaged) this.damaged = true;
      if (length === TOO_NEW) {
        this.tooNew = true;
        this.counts[slot] = LOCKED;
      }
      if (length < NAME_LENGTH) continue;
      this.spare.adopt(this.content, length);
      this.list(slot, this.spare);
    }
  }

  has(slot: number): boolean {
    return this.counts[slot] >= 0;
  }

  /** The next slot in use after `slot`, or -1. */
  next(slot: number): number {
    for (let other = slot + 1; other < SLOTS; other++) if (this.has(other)) return other;
    return NO_SLOT;
  }

  /** A slot to `put` a new one in, or -1 if the store is full. */
  freeSlot(): number {
    const slot = this.counts.indexOf(FREE);
    return slot < MOST_ROUTES ? slot : NO_SLOT;
  }

  /** How many more there is room for. */
  freeCount(): number {
    let count = 0;
    for (let slot = 0; slot < MOST_ROUTES; slot++) if (this.counts[slot] === FREE) count++;
    return count;
  }

  /** The slot with this name, or -1. */
  find(name: Uint8Array): number {
    for (let slot = this.next(NO_SLOT); slot !== NO_SLOT; slot = this.next(slot)) {
      let i = 0;
      while (i < NAME_LENGTH && this.names[NAME_LENGTH * slot + i] === name[i]) i++;
      if (i === NAME_LENGTH) return slot;
    }
    return NO_SLOT;
  }

  /** These two do not touch the storage. */
  getName(out: Uint8Array, slot: number): void {
    for (let i = 0; i < NAME_LENGTH; i++) out[i] = this.names[NAME_LENGTH * slot + i];
  }

  pointsIn(slot: number): number {
    return Math.max(0, this.counts[slot]);
  }

  /** False, with no points in `out`, if there is none or it cannot be read. */
  get(out: Route, slot: number): boolean {
    const length = this.has(slot) ? this.records.read(FIRST_ROUTE_KEY + slot) : 0;
    out.adopt(this.content, length);
    return length >= NAME_LENGTH;
  }

  /** Stores a route, or with none empties the slot. False, with nothing changed, if it could not be stored. */
  put(slot: number, route?: Route): boolean {
    if (!(slot >= 0 && slot < SLOTS) || (route && route.name[0] === 0)) return false;
    this.records.read(FIRST_ROUTE_KEY + slot);
    if (route) this.content.set(route.bytes);
    if (!this.records.write(route ? route.length : 0)) return false;
    this.list(slot, route);
    this.changes++;
    this.changed = slot;
    this.reporter.report(ROUTES_CHANGED);
    return true;
  }

  private list(slot: number, route: Route | undefined): void {
    if (this.has(slot)) this.count--;
    this.counts[slot] = route ? route.count : FREE;
    if (!route) return;
    this.names.set(route.name, NAME_LENGTH * slot);
    this.count++;
  }
}
