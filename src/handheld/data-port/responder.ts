/** The device's side of protocol.ts. A request is carried out when it comes, and its reply is written when the line is free. */
import type { Navigator } from "../navigator/navigator.js";
import { PER_DEGREE, toStored } from "../navigator/places.js";
import type { Routes } from "../navigator/routes/routes.js";
import { NO_SLOT, type Waypoint } from "../navigator/waypoints.js";
import type { Intake } from "./intake.js";
import type { LineReader } from "./line-reader.js";
import { OWN_START, writeTrackPoint } from "./listing.js";
import * as protocol from "./protocol.js";
import type { Sentence } from "./sentence.js";

const NO_REPLY = 0;
const LARGEST_SEQUENCE = 999;

function writePlace(sentence: Sentence, point: Waypoint): Sentence {
  return sentence.number(toStored(point.latitude)).number(toStored(point.longitude));
}

export class Responder {
  private readonly navigator: Navigator;
  private readonly routes: Routes;
  private readonly intake: Intake;
  /** The reply that is owed: a reply's letter, or that of the request for data. A new request takes its place. */
  private reply = NO_REPLY;
  private sequence = 0;
  /** The slot or index that was asked for, and a second number: a route's point, or the end of a batch. */
  private first = 0;
  private second = 0;
  /** The track's `changes` when a batch was asked for. */
  private trackChanges = 0;

  constructor(navigator: Navigator, routes: Routes, intake: Intake) {
    this.navigator = navigator;
    this.routes = routes;
    this.intake = intake;
  }

  owesReply(): boolean {
    return this.reply !== NO_REPLY;
  }

  /** The fields after $PJGP. */
  take(line: LineReader): void {
    const sequence = line.number();
    const reply = sequence >= 0 && sequence <= LARGEST_SEQUENCE ? this.obey(line.letter(), line) : NO_REPLY;
    if (reply === NO_REPLY) return;
    this.sequence = sequence;
    this.reply = reply;
  }

  write(sentence: Sentence): void {
    const reply = this.reply;
    this.reply = NO_REPLY;
    sentence.begin(OWN_START).number(this.sequence);
    if (reply === protocol.ASK_SUMMARY) this.writeSummary(sentence);
    else if (reply === protocol.ASK_WAYPOINT) this.writeWaypoint(sentence);
    else if (reply === protocol.ASK_ROUTE) this.writeRoute(sentence);
    else if (reply === protocol.ASK_POINT) this.writePoint(sentence);
    else if (reply === protocol.ASK_TRACK) this.writeTrack(sentence);
    else sentence.letter(reply);
  }

  private obey(request: number, line: LineReader): number {
    switch (request) {
      case protocol.ASK_SUMMARY:
      case protocol.ASK_WAYPOINT:
      case protocol.ASK_ROUTE:
      case protocol.ASK_POINT:
      case protocol.ASK_TRACK:
        this.first = Math.floor(Math.max(0, line.number())) || 0;
        this.second = request === protocol.ASK_TRACK ? this.first + protocol.TRACK_BATCH : Math.floor(line.number());
        this.trackChanges = this.navigator.track.changes;
        return request;
      case protocol.WAYPOINT:
        // The slot is the device's to choose.
        line.number();
        this.readPoint(line, true);
        return this.intake.storeWaypoint();
      case protocol.ROUTE:
        line.number();
        line.number();
        this.intake.beginRoute();
        line.name(this.intake.route.name);
        return protocol.DONE;
      case protocol.POINT:
        return this.takePoint(line);
      case protocol.COMMIT_ROUTE:
        return line.number() === this.intake.route.count ? this.intake.storeRoute() : protocol.REFUSED;
      default:
        return NO_REPLY;
    }
  }

  private readPoint(line: LineReader, hasAltitude: boolean): void {
    const point = this.intake.point;
    point.latitude = line.number() / PER_DEGREE;
    point.longitude = line.number() / PER_DEGREE;
    point.altitude = hasAltitude ? line.number() : NaN;
    line.name(point.name);
  }

  /** The last point may come again, if its reply was lost. */
  private takePoint(line: LineReader): number {
    const { route, point } = this.intake;
    const index = line.number();
    this.readPoint(line, false);
    if (index === route.count - 1) route.remove(index);
    return index === route.count && route.insert(point) ? protocol.DONE : protocol.REFUSED;
  }

  private writeSummary(sentence: Sentence): void {
    const { waypoints, track } = this.navigator;
    const routes = this.routes;
    sentence.letter(protocol.SUMMARY).number(waypoints.count).number(waypoints.capacity);
    sentence.number(routes.count).number(routes.freeCount()).number(track.count);
  }

  private writeWaypoint(sentence: Sentence): void {
    const { waypoints, spare } = this.navigator;
    const slot = waypoints.next(this.first - 1);
    if (slot === NO_SLOT) return void sentence.letter(protocol.END);
    waypoints.get(spare, slot);
    writePlace(sentence.letter(protocol.WAYPOINT).number(slot), spare).number(spare.altitude).name(spare.name);
  }

  private writeRoute(sentence: Sentence): void {
    const spare = this.navigator.spare;
    const slot = this.routes.next(this.first - 1);
    if (slot === NO_SLOT) return void sentence.letter(protocol.END);
    this.routes.getName(spare.name, slot);
    sentence.letter(protocol.ROUTE).number(slot).number(this.routes.pointsIn(slot)).name(spare.name);
  }

  private writePoint(sentence: Sentence): void {
    const { routes, second: index } = this;
    const spare = this.navigator.spare;
    const isThere = routes.get(routes.spare, this.first) && index >= 0 && index < routes.spare.count;
    if (!isThere) return void sentence.letter(protocol.END);
    routes.spare.get(spare, index);
    writePlace(sentence.letter(protocol.POINT).number(index), spare).name(spare.name);
  }

  private writeTrack(sentence: Sentence): void {
    const { changes, count } = this.navigator.track;
    // The points have moved to other indices, so the rest of the batch would not follow on.
    if (changes !== this.trackChanges) return void sentence.letter(protocol.REFUSED);
    if (this.first >= count) return void sentence.letter(protocol.END).number(count);
    writeTrackPoint(sentence, this.navigator, this.first);
    this.first++;
    if (this.first < this.second) this.reply = protocol.ASK_TRACK;
  }
}
