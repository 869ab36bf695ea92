/** The way to the destination, and the alarms for arriving there and for losing the fix on the way. */
import type { Place } from "../../core/navigation/geodesic.js";
import { compass, DEGREES } from "../../core/navigation/units.js";
import type { Reporter } from "./alarms.js";
import { ARRIVED, DESTINATION_CHANGED, FIX_LOST } from "./event.js";
import * as field from "./field.js";
import { CREEP, type Here } from "./here.js";
import { convergence, measureLeg, offLine, turnBetween } from "./legs.js";
import { NAME_LENGTH } from "./names.js";
import { copyPlace } from "./places.js";
import { arrivalRadius } from "./preference.js";
import type { Settings } from "./settings.js";
import { NO_SLOT, Waypoint } from "./waypoints.js";

/** What the destination is. These numbers are stored. */
export const NOWHERE = 0;
export const TO_PLACE = 1;
export const TO_OVERBOARD = 2;
export const ALONG_ROUTE = 3;

/** A line shorter than so many metres has no direction to be off. */
const SHORTEST_LINE = 10;
/** The arrival alarm is armed again this far outside its circle. */
const LEAVING = 1.2;
/** Milliseconds without a fix before that is an alarm. */
const PATIENCE = 6000;
const LETTERS_PER_FIELD = 4;

function shiftOf(letter: number): number {
  return 8 * (LETTERS_PER_FIELD - 1 - (letter % LETTERS_PER_FIELD));
}

/** In metres, seconds and true degrees. Without a destination or a fix, each figure is NaN. */
export class Guidance {
  readonly destination: Waypoint = new Waypoint();
  /** Where the line to the destination starts. It is NaN until there has been a fix to start from. */
  readonly origin: Place = { latitude: NaN, longitude: NaN };
  /** From here to the destination. */
  distance = NaN;
  bearing = NaN;
  /** From the origin to the destination. It needs no fix. */
  course = NaN;
  /** The distance to the right of that line, so a positive one asks for a turn to the left. */
  crossTrack = NaN;
  /** How fast the destination comes nearer. */
  closingSpeed = NaN;
  private readonly settings: Settings;
  private readonly here: Here;
  private readonly reporter: Reporter;
  /** The destination has been beyond the arrival circle. */
  private away = false;
  /** There has been a fix since guidance began, and since the last alarm for losing it. */
  private steered = false;

  /** @internal */
  constructor(settings: Settings, here: Here, reporter: Reporter) {
    const values = settings.values;
    this.settings = settings;
    this.here = here;
    this.reporter = reporter;
    for (let i = 0; i < NAME_LENGTH; i++)
      this.destination.name[i] = values[field.DESTINATION_NAME + Math.floor(i / LETTERS_PER_FIELD)] >> shiftOf(i);
    const placed = settings.getPlace(this.destination, field.DESTINATION);
    if (!(placed && this.kind > NOWHERE && this.kind <= ALONG_ROUTE)) values[field.GUIDING] = NOWHERE;
    if (this.active && settings.getPlace(this.origin, field.ORIGIN)) this.layLine();
  }

  get active(): boolean {
    return this.settings.values[field.GUIDING] !== NOWHERE;
  }

  /** It was begun by `Navigator.steerLeg`. */
  get isOnLeg(): boolean {
    return this.kind === ALONG_ROUTE;
  }

  /** The course of the line where the boat is. Over an ocean it differs much from `course`. */
  get courseHere(): number {
    return compass(this.course + convergence(this.origin, this.here));
  }

  /** Whether the destination is abeam of the line, or behind that. */
  get passed(): boolean {
    return Math.abs(turnBetween(this.courseHere, this.bearing)) >= 90;
  }

  /** The slot of the waypoint that is the destination, or -1. */
  get slot(): number {
    return this.kind === TO_PLACE ? Math.max(NO_SLOT, this.settings.values[field.DESTINATION_SLOT]) : NO_SLOT;
  }

  /** NaN unless the destination is getting nearer. */
  get timeToGo(): number {
    return this.closingSpeed >= CREEP ? this.distance / this.closingSpeed : NaN;
  }

  /** Whether it is inside the arrival circle. At speed the circle may be crossed between two fixes, so it grows. */
  get arrived(): boolean {
    const radius = this.settings.get(arrivalRadius);
    return radius > 0 && this.distance <= Math.max(radius, this.closingSpeed || 0);
  }

  /** @internal */
  get kind(): number {
    return this.settings.values[field.GUIDING];
  }

  /** @internal The line starts at `origin`, or else here. */
  start(kind: number, to: Waypoint, slot: number, origin?: Place): void {
    const { settings, destination } = this;
    const values = settings.values;
    values[field.GUIDING] = kind;
    values[field.DESTINATION_SLOT] = slot;
    settings.setPlace(field.DESTINATION, to);
    settings.getPlace(destination, field.DESTINATION);
    this.storeName(to.name);
    this.origin.latitude = NaN;
    if (origin || this.here.current) copyPlace(this.origin, origin ?? this.here);
    this.layLine();
    this.away = false;
    this.steered = false;
    this.changed();
  }

  /** @internal */
  rename(name: Uint8Array): void {
    this.storeName(name);
    this.changed();
  }

  /** @internal */
  stop(): void {
    this.settings.values[field.GUIDING] = NOWHERE;
    this.course = NaN;
    this.changed();
  }

  /** @internal After each fix, and each loss of it. */
  update(): void {
    const here = this.here;
    if (!this.active || !here.current) return this.forget();
    if (isNaN(this.origin.latitude)) {
      copyPlace(this.origin, here);
      this.layLine();
      this.settings.save();
    }
    this.crossTrack = isNaN(this.course) ? NaN : offLine(this, here, this.origin, this.destination, this.course);
    measureLeg(this, here, this.destination);
    this.closingSpeed = here.isMoving() ? here.speed * Math.cos((here.course - this.bearing) / DEGREES) : 0;
    this.steered = true;
    if (this.kind !== ALONG_ROUTE) this.watchArrival();
  }

  /** @internal Once a second. */
  watch(now: number): void {
    if (!this.active || !this.steered || this.here.current || now - this.here.fixedAt < PATIENCE) return;
    this.steered = false;
    this.reporter.report(FIX_LOST);
  }

  private watchArrival(): void {
    if (this.arrived) {
      if (this.away) this.reporter.report(ARRIVED);
      this.away = false;
    } else if (this.distance > LEAVING * this.settings.get(arrivalRadius)) this.away = true;
  }

  private layLine(): void {
    this.settings.setPlace(field.ORIGIN, this.origin);
    measureLeg(this, this.origin, this.destination);
    this.course = this.distance >= SHORTEST_LINE ? this.bearing : NaN;
    this.forget();
  }

  private forget(): void {
    this.distance = NaN;
    this.bearing = NaN;
    this.crossTrack = NaN;
    this.closingSpeed = NaN;
  }

  private storeName(name: Uint8Array): void {
    const values = this.settings.values;
    for (let i = 0; i < NAME_LENGTH; i++) {
      const at = field.DESTINATION_NAME + Math.floor(i / LETTERS_PER_FIELD);
      if (i % LETTERS_PER_FIELD === 0) values[at] = 0;
      values[at] |= name[i] << shiftOf(i);
      this.destination.name[i] = name[i];
    }
  }

  private changed(): void {
    this.update();
    this.settings.save();
    this.reporter.report(DESTINATION_CHANGED);
  }
}
