import { FIX_3D } from "../../core/navigation/fix.js";
import { CENTRE, RIGHT, type Screen } from "../display/screen.js";
import { label, PLUS_MINUS, type Label } from "../display/text.js";
import type { Handheld } from "../handheld.js";
import type { Page } from "../page.js";
import { DATUM } from "../state/preferences.js";
import { drawAbsence } from "./absence.js";
import { DATUM_NAMES } from "./datum-names.js";

const TITLE = label("Position");
/** Above sea level, and for a receiver that does not know it, above the ellipsoid. */
const HEIGHTS = label("Alt |Ell ");
const LAST = label("Last fix, | ago:");

class PositionPage implements Page {
  readonly title: Label = TITLE;
  private readonly handheld: Handheld;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  draw(screen: Screen): void {
    const { handheld } = this;
    const { format, journey, receiver } = handheld;
    const { fix } = receiver;
    const { text, row, width } = screen;
    const good = handheld.hasFix();
    const known = !isNaN(journey.place.latitude);
    screen.layout(+good);
    if (known) format.locate(journey.place, journey.place.height);
    if (!good) {
      drawAbsence(screen, handheld);
      if (!known) return;
      text.label(LAST);
      format.duration((receiver.now - journey.fixedAt) / 1000).label(LAST, 1);
      screen.line(4, CENTRE);
    }
    for (let line = 0; line < 2; line++) {
      format.coordinate(line);
      if (good) screen.line(1 + 2 * line, CENTRE, 2);
      else screen.line(5 + line, CENTRE);
    }
    if (!good) return;
    const split = (5 * width) >> 3;
    const ellipsoidal = isNaN(fix.altitude) && !isNaN(fix.height);
    text.label(HEIGHTS, +ellipsoidal);
    format.length(fix.mode !== FIX_3D ? NaN : ellipsoidal ? fix.height : fix.altitude);
    screen.cell(0, 5 * row + 1, split, row);
    if (fix.horizontalError < 3000) {
      text.letter(PLUS_MINUS);
      format.length(fix.horizontalError);
    }
    screen.cell(split, 5 * row + 1, width - split, row, RIGHT);
    text.label(DATUM_NAMES, handheld.preferences.values[DATUM]);
    screen.line(6);
  }
}

export function positionPage(handheld: Handheld): Page {
  return new PositionPage(handheld);
}
