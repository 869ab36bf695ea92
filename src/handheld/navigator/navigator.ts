/**
 * Navigation with no screen and no keys. It takes the receiver's fixes to `here`, and from there to the trip, the track,
 * guidance and the watches. Each tick does at most one piece of heavy work, so that the UART is never kept waiting.
 */
import * as Char from "../../core/characters.js";
import { NO_FIX, type Fix } from "../../core/navigation/fix.js";
import type { Place } from "../../core/navigation/geodesic.js";
import { NAVIGATING } from "../../core/receiver/codes.js";
import { PENDING } from "../../core/receiver/requests/outcome.js";
import type { Receiver } from "../../core/receiver/receiver.js";
import * as setting from "../../core/receiver/settings/setting.js";
import { Records, type Storage } from "../../core/storage/records.js";
import type { TransmitRing } from "../../core/transmit-ring.js";
import { Alarms, type Listener } from "./alarms.js";
import { AnchorWatch } from "./anchor.js";
import { clockOffset } from "./clock.js";
import * as event from "./event.js";
import * as field from "./field.js";
import { ALONG_ROUTE, Guidance, NOWHERE, TO_OVERBOARD, TO_PLACE } from "./guidance.js";
import { Here, JUMPED, STRAY } from "./here.js";
import { isSameName, writeNumberedName } from "./names.js";
import { Overboard } from "./overboard.js";
import { copyPlace, isSamePlace } from "./places.js";
import * as preference from "./preference.js";
import { Settings, UNSET, type Preference } from "./settings.js";
import { TrackRecorder } from "./track-recorder.js";
import { Track, TRACK_CONTENT } from "./track.js";
import { Trip } from "./trip.js";
import { NO_SLOT, Waypoint, Waypoints } from "./waypoints.js";

export interface NavigatorOptions {
  receiver: Receiver;
  storage: Storage;
  /** 100 and 500 by default. */
  waypoints?: number;
  trackPoints?: number;
  /** One of `event`. */
  onEvent?(event: number): void;
}

type Worker = Required<Pick<Listener, "step">>;

/** In milliseconds. A change is stored, and sent to the receiver, once there has been no other for this long. */
const REST = 1000;
/** The totals are stored this soon after stopping, and this often under way. */
const STOPPED_SAVE = 30000;
const MOVING_SAVE = 300000;
/** After so long without a fix, the track starts a new segment. */
const GAP = 30000;
/** A fix may arrive this much early or late. */
const JITTER = 1000;
/** `noteMoment` holds for this long. */
const MOMENT = 5000;

const MARK_NUMBERS = 1000;
const NO_MARK = -1;
const MARK_PREFIX = /*#__PURE__*/ new Uint8Array([Char.W, Char.P]);
const OVERBOARD_PREFIX = /*#__PURE__*/ new Uint8Array([Char.M, Char.O, Char.B]);

export class Navigator {
  readonly receiver: Receiver;
  /** Bytes for the receiver's port. */
  readonly output: TransmitRing;
  readonly alarms: Alarms = new Alarms();
  readonly here: Here = new Here();
  readonly settings: Settings;
  readonly waypoints: Waypoints;
  readonly track: Track;
  readonly trip: Trip;
  readonly guidance: Guidance;
  readonly anchor: AnchorWatch;
  readonly overboard: Overboard;
  readonly storage: Storage;
  /** Degrees by which magnetic north is east of true north. It is NaN without a `MagneticCompass`. */
  variation = NaN;
  /** Milliseconds that summer time adds at present. It is 0 without a `SummerTime`. */
  summerOffset = 0;
  /** @internal For anyone to use within one call. */
  readonly spare: Waypoint = new Waypoint();
  /** @internal When the watches are next looked at, on the receiver's `now`. */
  secondAt = 0;
  private readonly workers: Worker[] = [];
  private readonly recorder = new TrackRecorder();
  /** Where the boat was at `noteMoment`, when that was, and how old the place was then. */
  private readonly moment = { latitude: NaN, longitude: NaN, at: -Infinity, staleness: 0 };
  /** UTC less the receiver's `now`. */
  private offset = NaN;
  /** Of the last fix that was believed. */
  private timeOfDay = NaN;
  /** The receiver's counts, as last seen. */
  private reports = 0;
  private work = 0;
  private saveAt = Infinity;
  private savedAt = 0;
  private savedTrip: number;
  private toldOfTrack = false;
  /** The number of the waypoint that a person overboard has yet to get. */
  private owedMark = NO_MARK;

