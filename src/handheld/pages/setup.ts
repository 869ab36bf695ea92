/** Set-up. Left and right change a value; the last line says more of it, such as what the receiver made of it. */
import { dateOf, DAY, midnight } from "../../core/navigation/calendar.js";
import { SEARCHING } from "../../core/receiver/codes.js";
import { CONFIRMED, NO_RECEIVER, PENDING } from "../../core/receiver/outcome.js";
import { CENTRE, type Screen } from "../display/screen.js";
import { COLON, DEGREE, label, MINUS, TICK, type Label } from "../display/text.js";
import type { Handheld } from "../handheld.js";
import { ENTER, LEFT, RIGHT } from "../input/key.js";
import { STORAGE_FAILED } from "../notices.js";
import type { Asker, Page } from "../page.js";
import * as p from "../state/preferences.js";
import { DatumList } from "../views/datum-list.js";
import { List, type Rows } from "../views/list.js";
import { acceptPlace, offerPlace } from "../views/place-entry.js";
import { DATUM_NAMES } from "./datum-names.js";
import { OUTCOMES } from "./outcomes.js";

const TITLE = label("Set-up");
const NAMES = label(
  "Units|Position|Datum|Time zone|Arrival|Anchor|Track|Clear track|Mask|Motion|DGPS|Power save|First place|First time",
);
/** The first entries have the numbers of their preferences, but for this one. */
const CLEAR_TRACK = 7;
const FIRST_PLACE = 12;
const FIRST_TIME = 13;
const COUNT = 14;

const UNITS = label("Metric|Nautical|Statute");
const FORMATS = label("Degrees|Minutes|Seconds|UTM|MGRS|Locator");
const PLATFORMS = label("--|Static|Walking|Lake|Sea|Land|Air");
const SWITCH = label("Off|On");
const MORE = label("...");
const HINTS = label("Left, right: change|Enter: open|As the receiver has it|Drops anchor here");
const SURE = label("Clear?|The whole track will|be gone for good.");
const PLACE_TITLE = label("Rough place");
const TIME_TITLE = label("Local time");
/** The date offered while none is known: the start of 2027. */
const SOME_DAY = 20819 * DAY;

/** While the page is open, settings that are not known are asked for this often. */
const ASK_INTERVAL = 30000;

class SetupPage implements Page, Rows, Asker {
  readonly title: Label = TITLE;
  private readonly handheld: Handheld;
  private readonly list = new List();
  private readonly datums: DatumList;
  private readonly place = { latitude: 0, longitude: 0 };
  /** The last first place or time that was sent. */
  private sent = -1;
  private askAt = 0;

  constructor(handheld: Handheld) {
    this.handheld = handheld;
    this.datums = new DatumList(handheld);
  }

  draw(screen: Screen): void {
    const { handheld } = this;
    const { values } = handheld.preferences;
    const entry = this.list.selected;
    const { receiver } = handheld;
    if (receiver.now >= this.askAt && receiver.state !== SEARCHING && isNaN(receiver.get(p.RECEIVER_SETTINGS[0]))) {
      this.askAt = receiver.now + ASK_INTERVAL;
      receiver.readSettings();
    }
    this.list.draw(screen, this, COUNT, 1, 5, 9);
    if (entry === p.DATUM) screen.text.label(DATUM_NAMES, values[p.DATUM]);
    else if (entry === this.sent) screen.text.label(OUTCOMES, handheld.errand.outcome);
    else if (entry < p.MASK || entry > p.POWER)
      screen.text.label(HINTS, entry === p.ANCHOR ? 3 : entry >= CLEAR_TRACK ? 1 : 0);
    else if (values[entry]) screen.text.label(OUTCOMES, this.outcomeOf(entry));
    else screen.text.label(HINTS, 2);
    screen.line(6, CENTRE);
  }

  describe(entry: number, column: number): void {
    const { format, screen, track, preferences } = this.handheld;
    const { text } = screen;
    const value = preferences.values[entry];
    if (!column) text.label(NAMES, entry);
    else if (entry === p.UNITS) text.label(UNITS, value);
    else if (entry === p.FORMAT) text.label(FORMATS, value);
    else if (entry === p.ZONE) format.zone();
    else if (entry === p.TRACK_OFF) text.label(SWITCH, 1 - value);
    else if (entry === CLEAR_TRACK) text.number(Math.floor((100 * track.count) / track.capacity)).letter(37);
    else if (entry === p.DATUM || entry > p.POWER) text.label(MORE);
    else if (entry >= p.MASK) this.describeSetting(entry);
    else if (value) format.length(p.RADII[value]);
    else text.label(SWITCH);
  }

