/** The line to the destination as a road, seen from the boat. Steer towards its middle, until it runs straight ahead. */
import {
  CENTRE,
  constant,
  drawFiguresRoundDial,
  figure,
  key,
  mix,
  PLAIN,
  preference,
  turnBetween,
  words,
} from "../../api.js";
import type { Handheld, Label, Page, Screen } from "../../api.js";
import { drawBlind } from "../navigate.js";
import { offerSteering, toEnd } from "./route-page.js";
import { routeParts } from "./route-parts.js";

const FIGURES = constant([
  figure.crossTrack,
  figure.distance,
  figure.bearing,
  figure.course,
  figure.speed,
  toEnd,
  figure.timeToGo,
  figure.closingSpeed,
]);
const ESSENTIAL = 4;
/** The metres from the middle of the road to its edge, unless the off-course alarm has a limit. */
const HALF_WIDTH = 100;
/** So many degrees off the line's course put the far end of the road at the edge of the picture. */
const FIELD = 60;
/** At the boat and at the horizon, the road's edges are these parts of the picture's half width from its middle. */
const NEAR = 0.7;
const FAR = 0.08;
const HORIZON = 0.2;
/** The road's middle stays in the picture however far off the boat is. */
const FARTHEST = 1.3;
const BOAT = 4;
const DASHED = 3;
/** The arrangement. `drawBlind` has another. */
const SEEING = 2;

function within(limit: number, value: number): number {
  return Math.max(-limit, Math.min(limit, value)) || 0;
}

class HighwayPage implements Page {
  readonly title: Label = words.highway;
  readonly arrows = false;
  private readonly handheld: Handheld;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
    handheld.part(routeParts);
  }

  press(code: number): void {
    if (code === key.ENTER) offerSteering(this.handheld);
  }

  draw(screen: Screen): void {
    const handheld = this.handheld;
    const guidance = handheld.navigator.guidance;
    if (!handheld.hasFix()) return drawBlind(handheld);
    screen.layout(SEEING);
    handheld.dial.place();
    this.drawRoad(screen);
    const y = screen.take(screen.row);
    if (screen.differs(0)) {
      if (guidance.active) handheld.format.name(guidance.destination.name);
      else screen.text.label(words.noDestination);
      screen.cell(screen.rest.x, y, screen.rest.width, screen.row, CENTRE + PLAIN);
    }
    drawFiguresRoundDial(handheld, FIGURES, ESSENTIAL);
  }

  private drawRoad(screen: Screen): void {
    const { dial, navigator, settings } = this.handheld;
    const { guidance, here } = navigator;
    const { x, y, radius } = dial;
    const frame = screen.frame;
    const halfWidth = settings.get(preference.offCourse) || HALF_WIDTH;
    // A boat to the right of the line sees the road to its left.
    const nearX = Math.floor(x - NEAR * radius * within(FARTHEST, guidance.crossTrack / halfWidth) + 0.5);
    const turn = turnBetween(here.course, isNaN(guidance.course) ? guidance.bearing : guidance.courseHere);
    const farX = Math.floor(x + radius * within(1 - FAR, turn / FIELD) + 0.5);
    if (!dial.open(guidance.active ? mix(nearX, farX) : 1)) return;
    const top = y - Math.floor((1 - HORIZON) * radius);
    const bottom = y + radius;
    frame.line(x - radius, top, x + radius, top);
    if (guidance.active) {
      for (let side = -1; side <= 1; side += 2)
        frame.line(nearX + side * NEAR * radius, bottom, farX + side * FAR * radius, top);
      frame.flipLine(nearX, bottom, farX, top + 1, DASHED);
      frame.fill(farX - 1, top - 3, 3, 3, true);
    }
    const boat = BOAT * screen.unit;
    for (let row = 0; row < 2 * boat; row++) frame.fill(x - (row >> 1), bottom + 1 - 2 * boat + row, row | 1, 1, true);
  }
}

export function highwayPage(handheld: Handheld): Page {
  return new HighwayPage(handheld);
}
