/** The waypoints' slots, by name or nearest first. They are sorted a few at a time, so that no step takes long. */
import { preference, turnBetween } from "../api.js";
import type { Handheld } from "../api.js";

/** So many steps sort a full store. */
const STEPS = 25;
const RADIANS = Math.PI / 180;

export class WaypointOrder {
  private readonly handheld: Handheld;
  private readonly slots: Uint16Array;
  private count = 0;
  /** The last slot that has been sorted in, and the store's `changes` when the sorting began. */
  private last = -1;
  private changes = -1;
  /** Where distances are from, which is NaN for the order by name. */
  private latitude = NaN;
  private longitude = NaN;
  private eastScale = 0;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
    this.slots = new Uint16Array(handheld.waypoints.capacity);
  }

  /** The nearest change as the boat moves, and are sorted again only when this is called. */
  restart(): void {
    const { settings, navigator, waypoints } = this.handheld;
    const byDistance = settings.get(preference.waypointOrder) === preference.NEAREST_FIRST;
    if (!byDistance && isNaN(this.latitude) && this.changes === waypoints.changes) return;
    this.latitude = byDistance ? navigator.here.latitude : NaN;
    this.longitude = navigator.here.longitude;
    this.eastScale = Math.cos(this.latitude * RADIANS);
    this.changes = waypoints.changes;
    this.count = 0;
    this.last = -1;
  }

  /** Does some of the work, and says whether it was all done already. */
  advance(): boolean {
    const waypoints = this.handheld.waypoints;
    if (this.changes !== waypoints.changes) this.restart();
    if (this.count === waypoints.count) return true;
    for (let i = 0; i < waypoints.capacity / STEPS && this.count < waypoints.count; i++) {
      this.last = waypoints.next(this.last);
      this.insert(this.last);
    }
    return false;
  }

  /** `index` is below the store's count. */
  slotAt(index: number): number {
    let sorted = false;
    while (!sorted) sorted = this.advance();
    return this.slots[index];
  }

  private insert(slot: number): void {
    const slots = this.slots;
    const remoteness = this.remotenessOf(slot);
    let low = 0;
    let high = this.count;
    while (low < high) {
      const middle = (low + high) >> 1;
      const order =
        remoteness - this.remotenessOf(slots[middle]) || this.handheld.waypoints.compareNames(slot, slots[middle]);
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    for (let i = this.count; i > low; i--) slots[i] = slots[i - 1];
    slots[low] = slot;
    this.count++;
  }

  /** It grows with the distance, and takes no trigonometry. */
  private remotenessOf(slot: number): number {
    if (isNaN(this.latitude)) return 0;
    const place = this.handheld.leg;
    this.handheld.waypoints.getPlace(place, slot);
    const north = place.latitude - this.latitude;
    const east = turnBetween(this.longitude, place.longitude) * this.eastScale;
    return north * north + east * east;
  }
}
