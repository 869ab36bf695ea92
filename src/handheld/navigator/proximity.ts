/** The alarm for coming near a waypoint. */
import { CONTENT, Records } from "../../core/storage/records.js";
import { PROXIMITY, SETTINGS_CHANGED, UPDATED, WAYPOINTS_CHANGED } from "./event.js";
import { PROXIMITY_KEY } from "./keys.js";
import { measureLeg } from "./legs.js";
import type { Navigator } from "./navigator.js";

const MOST_CIRCLES = 10;
/** In the record, each is the waypoint's slot and then the radius in metres, in two bytes each. */
const CIRCLE_SIZE = 4;
const LARGEST_RADIUS = 20000;
/** A circle is armed again this far outside it. */
const LEAVING = 1.1;
/** No degree of latitude is shorter, so what is farther north or south than this allows need not be measured. */
const METRES_PER_DEGREE = 110000;

/** Circles round up to ten waypoints, such as hazards. Entering one sounds an alarm. */
export class ProximityWatch {
  count = 0;
  /** Goes up with each change. */
  changes = 0;
  /** The stored circles could not be read, or not as they last were. */
  readonly damaged: boolean;
  private readonly navigator: Navigator;
  private readonly records: Records;
  private readonly slots = new Uint16Array(MOST_CIRCLES);
  private readonly radii = new Uint16Array(MOST_CIRCLES);
  /** Bit n is set while the boat is in circle n. */
  private inside = 0;
  private readonly leg = { latitude: 0, longitude: 0, distance: 0, bearing: 0 };

  constructor(navigator: Navigator) {
    this.navigator = navigator;
    this.records = new Records(navigator.storage, MOST_CIRCLES * CIRCLE_SIZE);
    const length = this.records.open(PROXIMITY_KEY);
    this.damaged = this.records.damaged;
    for (; CIRCLE_SIZE * (this.count + 1) <= length; this.count++) {
      this.slots[this.count] = this.records.view.getUint16(CONTENT + CIRCLE_SIZE * this.count);
      this.radii[this.count] = this.records.view.getUint16(CONTENT + CIRCLE_SIZE * this.count + 2);
    }
    if (navigator.waypoints.isComplete()) this.dropOrphans();
    navigator.listen(this);
  }

  /** The waypoint of a circle, for an index below `count`. */
  slotAt(index: number): number {
    return this.slots[index];
  }

  /** In metres, or 0 if the waypoint has none. */
  radiusOf(slot: number): number {
    const index = this.indexOf(slot);
    return index < this.count ? this.radii[index] : 0;
  }

  /** 0 takes the circle away. False if ten others have one, the radius is over 20 km, or it could not be stored. */
  setRadius(slot: number, metres: number): boolean {
    const index = this.indexOf(slot);
    if (!(metres >= 0 && metres <= LARGEST_RADIUS) || (metres > 0 && !this.navigator.waypoints.has(slot))) return false;
    if (metres === 0 && index === this.count) return true;
    if (index === MOST_CIRCLES) return false;
    this.count = Math.max(this.count, index + 1);
    this.slots[index] = slot;
    this.radii[index] = Math.ceil(metres);
    if (metres === 0) this.remove(index);
    return this.save();
  }

  /** @internal */
  isWatching(): boolean {
    return this.count > 0;
  }

  /** @internal */
  onEvent(code: number): void {
    if (code === WAYPOINTS_CHANGED) this.dropOrphans();
    if (code !== UPDATED || !this.navigator.here.current || !this.navigator.here.settled) return;
    for (let index = 0; index < this.count; index++) this.check(index);
  }

  private check(index: number): void {
    const { here, waypoints, alarms } = this.navigator;
    const leg = this.leg;
    const bit = 1 << index;
    const reach = this.radii[index] * (this.inside & bit ? LEAVING : 1);
    if (!waypoints.has(this.slots[index])) return;
    waypoints.getPlace(leg, this.slots[index]);
    leg.distance = METRES_PER_DEGREE * Math.abs(leg.latitude - here.latitude);
    if (leg.distance <= reach) measureLeg(leg, here, leg);
    if (leg.distance > reach) this.inside &= ~bit;
    // While one is being told of, the next waits its turn.
    if (leg.distance > reach || this.inside & bit || alarms.has(PROXIMITY)) return;
    this.inside |= bit;
    alarms.waypoint = this.slots[index];
    alarms.report(PROXIMITY);
  }

  /** `count` if there is none. */
  private indexOf(slot: number): number {
    let index = 0;
    while (index < this.count && this.slots[index] !== slot) index++;
    return index;
  }

  private remove(index: number): void {
    this.count--;
    this.slots[index] = this.slots[this.count];
    this.radii[index] = this.radii[this.count];
    const lastIsInside = (this.inside >> this.count) & 1;
    this.inside = (this.inside & ~(1 << index)) | (lastIsInside << index);
    this.inside &= ~(1 << this.count);
  }

  /** A slot that is used again must not inherit a circle. */
  private dropOrphans(): void {
    const { waypoints } = this.navigator;
    const before = this.count;
    for (let index = before - 1; index >= 0; index--)
      if (this.slots[index] < waypoints.capacity && !waypoints.has(this.slots[index])) this.remove(index);
    if (this.count < before) this.save();
  }

  private save(): boolean {
    const records = this.records;
    records.read(PROXIMITY_KEY);
    for (let index = 0; index < this.count; index++) {
      records.view.setUint16(CONTENT + CIRCLE_SIZE * index, this.slots[index]);
      records.view.setUint16(CONTENT + CIRCLE_SIZE * index + 2, this.radii[index]);
    }
    this.changes++;
    this.navigator.alarms.report(SETTINGS_CHANGED);
    return records.write(CIRCLE_SIZE * this.count);
  }
}