  constructor(options: NavigatorOptions) {
    const { alarms, here } = this;
    const receiver = options.receiver;
    const records = new Records(options.storage, TRACK_CONTENT);
    const settings = new Settings(records, alarms);
    this.receiver = receiver;
    this.output = receiver.output;
    this.storage = options.storage;
    this.settings = settings;
    this.waypoints = new Waypoints(records, options.waypoints ?? 100, alarms);
    this.track = new Track(records, options.trackPoints ?? 500);
    this.trip = new Trip(settings);
    this.guidance = new Guidance(settings, here, alarms);
    this.anchor = new AnchorWatch(settings, here, alarms);
    this.overboard = new Overboard(settings);
    this.savedTrip = this.trip.distance;
    this.resumeGuidance();
    // Places are kept in WGS 84 and shifted for display, so every datum works with every receiver.
    receiver.set(setting.datum, 0);
    receiver.set(setting.fixInterval, 1);
    this.tellReceiver();
    alarms.listen(this);
    if (options.onEvent) alarms.listen(options as Listener);
  }

  push(bytes: Uint8Array, length?: number): void {
    this.receiver.push(bytes, length);
  }

  drop(count: number): void {
    this.receiver.drop(count);
  }

  pulse(time: number): void {
    this.receiver.pulse(time);
  }

  /** In place of the receiver's own, and as often. */
  tick(time: number): void {
    this.receiver.tick(time);
    this.step();
  }

  /** Adds a listener beside `onEvent`. */
  listen(listener: Listener): void {
    this.alarms.listen(listener);
    if (listener.step) this.workers.push(listener as Worker);
  }

  /** Whether `here` is of the present, and fit to use. */
  hasFix(): boolean {
    return this.here.current && this.receiver.state === NAVIGATING;
  }

  /** UTC in milliseconds: by the pulse if there is one, else running on from the last fix. NaN before the first. */
  time(): number {
    const receiver = this.receiver;
    return receiver.utcNow() || receiver.now + this.offset;
  }

  /** Starts the clock from UTC in milliseconds. A fix overrules it. */
  setTime(time: number): void {
    if (!this.hasFix()) this.offset = time - this.receiver.now;
  }

  /** Stores a waypoint here, under the next free number. Gives its slot, or -1 for no fix, no room or a failure. */
  mark(): number {
    if (!this.hasFix()) return NO_SLOT;
    return this.markAt(this.here, this.receiver.fix.altitude);
  }

  /** The same, anywhere. */
  markAt(place: Place, altitude = NaN): number {
    const slot = this.waypoints.freeSlot();
    if (slot === NO_SLOT) return NO_SLOT;
    copyPlace(this.spare, place);
    this.spare.altitude = altitude;
    this.nameSpare(MARK_PREFIX);
    this.saveAt = this.receiver.now + REST;
    return this.waypoints.put(slot, this.spare) ? slot : NO_SLOT;
  }

  /** Steers for a stored waypoint, and follows any change to it. False if there is none, or someone is overboard. */
  goTo(slot: number): boolean {
    if (!this.waypoints.has(slot) || this.overboard.count > 0) return false;
    this.waypoints.get(this.spare, slot);
    this.guidance.start(TO_PLACE, this.spare, slot);
    return true;
  }

  /**
   * Steers along a leg, which starts here unless `origin` is given. Arriving is the caller's to notice, and to act on.
   * False if someone is overboard.
   */
  steerLeg(destination: Waypoint, origin?: Place): boolean {
    if (this.overboard.count > 0) return false;
    this.guidance.start(ALONG_ROUTE, destination, NO_SLOT, origin);
    return true;
  }

  /** False if someone is overboard: only `endOverboard` ends that. */
  stop(): boolean {
    if (this.overboard.count > 0) return false;
    this.guidance.stop();
    return true;
  }

  /** Call it when a key goes down that may be held for `manOverboard`. The place is then that of the first touch. */
  noteMoment(): void {
    const { moment, here } = this;
    const now = this.receiver.now;
    copyPlace(moment, here);
    moment.at = now;
    moment.staleness = this.hasFix() ? 0 : (now - here.fixedAt) / 1000;
  }

  /**
   * Marks a person overboard, sounds the alarm, and steers for the first who is. Without a fix it takes the last known
   * place. It also makes a waypoint, if there is room. False if no place was ever known, or four are overboard already.
   */
  manOverboard(): boolean {
    const isRaised = this.raiseOverboard();
    this.markOverboard();
    return isRaised;
  }

