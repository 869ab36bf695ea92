/** The sky plot, the signal bars, and the way to a first fix. What is used in the fix is solid. */
import {
  CENTRE,
  constant,
  drawAbsence,
  drawFigures,
  figure,
  label,
  mix,
  PLAIN,
  roomForFigures,
  SEARCHING,
  words,
} from "../api.js";
import type { Handheld, Label, Page, Screen } from "../api.js";

const FIGURES = constant([figure.accuracy, figure.hdop, figure.time]);
const SLASH = label("/");

const MOST_BARS = 12;
/** A number of two digits needs so many pixels. Closer bars have their numbers on two lines, by turns. */
const NUMBER_PITCH = 16;
/** The first and last numbers may be wider than their bars, by so much. */
const OVERHANG = 3;
const NUMBER_HEIGHT = 9;
/** In dB-Hz: the foot of a bar, and its height. Bars and the plot move in steps, or noise would keep them all astir. */
const WEAKEST = 20;
const SPAN = 30;
const STEP = 2;
/** A fix takes four satellites, and about so many milliseconds with them to read their ephemerides. */
const ENOUGH = 4;
const READING_TIME = 36000;
/** From this radius the plot has the satellites' numbers. */
const NUMBERED = 40;
const ALL_PLOTTED = -1;
/** Work, in dots: of a satellite with its number and without, and of the rings. */
const NUMBER_WORK = 60;
const SQUARE_WORK = 15;
const RINGS_WORK = 100;

/** @inline */
function stepped(value: number): number {
  return value & -STEP;
}

class SatellitesPage implements Page {
  readonly title: Label = words.satellites;
  readonly signals: boolean = true;
  private readonly handheld: Handheld;
  /** Indices into the sky of the satellites shown. */
  private readonly shown = new Uint8Array(MOST_BARS);
  private count = 0;
  /** How many of them are on the plot, which may take several steps. */
  private plotted = ALL_PLOTTED;
  private heard = 0;
  private heardSince = 0;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  draw(screen: Screen): void {
    const handheld = this.handheld;
    const dial = handheld.dial;
    const { rest, row } = screen;
    const good = handheld.hasFix();
    dial.place();
    const barsWidth = dial.below > 0 ? screen.width : rest.width;
    const bars = Math.min(MOST_BARS, Math.floor((2 * (barsWidth - 2 * OVERHANG)) / NUMBER_PITCH));
    const plot = this.choose(bars, good);
    const isDeaf = this.heard === 0 && !good && dial.below > 0;
    screen.layout(Number(isDeaf));
    if (dial.open(plot)) this.plotted = 0;
    else if (screen.isBehind()) return;
    if (this.plotted !== ALL_PLOTTED && !this.drawSky(screen, good)) return;
    this.drawStage(screen, good);
    this.drawProgress(screen, screen.take(row), good);
    if (dial.below === 0) return this.drawBars(screen, rest.x, rest.y + 1, rest.height - 1, bars, good);
    drawFigures(handheld, FIGURES, 0, Math.min(FIGURES.length, roomForFigures(screen)));
    if (screen.isBehind()) return;
    dial.moveBelow();
    if (isDeaf) drawAbsence(handheld);
    else this.drawBars(screen, 0, rest.y + 1, rest.height - 1, bars, good);
  }

  /** Where there are too many, those with no signal give way. Gives a signature of the plot. */
  private choose(room: number, good: boolean): number {
    const { count, signal, prn, azimuth, elevation, used } = this.handheld.receiver.sky;
    let plot = 0;
    this.count = 0;
    this.heard = 0;
    for (let i = 0; i < count && this.count < room; i++) {
      if (signal[i] > WEAKEST) this.heard++;
      else if (count - i > room - this.count) continue;
      this.shown[this.count] = i;
      this.count++;
      plot = mix(plot, (prn[i] << 17) + (stepped(azimuth[i]) << 7) + stepped(elevation[i]) + (good ? used[i] : 0));
    }
    return plot;
  }

  private drawStage(screen: Screen, good: boolean): void {
    const handheld = this.handheld;
    const error = good && handheld.dial.below === 0 ? figure.accuracy.value(handheld) : NaN;
    const y = screen.take(screen.row);
    if (good && !screen.differs(error)) return;
    screen.text.label(this.stage(good));
    if (!isNaN(error)) {
      screen.text.space();
      figure.accuracy.write(handheld, error);
    }
    screen.cell(screen.rest.x, y, screen.rest.width, screen.row, CENTRE + PLAIN);
  }

  private stage(good: boolean): Label {
    if (good) return words.ready;
    if (this.handheld.receiver.state === SEARCHING) return words.noReceiver;
    return this.heard > 0 ? words.acquiring : words.searching;
  }

