/** The trip computer: eight figures, four at a time on a small screen. */
import { action, constant, drawFigures, figure, key, menu, roomForFigures, words } from "../api.js";
import type { Handheld, Label, Page, Screen } from "../api.js";

const FIGURES = constant([
  figure.speed,
  figure.tripDistance,
  figure.movingTime,
  figure.averageSpeed,
  figure.maximumSpeed,
  figure.stoppedTime,
  figure.odometer,
  figure.course,
  figure.time,
]);
const ESSENTIAL = 8;
const HALF = 4;

const RESETS = menu(words.trip, [
  action(words.newTrip, {
    confirm: words.askNewTrip,
    run(handheld) {
      handheld.navigator.trip.reset();
      handheld.close();
    },
  }),
  action(words.resetOdometer, {
    confirm: words.askResetOdometer,
    run(handheld) {
      handheld.navigator.trip.resetOdometer();
      handheld.close();
    },
  }),
]);

/** A screen this high has room for all the figures. */
const ROOMY = 100;

class TripPage implements Page {
  /** The screen is too small to show all at once. */
  readonly arrows: boolean;
  private readonly handheld: Handheld;
  private first = 0;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
    this.arrows = handheld.screen.height < ROOMY;
  }

  get title(): Label {
    if (!this.arrows) return words.trip;
    return this.first === 0 ? words.tripFirst : words.tripSecond;
  }

  press(code: number): void {
    if (code === key.ENTER) this.handheld.openList(RESETS);
    else if (code <= key.RIGHT && this.arrows) this.first = HALF - this.first;
  }

  draw(screen: Screen): void {
    const count = this.arrows ? HALF : Math.min(FIGURES.length, Math.max(ESSENTIAL, roomForFigures(screen)));
    screen.layout(this.first);
    drawFigures(this.handheld, FIGURES, this.first, count);
  }
}

export function tripPage(handheld: Handheld): Page {
  return new TripPage(handheld);
}