  /** @internal The urgent part of that. The waypoint is left to `markOverboard`, or to the next step. */
  raiseOverboard(): boolean {
    const { moment, overboard, spare } = this;
    const now = this.receiver.now;
    if (now - moment.at > MOMENT || isNaN(moment.latitude)) this.noteMoment();
    const time = this.time() - (now - moment.at);
    moment.at = -Infinity;
    if (isNaN(moment.latitude) || !overboard.add(moment, time, moment.staleness)) return false;
    copyPlace(spare, moment);
    this.nameSpare(OVERBOARD_PREFIX);
    this.owedMark = this.settings.values[field.MARKS];
    if (overboard.count === 1) this.guidance.start(TO_OVERBOARD, spare, NO_SLOT);
    else this.settings.save();
    this.alarms.report(event.OVERBOARD);
    return true;
  }

  /** @internal Stores the waypoint for the last person overboard, if that is still owed. */
  markOverboard(): void {
    const { overboard, owedMark, spare } = this;
    this.owedMark = NO_MARK;
    if (owedMark === NO_MARK || overboard.count === 0) return;
    overboard.get(spare, overboard.count - 1);
    spare.altitude = NaN;
    writeNumberedName(spare.name, OVERBOARD_PREFIX, owedMark);
    this.waypoints.put(this.waypoints.freeSlot(), spare);
  }

  /** The first person is recovered. Guidance goes on to the next, or ends. */
  endOverboard(): void {
    const { overboard, spare } = this;
    if (overboard.count === 0) return;
    overboard.removeFirst();
    if (overboard.count === 0) return this.guidance.stop();
    overboard.get(spare);
    spare.name.fill(0);
    spare.name.set(OVERBOARD_PREFIX);
    this.guidance.start(TO_OVERBOARD, spare, NO_SLOT);
  }

  /** Stores what has changed, now. Call it before switching off, to keep the last minutes of the trip and the track. */
  save(): boolean {
    if (this.recorder.hasStretch() && this.track.count < this.track.capacity) this.record();
    return this.saveSettings();
  }

  /** What the receiver has made of a preference for one of its settings: one of `outcome`. */
  outcomeOf(chosen: Preference, which: number): number {
    const isSent = this.receiver.wanted(which) === this.settings.get(chosen);
    return isSent ? this.receiver.outcomeOf(which) : PENDING;
  }

  /** Whether the track is being drawn on from its last point. */
  isRecording(): boolean {
    return !this.recorder.starts;
  }

  /** @internal Whether somebody may be relying on it: for a destination, a person overboard or a watch. */
  isReliedOn(): boolean {
    return this.guidance.kind !== NOWHERE || this.anchor.armed || this.alarms.hasWatcher();
  }

  /** @internal Does the most urgent piece of work, and says whether there was any. */
  step(): boolean {
    const receiver = this.receiver;
    // This comes first, so that no stream of fixes keeps the watches waiting.
    if (receiver.now >= this.secondAt && this.everySecond(receiver.now)) return true;
    if (receiver.work !== this.work) this.work = receiver.work;
    else if (receiver.reports !== this.reports) this.takeReport();
    else if (this.owedMark !== NO_MARK) this.markOverboard();
    else if (this.recorder.due) this.record();
    else return this.workers.length > 0 && this.stepWorkers();
    return true;
  }

  /** @internal */
  onEvent(code: number): void {
    if (code === event.SETTINGS_CHANGED) this.saveAt = this.receiver.now + REST;
    else if (code === event.WAYPOINTS_CHANGED) this.followWaypoint();
  }

  private stepWorkers(): boolean {
    const { workers } = this;
    for (let i = 0, count = workers.length; i < count; i++) if (workers[i].step()) return true;
    return false;
  }

  private takeReport(): void {
    const { receiver, here } = this;
    const fix = receiver.fix;
    this.reports = receiver.reports;
    const usable = receiver.state === NAVIGATING && fix.mode !== NO_FIX && fix.datum === 0 && !isNaN(fix.longitude);
    const elapsed = this.timeSinceLast(fix);
    const verdict = usable ? here.consider(fix, receiver.now) : STRAY;
    if (!usable) here.current = false;
    if (verdict !== STRAY) {
      this.offset = clockOffset(this.offset, fix, receiver.now);
      this.timeOfDay = fix.timeOfDay;
    }
    if (verdict !== STRAY && here.settled) this.travel(verdict === JUMPED, elapsed);
    this.guidance.update();
    this.anchor.update();
    if (verdict !== STRAY) this.anchor.judge(receiver.now);
    this.alarms.report(event.UPDATED);
  }

