/** One waypoint and what can be done with it; also the making of new ones. */
import { CENTRE, type Screen } from "../display/screen.js";
import { label, type Label } from "../display/text.js";
import type { Handheld } from "../handheld.js";
import { BACK, ENTER } from "../input/key.js";
import {
  NO_FIX_TO_MARK,
  OVERBOARD_ALARM,
  OVERBOARD_OLD,
  OVERBOARD_UNPLACED,
  STORAGE_FAILED,
  WAYPOINTS_FULL,
} from "../notices.js";
import type { Asker, Page } from "../page.js";
import { OVERBOARD } from "../state/guidance.js";
import { copyPlace } from "../state/places.js";
import { CHOICES, MARKS } from "../state/preferences.js";
import { NAME_LENGTH, Waypoint } from "../state/waypoints.js";
import { List, type Rows } from "./list.js";
import { acceptPlace, offerPlace } from "./place-entry.js";

const TITLE = label("Waypoint");
const MARKED = label("Marked");
const NAME_TITLE = label("Name");
const PLACE_TITLE = label("Position");
const ACTIONS = label("Go to|Rename|Edit position|Delete");
const PREFIXES = label("WP|MOB");
const SURE = label("Delete?|The waypoint will|be gone for good.");

/** The entries of the menu, of which 2 edits the position; then a topic of its own. */
const GO_TO = 0;
const RENAME = 1;
const DELETE = 3;
const CREATE = 4;

export class WaypointView implements Page, Rows, Asker {
  title: Label = TITLE;
  private readonly handheld: Handheld;
  private readonly waypoint = new Waypoint();
  private readonly list = new List();
  private slot = -1;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
  }

  show(slot: number): void {
    this.title = TITLE;
    this.list.selected = 0;
    this.handheld.waypoints.get(this.waypoint, (this.slot = slot));
    this.handheld.open(this);
  }

  mark(): void {
    const { handheld } = this;
    if (!handheld.hasFix()) return handheld.notify(NO_FIX_TO_MARK);
    this.prepare(0);
    if (!this.add()) return;
    this.show(this.slot);
    this.title = MARKED;
  }

  /** Guidance starts even from an old position, and even if the waypoint cannot be stored. */
  overboard(): void {
    const { handheld } = this;
    if (isNaN(handheld.journey.place.latitude)) return handheld.alarm(OVERBOARD_UNPLACED);
    handheld.alarm(handheld.hasFix() ? OVERBOARD_ALARM : OVERBOARD_OLD);
    this.prepare(1);
    handheld.goTo(this.waypoint, OVERBOARD);
    this.add();
  }

  /** Asks for the position of a new one. */
  create(): void {
    const { handheld, waypoint } = this;
    if (handheld.waypoints.freeSlot() < 0) return handheld.notify(WAYPOINTS_FULL);
    this.prepare(0);
    if (isNaN(waypoint.latitude)) waypoint.latitude = waypoint.longitude = 0;
    waypoint.altitude = NaN;
    offerPlace(handheld, waypoint);
    handheld.editor.open(PLACE_TITLE, this, CREATE);
  }

  draw(screen: Screen): void {
    const { format } = this.handheld;
    screen.text.copy(this.waypoint.name, 0, NAME_LENGTH);
    screen.line(1, CENTRE);
    format.locate(this.waypoint);
    format.coordinate(0).space();
    format.coordinate(1);
    screen.line(2, CENTRE);
    this.list.draw(screen, this, 4, 3, 4, 16);
  }

  describe(entry: number): void {
    this.handheld.screen.text.label(ACTIONS, entry);
  }

  press(key: number): void {
    const { handheld, waypoint } = this;
    const action = this.list.selected;
    this.list.press(key, 4, false);
    if (key === BACK) handheld.close(this);
    if (key !== ENTER) return;
    if (action === GO_TO) return handheld.goTo(waypoint);
    if (action === DELETE) return handheld.confirm(SURE, this, DELETE);
    if (action === RENAME) handheld.editor.takeName(waypoint);
    else offerPlace(handheld, waypoint);
    handheld.editor.open(action === RENAME ? NAME_TITLE : PLACE_TITLE, this, action);
  }

  answered(topic: number): boolean {
    const { handheld, waypoint } = this;
    const { editor, waypoints } = handheld;
    // What was only looked at is not rounded to the digits shown.
    if (topic !== DELETE && topic !== CREATE && !editor.changed) return true;
    if (topic === RENAME) {
      editor.giveName(waypoint);
      const holder = waypoint.name[0] ? waypoints.find(waypoint.name) : -2;
      if (holder !== -1 && holder !== this.slot) {
        waypoints.get(waypoint, this.slot);
        return false;
      }
    } else if (topic !== DELETE && !acceptPlace(handheld, waypoint)) return false;
    if (topic === CREATE) {
      if (this.add()) this.show(this.slot);
    } else if (!waypoints.put(this.slot, topic === DELETE ? undefined : waypoint)) {
      waypoints.get(waypoint, this.slot);
      handheld.notify(STORAGE_FAILED);
    } else if (topic === DELETE) handheld.close(this);
    return true;
  }

  /** The last known position, under the next number that is not in use. */
  private prepare(prefix: number): void {
    const { handheld, waypoint } = this;
    const { values } = handheld.preferences;
    const { text } = handheld.screen;
    const { fix } = handheld.receiver;
    handheld.closeAll();
    copyPlace(waypoint, handheld.journey.place);
    waypoint.altitude = fix.altitude;
    for (
      let tries = 0;
      tries === 0 || (tries < CHOICES[MARKS] && handheld.waypoints.find(waypoint.name) >= 0);
      tries++
    ) {
      values[MARKS] = (values[MARKS] + 1) % CHOICES[MARKS];
      text.label(PREFIXES, prefix).number(values[MARKS], 0, 3);
      for (let i = 0; i < NAME_LENGTH; i++) waypoint.name[i] = i < text.length ? text.bytes[i] : 0;
      text.length = 0;
    }
    handheld.remember();
  }

  private add(): boolean {
    const { handheld } = this;
    this.slot = handheld.waypoints.freeSlot();
    if (handheld.waypoints.put(this.slot, this.waypoint)) return true;
    handheld.notify(this.slot < 0 ? WAYPOINTS_FULL : STORAGE_FAILED);
    return false;
  }
}
