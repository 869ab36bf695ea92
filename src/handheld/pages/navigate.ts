/** The compass, which turns with the track, and the way to the destination. */
import { CENTRE, RIGHT, type Screen } from "../display/screen.js";
import { label, LEFT_ARROW, RIGHT_ARROW, type Label } from "../display/text.js";
import type { Handheld } from "../handheld.js";
import { ENTER } from "../input/key.js";
import type { Asker, Page } from "../page.js";
import { CREEP } from "../state/journey.js";
import { NAME_LENGTH } from "../state/waypoints.js";
import { drawAbsence } from "./absence.js";

const TITLE = label("Navigate");
const POINTS = label("N|E|S|W");
const CAPTIONS = label("Brg|XTE|TTG");
const IDLE = label("Track|Choose a|waypoint");
const TO = label("To ");
const SURE = label("Stop?|Guidance to this|destination will end.");
/** The dial turns in steps of so many degrees. */
const STEP = 5;

function stepped(degrees: number): number {
  return (STEP * Math.floor(degrees / STEP + 0.5)) % 360;
}

class NavigatePage implements Page, Asker {
  readonly title: Label = TITLE;
  private readonly handheld: Handheld;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
    handheld.guidePage = this;
  }

  draw(screen: Screen): void {
    const { handheld } = this;
    const { guidance, format } = handheld;
    const { fix } = handheld.receiver;
    const { text, row } = screen;
    const guiding = guidance.kind() > 0;
    const left = this.handheld.dial.size + 3;
    const width = screen.width - left;
    const track = fix.speed >= CREEP ? fix.track : NaN;
    screen.layout(handheld.hasFix() ? 1 + +guiding : 0);
    if (!handheld.hasFix()) {
      drawAbsence(screen, handheld);
      if (guiding) text.label(TO).copy(guidance.target.name, 0, NAME_LENGTH);
      return screen.line(5, CENTRE);
    }
    if (guiding) text.copy(guidance.target.name, 0, NAME_LENGTH);
    else text.label(IDLE);
    screen.cell(left, row + 1, width, row, CENTRE);
    if (guiding) format.distance(guidance.leg.distance);
    else format.bearing(track);
    screen.cell(left, 2 * row + 1, width, 2 * row, CENTRE);
    for (let line = 0; line < 3; line++) {
      const caption = guiding ? 18 * screen.unit : 0;
      const y = (4 + line) * row + 1;
      if (guiding) {
        text.label(CAPTIONS, line);
        screen.cell(left, y, caption, row);
        this.describe(line);
      } else if (line) text.label(IDLE, line);
      else {
        format.speed(fix.speed).space();
        format.speedUnit();
      }
      screen.cell(left + caption, y, width - caption, row, guiding ? RIGHT : CENTRE);
    }
    // Standing still there is no track, and north is up.
    const up = stepped(track) || 0;
    const bearing = guiding ? stepped(guidance.leg.bearing - up + 360) : NaN;
    if (this.handheld.dial.open(1024 * up + (bearing >= 0 ? bearing : 1000))) this.drawCompass(screen, up, bearing);
  }

  press(key: number): void {
    if (key === ENTER && this.handheld.guidance.kind()) this.handheld.confirm(SURE, this, 0);
  }

  answered(): boolean {
    this.handheld.guidance.stop();
    this.handheld.remember();
    return true;
  }

  private describe(line: number): void {
    const { guidance, format, screen } = this.handheld;
    const off = Math.abs(guidance.crossTrack);
    if (line === 0) format.bearing(guidance.leg.bearing);
    else if (line === 2) format.duration(guidance.timeToGo);
    else {
      // The arrow points the way back to the line.
      if (off >= 1) screen.text.letter(guidance.crossTrack > 0 ? LEFT_ARROW : RIGHT_ARROW);
      format.distance(off);
    }
  }

  private drawCompass(screen: Screen, up: number, bearing: number): void {
    const { dial } = this.handheld;
    const reach = dial.radius - 8 - 4 * screen.unit;
    for (let point = 0; point < 4; point++) {
      dial.point(90 * point - up, dial.radius - 7);
      screen.text.label(POINTS, point);
      screen.tag(dial.pointX, dial.pointY, point === 0);
      dial.line(90 * point + 45 - up, dial.radius - 3 * screen.unit, 90 * point + 45 - up, dial.radius);
    }
    if (isNaN(bearing)) return screen.frame.circle(dial.x, dial.y, 2);
    for (let side = -1; side < 2; side += 2) {
      dial.line(bearing, reach, bearing + 145 * side, reach);
      dial.line(bearing + 180, 0.35 * reach, bearing + 145 * side, reach);
    }
    dial.line(bearing, reach, bearing + 180, 0.35 * reach);
  }
}

export function navigatePage(handheld: Handheld): Page {
  return new NavigatePage(handheld);
}
