/** Menus as data. Make each at the top of a module, so that it lies in flash. */
import { constant } from "../constant.js";
import { checkLabel, type Label } from "../display/label.js";
import { ENTER, LEFT } from "../input/key.js";
import type { Preference } from "../navigator/settings.js";
import type { List, Row, Shell } from "../shell.js";
import { words } from "../words/english.js";

export interface MenuOptions {
  /** These two are as for a `List`. */
  heading?(handheld: Shell, subject: number): void;
  appear?(handheld: Shell, subject: number): void;
  /** Whether the last line says more of the selected row. */
  hints?: boolean;
}

class Menu implements List {
  readonly title: Label;
  readonly isMenu = true;
  readonly heading: List["heading"];
  readonly appear: List["appear"];
  readonly hint: List["hint"];
  private readonly rows: readonly Row[];

  constructor(title: Label, rows: readonly Row[], options: MenuOptions) {
    this.title = checkLabel(title);
    this.rows = constant(rows);
    this.heading = options.heading;
    this.appear = options.appear;
    this.hint = options.hints ? this.writeHint : undefined;
    for (let i = 0; i < rows.length; i++) checkLabel(constant(rows[i]).name);
  }

  count(handheld: Shell): number {
    return this.rows.length + handheld.additions.countFor(this.title);
  }

  name(handheld: Shell, index: number): void {
    handheld.screen.text.label(this.rowAt(handheld, index).name);
  }

  value(handheld: Shell, index: number, subject: number): number {
    const row = this.rowAt(handheld, index);
    return row.value ? row.value(handheld, subject) : 0;
  }

  write(handheld: Shell, index: number, value: number, subject: number): void {
    this.rowAt(handheld, index).write?.(handheld, value, subject);
  }

  press(handheld: Shell, index: number, key: number, subject: number): void {
    const row = this.rowAt(handheld, index);
    if (key === ENTER && row.open) row.open(handheld, subject);
    else row.change?.(handheld, key === LEFT ? -1 : 1, subject);
  }

  private writeHint(handheld: Shell, index: number, subject: number): void {
    const row = this.rowAt(handheld, index);
    const text = handheld.screen.text;
    if (row.hint) row.hint(handheld, subject);
    else if (row.change) text.label(handheld.hasButtons ? words.hintButtons : words.hintChange);
    else if (row.open && !handheld.hasButtons) text.label(words.hintOpen);
  }

  private rowAt(handheld: Shell, index: number): Row {
    const own = this.rows.length;
    return index < own ? this.rows[index] : handheld.additions.rowFor(this.title, index - own);
  }
}

/** For `handheld.openList`, or `listPage`. It also shows the rows that `handheld.addRows` gives for its title. */
/*#__NO_SIDE_EFFECTS__*/
export function menu(title: Label, rows: readonly Row[], options: MenuOptions = {}): List {
  return constant(new Menu(title, rows, options));
}

type Writer = (handheld: Shell, value: number) => void;

class PreferenceRow implements Row {
  readonly name: Label;
  private readonly preference: Preference;
  /** The values that it steps through, or the size of a step. */
  private readonly steps: readonly number[] | number;
  private readonly names: Label | undefined;
  private readonly writer: Writer | undefined;

  constructor(name: Label, preference: Preference, steps: readonly number[] | number, names?: Label, writer?: Writer) {
    this.name = name;
    this.preference = preference;
    this.steps = steps;
    this.names = names;
    this.writer = writer;
  }

  value(handheld: Shell): number {
    return handheld.settings.get(this.preference);
  }

  write(handheld: Shell, value: number): void {
    if (this.names) handheld.screen.text.label(this.names, value - this.preference.least);
    else if (this.writer) this.writer(handheld, value);
    else handheld.screen.text.number(value);
  }

  change(handheld: Shell, direction: number): void {
    const { preference, steps } = this;
    const value = this.value(handheld);
    const next = Array.isArray(steps)
      ? nextOf(steps, value, direction)
      : stepped(preference, value, direction * (steps as number));
    handheld.settings.set(preference, next);
  }
}

/** A preference's value after a step. Past one end of its range it comes to the other. */
export function stepped(preference: Preference, value: number, step: number): number {
  const { least, most } = preference;
  if (step > 0) return value >= most ? least : Math.max(least, Math.min(most, value + step));
  return value <= least ? most : Math.max(least, Math.min(most, value + step));
}

/** The neighbour of `value` among rising steps, round in a ring. */
export function nextOf(steps: readonly number[], value: number, direction: number): number {
  const last = steps.length - 1;
  for (let i = 0; i <= last; i++) {
    const step = steps[direction > 0 ? i : last - i];
    if (direction * (step - value) > 0) return step;
  }
  return steps[direction > 0 ? 0 : last];
}

/** A preference whose values, from its least, are the alternatives of `names`. */
/*#__NO_SIDE_EFFECTS__*/
export function choice(name: Label, preference: Preference, names: Label): Row {
  return constant(new PreferenceRow(name, preference, 1, checkLabel(names)));
}

/** A preference that goes up and down by `step`, and is shown as a number unless `write` appends something better. */
/*#__NO_SIDE_EFFECTS__*/
export function amount(name: Label, preference: Preference, options: { step?: number; write?: Writer } = {}): Row {
  return constant(new PreferenceRow(name, preference, options.step ?? 1, undefined, options.write));
}

/** Appends metres in the owner's units, or "Off" for 0. */
export function writeRadius(handheld: Shell, metres: number): void {
  if (metres > 0) handheld.format.distance(metres);
  else handheld.screen.text.label(words.offOn);
}

/** A preference in metres that takes these rising values, of which 0 is off. */
/*#__NO_SIDE_EFFECTS__*/
export function distance(name: Label, preference: Preference, metres: readonly number[]): Row {
  return constant(new PreferenceRow(name, preference, constant(metres), undefined, writeRadius));
}

export interface ActionOptions extends Pick<Row, "value" | "write" | "hint"> {
  /** A heading and two lines, which the owner must say yes to first. */
  confirm?: Label;
  run(handheld: Shell, subject: number): void;
}

class ActionRow implements Row {
  readonly name: Label;
  readonly value: Row["value"];
  readonly write: Row["write"];
  readonly hint: Row["hint"];
  private readonly options: ActionOptions;

  constructor(name: Label, options: ActionOptions) {
    this.name = name;
    this.value = options.value;
    this.write = options.write;
    this.hint = options.hint;
    this.options = constant(options);
    if (options.confirm) checkLabel(options.confirm);
  }

  open(handheld: Shell, subject: number): void {
    const { confirm, run } = this.options;
    if (confirm) handheld.ask(confirm, run, subject);
    else run(handheld, subject);
  }
}

/*#__NO_SIDE_EFFECTS__*/
export function action(name: Label, options: ActionOptions): Row {
  return constant(new ActionRow(name, options));
}
