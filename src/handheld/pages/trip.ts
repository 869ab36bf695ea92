/** The trip computer: eight figures, four at a time on a small screen. */
import { CENTRE, SMALL, type Screen } from "../display/screen.js";
import { label, type Label } from "../display/text.js";
import type { Handheld } from "../handheld.js";
import { ENTER, RIGHT } from "../input/key.js";
import type { Asker, Page } from "../page.js";
import { CREEP } from "../state/journey.js";
import { FASTEST, MOVING, ODOMETER, STOPPED, TRIP } from "../state/preferences.js";

const WHOLE = label("Trip");
const FIRST = label("Trip 1/2");
const SECOND = label("Trip 2/2");
const CAPTIONS = label("Speed|Trip|Moving|Avg|Max|Stopped|Total|Track");
const SURE = label("New trip?|The trip starts again.|The total is kept.");

class TripPage implements Page, Asker {
  title: Label;
  private readonly handheld: Handheld;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
    this.title = handheld.screen.unit > 1 ? WHOLE : FIRST;
  }

  draw(screen: Screen): void {
    const { width, row } = screen;
    const all = this.title === WHOLE;
    for (let i = 0; i < (all ? 8 : 4); i++) {
      const field = i + (this.title === SECOND ? 4 : 0);
      const narrow = all && i > 1;
      const wide = Math.floor(width / (narrow ? 3 : 2));
      const x = wide * (narrow ? (i - 2) % 3 : i % 2);
      const y = row + 2 + (narrow ? 48 + 30 * Math.floor((i - 2) / 3) : 27 * (i >> 1));
      this.caption(screen, field);
      screen.cell(x, y, wide, 9, CENTRE + SMALL);
      this.value(field);
      screen.cell(x, y + 9, wide, all && !narrow ? 36 : 17, CENTRE);
    }
  }

  press(key: number): void {
    if (key === ENTER) this.handheld.confirm(SURE, this, 0);
    else if (key <= RIGHT && this.title !== WHOLE) this.title = this.title === FIRST ? SECOND : FIRST;
  }

  answered(): boolean {
    this.handheld.journey.resetTrip();
    this.handheld.remember();
    return true;
  }

  private caption(screen: Screen, field: number): void {
    const { format } = this.handheld;
    screen.text.label(CAPTIONS, field);
    if (field === 2 || field === 5 || field === 7) return;
    screen.text.space();
    if (field === 1 || field === 6) format.longUnit();
    else format.speedUnit();
  }

  private value(field: number): void {
    const { handheld } = this;
    const { format } = handheld;
    const { values } = handheld.preferences;
    const { speed, track } = handheld.receiver.fix;
    if (field === 0) format.speed(!handheld.hasFix() ? NaN : speed < CREEP ? 0 : speed);
    else if (field === 1 || field === 6) format.longDistance(values[field === 1 ? TRIP : ODOMETER]);
    else if (field === 2 || field === 5) format.duration(values[field === 2 ? MOVING : STOPPED]);
    else if (field === 3) format.speed(values[MOVING] ? values[TRIP] / values[MOVING] : 0);
    else if (field === 4) format.speed(values[FASTEST] / 100);
    else format.bearing(handheld.hasFix() && speed >= CREEP ? track : NaN);
  }
}

export function tripPage(handheld: Handheld): Page {
  return new TripPage(handheld);
}
