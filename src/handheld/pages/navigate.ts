/** The compass, which turns with the course, and the way to the destination. */
import { CENTRE, constant, drawAbsence, drawCompass, drawFigureLine, drawFiguresRoundDial, figure } from "../api.js";
import { key, PLAIN, roomForFigures, words } from "../api.js";
import type { Handheld, Label, Page, Screen } from "../api.js";
import { askToEndOverboard } from "./overboard.js";

const STEERING = constant([
  figure.distance,
  figure.bearing,
  figure.speed,
  figure.course,
  figure.crossTrack,
  figure.timeToGo,
  figure.closingSpeed,
  figure.arrivalTime,
]);
const ESSENTIAL = 6;
/** On the smallest screens these get a line each, as far as there is room. */
const LINES = constant([figure.bearing, figure.crossTrack, figure.timeToGo]);
const IDLE = constant([figure.course, figure.speed, figure.tripDistance, figure.time]);

/** The arrangements. */
const BLIND = 1;
const ROAMING = 2;
const GUIDING = 3;

function stop(handheld: Handheld): void {
  handheld.navigator.stop();
}

/** What enter does on a page that shows the way. */
export function askToStop(handheld: Handheld): void {
  if (handheld.navigator.overboard.count > 0) askToEndOverboard(handheld);
  else if (handheld.navigator.guidance.active) handheld.ask(words.askStop, stop);
}

/** What such a page shows without a fix. */
export function drawBlind(handheld: Handheld): void {
  const { screen, format, navigator } = handheld;
  screen.layout(BLIND);
  const line = drawAbsence(handheld, 1);
  if (navigator.guidance.active) {
    screen.text.label(words.steeringTo);
    format.name(navigator.guidance.destination.name).afterBlank(words.steeringTo);
  }
  screen.strip(line, CENTRE + PLAIN);
}

class NavigatePage implements Page {
  readonly title: Label = words.navigate;
  readonly arrows = false;
  private readonly handheld: Handheld;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  press(code: number): void {
    if (code === key.ENTER) askToStop(this.handheld);
  }

  draw(screen: Screen): void {
    const handheld = this.handheld;
    const { guidance } = handheld.navigator;
    if (!handheld.hasFix()) return drawBlind(handheld);
    screen.layout(guidance.active ? GUIDING : ROAMING);
    handheld.dial.place();
    drawCompass(handheld, guidance.bearing);
    const y = screen.take(screen.row);
    if (screen.differs(0)) {
      if (guidance.active) handheld.format.name(guidance.destination.name);
      else screen.text.label(words.noDestination);
      screen.cell(screen.rest.x, y, screen.rest.width, screen.row, CENTRE + PLAIN);
    }
    if (!guidance.active) drawFiguresRoundDial(handheld, IDLE, 3);
    else if (handheld.dial.below > 0 || roomForFigures(screen) >= ESSENTIAL)
      drawFiguresRoundDial(handheld, STEERING, ESSENTIAL);
    else this.drawCramped(screen);
  }

  /** The distance, the lines, and then speed and course side by side. */
  private drawCramped(screen: Screen): void {
    const { handheld } = this;
    const { rest, text } = screen;
    const lines = Math.min(LINES.length + 2, Math.floor(rest.height / (screen.row - screen.unit + 1)));
    const height = Math.floor(rest.height / lines);
    figure.distance.write(handheld, figure.distance.value(handheld));
    screen.strip(height, CENTRE);
    for (let i = 0; i < lines - 2; i++) drawFigureLine(handheld, LINES[i], screen.take(height), height);
    handheld.format.speed(figure.speed.value(handheld));
    handheld.format.speedUnit();
    const split = text.length;
    handheld.format.bearing(figure.course.value(handheld));
    screen.pair(split, rest.x, rest.y, rest.width, height);
  }
}

export function navigatePage(handheld: Handheld): Page {
  return new NavigatePage(handheld);
}
