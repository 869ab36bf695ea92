/** The page with the time and the date. */
import { CENTRE, PLAIN, words } from "../api.js";
import type { Handheld, Label, Page, Screen } from "../api.js";

const MINUTE = 60000;
/** The digits are at least so many times as wide as they are high. */
const DIGITS_SHAPE = 5;
const LINES = 4;
/** A face is drawn if it can be so many pixels across. */
const SMALLEST_FACE = 48;
const HOUR_HAND = 0.5;
const MINUTE_HAND = 0.8;
const TICK_MARK = 0.88;

class ClockPage implements Page {
  readonly title: Label = words.clock;
  readonly ticks = true;
  private readonly handheld: Handheld;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  draw(screen: Screen): void {
    const handheld = this.handheld;
    const format = handheld.format;
    const { rest, row } = screen;
    const time = handheld.time();
    const minute = Math.floor((time + format.zoneOffset()) / MINUTE);
    format.timeOfDay(time, true);
    screen.strip(Math.min(Math.floor(rest.width / DIGITS_SHAPE), rest.height - LINES * (row - 1)), CENTRE);
    const face = Math.min(rest.width, rest.height - LINES * row);
    if (face >= SMALLEST_FACE) this.drawFace(screen, face, minute);
    const height = Math.floor(rest.height / LINES);
    for (let line = 0; line < LINES; line++) {
      const y = screen.take(height);
      if (!screen.differs(handheld.hasFix() ? minute : -minute)) continue;
      this.writeLine(line, time);
      screen.cell(0, y, rest.width, height, CENTRE + PLAIN);
    }
  }

  private writeLine(line: number, time: number): void {
    const { format, screen } = this.handheld;
    if (line === 0) format.weekday(time);
    else if (line === 1) format.date(time);
    else if (line === LINES - 1) screen.text.label(this.source(time));
    else {
      screen.text.label(words.zoneUtc);
      if (format.zoneOffset() !== 0) format.zone();
      screen.text.afterBlank(words.zoneUtc);
    }
  }

  private source(time: number): Label {
    if (isNaN(time)) return words.clockWaiting;
    return this.handheld.hasFix() ? words.clockSet : words.clockFree;
  }

  private drawFace(screen: Screen, size: number, minute: number): void {
    const dial = this.handheld.dial;
    dial.placeAt((screen.width - size) >> 1, screen.take(size) + 1, size - 2);
    if (!dial.open(minute)) return;
    dial.rim();
    for (let angle = 0; angle < 360; angle += 30) dial.line(angle, TICK_MARK * dial.radius, angle, dial.radius);
    if (isNaN(minute)) return;
    dial.line(0, 0, (minute % 720) / 2, HOUR_HAND * dial.radius);
    dial.line(0, 0, 6 * (minute % 60), MINUTE_HAND * dial.radius);
  }
}

export function clockPage(handheld: Handheld): Page {
  return new ClockPage(handheld);
}
