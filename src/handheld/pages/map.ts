/**
 * The track, the waypoints, the destination and the anchor's circle, with north up. The map is drawn afresh, over as many
 * steps as it takes, only when it is zoomed or panned, or the boat nears its edge. Otherwise the marker is lifted, the
 * trail drawn on, and the marker put down.
 */
import {
  constant,
  drawAbsence,
  drawFigures,
  figure,
  key,
  mix,
  PLAIN,
  preference,
  RIGHT,
  roomForFigures,
  words,
} from "../api.js";
import type { Handheld, Label, Page, Screen } from "../api.js";
import { MapMarker, touchBetween } from "./map-marker.js";
import { mapLayers, MapView } from "./map-view.js";

const FIGURES = constant([figure.speed, figure.course, figure.distance]);
/** A screen of so many lines has room for those, and one so many pixels high for the waypoints' names. */
const TALL = 11;
const NAMED = 100;
const FIGURES_HEIGHT = 29;
/** The scale bar is so many pixels long, and stands for 20, 50, 100, 200 metres and so on. */
const BAR = 20;
const STEPS = /*#__PURE__*/ new Uint8Array([20, 50, 100]);
const SCALE_WIDTH = 38;
/** The boat keeps so many pixels from the edge, and its marker turns in steps of so many degrees. */
const MARGIN = 8;
const HEADING_STEP = 15;
/** Work, in dots: of a point, and of reading the record that starts at every so many. */
const POINT_WORK = 14;
const RECORD_WORK = 200;
const POINTS_IN_RECORD = 50;
/** Stored places have so many parts to a degree. */
const FINE = 1e7;

/** The arrangements. */
const NOWHERE = 1;
const PLACED = 2;

