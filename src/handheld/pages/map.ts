/**
 * The track and the waypoints, with north up. The map is drawn afresh, over as many steps as it takes, only when it is
 * zoomed or the position nears its edge. Otherwise the marker is lifted, the trail drawn on, and the marker put down.
 */
import type { Place } from "../../core/navigation/geodesic.js";
import { DEGREES } from "../../core/navigation/units.js";
import { mix, RIGHT, type Screen } from "../display/screen.js";
import { label, POWERS_OF_TEN, type Label } from "../display/text.js";
import type { Handheld } from "../handheld.js";
import { DOWN, UP } from "../input/key.js";
import type { Page } from "../page.js";
import { CREEP } from "../state/journey.js";
import { eastOf, METRES_PER_DEGREE } from "../../core/navigation/rough.js";
import { copyPlace, toStored } from "../state/places.js";
import { CHOICES, ZOOM } from "../state/preferences.js";
import { PER_RECORD } from "../state/track.js";
import { drawAbsence } from "./absence.js";

const TITLE = label("Map");
const FOOTERS = label("Up/Dn: zoom|Old position");
/** The scale bar is so many pixels long, and stands for 20, 50, 100, 200 metres and so on. */
const BAR = 20;
const STEPS = /*#__PURE__*/ new Uint8Array([20, 50, 100]);
/** The marker fits in a square of this size, which spans at most three bytes of a row. */
const MARKER = 13;
const HALF = 6;

class MapPage implements Page {
  readonly title: Label = TITLE;
  private readonly handheld: Handheld;
  private readonly centre = { latitude: NaN, longitude: NaN };
  /** Pixels in a degree, and the last place projected. */
  private northScale = 0;
  private eastScale = 0;
  private x = 0;
  private y = 0;
  /** Where the trail ends so far, or NaN. */
  private tailX = NaN;
  private tailY = NaN;
  /** The next track point, which is -1 once all is drawn, and the next waypoint slot. */
  private point = 0;
  private slot = 0;
  /** What lay under the marker, and the byte at which it starts; -1 while there is no marker. */
  private readonly under = new Uint8Array(3 * MARKER);
  private underAt = -1;
  private marker = 0;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  press(key: number): void {
    const { values } = this.handheld.preferences;
    if (key !== UP && key !== DOWN) return;
    values[ZOOM] = Math.max(0, Math.min(CHOICES[ZOOM] - 1, values[ZOOM] + (key === UP ? -1 : 1)));
    this.centre.latitude = NaN;
    this.handheld.remember();
  }

  draw(screen: Screen): void {
    const { handheld, centre } = this;
    const { spare: spot, track, waypoints, guidance } = handheld;
    const { row, width, unit } = screen;
    const zoom = handheld.preferences.values[ZOOM];
    const metres = STEPS[zoom % 3] * POWERS_OF_TEN[(zoom / 3) | 0];
    const height = 5 * row;
    copyPlace(spot, handheld.journey.place);
    // Before the first fix the map stays on the end of the track.
    if (isNaN(spot.latitude)) copyPlace(spot, centre);
    if (isNaN(spot.latitude) && track.count > 0) track.get(spot, track.count - 1);
    screen.layout(+isNaN(spot.latitude));
    if (isNaN(spot.latitude)) return drawAbsence(screen, handheld);
    this.project(spot);
    if (!(Math.abs(this.x - width / 2) < width / 3 && Math.abs(this.y - row - height / 2) < height / 2 - HALF - 2)) {
      copyPlace(centre, spot);
      this.northScale = (METRES_PER_DEGREE * BAR * unit) / metres;
      this.eastScale = this.northScale * Math.cos(centre.latitude / DEGREES);
    }
    if (screen.region(0, 6 * row + 1, BAR * unit + 2, row, 1, 20)) {
      screen.frame.box(0, 6 * row + 1 + 3 * unit, BAR * unit + 1, 3 * unit);
    }
    handheld.format.distance(metres);
    screen.cell(BAR * unit + 2, 6 * row + 1, 38 * unit, row);
    screen.text.label(FOOTERS, handheld.hasFix() ? 0 : 1);
    screen.cell((BAR + 38) * unit + 2, 6 * row + 1, width - (BAR + 38) * unit - 2, row, RIGHT);
    const view = mix(mix(mix(toStored(centre.latitude), toStored(centre.longitude)), zoom), track.generation);
    const aim = guidance.kind() ? toStored(guidance.target.latitude + guidance.target.longitude / 2) : 0;
    const waiting = screen.unfinished;
    if (screen.region(0, row, width, height, mix(mix(view, waypoints.changes), aim), 0)) {
      this.point = 0;
      this.tailX = NaN;
      this.slot = waypoints.next(-1);
      this.underAt = -1;
      if (aim) this.drawTarget(screen);
    } else if (waiting || screen.unfinished) return;
    screen.frame.clip(0, row, width, height);
    if (this.point >= 0) {
      screen.touch(0, row, width, height);
      if (!this.drawMore(screen)) return;
      this.point = -1;
    }
    this.drawMarker(screen);
  }

