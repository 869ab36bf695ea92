/** A sentence that a program declares for itself, read and written by the names of its fields. */
import { ascii } from "../ascii.js";
import * as Char from "../characters.js";
import type { Message } from "../protocol.js";
import { only, real, whole } from "../range-check.js";
import { LONGEST_ADDRESS } from "./address.js";
import * as read from "./frame.js";
import { isNmea, type NmeaSentence } from "./frame.js";
import { fieldStart } from "./text.js";
import * as write from "./writer.js";
import type { NmeaWriter } from "./writer.js";

export interface SentenceField {
  /** Fields count from 1. */
  readonly at: number;
  /**
   * "number" by default. "letters" are up to six, packed eight bits each. A "time" is hhmmss as seconds, and a "date" is
   * ddmmyy as yyyymmdd. A "latitude" and a "longitude" are signed degrees, and take the next field for their letter.
   */
  readonly type?: "number" | "hex" | "letters" | "time" | "date" | "latitude" | "longitude";
  /** As it is written: the fewest digits before the point, and the digits after it. */
  readonly width?: number;
  readonly decimals?: number;
}

/** Unless the code is in ROM, XS allocates for a string each time that it is written out. */
const HEX = "hex";
const LETTERS = "letters";
const TIME = "time";
const DATE = "date";
const LATITUDE = "latitude";
const LONGITUDE = "longitude";

const STANDARD_LENGTH = 3;
const MOST_DIGITS = 9;
const MOST_LETTERS = 6;
const LARGEST_NUMBER = 1e12;
const LAST_SECOND = 86400.999;
const FIRST_DATE = 19800101;
const LAST_DATE = 20791231;
/** Of an angle: the digits of its degrees and minutes, and its decimals by default. */
const LATITUDE_WIDTH = 4;
const LONGITUDE_WIDTH = 5;
const ANGLE_DECIMALS = 4;

/** As the framer makes it, or NaN. Moddable leaves regular expressions out of a small firmware. */
function idOf(letters: Uint8Array): number {
  const isStandard = letters.length === STANDARD_LENGTH;
  const isProprietary = letters[0] === Char.P && isWithin(letters.length, STANDARD_LENGTH + 1, LONGEST_ADDRESS);
  let id = isStandard || isProprietary ? 0 : NaN;
  for (let i = 0; i < letters.length; i++) {
    const letter = letters[i];
    const fits = isWithin(letter, Char.A, Char.Z) || (isProprietary && isWithin(letter, Char.ZERO, Char.NINE));
    if (!fits) return NaN;
    id = id * (isStandard ? 256 : 64) + (letter & 63);
  }
  return isStandard ? id : -id;
}

function isWithin(value: number, least: number, most: number): boolean {
  return value >= least && value <= most && value % 1 === 0;
}

/** @inline */
function lastFieldOf(field: SentenceField): number {
  return field.type === LATITUDE || field.type === LONGITUDE ? field.at + 1 : field.at;
}

function checkField(name: string, field: SentenceField): void {
  const { at, type = "number", width = 1, decimals = 0 } = field;
  if (!isWithin(at, 1, read.MOST_FIELDS)) throw new Error(name + " needs `at` from 1 to " + read.MOST_FIELDS);
  if (!isWithin(width, 1, MOST_DIGITS) || !isWithin(decimals, 0, MOST_DIGITS)) {
    throw new Error(name + " can have at most " + MOST_DIGITS + " digits on either side of its point");
  }
  const types = ["number", HEX, LETTERS, TIME, DATE, LATITUDE, LONGITUDE];
  if (types.indexOf(type) < 0) throw new Error(name + " needs a type among " + types.join(", "));
}

function checkView(sentence: NmeaSentence): void {
  if (!sentence.ends) throw new TypeError("this takes the decoder's own sentence; a copy has its fields in `values`");
}

function packed(writer: NmeaWriter, text: string): number {
  let code = 0;
  // eslint-disable-next-line no-restricted-properties -- Whoever must not allocate gives the letters as a number.
  for (let i = 0; i < text.length; i++) code = code * 256 + whole(writer, text.charCodeAt(i), 1, Char.TILDE);
  return only(writer, code, text.length <= MOST_LETTERS) || NaN;
}

