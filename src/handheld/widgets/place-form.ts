/** A form that takes a place exactly as the display shows it: in the owner's format and datum. */
import * as Char from "../../core/characters.js";
import type { Place } from "../../core/navigation/geodesic.js";
import { constant } from "../constant.js";
import { TENTHS_IN_MINUTE, type Coordinates } from "../display/coordinates.js";
import { checkLabel, isDigit, label, type Label } from "../display/label.js";
import { copyPlace } from "../navigator/places.js";
import * as preference from "../navigator/preference.js";
import type { Form, Shell } from "../shell.js";
import { words } from "../words/english.js";
import { DIGITS, type Entry } from "./editor.js";
import { readLocator, readMgrs, readUtm } from "./grid-entry.js";

export interface PlaceOptions {
  /** Puts the place to start from into `out`. */
  offer(handheld: Shell, out: Place, subject: number): void;
  /** In WGS 84. A place that was only looked at is not rounded to the digits shown. */
  accept(handheld: Shell, place: Place, subject: number): Label | undefined;
}

const GRID_LETTERS = label("ABCDEFGHJKLMNPQRSTUVWXYZ");
const FIELD_LETTERS = label("ABCDEFGHIJKLMNOPQR");
const SUBSQUARE_LETTERS = label("abcdefghijklmnopqrstuvwx");
const FRACTION_DIGITS = 5;

/** NaN if minutes or seconds reach 60. */
function readAngle(handheld: Shell, entry: Entry, line: number, form: number): number {
  const wholeDigits = line > 0 ? 3 : 2;
  const fraction = entry.figure(line, wholeDigits, FRACTION_DIGITS);
  const tenths = fraction % 1000;
  let minutes = fraction / 1000;
  if (form === preference.DEGREES) minutes = (60 * fraction) / 100000;
  if (form === preference.SECONDS)
    minutes = tenths < TENTHS_IN_MINUTE ? Math.floor(minutes) + tenths / TENTHS_IN_MINUTE : NaN;
  const degrees = minutes < 60 ? entry.figure(line, 0, wholeDigits) + minutes / 60 : NaN;
  const positiveLetter = handheld.screen.text.translated(line > 0 ? words.eastWest : words.northSouth)[1];
  return entry.letter(line, 0) === positiveLetter ? degrees : -degrees;
}

/** Leaves the place in `out`, in the owner's datum, or gives the reason why it is none. */
function read(handheld: Shell, entry: Entry, out: Coordinates): Label | undefined {
  const form = out.form();
  if (form === preference.UTM) return readUtm(entry, out);
  if (form === preference.MGRS) return readMgrs(entry, out);
  if (form === preference.LOCATOR) return readLocator(entry, out);
  out.latitude = readAngle(handheld, entry, 0, form);
  out.longitude = readAngle(handheld, entry, 1, form);
  return Math.abs(out.latitude) <= 90 && Math.abs(out.longitude) <= 180 ? undefined : words.noSuchPlace;
}

class PlaceForm implements Form {
  readonly title: Label;
  private readonly options: PlaceOptions;

  constructor(title: Label, options: PlaceOptions) {
    this.title = checkLabel(title);
    this.options = constant(options);
  }

  offer(handheld: Shell, line: number, subject: number): void {
    if (line === 0) handheld.format.locate(this.offered(handheld, subject));
    handheld.format.coordinates.write(line, true);
  }

  alphabet(handheld: Shell, line: number, letter: number): Label | undefined {
    const form = handheld.format.coordinates.form();
    if (isDigit(letter)) return DIGITS;
    if (letter < Char.A || letter > Char.z) return undefined;
    if (form === preference.LOCATOR) return letter >= Char.a ? SUBSQUARE_LETTERS : FIELD_LETTERS;
    if (form < preference.UTM) return line > 0 ? words.eastWest : words.northSouth;
    return line === 0 ? GRID_LETTERS : undefined;
  }

  accept(handheld: Shell, entry: Entry, subject: number): Label | undefined {
    if (!entry.changed) return this.options.accept(handheld, this.offered(handheld, subject), subject);
    const local = handheld.format.coordinates;
    const complaint = read(handheld, entry, local);
    if (complaint) return complaint;
    local.height = 0;
    local.datum()?.toWgs84(local, local);
    copyPlace(handheld.leg, local);
    return this.options.accept(handheld, handheld.leg, subject);
  }

  private offered(handheld: Shell, subject: number): Place {
    const place = handheld.leg;
    this.options.offer(handheld, place, subject);
    place.latitude = place.latitude || 0;
    place.longitude = place.longitude || 0;
    return place;
  }
}

/*#__NO_SIDE_EFFECTS__*/
export function placeForm(title: Label, options: PlaceOptions): Form {
  return constant(new PlaceForm(title, options));
}
