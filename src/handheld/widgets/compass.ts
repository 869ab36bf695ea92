import { compass } from "../../core/navigation/units.js";
import { mix } from "../display/screen.js";
import type { Shell } from "../shell.js";
import { words } from "../words/english.js";

/** The dial turns in steps of so many degrees, or noise would keep it astir. */
const STEP = 5;
const NO_ARROW = -1;
/** The arrow's barbs are so many degrees from its tip, and its notch is this far behind its middle. */
const BARB = 145;
const NOTCH = 0.35;
const LETTER_INSET = 7;

function stepped(degrees: number): number {
  return compass(STEP * Math.floor(degrees / STEP + 0.5));
}

/**
 * A compass on `handheld.dial`, with an arrow for a true bearing unless that is NaN. The course is at the top. At rest
 * the last course stays there, and the arrow loses its spine. Before any movement north is at the top.
 */
export function drawCompass(handheld: Shell, bearing: number): void {
  const { dial, screen } = handheld;
  const here = handheld.navigator.here;
  const north = handheld.format.north();
  const up = stepped(here.course - north) || 0;
  const arrow = isNaN(bearing) ? NO_ARROW : stepped(bearing - north - up);
  const isMoving = here.isMoving();
  if (!dial.open(mix(1024 * up + arrow, isMoving ? 2 : 1))) return;
  dial.rim();
  for (let point = 0; point < 4; point++) {
    const angle = 90 * point - up;
    dial.point(angle, dial.radius - LETTER_INSET);
    screen.text.label(words.compassPoints, point);
    screen.tag(dial.pointX, dial.pointY, point === 0);
    dial.line(angle + 45, dial.radius - 3 * screen.unit, angle + 45, dial.radius);
  }
  if (arrow === NO_ARROW) return screen.frame.circle(dial.x, dial.y, 2);
  const reach = dial.radius - LETTER_INSET - 4 * screen.unit;
  for (let side = -1; side <= 1; side += 2) {
    dial.line(arrow, reach, arrow + BARB * side, reach);
    dial.line(arrow + 180, NOTCH * reach, arrow + BARB * side, reach);
  }
  if (isMoving) dial.line(arrow, reach, arrow + 180, NOTCH * reach);
}
