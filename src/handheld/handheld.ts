/** The navigator: keys in, pages out. Each tick does at most one piece of heavy work, so that the UART is never kept waiting. */
import { JUPITER } from "../core/jupiter/frame.js";
import { NO_FIX } from "../core/navigation/fix.js";
import { NAVIGATING } from "../core/receiver/codes.js";
import type { Corrections } from "../core/receiver/corrections.js";
import type { Receiver } from "../core/receiver/receiver.js";
import * as setting from "../core/receiver/setting.js";
import { Records, type Storage } from "../core/storage/records.js";
import type { TransmitRing } from "../core/transmit-ring.js";
import { Dial } from "./display/dial.js";
import { INVERSE, RIGHT, Screen, type ScreenHooks } from "./display/screen.js";
import { label, type Label } from "./display/text.js";
import { Format } from "./format.js";
import { Debouncer, NO_KEY } from "./input/debouncer.js";
import { BACK, DIGIT, LONG, MARK, PAGE } from "./input/key.js";
import type { Keypad } from "./input/keypad.js";
import * as notice from "./notices.js";
import type { Asker, Page, PageFactory } from "./page.js";
import { ARRIVED, DRAGGING, Guidance } from "./state/guidance.js";
import { Errand } from "./state/errand.js";
import { Journey } from "./state/journey.js";
import { MASK, POWER, Preferences, RECEIVER_SETTINGS, TRACK_OFF, TRIP } from "./state/preferences.js";
import { Track, TRACK_CONTENT } from "./state/track.js";
import { Waypoint, Waypoints } from "./state/waypoints.js";
import { Dialog } from "./views/dialog.js";
import { Editor } from "./views/editor.js";
import { WaypointView } from "./views/waypoint-view.js";

export interface HandheldOptions extends ScreenHooks {
  receiver: Receiver;
  storage: Storage;
  /** The page key's cycle: `standardPages()`, or your own choice. */
  pages: readonly PageFactory[];
  /** Read at each tick. Without it, call `press`. */
  keypad?: Keypad;
  /** 128 by 64 by default. */
  width?: number;
  height?: number;
  /** 100 and 500 by default. */
  waypoints?: number;
  trackPoints?: number;
  /** For the diagnostics page. */
  corrections?: Corrections;
  onBuzzer?(on: boolean): void;
}

/** By `Receiver.state`; then by the kind of fix. */
const STATES = label("NO GPS|NO FIX|?|STALE|2D|3D|DGPS|DATUM");

/** A change is stored, and sent to the receiver, once the keys have rested this long. */
const REST = 1000;
/** The totals are stored on stopping, and this often under way. */
const TOTALS_INTERVAL = 300000;
const BEEP = 250;
/** Milliseconds from the time of a fix to its arrival. A Jupiter is the slower by a whole second. */
const LATENCY = 150;

export class Handheld {
  /** The screen is behind, and another tick would help it on. */
  busy = false;
  readonly receiver: Receiver;
  readonly screen: Screen;
  readonly output: TransmitRing;
  readonly format: Format;
  readonly waypoints: Waypoints;
  readonly track: Track;
  /** @internal */
  readonly options: HandheldOptions;
  /** @internal */
  readonly preferences: Preferences;
  /** @internal */
  readonly journey: Journey;
  /** @internal */
  readonly guidance: Guidance;
  /** @internal */
  readonly editor: Editor = new Editor(this);
  /** @internal */
  readonly waypointView: WaypointView = new WaypointView(this);
  /** @internal For any page to use within a pass. */
  readonly spare: Waypoint = new Waypoint();
  /** @internal */
  readonly dial: Dial;
  /** @internal The page that `goTo` turns to. */
  guidePage: Page | undefined = undefined;
  /** @internal UTC less the receiver's clock, from the last fix or from the user. */
  clockOffset = NaN;
  /** @internal When the preferences are next stored and applied. */
  saveAt = Infinity;
  /** @internal */
  storageFailed = false;
  /** @internal */
  readonly errand: Errand = new Errand();
  private readonly pages: Page[] = [];
  /** What is open over the page: a view, and perhaps another over that. */
  private lower: Page | undefined = undefined;
  private upper: Page | undefined = undefined;
  private readonly dialog = new Dialog();
  private readonly debouncer = new Debouncer();
  private current = 0;
  private drawn: Page | undefined = undefined;
  /** The receiver's counts, as last seen. */
  private reports = 0;
  private work = 0;
  private secondAt = 0;
  private savedTrip: number;
  private savedAt = 0;
  private readonly keypad: Keypad | undefined;
  /** The buzzer is on, or may have to be. */
  private alarming = false;
  private buzzing = false;
  private toldOfTrack = false;

