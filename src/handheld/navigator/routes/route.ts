import type { Place } from "../../../core/navigation/geodesic.js";
import { NAME_LENGTH } from "../names.js";
import { isOnEarth, PER_DEGREE, toStored } from "../places.js";
import type { Waypoint } from "../waypoints.js";

export const MOST_ROUTE_POINTS = 50;

/** As it is stored: the name, and then for each point its name, latitude and longitude. */
const LATITUDE = NAME_LENGTH;
const LONGITUDE = NAME_LENGTH + 4;
const POINT_SIZE = NAME_LENGTH + 8;
export const ROUTE_SIZE = NAME_LENGTH + MOST_ROUTE_POINTS * POINT_SIZE;
/** Every size here is a multiple of this, so points are moved so many bytes at a time. */
const PAIR = 2;

/** @inline */
function offsetOf(index: number): number {
  return NAME_LENGTH + POINT_SIZE * index;
}

/** A route in memory. Its points are copies, so it takes no room from the waypoints and outlives them. */
export class Route {
  /** ASCII, padded with zeros. */
  readonly name: Uint8Array;
  count = 0;
  /** @internal */
  readonly bytes: Uint8Array = new Uint8Array(ROUTE_SIZE);
  private readonly view = new DataView(this.bytes.buffer);

  constructor() {
    this.name = new Uint8Array(this.bytes.buffer, 0, NAME_LENGTH);
  }

  /** @internal The bytes that are in use. */
  get length(): number {
    return offsetOf(this.count);
  }

  get(out: Waypoint, index: number): void {
    const at = offsetOf(index);
    for (let i = 0; i < NAME_LENGTH; i++) out.name[i] = this.bytes[at + i];
    out.altitude = NaN;
    this.getPlace(out, index);
  }

  /** Quicker than `get`. */
  getPlace(out: Place, index: number): void {
    out.latitude = this.view.getInt32(offsetOf(index) + LATITUDE) / PER_DEGREE;
    out.longitude = this.view.getInt32(offsetOf(index) + LONGITUDE) / PER_DEGREE;
  }

  /** Before the point `index`, or at the end. False, with nothing changed, if it is full or that is no place. */
  insert(point: Waypoint, index: number = this.count): boolean {
    const view = this.view;
    const at = offsetOf(index);
    const latitude = toStored(point.latitude);
    const longitude = toStored(point.longitude);
    if (this.count === MOST_ROUTE_POINTS || !(index >= 0 && index <= this.count && isOnEarth(latitude, longitude)))
      return false;
    for (let from = this.length - PAIR; from >= at; from -= PAIR)
      view.setUint16(from + POINT_SIZE, view.getUint16(from));
    this.bytes.set(point.name, at);
    view.setInt32(at + LATITUDE, latitude);
    view.setInt32(at + LONGITUDE, longitude);
    this.count++;
    return true;
  }

  remove(index: number): void {
    const view = this.view;
    if (!(index >= 0 && index < this.count)) return;
    this.count--;
    for (let to = offsetOf(index), end = this.length; to < end; to += PAIR)
      view.setUint16(to, view.getUint16(to + POINT_SIZE));
  }

  swap(one: number, other: number): void {
    const view = this.view;
    const apart = offsetOf(other) - offsetOf(one);
    if (!(Math.min(one, other) >= 0 && Math.max(one, other) < this.count)) return;
    for (let at = offsetOf(one), end = at + POINT_SIZE; at < end; at += PAIR) {
      const held = view.getUint16(at);
      view.setUint16(at, view.getUint16(at + apart));
      view.setUint16(at + apart, held);
    }
  }

  reverse(): void {
    for (let i = 0; 2 * i < this.count - 1; i++) this.swap(i, this.count - 1 - i);
  }

  /** @internal Takes the whole of a record's content, of which `length` bytes count. It ends at any point that is no place. */
  adopt(content: Uint8Array, length: number): void {
    const view = this.view;
    this.bytes.set(content);
    this.count = 0;
    for (let at = offsetOf(0); at + POINT_SIZE <= length; at += POINT_SIZE) {
      if (!isOnEarth(view.getInt32(at + LATITUDE), view.getInt32(at + LONGITUDE))) return;
      this.count++;
    }
  }
}
