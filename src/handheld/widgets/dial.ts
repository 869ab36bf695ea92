/** A round display, as of the sky or the compass. It takes the top left of what remains of the page. */
import { DEGREES } from "../../core/navigation/units.js";
import type { Screen } from "../display/screen.js";

/** Halves are common, as at 30 degrees, and must round alike whatever the last bit of an engine's sine. */
const NEARLY_HALF = 0.499;
/** Its share of the width, as far as that leaves so many pixels beside it. */
const SHARE = 0.52;
const BESIDE = 80;
/** Less than so many pixels below it are of no use, and the dial is centred instead. */
const USEFUL = 26;
const GAP = 2;
const DOTS_PER_RADIUS = 10;

export class Dial {
  radius = 0;
  /** The centre. */
  x = 0;
  y = 0;
  /** Set by `point`. */
  pointX = 0;
  pointY = 0;
  /** The height that `place` left below it, or 0. */
  below = 0;
  private readonly screen: Screen;

  /** @internal */
  constructor(screen: Screen) {
    this.screen = screen;
  }

  /** Leaves in `screen.rest` what is beside it. */
  place(): void {
    const rest = this.screen.rest;
    const size = Math.min(rest.height - 1, Math.floor(rest.width * SHARE), rest.width - BESIDE);
    const spare = rest.height - size - GAP;
    this.below = spare >= USEFUL ? spare : 0;
    rest.height -= this.below;
    this.placeAt(rest.x, rest.y + ((rest.height - size) >> 1), size);
    rest.x += size + GAP;
    rest.width -= size + GAP;
  }

  placeAt(left: number, top: number, size: number): void {
    this.radius = (size - 1) >> 1;
    this.x = left + this.radius;
    this.y = top + this.radius;
  }

  /** Once what is beside it has been laid out: makes `screen.rest` what is below. */
  moveBelow(): void {
    const { rest, width } = this.screen;
    rest.x = 0;
    rest.y += rest.height;
    rest.width = width;
    rest.height = this.below;
  }

  /** As `Screen.region`. */
  open(signature: number): boolean {
    const { x, y, radius } = this;
    return this.screen.region(
      x - radius,
      y - radius,
      2 * radius + 1,
      2 * radius + 1,
      signature,
      DOTS_PER_RADIUS * radius,
    );
  }

  rim(): void {
    this.screen.frame.circle(this.x, this.y, this.radius);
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
