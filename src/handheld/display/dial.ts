/** The round display that the sky plot and the compass share. It fills the left of the page. */
import { DEGREES } from "../../core/navigation/units.js";
import type { Screen } from "./screen.js";

/** Halves are common, as at 30 degrees, and must round alike whatever the last bit of an engine's sine. */
const NEARLY_HALF = 0.499;

export class Dial {
  readonly size: number;
  readonly radius: number;
  /** The centre. */
  readonly x: number;
  readonly y: number;
  /** Set by `point`. */
  pointX = 0;
  pointY = 0;
  private readonly screen: Screen;

  constructor(screen: Screen) {
    this.screen = screen;
    this.size = 6 * screen.row - 1;
    this.radius = (this.size - 1) >> 1;
    this.x = this.radius;
    this.y = screen.row + 2 + this.radius;
  }

  /** As `Screen.region`, with the rim drawn. */
  open(signature: number): boolean {
    const { screen } = this;
    if (!screen.region(0, screen.row + 2, this.size, this.size, signature, 10 * this.radius)) return false;
    screen.frame.circle(this.x, this.y, this.radius);
    return true;
  }

  /** `angle` is in degrees clockwise from the top, and `reach` in pixels. */
  point(angle: number, reach: number): void {
    this.pointX = Math.floor(this.x + reach * Math.sin(angle / DEGREES) + NEARLY_HALF);
    this.pointY = Math.floor(this.y - reach * Math.cos(angle / DEGREES) + NEARLY_HALF);
  }

  line(angle: number, reach: number, toAngle: number, toReach: number): void {
    this.point(angle, reach);
    const { pointX, pointY } = this;
    this.point(toAngle, toReach);
    this.screen.frame.line(pointX, pointY, this.pointX, this.pointY);
  }
}
