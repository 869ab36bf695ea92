/**
 * A second UART, at 4800 baud: steering goes out each second, and waypoints, routes and the track go in and out. It writes
 * one sentence at a time, only when the line has carried the last, so what it says is never older than that sentence.
 */
import type { TransmitRing } from "../../core/transmit-ring.js";
import { label } from "../display/label.js";
import { DESTINATION_CHANGED, UPDATED } from "../navigator/event.js";
import type { Navigator } from "../navigator/navigator.js";
import { isSamePlace } from "../navigator/places.js";
import * as preference from "../navigator/preference.js";
import type { RouteFollower } from "../navigator/routes/follower.js";
import { Waypoint } from "../navigator/waypoints.js";
import { Intake } from "./intake.js";
import { LineReader } from "./line-reader.js";
import { Listing, NOTHING, ROUTES, TRACK, WAYPOINTS } from "./listing.js";
import { Phrases } from "./phrases.js";
import { DONE } from "./protocol.js";
import { Responder } from "./responder.js";
import { Sentence } from "./sentence.js";
import { isFresh, STEERING } from "./steering.js";

export const DATA_PORT_BAUD = 4800;

/** In milliseconds: of a byte, with a little to spare; and by which a sentence is written before the line is free. */
const BYTE_TIME = 10200 / DATA_PORT_BAUD;
const LEAD = 100;
/** A round of steering starts with a new fix, but no sooner than the first after the last. Without one, it takes the second. */
const SHORTEST_ROUND = 800;
const BLIND_ROUND = 1000;

const OWN = label("PJGP");
const WPL = label("WPL");
const RTE = label("RTE");
const TALKER = 2;

export class DataPort {
  /** Bytes for the port. Drain it after each of the navigator's ticks. */
  readonly output: TransmitRing;
  /** The WPL and RTE sentences that were taken, and those that were whole and could not be. */
  accepted = 0;
  refused = 0;
  /** Those that the adapter has told of by `drop`. */
  droppedBytes = 0;
  private readonly navigator: Navigator;
  private readonly follower: RouteFollower;
  private readonly sentence = new Sentence();
  private readonly phrases = new Phrases();
  private readonly line = new LineReader();
  private readonly intake: Intake;
  private readonly responder: Responder;
  private readonly listing: Listing;
  /** Where the present leg starts. Its name is empty unless that is a point of a route. */
  private readonly origin = new Waypoint();
  /** The phrases have the names of the present leg. */
  private isLegNamed = false;
  /** The steering sentences that are owed, as bits, and the one that was sent last. */
  private owed = 0;
  private last = STEERING.length - 1;
  private roundAt = -SHORTEST_ROUND;
  /** When the fix that began the last round was made. */
  private fixedAt = NaN;
  private freeAt = 0;
  /** Steering and data take turns, so that a transfer never leaves an autopilot blind. */
  private steeredLast = false;

  constructor(navigator: Navigator, follower: RouteFollower) {
    this.navigator = navigator;
    this.follower = follower;
    this.output = this.sentence.output;
    this.intake = new Intake(navigator, follower.routes);
    this.responder = new Responder(navigator, follower.routes, this.intake);
    this.listing = new Listing(navigator, follower.routes);
    navigator.listen(this);
  }

  /** Lines that were cut, too long, or had a wrong checksum or none. */
  get rejected(): number {
    return this.line.rejected;
  }

  /** Whether `sendWaypoints`, `sendRoutes` or `sendTrack` is still at work. */
  get isSending(): boolean {
    return this.listing.kind !== NOTHING;
  }

  /** Bytes from the port. */
  push(bytes: Uint8Array, length: number = bytes.length): void {
    for (let i = 0; i < length; i++) if (this.line.take(bytes[i])) this.takeSentence();
  }

  /** So many bytes came that the adapter could not keep up with. */
  drop(count: number): void {
    this.droppedBytes += count;
    this.line.abandon();
  }

  /** As WPL. */
  sendWaypoints(): void {
    this.listing.start(WAYPOINTS);
  }

  /** Each as WPL for its points, and then RTE. */
  sendRoutes(): void {
    this.listing.start(ROUTES);
  }

  sendTrack(): void {
    this.listing.start(TRACK);
  }

  /** @internal */
  onEvent(code: number): void {
    const { here, receiver } = this.navigator;
    if (code === DESTINATION_CHANGED) this.isLegNamed = false;
    const isNew = code === UPDATED && here.fixedAt !== this.fixedAt;
    if (isNew && receiver.now - this.roundAt >= SHORTEST_ROUND) this.startRound();
  }

  /** @internal */
  step(): boolean {
    const now = this.navigator.receiver.now;
    if (now < this.freeAt - LEAD || this.output.size > 0) return false;
    if (now - this.roundAt >= BLIND_ROUND && !isFresh(this.navigator)) this.startRound();
    const hasData = this.responder.owesReply() || this.isSending;
    if (!hasData && this.owed === 0) return false;
    this.steeredLast = this.owed !== 0 && !(hasData && this.steeredLast);
    if (this.steeredLast) this.writeSteering();
    else if (this.responder.owesReply()) this.responder.write(this.sentence);
    else if (!this.listing.write(this.sentence)) return false;
    this.sentence.send();
    this.freeAt = Math.max(now, this.freeAt) + BYTE_TIME * this.output.size;
    // One sentence is light work, so the tick may go on to more.
    return false;
  }

  private startRound(): void {
    this.roundAt = this.navigator.receiver.now;
    this.fixedAt = this.navigator.here.fixedAt;
    // Where a round was not finished, the next goes on from there, so that no sentence is starved.
    if (this.owed === 0) this.last = STEERING.length - 1;
    this.owed = this.navigator.settings.get(preference.sentences);
  }

  private writeSteering(): void {
    do this.last = (this.last + 1) % STEERING.length;
    while (!(this.owed & (1 << this.last)));
    this.owed &= ~(1 << this.last);
    if (!this.isLegNamed) this.nameLeg();
    const { address, write } = STEERING[this.last];
    write(this.sentence.begin(address), this.navigator, this.phrases);
  }

  private nameLeg(): void {
    const { follower, origin } = this;
    const { guidance } = this.navigator;
    const hasPointBefore = follower.active && follower.index > 0;
    if (hasPointBefore) follower.route.get(origin, follower.index - 1);
    if (!hasPointBefore || !isSamePlace(origin, guidance.origin)) origin.name.fill(0);
    this.phrases.nameLeg(origin.name, guidance.destination.name);
    this.isLegNamed = true;
  }

  private takeSentence(): void {
    const { line, intake } = this;
    if (line.is(OWN, 0)) this.responder.take(line);
    else if (line.is(WPL, TALKER)) this.count(intake.takeWpl(line));
    else if (line.is(RTE, TALKER)) this.count(intake.takeRte(line));
  }

  private count(reply: number): void {
    if (reply === DONE) this.accepted++;
    else this.refused++;
  }
}
