/**
 * The handheld's frame: it takes keys to whatever is on top, and draws that. Where to steer is the navigator's business,
 * and what to show is the pages'. This class is all that a page sees of a `Handheld`.
 */
import type { Leg, Place } from "../core/navigation/geodesic.js";
import type { Corrections } from "../core/receiver/corrections.js";
import type { Receiver } from "../core/receiver/receiver.js";
import type { TransmitRing } from "../core/transmit-ring.js";
import { Format } from "./display/format.js";
import { checkLabel, type Label } from "./display/label.js";
import { Screen, type ScreenHooks } from "./display/screen.js";
import type { Catalogue } from "./display/text.js";
import { Errand } from "./errand.js";
import { describe, failurePage, FAULT, isCulprit, messageOf, reasonOf, standInFor, type Failure } from "./failure.js";
import * as buttons from "./input/buttons.js";
import { Debouncer, NO_KEY, URGENT } from "./input/debouncer.js";
import * as key from "./input/key.js";
import type { Keypad } from "./input/keypad.js";
import * as event from "./navigator/event.js";
import { Navigator, type NavigatorOptions } from "./navigator/navigator.js";
import * as preference from "./navigator/preference.js";
import type { Settings } from "./navigator/settings.js";
import type { Track } from "./navigator/track.js";
import type { Waypoint, Waypoints } from "./navigator/waypoints.js";
import type { Page } from "./page.js";
import { DEEPEST, FIRST_FACTORY, FIRST_PAGE, MARKS, NOBODY, Views } from "./views.js";
import { Additions } from "./widgets/additions.js";
import { drawHints, drawTitleBar, writeMarks } from "./widgets/bars.js";
import { Dial } from "./widgets/dial.js";
import { Dialog } from "./widgets/dialog.js";
import { Editor, type FormOf } from "./widgets/editor.js";
import { ListView, type ListOf } from "./widgets/list.js";
import type { RowOf } from "./widgets/row.js";
import { words } from "./words/english.js";

export type PageFactory = (handheld: Shell) => Page;
export type List = ListOf<Shell>;
export type Row = RowOf<Shell>;
export type Form = FormOf<Shell>;
/** Appends a letter or two for the title bar to `handheld.screen.text`, or nothing. It is called at least each second. */
export type Mark = (handheld: Shell) => void;

export interface HandheldOptions extends NavigatorOptions, ScreenHooks {
  /** The page key's cycle: `standardPages()`, or your own choice. */
  pages: readonly PageFactory[];
  /** Read at each tick. Without it, call `press`. */
  keypad?: Keypad;
  /** The keys are just BUTTON_A, B, X and Y. The bottom of the screen says what they do. */
  buttons?: 4;
  /** 128 by 64 by default. */
  width?: number;
  height?: number;
  /** Another language, from `catalogue`. */
  words?: Catalogue;
  /** Parts that are not pages, such as `routeFeature` of `jupiter-gps/marine`. Each is given to `part`. */
  features?: readonly ((handheld: Shell) => unknown)[];
  /** Rows for the end of Set-up, and marks for the title bar. */
  setup?: readonly Row[];
  marks?: readonly Mark[];
  /** Saves work: a Jupiter's signal strengths are decoded only while the page has `signals`. */
  lazySky?: boolean;
  /** Saves more: the sky is empty, whatever the receiver, except while the page has `signals`. */
  skyOnDemand?: boolean;
  /** For the diagnostics page. */
  corrections?: Corrections;
  onBuzzer?(on: boolean): void;
  /** Each of these gets a row in Set-up, and is called with its percentage at the start and after a change. */
  onBacklight?(percent: number): void;
  onContrast?(percent: number): void;
  /** The fraction of its charge that is left, for a mark in the title bar. */
  battery?(): number;
  /** @internal Its first byte is to say whose code is running, as `Views.running` does. It may outlast a restart. */
  running?: Uint8Array;
  /** @internal What ended the last run. */
  failure?: Failure;
}

