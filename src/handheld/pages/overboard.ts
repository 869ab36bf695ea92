/** Man overboard: where, how far, which way, and how long ago. The page is in the cycle only while someone is. */
import { CENTRE, constant, drawCompass, drawFiguresRoundDial, figure, key, PLAIN, words } from "../api.js";
import type { Handheld, Label, Page, Screen } from "../api.js";

const FIGURES = constant([
  figure.ofDistance(words.range, ({ navigator }) => navigator.guidance.distance),
  figure.bearing,
  figure.ofDuration(words.elapsed, ({ navigator }) =>
    Math.max(0, Math.floor((navigator.time() - navigator.overboard.timeOf()) / 1000)),
  ),
  figure.ofDuration(words.placeAge, ({ navigator }) => navigator.overboard.stalenessOf()),
  figure.ofCount(words.people, ({ navigator }) => navigator.overboard.count),
  figure.speed,
  figure.course,
]);
const ESSENTIAL = 3;

function end(handheld: Handheld): void {
  handheld.navigator.endOverboard();
}

export function askToEndOverboard(handheld: Handheld): void {
  handheld.ask(words.askEndOverboard, end);
}

class OverboardPage implements Page {
  readonly ticks = true;
  readonly arrows = false;
  private readonly handheld: Handheld;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  get title(): Label {
    return this.handheld.navigator.overboard.stalenessOf() > 0 ? words.overboardOld : words.overboard;
  }

  isHidden(): boolean {
    return this.handheld.navigator.overboard.count === 0;
  }

  press(code: number): void {
    if (code === key.ENTER) askToEndOverboard(this.handheld);
  }

  draw(screen: Screen): void {
    const handheld = this.handheld;
    const { format, navigator, dial } = handheld;
    const { rest, row } = screen;
    // The position needs the whole width if it is to be large.
    const isTall = rest.height >= 10 * row;
    if (!isTall) dial.place();
    for (let line = 0; line < 2; line++) {
      const height = isTall ? 2 * row : row;
      const y = screen.take(height);
      if (!screen.differs(0)) continue;
      format.locate(navigator.guidance.destination);
      format.coordinate(line);
      screen.cell(rest.x, y, rest.width, height, isTall ? CENTRE : CENTRE + PLAIN);
    }
    if (isTall) dial.place();
    drawCompass(handheld, navigator.guidance.bearing);
    drawFiguresRoundDial(handheld, FIGURES, ESSENTIAL);
  }
}

export function overboardPage(handheld: Handheld): Page {
  return new OverboardPage(handheld);
}
