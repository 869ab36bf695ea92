/** The list of waypoints with their distances. Its last entry makes a new one. */
import { measure } from "../../core/navigation/geodesic.js";
import type { Screen } from "../display/screen.js";
import { label, type Label } from "../display/text.js";
import type { Handheld } from "../handheld.js";
import { ENTER } from "../input/key.js";
import type { Page } from "../page.js";
import { NAME_LENGTH } from "../state/waypoints.js";
import { List, type Rows } from "../views/list.js";

const TITLE = label("Waypoints");
const NEW = label("New...| free");
const LINES = 6;
/** A distance is measured again after this long. Each takes a while, so a pass measures only one. */
const REFRESH = 3000;

class WaypointsPage implements Page, Rows {
  readonly title: Label = TITLE;
  private readonly handheld: Handheld;
  private readonly list = new List();
  private readonly leg = { distance: 0, bearing: 0 };
  /** For each line: its slot, its distance, and until when that holds. */
  private readonly slots = new Int16Array(LINES);
  private readonly distances = new Float64Array(2 * LINES);
  private listed = -1;
  private measured = false;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  draw(screen: Screen): void {
    const { waypoints } = this.handheld;
    this.arrange();
    this.measured = false;
    screen.layout(+(waypoints.count >= LINES));
    this.list.draw(screen, this, waypoints.count + 1, 1, LINES, 9);
  }

  describe(entry: number, column: number): void {
    const { spare: waypoint, waypoints, screen, format, receiver, journey } = this.handheld;
    const { distances } = this;
    const line = entry - this.list.top;
    if (entry === waypoints.count) {
      if (column) screen.text.number(waypoints.capacity - waypoints.count);
      return void screen.text.label(NEW, column);
    }
    if (!column) {
      waypoints.get(waypoint, this.slots[line]);
      return void screen.text.copy(waypoint.name, 0, NAME_LENGTH);
    }
    if (!this.handheld.hasFix()) return;
    if (receiver.now >= distances[LINES + line] && this.measured) screen.unfinished = true;
    else if (receiver.now >= distances[LINES + line]) {
      measure(this.leg, journey.place, waypoint);
      distances[line] = this.leg.distance;
      // They fall due at different times, so that no second has them all.
      distances[LINES + line] = receiver.now + REFRESH + 500 * line;
      this.measured = true;
    }
    if (distances[LINES + line] > 0) format.distance(distances[line]);
  }

  press(key: number): void {
    const { waypoints, waypointView } = this.handheld;
    const { list } = this;
    list.press(key, waypoints.count + 1, true);
    this.arrange();
    if (key !== ENTER) return;
    if (list.selected === waypoints.count) waypointView.create();
    else waypointView.show(this.slots[list.selected - list.top]);
  }

  /** Finds the slots of the lines shown, if the list has scrolled or changed. */
  private arrange(): void {
    const { waypoints } = this.handheld;
    const { list } = this;
    list.scroll(waypoints.count + 1, LINES);
    if (this.listed === (this.listed = 2048 * waypoints.changes + list.top)) return;
    this.distances.fill(0);
    for (let entry = 0, slot = -1; entry < list.top + LINES && entry < waypoints.count; entry++) {
      slot = waypoints.next(slot);
      if (entry >= list.top) this.slots[entry - list.top] = slot;
    }
  }
}

export function waypointsPage(handheld: Handheld): Page {
  return new WaypointsPage(handheld);
}