/** The screens that every handheld has, whatever its pages. */
export interface Fixtures {
  /** They join the cycle, and are hidden until they are needed. */
  readonly overboardPage: PageFactory;
  readonly anchorPage: PageFactory;
  /** What is offered for a waypoint that has just been marked. */
  readonly marked: List;
}

/** In milliseconds. */
const BEEP = 250;
/** The rest while a key is down, or the receiver has a request in hand. */
const SHORT_REST = 50;
/** Once the glass is so far behind, it gets every other tick; and after the second, it gets a page that is half drawn. */
const LATE = 250;
const OVERDUE = 750;
/** A hold that ends so soon is not to wait for a port. */
const IMMINENT = 100;
/** For so long after a restart, no key counts but man overboard. */
const AFTER_RESTART = 1000;
/** In place of the time at which the buzzer began. */
const QUIET = -1;

export class Shell {
  /** There is more to do, and another tick would help it on. */
  busy = false;
  readonly navigator: Navigator;
  readonly receiver: Receiver;
  readonly output: TransmitRing;
  readonly waypoints: Waypoints;
  readonly track: Track;
  readonly settings: Settings;
  readonly screen: Screen;
  readonly format: Format;
  readonly dial: Dial;
  readonly errand: Errand;
  readonly options: Readonly<HandheldOptions>;
  /** For any page to work in, until its next call of the navigator. */
  readonly spare: Waypoint;
  readonly leg: Place & Leg = { latitude: 0, longitude: 0, distance: 0, bearing: 0 };
  /** @internal */
  readonly additions: Additions<Shell> = new Additions();
  private readonly fixtures: Fixtures;
  private readonly views: Views;
  private readonly parts: { make: unknown; part: unknown }[] = [];
  /** One for each level of the views. */
  private readonly lists: ListView<Shell>[] = [];
  private readonly editor = new Editor<Shell>(this);
  private readonly dialog = new Dialog<Shell>(this);
  private readonly debouncer = new Debouncer();
  private drawn: Page | undefined = undefined;
  private drawnTitle: Label | undefined = undefined;
  /** With four buttons: the page has been entered, and A and B are left and right. */
  private entered = false;
  private sideways = false;
  /** The product has marks or a battery for the title bar, and they have not failed. */
  private hasMarks: boolean;
  private secondAt = 0;
  /** When the glass last had all that was drawn. */
  private shownAt = 0;
  /** The last tick went to the navigator. */
  private navigated = false;
  /** Since when the buzzer has been sounding, or may have had to. */
  private soundedAt: number = QUIET;
  private buzzing = false;

  /** @internal */
  constructor(options: HandheldOptions, fixtures: Fixtures) {
    if (options.pages.length === 0) throw new Error("there are no pages");
    this.options = options;
    this.fixtures = fixtures;
    this.views = new Views(options.running);
    this.hasMarks = Boolean(options.marks || options.battery) && !isCulprit(options.failure, MARKS);
    this.screen = new Screen(options.width ?? 128, options.height ?? 64, options);
    this.screen.text.catalogue = options.words;
    this.navigator = new Navigator(options);
    this.receiver = options.receiver;
    this.output = this.receiver.output;
    this.waypoints = this.navigator.waypoints;
    this.track = this.navigator.track;
    this.settings = this.navigator.settings;
    this.spare = this.navigator.spare;
    this.format = new Format(this.navigator, this.screen.text);
    this.dial = new Dial(this.screen);
    this.errand = new Errand(this.receiver);
    for (let level = 0; level < DEEPEST; level++) this.lists.push(new ListView<Shell>(this, fixtures.marked));
    for (let i = 0; i < options.pages.length; i++) this.views.factories.push(options.pages[i]);
    for (let i = 0; i < options.pages.length; i++) this.makePage(i);
    this.addPage(fixtures.overboardPage);
    this.addPage(fixtures.anchorPage);
    if (options.features) for (let i = 0; i < options.features.length; i++) this.part(options.features[i]);
    if (options.setup) this.addRows(words.setup, options.setup);
    this.receiver.attach(this.errand);
    this.navigator.listen(this);
    this.adjustDisplay();
    if (options.failure) this.tellOfRestart(options.failure);
    this.tellOfStorage();
    this.turnTo(fixtures.overboardPage);
  }

