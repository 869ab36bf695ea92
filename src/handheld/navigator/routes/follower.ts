/** Follows a route, by giving the navigator one leg at a time. */
import * as event from "../event.js";
import * as field from "../field.js";
import { measureLeg } from "../legs.js";
import { isSameName } from "../names.js";
import type { Navigator } from "../navigator.js";
import { isSamePlace } from "../places.js";
import { NO_SLOT, Waypoint } from "../waypoints.js";
import { Joiner } from "./joining.js";
import { Route } from "./route.js";
import { TRACK_BACK_SLOT, type Routes } from "./routes.js";
import { hasTrackBackName, TrackBack } from "./track-back.js";

/** In place of a point's index: the nearest leg is to be joined at the first fix; and the last point is reached. */
const UNJOINED = -1;
const FINISHED = -2;
/** In milliseconds. */
const TURN_NOTICE = 10000;
/** A step measures legs until they add up to so many; one longer than so many metres counts for this. */
const MEASURING = 12;
const LONG_LEG = 25000;
const LONG_LEG_WORK = 6;

export class RouteFollower {
  readonly routes: Routes;
  /** A copy of the route that is followed. */
  readonly route: Route = new Route();
  /** The true course of the leg after this one, or NaN. */
  nextCourse = NaN;
  private readonly navigator: Navigator;
  private readonly joiner = new Joiner();
  private readonly homeward = new TrackBack();
  private readonly point = new Waypoint();
  private readonly leg = { latitude: 0, longitude: 0, distance: 0, bearing: 0 };
  /** The metres of the legs after this one, as far as the point `measured`. */
  private onward = 0;
  private measured = 0;
  /** The owner has gone back to a point whose circle the boat is still in. */
  private lingers = false;
  private turnEndsAt = Infinity;
  /** The change of destination that is being reported is this one's own doing. */
  private isSteering = false;

  constructor(navigator: Navigator, routes: Routes) {
    this.navigator = navigator;
    this.routes = routes;
    if (navigator.guidance.isOnLeg) this.reload();
    navigator.listen(this);
  }

  get active(): boolean {
    return this.slot !== NO_SLOT;
  }

  /** Of the route that is followed, or -1. */
  get slot(): number {
    return this.navigator.guidance.isOnLeg ? Math.max(NO_SLOT, this.values()[field.ROUTE_SLOT]) : NO_SLOT;
  }

  /** Of the point that is steered for. */
  get index(): number {
    const last = this.route.count - 1;
    return Math.max(0, this.finished ? last : Math.min(last, this.values()[field.ROUTE_POINT]));
  }

  /** The last point has been reached. Guidance stays on it until it is stopped. */
  get finished(): boolean {
    return this.values()[field.ROUTE_POINT] === FINISHED;
  }

  /** In metres along the route. NaN without a fix, and for a moment while its legs are measured. */
  get distanceToEnd(): number {
    return this.active && this.measured >= this.route.count - 1 ? this.navigator.guidance.distance + this.onward : NaN;
  }

  /** In seconds: guidance's own time to go, and the later legs at the present speed. */
  get timeToEnd(): number {
    const { guidance, here } = this.navigator;
    return here.isMoving() ? guidance.timeToGo + (this.distanceToEnd - guidance.distance) / here.speed : NaN;
  }

  /** Joins the nearest leg, or steers straight for the point `index`. False if it has no such point, or someone is overboard. */
  follow(slot: number, index?: number): boolean {
    if (!this.load(slot, index ?? 0)) return false;
    if (index === undefined) this.join();
    else this.steerDirect(index);
    return true;
  }

  /**
   * As `follow`, but it finds the nearest leg in the navigator's next few ticks, so that none takes long. Nothing is drawn
   * or sent on the data port until it has.
   */
  followSoon(slot: number): boolean {
    if (!this.load(slot, 0)) return false;
    this.steer(UNJOINED, false);
    if (this.isPlaced()) this.joiner.start(this.route, this.navigator.here);
    return true;
  }