  /** Fixes arrive a little unevenly, so their own times count, where the host's clock bears them out. */
  private timeSinceLast(fix: Fix): number {
    const byHost = this.receiver.now - this.here.fixedAt;
    const byFix = Math.floor(1000 * (fix.timeOfDay - this.timeOfDay) + 0.5);
    return byFix >= 0 && Math.abs(byFix - byHost) < JITTER ? byFix : byHost;
  }

  private travel(jumped: boolean, elapsed: number): void {
    const { here, trip, recorder } = this;
    const now = this.receiver.now;
    if (jumped || elapsed > GAP) recorder.interrupt();
    if (jumped) return trip.restartAt(here);
    const stride = trip.advance(here, elapsed);
    if (stride) recorder.follow(stride, now);
    if (trip.distance !== this.savedTrip && now - this.savedAt > (here.isMoving() ? MOVING_SAVE : STOPPED_SAVE))
      this.saveAt = now;
  }

  private record(): void {
    const { track, recorder } = this;
    const wanted = !this.settings.get(preference.trackOff);
    // Making room takes steps of its own, for which the point waits.
    if (wanted && track.count === track.capacity && this.makeRoom()) return;
    const stored = wanted && track.add(this.here, this.time(), recorder.starts || track.count === 0);
    const failed = wanted && !stored;
    recorder.taken(stored, this.receiver.now);
    if (failed && !this.toldOfTrack) this.alarms.report(event.STORAGE_FAILED);
    this.toldOfTrack = failed;
  }

  private makeRoom(): boolean {
    return this.settings.get(preference.fullTrack) === preference.WRAP ? this.track.wrap() : this.track.thinFurther();
  }

  /** Says whether there was heavy work. */
  private everySecond(now: number): boolean {
    this.secondAt = now + 1000;
    this.guidance.watch(now);
    this.anchor.watch(now);
    if (now < this.saveAt) return false;
    this.saveSettings();
    return true;
  }

  private saveSettings(): boolean {
    this.saveAt = Infinity;
    this.savedAt = this.receiver.now;
    this.savedTrip = this.trip.distance;
    this.tellReceiver();
    return this.settings.save();
  }

  private tellReceiver(): void {
    this.pass(preference.elevationMask, setting.elevationMask);
    this.pass(preference.platform, setting.platform);
    this.pass(preference.dgps, setting.dgps);
    this.pass(preference.powerSaving, setting.powerSaving);
  }

  private pass(chosen: Preference, which: number): void {
    const value = this.settings.get(chosen);
    if (value !== preference.AS_IT_IS && value !== this.receiver.wanted(which)) this.receiver.set(which, value);
  }

  /** The next number that no waypoint has. */
  private nameSpare(prefix: Uint8Array): void {
    const values = this.settings.values;
    for (let tries = 0; tries < MARK_NUMBERS; tries++) {
      values[field.MARKS] = (Math.max(0, values[field.MARKS]) + 1) % MARK_NUMBERS;
      writeNumberedName(this.spare.name, prefix, values[field.MARKS]);
      if (this.waypoints.find(this.spare.name) === NO_SLOT) return;
    }
  }

  /** The first release kept neither the destination's slot nor a list of those overboard. */
  private resumeGuidance(): void {
    const { guidance, overboard, waypoints } = this;
    const values = this.settings.values;
    if (values[field.DESTINATION_SLOT] === UNSET) {
      const slot = waypoints.find(guidance.destination.name);
      if (slot !== NO_SLOT) waypoints.get(this.spare, slot);
      values[field.DESTINATION_SLOT] =
        slot !== NO_SLOT && isSamePlace(this.spare, guidance.destination) ? slot : NO_SLOT;
    }
    if (guidance.kind === TO_OVERBOARD && overboard.count === 0) overboard.add(guidance.destination, NaN, 0);
    // The power may have failed between a change to the waypoint and the change to guidance.
    if (waypoints.isComplete()) this.followWaypoint();
    else if (!waypoints.has(guidance.slot)) values[field.DESTINATION_SLOT] = NO_SLOT;
  }

  private followWaypoint(): void {
    const { guidance, waypoints, spare } = this;
    const slot = guidance.slot;
    if (slot === NO_SLOT) return;
    if (!waypoints.has(slot)) {
      guidance.stop();
      return this.alarms.report(event.DESTINATION_DELETED);
    }
    waypoints.get(spare, slot);
    if (!isSamePlace(spare, guidance.destination)) guidance.start(TO_PLACE, spare, slot);
    else if (!isSameName(spare.name, guidance.destination.name)) guidance.rename(spare.name);
  }
}