  get hasButtons(): boolean {
    return this.options.buttons !== undefined;
  }

  push(bytes: Uint8Array, length?: number): void {
    this.receiver.push(bytes, length);
  }

  drop(count: number): void {
    this.receiver.drop(count);
  }

  pulse(time: number): void {
    this.receiver.pulse(time);
  }

  /** In place of the receiver's own: at least every 50 ms, and sooner while `busy`. It does one piece of heavy work. */
  tick(time: number): void {
    const { receiver } = this;
    receiver.tick(time);
    const { now } = receiver;
    const { keypad } = this.options;
    const sample = keypad?.read() ?? 0;
    const isStill = sample === 0 && this.debouncer.down === 0 && !keypad?.age;
    const pressed = isStill ? NO_KEY : this.nextKey(keypad as Keypad, sample, now);
    if (pressed !== NO_KEY) this.takeKey(pressed);
    if (this.soundedAt !== QUIET) this.buzz(now);
    // Keys come first and then the navigator, but neither may keep the glass waiting for long.
    const isLate = now - this.shownAt >= LATE;
    this.busy = true;
    if (pressed !== NO_KEY && !isLate) return;
    this.navigated = !(isLate && this.navigated) && this.navigator.step();
    if (!this.navigated) return this.show(now);
  }

  /** @internal It is showing a new alarm, or a key is about to have been held for man overboard. */
  isUrgent(): boolean {
    const { debouncer, soundedAt } = this;
    const { now } = this.receiver;
    if (debouncer.down & URGENT && debouncer.timeLeft(now) <= IMMINENT) return true;
    return this.busy && soundedAt !== QUIET && now - soundedAt < OVERDUE;
  }

  /** @internal The `now` up to which both the glass and the watches have been kept. It stands still if either does. */
  keptUntil(): number {
    return Math.min(this.shownAt, this.navigator.secondAt);
  }

  /** @internal After `tick` has thrown. If that came from a page, the error is shown in its place, and the rest can go on. */
  recover(error: unknown): boolean {
    const { screen, views } = this;
    if (views.running[0] === NOBODY) return false;
    screen.abandonCell();
    if (views.running[0] === MARKS) return this.giveUpMarks(describe(error));
    views.fail(failurePage(screen, FAULT, describe(error)));
    this.entered = false;
    this.changeView();
    return true;
  }

  /** @internal The milliseconds until its next deadline. Bytes and keys may bring work sooner. */
  restFor(): number {
    const { now, restUntil } = this.receiver;
    if (this.debouncer.down !== 0) return Math.min(SHORT_REST, this.debouncer.timeLeft(now));
    if (restUntil <= now) return SHORT_REST;
    if (this.soundedAt !== QUIET) return BEEP - ((now - this.soundedAt) % BEEP);
    return this.drawn?.ticks ? this.secondAt - now : Infinity;
  }

  /** A key, as the keypad would give it. */
  press(code: number): void {
    this.takeKey(code);
    this.navigator.markOverboard();
  }

  /** Whether the position is of the present, and fit to use. */
  hasFix(): boolean {
    return this.navigator.hasFix();
  }

  /** UTC in milliseconds: by the pulse if there is one, else running on from the last fix. NaN before the first. */
  time(): number {
    return this.navigator.time();
  }

  /** Stores what has changed, now. Call it before switching off. */
  save(): boolean {
    return this.navigator.save();
  }

  /** Shows a heading and two lines until a key is pressed. `count` fills the blank in one of `words`. */
  notify(message: Label, count = NaN): void {
    this.dialog.tell(message, false, count);
    this.interrupt();
  }

