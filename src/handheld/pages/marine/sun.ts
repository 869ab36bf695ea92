/** Today's sunrise and sunset here, and the moon as it looks from here. */
import { CENTRE, constant, drawAbsence, drawFiguresRoundDial, figure, PLAIN, words } from "../../api.js";
import type { Figure, Handheld, Label, Page, Screen } from "../../api.js";
import { moonLight, moonPhase, sunTimes, type SunTimes } from "../../marine-api.js";

const MINUTE = 60000;
const DAY = 86400000;
/** In days. */
const LUNATION = 29.53;
/** They are worked out again this often. */
const REFRESH = 5 * MINUTE;
/** A phase has the name of a quarter within this part of a lunation of it, which is about a day. */
const NEAR_QUARTER = 0.034;
const PHASES = 8;
const MOON = 0.9;
/** The work of shading one row of it, in dots. */
const ROW_WORK = 8;

/** The arrangements. */
const UNKNOWN = 1;
const KNOWN = 2;

class Almanac implements SunTimes {
  rise = NaN;
  set = NaN;
  daylight = NaN;
  phase = NaN;
  /** Days since the new moon. */
  age = NaN;
}

/** The moon's pace is uneven, so a first guess at the new moon is corrected by the phase that it had then. */
function ageOfMoon(time: number, phase: number): number {
  const guess = LUNATION * phase;
  const phaseThen = moonPhase(time - guess * DAY);
  return guess + LUNATION * (phaseThen > 0.5 ? phaseThen - 1 : phaseThen);
}

function almanac(): Almanac {
  return new Almanac();
}

const moonLit: Figure = constant({
  name: words.moonLit,
  value: (handheld: Handheld) => 100 * moonLight(handheld.part(almanac).phase),
  write: ({ screen }: Handheld, percent: number) => screen.text.counted(words.percent, percent),
});

const moonAge: Figure = constant({
  name: words.moonAge,
  value: (handheld: Handheld) => Math.floor(handheld.part(almanac).age),
  write: ({ screen }: Handheld, days: number) => screen.text.counted(words.days, days),
});

const FIGURES = constant([
  figure.ofMinute(words.sunrise, (handheld) => Math.floor(handheld.part(almanac).rise / MINUTE + 0.5)),
  figure.ofMinute(words.sunset, (handheld) => Math.floor(handheld.part(almanac).set / MINUTE + 0.5)),
  figure.ofDuration(words.daylight, (handheld) => handheld.part(almanac).daylight),
  moonLit,
  moonAge,
  figure.time,
]);
const ESSENTIAL = 4;

/** An alternative of `words.phases`: the quarters are even, and what lies between them odd. */
function nameOf(phase: number): number {
  const quarter = Math.floor(4 * phase + 0.5);
  return Math.abs(phase - quarter / 4) < NEAR_QUARTER ? (2 * quarter) % PHASES : 2 * Math.floor(4 * phase) + 1;
}

class SunPage implements Page {
  readonly title: Label = words.sunAndMoon;
  private readonly handheld: Handheld;
  private readonly almanac: Almanac;
  /** The count of REFRESH in local time for which they were worked out. */
  private period = NaN;
  /** The next row of the moon that is still to be shaded, from its middle. */
  private row = Infinity;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
    this.almanac = handheld.part(almanac);
  }

  appear(): void {
    this.period = NaN;
  }

  draw(screen: Screen): void {
    const handheld = this.handheld;
    const isKnown = !isNaN(handheld.time() + handheld.navigator.here.latitude);
    screen.layout(isKnown ? KNOWN : UNKNOWN);
    if (!isKnown) return void drawAbsence(handheld);
    // That is a step's work.
    if (this.update()) return void screen.spend(Infinity);
    handheld.dial.place();
    this.drawMoon(screen);
    screen.text.label(words.phases, nameOf(this.almanac.phase));
    screen.strip(screen.row, CENTRE + PLAIN);
    drawFiguresRoundDial(handheld, FIGURES, ESSENTIAL);
  }

  /** Says whether they had to be worked out. */
  private update(): boolean {
    const { format, navigator } = this.handheld;
    const time = navigator.time();
    const local = time + format.zoneOffset();
    if (Math.floor(local / REFRESH) === this.period) return false;
    this.period = Math.floor(local / REFRESH);
    sunTimes(this.almanac, navigator.here, time - (local % DAY) + DAY / 2);
    this.almanac.phase = moonPhase(time);
    this.almanac.age = ageOfMoon(time, this.almanac.phase);
    return true;
  }

  /** What is dark is ink. In the north a waxing moon is lit on the right, and in the south on the left. */
  private drawMoon(screen: Screen): void {
    const { dial, navigator } = this.handheld;
    const { x, y } = dial;
    const phase = this.almanac.phase;
    const radius = Math.floor(MOON * dial.radius);
    const dark = 1 - moonLight(phase);
    const isDarkOnLeft = phase < 0.5 === navigator.here.latitude >= 0;
    if (dial.open(Math.floor(2 * radius * dark) * (isDarkOnLeft ? 2 : -2) + 1)) {
      screen.frame.circle(x, y, radius);
      this.row = -radius;
    } else if (screen.isBehind()) return;
    const first = this.row;
    for (; this.row <= radius && screen.spend(ROW_WORK); this.row++) {
      const half = Math.floor(Math.sqrt(radius * radius - this.row * this.row));
      const width = Math.floor((2 * half + 1) * dark + 0.5);
      screen.frame.fill(isDarkOnLeft ? x - half : x + half + 1 - width, y + this.row, width, 1, true);
    }
    if (this.row > first) screen.touch(x - radius, y + first, 2 * radius + 1, this.row - first);
  }
}

export function sunPage(handheld: Handheld): Page {
  return new SunPage(handheld);
}
