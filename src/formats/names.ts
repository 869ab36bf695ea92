/**
 * Names for the device: short, in ASCII, and unique. The names that an item may have depend on its file alone, and it
 * looks for each of them among the held places first. That is why a second import finds everything there already.
 */
import anyAscii from "any-ascii";
import type { Place } from "../core/index.js";
import { shorten, shortenAll, withLastWord, type Shortened } from "./shorten.js";

export interface NamedPlace extends Place {
  name: string;
}

const NAME_LENGTH = 10;
/** No more of a name is looked at. */
const LONGEST_NAME = 200;
const PICTURE = /\p{Extended_Pictographic}/gu;

/** In degrees: about 10 cm, which allows for a file with six decimals. */
const SAME_PLACE = 1e-6;
const CELLS_PER_DEGREE = 10000;

/** Endings that make a name unique, such as "-b" or "007". */
interface Endings {
  /** Their lengths, in order of preference. */
  lengths: readonly number[];
  /** The one with this index and length, unless there are not so many. */
  at(index: number, length: number): string | undefined;
}

/** Letters, because a number would pass for one of the owner's. The name without an ending counts as "a". */
const LETTERS: Endings = {
  lengths: [2, 3, 4, 5, 6],
  at(index, length) {
    const digits = (length === 2 ? index + 1 : index).toString(26).padStart(length - 1, "0");
    const letters = Array.from(digits, (digit) => (parseInt(digit, 26) + 10).toString(36));
    return letters.length < length ? `-${letters.join("")}` : undefined;
  },
};

const NUMBERS: Endings = {
  lengths: [3, 4, 5, 6, 7],
  at(index, length) {
    const number = length === 3 ? index + 1 : 10 ** (length - 1) + index;
    return number < 10 ** length ? `${number}`.padStart(length, "0") : undefined;
  },
};

/** What the names that differ only in such an ending have in common. */
const familyOf = (name: string): string => name.replace(/(?<=-)[a-z]+$|\d+$/, (ending) => "\0".repeat(ending.length));

/** A picture becomes a word at the end, where it is the first to be cut. */
function toAscii(name: string): string {
  if (name.length <= NAME_LENGTH && /^[ -~]*$/.test(name)) return name.trim();
  const text = name.trim().slice(0, LONGEST_NAME).normalize("NFC");
  const pictures = (text.match(PICTURE) ?? []).map((picture) => anyAscii(picture).replace(/[:_]/g, " "));
  const words = [anyAscii(text.replace(PICTURE, " ")), ...pictures];
  return words
    .join(" ")
    .replace(/[^!-~]+/g, " ")
    .trim();
}

export function isCloseTo(one: Place, other: Place): boolean {
  const east = Math.abs(one.longitude - other.longitude) % 360;
  return Math.abs(one.latitude - other.latitude) < SAME_PLACE && Math.min(east, 360 - east) < SAME_PLACE;
}

const cellOf = (latitude: number, longitude: number): string =>
  `${Math.round(latitude * CELLS_PER_DEGREE)},${Math.round((longitude + 360) * CELLS_PER_DEGREE) % (360 * CELLS_PER_DEGREE)}`;

/** The held places, by position and family of name. Each is given out once. */
class HeldPlaces {
  private readonly cells = new Map<string, Map<string, Set<NamedPlace>>>();
  private readonly claimed = new Set<NamedPlace>();

  constructor(held: readonly NamedPlace[]) {
    for (const place of held) {
      // One near the edge of a cell is in the next one too.
      for (const north of [-SAME_PLACE, SAME_PLACE]) {
        for (const east of [-SAME_PLACE, SAME_PLACE]) {
          this.file(place, cellOf(place.latitude + north, place.longitude + east));
        }
      }
    }
  }

  anyNear({ latitude, longitude }: Place): boolean {
    return this.cells.has(cellOf(latitude, longitude));
  }

  /** The name of one at this place that has `key` as its name or as its family. */
  claim(key: string | undefined, at: Place): string | undefined {
    const places = key ? this.cells.get(cellOf(at.latitude, at.longitude))?.get(key) : undefined;
    for (const place of places ?? []) {
      if (this.claimed.has(place)) places?.delete(place);
      else if (isCloseTo(place, at)) {
        this.claimed.add(place);
        return place.name;
      }
    }
    return undefined;
  }

  private file(place: NamedPlace, cellName: string): void {
    const cell = this.cells.get(cellName) ?? new Map<string, Set<NamedPlace>>();
    this.cells.set(cellName, cell);
    for (const key of [place.name, familyOf(place.name)]) {
      cell.set(key, (cell.get(key) ?? new Set<NamedPlace>()).add(place));
    }
  }
}

/** An item in want of a name. */
interface Applicant {
  item: NamedPlace;
  name: Shortened;
  endings: Endings;
  /** Whether its full name is its alone in the file. */
  isSole: boolean;
  given?: string;
}

