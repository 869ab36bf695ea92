/** The page with the coordinates. */
import { CENTRE, constant, drawAbsence, drawFigures, figure, PLAIN, roomForFigures, words } from "../api.js";
import type { Figure, Handheld, Label, Page, Screen } from "../api.js";

const OTHERS = constant([figure.accuracy, figure.speed, figure.course, figure.time, figure.satellitesUsed]);
const OVER_SEA = constant([figure.altitude].concat(OTHERS));
const OVER_ELLIPSOID = constant([figure.ellipsoidHeight].concat(OTHERS));

/** The arrangements. */
const NEVER_FIXED = 1;
const LOST = 2;
const WITH_ALTITUDE = 3;
const WITH_HEIGHT = 4;

class PositionPage implements Page {
  readonly title: Label = words.position;
  private readonly handheld: Handheld;
  /** Of a line of coordinates, or NaN until it has been measured. */
  private lineHeight = NaN;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  appear(): void {
    this.lineHeight = NaN;
  }

  draw(screen: Screen): void {
    const handheld = this.handheld;
    const { rest, row } = screen;
    const fix = handheld.receiver.fix;
    if (!handheld.hasFix()) return this.drawLastKnown(screen);
    // Most Trimbles know no sea level.
    const overEllipsoid = isNaN(fix.altitude) && !isNaN(fix.height);
    const figures = overEllipsoid ? OVER_ELLIPSOID : OVER_SEA;
    screen.layout(overEllipsoid ? WITH_HEIGHT : WITH_ALTITUDE);
    if (isNaN(this.lineHeight)) this.measure(screen);
    this.drawCoordinates(screen, this.lineHeight, CENTRE);
    const y = screen.takeBottom(row);
    const room = roomForFigures(screen);
    if (room > 1) drawFigures(handheld, figures, 0, Math.min(room, figures.length));
    else this.drawHeight(screen, figures[0]);
    if (screen.isBehind() || !screen.differs(0)) return;
    handheld.format.datumName();
    screen.cell(0, y, rest.width, row, CENTRE + PLAIN);
  }

  /** Both lines are as large as the longer can be. */
  private measure(screen: Screen): void {
    const { format, navigator } = this.handheld;
    this.lineHeight = (screen.rest.height - 2 * screen.row) >> 1;
    format.locate(navigator.here);
    for (let line = 0; line < 2; line++) {
      format.coordinate(line);
      this.lineHeight = screen.heightToFit(screen.width, this.lineHeight);
    }
  }

  private drawCoordinates(screen: Screen, height: number, style: number): void {
    const { format, navigator } = this.handheld;
    format.locate(navigator.here, navigator.here.height);
    for (let line = 0; line < 2; line++) {
      format.coordinate(line);
      screen.strip(height, style);
    }
  }

  /** The height and the accuracy, on one line. */
  private drawHeight(screen: Screen, height: Figure): void {
    const handheld = this.handheld;
    const { text, rest } = screen;
    const error = figure.accuracy.value(handheld);
    text.label(height.name, text.countOf(height.name) - 1).space();
    height.write(handheld, height.value(handheld));
    const split = text.length;
    if (!isNaN(error)) figure.accuracy.write(handheld, error);
    screen.pair(split, 0, rest.y, rest.width, rest.height);
  }

  private drawLastKnown(screen: Screen): void {
    const handheld = this.handheld;
    const here = handheld.navigator.here;
    const isKnown = !isNaN(here.latitude);
    screen.layout(isKnown ? LOST : NEVER_FIXED);
    const line = drawAbsence(handheld, isKnown ? 3 : 0);
    if (!isKnown) return;
    screen.text.label(words.lastFix);
    handheld.format.duration((handheld.receiver.now - here.fixedAt) / 1000).afterBlank(words.lastFix);
    screen.strip(line, CENTRE + PLAIN);
    this.drawCoordinates(screen, line, CENTRE + PLAIN);
  }
}

export function positionPage(handheld: Handheld): Page {
  return new PositionPage(handheld);
}
