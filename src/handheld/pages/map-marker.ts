/**
 * The boat on the map, and a dotted line from it to the destination. Both are drawn by inverting, so that drawing them a
 * second time takes them off again and leaves the map as it was.
 */
import type { Screen } from "../api.js";

const RADIANS = Math.PI / 180;
/** The arrowhead: its tip is so many pixels ahead of the boat, and its barbs so far behind and to each side. */
const TIP = 5;
const BARB_BEHIND = 4;
const BARB_ASIDE = 3;
const REACH = 6;
const DOTTED = 3;

export class MapMarker {
  /** In whole pixels; `x` is NaN while it is not on the map. */
  x = NaN;
  y = NaN;
  /** In degrees, or NaN at rest. */
  private heading = NaN;
  /** The destination, or NaN. */
  private aimX = NaN;
  private aimY = NaN;

  isAt(x: number, y: number, heading: number): boolean {
    return x === this.x && y === this.y && (heading === this.heading || (isNaN(heading) && isNaN(this.heading)));
  }

  put(screen: Screen, x: number, y: number, heading: number, aimX: number, aimY: number): void {
    this.x = x;
    this.y = y;
    this.heading = heading;
    this.aimX = aimX;
    this.aimY = aimY;
    this.flip(screen);
  }

  lift(screen: Screen): void {
    if (!isNaN(this.x)) this.flip(screen);
    this.x = NaN;
  }

  /** An arrowhead under way, and a diamond at rest. */
  private flip(screen: Screen): void {
    const { x, y, aimX, aimY } = this;
    const frame = screen.frame;
    const atRest = isNaN(this.heading);
    const size = screen.unit;
    const east = atRest ? 0 : size * Math.sin(this.heading * RADIANS);
    const north = atRest ? size : size * Math.cos(this.heading * RADIANS);
    const behind = atRest ? 0 : BARB_BEHIND;
    const tip = atRest ? BARB_ASIDE : TIP;
    const tail = atRest ? BARB_ASIDE : BARB_BEHIND / 2;
    for (let side = -BARB_ASIDE; side <= BARB_ASIDE; side += 2 * BARB_ASIDE) {
      const barbX = x - behind * east + side * north;
      const barbY = y + behind * north + side * east;
      frame.flipLine(x + tip * east, y - tip * north, barbX, barbY, 1);
      frame.flipLine(x - tail * east, y + tail * north, barbX, barbY, 1);
    }
    touchBetween(screen, x, y, x, y, size * REACH);
    if (isNaN(aimX)) return;
    frame.flipLine(x, y, aimX, aimY, DOTTED * size);
    touchBetween(screen, x, y, aimX, aimY, 1);
  }
}

/** Notes that a line has been drawn, with a margin round it. Its ends may be far off the screen. */
export function touchBetween(screen: Screen, x0: number, y0: number, x1: number, y1: number, margin: number): void {
  const left = Math.max(0, Math.floor(Math.min(x0, x1)) - margin);
  const top = Math.max(0, Math.floor(Math.min(y0, y1)) - margin);
  const right = Math.min(screen.width, Math.ceil(Math.max(x0, x1)) + margin + 1);
  const bottom = Math.min(screen.height, Math.ceil(Math.max(y0, y1)) + margin + 1);
  if (right > left && bottom > top) screen.touch(left, top, right - left, bottom - top);
}
