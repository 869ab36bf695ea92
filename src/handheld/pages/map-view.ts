/** The part of the Earth that the map shows, with north up, and where on the screen a place lies. */
import { turnBetween } from "../api.js";

interface Place {
  latitude: number;
  longitude: number;
}

const METRES_PER_DEGREE = 111200;
const RADIANS = Math.PI / 180;
const FARTHEST_LATITUDE = 89;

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

  project(place: Place): void {
    const perDegree = METRES_PER_DEGREE * this.pixelsPerMetre;
    let east = place.longitude - this.longitude;
    if (east > 180 || east < -180) east = turnBetween(0, east);
    this.x = this.middleX + east * perDegree * this.eastScale;
    this.y = this.middleY - (place.latitude - this.latitude) * perDegree;
  }
}
