/** The route that is being followed. The page is in the cycle only while there is one. */
import { action, constant, drawFigures, figure, key, label, menu, roomForFigures, words } from "../../api.js";
import type { Figure, Handheld, Label, Page, Screen } from "../../api.js";
import { askToStop } from "../navigate.js";
import { followerOf } from "./route-parts.js";

/** Without a route, the end is the destination. */
export const toEnd: Figure = figure.ofDistance(words.toEnd, (handheld) =>
  followerOf(handheld).active ? followerOf(handheld).distanceToEnd : handheld.navigator.guidance.distance,
);

const FIGURES = constant([
  toEnd,
  figure.ofDuration(words.timeToEnd, (handheld) => followerOf(handheld).timeToEnd),
  figure.distance,
  figure.ofBearing(words.nextCourse, (handheld) => followerOf(handheld).nextCourse),
  figure.bearing,
  figure.timeToGo,
  figure.speed,
  figure.crossTrack,
]);
const ESSENTIAL = 4;
const SLASH = label("/");

function skip(handheld: Handheld): void {
  followerOf(handheld).skip();
  handheld.close();
}

function goBack(handheld: Handheld): void {
  followerOf(handheld).back();
  handheld.close();
}

function stop(handheld: Handheld): void {
  handheld.close();
  askToStop(handheld);
}

/** It starts on the row that changes nothing. */
const STEERING = menu(words.route, [
  action(words.done, { run: (handheld) => handheld.close() }),
  action(words.skipPoint, { run: skip }),
  action(words.previousPoint, { run: goBack }),
  action(words.stopRoute, { run: stop }),
]);

/** What enter does on a page that shows the way. */
export function offerSteering(handheld: Handheld): void {
  if (followerOf(handheld).active) handheld.openList(STEERING);
  else askToStop(handheld);
}

/** Takes a line from the top of the screen, for a point's name and its place among so many. */
export function drawPointLine(handheld: Handheld, name: Uint8Array, index: number, count: number): void {
  const screen = handheld.screen;
  const y = screen.take(screen.row);
  if (!screen.differs(index, 2)) return;
  const split = handheld.format.name(name).length;
  screen.text.number(index + 1).label(SLASH);
  screen.text.number(count);
  screen.pair(split, 0, y, screen.width, screen.row);
}

class RoutePage implements Page {
  readonly title: Label = words.route;
  readonly arrows = false;
  private readonly handheld: Handheld;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  isHidden(): boolean {
    return !followerOf(this.handheld).active;
  }

  press(code: number): void {
    if (code === key.ENTER) offerSteering(this.handheld);
  }

  draw(screen: Screen): void {
    const handheld = this.handheld;
    const follower = followerOf(handheld);
    drawPointLine(handheld, handheld.navigator.guidance.destination.name, follower.index, follower.route.count);
    drawFigures(handheld, FIGURES, 0, Math.min(FIGURES.length, Math.max(ESSENTIAL, roomForFigures(screen))));
  }
}

export function routePage(handheld: Handheld): Page {
  return new RoutePage(handheld);
}