  press(key: number): void {
    const { handheld } = this;
    const entry = this.list.selected;
    this.list.press(key, COUNT, false);
    if (key !== LEFT && key !== RIGHT && key !== ENTER) return;
    if (entry === p.DATUM) this.datums.open();
    else if (entry === CLEAR_TRACK) handheld.confirm(SURE, this, entry);
    else if (entry === FIRST_TIME) this.offerTime();
    else if (entry === FIRST_PLACE) {
      offerPlace(handheld, isNaN(handheld.journey.place.latitude) ? this.place : handheld.journey.place);
      handheld.editor.open(PLACE_TITLE, this, entry);
    } else this.change(entry, key === LEFT ? -1 : 1);
  }

  answered(topic: number): boolean {
    const { handheld, place } = this;
    const { editor, receiver } = handheld;
    if (topic === CLEAR_TRACK) {
      if (!handheld.track.clear()) handheld.notify(STORAGE_FAILED);
      return true;
    }
    if (topic === FIRST_PLACE) {
      if (!acceptPlace(handheld, place)) return false;
      handheld.errand.follow(receiver.initialise(place.latitude, place.longitude, NaN, NaN));
    } else {
      const hour = editor.figure(1, 0, 2);
      const minute = editor.figure(1, 2, 2);
      const day = midnight(editor.figure(0, 0, 4), editor.figure(0, 4, 2), editor.figure(0, 6, 2));
      const time = day + 60000 * (60 * hour + minute) - handheld.format.zoneOffset();
      if (!(hour < 24 && minute < 60 && time > 0)) return false;
      if (!handheld.hasFix()) handheld.clockOffset = time - receiver.now;
      handheld.errand.follow(receiver.initialise(NaN, NaN, NaN, time));
    }
    this.sent = topic;
    return true;
  }

  /** What was chosen, or else what the receiver has. */
  private settingOf(entry: number): number {
    const chosen = this.handheld.preferences.values[entry];
    return chosen ? chosen - 1 : Math.floor(this.handheld.receiver.get(p.RECEIVER_SETTINGS[entry - p.MASK]) + 0.5);
  }

  private outcomeOf(entry: number): number {
    const { receiver } = this.handheld;
    const which = p.RECEIVER_SETTINGS[entry - p.MASK];
    if (receiver.state === SEARCHING) return NO_RECEIVER;
    return receiver.wanted(which) === this.settingOf(entry) ? receiver.outcomeOf(which) : PENDING;
  }

  private describeSetting(entry: number): void {
    const { text } = this.handheld.screen;
    const value = this.settingOf(entry);
    const outcome = this.outcomeOf(entry);
    // A tick is confirmed, a question mark is on its way, and an exclamation mark has failed.
    if (this.handheld.preferences.values[entry])
      text.letter(outcome === CONFIRMED ? TICK : outcome === PENDING ? 63 : 33).space();
    if (isNaN(value)) text.number(value);
    else if (entry === p.MASK) text.number(value).letter(DEGREE);
    else if (entry === p.PLATFORM) text.label(PLATFORMS, value);
    else if (entry === p.POWER && value) text.number(value).letter(115);
    else text.label(SWITCH, value ? 1 : 0);
  }

  private change(entry: number, step: number): void {
    const { handheld } = this;
    const { values } = handheld.preferences;
    // A receiver's setting is stored plus 1, and there is no platform 0.
    const least = entry < p.MASK ? 0 : entry === p.PLATFORM ? 2 : 1;
    const count = p.CHOICES[entry] - least;
    const value = entry < p.MASK ? values[entry] : this.settingOf(entry) + 1 || least - step;
    values[entry] = least + ((Math.min(value - least, count) + step + count) % count);
    if (entry === p.ANCHOR && value === 0) handheld.guidance.dropAnchor(handheld.receiver.now);
    handheld.remember();
  }

  private offerTime(): void {
    const { editor, screen, format } = this.handheld;
    const local = this.handheld.time() + format.zoneOffset() || SOME_DAY;
    const date = dateOf(local);
    const minutes = Math.floor((local % DAY) / 60000);
    screen.text
      .number(Math.floor(date / 10000))
      .letter(MINUS)
      .number(Math.floor(date / 100) % 100, 0, 2)
      .letter(MINUS)
      .number(date % 100, 0, 2);
    editor.takeLine(0);
    screen.text
      .number(Math.floor(minutes / 60), 0, 2)
      .letter(COLON)
      .number(minutes % 60, 0, 2);
    editor.takeLine(1);
    editor.open(TIME_TITLE, this, FIRST_TIME);
  }
}

export function setupPage(handheld: Handheld): Page {
  return new SetupPage(handheld);
}
