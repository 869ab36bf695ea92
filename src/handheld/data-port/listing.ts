/** Sends what is stored to whatever is listening, a sentence at a time and unacknowledged. */
import * as Char from "../../core/characters.js";
import { label } from "../display/label.js";
import type { Navigator } from "../navigator/navigator.js";
import { toStored } from "../navigator/places.js";
import { Route } from "../navigator/routes/route.js";
import type { Routes } from "../navigator/routes/routes.js";
import { NO_SLOT } from "../navigator/waypoints.js";
import { escapedLength } from "./fields.js";
import { TRACK_POINT } from "./protocol.js";
import { ENDING, LONGEST_SENTENCE, type Sentence } from "./sentence.js";

/** What is being sent. */
export const NOTHING = 0;
export const WAYPOINTS = 1;
export const ROUTES = 2;
export const TRACK = 3;

export const OWN_START = label("PJGP");
const WPL = label("GPWPL");
const RTE = label("GPRTE");
/** The letters of an RTE up to its name: the start, two numbers of two digits, the kind, and their commas. */
const RTE_HEAD = 15;
/** Decimals of a minute, which keep all that is stored but the last centimetre. */
const DECIMALS = 5;

/** Adds the fields of a point of the track, after the sequence number. */
export function writeTrackPoint(sentence: Sentence, navigator: Navigator, index: number): void {
  const { track, spare } = navigator;
  const starts = track.get(spare, index);
  const seconds = track.timeOf(index) / 1000;
  sentence.letter(TRACK_POINT).number(index).number(toStored(spare.latitude)).number(toStored(spare.longitude));
  sentence
    .number(Math.floor(seconds / 86400))
    .number(seconds % 86400)
    .number(Number(starts));
}

export class Listing {
  kind: number = NOTHING;
  private readonly navigator: Navigator;
  private readonly routes: Routes;
  private readonly route = new Route();
  /** The slot or the index that was sent last. */
  private item = NO_SLOT;
  /** Of a route: its points that have gone as WPL, and in RTE; and the RTE sentences that have gone. */
  private placed = 0;
  private named = 0;
  private sentences = 0;
  /** Of the track: its `changes` when the last point was sent, and the time of that point. */
  private trackChanges = 0;
  private pointTime = NaN;

  constructor(navigator: Navigator, routes: Routes) {
    this.navigator = navigator;
    this.routes = routes;
  }

  start(kind: number): void {
    this.kind = kind;
    this.item = NO_SLOT;
    this.route.count = 0;
  }

  /** Writes the next sentence. At the end there is none, and it says so. */
  write(sentence: Sentence): boolean {
    let wrote = false;
    if (this.kind === WAYPOINTS) wrote = this.writeWaypoint(sentence);
    else if (this.kind === ROUTES) wrote = this.writeRoute(sentence);
    else if (this.kind === TRACK) wrote = this.writeTrack(sentence);
    if (!wrote) this.kind = NOTHING;
    return wrote;
  }

  private writeWaypoint(sentence: Sentence): boolean {
    const { waypoints, spare } = this.navigator;
    this.item = waypoints.next(this.item);
    if (this.item === NO_SLOT) return false;
    waypoints.get(spare, this.item);
    sentence.begin(WPL).place(spare.latitude, spare.longitude, DECIMALS).name(spare.name);
    return true;
  }

  private writeTrack(sentence: Sentence): boolean {
    const { track } = this.navigator;
    if (this.item !== NO_SLOT && track.changes !== this.trackChanges) this.findLastSent();
    this.item++;
    if (this.item >= track.count) return false;
    this.trackChanges = track.changes;
    this.pointTime = track.timeOf(this.item);
    writeTrackPoint(sentence.begin(OWN_START).empty(), this.navigator, this.item);
    return true;
  }

  /** A track that wraps or thins moves its points to lower indices. The last that was sent is known by its time. */
  private findLastSent(): void {
    const { track } = this.navigator;
    let low = 0;
    let high = Math.min(this.item, track.count - 1);
    while (low <= high) {
      const middle = (low + high) >> 1;
      if (track.timeOf(middle) <= this.pointTime) low = middle + 1;
      else high = middle - 1;
    }
    this.item = high;
  }

  /** Each route's points go first, so that its RTE can name them. */
  private writeRoute(sentence: Sentence): boolean {
    const { route, routes } = this;
    const spare = this.navigator.spare;
    while (route.count === 0 || this.named === route.count) {
      this.item = routes.next(this.item);
      if (this.item === NO_SLOT) return false;
      routes.get(route, this.item);
      this.placed = 0;
      this.named = 0;
      this.sentences = 0;
    }
    if (this.placed < route.count) {
      route.get(spare, this.placed);
      this.placed++;
      sentence.begin(WPL).place(spare.latitude, spare.longitude, DECIMALS).name(spare.name);
      return true;
    }
    let total = this.sentences;
    for (let first = this.named; first < route.count; first = this.endOfSentence(first)) total++;
    const end = this.endOfSentence(this.named);
    this.sentences++;
    sentence.begin(RTE).number(total).number(this.sentences).letter(Char.c).name(route.name);
    for (; this.named < end; this.named++) {
      route.get(spare, this.named);
      sentence.name(spare.name);
    }
    return true;
  }

  /** The first point that does not fit in an RTE that starts with this one. One always fits. */
  private endOfSentence(first: number): number {
    const { route } = this;
    const spare = this.navigator.spare;
    let length = RTE_HEAD + escapedLength(route.name) + ENDING;
    for (let index = first; index < route.count; index++) {
      route.get(spare, index);
      length += 1 + escapedLength(spare.name);
      if (length > LONGEST_SENTENCE && index > first) return index;
    }
    return route.count;
  }
}
