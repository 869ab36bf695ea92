/** The anchor watch: its circle with the boat's swing, and its menus. The page is in the cycle only while it is armed. */
import { action, constant, drawFiguresRoundDial, figure, key, legForm, lengthForm, menu, mix } from "../api.js";
import { preference, words, writeRadius } from "../api.js";
import type { Handheld, Label, Page, Row, Screen } from "../api.js";

const FIGURES = constant([
  figure.ofDistance(words.distance, ({ navigator }) => navigator.anchor.distance),
  figure.ofBearing(words.bearing, ({ navigator }) => navigator.anchor.bearing),
  figure.ofDistance(words.swing, ({ navigator }) => navigator.anchor.swing),
  figure.ofDistance(words.radius, ({ navigator }) => navigator.anchor.radius),
  figure.accuracy,
  figure.time,
]);
const ESSENTIAL = 4;
/** The circle takes this much of the dial, so that a boat outside it can be shown. */
const CIRCLE = 0.8;
const BOAT = 2;
/** A bearing and a distance travel through a question as one number, in which whole degrees count for this many metres. */
const PER_DEGREE = 100000;

function radiusOf({ navigator, settings }: Handheld): number {
  return navigator.anchor.armed ? navigator.anchor.radius : settings.get(preference.anchorRadius);
}

function drop(handheld: Handheld, leg: number): void {
  const dropped = handheld.navigator.anchor.drop(radiusOf(handheld), Math.floor(leg / PER_DEGREE), leg % PER_DEGREE);
  if (dropped) handheld.turnTo(anchorPage);
  else handheld.notify(words.noFixToMark);
}

function resize(handheld: Handheld, metres: number): void {
  handheld.settings.set(preference.anchorRadius, metres);
  handheld.navigator.anchor.resize(metres);
}

const RADIUS_FORM = lengthForm(words.radius, {
  offer: radiusOf,
  accept(handheld, length) {
    const metres = Math.floor(length + 0.5);
    if (metres < preference.anchorRadius.least) return words.outOfRange;
    if (handheld.navigator.anchor.armed) handheld.ask(words.askResizeAnchor, resize, metres);
    else resize(handheld, metres);
    return undefined;
  },
});

const LEG_FORM = legForm(words.fromHere, {
  short: true,
  accept(handheld, { bearing, distance }) {
    const leg = PER_DEGREE * Math.floor(bearing + 0.5) + distance;
    if (!handheld.hasFix()) return words.needsFix;
    if (handheld.navigator.anchor.armed) handheld.ask(words.askMoveAnchor, drop, leg);
    else drop(handheld, leg);
    return undefined;
  },
});

const RADIUS = action(words.radius, {
  value: radiusOf,
  write: writeRadius,
  run: (handheld) => handheld.edit(RADIUS_FORM),
});
const BY_BEARING = action(words.byBearing, { run: (handheld) => handheld.edit(LEG_FORM) });

const ARMING = menu(words.anchor, [action(words.dropHere, { run: drop }), BY_BEARING, RADIUS]);

const ARMED = menu(words.anchor, [
  RADIUS,
  action(words.moveHere, { confirm: words.askMoveAnchor, run: drop }),
  BY_BEARING,
  action(words.switchOff, {
    confirm: words.askDisarm,
    run(handheld) {
      handheld.navigator.anchor.disarm();
      handheld.closeAll();
    },
  }),
]);

/** For Set-up. */
export const anchorRow: Row = action(words.anchor, {
  value: ({ navigator }) => navigator.anchor.radius,
  write: writeRadius,
  run(handheld) {
    if (!handheld.turnTo(anchorPage)) handheld.openList(ARMING);
  },
});

class AnchorPage implements Page {
  readonly title: Label = words.anchor;
  readonly arrows = false;
  private readonly handheld: Handheld;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  isHidden(): boolean {
    return !this.handheld.navigator.anchor.armed;
  }

  press(code: number): void {
    if (code === key.ENTER) this.handheld.openList(ARMED);
  }

  draw(screen: Screen): void {
    this.handheld.dial.place();
    this.drawCircle(screen);
    drawFiguresRoundDial(this.handheld, FIGURES, ESSENTIAL);
  }

  /** North is up, and the anchor is in the middle. */
  private drawCircle(screen: Screen): void {
    const { dial, navigator } = this.handheld;
    const anchor = navigator.anchor;
    const frame = screen.frame;
    const circle = Math.floor(CIRCLE * dial.radius);
    const isPlaced = !isNaN(anchor.distance);
    dial.point(anchor.bearing + 180, Math.min(dial.radius - BOAT, (circle * anchor.distance) / anchor.radius));
    const { x, y, pointX, pointY } = dial;
    if (!dial.open(mix(mix(anchor.swingChanges, pointX), pointY))) return;
    frame.circle(x, y, circle);
    screen.text.label(words.compassPoints);
    screen.tag(x, Math.max(y - dial.radius + 4, y - circle), false);
    frame.line(x - BOAT, y, x + BOAT, y);
    frame.line(x, y - BOAT, x, y + BOAT);
    for (let i = 0; i < anchor.swingCount; i++)
      frame.dot(Math.floor(x + circle * anchor.swingEast(i)), Math.floor(y - circle * anchor.swingNorth(i)));
    if (!isPlaced) return;
    frame.line(x, y, pointX, pointY);
    frame.fill(pointX - BOAT, pointY - BOAT, 2 * BOAT + 1, 2 * BOAT + 1, true);
  }
}

export function anchorPage(handheld: Handheld): Page {
  return new AnchorPage(handheld);
}