  private drawProgress(screen: Screen, y: number, good: boolean): void {
    const { now, fix, sky } = this.handheld.receiver;
    const { row, text } = screen;
    const { x, width } = screen.rest;
    if (this.heard < ENOUGH || good) this.heardSince = now;
    if (good) {
      if (!screen.differs(mix(sky.count, fix.satellitesUsed))) return;
      text.label(words.used).number(fix.satellitesUsed);
      if (sky.count >= fix.satellitesUsed) text.label(SLASH).number(sky.count);
      text.afterBlank(words.used);
      return screen.cell(x, y, width, row, CENTRE + PLAIN);
    }
    // Half the way is four satellites, and most of the rest is the wait for their ephemerides.
    const found = Math.min(1, this.heard / ENOUGH);
    const read = Math.min(1, (now - this.heardSince) / READING_TIME);
    const done = Math.floor((0.5 * found + 0.45 * read) * (width - 1));
    if (!screen.region(x, y, width, row, done, 3 * row)) return;
    screen.frame.box(x, y + 2, width - 1, row - 4);
    screen.frame.fill(x, y + 2, done, row - 4, true);
  }

  private drawBars(screen: Screen, left: number, top: number, room: number, bars: number, good: boolean): void {
    const { signal, used, prn } = this.handheld.receiver.sky;
    const pitch = Math.floor((screen.width - left - 2 * OVERHANG) / bars);
    const width = pitch - 1 - (pitch >> 3);
    const numberLines = pitch < NUMBER_PITCH ? 2 : 1;
    const height = room - numberLines * NUMBER_HEIGHT;
    const first = left + ((screen.width - left - bars * pitch + pitch - width) >> 1);
    let numbers = 0;
    for (let bar = 0; bar < bars; bar++) {
      const i = this.shown[bar];
      const strength = Math.min(1, (stepped(signal[i]) - WEAKEST) / SPAN);
      const tall = bar < this.count ? Math.max(1, Math.floor(strength * height)) : 0;
      const solid = good && used[i] > 0;
      const x = first + bar * pitch;
      if (bar < this.count) numbers = mix(numbers, prn[i]);
      if (!screen.region(x, top, width, height, 2 * tall + (solid ? 3 : 2), 0)) continue;
      if (solid) screen.frame.fill(x, top + height - tall, width, tall, true);
      else screen.frame.box(x, top + height - tall, width, tall);
    }
    if (!screen.region(left, top + height, screen.width - left, room - height, numbers, 200)) return;
    for (let bar = 0; bar < this.count; bar++) {
      const x = first + bar * pitch + (width >> 1);
      screen.text.number(prn[this.shown[bar]] % 100, 0, 2);
      screen.tag(x, top + height + (bar % numberLines) * NUMBER_HEIGHT + (NUMBER_HEIGHT >> 1), false);
    }
  }

  /** Draws the satellites that are still owed, and then the rings. Says whether the step had room for it all. */
  private drawSky(screen: Screen, good: boolean): boolean {
    const { dial } = this.handheld;
    const { x, y, radius } = dial;
    const isNumbered = radius >= NUMBERED;
    // The horizon is drawn in, so that a satellite on it stays inside the rim.
    const horizon = radius - (isNumbered ? 8 : 3);
    screen.frame.clip(x - radius, y - radius, 2 * radius + 1, 2 * radius + 1);
    screen.touch(x - radius, y - radius, 2 * radius + 1, 2 * radius + 1);
    while (this.plotted < this.count) {
      this.drawSatellite(screen, this.shown[this.plotted], horizon, good);
      this.plotted++;
      if (!screen.spend(isNumbered ? NUMBER_WORK : SQUARE_WORK)) return false;
    }
    this.drawRings(screen, horizon);
    this.plotted = ALL_PLOTTED;
    return screen.spend(RINGS_WORK);
  }

  private drawSatellite(screen: Screen, i: number, horizon: number, good: boolean): void {
    const { dial, receiver } = this.handheld;
    const { sky } = receiver;
    const { frame } = screen;
    const solid = good && sky.used[i] > 0;
    if (!(sky.elevation[i] >= 0 && sky.azimuth[i] >= 0)) return;
    dial.point(stepped(sky.azimuth[i]), (horizon * (90 - Math.min(90, stepped(sky.elevation[i])))) / 90);
    if (dial.radius >= NUMBERED) {
      screen.text.number(sky.prn[i] % 100);
      if (screen.tagIfClear(dial.pointX, dial.pointY, solid)) return;
      // One whose number would cover another's goes without.
      if (!frame.isClear(dial.pointX - 2, dial.pointY - 2, 4, 4)) return;
    }
    if (solid) frame.fill(dial.pointX - 2, dial.pointY - 2, 4, 4, true);
    else frame.box(dial.pointX - 2, dial.pointY - 2, 4, 4);
  }

  private drawRings(screen: Screen, horizon: number): void {
    const { dial } = this.handheld;
    const { frame } = screen;
    screen.text.label(words.compassPoints);
    screen.tagIfClear(dial.x, dial.y - dial.radius + 6, false);
    dial.rim();
    for (let angle = 0; angle < 360; angle += 30) {
      dial.point(angle, horizon >> 1);
      frame.dot(dial.pointX, dial.pointY);
    }
    frame.dot(dial.x, dial.y);
  }
}

export function satellitesPage(handheld: Handheld): Page {
  return new SatellitesPage(handheld);
}
