/**
 * The fields that several steering sentences share, or that seldom change. Writing a number is dear on an interpreter and
 * copying one is cheap, so each is written only when its value has changed.
 */
import * as Char from "../../core/characters.js";
import { escapedLength, Fields } from "./fields.js";

export const NAUTICAL_MILE = 1852;
/** Decimals of a minute: 0.2 m for the boat, and 2 m for its destination. */
const FINE = 4;
const COARSE = 3;
/** In miles, the most that NMEA allows. */
const LARGEST_ERROR = 9.99;
/** The letters that the longest of the sentences have left for names. */
const NAME_ROOM = 12;
/** For a place, with what `Text` wants to spare. */
const PHRASE_ROOM = 36;

type Write = (fields: Fields, value: number, other: number) => void;

function newFields(): Fields {
  return new Fields(new Uint8Array(PHRASE_ROOM));
}

class Phrase {
  private readonly fields = newFields();
  private readonly write: Write;
  private value = NaN;
  private other = NaN;

  constructor(write: Write) {
    this.write = write;
  }

  of(value: number, other = 0): Fields {
    if (value === this.value && other === this.other) return this.fields;
    this.value = value;
    this.other = other;
    this.write(this.fields.clear(), value, other);
    return this.fields;
  }
}

function writeTime(fields: Fields, time: number): void {
  fields.time(time);
}

/** `date` is as 20270131. */
function writeDate(fields: Fields, date: number): void {
  fields.number(10000 * (date % 100) + 100 * (Math.floor(date / 100) % 100) + (Math.floor(date / 10000) % 100), 0, 6);
}

function writeVariation(fields: Fields, degrees: number): void {
  if (isNaN(degrees)) fields.empty(2);
  else fields.number(Math.abs(degrees), 1).letter(degrees < 0 ? Char.W : Char.E);
}

function writeBoat(fields: Fields, latitude: number, longitude: number): void {
  fields.place(latitude, longitude, FINE);
}

function writeDestination(fields: Fields, latitude: number, longitude: number): void {
  fields.place(latitude, longitude, COARSE);
}

/** The miles off the line, and the side to steer to. */
export function writeCrossTrack(fields: Fields, metres: number, decimals: number): void {
  fields
    .number(Math.min(LARGEST_ERROR, Math.abs(metres) / NAUTICAL_MILE), decimals)
    .letter(metres > 0 ? Char.L : Char.R);
}

function writeSatellites(fields: Fields, count: number): void {
  fields.number(count, 0, 2);
}

/** With the two empty fields for corrections that end GGA. */
function writeGeoid(fields: Fields, metres: number): void {
  fields.number(metres, 1).letter(Char.M).empty(2);
}

function writeAngle(fields: Fields, degrees: number): void {
  fields.angle(degrees);
}

function writeNumber(fields: Fields, value: number, decimals: number): void {
  fields.number(value, decimals);
}

/** A direction, from either north. */
export class Direction {
  readonly fromTrue: Phrase = new Phrase(writeAngle);
  readonly fromMagnetic: Phrase = new Phrase(writeAngle);
}

export class Phrases {
  readonly time: Phrase = new Phrase(writeTime);
  readonly date: Phrase = new Phrase(writeDate);
  readonly variation: Phrase = new Phrase(writeVariation);
  readonly satellites: Phrase = new Phrase(writeSatellites);
  readonly geoid: Phrase = new Phrase(writeGeoid);
  readonly boat: Phrase = new Phrase(writeBoat);
  readonly destination: Phrase = new Phrase(writeDestination);
  readonly crossTrack: Phrase = new Phrase(writeCrossTrack);
  readonly miles: Phrase = new Phrase(writeNumber);
  /** From here to the destination, and along the line. */
  readonly bearing: Direction = new Direction();
  readonly course: Direction = new Direction();
  /** The names of the leg's ends: each alone, and both where they must share the room of one. */
  readonly destinationName: Fields = newFields();
  readonly originName: Fields = newFields();
  readonly bothNames: Fields = newFields();

  nameLeg(origin: Uint8Array, destination: Uint8Array): void {
    const hasRoom = escapedLength(origin) + escapedLength(destination) <= NAME_ROOM;
    this.destinationName.clear().name(destination, NAME_ROOM);
    this.originName.clear().name(origin, NAME_ROOM);
    this.bothNames
      .clear()
      .name(origin, hasRoom ? NAME_ROOM : 0)
      .name(destination, NAME_ROOM);
  }
}