  constructor(options: HandheldOptions) {
    const records = new Records(options.storage, TRACK_CONTENT);
    const receiver = (this.receiver = options.receiver);
    if (options.pages.length === 0) throw new Error("there are no pages");
    this.options = options;
    this.keypad = options.keypad;
    this.output = receiver.output;
    this.screen = new Screen(options.width ?? 128, options.height ?? 64, options);
    this.dial = new Dial(this.screen);
    this.preferences = new Preferences(records);
    this.waypoints = new Waypoints(records, options.waypoints ?? 100);
    this.track = new Track(records, options.trackPoints ?? 500);
    this.format = new Format(this.preferences.values, this.screen.text);
    this.journey = new Journey(this.preferences.values);
    this.guidance = new Guidance(this.preferences);
    this.savedTrip = this.preferences.values[TRIP];
    for (let i = 0; i < options.pages.length; i++) this.pages[i] = options.pages[i](this);
    // Places are kept in WGS 84 and shifted here, so every datum works with every receiver.
    receiver.set(setting.datum, 0);
    receiver.set(setting.fixInterval, 1);
    receiver.attach(this.errand);
    this.applySettings();
    if (this.preferences.tooNew || this.waypoints.tooNew || this.track.tooNew) this.notify(notice.STORED_BY_NEWER);
  }

  push(bytes: Uint8Array, length?: number): void {
    this.receiver.push(bytes, length);
  }

  pulse(time: number): void {
    this.receiver.pulse(time);
  }

  /** In place of the receiver's own: at least every 50 ms, and sooner while `busy`. */
  tick(time: number): void {
    // This runs twenty times a second, and XS takes longer to destructure.
    const receiver = this.receiver;
    const screen = this.screen;
    receiver.tick(time);
    let key = this.keypad ? this.keypad.read() : 0;
    key = key || this.debouncer.down ? this.debouncer.next(key, receiver.now) : NO_KEY;
    if (this.alarming) this.buzz(receiver.now);
    if (key !== NO_KEY) this.press(key);
    else if (receiver.work !== this.work) this.work = receiver.work;
    else if (receiver.reports !== this.reports) this.takeFix();
    else if (this.journey.pointDue) this.record();
    else if (screen.unfinished) this.draw();
    else if (screen.unsent) screen.send();
    else if (receiver.now >= this.secondAt) this.everySecond();
    this.busy = screen.unfinished || screen.unsent;
  }

  /** A key, as the keypad would give it. */
  press(key: number): void {
    const view = this.view();
    const count = this.pages.length;
    this.screen.unfinished = true;
    if (key === MARK + LONG) this.waypointView.overboard();
    else if (view === this.dialog) this.dialog.press(key);
    else if (key === MARK) this.waypointView.mark();
    else if (key % LONG === PAGE) {
      if (!this.lower) this.current = (this.current + (key === PAGE ? 1 : count - 1)) % count;
      this.closeAll();
    } else if (key === BACK && !this.lower) this.current = (this.current + count - 1) % count;
    else if (view.press && key >= 0 && key < DIGIT + 10) view.press(key);
  }

  /** Whether the position is of the present, and fit to use. */
  hasFix(): boolean {
    const fix = this.receiver.fix;
    return this.receiver.state === NAVIGATING && fix.mode !== NO_FIX && fix.datum === 0 && !isNaN(fix.longitude);
  }

  /** UTC in milliseconds: by the pulse if there is one, else running on from the last fix. NaN before the first. */
  time(): number {
    const { receiver } = this;
    return receiver.utcNow() || receiver.now + this.clockOffset;
  }

  /** Shows a heading and two lines until a key is pressed. */
  notify(message: Label): void {
    this.dialog.open(message, false);
    this.screen.unfinished = true;
  }

  /** The same, with the buzzer. */
  alarm(message: Label): void {
    this.dialog.open(message, (this.alarming = true));
    this.screen.unfinished = true;
  }

  /** Stores what has changed, now. Call it before switching off. */
  save(): boolean {
    const saved = this.preferences.save();
    if (!saved && !this.storageFailed && !this.preferences.tooNew) this.notify(notice.STORAGE_FAILED);
    this.storageFailed = !saved;
    this.saveAt = Infinity;
    this.savedAt = this.receiver.now;
    this.savedTrip = this.preferences.values[TRIP];
    this.applySettings();
    return saved;
  }

  /** @internal */
  confirm(question: Label, asker: Asker, topic: number): void {
    this.dialog.open(question, false, asker, topic);
  }

