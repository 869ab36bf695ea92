/** Forms for `handheld.edit`. Make each at the top of a module. Each `accept` gives a reason to refuse, or nothing. */
import * as Char from "../../core/characters.js";
import type { Leg } from "../../core/navigation/geodesic.js";
import { compass } from "../../core/navigation/units.js";
import { constant } from "../constant.js";
import { checkLabel, label, type Label } from "../display/label.js";
import { NAME_LENGTH } from "../navigator/names.js";
import type { Form, Shell } from "../shell.js";
import { words } from "../words/english.js";
import type { Entry } from "./editor.js";

export interface NameOptions {
  /** Puts the name into `handheld.spare.name`. */
  offer(handheld: Shell, subject: number): void;
  /** The new name is in `handheld.spare.name`, with no blanks at either end. It is not called if nothing was changed. */
  accept(handheld: Shell, subject: number): Label | undefined;
}

/** A blank shows as its first letter. */
const NAME_LETTERS = label("_ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-./#");

class NameForm implements Form {
  readonly title: Label = words.name;
  private readonly options: NameOptions;

  constructor(options: NameOptions) {
    this.options = constant(options);
  }

  offer(handheld: Shell, line: number, subject: number): void {
    if (line > 0) return;
    const name = handheld.spare.name;
    this.options.offer(handheld, subject);
    for (let i = 0; i < NAME_LENGTH; i++) handheld.screen.text.letter(name[i] > Char.SPACE ? name[i] : Char.UNDERSCORE);
  }

  alphabet(): Label {
    return NAME_LETTERS;
  }

  accept(handheld: Shell, entry: Entry, subject: number): Label | undefined {
    const name = handheld.spare.name;
    if (!entry.changed) return undefined;
    let first = 0;
    let end = NAME_LENGTH;
    while (first < end && entry.letter(0, first) === Char.UNDERSCORE) first++;
    while (end > first && entry.letter(0, end - 1) === Char.UNDERSCORE) end--;
    if (first === end) return words.nameEmpty;
    this.options.offer(handheld, subject);
    name.fill(0);
    for (let i = first; i < end; i++)
      name[i - first] = entry.letter(0, i) === Char.UNDERSCORE ? Char.SPACE : entry.letter(0, i);
    return this.options.accept(handheld, subject);
  }
}

/*#__NO_SIDE_EFFECTS__*/
export function nameForm(options: NameOptions): Form {
  return constant(new NameForm(options));
}

export interface LengthOptions {
  offer(handheld: Shell, subject: number): number;
  accept(handheld: Shell, metres: number, subject: number): Label | undefined;
}

const LENGTH_DIGITS = 4;
const LONGEST = 9999;

function writeLength(handheld: Shell, metres: number): void {
  handheld.screen.text.number(Math.min(LONGEST, metres / handheld.format.metresInShortUnit()), 0, LENGTH_DIGITS);
  handheld.format.shortUnit();
}

function lengthIn(handheld: Shell, entry: Entry, line: number): number {
  return entry.figure(line, 0, LENGTH_DIGITS) * handheld.format.metresInShortUnit();
}

class LengthForm implements Form {
  readonly title: Label;
  private readonly options: LengthOptions;

  constructor(title: Label, options: LengthOptions) {
    this.title = checkLabel(title);
    this.options = constant(options);
  }

  offer(handheld: Shell, line: number, subject: number): void {
    if (line === 0) writeLength(handheld, this.options.offer(handheld, subject));
  }

  accept(handheld: Shell, entry: Entry, subject: number): Label | undefined {
    return entry.changed ? this.options.accept(handheld, lengthIn(handheld, entry, 0), subject) : undefined;
  }
}

/** Four digits of metres or feet. */
/*#__NO_SIDE_EFFECTS__*/
export function lengthForm(title: Label, options: LengthOptions): Form {
  return constant(new LengthForm(title, options));
}

export interface LegOptions {
  /** The distance is in metres or feet, and not in the long unit. */
  short?: boolean;
  /** In metres and true degrees. */
  accept(handheld: Shell, leg: Leg, subject: number): Label | undefined;
}

const BEARING_DIGITS = 3;
const FULL_CIRCLE = 360;
/** A long distance has three digits, and then two of hundredths. */
const LONG_DIGITS = 3;
const LONG_DECIMALS = 2;

class LegForm implements Form {
  readonly title: Label;
  private readonly options: LegOptions;

  constructor(title: Label, options: LegOptions) {
    this.title = checkLabel(title);
    this.options = constant(options);
  }

  offer(handheld: Shell, line: number): void {
    if (line === 0) handheld.format.degrees(0);
    else if (this.options.short) writeLength(handheld, 0);
    else {
      handheld.screen.text.number(0, LONG_DECIMALS, LONG_DIGITS);
      handheld.format.longUnit();
    }
  }

  accept(handheld: Shell, entry: Entry, subject: number): Label | undefined {
    const { leg, format } = handheld;
    const hundredths = entry.figure(1, 0, LONG_DIGITS + LONG_DECIMALS);
    leg.bearing = entry.figure(0, 0, BEARING_DIGITS);
    leg.distance = this.options.short ? lengthIn(handheld, entry, 1) : (hundredths * format.metresInLongUnit()) / 100;
    if (leg.bearing > FULL_CIRCLE) return words.outOfRange;
    leg.bearing = compass(leg.bearing + format.north());
    return this.options.accept(handheld, leg, subject);
  }
}

/** A bearing and a distance. */
/*#__NO_SIDE_EFFECTS__*/
export function legForm(title: Label, options: LegOptions): Form {
  return constant(new LegForm(title, options));
}
