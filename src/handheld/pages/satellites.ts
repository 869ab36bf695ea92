/** The sky plot, the signal bars, and the way to a first fix. What is used in the fix is solid. */
import { SEARCHING } from "../../core/receiver/codes.js";
import { CENTRE, mix, type Screen } from "../display/screen.js";
import { label, PLUS_MINUS, ZERO, type Label } from "../display/text.js";
import type { Handheld } from "../handheld.js";
import type { Page } from "../page.js";

const TITLE = label("Satellites");
const STAGES = label("No receiver|Searching|Acquiring|Ready");

const USED = label(" used");
const BARS = 12;
/** In dB-Hz: the foot of a bar, and its height. Bars move in steps of 2, or noise would keep them all astir. */
const WEAKEST = 20;
const SPAN = 30;
/** A receiver needs about this long with four satellites to read their ephemerides. */
const READING_TIME = 36000;

class SatellitesPage implements Page {
  readonly title: Label = TITLE;
  private readonly handheld: Handheld;
  /** Indices into the sky of the satellites shown. */
  private readonly shown = new Uint8Array(BARS);
  private count = 0;
  private heardSince = 0;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  draw(screen: Screen): void {
    const { sky } = this.handheld.receiver;
    const good = this.handheld.hasFix();
    const pitch = Math.floor((screen.width - this.handheld.dial.size - 2) / BARS);
    const left = screen.width - BARS * pitch;
    const top = 3 * screen.row + 2;
    const height = screen.height - top - 17;
    let plot = 0;
    let names = 0;
    let heard = 0;
    this.count = 0;
    for (let i = 0; i < sky.count && this.count < BARS; i++) {
      // Where there are too many, those with no signal give way.
      if (sky.signal[i] > WEAKEST) heard++;
      else if (sky.count - i > BARS - this.count) continue;
      this.shown[this.count++] = i;
      names = mix(names, sky.prn[i]);
      plot = mix(plot, 256 * (sky.azimuth[i] >> 1) + (sky.elevation[i] & ~1) + (good ? sky.used[i] : 0));
    }
    this.drawStatus(screen, left, heard, good);
    for (let bar = 0; bar < BARS; bar++) {
      const i = this.shown[bar];
      const tall =
        bar < this.count ? Math.max(1, Math.min(height, (((sky.signal[i] & ~1) - WEAKEST) * height) / SPAN) | 0) : 0;
      const solid = good && sky.used[i] > 0;
      if (!screen.region(left + bar * pitch, top, pitch, height, 2 * tall + +solid, height)) continue;
      if (solid) screen.frame.fill(left + bar * pitch, top + height - tall, pitch - screen.unit, tall, true);
      else screen.frame.box(left + bar * pitch, top + height - tall, pitch - screen.unit, tall);
    }
    if (screen.region(left, top + height, BARS * pitch, 17, names, 200)) {
      for (let bar = 0; bar < 2 * this.count; bar++) {
        const prn = sky.prn[this.shown[bar >> 1]];
        const x = left + (bar >> 1) * pitch + ((pitch - screen.unit - 5) >> 1);
        screen.frame.letter(ZERO + (Math.floor(bar & 1 ? prn : prn / 10) % 10), x, top + height + 1 + 8 * (bar & 1), 1);
      }
    }
    if (this.handheld.dial.open(plot ^ names)) this.drawSky(screen, good);
  }

  private drawStatus(screen: Screen, left: number, heard: number, good: boolean): void {
    const { now, state, fix, sky } = this.handheld.receiver;
    const { row, text } = screen;
    const width = screen.width - left;
    if (heard < 4 || good) this.heardSince = now;
    text.label(STAGES, good ? 3 : state === SEARCHING ? 0 : heard ? 2 : 1);
    if (good && fix.horizontalError < 1000) {
      text.space().letter(PLUS_MINUS);
      this.handheld.format.length(fix.horizontalError);
    }
    screen.cell(left, row + 1, width, row, CENTRE);
    if (good) {
      text.number(fix.satellitesUsed);
      if (sky.count >= fix.satellitesUsed) text.letter(47).number(sky.count);
      text.label(USED);
      return screen.cell(left, 2 * row + 1, width, row, CENTRE);
    }
    // Half the way is four satellites, and most of the rest is the wait for their ephemerides.
    const part = Math.min(4, heard) / 8 + 0.45 * Math.min(1, (now - this.heardSince) / READING_TIME);
    const done = Math.floor(part * (width - 1));
    if (!screen.region(left, 2 * row + 1, width, row, done, 3 * row)) return;
    screen.frame.box(left, 2 * row + 3, width - 1, row - 4);
    screen.frame.fill(left, 2 * row + 3, done, row - 4, true);
  }

  private drawSky(screen: Screen, good: boolean): void {
    const { dial } = this.handheld;
    const { frame, unit } = screen;
    const { sky } = this.handheld.receiver;
    // The horizon is drawn in, so that a satellite on it stays inside the rim.
    const horizon = dial.radius - (unit > 1 ? 8 : 3);
    for (let angle = 0; angle < 360; angle += 30) {
      dial.point(angle, horizon >> 1);
      frame.dot(dial.pointX, dial.pointY);
    }
    frame.dot(dial.x, dial.y);
    screen.text.letter(78);
    screen.tag(dial.x, dial.y - dial.radius + 4, false);
    for (let n = 0; n < this.count; n++) {
      const i = this.shown[n];
      const solid = good && sky.used[i] > 0;
      if (!(sky.elevation[i] >= 0 && sky.azimuth[i] >= 0)) continue;
      dial.point(sky.azimuth[i] & ~1, (horizon * (90 - Math.min(90, sky.elevation[i] & ~1))) / 90);
      if (unit > 1) {
        screen.text.number(sky.prn[i] % 100);
        screen.tag(dial.pointX, dial.pointY, solid);
      } else if (solid) frame.fill(dial.pointX - 2, dial.pointY - 2, 4, 4, true);
      else frame.box(dial.pointX - 2, dial.pointY - 2, 4, 4);
    }
  }
}

export function satellitesPage(handheld: Handheld): Page {
  return new SatellitesPage(handheld);
}