  /** Straight for the next point, from here. False if there is none. */
  skip(): boolean {
    return this.active && this.index + 1 < this.route.count && this.steerDirect(this.index + 1);
  }

  /** Straight for the point before, from here. False if there is none. */
  back(): boolean {
    return this.active && this.index > 0 && this.steerDirect(this.index - 1);
  }

  /**
   * Makes a route of the track, from here to its start, and follows it. That takes a moment, in the navigator's ticks.
   * False if there is no track, or someone is overboard.
   */
  trackBack(): boolean {
    const { track, here, overboard } = this.navigator;
    if (track.count === 0 || overboard.count > 0) return false;
    this.homeward.start(track, here);
    return true;
  }

  /** @internal */
  onEvent(code: number): void {
    if (code === event.UPDATED && this.active) this.advance();
    else if (code === event.ROUTES_CHANGED && this.routes.changed === this.slot) this.reload();
    else if (code === event.DESTINATION_CHANGED && !this.isSteering) this.giveWay();
  }

  /** @internal */
  step(): boolean {
    if (this.navigator.receiver.now >= this.turnEndsAt) this.endTurnNotice();
    if (this.joiner.isWorking) {
      this.joinFurther();
      return true;
    }
    if (this.homeward.isWorking) {
      if (this.homeward.step(this.navigator.track)) this.followTrackBack();
      return true;
    }
    if (this.measured >= this.route.count - 1) return false;
    this.measureOnward();
    return true;
  }

  private values(): Int32Array {
    return this.navigator.settings.values;
  }

  /** Someone else has set the destination. If that is a leg of their own, it must not be taken for one of the route. */
  private giveWay(): void {
    this.homeward.cancel();
    this.joiner.stop();
    if (!this.active) return;
    this.values()[field.ROUTE_SLOT] = NO_SLOT;
    this.navigator.settings.save();
  }

  private advance(): void {
    const { guidance, here, alarms } = this.navigator;
    if (!this.isPlaced() || this.finished || this.joiner.isWorking) return;
    if (this.values()[field.ROUTE_POINT] === UNJOINED) return this.joiner.start(this.route, here);
    if (!guidance.arrived) this.lingers = false;
    // A leg too short to have a course cannot be passed abeam.
    const isThere = guidance.arrived || guidance.passed || isNaN(guidance.course);
    if (!isThere || this.lingers) return;
    if (this.index + 1 === this.route.count) {
      this.values()[field.ROUTE_POINT] = FINISHED;
      this.navigator.settings.save();
      return alarms.report(event.ARRIVED);
    }
    this.steer(this.index + 1, true);
    this.announceTurn();
  }

  private announceTurn(): void {
    this.turnEndsAt = this.navigator.receiver.now + TURN_NOTICE;
    this.navigator.alarms.report(event.TURN);
  }

  private endTurnNotice(): void {
    this.turnEndsAt = Infinity;
    this.navigator.alarms.acknowledge(event.TURN);
    this.navigator.alarms.report(event.UPDATED);
  }

  /** Makes a stored route the one that is followed, if it has the point `index`. */
  private load(slot: number, index: number): boolean {
    const { routes, navigator } = this;
    if (navigator.overboard.count > 0 || !(index >= 0 && index < routes.pointsIn(slot))) return false;
    if (!routes.get(routes.spare, slot)) return false;
    this.homeward.cancel();
    this.route.adopt(routes.spare.bytes, routes.spare.length);
    this.values()[field.ROUTE_SLOT] = slot;
    return true;
  }

  private isPlaced(): boolean {
    return this.navigator.here.current && this.navigator.here.settled;
  }

  private join(): void {
    if (!this.isPlaced()) return this.steer(UNJOINED, false);
    this.joiner.start(this.route, this.navigator.here);
    while (this.joiner.isWorking) this.joinFurther();
  }

