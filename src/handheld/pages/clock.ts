import { dateOf, DAY } from "../../core/navigation/calendar.js";
import { CENTRE, type Screen } from "../display/screen.js";
import { COLON, label, type Label } from "../display/text.js";
import type { Handheld } from "../handheld.js";
import type { Page } from "../page.js";

const TITLE = label("Clock");
/** From the first day of 1970. */
const WEEKDAYS = label("Thursday|Friday|Saturday|Sunday|Monday|Tuesday|Wednesday");
const MONTHS = label("Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec");
const UTC = label("UTC");
const SOURCES = label("Waiting for a fix|GPS time|No fix: running free");

class ClockPage implements Page {
  readonly title: Label = TITLE;
  readonly ticks = true;
  private readonly handheld: Handheld;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  draw(screen: Screen): void {
    const { handheld } = this;
    const { text } = screen;
    const local = handheld.time() + handheld.format.zoneOffset();
    const second = Math.floor((local % DAY) / 1000);
    const date = dateOf(local);
    text
      .number(Math.floor(second / 3600), 0, 2)
      .letter(COLON)
      .number(Math.floor(second / 60) % 60, 0, 2);
    text.letter(COLON).number(second % 60, 0, 2);
    screen.line(1, CENTRE, 2);
    if (local > 0) text.label(WEEKDAYS, Math.floor(local / DAY) % 7);
    screen.line(3, CENTRE);
    if (local > 0)
      text
        .number(date % 100)
        .space()
        .label(MONTHS, (Math.floor(date / 100) % 100) - 1)
        .space()
        .number(Math.floor(date / 10000));
    screen.line(4, CENTRE);
    text.label(UTC);
    if (handheld.format.zoneOffset()) handheld.format.zone();
    screen.line(5, CENTRE);
    text.label(SOURCES, isNaN(local) ? 0 : handheld.hasFix() ? 1 : 2);
    screen.line(6, CENTRE);
  }
}

export function clockPage(handheld: Handheld): Page {
  return new ClockPage(handheld);
}