  /** The same, with the buzzer. It waits behind the navigator's alarms, and behind those that came before it. */
  alarm(message: Label): void {
    this.dialog.tell(message, true, NaN);
    this.sound();
  }

  /** Whether any alarm waits to be acknowledged. */
  isAlarming(): boolean {
    return this.dialog.alarmCount() > 0;
  }

  /** Shows a heading and two lines, and calls `onYes` if the answer is enter. */
  ask(question: Label, onYes: (handheld: Shell, subject: number) => void, subject = 0): void {
    this.dialog.ask(question, onYes, subject);
    this.interrupt();
  }

  /** Opens a list or a menu over the page. Its functions are given `subject`. */
  openList(list: List, subject = 0, selected = 0): void {
    const view = this.lists[this.views.nextLevel()];
    view.list = list;
    view.subject = subject;
    view.selected = selected;
    this.open(view);
  }

  /** Moves the selection of the list that is open. */
  select(index: number): void {
    if (this.views.depth > 0) this.lists[this.views.depth - 1].selected = index;
  }

  edit(form: Form, subject = 0): void {
    this.editor.start(form, subject);
  }

  /** Opens a view over the page, until the back key. They go four deep. */
  open(view: Page): void {
    checkLabel(view.title);
    this.views.open(view);
    this.changeView();
  }

  /** Closes the topmost view. */
  close(): void {
    this.views.close();
    this.changeView();
  }

  closeAll(): void {
    this.views.depth = 0;
    this.changeView();
  }

  /** Turns to a page, by its factory or its index in `pages`. False, with nothing changed, if it is absent or hidden. */
  turnTo(page: PageFactory | number): boolean {
    if (!this.views.turnTo(page)) return false;
    this.entered = false;
    this.closeAll();
    return true;
  }

  /** Adds a page to the end of the cycle. Call it at the start. */
  addPage(factory: PageFactory): void {
    this.makePage(this.views.factories.push(factory) - 1);
  }

  /** This handheld's one result of `make`, which is called the first time. Ask for each part at the start. */
  part<Part>(make: (handheld: Shell) => Part): Part {
    const parts = this.parts;
    for (let i = 0; i < parts.length; i++) if (parts[i].make === make) return parts[i].part as Part;
    const part = make(this);
    parts.push({ make, part });
    return part;
  }

  /** Adds rows to the end of the menu that has this title, such as `words.setup`. Call it at the start. */
  addRows(title: Label, rows: readonly Row[]): void {
    this.additions.add(title, rows);
  }

  /** Asks for another pass of `draw`, in which everything is written again. */
  redraw(): void {
    this.screen.forget();
  }

  /** @internal */
  onEvent(code: number): void {
    if (code === event.UPDATED) this.screen.unfinished = true;
    else this.screen.forget();
    if (code === event.OVERBOARD) this.turnTo(this.fixtures.overboardPage);
    if (code < event.UPDATED) this.sound();
    else if (code === event.SETTINGS_CHANGED) this.adjustDisplay();
    else if (code === event.DESTINATION_DELETED) this.notify(words.destinationDeleted);
    else if (code === event.STORAGE_FAILED) this.notify(words.storageFailed);
  }

  /** @internal What has the screen and the keys. */
  view(): Page {
    return this.dialog.isOpen() ? this.dialog : this.views.top();
  }

  /** @internal One pass. */
  draw(): void {
    const { screen, navigator, options, views } = this;
    const view = this.view();
    const outer = views.enterView(view);
    if (view !== this.drawn) {
      screen.wipe();
      view.appear?.();
    }
    // eslint-disable-next-line local/no-array-comparison -- A title is a few bytes, and this is once in a pass.
    if (view.title !== this.drawnTitle) screen.forget();
    this.drawn = view;
    this.drawnTitle = view.title;
    const title = checkLabel(view.title);
    views.leave(outer);
    if (options.lazySky) this.receiver.sky.signalsWanted = views.top().signals === true;
    if (options.skyOnDemand) this.receiver.sky.wanted = views.top().signals === true;
    screen.begin();
    writeMarks(screen.text, navigator, this.hasMarks ? this.writeProductMarks() : NaN);
    drawTitleBar(screen, title, navigator);
    if (this.hasButtons) drawHints(screen, this.buttonMode(), view.press !== undefined);
    views.enterView(view);
    view.draw(screen);
    views.leave(outer);
  }

