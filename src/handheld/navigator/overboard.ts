/** The people who are overboard, first to last. They have their own place in storage, so a full store is no obstacle. */
import type { Place } from "../../core/navigation/geodesic.js";
import * as field from "./field.js";
import { isOnEarth } from "./places.js";
import { UNSET, type Settings } from "./settings.js";

/** The fields of a person, after the two of the place. */
const TIME = 2;
const STALENESS = 3;
/** Times are stored from here, so that 31 bits last until 2088. */
const TIME_ORIGIN = 1577836800;

function fieldOf(person: number): number {
  return field.OVERBOARD + field.FIELDS_PER_PERSON * person;
}

export class Overboard {
  private readonly settings: Settings;

  /** @internal */
  constructor(settings: Settings) {
    this.settings = settings;
  }

  /** Guidance leads to the first, and nowhere else, until `Navigator.endOverboard`. */
  get count(): number {
    const values = this.settings.values;
    let count = 0;
    while (count < field.MOST_OVERBOARD && isOnEarth(values[fieldOf(count)], values[fieldOf(count) + 1])) count++;
    return count;
  }

  isFull(): boolean {
    return this.count === field.MOST_OVERBOARD;
  }

  get(out: Place, person = 0): void {
    this.settings.getPlace(out, fieldOf(person));
  }

  /** When it happened, as UTC in milliseconds, or NaN if the time was not known. */
  timeOf(person = 0): number {
    const seconds = this.settings.values[fieldOf(person) + TIME];
    return seconds === UNSET ? NaN : 1000 * (seconds + TIME_ORIGIN);
  }

  /** 0 if there was a fix at that moment. Else the seconds by which the place was already out of date. */
  stalenessOf(person = 0): number {
    return Math.max(0, this.settings.values[fieldOf(person) + STALENESS]);
  }

  /** @internal False if there is no more room. */
  add(place: Place, time: number, staleness: number): boolean {
    const values = this.settings.values;
    const at = fieldOf(this.count);
    if (this.isFull()) return false;
    values.fill(UNSET, at, fieldOf(field.MOST_OVERBOARD));
    this.settings.setPlace(at, place);
    values[at + TIME] = isNaN(time) ? UNSET : Math.floor(time / 1000) - TIME_ORIGIN;
    values[at + STALENESS] = Math.ceil(staleness);
    return true;
  }

  /** @internal */
  removeFirst(): void {
    const values = this.settings.values;
    const last = fieldOf(field.MOST_OVERBOARD - 1);
    for (let at = fieldOf(0); at < last; at++) values[at] = values[at + field.FIELDS_PER_PERSON];
    values.fill(UNSET, last, last + field.FIELDS_PER_PERSON);
  }
}