  private project(place: Place): void {
    const { width, row } = this.handheld.screen;
    this.x = width / 2 + eastOf(this.centre.longitude, place.longitude) * this.eastScale;
    this.y = 3.5 * row - (place.latitude - this.centre.latitude) * this.northScale;
  }

  private drawTarget(screen: Screen): void {
    this.project(this.handheld.guidance.target);
    screen.frame.circle(Math.floor(this.x + 0.5), Math.floor(this.y + 0.5), 2 + 2 * screen.unit);
  }

  /** Draws the trail on to the place last projected, and gives the number of dots. */
  private extend(screen: Screen, starts: boolean): number {
    const { x, y, tailX, tailY } = this;
    this.tailX = x;
    this.tailY = y;
    return starts || isNaN(tailX) ? screen.frame.line(x, y, x, y) : screen.frame.line(tailX, tailY, x, y);
  }

  /** Says whether all is drawn. */
  private drawMore(screen: Screen): boolean {
    const { spare: spot, track, waypoints } = this.handheld;
    const { frame, unit } = screen;
    for (let dots = 0, first = this.point; this.point < track.count; this.point++) {
      // Reading a record is most of a step's work.
      if (this.point % PER_RECORD === 0 && this.point > first) return screen.spend(Infinity);
      if (this.point === first && first % PER_RECORD === 0) screen.spend(200);
      if (!screen.spend(dots + 14)) return false;
      const starts = track.get(spot, this.point);
      this.project(spot);
      dots = this.extend(screen, starts);
    }
    for (; this.slot >= 0; this.slot = waypoints.next(this.slot)) {
      if (!screen.spend(20)) return false;
      waypoints.get(spot, this.slot);
      this.project(spot);
      const x = Math.floor(this.x + 0.5) - unit;
      const y = Math.floor(this.y + 0.5) - unit;
      const size = 2 * unit + 1;
      if (x >= 0 && x + size <= screen.width && y >= screen.row && y + size <= 6 * screen.row)
        frame.fill(x, y, size, size, true);
    }
    return true;
  }

  /** An arrowhead under way and a ring at rest. With no fix there is none. */
  private drawMarker(screen: Screen): void {
    const { handheld } = this;
    const { fix } = handheld.receiver;
    const { frame } = screen;
    this.project(handheld.journey.place);
    const x = Math.floor(this.x + 0.5);
    const y = Math.floor(this.y + 0.5);
    const heading = fix.speed >= CREEP && fix.track >= 0 ? Math.floor(fix.track / 15 + 0.5) : -1;
    const marker = handheld.hasFix() ? mix(1024 * x + y, heading) : 0;
    if (marker === this.marker && this.underAt >= 0) return;
    this.lift(screen);
    if (!(this.marker = marker)) return;
    // `starts` holds while the track is off or full.
    if (handheld.journey.starts) this.tailX = NaN;
    else {
      if (Math.abs(x - this.tailX) + Math.abs(y - this.tailY) > HALF - 1)
        screen.touch(0, screen.row, screen.width, 5 * screen.row);
      this.extend(screen, false);
    }
    this.underAt = ((y - HALF) * screen.width + x - HALF) >> 3;
    this.swap(screen, true);
    if (heading < 0) return frame.circle(x, y, 3);
    const east = Math.sin((15 * heading) / DEGREES);
    const north = Math.cos((15 * heading) / DEGREES);
    for (let side = -3; side < 4; side += 6) {
      frame.line(x + 5 * east, y - 5 * north, x - 4 * east + side * north, y + 4 * north + side * east);
      frame.line(x - 2 * east, y + 2 * north, x - 4 * east + side * north, y + 4 * north + side * east);
    }
  }

  private lift(screen: Screen): void {
    if (this.underAt >= 0) this.swap(screen, false);
    this.underAt = -1;
  }

  private swap(screen: Screen, saving: boolean): void {
    const { under, underAt } = this;
    const { bytes } = screen.frame;
    const stride = screen.width >> 3;
    for (let i = 0; i < under.length; i++) {
      const at = underAt + ((i / 3) | 0) * stride + (i % 3);
      if (saving) under[i] = bytes[at];
      else bytes[at] = under[i];
    }
    screen.touch(8 * (underAt % stride), Math.floor(underAt / stride), 24, MARKER);
  }
}

export function mapPage(handheld: Handheld): Page {
  return new MapPage(handheld);
}