  /** Gives the battery's charge, or NaN. */
  private writeProductMarks(): number {
    const { options, views } = this;
    const outer = views.enter(MARKS);
    if (options.marks) for (let i = 0; i < options.marks.length; i++) options.marks[i](this);
    const charge = options.battery ? options.battery() : NaN;
    views.leave(outer);
    return charge;
  }

  private giveUpMarks(message: string): true {
    this.hasMarks = false;
    this.views.leave(NOBODY);
    this.notify(messageOf(this.screen, words.pageFailed, reasonOf(this.screen, FAULT, message)));
    return true;
  }

  /** One step of drawing, or of sending what is drawn. */
  private show(now: number): void {
    const { screen } = this;
    const { changes } = screen;
    const isOverdue = now - this.shownAt >= OVERDUE;
    if (now >= this.secondAt) this.everySecond(now);
    if (screen.unfinished && !(isOverdue && changes.pending)) {
      this.draw();
      if (changes.pending && screen.hasRoomToSend()) screen.send();
    } else if (changes.pending) screen.send();
    const isBehind = screen.unfinished || changes.pending;
    if (!isBehind || (isOverdue && !changes.pending)) this.shownAt = now;
    this.busy = isBehind;
  }

  /** A page that has brought a run down is still made, since it may bring watches with it, unless making it did that. */
  private makePage(index: number): void {
    const { views, screen } = this;
    const { failure } = this.options;
    const outer = views.enter(FIRST_FACTORY + index);
    const made = standInFor(screen, failure, FIRST_FACTORY + index) ?? (views.factories[index] as PageFactory)(this);
    const page = standInFor(screen, failure, FIRST_PAGE + index) ?? made;
    checkLabel(page.title);
    views.leave(outer);
    views.pages[index] = page;
  }

  /** A keypad that is replaying is read on, until it gives a key or comes to the present. */
  private nextKey(keypad: Keypad, sample: number, now: number): number {
    let pressed = this.debounce(sample, now - (keypad.age ?? 0));
    while (pressed === NO_KEY && keypad.age) pressed = this.debounce(keypad.read(), now - keypad.age);
    if (!this.options.failure || now >= AFTER_RESTART) return pressed;
    // The key was meant for the program that had stopped, and must not silence the news of that.
    this.debouncer.interrupt();
    return pressed === key.MARK + key.LONG || pressed === key.BUTTON_X + key.LONG ? pressed : NO_KEY;
  }

  private debounce(sample: number, now: number): number {
    const debouncer = this.debouncer;
    const before = debouncer.down;
    const pressed = debouncer.next(sample, now);
    if (debouncer.down & ~before & URGENT) this.navigator.noteMoment();
    return pressed;
  }

  private buttonMode(): number {
    const view = this.view();
    if (view === this.dialog) return this.dialog.isAsking() ? buttons.ASKING : buttons.TELLING;
    if (view === this.editor) return buttons.EDITING;
    if (this.views.depth === 0 && !this.entered) return buttons.TURNING;
    return this.sideways ? buttons.SIDEWAYS : buttons.VERTICAL;
  }

  private takeKey(code: number): void {
    const before = this.view();
    if (buttons.isButton(code)) this.pressButton(code);
    else if (code >= 0 && (code < key.BUTTON_A || code === key.MARK + key.LONG || code === key.PAGE + key.LONG))
      this.pressKey(code);
    if (before === this.dialog || before !== this.view()) this.debouncer.interrupt();
    this.screen.forget();
  }

