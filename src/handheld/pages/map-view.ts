/** The part of the Earth that the map shows, with north up, and where on the screen a place lies. */
import { turnBetween } from "../api.js";
import type { Handheld, Screen } from "../api.js";

interface Place {
  latitude: number;
  longitude: number;
}

const METRES_PER_DEGREE = 111200;
const RADIANS = Math.PI / 180;
const FARTHEST_LATITUDE = 89;
/** A circle of more pixels than the screen's width and height together is drawn as so many chords of its nearest arc. */
const CHORDS = 12;

/** Something more for the map to show. */
export interface MapLayer {
  /** The map is drawn afresh when this changes. */
  signature(handheld: Handheld): number;
  /** Draws a small part, from step 0 on, and gives about how many dots that was. -1 says that there is no such step. */
  draw(handheld: Handheld, view: MapView, step: number): number;
}

/** For `handheld.part`. Push a layer onto it at the start. */
export function mapLayers(): MapLayer[] {
  return [];
}

export class MapView implements Place {
  /** The middle. It is NaN until the view is first centred. */
  latitude = NaN;
  longitude = NaN;
  /** Where the last place that was projected lies, in pixels. */
  x = 0;
  y = 0;
  /** The middle of the map on the screen. */
  middleX = 0;
  middleY = 0;
  pixelsPerMetre = 0;
  private eastScale = 0;

  centreOn(place: Place): void {
    this.latitude = Math.max(-FARTHEST_LATITUDE, Math.min(FARTHEST_LATITUDE, place.latitude));
    this.longitude = place.longitude;
    this.eastScale = Math.cos(this.latitude * RADIANS);
  }

  /** By so many pixels. */
  pan(east: number, north: number): void {
    const perDegree = METRES_PER_DEGREE * this.pixelsPerMetre;
    this.latitude += north / perDegree;
    this.longitude = turnBetween(0, this.longitude + east / perDegree / this.eastScale);
    this.centreOn(this);
  }

  /** A circle of so many pixels round a place. */
  ring(screen: Screen, place: Place, radius: number): void {
    this.project(place);
    const east = this.middleX - this.x;
    const south = this.middleY - this.y;
    const reach = (screen.width + screen.height) / 2;
    if (!(Math.abs(Math.sqrt(east * east + south * south) - radius) < reach)) return;
    if (radius > 2 * reach) this.arc(screen, radius, Math.atan2(south, east), (2 * reach) / radius);
    else screen.frame.circle(Math.floor(this.x + 0.5), Math.floor(this.y + 0.5), Math.floor(radius + 0.5));
  }

  project(place: Place): void {
    const perDegree = METRES_PER_DEGREE * this.pixelsPerMetre;
    let east = place.longitude - this.longitude;
    if (east > 180 || east < -180) east = turnBetween(0, east);
    this.x = this.middleX + east * perDegree * this.eastScale;
    this.y = this.middleY - (place.latitude - this.latitude) * perDegree;
  }

  /** Round the place last projected, from so many radians before an angle to as many after it. */
  private arc(screen: Screen, radius: number, middle: number, spread: number): void {
    let lastX = NaN;
    let lastY = NaN;
    for (let end = 0; end <= CHORDS; end++) {
      const angle = middle + spread * ((2 * end) / CHORDS - 1);
      const x = this.x + radius * Math.cos(angle);
      const y = this.y + radius * Math.sin(angle);
      if (end > 0) screen.frame.line(lastX, lastY, x, y);
      lastX = x;
      lastY = y;
    }
  }
}