class MapPage implements Page {
  readonly title: Label = words.map;
  private readonly handheld: Handheld;
  private readonly view = new MapView();
  private readonly marker = new MapMarker();
  private panning = false;
  /** Where the trail ends so far, or NaN. */
  private tailX = NaN;
  private tailY = NaN;
  /** The next track point and the next waypoint's slot that are still to be drawn. Each is -1 once all are. */
  private point = -1;
  private slot = -1;
  /** The next layer that is still to be drawn, and the next of its steps. */
  private layer = 0;
  private step = 0;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
    handheld.part(mapLayers);
  }

  appear(): void {
    this.panning = false;
  }

  /** Up and down zoom. Enter, left or right starts panning, and enter ends it. */
  press(code: number): void {
    const { settings, screen } = this.handheld;
    const isVertical = code === key.UP || code === key.DOWN;
    const step = code === key.UP || code === key.RIGHT ? 1 : -1;
    if (code === key.ENTER) this.panning = !this.panning;
    else if (isVertical && !this.panning) settings.set(preference.zoom, settings.get(preference.zoom) - step);
    else if (code <= key.RIGHT) {
      this.panning = true;
      this.view.pan(isVertical ? 0 : (step * screen.width) / 4, isVertical ? (step * screen.height) / 4 : 0);
    }
    if (!this.panning && code <= key.ENTER) this.view.latitude = NaN;
  }

  draw(screen: Screen): void {
    const { handheld, view } = this;
    const { rest, row } = screen;
    const focus = this.focus();
    screen.layout(isNaN(focus.latitude) ? NOWHERE : PLACED);
    if (isNaN(focus.latitude)) return void drawAbsence(handheld);
    const zoom = handheld.settings.get(preference.zoom);
    const isTall = rest.height >= TALL * row;
    this.drawScale(screen, zoom);
    const y = rest.y;
    const height = isTall ? rest.height - FIGURES_HEIGHT : rest.height;
    screen.take(height);
    view.middleX = screen.width / 2;
    view.middleY = y + height / 2;
    view.project(focus);
    const isNearEdge = !(
      Math.abs(view.x - view.middleX) < screen.width / 3 && Math.abs(view.y - view.middleY) < height / 2 - MARGIN
    );
    if (isNaN(view.latitude) || (isNearEdge && !this.panning)) view.centreOn(focus);
    if (screen.region(0, y, screen.width, height, this.signature(zoom), 0)) this.startAfresh(screen);
    else if (screen.isBehind()) return;
    screen.frame.clip(0, y, screen.width, height);
    if (this.point >= 0 || this.slot >= 0 || this.step > 0) screen.touch(0, y, screen.width, height);
    if (!this.drawTrack(screen) || !this.drawLayers(screen) || !this.drawWaypoints(screen)) return;
    this.drawBoat(screen);
    if (isTall) drawFigures(handheld, FIGURES, 0, Math.min(FIGURES.length, roomForFigures(screen)));
  }

  /** The boat. Before the first fix the map stays where it is, or on the end of the track. */
  private focus(): { latitude: number; longitude: number } {
    const { navigator, track, leg } = this.handheld;
    if (!isNaN(navigator.here.latitude)) return navigator.here;
    if (!isNaN(this.view.latitude) || track.count === 0) return this.view;
    track.get(leg, track.count - 1);
    return leg;
  }

  private drawScale(screen: Screen, zoom: number): void {
    const { row, unit } = screen;
    const y = screen.takeBottom(row);
    const bar = BAR * unit;
    const left = bar + 2 + SCALE_WIDTH * unit;
    if (screen.region(0, y, bar + 2, row, 1, 0)) screen.frame.box(0, y + 3 * unit, bar + 1, 3 * unit);
    if (screen.differs(zoom)) {
      this.handheld.format.distance(metresOf(zoom));
      screen.cell(bar + 2, y, SCALE_WIDTH * unit, row, PLAIN);
    }
    this.view.pixelsPerMetre = bar / metresOf(zoom);
    if (!screen.differs(Number(this.handheld.hasFix()))) return;
    if (this.handheld.hasFix()) screen.text.label(this.panning ? words.mapPanning : words.mapZooming);
    else screen.text.label(words.mapOld);
    screen.cell(left, y, screen.width - left, row, RIGHT + PLAIN);
  }

  /** Of all that is drawn only afresh. */
  private signature(zoom: number): number {
    const { navigator, waypoints, track } = this.handheld;
    const { guidance, anchor } = navigator;
    const middle = mix(FINE * this.view.latitude, FINE * this.view.longitude);
    const aim = guidance.active ? FINE * (guidance.destination.latitude + guidance.destination.longitude / 2) : 0;
    const circle = anchor.radius + (FINE * (anchor.latitude + anchor.longitude / 2) || 0);
    const layers = this.handheld.part(mapLayers);
    let signature = mix(mix(mix(mix(mix(middle, zoom), track.changes), waypoints.changes), aim), circle);
    for (let i = 0; i < layers.length; i++) signature = mix(signature, layers[i].signature(this.handheld));
    return signature;
  }

  private startAfresh(screen: Screen): void {
    const { guidance, anchor } = this.handheld.navigator;
    this.point = 0;
    this.slot = this.handheld.waypoints.next(-1);
    this.layer = 0;
    this.step = 0;
    this.tailX = NaN;
    this.marker.x = NaN;
    if (guidance.active) this.view.ring(screen, guidance.destination, 2 + 2 * screen.unit);
    if (!isNaN(anchor.latitude)) this.view.ring(screen, anchor, anchor.radius * this.view.pixelsPerMetre);
  }

  /** Draws the trail on to the place last projected, and gives the number of dots. */
  private extend(screen: Screen, starts: boolean): number {
    const { tailX, tailY } = this;
    const { x, y } = this.view;
    this.tailX = x;
    this.tailY = y;
    return starts || isNaN(tailX) ? screen.frame.line(x, y, x, y) : screen.frame.line(tailX, tailY, x, y);
  }

  /** Says whether all of it is drawn. */
  private drawTrack(screen: Screen): boolean {
    const { track, leg } = this.handheld;
    for (let hasRoom = true; this.point >= 0 && this.point < track.count; this.point++) {
      if (!hasRoom) return false;
      const starts = track.get(leg, this.point);
      this.view.project(leg);
      const work = this.extend(screen, starts) + POINT_WORK;
      hasRoom = screen.spend(this.point % POINTS_IN_RECORD === 0 ? work + RECORD_WORK : work);
    }
    this.point = -1;
    return true;
  }

  private drawLayers(screen: Screen): boolean {
    const layers = this.handheld.part(mapLayers);
    while (this.layer < layers.length) {
      const dots = layers[this.layer].draw(this.handheld, this.view, this.step);
      const isDone = dots < 0;
      this.step = isDone ? 0 : this.step + 1;
      if (isDone) this.layer++;
      else if (!screen.spend(dots + POINT_WORK)) return false;
    }
    return true;
  }

  private drawWaypoints(screen: Screen): boolean {
    const { waypoints, spare, format } = this.handheld;
    const { view } = this;
    const { frame, unit } = screen;
    for (let hasRoom = true; this.slot >= 0; this.slot = waypoints.next(this.slot)) {
      if (!hasRoom) return false;
      waypoints.getPlace(spare, this.slot);
      view.project(spare);
      const x = Math.floor(view.x + 0.5);
      const y = Math.floor(view.y + 0.5);
      const isShown = frame.holds(x, y, unit, unit);
      const isNamed = isShown && screen.height >= NAMED;
      if (isNamed) {
        waypoints.get(spare, this.slot);
        format.name(spare.name);
        screen.tagIfClear(x, y - MARGIN - unit - 1, false);
      }
      if (isShown) frame.fill(x - unit, y - unit, 2 * unit + 1, 2 * unit + 1, true);
      hasRoom = screen.spend(isNamed ? 5 * POINT_WORK : POINT_WORK);
    }
    return true;
  }

  /** With no fix there is no marker. */
  private drawBoat(screen: Screen): void {
    const { view, marker, tailX, tailY } = this;
    const navigator = this.handheld.navigator;
    const { here, guidance } = navigator;
    if (!navigator.hasFix()) return marker.lift(screen);
    view.project(here);
    const x = Math.floor(view.x + 0.5);
    const y = Math.floor(view.y + 0.5);
    const heading = here.isMoving() ? HEADING_STEP * Math.floor(here.course / HEADING_STEP + 0.5) : NaN;
    if (marker.isAt(x, y, heading)) return;
    marker.lift(screen);
    if (navigator.isRecording()) {
      this.extend(screen, false);
      if (!isNaN(tailX)) touchBetween(screen, tailX, tailY, x, y, 1);
    } else this.tailX = NaN;
    view.project(guidance.destination);
    marker.put(screen, x, y, heading, guidance.active ? view.x : NaN, view.y);
  }
}

function metresOf(zoom: number): number {
  let metres = STEPS[zoom % STEPS.length];
  for (let left = zoom; left >= STEPS.length; left -= STEPS.length) metres *= 10;
  return metres;
}

export function mapPage(handheld: Handheld): Page {
  return new MapPage(handheld);
}