  private pressButton(button: number): void {
    const view = this.view();
    const mode = this.buttonMode();
    const code = buttons.keyOfButton(button, mode);
    const isOnPage = view !== this.dialog && this.views.depth === 0;
    if (code === NO_KEY) this.sideways = !this.sideways;
    else if (isOnPage && code === key.BACK) this.entered = false;
    else if (mode === buttons.TURNING && code === key.ENTER && view.press && view.arrows !== false) {
      this.entered = true;
      this.sideways = false;
    } else this.pressKey(code);
  }

  private pressKey(code: number): void {
    const view = this.view();
    const isOnPage = this.views.depth === 0;
    if (code === key.MARK + key.LONG) this.markOverboard();
    else if (view === this.dialog) this.views.press(view, code);
    else if (code === key.MARK) this.mark();
    else if (code % key.LONG === key.PAGE && !isOnPage) this.closeAll();
    else if (code % key.LONG === key.PAGE || (code === key.BACK && isOnPage)) {
      this.views.turn(code === key.PAGE ? 1 : -1);
      this.entered = false;
    } else if (code === key.BACK) this.close();
    else this.views.press(view, code);
  }

  private mark(): void {
    if (!this.hasFix()) return this.notify(words.noFixToMark);
    if (this.waypoints.freeSlot() < 0) return this.notify(words.waypointsFull);
    const slot = this.navigator.mark();
    if (slot < 0) return this.notify(words.storageFailed);
    this.closeAll();
    this.openList(this.fixtures.marked, slot);
  }

  private markOverboard(): void {
    const isFull = this.navigator.overboard.isFull();
    if (!this.navigator.raiseOverboard()) this.alarm(isFull ? words.alarmOverboardFull : words.alarmOverboardUnplaced);
  }

  /** The same object may now show another list, so it is drawn afresh. */
  private changeView(): void {
    this.drawn = undefined;
    this.sideways = false;
    this.interrupt();
  }

  /** A key that is down was not meant for what is now on the screen. */
  private interrupt(): void {
    this.debouncer.interrupt();
    this.screen.forget();
  }

  private sound(): void {
    if (this.soundedAt === QUIET) this.soundedAt = this.receiver.now;
    this.dialog.withdrawQuestion();
    this.interrupt();
  }

  private buzz(now: number): void {
    if (!this.isAlarming()) this.soundedAt = QUIET;
    const on = this.soundedAt !== QUIET && (now - this.soundedAt) % (2 * BEEP) < BEEP;
    if (on !== this.buzzing) this.options.onBuzzer?.(on);
    this.buzzing = on;
  }

  private everySecond(now: number): void {
    this.secondAt = Math.floor(now + 1000 - ((this.time() || now) % 1000)) + 1;
    // While fixes come, each brings a pass of its own, and only a page that shows the time needs another.
    if (!this.hasFix() || this.view().ticks) this.screen.unfinished = true;
  }

  private adjustDisplay(): void {
    this.options.onBacklight?.(this.settings.get(preference.backlight));
    this.options.onContrast?.(this.settings.get(preference.contrast));
  }

  private tellOfRestart(failure: Failure): void {
    const message = messageOf(this.screen, words.restarted, reasonOf(this.screen, failure.cause, failure.message));
    if (failure.isRepeated || this.navigator.isReliedOn()) this.alarm(message);
    else this.notify(message);
  }

  private tellOfStorage(): void {
    const { settings, waypoints, track } = this;
    if (settings.damaged) this.notify(words.settingsDamaged);
    if (waypoints.damaged) this.notify(words.waypointsDamaged, waypoints.count);
    if (track.damaged) this.notify(words.trackDamaged);
    if (settings.tooNew || waypoints.tooNew || track.tooNew) this.notify(words.storedByNewer);
    if (waypoints.hidden > 0) this.notify(words.waypointsHidden, waypoints.hidden);
  }
}