  /** @internal */
  open(view: Page): void {
    if (this.lower) this.upper = view;
    else this.lower = view;
  }

  /** @internal */
  close(view: Page): void {
    if (this.lower === view) this.lower = this.upper;
    this.upper = undefined;
  }

  /** @internal */
  closeAll(): void {
    this.lower = this.upper = undefined;
  }

  /** @internal */
  goTo(waypoint: Waypoint, kind = 1): void {
    this.guidance.start(waypoint, kind);
    this.closeAll();
    if (this.guidePage) this.current = this.pages.indexOf(this.guidePage);
    this.saveAt = this.secondAt = this.receiver.now;
    this.reports = -1;
  }

  /** @internal A preference has changed. */
  remember(): void {
    this.saveAt = this.receiver.now + REST;
  }

  private applySettings(): void {
    const { receiver } = this;
    for (let i = MASK; i <= POWER; i++) {
      const chosen = this.preferences.values[i];
      const which = RECEIVER_SETTINGS[i - MASK];
      if (chosen && chosen - 1 !== receiver.wanted(which)) receiver.set(which, chosen - 1);
    }
  }

  private view(): Page {
    return this.dialog.message ? this.dialog : (this.upper ?? this.lower ?? this.pages[this.current]);
  }

  private buzz(now: number): void {
    const on = (this.alarming = this.dialog.sounding) && now % (2 * BEEP) < BEEP;
    if (on !== this.buzzing && this.options.onBuzzer) this.options.onBuzzer(on);
    this.buzzing = on;
  }

  /** The receiver has a new fix, or a new state. */
  private takeFix(): void {
    const { fix, now } = this.receiver;
    const fresh = this.reports >= 0;
    this.reports = this.receiver.reports;
    this.screen.unfinished = true;
    if (!this.hasFix()) return;
    if (fresh) {
      const offset = fix.time + LATENCY + (fix.protocol === JUPITER ? 1000 : 0) - now;
      // Fixes arrive with some jitter, which would make the seconds stumble.
      if (!(Math.abs(offset - this.clockOffset) < 300) && offset > 0) this.clockOffset = offset;
      this.journey.update(fix, now);
    }
    if (this.guidance.settle(fix)) this.saveAt = now;
    if (this.guidance.update(fix) === ARRIVED) this.alarm(notice.ARRIVED_ALARM);
    const unsaved = this.preferences.values[TRIP] !== this.savedTrip;
    if (unsaved && now - this.savedAt > (fix.speed < 0.2 ? TOTALS_INTERVAL / 10 : TOTALS_INTERVAL)) this.saveAt = now;
  }

  private record(): void {
    const { journey, track } = this;
    const wanted = !this.preferences.values[TRACK_OFF];
    const full = track.count === track.capacity;
    const stored = wanted && track.add(journey.place, this.time(), journey.starts || track.count === 0);
    journey.pointTaken(stored);
    if (wanted && !stored && !this.toldOfTrack) this.notify(full ? notice.TRACK_FULL : notice.STORAGE_FAILED);
    this.toldOfTrack = wanted && !stored;
  }

  private everySecond(): void {
    const now = this.receiver.now;
    if (now >= this.saveAt) this.save();
    const alarm = this.guidance.watch(this.journey.place, now - this.journey.fixedAt, now);
    this.secondAt = Math.floor(now + 1000 - ((this.time() || now) % 1000)) + 1;
    // While fixes come, each brings a pass of its own, and only a page that shows the time needs another.
    if (!this.hasFix() || this.view().ticks) this.screen.unfinished = true;
    if (alarm) this.alarm(alarm === DRAGGING ? notice.DRAGGING_ALARM : notice.BLIND_ALARM);
  }

  private draw(): void {
    const screen = this.screen;
    const state = this.receiver.state;
    const fix = this.receiver.fix;
    const view = this.view();
    const status = 42 * screen.unit;
    const good = this.hasFix();
    if (view !== this.drawn) screen.wipe();
    this.drawn = view;
    screen.begin();
    screen.text.label(view.title);
    screen.cell(0, 0, screen.width - status, screen.row, INVERSE);
    screen.text.label(
      STATES,
      state !== NAVIGATING ? state : fix.datum ? 7 : !good ? 1 : fix.status === 2 ? 6 : 2 + fix.mode,
    );
    // Anything but a good fix blinks.
    screen.cell(
      screen.width - status,
      0,
      status,
      screen.row,
      RIGHT + (good || this.receiver.now % 2000 < 1000 ? INVERSE : 0),
    );
    view.draw(screen);
  }
}