  private joinFurther(): void {
    const { joiner } = this;
    const { guidance } = this.navigator;
    if (!joiner.advance(this.route)) return;
    const { index } = joiner;
    this.steer(index, joiner.isAlongside);
    // A boat that lies at the start is on the first leg already.
    if (index === 0 && this.route.count > 1 && (guidance.arrived || isNaN(guidance.course))) this.steer(1, true);
  }

  private steerDirect(index: number): boolean {
    this.steer(index, false);
    this.lingers = this.navigator.guidance.arrived;
    return true;
  }

  /** The line starts at the point before, or else here. */
  private steer(index: number, alongLeg: boolean): void {
    const { route, point, leg } = this;
    this.values()[field.ROUTE_POINT] = index;
    this.joiner.stop();
    this.lingers = false;
    this.restartMeasuring();
    route.get(point, this.index);
    if (alongLeg) route.getPlace(leg, index - 1);
    this.isSteering = true;
    this.navigator.steerLeg(point, alongLeg ? leg : undefined);
    this.isSteering = false;
  }

  /** The stored route may have changed. Guidance keeps to its point if that is still in it, and else joins afresh. */
  private reload(): void {
    const { navigator, route } = this;
    const before = this.values()[field.ROUTE_POINT];
    if (this.slot === NO_SLOT) return;
    if (!this.routes.get(route, this.slot) || route.count === 0) {
      navigator.stop();
      return navigator.alarms.report(event.DESTINATION_DELETED);
    }
    const index = before === UNJOINED ? UNJOINED : this.indexOfDestination(this.index);
    if (index === UNJOINED) {
      this.join();
      // An autopilot will turn now, though the change may have come over the data port.
      if (navigator.here.current) this.announceTurn();
      return;
    }
    const staysFinished = before === FINISHED && index === route.count - 1;
    this.values()[field.ROUTE_POINT] = staysFinished ? FINISHED : index;
    this.restartMeasuring();
    if (this.values()[field.ROUTE_POINT] !== before) navigator.settings.save();
  }

  /** A route may pass a place twice, so it is the match nearest to `near`. */
  private indexOfDestination(near: number): number {
    const { route, point } = this;
    const destination = this.navigator.guidance.destination;
    let best = UNJOINED;
    for (let index = 0; index < route.count; index++) {
      route.getPlace(point, index);
      if (!isSamePlace(point, destination)) continue;
      route.get(point, index);
      const isNearer = best === UNJOINED || Math.abs(index - near) < Math.abs(best - near);
      if (isNearer && isSameName(point.name, destination.name)) best = index;
    }
    return best;
  }

  private restartMeasuring(): void {
    this.measured = this.index;
    this.onward = 0;
    this.nextCourse = NaN;
  }

  private measureOnward(): void {
    const { route, point, leg } = this;
    for (let work = 0; work < MEASURING && this.measured < route.count - 1; this.measured++) {
      route.getPlace(point, this.measured);
      route.getPlace(leg, this.measured + 1);
      measureLeg(leg, point, leg);
      if (this.measured === this.index) this.nextCourse = leg.bearing;
      this.onward += leg.distance;
      work += leg.distance > LONG_LEG ? LONG_LEG_WORK : 1;
    }
  }

  private followTrackBack(): void {
    const { routes, navigator } = this;
    if (this.slot === TRACK_BACK_SLOT) navigator.stop();
    // The owner has named the last way home, and so means to keep it.
    if (routes.get(routes.spare, TRACK_BACK_SLOT) && !hasTrackBackName(routes.spare)) {
      const isKept = routes.find(routes.spare.name) !== TRACK_BACK_SLOT;
      if (!isKept) routes.put(routes.freeSlot(), routes.spare);
    }
    this.homeward.finish(routes.spare, this.point);
    if (!routes.put(TRACK_BACK_SLOT, routes.spare)) return navigator.alarms.report(event.STORAGE_FAILED);
    // Its first point is where the boat was last known to be.
    this.follow(TRACK_BACK_SLOT, navigator.here.current && routes.spare.count > 1 ? 1 : 0);
  }
}