function put(writer: NmeaWriter, field: SentenceField, value: number): void {
  const { at, type, width = 1, decimals } = field;
  if (isNaN(value)) write.put(writer, at, NaN, write.NUMBER, 0, 0);
  else if (type === HEX) write.put(writer, at, value, write.HEX, width, 0);
  else if (type === LETTERS)
    write.put(writer, at, whole(writer, value, 1, Math.pow(256, MOST_LETTERS)), write.LETTERS, 0, 0);
  else if (type === TIME) write.put(writer, at, real(writer, value, 0, LAST_SECOND), write.TIME, 0, 0);
  else if (type === DATE) write.put(writer, at, whole(writer, value, FIRST_DATE, LAST_DATE), write.DATE, 0, 0);
  else if (type === LATITUDE) {
    write.put(writer, at, real(writer, value, -90, 90), write.LATITUDE, LATITUDE_WIDTH, decimals ?? ANGLE_DECIMALS);
  } else if (type === LONGITUDE) {
    write.put(writer, at, real(writer, value, -180, 180), write.LONGITUDE, LONGITUDE_WIDTH, decimals ?? ANGLE_DECIMALS);
  } else
    write.put(writer, at, real(writer, value, -LARGEST_NUMBER, LARGEST_NUMBER), write.NUMBER, width, decimals ?? 0);
}

/** Only its constructor, `text`, and a `set` of a string allocate. */
export class Sentence<Name extends string = string> {
  /** As a message's. */
  readonly id: number;
  private readonly address: Uint8Array;
  private readonly fields: Readonly<Record<Name, SentenceField>>;
  /** The fields that it is written with. */
  private readonly count: number = 0;

  /** `address` is three letters, as in "DPT", or a proprietary address of up to 20 characters, as in "PGRME". */
  constructor(address: string, fields: Readonly<Record<Name, SentenceField>>) {
    this.address = ascii(address);
    this.id = idOf(this.address);
    if (isNaN(this.id)) throw new Error(address + " is neither three capitals with no talker, nor P and up to 19 more");
    this.fields = fields;
    const names = Object.keys(fields) as Name[];
    for (let i = 0; i < names.length; i++) {
      const field = fields[names[i]];
      checkField(names[i], field);
      this.count = Math.max(this.count, lastFieldOf(field));
    }
  }

  is(message: Message): message is NmeaSentence {
    if (message.id !== this.id || !isNmea(message)) return false;
    // An id has no room for all of a long address.
    const { address } = this;
    for (let i = 0; this.id < 0 && i < address.length; i++) {
      if (message.bytes[message.start + 1 + i] !== address[i]) return false;
    }
    return true;
  }

  /** NaN if the field is empty, missing or not of its type. */
  get(sentence: NmeaSentence, name: Name): number {
    const { at, type } = this.field(name);
    checkView(sentence);
    if (type === HEX) return read.hex(sentence, at);
    if (type === LETTERS) return read.letters(sentence, at);
    if (type === TIME) return read.time(sentence, at);
    if (type === DATE) return read.date(sentence, at);
    if (type === LATITUDE) return read.latitude(sentence, at);
    return type === LONGITUDE ? read.longitude(sentence, at) : sentence.values[at];
  }

  /** The field as it was sent, of any length. */
  text(sentence: NmeaSentence, name: Name): string {
    const { at } = this.field(name);
    checkView(sentence);
    const end = fieldStart(sentence, at + 1) - 1;
    let text = "";
    for (let i = fieldStart(sentence, at); i < end; i++) text += String.fromCharCode(sentence.bytes[i]);
    return text;
  }

  /** Starts the sentence in a writer, with its fields empty. A writer refuses one of more than 24. */
  begin(writer: NmeaWriter): void {
    writer.begin(this.id, Math.min(this.count, write.MOST_FIELDS));
    if (this.id < 0) writer.address = this.address;
    only(writer, this.count, this.count <= write.MOST_FIELDS);
  }

  /** "letters" may be given as a string. A value that the field cannot hold makes the writer refuse the sentence. */
  set(writer: NmeaWriter, name: Name, value: number | string): void {
    const field = this.field(name);
    if (writer.outOfRange) return;
    // On XS, `typeof` would allocate.
    if (value === +value || value !== value) put(writer, field, value as number);
    else if (field.type === LETTERS) put(writer, field, packed(writer, value as string));
    else writer.outOfRange = true;
  }

  private field(name: Name): SentenceField {
    const field = this.fields[name];
    if (!field?.at) throw new Error("the sentence has no field " + name);
    return field;
  }
}