const stemOf = ({ name }: Applicant, endingLength: number): string =>
  shorten(name.full, name.marks, NAME_LENGTH - endingLength);

const firstChoice = ({ name, endings }: Applicant): string | undefined =>
  endings === NUMBERS ? undefined : name.short;

const secondChoice = ({ name, endings, isSole }: Applicant): string | undefined =>
  isSole && endings === LETTERS ? withLastWord(name, NAME_LENGTH) : undefined;

/** The name that it has if it once came in without the names that it resembles. */
const plainlyCut = ({ name, endings }: Applicant): string | undefined =>
  endings === NUMBERS ? undefined : name.full.slice(0, NAME_LENGTH).trim();

function heldWithEnding(applicant: Applicant, places: HeldPlaces): string | undefined {
  for (const length of applicant.endings.lengths) {
    const family = familyOf(stemOf(applicant, length) + applicant.endings.at(0, length));
    const name = places.claim(family, applicant.item);
    if (name) return name;
  }
  return undefined;
}

/** Gives out names that are not in use. */
class FreeNames {
  private readonly taken: Set<string>;
  /** For each stem and length of ending, how many endings have been tried. */
  private readonly tried = new Map<string, number>();

  constructor(held: readonly NamedPlace[]) {
    this.taken = new Set(held.map(({ name }) => name));
  }

  take(name: string | undefined): string | undefined {
    if (!name || this.taken.has(name)) return undefined;
    this.taken.add(name);
    return name;
  }

  takeWithEnding(applicant: Applicant): string | undefined {
    const { endings } = applicant;
    for (const length of endings.lengths) {
      const stem = stemOf(applicant, length);
      const key = stem + endings.at(0, length);
      for (let index = this.tried.get(key) ?? 0; endings.at(index, length); index++) {
        this.tried.set(key, index + 1);
        const name = this.take(stem + endings.at(index, length));
        if (name) return name;
      }
    }
    return undefined;
  }
}

/** One for each item. Those that repeat both name and place, as the ends of a round trip do, share theirs. */
function applicantsFor(items: readonly NamedPlace[], fallbackStem: string): Applicant[] {
  const fullNames = items.map(({ name }) => toAscii(name));
  const stem = toAscii(fallbackStem).replace(/\d$/, "$&-") || "WP";
  const shortened = shortenAll([...fullNames.filter(Boolean), stem], NAME_LENGTH);
  // The nameless are numbered, unless the file has such numbers of its own.
  const isNumbered = (full: string): boolean =>
    full.toUpperCase().startsWith(stem.toUpperCase()) && /^\W*\d/.test(full.slice(stem.length));
  const forNameless = fullNames.some(isNumbered) ? LETTERS : NUMBERS;

  const known = new Map<string, Applicant>();
  const firstWithName = new Map<string, Applicant>();
  return items.map((item, index) => {
    const identity = `${item.latitude} ${item.longitude} ${item.name}`;
    const repeated = known.get(identity);
    if (repeated) return repeated;
    const full = fullNames[index];
    const namesake = firstWithName.get(full);
    const name = shortened.get(full || stem) as Shortened;
    const applicant = { item, name, endings: full ? LETTERS : forNameless, isSole: !namesake };
    if (namesake) namesake.isSole = false;
    else firstWithName.set(full, applicant);
    known.set(identity, applicant);
    return applicant;
  });
}

function offer(applicants: readonly Applicant[], nameFor: (applicant: Applicant) => string | undefined): void {
  for (const applicant of applicants) applicant.given ??= nameFor(applicant);
}

/**
 * The device's name for each item. It is the name of a held place only where the item is that place, and two items
 * share a name only where one repeats the other. Items with no name are called after `fallbackStem`.
 */
export function fitNames(items: readonly NamedPlace[], held: readonly NamedPlace[], fallbackStem: string): string[] {
  const applicants = applicantsFor(items, fallbackStem);
  // A name that fits as it is has the first right to itself.
  const fitting = applicants.filter(({ item, name }) => item.name === name.short);
  const queue = [...new Set([...fitting, ...applicants])];

  const places = new HeldPlaces(held);
  const nearHeld = queue.filter(({ item }) => places.anyNear(item));
  offer(nearHeld, (applicant) => places.claim(firstChoice(applicant), applicant.item));
  offer(nearHeld, (applicant) => places.claim(secondChoice(applicant), applicant.item));
  offer(nearHeld, (applicant) => heldWithEnding(applicant, places));
  offer(nearHeld, (applicant) => places.claim(plainlyCut(applicant), applicant.item));

  const free = new FreeNames(held);
  offer(queue, (applicant) => free.take(firstChoice(applicant)));
  offer(queue, (applicant) => free.take(secondChoice(applicant)));
  offer(queue, (applicant) => free.takeWithEnding(applicant));
  return applicants.map(({ given }) => given as string);
}
